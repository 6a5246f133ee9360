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

function token(name: string, label: string, pattern: ITokenConfig["pattern"], more?: Partial<ITokenConfig>): TokenType {
  return createToken({ name, label, pattern, line_breaks: false, ...more });
}

const symbol = (name: string, text: string, more?: Partial<ITokenConfig>): TokenType =>
  token(name, `"${text}"`, text, more);

const DIGITS = String.raw`\d+(?:_\d+)*`;

// delimiters.ts has the patterns of these, which depend on the options.
export const Text = token("Text", "text", Lexer.NA);
export const Comment = token("Comment", "a comment", Lexer.NA);
export const RawBegin = token("RawBegin", "raw", Lexer.NA);
export const RawEnd = token("RawEnd", "endraw", Lexer.NA);
export const PrintBegin = token("PrintBegin", '"{{"', Lexer.NA);
export const PrintEnd = token("PrintEnd", '"}}"', Lexer.NA);
export const TagBegin = token("TagBegin", '"{%"', Lexer.NA);
export const TagEnd = token("TagEnd", '"%}"', Lexer.NA);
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

/** Any that stands between two values and is no word or comparison. */
export const Operator = token("Operator", "an operator", Lexer.NA);
export const Sign = token("Sign", '"+" or "-"', Lexer.NA, { categories: Operator });
export const Relation = token("Relation", "a comparison", Lexer.NA);

// Inside brackets `}}` and `%}` close nothing, so that `{{ {"a": {"b": 1}} }}` is one expression.
export const LParen = symbol("LParen", "(", { push_mode: "brackets" });
export const LBracket = symbol("LBracket", "[", { push_mode: "brackets" });
export const LBrace = symbol("LBrace", "{", { push_mode: "brackets" });
export const RParen = symbol("RParen", ")", { pop_mode: true });
export const RBracket = symbol("RBracket", "]", { pop_mode: true });
export const RBrace = symbol("RBrace", "}", { pop_mode: true });
export const Power = symbol("Power", "**", { categories: Operator });
export const Star = symbol("Star", "*", { categories: Operator });
export const Assign = symbol("Assign", "=");
export const Dot = symbol("Dot", ".");
export const Comma = symbol("Comma", ",");
export const Colon = symbol("Colon", ":");
export const Pipe = symbol("Pipe", "|");
export const Tilde = symbol("Tilde", "~", { categories: Operator });

export const EXPRESSION_TOKENS: TokenType[] = [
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
  token("Quotient", "an operator", /\/\/?|%/, { categories: Operator }),
  Power,
  Star,
  Assign,
  Colon,
  Tilde,
  RegexLiteral,
  Invalid,
];

export const BRACKET_TOKENS: TokenType[] = [RParen, RBracket, RBrace, ...EXPRESSION_TOKENS];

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
  "generation",
  "macro",
  "call",
  "include",
  "import",
  "from",
  "extends",
  "block",
  "break",
  "continue",
  "trans",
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
  Text,
  PrintBegin,
  PrintEnd,
  TagBegin,
  TagEnd,
  Sign,
  Operator,
  Relation,
  ...BRACKET_TOKENS,
  ...Object.values(Keyword),
];
