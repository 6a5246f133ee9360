import { type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import type { Word } from "./ast.js";
import { TemplateSyntaxError } from "./errors.js";
import { Comment, Keyword, MODES, Name, PrintBegin, PrintEnd, RawBegin, RawEnd, SPACE, Text } from "./tokens.js";

export interface WhitespaceOptions {
  /** Drop the first newline after a block tag or comment. */
  readonly trimBlocks?: boolean;
  /** Drop the indent before a block tag or comment that starts a line. */
  readonly lstripBlocks?: boolean;
  /** Keep the template's final newline. */
  readonly keepTrailingNewline?: boolean;
}

const LEXER = new Lexer(
  { modes: MODES, defaultMode: "text" },
  { positionTracking: "onlyOffset", safeMode: true, skipValidations: true },
);
const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(Object.entries(Keyword));
const ONE_SPACE = new RegExp(`[${SPACE}]`);

/** The tokens that the parser sees, with whitespace control applied to the text, and the comments apart. */
export function tokenize(text: string, options: WhitespaceOptions): { tokens: IToken[]; comments: Word[] } {
  const all = LEXER.tokenize(options.keepTrailingNewline || !text.endsWith("\n") ? text : text.slice(0, -1)).tokens;
  const tokens: IToken[] = [];
  const comments: Word[] = [];
  all.forEach((token, index) => {
    const { tokenType, image, startOffset } = token;
    if (tokenMatcher(token, Text)) {
      const trimmed = trim(text, token, all[index - 1], all[index + 1], options);
      if (trimmed.image) tokens.push(trimmed);
    } else if (tokenType === Comment) {
      comments.push({ text: image.slice(2, -2), start: startOffset + 2, end: startOffset + image.length - 2 });
    } else if (tokenType === RawBegin) {
      if (all[index + 1]?.tokenType !== RawEnd && all[index + 2]?.tokenType !== RawEnd) {
        throw new TemplateSyntaxError('this "raw" is never closed; expected "endraw"', startOffset);
      }
    } else if (tokenType !== RawEnd) {
      const keyword = tokenType === Name ? KEYWORDS.get(image) : undefined;
      tokens.push(keyword ? { ...token, tokenType: keyword, tokenTypeIdx: keyword.tokenTypeIdx ?? 0 } : token);
    }
  });
  return { tokens, comments };
}

/** The `-` or `+` just inside a token's closing delimiter. In `{#-#}` the one sign belongs to the opening. */
const closingSign = ({ tokenType, image }: IToken): string | undefined =>
  tokenType === Comment && image.length === 5 ? undefined : image.at(-3);

function trim(
  text: string,
  token: IToken,
  before: IToken | undefined,
  after: IToken | undefined,
  options: WhitespaceOptions,
): IToken {
  let start = token.startOffset;
  let end = start + token.image.length;
  const closing = before && closingSign(before);
  if (closing === "-") {
    while (start < end && ONE_SPACE.test(text[start])) start++;
  } else if (before && closing !== "+" && options.trimBlocks && text[start] === "\n") {
    if (before.tokenType !== PrintEnd && before.tokenType !== RawBegin) start++;
  }

  const opening = after?.image[2];
  if (opening === "-") {
    while (end > start && ONE_SPACE.test(text[end - 1])) end--;
  } else if (after && opening !== "+" && options.lstripBlocks && after.tokenType !== PrintBegin) {
    let lineStart = end;
    while (lineStart > start && text[lineStart - 1] !== "\n" && ONE_SPACE.test(text[lineStart - 1])) lineStart--;
    if (lineStart === 0 || text[lineStart - 1] === "\n") end = lineStart;
  }
  return { ...token, image: text.slice(start, end), startOffset: start };
}
