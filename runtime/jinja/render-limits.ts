import { Fault } from "./fault.js";

/** Macros, includes and sections that may be running inside one another. */
export const MAX_CALL_DEPTH = 400;
/** Items in one `range`. */
export const MAX_RANGE = 1_000_000;
/** Characters or items that one repetition or padding may produce. */
const MAX_REPEAT = 50_000_000;
/** Bits in the result of `**`. */
export const MAX_POWER_BITS = 1_000_000;

/** Refuses a repetition or padding before its memory is spent. */
export function checkRepeat(size: number): void {
  if (size > MAX_REPEAT) throw new Fault(`the result would be ${size} long; the limit on repetition is ${MAX_REPEAT}`);
}
