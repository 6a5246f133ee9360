import JSON5 from "json5";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import { int } from "../../runtime/jinja/values.js";

const MARK = "\0integer ";
/** Strings and comments, which stay as they are, and integers too long for a double. */
const TOKEN =
  /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(?<![\w.$+-])(0x[\da-f]{14,}|\d{16,})(?![\w.])/gi;

/** JSON5, with exact integers. */
export function parseJson5(text: string, file: string): unknown {
  const marked = text.replace(TOKEN, (token, long?: string) => (long ? JSON.stringify(MARK + long) : token));
  try {
    return JSON5.parse(marked, (_, value) =>
      typeof value === "string" && value.startsWith(MARK) ? int(BigInt(value.slice(MARK.length))) : value,
    );
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as Error & { lineNumber?: number; columnNumber: number };
    if (!lineNumber) throw error;
    throw new Fault(
      `not valid JSON5: ${message.replace(/^JSON5: | at \d+:\d+$/g, "")}`,
      placeIn(file, text, lineNumber, columnNumber),
    );
  }
}
