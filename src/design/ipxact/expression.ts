// The integer part of SystemVerilog's expressions, with IP-XACT 2009's ways to write a number.

/** An expression that cannot be worked out. */
export class ExpressionError extends Error {}

const MAX_BITS = 65_536n;
const MAX_TOKENS = 1000;
const TOKEN =
  /(?:\d+\s*)?'s?[bodh]\s*[\da-f_]+|'[01]|[#$]?\w+(?:\.\d+)?|"[^"]*"|\*\*|<<<?|>>>?|[=!]==?|[<>]=|&&|\|\||\S/gi;
const BASES: Readonly<Record<string, string>> = { b: "0b", o: "0o", d: "", h: "0x" };

function bounded(bits: bigint): bigint {
  if (bits < 0n || bits > MAX_BITS) throw new ExpressionError(`a value is past the limit of ${MAX_BITS} bits`);
  return bits;
}

function divisor(value: bigint): bigint {
  if (!value) throw new ExpressionError("it divides by zero");
  return value;
}

const sizeOf = (value: bigint): bigint => BigInt(value.toString(16).length * 4);
const power = (a: bigint, b: bigint): bigint => (bounded((sizeOf(a) * b) / 4n) >= 0n ? a ** b : 0n);

type Operator = (a: bigint, b: bigint) => bigint | boolean;
/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => Boolean(a || b) },
  { "&&": (a, b) => Boolean(a && b) },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b, "===": (a, b) => a === b, "!==": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  {
    "<<": (a, b) => a << bounded(b),
    ">>": (a, b) => a >> bounded(b),
    "<<<": (a, b) => a << bounded(b),
    ">>>": (a, b) => a >> bounded(b),
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / divisor(b), "%": (a, b) => a % divisor(b) },
  { "**": power },
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) => Object.entries(operators).map(([mark, apply]) => [mark, { level, apply }])),
);
const FUNCTIONS = new Map<string, (a: bigint, b: bigint) => bigint>([
  ["clog2", (a) => (a > 1n ? BigInt((a - 1n).toString(2).length) : 0n)],
  ["pow", power],
  ["max", (a, b) => (a - b > 0n ? a : b)],
  ["min", (a, b) => (a - b < 0n ? a : b)],
]);

function literal(token: string): bigint | undefined {
  const text = token.replace(/[_\s]/g, "").toLowerCase();
  const [, base, digits] = /^\d*'s?([bodh])(.+)$/.exec(text) ?? [];
  const [, plain, scale] = /^((?:0x|#)[\da-f]+|0b[01]+|\d+)(?:\.0+)?([kmgt]?)$/.exec(text) ?? [];
  try {
    if (base) return BigInt(BASES[base] + digits);
    if (plain && token[0] !== "_")
      return BigInt(plain.replace("#", "0x")) << BigInt(scale ? 10 * " kmgt".indexOf(scale) : 0);
  } catch {
    return undefined;
  }
  // `'1` sets every bit, however many there are.
  return new Map([
    ["true", 1n],
    ["false", 0n],
    ["'0", 0n],
    ["'1", -1n],
  ]).get(text);
}

/** `lookUp` gives a parameter's value, or throws. */
export function evaluate(text: string, lookUp: (name: string) => bigint): bigint {
  const tokens = (text.match(TOKEN) ?? []).reverse();
  if (tokens.length > MAX_TOKENS || text.length > 20_000) throw new ExpressionError("it is too long");
  const take = (mark: string): boolean => tokens.at(-1) === mark && tokens.pop() !== undefined;
  const need = (mark: string): void => {
    if (!take(mark)) throw new ExpressionError(`"${mark}" is missing`);
  };
  const closed = (value: bigint, mark: string): bigint => {
    need(mark);
    return value;
  };
  /** Sized literals side by side, or repeated, up to the closing brace. */
  const bits = (): string => {
    let joined = "";
    do {
      const width = Number(/^(\d+)\s*'/.exec(tokens.at(-1) ?? "")?.[1]);
      const value = take("{") ? bits() : conditional();
      if (typeof value === "string") joined += value;
      else if (take("{"))
        joined += ((part) => part.repeat(Number(bounded(value * BigInt(part.length))) / part.length))(bits());
      else if (width)
        joined += BigInt.asUintN(Number(bounded(BigInt(width))), value)
          .toString(2)
          .padStart(width, "0");
      else throw new ExpressionError("a part of a concatenation has no width");
    } while (take(","));
    need("}");
    return joined;
  };
  const operand = (): bigint => {
    const token = tokens.pop() ?? "";
    if (token === "(") return closed(conditional(), ")");
    if (token === "{") return BigInt(`0b0${bits()}`);
    if (token === "-" || token === "+") return token === "-" ? -operand() : operand();
    if (token === "~" || token === "!") return token === "~" ? ~operand() : BigInt(!operand());
    if (token[0] === '"') return literal(token.slice(1, -1)) ?? BigInt(`0x0${Buffer.from(token).toString("hex")}`);
    const apply = FUNCTIONS.get(token.replace("$", ""));
    if (apply && take("(")) return closed(apply(conditional(), take(",") ? conditional() : 0n), ")");
    const value = literal(token) ?? (/^[A-Za-z_]/.test(token) ? lookUp(token) : undefined);
    if (value === undefined) throw new ExpressionError(token ? `"${token}" is not a whole number` : "it ends too soon");
    return value;
  };
  const binary = (loosest: number): bigint => {
    let value = operand();
    for (
      let next = BINARY.get(tokens.at(-1) ?? "");
      next && next.level >= loosest;
      next = BINARY.get(tokens.at(-1) ?? "")
    ) {
      tokens.pop();
      value = BigInt(next.apply(value, binary(next.level + 1)));
      bounded(sizeOf(value));
    }
    return value;
  };
  const conditional = (): bigint => {
    const test = binary(0);
    if (!take("?")) return test;
    const [yes, no] = [closed(conditional(), ":"), conditional()];
    return test ? yes : no;
  };
  const value = conditional();
  if (tokens.length) throw new ExpressionError(`"${tokens.at(-1)}" is not expected`);
  return value;
}
