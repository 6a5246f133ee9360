// As much of Python's `bytes` as it takes to look at an integer or a text byte by byte.
import { truthy } from "../comparisons.js";
import { Fault } from "../fault.js";
import { LENGTH } from "../iteration.js";
import { REPR, repr } from "../printing.js";
import { checkRepeat } from "../render-limits.js";
import { type Text, textOf } from "../strings.js";
import { type Int, toIndex } from "../values.js";

function checkUtf8(encoding: unknown, text: string): void {
  const name = textOf(encoding).toLowerCase();
  if (/^utf-?8$/.test(name) || (name === "ascii" && /^\p{ASCII}*$/u.test(text))) return;
  throw new Fault(`the text cannot be encoded as ${name}; the encodings are utf-8 and ascii`);
}

export class Bytes implements Iterable<number> {
  constructor(readonly $values: readonly number[]) {}

  [Symbol.iterator](): Iterator<number> {
    return this.$values.values();
  }

  get [LENGTH](): number {
    return this.$values.length;
  }

  [REPR](): string {
    const text = repr(this.$values.map((byte) => String.fromCharCode(byte)).join(""));
    const escaped = text.replace(/\P{ASCII}/gu, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
    return `b${escaped}`;
  }

  /** @method */
  hex(sep: unknown = ""): string {
    return this.$values.map((byte) => byte.toString(16).padStart(2, "0")).join(textOf(sep));
  }

  /** @method */
  decode(encoding: unknown = "utf-8"): string {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(this.$values));
    checkUtf8(encoding, text);
    return text;
  }
}

/** @method str.encode */
export function encode(self: Text, encoding: unknown = "utf-8"): Bytes {
  checkUtf8(encoding, `${self}`);
  return new Bytes([...new TextEncoder().encode(`${self}`)]);
}

function fitsInBits(value: bigint, bits: number, signed: boolean): boolean {
  const wrapped = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  return wrapped === value;
}

/** @method int.to_bytes */
export function toBytes(
  self: Int | boolean,
  length: unknown = 1,
  byteorder: unknown = "big",
  signed: unknown = false,
): Bytes {
  const value = BigInt(self);
  const count = toIndex(length);
  const order = textOf(byteorder);
  checkRepeat(count);
  if (order !== "big" && order !== "little") throw new Fault('the byte order is "big" or "little"');
  if (count < 0 || !fitsInBits(value, 8 * count, truthy(signed)))
    throw new Fault(`${value} does not fit in ${count} bytes`);
  const bytes = Array.from({ length: count }, (_, at) => Number((value >> BigInt(8 * at)) & 255n));
  return new Bytes(order === "big" ? bytes.reverse() : bytes);
}
