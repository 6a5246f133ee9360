// Finds the elements of a JSON or JSON5 text. Parsers keep no positions, but the nth object is at the nth brace.
import { dictKeys } from "../../runtime/jinja/dict.js";
import { placeAt } from "../../runtime/jinja/fault.js";
import { isDict } from "../../runtime/jinja/values.js";
import type { Locator } from "../../runtime/scribble/validation/report.js";

const TOKEN = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|\/\/.*|\/\*[\s\S]*?\*\/|[\w$]+|[{}[\]:]/g;

/** In the order of the text. */
function collect(value: object, found: object[]): void {
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item) collect(item, found);
  } else if (isDict(value)) {
    found.push(value);
    for (const key of dictKeys(value)) {
      const child = (value as Record<string, unknown>)[key as string];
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

/** Call it before anything changes the value. */
export function locatorFor(value: object, text: string, file: string): Locator {
  const objects: object[] = [];
  collect(value, objects);
  let braces: number[] | undefined;
  return (element, key) => {
    braces ??= bracesIn(text);
    // A key that is given twice loses an object, and then the count proves nothing.
    const start = braces.length === objects.length ? braces[objects.indexOf(element)] : undefined;
    return start === undefined ? undefined : placeAt(file, text, key ? offsetOfKey(text, start, key) : start);
  };
}
