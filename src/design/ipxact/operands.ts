// The values of SystemVerilog's expressions.

/** An expression that cannot be worked out. */
export class ExpressionError extends Error {}

const MAX_BITS = 65_536n;

export interface IntegerType {
  readonly kind: "integer";
  readonly width: number;
  readonly signed: boolean;
  /** The standard gives an unsized number "at least" 32 bits, and designs count on `2 ** 32`. So it never overflows. */
  readonly elastic: boolean;
}

export interface Integer extends IntegerType {
  readonly value: bigint;
  /** The numbers of its bits, where it is declared with some. */
  readonly bounds?: Bounds;
}

/** As declared: `[left:right]`. */
export interface Bounds {
  readonly left: bigint;
  readonly right: bigint;
}

export type IpxactOperand =
  | Integer
  | { readonly kind: "real"; readonly value: number }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "array"; readonly items: readonly IpxactOperand[]; readonly bounds?: Bounds };

export function boundedWidth(bits: bigint): number {
  if (bits < 0n || bits > MAX_BITS) throw new ExpressionError(`a value is past the limit of ${MAX_BITS} bits`);
  return Number(bits);
}

export const bitLength = (value: bigint): number => (value < 0n ? -value : value).toString(16).length * 4;

export function wrapped(value: bigint, { width, signed, elastic }: IntegerType): bigint {
  if (!elastic) return signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
  boundedWidth(BigInt(bitLength(value)));
  return value;
}

export function sized(value: bigint, width: number, signed: boolean): Integer {
  const type: IntegerType = { kind: "integer", width, signed, elastic: false };
  return { ...type, value: wrapped(value, type) };
}

export function unsized(value: bigint, signed: boolean): Integer {
  return { kind: "integer", width: Math.max(32, bitLength(value)), signed, elastic: true, value };
}

/** Its bits as a number from 0 up. */
export const bitsOf = (value: bigint, { width }: IntegerType): bigint =>
  value < 0n ? BigInt.asUintN(width, value) : value;

/** A real must be whole. Tools write numbers in quotes too, but digits after a 0 could be in any base. */
export function toInteger(operand: IpxactOperand): Integer {
  if (operand.kind === "integer") return operand;
  if (operand.kind === "array") throw new ExpressionError("an array is not a number");
  if (operand.kind === "real") {
    if (!Number.isInteger(operand.value)) throw new ExpressionError(`${operand.value} is not a whole number`);
    return unsized(BigInt(operand.value), true);
  }
  if (!/^(?:0|[1-9]\d*|0x[\da-f]+)$/i.test(operand.text))
    throw new ExpressionError(`"${operand.text}" is not a number`);
  return unsized(BigInt(operand.text), true);
}

export const toReal = (operand: IpxactOperand): number =>
  Number(operand.kind === "real" ? operand.value : toInteger(operand).value);

export function real(value: number): IpxactOperand {
  if (!Number.isFinite(value)) throw new ExpressionError("it has no finite value");
  return { kind: "real", value };
}

export const isTrue = (operand: IpxactOperand): boolean => toReal(operand) !== 0;
export const truth = (holds: boolean): Integer => sized(BigInt(holds), 1, false);

/** A half goes away from zero. */
export const rounded = (value: number): bigint => BigInt(Math.sign(value) * Math.round(Math.abs(value)));
