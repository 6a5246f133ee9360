// Finds the elements of a JSON or JSON5 text. Parsers keep no positions, but the nth object is at the nth brace.
import { dictKeys } from "../../../runtime/jinja/dict.js";
import { type Place, placeAt } from "../../../runtime/jinja/fault.js";
import { isDict } from "../../../runtime/jinja/values.js";
import type { Element } from "../../../runtime/model/design-model.js";
import { sourceOf } from "../../../runtime/model/registers/register-source.js";
import type { Locator } from "../../../runtime/model/validation/design-report.js";

const TOKEN = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|\/\/.*|\/\*[\s\S]*?\*\/|[\w$]+|[{}[\]:]/g;

/** In the order of the text. */
function collect(value: object, found: object[]): void {
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item) collect(item, found);
  } else if (isDict(value)) {
    found.push(value);
    for (const key of dictKeys(value)) {
      if (key === "registerMap" && sourceOf(value as Element)) continue;
      const child = (value as Element)[key as string];
      if (typeof child === "object" && child) collect(child, found);
    }
  }
}

function bracesIn(text: string): number[] {
  const offsets: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) if (token === "{") offsets.push(index);
  return offsets;
}

/** Of a key of the object that starts at `start`; failing that, of the object. */
function offsetOfKey(text: string, start: number, key: string): number {
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = start + 1;
  let depth = 0;
  let previous: RegExpExecArray | undefined;
  for (let token = tokens.exec(text); token && depth >= 0; token = tokens.exec(text)) {
    if (token[0] === "{" || token[0] === "[") depth++;
    else if (token[0] === "}" || token[0] === "]") depth--;
    else if (token[0] === ":" && !depth && previous?.[0].replace(/^["']|["']$/g, "") === key) return previous.index;
    previous = token;
  }
  return start;
}

/** Gives the character at which an element starts, or one of its keys. */
export type Finder = (element: object, key?: string) => number | undefined;

/** Call it before anything changes the value. `load` gives the text, and is called only when there is something to find. */
export function finderFor(value: object, load: () => string): Finder {
  const objects: object[] = [];
  collect(value, objects);
  let braces: number[] | undefined;
  return (element, key) => {
    const number = objects.indexOf(element);
    if (number < 0) return undefined;
    const text = load();
    braces ??= bracesIn(text);
    // A key that is given twice loses an object, and then the count proves nothing.
    if (braces.length !== objects.length) return undefined;
    return key ? offsetOfKey(text, braces[number], key) : braces[number];
  };
}

export function locatorFor(value: object, text: string, file: string): Locator {
  const find = finderFor(value, () => text);
  return (element, key) => {
    const offset = typeof element === "number" ? undefined : find(element, key);
    return offset === undefined ? undefined : placeAt(file, text, offset);
  };
}

export const byteOffsetOf = (text: string, character: number): number => Buffer.byteLength(text.slice(0, character));

/** The character at a line and column. */
export function offsetOfPlace(text: string, { line = 1, column = 1 }: Partial<Place> = {}): number {
  const breaks = /\r\n?|\n/g;
  for (let count = 1; count < line; count++) breaks.test(text);
  return breaks.lastIndex + column - 1;
}
