import { EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { Invalid } from "./tokens.js";

const LONGEST_SHOWN = 30;

function unexpected(expected: string, found: IToken): string {
  if (found.tokenType === EOF) return `expected ${expected} before the end of the template`;
  const invalid = found.tokenType === Invalid;
  if (invalid && /^["']/.test(found.image)) return "this string is never closed";
  if (invalid && found.image.startsWith("{#")) return 'this comment is never closed; expected "#}"';
  const text = invalid ? (/^(?:[%}]\}|.)/su.exec(found.image)?.[0] ?? "") : found.image;
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
  return `expected ${expected}, found ${/^["']/.test(shown) ? shown.replaceAll("\n", " ") : JSON.stringify(shown)}`;
}

export const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => unexpected(tokenLabel(expected), actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => unexpected("text or a tag", firstRedundant),
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    unexpected(customUserDescription ?? "more", actual[0]),
  buildEarlyExitMessage: ({ actual, customUserDescription }) => unexpected(customUserDescription ?? "more", actual[0]),
};
