// Each operator that SystemRDL and SystemVerilog share, with its result by IEEE 1800's tables.

const comparisons = (operator, ...results) =>
  ["2", "3", "4"].map((left, at) => [`${left} ${operator} 3`, BigInt(results[at])]);
const connective = (operator, ...results) =>
  ["0 # 0", "0 # 5", "5 # 0", "5 # 6"].map((form, at) => [form.replace("#", operator), BigInt(results[at])]);
const reduction = (operator, ...results) =>
  ["000", "010", "110", "111"].map((bits, at) => [`${operator}3'b${bits}`, BigInt(results[at])]);

export const OPERATORS = [
  ["13 + 5", 18n],
  ["13 - 5", 8n],
  ["13 * 5", 65n],
  ["13 / 5", 2n],
  ["13 % 5", 3n],
  ["3 ** 5", 243n],
  ["+13", 13n],
  ["4'b1100 & 4'b1010", 0b1000n],
  ["4'b1100 | 4'b1010", 0b1110n],
  ["4'b1100 ^ 4'b1010", 0b0110n],
  ["4'b1100 ~^ 4'b1010", 0b1001n],
  ["4'b1100 ^~ 4'b1010", 0b1001n],
  ["4'b0110 << 2", 0b1000n],
  ["4'b0111 << 3", 0b1000n],
  ["4'b0111 << 4", 0n],
  ["4'b1100 >> 2", 0b0011n],
  ...comparisons("<", 1, 0, 0),
  ...comparisons("<=", 1, 1, 0),
  ...comparisons("==", 0, 1, 0),
  ...comparisons("!=", 1, 0, 1),
  ...comparisons(">=", 0, 1, 1),
  ...comparisons(">", 0, 0, 1),
  ...connective("&&", 0, 0, 0, 1),
  ...connective("||", 0, 1, 1, 1),
  ...reduction("!", 1, 0, 0, 0),
  ...reduction("&", 0, 0, 0, 1),
  ...reduction("~&", 1, 1, 1, 0),
  ...reduction("|", 0, 1, 1, 1),
  ...reduction("~|", 1, 0, 0, 0),
  ...reduction("^", 0, 1, 0, 1),
  ...reduction("~^", 1, 0, 1, 0),
  ...reduction("^~", 1, 0, 1, 0),
];
