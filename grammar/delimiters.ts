// A lexer for one choice of delimiters. Each delimiter's token is of a kind that the parser knows.
import { type CustomPatternMatcherFunc, createToken, type ITokenConfig, Lexer, type TokenType } from "chevrotain";
import type { Delimiters } from "./syntax-options.js";
import * as t from "./tokens.js";

/** A delimiter's payload. Each sign is `-`, `+` or empty. */
export interface TagParts {
  readonly opening?: string;
  readonly closing?: string;
  /** The white space that a closing `-` drops. */
  readonly dropped?: string;
  readonly comment?: string;
  /** There if it ends with its line, and so leaves the next one as it is. */
  readonly line?: string;
}

const SPACE = `[${t.SPACE}]`;
const OPENING = "(?<opening>[-+]?)";
const LINE_START = String.raw`(?<![^\n])`;
const LINE_END = String.raw`(?![^\n])`;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Chevrotain cannot analyse lookbehind, so patterns are run as they are. */
function matching(source: string): CustomPatternMatcherFunc {
  const pattern = new RegExp(source, "sy");
  return (text, offset) => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    return match && Object.assign(match, { payload: match.groups });
  };
}

/** Matches up to the next `stop`, or to the end. */
function upTo(stop: string): CustomPatternMatcherFunc {
  const pattern = new RegExp(stop, "g");
  return (text, offset) => {
    pattern.lastIndex = offset;
    const end = pattern.exec(text)?.index ?? text.length;
    return end > offset ? [text.slice(offset, end)] : null;
  };
}

function token(kind: TokenType, pattern: CustomPatternMatcherFunc, mode?: Partial<ITokenConfig>): TokenType {
  return createToken({ name: `Written${kind.name}`, pattern, categories: kind, line_breaks: false, ...mode });
}

/** A closing delimiter, with any of these signs before it. */
const closing = (text: string, signs: string): string =>
  `(?<closing>[${signs}]?)${escaped(text)}(?<dropped>(?<=-.{${text.length}})${SPACE}*)?`;

/** What can end a stretch of text. Where two start alike, the longer is meant. */
function openers(delimiters: Delimiters): { start: string; token: TokenType }[] {
  const { commentEndString, lineStatementPrefix, lineCommentPrefix } = delimiters;
  const opener = (text: string, before: string, kind: TokenType, rest: string, mode?: string) => {
    const start = before + escaped(text);
    return { text, start, token: token(kind, matching(start + OPENING + rest), { push_mode: mode }) };
  };
  const afterWord = `(?:${LINE_START}|(?<!${SPACE}))(?:(?!\\n)${SPACE})*`;
  const all = [
    opener(delimiters.variableStartString, "", t.PrintBegin, "", "print"),
    lineStatementPrefix && opener(lineStatementPrefix, `${LINE_START}[ \\t\\v]*`, t.TagBegin, "", "line"),
    lineCommentPrefix && opener(lineCommentPrefix, afterWord, t.Comment, "(?<comment>[^\\n]*)(?<line>)"),
    opener(delimiters.commentStartString, "", t.Comment, `(?<comment>.*?)${closing(commentEndString, "-+")}`),
    opener(delimiters.blockStartString, "", t.TagBegin, "", "tag"),
  ];
  const inUse = all.flatMap((each) => each || []);
  return inUse.sort((a, b) => b.text.length - a.text.length);
}

export function lexerFor(delimiters: Delimiters): Lexer {
  const { blockStartString, blockEndString, variableEndString, commentStartString } = delimiters;
  const tag = (word: string, signs: string): string =>
    `${escaped(blockStartString)}${OPENING}${SPACE}*${word}${SPACE}*${closing(blockEndString, signs)}`;
  const starts = openers(delimiters);
  const popping = { pop_mode: true };
  // A comment that is never closed must not be read as a shorter delimiter.
  const unclosed = token(t.Invalid, matching(`(?<comment>${escaped(commentStartString)}).*`));
  const marks = starts.flatMap(({ start, token }) =>
    start === escaped(commentStartString) ? [token, unclosed] : token,
  );
  const anyStart = starts.map(({ start }) => start).join("|");
  const endRaw = tag("endraw", "-+");
  const endOfLine = `${SPACE}*(?:\\n|(?<=${SPACE})${LINE_END})(?<line>)`;
  const modes = {
    text: [token(t.Text, upTo(anyStart)), token(t.RawBegin, matching(tag("raw", "-")), { push_mode: "raw" }), ...marks],
    raw: [token(t.Text, upTo(endRaw)), token(t.RawEnd, matching(endRaw), popping)],
    print: [token(t.PrintEnd, matching(closing(variableEndString, "-")), popping), ...t.EXPRESSION_TOKENS],
    tag: [token(t.TagEnd, matching(closing(blockEndString, "-+")), popping), ...t.EXPRESSION_TOKENS],
    line: [token(t.TagEnd, matching(endOfLine), popping), ...t.EXPRESSION_TOKENS],
    brackets: t.BRACKET_TOKENS,
  };
  return new Lexer(
    { modes, defaultMode: "text" },
    { positionTracking: "onlyOffset", safeMode: true, skipValidations: true },
  );
}
