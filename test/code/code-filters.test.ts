import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

const value = async (expression, context = {}) => (await compile({ t: `{{ ${expression} }}` })).render("t", context);

test.each([
  ["(2 ** 70 + 6) | bit_and(2 ** 70 + 3)", "1180591620717411303426"],
  ["0x80000000 | bit_or(1)", "2147483649"],
  ["5 | bit_xor(-1)", "-6"],
  ["5 | bit_not", "-6"],
  ["5 | bit_not(40)", "1099511627770"],
  ["1 | shift_left(64)", "18446744073709551616"],
  ["(2 ** 64) | shift_right(63)", "2"],
  ['"rxFIFOLevel-2" | identifier("snake")', "rx_fifo_level_2"],
  ['"numIRQs" | identifier("snake")', "num_irqs"],
  ['"rxLevel" | identifier("upper")', "RX_LEVEL"],
  ['"RX_LEVEL" | identifier("camel")', "rxLevel"],
  ['"SELF" | identifier("pascal", "rust")', "Self_"],
  ['"pri[2].a b" | identifier', "pri_2_a_b"],
  ['"3d" | identifier', "_3d"],
  ['"class" | identifier', "class_"],
  ['"__LINE__" | identifier', "X__LINE__"],
  ['"wire" | identifier(language="systemverilog")', "wire_"],
  ['"a */ b /*/ c ??/\n d" | comment', "/* a * / b / * / c ? ?/ d */"],
  ['"a\r\nb\u202e" | comment("python")', "# a b"],
  ['" " | comment', ""],
  ["48 | literal", "0x30u"],
  ["(2 ** 32) | literal", "0x100000000ull"],
  ["1 | literal(bits=64)", "0x1ull"],
  ['5 | literal("systemverilog", 3)', "3'h5"],
])("%s is %s", async (expression, expected) => expect(await value(expression)).toBe(expected));

test.each([
  ["1.5 | bit_and(1)", "whole number"],
  ["1 | shift_left(-1)", "a count of bits"],
  ["(2 ** 64) | literal", "C has no number of 65 bits"],
  ["-1 | literal", "no sign"],
  ['"a" | comment("go")', "the language must be one of"],
])("%s is an error", (expression, words) => expect(value(expression)).rejects.toThrow(words));

test("a user's own filter or variable keeps its name", async () => {
  const templates = await compile({ t: "{{ File | comment }}" }, { filters: { comment: (text) => `; ${text}` } });
  expect(templates.render("t", { File: "a" })).toBe("; a");
});
