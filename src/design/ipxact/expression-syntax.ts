// SystemVerilog's constant expressions as a tree, with IP-XACT 2009's ways to write a number.
import { scaleOf } from "../svd/svd-numbers.js";
import { boundedWidth, ExpressionError, type IpxactOperand, sized, unsized } from "./operands.js";

export type IpxactSyntax =
  | { readonly kind: "literal"; readonly operand: IpxactOperand; readonly hasWidth?: boolean }
  /** `'0` or `'1`, which fill any width. */
  | { readonly kind: "fill"; readonly bit: boolean }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "unary"; readonly mark: string; readonly operand: IpxactSyntax }
  | { readonly kind: "binary"; readonly mark: string; readonly left: IpxactSyntax; readonly right: IpxactSyntax }
  | { readonly kind: "choice"; readonly test: IpxactSyntax; readonly yes: IpxactSyntax; readonly no: IpxactSyntax }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly IpxactSyntax[] }
  /** In braces. With `isArray` they start with a quote. */
  | {
      readonly kind: "list";
      readonly items: readonly IpxactSyntax[];
      readonly times?: IpxactSyntax;
      readonly isArray: boolean;
    }
  | {
      readonly kind: "select";
      readonly of: IpxactSyntax;
      readonly first: IpxactSyntax;
      readonly mark?: string;
      readonly second?: IpxactSyntax;
    };

const MAX_TOKENS = 4000;
const MAX_DEPTH = 100;
const MAX_CHARACTERS = 20 * MAX_TOKENS;
const TOKEN =
  /(?:\d[\d_]*\s*)?'s?[bodh]\s*[\da-fxz?_]*[\da-fxz_]|'[01xz{]|0x\w+|\d[\d_]*(?:\.\d+)?e[-+]?\d+|[#$]?\w+(?:\.\d+)?|"[^"]*"|\*\*|<<<?|>>>?|[=!]==?|[<>]=|&&|\|\||~[&|^]|\^~|[-+]:|\S/gi;
const PREFIXES: Readonly<Record<string, string>> = { b: "0b", o: "0o", d: "", h: "0x" };
const DIGITS: Readonly<Record<string, RegExp>> = { b: /^[01]+$/, o: /^[0-7]+$/, d: /^\d+$/, h: /./ };
/** From the loosest to the tightest. */
const LEVELS = ["||", "&&", "|", "^ ~^ ^~", "&", "== != === !==", "< <= > >=", "<< >> <<< >>>", "+ -", "* / %", "**"];
const LEVEL_OF = new Map(LEVELS.flatMap((marks, level) => marks.split(" ").map((mark) => [mark, level])));
const UNARY: ReadonlySet<string> = new Set("+ - ~ ! & | ^ ~& ~| ~^ ^~".split(" "));
const RANGE_MARKS: ReadonlySet<string> = new Set([":", "+:", "-:"]);

function basedLiteral(text: string): IpxactSyntax | undefined {
  const [, width, signed, base, digits] = /^(\d*)'(s?)([bodh])(.+)$/.exec(text) ?? [];
  if (!base) return undefined;
  if (/[xz?]/.test(digits)) throw new ExpressionError(`"${text}" has bits that are neither 0 nor 1`);
  if (!DIGITS[base].test(digits)) return undefined;
  const value = BigInt(PREFIXES[base] + digits);
  if (!width) return { kind: "literal", operand: unsized(value, Boolean(signed)) };
  return { kind: "literal", operand: sized(value, boundedWidth(BigInt(width)), Boolean(signed)), hasWidth: true };
}

/** Nothing if the token is no number. */
function parseLiteral(token: string): IpxactSyntax | undefined {
  const text = token[0] === "_" ? token : token.replace(/[_\s]/g, "").toLowerCase();
  if (text === "'0" || text === "'1") return { kind: "fill", bit: text === "'1" };
  if (text === "true" || text === "false")
    return { kind: "literal", operand: sized(BigInt(text === "true"), 1, false), hasWidth: true };
  const [, digits, scale] = /^((?:0x|#)[\da-f]+|0b[01]+|\d+)([kmgt]?)$/.exec(text) ?? [];
  if (digits) {
    const value = BigInt(digits.replace("#", "0x")) * scaleOf(scale);
    return { kind: "literal", operand: unsized(value, true) };
  }
  if (/^\d+(?:\.\d+)?(?:e[-+]?\d+)?$/.test(text))
    return { kind: "literal", operand: { kind: "real", value: Number(text) } };
  return basedLiteral(text);
}

class IpxactParser {
  /** The next is last. */
  readonly #tokens: string[];
  #depth = 0;

  constructor(text: string) {
    if (text.length > MAX_CHARACTERS) throw new ExpressionError("the expression is too long");
    this.#tokens = (text.match(TOKEN) ?? []).reverse();
    if (this.#tokens.length > MAX_TOKENS) throw new ExpressionError("the expression is too long");
  }

  #take(mark: string): boolean {
    if (this.#tokens.at(-1) !== mark) return false;
    this.#tokens.pop();
    return true;
  }

  /** The next token, if it is one of these. */
  #takeAny(marks: ReadonlySet<string>): string | undefined {
    return marks.has(this.#tokens.at(-1) ?? "") ? this.#tokens.pop() : undefined;
  }

  #need(mark: string): void {
    if (!this.#take(mark)) throw new ExpressionError(`"${mark}" is missing`);
  }

  #items(end: string, first: IpxactSyntax): IpxactSyntax[] {
    const items = [first];
    while (this.#take(",")) items.push(this.#choice());
    this.#need(end);
    return items;
  }

  #list(isArray: boolean): IpxactSyntax {
    const first = this.#choice();
    if (!this.#take("{")) return { kind: "list", items: this.#items("}", first), isArray };
    const items = this.#items("}", this.#choice());
    this.#need("}");
    return { kind: "list", items, times: first, isArray };
  }

  #primary(): IpxactSyntax {
    const token = this.#tokens.pop();
    if (token === undefined) throw new ExpressionError("the expression is incomplete");
    if (token === "(") {
      const inner = this.#choice();
      this.#need(")");
      return inner;
    }
    if (token === "{" || token === "'{") return this.#list(token === "'{");
    if (token.length > 1 && token[0] === '"')
      return { kind: "literal", operand: { kind: "text", text: token.slice(1, -1) }, hasWidth: true };
    const literal = parseLiteral(token);
    if (literal) return literal;
    if (!/^[$A-Za-z_]/.test(token)) throw new ExpressionError(`"${token}" is not a number`);
    if (!this.#take("(")) return { kind: "name", name: token };
    const args = this.#items(")", this.#choice());
    return { kind: "call", name: token.replace("$", ""), args };
  }

  #selected(): IpxactSyntax {
    let of = this.#primary();
    while (this.#take("[")) {
      const first = this.#choice();
      const mark = this.#takeAny(RANGE_MARKS);
      const second = mark ? this.#choice() : undefined;
      of = { kind: "select", of, first, mark, second };
      this.#need("]");
    }
    return of;
  }

  #unary(): IpxactSyntax {
    this.#depth++;
    if (this.#depth > MAX_DEPTH) throw new ExpressionError(`it is nested past the limit of ${MAX_DEPTH}`);
    const mark = this.#takeAny(UNARY);
    const syntax: IpxactSyntax = mark ? { kind: "unary", mark, operand: this.#unary() } : this.#selected();
    this.#depth--;
    return syntax;
  }

  #binary(loosest: number): IpxactSyntax {
    let left = this.#unary();
    for (;;) {
      const mark = this.#tokens.at(-1) ?? "";
      const level = LEVEL_OF.get(mark) ?? -1;
      if (level < loosest) return left;
      this.#tokens.pop();
      left = { kind: "binary", mark, left, right: this.#binary(level + 1) };
    }
  }

  #choice(): IpxactSyntax {
    const test = this.#binary(0);
    if (!this.#take("?")) return test;
    const yes = this.#choice();
    this.#need(":");
    return { kind: "choice", test, yes, no: this.#choice() };
  }

  whole(): IpxactSyntax {
    const syntax = this.#choice();
    if (this.#tokens.length) throw new ExpressionError(`"${this.#tokens.at(-1)}" is not expected`);
    return syntax;
  }
}

export const parseExpression = (text: string): IpxactSyntax => new IpxactParser(text).whole();
