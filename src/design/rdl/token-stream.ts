// Gives the parser its tokens a stretch of text at a time. Holding them all would double the time spent collecting.
import { EmbeddedActionsParser, EOF, type IToken, Lexer } from "chevrotain";
import type { RefuseAt } from "./origins-of-text.js";
import * as T from "./rdl-tokens.js";

const STRETCH = 1 << 14;
const MAX_NESTING = 100;
/** Each is a level in a tree that is walked by recursion. */
const MAX_OPERATORS = 1000;

const LEXER = new Lexer(T.TOKENS, { positionTracking: "onlyOffset", recoveryEnabled: false });
const END: IToken = { image: "", startOffset: 0, tokenTypeIdx: EOF.tokenTypeIdx ?? 0, tokenType: EOF };

/** Those up to the last semicolon. Any after it, or after a string or comment that goes on, may have been cut. */
function wholeStatements(tokens: readonly IToken[]): IToken[] {
  const unclosed = tokens.findIndex(({ tokenType }) => tokenType === T.Unclosed);
  const sure = unclosed < 0 ? tokens : tokens.slice(0, unclosed);
  return sure.slice(0, sure.findLastIndex(({ tokenType }) => tokenType === T.Semicolon) + 1);
}

export class TokenStream {
  #tokens: IToken[] = [];
  /** How many have been let go. */
  #dropped = 0;
  #offset: number;
  #depth = 0;
  #operators = 0;

  constructor(
    readonly text: string,
    readonly refuse: RefuseAt,
    start: number,
  ) {
    this.#offset = start;
  }

  #checkLimits({ tokenType, image, startOffset }: IToken): void {
    if (tokenType === T.OpenBrace || tokenType === T.OpenBracket || tokenType === T.OpenParen) this.#depth++;
    else if (tokenType === T.CloseBrace || tokenType === T.CloseBracket || tokenType === T.CloseParen) this.#depth--;
    else if (tokenType === T.Semicolon || tokenType === T.Comma) this.#operators = 0;
    else if (tokenType === T.Question || tokenType.CATEGORIES?.length) this.#operators++;
    else if (tokenType === T.Unclosed)
      throw this.refuse(startOffset, `this ${image === '"' ? "string" : "comment"} never ends`);
    if (this.#depth > MAX_NESTING)
      throw this.refuse(startOffset, `brackets are nested past the limit of ${MAX_NESTING}`);
    if (this.#operators > MAX_OPERATORS)
      throw this.refuse(startOffset, `this expression is past the limit of ${MAX_OPERATORS} operators`);
  }

  #settle(token: IToken, start: number): void {
    token.startOffset += start;
    this.#checkLimits(token);
    const keyword = token.tokenType === T.Name ? T.KEYWORDS.get(token.image) : undefined;
    if (!keyword) return;
    token.tokenType = keyword;
    token.tokenTypeIdx = keyword.tokenTypeIdx ?? 0;
  }

  #next(length: number): IToken[] {
    const start = this.#offset;
    const isLast = start + length >= this.text.length;
    const { tokens, errors } = LEXER.tokenize(this.text.slice(start, start + length));
    const taken = isLast ? tokens : wholeStatements(tokens);
    if (!isLast && !taken.length) return this.#next(length * 2);
    // The parser asks for a token again as an error passes it, and a second reading would fail at the wrong place.
    this.#offset = this.text.length;
    for (const token of taken) this.#settle(token, start);
    if (isLast && errors.length) {
      const at = start + errors[0].offset;
      throw this.refuse(at, `unexpected character ${JSON.stringify(this.text[at])}`);
    }
    if (!isLast) this.#offset = taken[taken.length - 1].startOffset + 1;
    return taken;
  }

  /** The parser never looks back more than two from the furthest that it has asked for. */
  at(index: number): IToken {
    while (index - this.#dropped >= this.#tokens.length && this.#offset < this.text.length) {
      const kept = this.#tokens.slice(-2);
      this.#dropped += this.#tokens.length - kept.length;
      this.#tokens = kept.concat(this.#next(STRETCH));
    }
    return this.#tokens[index - this.#dropped] ?? END;
  }
}

/** The two that are only declared are Chevrotain's, for parsers with a lazy lexer; its types leave them out. */
export class StreamingParser extends EmbeddedActionsParser {
  declare protected consumeToken: () => void;
  declare private exportLexerState: () => number;
  #stream: TokenStream | undefined;

  start(stream: TokenStream): void {
    this.input = [];
    this.#stream = stream;
  }

  protected override LA(howMuch: number): IToken {
    return this.#stream?.at(this.exportLexerState() + howMuch) ?? END;
  }

  protected override LA_FAST(howMuch: number): IToken {
    return this.LA(howMuch);
  }
}
