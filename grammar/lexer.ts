import { createTokenInstance, type IToken, type Lexer, type TokenType } from "chevrotain";
import type { Word } from "./ast.js";
import { lexerFor, type TagParts } from "./delimiters.js";
import { TemplateSyntaxError } from "./syntax-errors.js";
import { type Delimiters, delimitersOf, type SyntaxOptions } from "./syntax-options.js";
import {
  Comment,
  Keyword,
  Name,
  PrintBegin,
  PrintEnd,
  RawBegin,
  RawEnd,
  SPACE,
  TagBegin,
  TagEnd,
  Text,
} from "./tokens.js";

const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(Object.entries(Keyword));
const ONE_SPACE = new RegExp(`[${SPACE}]`);
/** By their delimiters. A lexer keeps nothing between templates. */
const LEXERS = new Map<string, Lexer>();

const partsOf = (token: IToken | undefined): TagParts => token?.payload ?? {};

function become(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}

function cachedLexer(delimiters: Delimiters): Lexer {
  const key = JSON.stringify(delimiters);
  const lexer = LEXERS.get(key) ?? lexerFor(delimiters);
  LEXERS.set(key, lexer);
  return lexer;
}

const bareDelimiter = (written: string): string => written.trimStart().replace(/[-+]$/, "");

function endsInLineStatement(tokens: readonly IToken[], { lineStatementPrefix }: Delimiters): boolean {
  if (!lineStatementPrefix) return false;
  const last = tokens.findLast(({ tokenType }) => tokenType === TagBegin || tokenType === TagEnd);
  return last?.tokenType === TagBegin && bareDelimiter(last.image) === bareDelimiter(lineStatementPrefix);
}

/** Every token, each of the type that the parser knows it by. */
function allTokens(text: string, options: SyntaxOptions): IToken[] {
  const delimiters = delimitersOf(options);
  const { tokens } = cachedLexer(delimiters).tokenize(text);
  for (const token of tokens) {
    const { tokenType, image } = token;
    if (tokenType === Name) become(token, KEYWORDS.get(image) ?? Name);
    else if (tokenType.name.startsWith("Written")) become(token, tokenType.CATEGORIES?.[0] ?? tokenType);
    const { dropped } = partsOf(token);
    if (dropped) token.image = image.slice(0, -dropped.length);
  }
  // The end of the text ends a line statement too.
  if (endsInLineStatement(tokens, delimiters)) {
    tokens.push(createTokenInstance(TagEnd, "", text.length, text.length, 0, 0, 0, 0));
  }
  return tokens;
}

function commentIn(token: IToken): Word {
  const { comment = "" } = partsOf(token);
  const start = token.startOffset + token.image.lastIndexOf(comment);
  return { text: comment, start, end: start + comment.length };
}

/** The tokens that the parser sees, with whitespace control applied to the text, and the comments apart. */
export function tokenize(text: string, options: SyntaxOptions): { tokens: IToken[]; comments: Word[] } {
  const dropsNewline = !options.keepTrailingNewline && text.endsWith("\n");
  const all = allTokens(dropsNewline ? text.slice(0, -1) : text, options);
  const tokens: IToken[] = [];
  const comments: Word[] = [];
  all.forEach((token, index) => {
    const { tokenType, startOffset } = token;
    if (tokenType === Text) {
      const trimmed = trim(text, token, all[index - 1], all[index + 1], options);
      if (trimmed.image) tokens.push(trimmed);
    } else if (tokenType === Comment) comments.push(commentIn(token));
    else if (tokenType === RawBegin) {
      const isClosed = all[index + 1]?.tokenType === RawEnd || all[index + 2]?.tokenType === RawEnd;
      if (!isClosed) throw new TemplateSyntaxError('this "raw" is never closed; expected "endraw"', startOffset);
    } else if (tokenType !== RawEnd) tokens.push(token);
  });
  return { tokens, comments };
}

function losesNewline(before: IToken): boolean {
  const { closing, line } = partsOf(before);
  return !closing && line === undefined && before.tokenType !== PrintEnd && before.tokenType !== RawBegin;
}

function trim(
  text: string,
  token: IToken,
  before: IToken | undefined,
  after: IToken | undefined,
  options: SyntaxOptions,
): IToken {
  let start = token.startOffset;
  let end = start + token.image.length;
  if (options.trimBlocks && before && text[start] === "\n" && losesNewline(before)) start++;

  const { opening } = partsOf(after);
  if (opening === "-") {
    while (end > start && ONE_SPACE.test(text[end - 1])) end--;
  } else if (after && opening !== "+" && options.lstripBlocks && after.tokenType !== PrintBegin) {
    let lineStart = end;
    while (lineStart > start && text[lineStart - 1] !== "\n" && ONE_SPACE.test(text[lineStart - 1])) lineStart--;
    if (lineStart === 0 || text[lineStart - 1] === "\n") end = lineStart;
  }
  const isWhole = end - start === token.image.length;
  return isWhole ? token : { ...token, image: text.slice(start, end), startOffset: start };
}
