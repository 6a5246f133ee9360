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
  ["5 | shift_left(0)", "5"],
  ["0xFFFFFFFF | literal", "0xFFFFFFFFu"],
  ['255 | literal("systemverilog", 4) ~ 16 | literal("systemverilog", 5)', "8'hFF5'h10"],
  ['255 | literal("rust") ~ 255 | literal("python")', "0xFF0xFF"],
  ['"a" | comment("rust") ~ "b" | comment("systemverilog")', "// a/* b */"],
  ['"a?? b		c\\\\" | comment', "/* a? ? b c\\ */"],
  ['"_rx__level[12]_" | identifier("pascal")', "RxLevel12"],
  ['["None", "lambda", "fn", "int"] | map("identifier", language="python") | join(" ")', "None_ lambda_ fn int"],
  [
    '["_A", "uint8_t", "size_t", "INT_LEAST16_MAX", "UINT32_C", "INT_FAST16_MIN"] | map("identifier") | join(" ")',
    "X_A uint8_t_ size_t_ INT_LEAST16_MAX_ UINT32_C_ INT_FAST16_MIN_",
  ],
  [
    '["_a", "a_B", "int_type", "MY_SIZE_MAX", "SIZE_MAXIMUM"] | map("identifier") | join(" ")',
    "_a a_B int_type MY_SIZE_MAX SIZE_MAXIMUM",
  ],
  ['["uint32_t", "int_fast8_t", "intptr_t"] | map("identifier") | join(" ")', "uint32_t_ int_fast8_t_ intptr_t_"],
  ['"tx fifo" | identifier("upper")', "TX_FIFO"],
  ["5 | bit_not(4)", "10"],
  ["(2 ** 32) | literal", "0x100000000ull"],
  ["1 | literal(bits=64)", "0x1ull"],
  ['5 | literal("systemverilog", 3)', "3'h5"],
])("%s is %s", async (expression, expected) => expect(await value(expression)).toBe(expected));

test.each([
  ["1.5 | bit_and(1)", "whole number"],
  ["1 | shift_left(-1)", "a count of bits"],
  ["(2 ** 64) | literal", "C has no number of 65 bits"],
  ["-1 | literal", "no sign"],
  ['"a" | comment("go")', 'the language must be one of c, rust, python, systemverilog, not "go"'],
  ['"a" | identifier("kebab")', 'the style must be one of given, snake, upper, camel, pascal, not "kebab"'],
  ["1 | shift_left(2 ** 20 + 1)", "a count of bits must be from 0 to 1048576, not 1048577"],
])("%s is an error", (expression, words) => expect(value(expression)).rejects.toThrow(words));

test("a user's own filter or variable keeps its name", async () => {
  const templates = await compile({ t: "{{ File | comment }}" }, { filters: { comment: (text) => `; ${text}` } });
  expect(templates.render("t", { File: "a" })).toBe("; a");
});
