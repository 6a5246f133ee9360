// The values are those of IEEE 1800's rules, but that an unsized number never overflows.
import { expect, test } from "vitest";
import { evaluate } from "../../src/design/ipxact/expression.js";
import { ExpressionError, sized, toInteger, unsized } from "../../src/design/ipxact/operands.js";
import { OPERATORS } from "./operators.js";

const PARAMETERS = {
  W: unsized(16n, true),
  ZERO: unsized(0n, true),
  BYTE: sized(0xa5n, 8, false),
  UP: { ...sized(0b1000n, 4, false), bounds: { left: 0n, right: 3n } },
  MODE: { kind: "text", text: "fast" },
  LIST: { kind: "array", items: [4n, 8n, 12n].map((each) => unsized(each, true)), bounds: { left: 2n, right: 0n } },
};

function valueIn(width, text) {
  const lookUp = (name) => {
    if (!PARAMETERS[name]) throw new ExpressionError("no such parameter");
    return PARAMETERS[name];
  };
  return toInteger(evaluate(text, lookUp, width)).value;
}

test.each([
  ...OPERATORS,
  ["4'b0110 <<< 2", 0b1000n],
  ["(3 === 3) + 2 * (3 === 4) + 4 * (3 !== 3) + 8 * (3 !== 4)", 9n],
  ["(1.5 + 2.5) * (4.5 - 1.5) + 4.0 ** 0.5", 14n],
  ["1 + 2 * 3 ** 2", 19n],
  ["(1 << 64) - 1", 2n ** 64n - 1n],
  ["W > 8 ? 'hF_F : 0", 255n],
  ["{{2{2'b10}}, 1'b1}", 21n],
  ["{BYTE, 4'h1}", 0xa51n],
  ["$pow(2, W) / 4K", 16n],
  ["-7 / 2", -3n],
  ["-7 % 2", -1n],
  ["2 ** -1", 0n],
  ["4'hF + 4'h1", 0n],
  ["4'hF + 1", 16n],
  ["4'hFF", 15n],
  ["4'sb1111 + 4'sb0000", -1n],
  ["4'sb1000 >>> 1", -4n],
  ["4'b1000 >>> 1", 4n],
  ["-1 >> 28", 15n],
  ["-1 < 'h1", 0n],
  ["-1 < 1", 1n],
  ["&4'hF + ~|4'h0", 0n],
  ["^BYTE", 0n],
  ["4'b1100 ~^ 4'b1010", 0b1001n],
  ["BYTE[7:4]", 0xan],
  ["BYTE[0]", 1n],
  ["BYTE[2 +: 4]", 9n],
  ["UP[0]", 1n],
  ["LIST[0] + LIST[2]", 16n],
  ["'{3{5}}[2]", 5n],
  ["10.0 / 4 * 2", 5n],
  ["1 / 2 * 4.0", 0n],
  ["1.5e1", 15n],
  ["$ceil(W / 3.0) + $floor(0.5) + $rtoi(-1.9)", 5n],
  ["$clog2(W + 1) + $clog2(1)", 5n],
  ["$max(3, W)", 16n],
  ["ZERO == 0 ? 8 : 32 / ZERO", 8n],
  ["ZERO && 1 / ZERO", 0n],
  ["!ZERO || missing", 1n],
  ['MODE == "fast" ? 1 : 2', 1n],
])("%s", (text, value) => expect(valueIn(0, text)).toBe(value));

test.each([
  ["~4'h1", 0xfen],
  ["4'hF + 4'h1", 16n],
  ["{4'hF + 4'h1}", 0n],
  ["'1", 255n],
  ["(4'hF << 2) >> 2", 15n],
])("%s, assigned to 8 bits", (text, value) => expect(valueIn(8, text)).toBe(value));

test.each([
  ["5 / 2.0", "2.5 is not a whole number"],
  ["1 / ZERO", "divides by zero"],
  ["4'b1x0z", "neither 0 nor 1"],
  ["{1, 2'b1}", "has no width"],
  ["LIST[3]", "outside [2:0]"],
  ["BYTE[8]", "outside [7:0]"],
  ["MODE + 1", '"fast" is not a number'],
  ['"0101"', "is not a number"],
  ["$random(1)", 'the function "$random" is not supported'],
  ["1 2", "not expected"],
  ["(".repeat(500), "nested past"],
])("%s is not guessed", (text, reason) => expect(() => valueIn(0, text)).toThrow(reason));
