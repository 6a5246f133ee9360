// A float's exact decimal digits, rounded half to even as Python does. JavaScript's `toFixed` rounds ties up.

import { checkRepeat } from "../render-limits.js";
import { filler } from "./digits.js";

/** No double has more decimal places than this. */
const EXACT_PLACES = 1100;

/** `top / bottom`, both positive, rounded half to even. */
export function roundedQuotient(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const twiceRest = (top % bottom) * 2n;
  const isOdd = (quotient & 1n) === 1n;
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && isOdd);
  return roundsUp ? quotient + 1n : quotient;
}

/** A finite size times `10 ** places`, as the nearest integer. */
export function scaled(size: number, places: number): bigint {
  let whole = size;
  let bits = 0n;
  while (!Number.isInteger(whole)) {
    whole *= 2;
    bits++;
  }
  const power = 10n ** BigInt(Math.abs(places));
  const top = BigInt(whole);
  const bottom = 1n << bits;
  return places < 0 ? roundedQuotient(top, bottom * power) : roundedQuotient(top * power, bottom);
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** Up to here a double holds every half, so a product that is not one has been rounded to the right side of it. */
const LARGEST_SCALED = 2 ** 50;

/** `scaled` without `BigInt`, for the sizes that doubles can do it for. */
function scaledQuickly(size: number, places: number): number | undefined {
  const product = size * POWERS_OF_TEN[places];
  if (!(product < LARGEST_SCALED)) return undefined;
  const whole = Math.floor(product);
  const rest = product - whole;
  if (rest !== 0.5) return rest < 0.5 ? whole : whole + 1;
  const isTie = Number.isInteger(size * 2 ** (places + 1));
  const roundsUp = isTie ? whole % 2 === 1 : Number(size.toFixed(places)) > size;
  return roundsUp ? whole + 1 : whole;
}

/** A size rounded to so many places, as the nearest double. */
export function roundedSize(size: number, places: number): number {
  const quick = scaledQuickly(size, places);
  return quick === undefined ? Number(`${scaled(size, places)}e${-places}`) : quick / POWERS_OF_TEN[places];
}

/** `%.Nf` of a finite size. */
export function fixed(size: number, places: number): string {
  const quick = scaledQuickly(size, places);
  if (quick === undefined) return fixedExactly(size, places);
  if (!places) return `${quick}`;
  const unit = POWERS_OF_TEN[places];
  const whole = Math.floor(quick / unit);
  const fraction = `${quick - whole * unit}`;
  return `${whole}.${filler("0", places - fraction.length)}${fraction}`;
}

export function fixedExactly(size: number, places: number): string {
  checkRepeat(places);
  const exact = Math.min(places, EXACT_PLACES);
  const digits = `${scaled(size, exact)}`.padStart(exact + 1, "0");
  if (!places) return digits;
  const fraction = digits.slice(-exact).padEnd(places, "0");
  return `${digits.slice(0, -exact)}.${fraction}`;
}

/** The first `count` significant digits of a finite size, and the power of ten of the first. */
function significant(size: number, count: number): [digits: string, exponent: number] {
  checkRepeat(count);
  const exact = Math.min(count, EXACT_PLACES);
  let exponent = size ? Number(size.toExponential(40).split("e")[1]) : 0;
  const digits = `${scaled(size, exact - 1 - exponent)}`;
  if (digits.length > exact) exponent++;
  return [digits.slice(0, exact).padEnd(count, "0"), exponent];
}

function exponentText(exponent: number): string {
  const sign = exponent < 0 ? "-" : "+";
  const digits = `${Math.abs(exponent)}`.padStart(2, "0");
  return `e${sign}${digits}`;
}

/** `%.Ne` of a finite size. */
export function scientific(size: number, places: number, keepPoint: boolean): string {
  const [digits, exponent] = significant(size, places + 1);
  const point = places || keepPoint ? "." : "";
  return `${digits[0]}${point}${digits.slice(1)}${exponentText(exponent)}`;
}

/** `%.Ng` of a finite size. `asFloat` is the form with no type letter, which always shows that it is a float. */
export function general(size: number, precision: number, keepZeros: boolean, asFloat = false): string {
  const count = precision || 1;
  const [digits, exponent] = significant(size, count);
  const plain = exponent >= -4 && exponent < count - (asFloat ? 1 : 0);
  let body = plain ? fixed(size, count - 1 - exponent) : `${digits[0]}.${digits.slice(1)}`;
  if (!body.includes(".")) body += ".";
  if (!keepZeros) body = body.replace(/\.?0*$/, "");
  if (!plain) return body + exponentText(exponent);
  return asFloat && !body.includes(".") ? `${body}.0` : body;
}
