import { Fault } from "./fault.js";
import { memoized } from "./format/memo.js";
import { type At, attempt } from "./placing.js";
import { REPR, repr } from "./printing.js";
import type { Dynamic } from "./values.js";

const UNICODE_CLASSES: Readonly<Record<string, string>> = {
  w: String.raw`\p{L}\p{N}_`,
  d: String.raw`\p{Nd}`,
};

/** All that is not in those, for use inside brackets. The last are the connectors other than `_`. */
const OTHERS: Readonly<Record<string, string>> = {
  W: String.raw`\p{M}\p{S}\p{Z}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\u203f\u2040\u2054\ufe33\ufe34\ufe4d-\ufe4f\uff3f`,
  D: String.raw`\P{Nd}`,
};

/** Python's syntax for a regular expression as JavaScript's, for the `u` flag. */
function translate(source: string, flags: string): string {
  const verbose = flags.includes("x");
  let inClass = false;
  const pieces = /\\.|\(\?P[<=]\w+[>)]|\[\^?\]?|\{\d*,?\d*\}|#[^\n]*|./gsu;
  const convert = (piece: string): string => {
    if (piece[0] === "\\" && piece.length > 1) return translateEscape(piece.slice(1), inClass);
    if (piece[0] === "#") {
      if (verbose && !inClass) return "";
      return `#${piece.slice(1).replace(pieces, convert)}`;
    }
    if (inClass) {
      inClass = !piece.endsWith("]");
      return piece;
    }
    if (piece[0] === "[") {
      inClass = true;
      return piece.replace("]", "\\]");
    }
    if (piece.startsWith("(?P<")) return `(?${piece.slice(3)}`;
    if (piece.startsWith("(?P=")) return `\\k<${piece.slice(4, -1)}>`;
    if (/^(?:[{}\]]|\{\})$/.test(piece)) return piece.replace(/./g, "\\$&");
    if (piece === "$" && !flags.includes("m")) return String.raw`(?=\n?$)`;
    if (verbose && /^\s$/.test(piece)) return "";
    return piece.replace(/^\{,/, "{0,");
  };
  return source.replace(pieces, convert);
}

function translateEscape(letter: string, inClass: boolean): string {
  const members = UNICODE_CLASSES[letter.toLowerCase()];
  const isNegated = letter < "a";
  if (members && !isNegated) return inClass ? members : `[${members}]`;
  if (members) return inClass ? OTHERS[letter] : `[^${members}]`;
  if (letter === "A") return "(?<![^])";
  if (letter === "Z") return "(?![^])";
  if (/\w/.test(letter) && letter !== "_") return `\\${letter}`;
  const code = letter.codePointAt(0)?.toString(16);
  return `\\u{${code}}`;
}

/** The value of `@/.../`. */
export class Pattern {
  readonly $expression: RegExp;

  constructor(
    readonly pattern: string,
    flags: string,
  ) {
    const unknown = /[^imsxu]/.exec(flags);
    if (unknown) throw new Fault(`"${unknown[0]}" is not a flag of a pattern; they are i, m, s, x and u`);
    const kept = [..."ims"].filter((flag) => flags.includes(flag)).join("");
    try {
      this.$expression = new RegExp(translate(pattern, flags), `${kept}u`);
    } catch (error) {
      const reason = String(error).split(": ").at(-1)?.toLowerCase();
      throw new Fault(`the pattern ${repr(pattern)} is not valid: ${reason}`);
    }
  }

  [REPR](): string {
    return `re.compile(${repr(this.pattern)})`;
  }
}

const withFlags = memoized((flags) => memoized((source) => new Pattern(source, flags)));

/** A pattern in a loop is translated once. */
export const patternOf = (source: string, flags: string): Pattern => withFlags(flags)(source);

export function pattern(source: string, flags: string, at?: At): Dynamic {
  return attempt(at, patternOf, source, flags);
}
