// SystemRDL's tokens. Only the words that shape a statement are keywords here; the others are names.
import { createToken, Lexer, type TokenType } from "chevrotain";

const kind = (name: string, label: string, categories: TokenType[] = []): TokenType =>
  createToken({ name, label, pattern: Lexer.NA, categories });
const mark = (name: string, text: string, categories: TokenType[] = []): TokenType =>
  createToken({ name, label: `"${text}"`, pattern: text, categories });
const operator = (name: string, pattern: RegExp, categories: TokenType[]): TokenType =>
  createToken({ name, pattern, categories });

export const Binary: TokenType = kind("Binary", "an operator");
export const Unary: TokenType = kind("Unary", "an operator");
export const ComponentKind: TokenType = kind("ComponentKind", "a kind of component");
export const Placing: TokenType = kind("Placing", '"external"');
export const Enum: TokenType = kind("Enum", '"enum"');
export const Struct: TokenType = kind("Struct", '"struct"');
export const Abstract: TokenType = kind("Abstract", '"abstract"');
export const Property: TokenType = kind("Property", '"property"');
export const Constraint: TokenType = kind("Constraint", '"constraint"');
export const Default: TokenType = kind("Default", '"default"');
export const Alias: TokenType = kind("Alias", '"alias"');
export const Unsigned: TokenType = kind("Unsigned", '"unsigned"');

export const Name: TokenType = createToken({ name: "Name", label: "a name", pattern: /\\?[A-Za-z_]\w*/ });
export const Text: TokenType = createToken({
  name: "Text",
  label: "a string",
  pattern: /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/,
});
export const Numeral: TokenType = createToken({ name: "Numeral", label: "a number", pattern: /\d+'[bdhBDH]\w+|\d\w*/ });
export const Semicolon: TokenType = mark("Semicolon", ";");
export const Comma: TokenType = mark("Comma", ",");
export const Dot: TokenType = mark("Dot", ".");
export const Arrow: TokenType = mark("Arrow", "->");
export const Scope: TokenType = mark("Scope", "::");
export const Colon: TokenType = mark("Colon", ":");
export const Equals: TokenType = mark("Equals", "=");
export const At: TokenType = mark("At", "@");
export const Stride: TokenType = mark("Stride", "+=");
export const Align: TokenType = mark("Align", "%=");
export const Hash: TokenType = mark("Hash", "#");
export const Tick: TokenType = mark("Tick", "'");
export const Question: TokenType = mark("Question", "?");
export const Bar: TokenType = mark("Bar", "|", [Binary, Unary]);
export const OpenBrace: TokenType = mark("OpenBrace", "{");
export const CloseBrace: TokenType = mark("CloseBrace", "}");
export const OpenBracket: TokenType = mark("OpenBracket", "[");
export const CloseBracket: TokenType = mark("CloseBracket", "]");
export const OpenParen: TokenType = mark("OpenParen", "(");
export const CloseParen: TokenType = mark("CloseParen", ")");

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map([
  ...["addrmap", "regfile", "reg", "field", "mem", "signal"].map((word) => [word, ComponentKind] as const),
  ["external", Placing],
  ["internal", Placing],
  ["enum", Enum],
  ["struct", Struct],
  ["abstract", Abstract],
  ["property", Property],
  ["constraint", Constraint],
  ["default", Default],
  ["alias", Alias],
  ["unsigned", Unsigned],
]);

export const Unclosed: TokenType = createToken({ name: "Unclosed", pattern: /\/\*|"/ });

/** A longer mark comes before any that it starts with. */
export const TOKENS: TokenType[] = [
  createToken({ name: "Space", pattern: /[ \t\n\f\v\xa0\ufeff]+/, group: Lexer.SKIPPED }),
  createToken({ name: "Comment", pattern: /\/\/[^\n]*|\/\*[\s\S]*?\*\//, group: Lexer.SKIPPED }),
  Name,
  Text,
  Numeral,
  Unclosed,
  Semicolon,
  Comma,
  Dot,
  Arrow,
  Scope,
  Colon,
  At,
  Stride,
  Align,
  Hash,
  Tick,
  Question,
  OpenBrace,
  CloseBrace,
  OpenBracket,
  CloseBracket,
  OpenParen,
  CloseParen,
  operator("Infix", /\*\*|<<|>>|[<>=!]=|&&|\|\||[*/%<>]/, [Binary]),
  operator("Either", /~\^|\^~|[-+&^]/, [Binary, Unary]),
  operator("Prefix", /~[&|]?|!/, [Unary]),
  Bar,
  Equals,
  Binary,
  Unary,
  ...new Set(KEYWORDS.values()),
];
