// Works out SystemRDL's expressions. As in Verilog, the width of an operation depends on what is round it.

import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { counted } from "../../../runtime/model/warnings.js";
import { type Bits, bits, type Component, integerOf, kindOf, type RdlValue } from "./elaborated.js";
import { WORDS } from "./properties.js";
import { ARITHMETIC, COMPARISONS, reduced, SHIFTS, SIGNS } from "./rdl-operators.js";
import type { RdlScope } from "./rdl-scope.js";
import type { RdlExpression, RdlWord, ReferenceStep } from "./rdl-syntax.js";

const MAX_WIDTH = 65_536;
const MAX_STRING = 1 << 20;
const TYPE_WIDTHS: ReadonlyMap<string, number> = new Map(Object.entries({ bit: 1, longint: 64 }));
const PLAIN_NUMBER = /^\d{1,15}$/;
const PREFIXES: Readonly<Record<string, string>> = { b: "0b", d: "", h: "0x" };
const SIZED_DIGITS: Readonly<Record<string, RegExp>> = { b: /^0b[01]+$/, d: /^\d+$/, h: /^0x[\da-f]+$/i };
const UNSIZED_DIGITS = /^(?:\d+|0x[\da-f]+)$/i;

type ExpressionOf<Kind extends RdlExpression["kind"]> = Extract<RdlExpression, { kind: Kind }>;

/** A number that waits to hear how wide it must be. */
interface PendingValue {
  readonly kind: "pending";
  readonly width: number;
  at(width: number): bigint;
}

const pending = (width: number, work: (width: number) => bigint | boolean): PendingValue => ({
  kind: "pending",
  width,
  at: (wanted) => BigInt.asUintN(wanted, BigInt(work(wanted))),
});

const isPending = (value: RdlValue | PendingValue): value is PendingValue =>
  typeof value === "object" && value.kind === "pending";
const settled = (value: RdlValue | PendingValue): RdlValue =>
  isPending(value) ? bits(value.at(value.width), value.width) : value;
const isNumeric = (value: RdlValue | PendingValue): boolean => isPending(value) || integerOf(value) !== undefined;

function unquoted(literal: string): string {
  const text = literal.slice(1, -1);
  return text.includes("\\") ? text.replace(/\\(["\\])/g, "$1") : text;
}

function asJson(_key: string, part: unknown): unknown {
  if (typeof part === "bigint") return `${part}`;
  return part instanceof Map ? [...part] : part;
}

/** A text that is the same for equal values. */
export const keyOf = (value: unknown): string => JSON.stringify(value, asJson);

class RdlEvaluation {
  constructor(readonly scope: RdlScope) {}

  /** The error for a name that is none of those `known`. */
  #unknown({ text, at }: RdlWord, reason: string, known: Iterable<string>): Error {
    return this.scope.refuse(at, reason + didYouMean(text, known));
  }

  #number({ text, at }: ExpressionOf<"number">): Bits {
    if (PLAIN_NUMBER.test(text)) return bits(BigInt(text));
    const [, width, base, sized] = /^(\d+)'(\w)(.*)$/.exec(text) ?? [];
    const digits = (base ? PREFIXES[base.toLowerCase()] + sized : text).replaceAll("_", "");
    const pattern = base ? SIZED_DIGITS[base.toLowerCase()] : UNSIZED_DIGITS;
    if (!pattern.test(digits) || digits.length > MAX_WIDTH)
      throw this.scope.refuse(at, `"${text.slice(0, 40)}" is not a number`);
    const value = BigInt(digits);
    if (!base) return bits(value, digits.length > 16 ? Math.max(64, value.toString(2).length) : 64);
    const size = this.#width(BigInt(width), at);
    if (value >> BigInt(size)) throw this.scope.refuse(at, `${text} does not fit in its ${width} bits`);
    return bits(value, size);
  }

  #width(width: bigint, at: number): number {
    if (width < 1n || width > MAX_WIDTH)
      throw this.scope.refuse(at, `a width must be from 1 to ${MAX_WIDTH}, not ${width}`);
    return Number(width);
  }

  #asPending(value: RdlValue | PendingValue, { at }: RdlExpression): PendingValue {
    if (isPending(value)) return value;
    const integer = integerOf(value);
    if (integer === undefined) throw this.scope.refuse(at, `this must be a number, not ${kindOf(value)}`);
    const width = typeof value === "boolean" ? 1 : ((value as Partial<Bits>).width ?? 64);
    return { kind: "pending", width, at: () => integer };
  }

  #numeric(node: RdlExpression): PendingValue {
    return this.#asPending(this.#partly(node), node);
  }

  integer(node: RdlExpression): bigint {
    if (node.kind === "number") return this.#number(node).value;
    const number = this.#numeric(node);
    return number.at(number.width);
  }

  #unary({ operator, operand }: ExpressionOf<"unary">): RdlValue | PendingValue {
    const number = this.#numeric(operand);
    const sign = SIGNS.get(operator);
    if (sign) return pending(number.width, (width) => sign(number.at(width)));
    const value = number.at(number.width);
    if (operator === "!") return value === 0n;
    return bits(BigInt(reduced(operator, value, number.width)), 1);
  }

  #comparison(node: ExpressionOf<"binary">): boolean {
    const left = this.#partly(node.left);
    const right = this.#partly(node.right);
    if (/^[=!]=$/.test(node.operator) && !isNumeric(left) && !isNumeric(right)) {
      const areEqual = keyOf(left) === keyOf(right);
      return node.operator === "==" ? areEqual : !areEqual;
    }
    const a = this.#asPending(left, node.left);
    const b = this.#asPending(right, node.right);
    const width = Math.max(a.width, b.width);
    return COMPARISONS.get(node.operator)?.(a.at(width), b.at(width), width) === true;
  }

  #binary(node: ExpressionOf<"binary">): RdlValue | PendingValue {
    const { operator, at } = node;
    if (operator === "&&") return this.integer(node.left) !== 0n && this.integer(node.right) !== 0n;
    if (operator === "||") return this.integer(node.left) !== 0n || this.integer(node.right) !== 0n;
    if (COMPARISONS.has(operator)) return this.#comparison(node);
    const left = this.#numeric(node.left);
    const right = this.#numeric(node.right);
    const shift = SHIFTS.get(operator);
    if (shift) return pending(left.width, (width) => shift(left.at(width), right.at(right.width), width));
    return pending(Math.max(left.width, right.width), (width) => {
      const second = right.at(width);
      if (second === 0n && (operator === "/" || operator === "%")) throw this.scope.refuse(at, "this divides by zero");
      return ARITHMETIC.get(operator)?.(left.at(width), second, width) ?? 0n;
    });
  }

  #choice({ test, yes, no }: ExpressionOf<"choice">): RdlValue | PendingValue {
    const holds = this.integer(test) !== 0n;
    const chosen = holds ? yes : no;
    const other = holds ? no : yes;
    const value = this.#partly(chosen);
    if (!isPending(value) && (typeof value !== "object" || value.kind !== "bits")) return value;
    const number = this.#asPending(value, chosen);
    return pending(Math.max(number.width, this.#widthOfUnused(other)), number.at);
  }

  /** The branch that is not taken may well be one that cannot be worked out. */
  #widthOfUnused(node: RdlExpression): number {
    try {
      return this.#numeric(node).width;
    } catch {
      return 1;
    }
  }

  #concatenation({ items, count, at }: ExpressionOf<"concatenation">): RdlValue {
    const values = items.map((item) => this.value(item));
    const times = count ? this.integer(count) : 1n;
    if (values.every((value) => typeof value === "string")) {
      const length = values.reduce((sum, text) => sum + text.length, 0);
      if (BigInt(length || 1) * times > MAX_STRING)
        throw this.scope.refuse(at, `this string is past the limit of ${MAX_STRING} characters`);
      return values.join("").repeat(Number(times));
    }
    const numbers = values.map((value, place) => this.#asPending(value, items[place]));
    const widthOfOne = numbers.reduce((sum, number) => sum + number.width, 0);
    const width = this.#width(BigInt(widthOfOne) * times, at);
    const digits = numbers.map((number) => number.at(number.width).toString(2).padStart(number.width, "0"));
    const allDigits = digits.join("").repeat(Number(times));
    return bits(BigInt(`0b${allDigits}`), width);
  }

  #cast({ to, operand, at }: ExpressionOf<"cast">): RdlValue {
    const type = to.kind === "path" ? to.steps[0].name.text : "";
    if (type === "boolean") return this.integer(operand) !== 0n;
    const width = TYPE_WIDTHS.get(type) ?? this.#width(this.integer(to), at);
    const number = this.#numeric(operand);
    const value = number.at(Math.max(width, number.width));
    return bits(BigInt.asUintN(width, value), width);
  }

  #member({ type, name }: ExpressionOf<"member">): RdlValue {
    const found = this.scope.type(type);
    if (found?.kind !== "enum")
      throw this.#unknown(type, `there is no enumeration "${type.text}"`, this.scope.typeNames());
    const member = found.members.get(name.text);
    if (!member) throw this.#unknown(name, `${type.text} has no "${name.text}"`, found.members.keys());
    return member;
  }

  #struct({ type, members }: ExpressionOf<"struct">): RdlValue {
    const found = this.scope.type(type);
    if (found?.kind !== "struct type")
      throw this.#unknown(type, `there is no struct "${type.text}"`, this.scope.typeNames());
    const stranger = members.find(({ name }) => !found.members.includes(name.text))?.name;
    if (stranger) throw this.#unknown(stranger, `${type.text} has no "${stranger.text}"`, found.members);
    return { kind: "struct", members: new Map(members.map(({ name, value }) => [name.text, this.value(value)])) };
  }

  #item(value: RdlValue, index: RdlExpression): RdlValue {
    if (typeof value !== "object" || value.kind !== "array")
      throw this.scope.refuse(index.at, `${kindOf(value)} has no items`);
    const place = this.integer(index);
    if (place >= value.items.length)
      throw this.scope.refuse(
        index.at,
        `this array has ${counted(value.items.length, "item")}, so the index ${place} is out of range`,
      );
    return value.items[Number(place)];
  }

  #inside(parameter: RdlValue, steps: readonly ReferenceStep[]): RdlValue {
    let value = parameter;
    for (const [depth, { name, indices }] of steps.entries()) {
      const members =
        typeof value === "object" && value.kind === "struct" ? value.members : new Map<string, RdlValue>();
      const member = depth ? members.get(name.text) : value;
      if (member === undefined) throw this.#unknown(name, `${kindOf(value)} has no "${name.text}"`, members.keys());
      value = indices.reduce((array, index) => this.#item(array, index), member);
    }
    return value;
  }

  #reference(first: Component, { steps, property }: ExpressionOf<"path">): RdlValue {
    let component = first;
    for (const { name } of steps.slice(1)) {
      const place = childIndex(component.children, name, this.scope);
      component = component.children[place].component;
    }
    const names = steps.map(({ name, indices }) => {
      const subscripts = indices.map((index) => `[${this.integer(index)}]`);
      return name.text + subscripts.join("");
    });
    const path = names.join(".") + (property ? `->${property.text}` : "");
    return { kind: "reference", path, isUsualReset: component.properties.get("field_reset") === true };
  }

  #path(node: ExpressionOf<"path">): RdlValue {
    const [{ name }] = node.steps;
    const element = this.scope.element(name);
    const isAlone = node.steps.length === 1 && !node.property && !node.steps[0].indices.length;
    if (isAlone && (name.text === "true" || name.text === "false")) return name.text === "true";
    const word = isAlone ? WORDS.get(name.text) : undefined;
    if (word) return word;
    if (element && "parameter" in element) {
      if (element.parameter instanceof Error) throw element.parameter;
      return this.#inside(element.parameter, node.steps);
    }
    if (element) return this.#reference(element.instance.component, node);
    const type = this.scope.type(name);
    if (type?.kind === "enum") return type;
    const known = [...this.scope.elementNames(), ...this.scope.typeNames(), ...WORDS.keys(), "true", "false"];
    throw this.#unknown(name, `"${name.text}" is not declared before this`, known);
  }

  #partly(node: RdlExpression): RdlValue | PendingValue {
    switch (node.kind) {
      case "number":
        return this.#number(node);
      case "string":
        return unquoted(node.text);
      case "path":
        return this.#path(node);
      case "member":
        return this.#member(node);
      case "unary":
        return this.#unary(node);
      case "binary":
        return this.#binary(node);
      case "choice":
        return this.#choice(node);
      case "concatenation":
        return this.#concatenation(node);
      case "cast":
        return this.#cast(node);
      case "array":
        return { kind: "array", items: node.items.map((item) => this.value(item)) };
      case "struct":
        return this.#struct(node);
    }
  }

  value(node: RdlExpression): RdlValue {
    return settled(this.#partly(node));
  }
}

export function childIndex(children: Component["children"], { text, at }: RdlWord, scope: RdlScope): number {
  const place = children.findLastIndex(({ name }) => name === text);
  if (place >= 0) return place;
  const names = children.map(({ name }) => name);
  throw scope.refuse(at, `there is no instance "${text}" here${didYouMean(text, names)}`);
}

export const evaluate = (node: RdlExpression, scope: RdlScope): RdlValue => new RdlEvaluation(scope).value(node);
export const evaluateInteger = (node: RdlExpression, scope: RdlScope): bigint => new RdlEvaluation(scope).integer(node);
