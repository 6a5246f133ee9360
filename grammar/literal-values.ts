// The values of literal tokens.

import type { IToken } from "chevrotain";
import type { Expression, SourceSpan, Word } from "./ast.js";
import { ESCAPES } from "./escapes.js";
import { TemplateSyntaxError } from "./syntax-errors.js";

const MAX_DIGITS = 100_000;
const LAST_CODE_POINT = 0x10ffff;
const CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["none", null],
  ["None", null],
]);

export const spanOf = ({ startOffset, image }: IToken): SourceSpan => ({
  start: startOffset,
  end: startOffset + image.length,
});
export const wordOf = (token: IToken): Word => ({ text: token.image, ...spanOf(token) });

/** True for the names that always mean the same, and so cannot be assigned. */
export const isConstantName = (name: string): boolean => CONSTANTS.has(name) || name === "undefined";

export function nameOrConstant(token: IToken): Expression {
  const value = CONSTANTS.get(token.image);
  return value === undefined
    ? { kind: "name", name: token.image, ...spanOf(token) }
    : { kind: "constant", value, ...spanOf(token) };
}

export function intLiteral(token: IToken): Expression {
  if (token.image.length > MAX_DIGITS) {
    throw new TemplateSyntaxError(`this number is past the limit of ${MAX_DIGITS} digits`, token.startOffset);
  }
  return { kind: "int", value: BigInt(token.image.replaceAll("_", "")), ...spanOf(token) };
}

export function floatLiteral(token: IToken): Expression {
  return { kind: "float", value: Number(token.image.replaceAll("_", "")), ...spanOf(token) };
}

export function regexLiteral(token: IToken): Expression {
  const close = token.image.lastIndexOf("/");
  return { kind: "regex", pattern: token.image.slice(2, close), flags: token.image.slice(close + 1), ...spanOf(token) };
}

/** A string's text, with Python's escapes. An unknown escape keeps its backslash. */
export function stringValue(token: IToken): string {
  const escapes = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)/gs;
  return token.image.slice(1, -1).replace(escapes, (whole: string, body: string, index: number): string => {
    const refuse = (reason: string): never => {
      throw new TemplateSyntaxError(reason, token.startOffset + 1 + index);
    };
    if (/^[0-7]/.test(body)) return String.fromCodePoint(Number.parseInt(body, 8));
    if (body.length > 1) {
      const code = Number.parseInt(body.slice(1), 16);
      if (code > LAST_CODE_POINT) refuse(`${whole} is not a Unicode character`);
      return String.fromCodePoint(code);
    }
    if ("xuU".includes(body)) refuse(`${whole} needs hexadecimal digits; write \\${whole} for a backslash`);
    if (body === "N") refuse("characters cannot be given by name; write the character, or \\u and its code");
    return ESCAPES.get(body) ?? whole;
  });
}
