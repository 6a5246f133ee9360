/** The first place from 0 that passes a test, which all later places must pass too; `length` if none does. */
export function firstPassing(length: number, passes: (place: number) => boolean): number {
  let first = 0;
  let end = length;
  while (first < end) {
    const middle = (first + end) >> 1;
    if (passes(middle)) end = middle;
    else first = middle + 1;
  }
  return first;
}
