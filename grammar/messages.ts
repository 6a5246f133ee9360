import { EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import type { Delimiters } from "./syntax-options.js";
import { Invalid } from "./tokens.js";

const LONGEST_SHOWN = 30;

const startsWithQuote = (text: string): boolean => /^["']/.test(text);

function quoted(text: string): string {
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
  return startsWithQuote(shown) ? shown.replaceAll("\n", " ") : JSON.stringify(shown);
}

function unexpected(expected: string, found: IToken): string {
  if (found.tokenType === EOF) return `expected ${expected} before the end of the template`;
  if (found.payload?.line !== undefined || !found.image) return `expected ${expected} before the end of the line`;
  if (found.tokenType !== Invalid) return `expected ${expected}, found ${quoted(found.image)}`;
  if (found.payload?.comment) return 'this comment is never closed; expected "#}"';
  if (startsWithQuote(found.image)) return "this string is never closed";
  // An invalid token holds all the rest of the template.
  const firstSymbol = /^(?:[%}]\}|.)/su.exec(found.image)?.[0] ?? "";
  return `expected ${expected}, found ${quoted(firstSymbol)}`;
}

export const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => unexpected(tokenLabel(expected), actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => unexpected("text or a tag", firstRedundant),
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    unexpected(customUserDescription ?? "more", actual[0]),
  buildEarlyExitMessage: ({ actual, customUserDescription }) => unexpected(customUserDescription ?? "more", actual[0]),
};

/** A message that expects one of the usual delimiters, with the template's own in its place. */
export function withDelimiters(message: string, delimiters: Delimiters): string {
  const own = new Map([
    ["%}", delimiters.blockEndString],
    ["}}", delimiters.variableEndString],
    ["#}", delimiters.commentEndString],
  ]);
  return message.replace(/(?<!found )"([%}#]\})"/g, (_, usual: string) => `"${own.get(usual)}"`);
}
