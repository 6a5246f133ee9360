// SystemRDL's operators, on unsigned numbers of some width. The caller cuts each result to that width.

type Infix = (left: bigint, right: bigint, width: number) => bigint | boolean;

function power(base: bigint, exponent: bigint, width: number): bigint {
  let result = 1n;
  let square = base;
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = BigInt.asUintN(width, result * square);
    square = BigInt.asUintN(width, square * square);
  }
  return result;
}

const table = <T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string, T> => new Map(Object.entries(entries));

/** Both sides are worked out at the width of the whole. */
export const ARITHMETIC: ReadonlyMap<string, Infix> = table<Infix>({
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "~^": (a, b) => ~(a ^ b),
  "^~": (a, b) => ~(a ^ b),
});

/** The right side has its own width. */
export const SHIFTS: ReadonlyMap<string, Infix> = table<Infix>({
  "<<": (a, b, width) => (b >= width ? 0n : a << b),
  ">>": (a, b) => a >> b,
  "**": power,
});

export const COMPARISONS: ReadonlyMap<string, Infix> = table<Infix>({
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
});

export const SIGNS: ReadonlyMap<string, (value: bigint) => bigint> = table<(value: bigint) => bigint>({
  "+": (value) => value,
  "-": (value) => -value,
  "~": (value) => ~value,
});

/** `&`, `|` or `^` over all the bits, with or without `~`. */
export function reduced(operator: string, value: bigint, width: number): boolean {
  const ones = value.toString(2).replaceAll("0", "").length;
  const results: Readonly<Record<string, boolean>> = { "&": ones === width, "|": ones > 0, "^": ones % 2 === 1 };
  const holds = results[operator.replace("~", "")];
  return operator.includes("~") ? !holds : holds;
}
