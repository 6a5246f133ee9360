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

  /** As a method, it is left out of a bundle that has no pattern. */
  $replaceIn(text: string, replacement: string, count: number): string {
    return replaceMatches(text, this, replacement, count);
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

const ESCAPED: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};
const IN_REPLACEMENT = /\\(?:g<([^>]*)>|(0[0-7]{0,2}|[0-3][0-7]{2})|([1-9]\d?)|([\s\S]?))/g;

function groupOf(match: RegExpMatchArray, name: string): string {
  const groups = /^\d+$/.test(name) ? match : (match.groups ?? {});
  if (!Object.hasOwn(groups, name)) throw new Fault(`the pattern has no group ${name}`);
  return (groups as Record<string, string | undefined>)[name] ?? "";
}

function expanded(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(IN_REPLACEMENT, (written, name?: string, octal?: string, number?: string, other = "") => {
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    const group = name ?? number;
    if (group !== undefined) return groupOf(match, group);
    if (Object.hasOwn(ESCAPED, other)) return ESCAPED[other];
    if (/^[A-Za-z]?$/.test(other)) throw new Fault(`"${written}" means nothing in a replacement`);
    return written;
  });
}

/** Python's `re.sub`, in whose replacement `\1` and `\g<name>` are groups. A negative `count` replaces every match. */
function replaceMatches(text: string, { $expression }: Pattern, replacement: string, count: number): string {
  let replaced = "";
  let done = 0;
  let made = 0;
  for (const match of text.matchAll(new RegExp($expression, `${$expression.flags}g`))) {
    if (made === count) break;
    replaced += text.slice(done, match.index) + expanded(replacement, match);
    done = match.index + match[0].length;
    made++;
  }
  return replaced + text.slice(done);
}
