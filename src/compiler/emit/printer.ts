// Lines of code as TypeScript and as JavaScript. The emitter marks what only TypeScript has, and where each call comes
// from, with control characters; the template's own reach the code only as escapes.
import type { Mapping, Position } from "../compiler-types.js";

export interface Line {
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

function indentedText({ text, depth }: Line): string {
  const indent = text ? "  ".repeat(Math.min(depth, MAX_INDENT)) : "";
  return `${indent}${text.replaceAll("\n", `\n${indent}`)}\n`;
}

export function typeScriptOf(lines: readonly Line[]): string {
  return lines.map(indentedText).join("").replace(MARKS, "");
}

/** One line of JavaScript without its marks, and what they said. */
function unmarked(text: string, origin: Position | undefined): [text: string, mappings: Mapping[]] {
  const mappings = origin ? [{ from: 0, line: origin.line, column: origin.column }] : [];
  const parts = text.split(PLACE_MARK);
  let plain = parts[0];
  for (let at = 1; at < parts.length; at += 2) {
    const [line, column] = parts[at].split(":");
    mappings.push({ from: plain.length, line: Number(line), column: Number(column) });
    plain += parts[at + 1];
  }
  return [plain, mappings];
}

/** With the mappings of each of its lines. */
export function javaScriptOf(lines: readonly Line[]): { script: string; mappings: Mapping[][] } {
  let script = "";
  const mappings: Mapping[][] = [];
  for (const line of lines) {
    const text = indentedText({ ...line, text: line.text.replace(TYPES, "") });
    for (const part of text.slice(0, -1).split("\n")) {
      const [plain, own] = unmarked(part, line.origin);
      script += `${plain}\n`;
      mappings.push(own);
    }
  }
  return { script, mappings };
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
