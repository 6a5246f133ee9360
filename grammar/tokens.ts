import { type CustomPatternMatcherFunc, createToken, type ITokenConfig, Lexer, type TokenType } from "chevrotain";

/** Python's whitespace, as the inside of a character class. */
export const SPACE = String.raw`\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;

/** Chevrotain cannot analyse Unicode classes or lookbehind, so such patterns are run as they are. */
function sticky(source: string, flags = ""): CustomPatternMatcherFunc {
  const pattern = new RegExp(source, `${flags}y`);
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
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

function token(name: string, label: string, pattern: ITokenConfig["pattern"], more?: Partial<ITokenConfig>): TokenType {
  return createToken({ name, label, pattern, line_breaks: false, ...more });
}

const symbol = (name: string, text: string, more?: Partial<ITokenConfig>): TokenType =>
  token(name, `"${text}"`, text, more);

const RAW_END = String.raw`\{%[-+]?[${SPACE}]*endraw[${SPACE}]*[-+]?%\}`;
const DIGITS = String.raw`\d+(?:_\d+)*`;

export const Text = token("Text", "text", upTo(String.raw`\{[{%#]`));
export const Comment = token("Comment", "a comment", (text, offset) => {
  const end = text.startsWith("{#", offset) ? text.indexOf("#}", offset + 2) : -1;
  return end < 0 ? null : [text.slice(offset, end + 2)];
});
export const RawBegin = token("RawBegin", "raw", sticky(String.raw`\{%[-+]?[${SPACE}]*raw[${SPACE}]*-?%\}`), {
  push_mode: "raw",
});
const RawText = token("RawText", "text", upTo(RAW_END), { categories: Text });
export const RawEnd = token("RawEnd", "endraw", sticky(RAW_END), { pop_mode: true });
export const PrintBegin = token("PrintBegin", '"{{"', /\{\{[-+]?/, { push_mode: "print" });
export const PrintEnd = token("PrintEnd", '"}}"', /-?\}\}/, { pop_mode: true });
export const TagBegin = token("TagBegin", '"{%"', /\{%[-+]?/, { push_mode: "tag" });
export const TagEnd = token("TagEnd", '"%}"', /[-+]?%\}/, { pop_mode: true });
/** Takes all the rest, so that the lexer never fails and the parser reports the first mistake. */
export const Invalid = token("Invalid", "an unknown character", (text, offset) => [text.slice(offset)]);

const Space = token("Space", "space", sticky(`[${SPACE}]+`), { group: Lexer.SKIPPED });
export const Name = token("Name", "a name", sticky(String.raw`[\p{XID_Start}_]\p{XID_Continue}*`, "u"));
export const FloatLiteral = token(
  "Float",
  "a number",
  sticky(String.raw`(?<!\.)${DIGITS}(?:(?:\.${DIGITS})?e[-+]?${DIGITS}|\.${DIGITS})`, "i"),
);
export const IntLiteral = token(
  "Int",
  "a number",
  sticky(String.raw`0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*`, "i"),
);
export const StringLiteral = token(
  "String",
  "a string",
  sticky(String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'`, "s"),
);
export const RegexLiteral = token("Regex", "a pattern", sticky(String.raw`@/[^/\\]*(?:\\.[^/\\]*)*/[a-z]*`, "s"));

export const Sign = token("Sign", '"+" or "-"', Lexer.NA);
export const Product = token("Product", "an operator", Lexer.NA);
export const Relation = token("Relation", "a comparison", Lexer.NA);

// Inside brackets `}}` and `%}` close nothing, so that `{{ {"a": {"b": 1}} }}` is one expression.
export const LParen = symbol("LParen", "(", { push_mode: "brackets" });
export const LBracket = symbol("LBracket", "[", { push_mode: "brackets" });
export const LBrace = symbol("LBrace", "{", { push_mode: "brackets" });
export const RParen = symbol("RParen", ")", { pop_mode: true });
export const RBracket = symbol("RBracket", "]", { pop_mode: true });
export const RBrace = symbol("RBrace", "}", { pop_mode: true });
export const Power = symbol("Power", "**");
export const Star = symbol("Star", "*", { categories: Product });
export const Assign = symbol("Assign", "=");
export const Dot = symbol("Dot", ".");
export const Comma = symbol("Comma", ",");
export const Colon = symbol("Colon", ":");
export const Pipe = symbol("Pipe", "|");
export const Tilde = symbol("Tilde", "~");

const EXPRESSION_TOKENS = [
  Space,
  Name,
  Dot,
  Comma,
  Pipe,
  LParen,
  LBracket,
  LBrace,
  StringLiteral,
  FloatLiteral,
  IntLiteral,
  token("Compare", "a comparison", /[=!<>]=|[<>]/, { categories: Relation }),
  token("PlusOrMinus", '"+" or "-"', /[-+]/, { categories: Sign }),
  token("Quotient", "an operator", /\/\/?|%/, { categories: Product }),
  Power,
  Star,
  Assign,
  Colon,
  Tilde,
  RegexLiteral,
  Invalid,
];

export const MODES: Record<string, TokenType[]> = {
  text: [Text, Comment, RawBegin, PrintBegin, TagBegin, Invalid],
  raw: [RawText, RawEnd],
  print: [PrintEnd, ...EXPRESSION_TOKENS],
  tag: [TagEnd, ...EXPRESSION_TOKENS],
  brackets: [RParen, RBracket, RBrace, ...EXPRESSION_TOKENS],
};

/** The words that start a statement. */
export const STATEMENTS = [
  "if",
  "for",
  "set",
  "do",
  "with",
  "filter",
  "print",
  "autoescape",
  "macro",
  "call",
  "include",
  "import",
  "from",
  "extends",
  "block",
  "break",
  "continue",
] as const;
const OTHER_WORDS = [
  "and",
  "or",
  "not",
  "in",
  "is",
  "else",
  "elif",
  "as",
  "recursive",
  "ignore",
  "missing",
  "without",
  "context",
  "scoped",
  "required",
] as const;

/** No word is reserved: each is also a `Name`, and means more only where the grammar looks for it. */
export const Keyword = Object.fromEntries(
  [...STATEMENTS, ...OTHER_WORDS].map((word) => [
    word,
    token(`Word_${word}`, `"${word}"`, Lexer.NA, { categories: Name }),
  ]),
) as Record<(typeof STATEMENTS)[number] | (typeof OTHER_WORDS)[number], TokenType>;

export const ALL_TOKENS: TokenType[] = [
  ...new Set([...Object.values(MODES).flat(), Sign, Product, Relation, ...Object.values(Keyword)]),
];
