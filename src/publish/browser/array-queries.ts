// The element of an array that a name or an address means. The index has only the array.
import { type Dimensions, wordsOfPattern } from "../site/index-format.js";

/** Each index, where it is known. */
export type ElementIndices = readonly (number | undefined)[];

/** The indices that a query's words give; nothing if one is not the array's. */
export function indicesByName(
  pattern: string,
  dimensions: Dimensions,
  words: readonly string[],
): ElementIndices | undefined {
  const unused = [...words];
  const indices = wordsOfPattern(pattern).flatMap((own) => {
    const parts = own.split("%s");
    const shape = new RegExp(`^${parts.join("(\\d+)")}$`);
    const at = unused.findIndex((word) => shape.test(word));
    if (at < 0) return parts.slice(1).map(() => undefined);
    const [word] = unused.splice(at, 1);
    return shape.exec(word)?.slice(1).map(Number) ?? [];
  });
  const isInside = (index: number | undefined, at: number): boolean => {
    if (index === undefined) return true;
    const [first, count] = dimensions[at];
    return index >= first && index < first + count;
  };
  return indices.every(isInside) ? indices : undefined;
}

/** The indices of the element that has an address, which counts from the first element's; nothing if none has. */
export function indicesByAddress(address: bigint, units: number, dimensions: Dimensions): number[] | undefined {
  if (!dimensions.length) return address >= 0n && address < BigInt(units) ? [] : undefined;
  const [[first, count, text], ...inner] = dimensions;
  const stride = BigInt(text);
  const innerReach = inner.reduce((reach, [, size, step]) => reach + BigInt(size - 1) * BigInt(step), BigInt(units));
  const highest = stride ? address / stride : 0n;
  for (let at = highest < count ? highest : BigInt(count - 1); at >= 0n && address - at * stride < innerReach; at--) {
    const rest = indicesByAddress(address - at * stride, units, inner);
    if (rest) return [first + Number(at), ...rest];
  }
  return undefined;
}

export function offsetOf(dimensions: Dimensions, indices: ElementIndices): bigint {
  return dimensions.reduce(
    (sum, [first, , stride], at) => sum + BigInt((indices[at] ?? first) - first) * BigInt(stride),
    0n,
  );
}

export function nameOf(pattern: string, indices: ElementIndices): string {
  return indices.reduce((name: string, index) => name.replace("%s", `${index}`), pattern);
}
