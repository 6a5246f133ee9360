// Lines of code as TypeScript and as JavaScript. The emitter marks what only TypeScript has, and where each call comes
// from, with control characters; the template's own reach the code only as escapes.
import type { Position, SourceMapping } from "../compiler-types.js";

export interface CodeLine {
  /** A long statement has line breaks. */
  readonly text: string;
  readonly depth: number;
  readonly origin?: Position;
  readonly isGap?: boolean;
}

const TYPE_START = "\u0001";
const TYPE_END = "\u0002";
const PLACE_MARK = "\u0003";

const TYPES = new RegExp(`${TYPE_START}[^${TYPE_END}]*${TYPE_END}`, "g");
const MARKS = new RegExp(`[${TYPE_START}${TYPE_END}]|${PLACE_MARK}[\\d:]*${PLACE_MARK}`, "g");

/** Deeper code is not indented further, so that its size stays in proportion to the template's. */
const MAX_INDENT = 20;

export const onlyInTypeScript = (text: string): string => TYPE_START + text + TYPE_END;
export const comingFrom = ({ line, column }: Position): string => `${PLACE_MARK}${line}:${column}${PLACE_MARK}`;

function indentedText({ text, depth }: CodeLine): string {
  const indent = text ? "  ".repeat(Math.min(depth, MAX_INDENT)) : "";
  const lines = indent && text.includes("\n") ? text.replaceAll("\n", `\n${indent}`) : text;
  return `${indent}${lines}\n`;
}

export function typeScriptOf(lines: readonly CodeLine[]): string {
  return lines.map(indentedText).join("").replace(MARKS, "");
}

/** One line of JavaScript without its marks. What they said is added to `mappings`. */
function unmarked(text: string, mappings: SourceMapping[]): string {
  let plain = "";
  let done = 0;
  for (let open = text.indexOf(PLACE_MARK); open >= 0; open = text.indexOf(PLACE_MARK, done)) {
    const colon = text.indexOf(":", open);
    const close = text.indexOf(PLACE_MARK, colon);
    plain += text.slice(done, open);
    const line = Number(text.slice(open + 1, colon));
    mappings.push({ from: plain.length, line, column: Number(text.slice(colon + 1, close)) });
    done = close + 1;
  }
  return plain + text.slice(done);
}

/** With the mappings of each of its lines. */
export function javaScriptOf(lines: readonly CodeLine[]): { script: string; mappings: SourceMapping[][] } {
  const scripts: string[] = [];
  const mappings: SourceMapping[][] = [];
  for (const { text, depth, origin } of lines) {
    const indented = indentedText({ text: text.replace(TYPES, ""), depth });
    for (const part of indented.slice(0, -1).split("\n")) {
      const own = origin ? [{ from: 0, line: origin.line, column: origin.column }] : [];
      scripts.push(unmarked(part, own));
      mappings.push(own);
    }
  }
  return { script: `${scripts.join("\n")}\n`, mappings };
}

/** A module as TypeScript, as JavaScript, and as a `.d.ts`. */
export interface ModuleText {
  readonly code: string;
  readonly script: string;
  readonly declarations: string;
}

/** For a text that needs no source map. */
export function inBothLanguages(marked: string): Pick<ModuleText, "code" | "script"> {
  return { code: marked.replace(MARKS, ""), script: marked.replace(TYPES, "") };
}
