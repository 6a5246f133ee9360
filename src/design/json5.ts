// JSON5 with Python's values. The library checks it and reads its strings; what it would lose is marked first.
import JSON5 from "json5";
import { dictOf } from "../../runtime/jinja/dict.js";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import { float, int } from "../../runtime/jinja/values.js";
import { MAX_NESTING } from "./reading-report.js";
import { checkSize } from "./size-limits.js";

/** The library has checked the text, so a line end in a string is part of a continuation. */
const STRING_OR_COMMENT = /"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/.source;
const NUMBER = /(?<![\p{L}\p{N}_.$\\])[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/u.source;
const TOKEN = new RegExp(`${STRING_OR_COMMENT}|(${NUMBER})`, "giu");

/** Every string gets `s` in front, so that no key looks like an index, and every number becomes a string with `n`. */
function mark(token: string, number?: string): string {
  if (number) return `"\\0n${number}"`;
  return token[0] === "/" ? token : `${token[0]}\\0s${token.slice(1)}`;
}

function numberFrom(text: string): unknown {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|\d+)$/i.exec(text) ?? [];
  if (!digits) return float(Number(text));
  return int(sign === "-" ? -BigInt(digits) : BigInt(digits));
}

function restore(value: unknown, depth: number): unknown {
  if (typeof value === "string" && value[0] === "\0")
    return value[1] === "n" ? numberFrom(value.slice(2)) : value.slice(2);
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_NESTING) throw new Fault(`the nesting is past the limit of ${MAX_NESTING}`);
  if (Array.isArray(value)) return value.map((item) => restore(item, depth + 1));
  return dictOf(Object.entries(value).map(([key, item]) => [restore(key, depth), restore(item, depth + 1)]));
}

export function parseJson5(text: string, file: string): unknown {
  checkSize(text.length, "JSON5", file);
  try {
    // Marks would hide a malformed number, and move the column of any other mistake.
    JSON5.parse(text);
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as Error & { lineNumber?: number; columnNumber: number };
    if (!lineNumber) throw error;
    const reason = message.replace(/^JSON5: | at \d+:\d+$/g, "");
    throw new Fault(`not valid JSON5: ${reason}`, placeIn(file, text, lineNumber, columnNumber));
  }
  return restore(JSON5.parse(text.replace(TOKEN, mark)), 0);
}
