import { counted } from "../../../runtime/model/warnings.js";
// Works out SystemVerilog's constant expressions. An operand's width comes from what is around it, so each expression is
// gone through twice: for its type, and then for its value.
import { type IpxactSyntax, parseExpression } from "./expression-syntax.js";
import {
  type Bounds,
  bitsOf,
  boundedWidth,
  ExpressionError,
  type Integer,
  type IntegerType,
  type IpxactOperand,
  isTrue,
  real,
  sized,
  toInteger,
  toReal,
  truth,
  wrapped,
} from "./operands.js";
import { asTyped, COMPARISONS, FUNCTIONS, INTEGER_OPERATORS, REAL_OPERATORS, reduce } from "./verilog-operators.js";

/** Gives a parameter's value, or throws. */
export type LookUp = (name: string) => IpxactOperand;

type IpxactType = IntegerType | { readonly kind: "real" | "text" | "array" };
type Of<Kind> = Extract<IpxactSyntax, { kind: Kind }>;
type SelfContained = Of<"literal" | "name" | "call" | "list" | "select">;

const BIT: IntegerType = { kind: "integer", width: 1, signed: false, elastic: false };
const UNSIZED: IntegerType = { kind: "integer", width: 32, signed: true, elastic: true };
/** The right side of these has no say in the type. */
const SHIFTS: ReadonlySet<string> = new Set(["<<", ">>", "<<<", ">>>", "**"]);

const asInteger = (type: IpxactType): IntegerType => (type.kind === "integer" ? type : UNSIZED);
const keepsWidth = (mark: string): boolean => mark === "+" || mark === "-" || mark === "~";

function widest(a: IntegerType, b: IntegerType): IntegerType {
  return {
    kind: "integer",
    width: Math.max(a.width, b.width),
    signed: a.signed && b.signed,
    elastic: a.elastic || b.elastic,
  };
}

/** How far an index is from the left end. */
function distance(index: bigint, { left, right }: Bounds): bigint {
  const found = left <= right ? index - left : left - index;
  const furthest = left <= right ? right - left : left - right;
  if (found < 0n || found > furthest) throw new ExpressionError(`the index ${index} is outside [${left}:${right}]`);
  return found;
}

/** The other end of a selection. After `+:` or `-:`, what is given is a count of bits. */
function endOfRange(start: bigint, mark: string | undefined, given: bigint): bigint {
  if (mark === "+:") return start + given - 1n;
  if (mark === "-:") return start - given + 1n;
  return given;
}

function itemOf(array: Extract<IpxactOperand, { kind: "array" }>, index: bigint): IpxactOperand {
  const bounds = array.bounds ?? { left: 0n, right: BigInt(array.items.length - 1) };
  const item = array.items[Number(distance(index, bounds))];
  if (!item) throw new ExpressionError(`the array has no item ${index}`);
  return item;
}

function bitsBetween(integer: Integer, start: bigint, end: bigint): Integer {
  const highest = integer.width - 1;
  const bounds = integer.bounds ?? { left: BigInt(highest), right: 0n };
  const startBit = highest - Number(distance(start, bounds));
  const endBit = highest - Number(distance(end, bounds));
  const lsb = Math.min(startBit, endBit);
  const width = Math.abs(startBit - endBit) + 1;
  return sized(integer.value >> BigInt(lsb), width, false);
}

function binaryDigits({ value, width }: Integer): string {
  return width ? BigInt.asUintN(width, value).toString(2).padStart(width, "0") : "";
}

class IpxactEvaluation {
  readonly #types = new Map<IpxactSyntax, IpxactType>();
  readonly #values = new Map<IpxactSyntax, IpxactOperand>();

  constructor(readonly lookUp: LookUp) {}

  #typeOf(syntax: IpxactSyntax): IpxactType {
    const type = this.#types.get(syntax) ?? this.#findType(syntax);
    this.#types.set(syntax, type);
    return type;
  }

  #findType(syntax: IpxactSyntax): IpxactType {
    if (syntax.kind === "fill") return BIT;
    if (syntax.kind === "unary") return keepsWidth(syntax.mark) ? this.#numericType(syntax.operand) : BIT;
    if (syntax.kind === "binary") return this.#binaryType(syntax);
    return syntax.kind === "choice" ? this.#choiceType(syntax) : this.#selfContained(syntax);
  }

  #numericType(syntax: IpxactSyntax): IpxactType {
    const type = this.#typeOf(syntax);
    return type.kind === "real" ? type : asInteger(type);
  }

  #binaryType({ mark, left, right }: Of<"binary">): IpxactType {
    if (!INTEGER_OPERATORS[mark]) return BIT;
    const a = this.#typeOf(left);
    const b = this.#typeOf(right);
    if (REAL_OPERATORS[mark] && (a.kind === "real" || b.kind === "real")) return { kind: "real" };
    return SHIFTS.has(mark) ? asInteger(a) : widest(asInteger(a), asInteger(b));
  }

  #branches({ test, yes, no }: Of<"choice">): [taken: IpxactSyntax, other: IpxactSyntax] {
    return isTrue(this.alone(test)) ? [yes, no] : [no, yes];
  }

  /** The branch that is not taken need not have a value, but if it has a type, that counts. */
  #choiceType(syntax: Of<"choice">): IpxactType {
    const [taken, other] = this.#branches(syntax);
    const type = this.#typeOf(taken);
    try {
      const second = this.#typeOf(other);
      if (type.kind !== "integer") return type;
      return second.kind === "real" ? second : widest(type, asInteger(second));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return type;
    }
  }

  /** The value of what takes no width from around it. */
  #selfContained(syntax: SelfContained): IpxactOperand {
    const known = this.#values.get(syntax);
    if (known) return known;
    const operand = this.#findValue(syntax);
    this.#values.set(syntax, operand);
    return operand;
  }

  #findValue(syntax: SelfContained): IpxactOperand {
    switch (syntax.kind) {
      case "literal":
        return syntax.operand;
      case "name":
        return this.lookUp(syntax.name);
      case "call":
        return this.#call(syntax);
      case "list":
        return this.#list(syntax);
      case "select":
        return this.#select(syntax);
    }
  }

  #call({ name, args }: Of<"call">): IpxactOperand {
    const work = FUNCTIONS.get(name);
    if (!work) throw new ExpressionError(`the function "$${name}" is not supported`);
    if (args.length !== work.length)
      throw new ExpressionError(`"$${name}" takes ${counted(work.length, "argument")}, not ${args.length}`);
    return work(...args.map((arg) => this.alone(arg)));
  }

  #list({ items, times, isArray }: Of<"list">): IpxactOperand {
    const count = times ? boundedWidth(this.#number(times)) : 1;
    const operands = items.map((item) => this.alone(item));
    if (isArray) {
      boundedWidth(BigInt(count * items.length));
      return { kind: "array", items: Array.from({ length: count }, () => operands).flat() };
    }
    if (items.some((item) => item.kind === "literal" && !item.hasWidth))
      throw new ExpressionError("a part of a concatenation has no width");
    const parts = operands.map(toInteger);
    const widthOfOne = parts.reduce((sum, part) => sum + part.width, 0);
    const width = boundedWidth(BigInt(count * widthOfOne));
    const digits = parts.map(binaryDigits).join("").repeat(count);
    return sized(BigInt(`0b0${digits}`), width, false);
  }

  #select({ of, first, mark, second }: Of<"select">): IpxactOperand {
    const whole = this.alone(of);
    const start = this.#number(first);
    if (whole.kind === "array") {
      if (mark) throw new ExpressionError("a slice of an array is not a number");
      return itemOf(whole, start);
    }
    const integer = toInteger(whole);
    const end = second ? endOfRange(start, mark, this.#number(second)) : start;
    return bitsBetween(integer, start, end);
  }

  #number(syntax: IpxactSyntax): bigint {
    return toInteger(this.alone(syntax)).value;
  }

  #compare({ mark, left, right }: Of<"binary">): boolean {
    if (mark === "&&") return isTrue(this.alone(left)) && isTrue(this.alone(right));
    if (mark === "||") return isTrue(this.alone(left)) || isTrue(this.alone(right));
    const holds = COMPARISONS[mark] ?? (() => false);
    const a = this.#typeOf(left);
    const b = this.#typeOf(right);
    if (a.kind === "real" || b.kind === "real") return holds(toReal(this.alone(left)), toReal(this.alone(right)));
    if (a.kind === "text" && b.kind === "text")
      return holds(JSON.stringify(this.alone(left)), JSON.stringify(this.alone(right)));
    const type = widest(asInteger(a), asInteger(b));
    const leftValue = asTyped(this.#within(left, type), type);
    const rightValue = asTyped(this.#within(right, type), type);
    return holds(leftValue, rightValue);
  }

  #unary({ mark, operand }: Of<"unary">, type: IntegerType): bigint {
    if (mark === "!") return truth(!isTrue(this.alone(operand))).value;
    if (!keepsWidth(mark)) return truth(reduce(mark, toInteger(this.alone(operand)))).value;
    const value = this.#within(operand, type);
    if (mark === "~") return ~value;
    return mark === "-" ? -value : value;
  }

  #binary(syntax: Of<"binary">, type: IntegerType): bigint {
    const { mark, left, right } = syntax;
    const work = INTEGER_OPERATORS[mark];
    if (!work) return truth(this.#compare(syntax)).value;
    const leftValue = this.#within(left, type);
    const rightValue = SHIFTS.has(mark) ? this.#number(right) : this.#within(right, type);
    return work(leftValue, rightValue, type);
  }

  /** Its value as a part of an expression of this type. */
  #within(syntax: IpxactSyntax, type: IntegerType): bigint {
    if (this.#typeOf(syntax).kind !== "integer") return toInteger(this.alone(syntax)).value;
    if (syntax.kind === "fill") return wrapped(syntax.bit ? -1n : 0n, type);
    if (syntax.kind === "unary") return wrapped(this.#unary(syntax, type), type);
    if (syntax.kind === "binary") return wrapped(this.#binary(syntax, type), type);
    if (syntax.kind === "choice") return this.#within(this.#branches(syntax)[0], type);
    const own = this.#selfContained(syntax) as Integer;
    return type.signed || own.elastic ? own.value : bitsOf(own.value, own);
  }

  #notInteger(syntax: IpxactSyntax, type: IpxactType): IpxactOperand {
    if (syntax.kind === "choice") {
      const taken = this.alone(this.#branches(syntax)[0]);
      return type.kind === "real" ? real(toReal(taken)) : taken;
    }
    if (syntax.kind === "unary") {
      if (syntax.mark === "~") throw new ExpressionError("a real number has no bits to invert");
      const value = toReal(this.alone(syntax.operand));
      return real(syntax.mark === "-" ? -value : value);
    }
    if (syntax.kind !== "binary") return this.#selfContained(syntax as SelfContained);
    const work = REAL_OPERATORS[syntax.mark];
    if (!work) return real(Number.NaN);
    const left = toReal(this.alone(syntax.left));
    const right = toReal(this.alone(syntax.right));
    return real(work(left, right));
  }

  /** Its value by itself or, with `width`, as what is assigned to that many bits. */
  alone(syntax: IpxactSyntax, width = 0): IpxactOperand {
    const own = this.#typeOf(syntax);
    const known = width ? undefined : this.#values.get(syntax);
    if (known) return known;
    const type = own.kind === "integer" ? { ...own, width: Math.max(own.width, width) } : undefined;
    const operand = type ? { ...type, value: this.#within(syntax, type) } : this.#notInteger(syntax, own);
    if (!width) this.#values.set(syntax, operand);
    return operand;
  }
}

/** `width` is that of what the value is assigned to. The value is not cut to it. */
export function evaluate(text: string, lookUp: LookUp, width = 0): IpxactOperand {
  return new IpxactEvaluation(lookUp).alone(parseExpression(text), width);
}
