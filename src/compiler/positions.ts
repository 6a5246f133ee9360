import { firstPassing } from "../../runtime/halving.js";
import type { Position } from "./compiler-types.js";

/** A function from an offset in the text, whose line ends are `\n`, to its line and column. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return (offset) => {
    const line = firstPassing(starts.length, (at) => starts[at] > offset);
    return { line, column: offset - starts[line - 1] + 1 };
  };
}
