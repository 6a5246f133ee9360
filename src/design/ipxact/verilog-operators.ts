// What SystemVerilog's operators and system functions give.
import {
  bitLength,
  bitsOf,
  boundedWidth,
  ExpressionError,
  type Integer,
  type IntegerType,
  type IpxactOperand,
  real,
  sized,
  toInteger,
  toReal,
  unsized,
} from "./operands.js";

function divisor<T extends bigint | number>(value: T): T {
  if (!value) throw new ExpressionError("it divides by zero");
  return value;
}

function power(base: bigint, exponent: bigint): bigint {
  if (base === 1n || base === -1n) return exponent % 2n ? base : 1n;
  if (exponent < 0n) {
    if (base === 0n) throw new ExpressionError("it divides by zero");
    return 0n;
  }
  boundedWidth(base ? (BigInt(bitLength(base)) * exponent) / 4n : 0n);
  return base ** exponent;
}

/** A negative value is a large one, where the type has no sign. */
export const asTyped = (value: bigint, type: IntegerType): bigint => (type.signed ? value : bitsOf(value, type));

const shift = (count: bigint): bigint => BigInt(boundedWidth(count));

export const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint, type: IntegerType) => bigint>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b, type) => asTyped(a, type) / divisor(asTyped(b, type)),
  "%": (a, b, type) => asTyped(a, type) % divisor(asTyped(b, type)),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "~^": (a, b) => ~(a ^ b),
  "^~": (a, b) => ~(a ^ b),
  "**": power,
  "<<": (a, b) => a << shift(b),
  "<<<": (a, b) => a << shift(b),
  ">>": (a, b, type) => bitsOf(a, type) >> shift(b),
  ">>>": (a, b, type) => asTyped(a, type) >> shift(b),
};

export const REAL_OPERATORS: Readonly<Record<string, ((a: number, b: number) => number) | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / divisor(b),
  "**": (a, b) => a ** b,
};

type Ordered = bigint | number | string;

export const COMPARISONS: Readonly<Record<string, ((a: Ordered, b: Ordered) => boolean) | undefined>> = {
  "==": (a, b) => a === b,
  "===": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const onesIn = (operand: Integer): number => bitsOf(operand.value, operand).toString(2).replaceAll("0", "").length;

function foldBits(mark: string, operand: Integer): boolean {
  const count = onesIn(operand);
  if (mark.includes("&")) return count === operand.width;
  if (mark.includes("|")) return count > 0;
  return count % 2 === 1;
}

/** `&`, `|` or `^` of all the bits, or with `~` its opposite. */
export function reduce(mark: string, operand: Integer): boolean {
  const holds = foldBits(mark, operand);
  return mark.includes("~") ? !holds : holds;
}

function clog2(operand: IpxactOperand): IpxactOperand {
  const value = operand.kind === "real" ? BigInt(Math.ceil(operand.value)) : toInteger(operand).value;
  if (value < 0n) throw new ExpressionError("a negative number has no logarithm");
  return unsized(value > 1n ? BigInt((value - 1n).toString(2).length) : 0n, true);
}

/** A real, unless that would lose bits. */
function pow(base: IpxactOperand, exponent: IpxactOperand): IpxactOperand {
  const value = toReal(base) ** toReal(exponent);
  const isLarge = Math.abs(value) > Number.MAX_SAFE_INTEGER && base.kind === "integer" && exponent.kind === "integer";
  return isLarge ? unsized(power(base.value, exponent.value), true) : real(value);
}

const exactly = (operand: IpxactOperand): bigint | number =>
  operand.kind === "real" ? operand.value : toInteger(operand).value;
const ofReal =
  (work: (value: number) => number) =>
  (operand: IpxactOperand): IpxactOperand =>
    real(work(toReal(operand)));
const resigned =
  (signed: boolean) =>
  (operand: IpxactOperand): IpxactOperand =>
    sized(toInteger(operand).value, toInteger(operand).width, signed);

export const FUNCTIONS: ReadonlyMap<string, (...args: IpxactOperand[]) => IpxactOperand> = new Map(
  Object.entries({
    clog2,
    pow,
    max: (a: IpxactOperand, b: IpxactOperand) => (exactly(a) > exactly(b) ? a : b),
    min: (a: IpxactOperand, b: IpxactOperand) => (exactly(a) < exactly(b) ? a : b),
    ceil: ofReal(Math.ceil),
    floor: ofReal(Math.floor),
    sqrt: ofReal(Math.sqrt),
    exp: ofReal(Math.exp),
    ln: ofReal(Math.log),
    log10: ofReal(Math.log10),
    itor: ofReal(Number),
    rtoi: (a: IpxactOperand) => unsized(BigInt(Math.trunc(toReal(a))), true),
    signed: resigned(true),
    unsigned: resigned(false),
    countones: (a: IpxactOperand) => unsized(BigInt(onesIn(toInteger(a))), true),
    bits: (a: IpxactOperand) => unsized(BigInt(toInteger(a).width), true),
  }),
);
