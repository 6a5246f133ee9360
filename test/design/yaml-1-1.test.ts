// Plain scalars of YAML 1.1. The values are those of PyYAML 6.0, as Python prints them.
import { expect, test } from "vitest";
import { repr } from "../../runtime/jinja/printing.js";
import { parseYaml } from "../../src/design/yaml/parse-yaml.js";

test.each([
  ["1.5", "1.5"],
  ["1.", "1.0"],
  ["10.2_5", "10.25"],
  ["-1_0.5", "-10.5"],
  ["+.5", "'+.5'"],
  [".5", "0.5"],
  [".5_0", "0.5"],
  ["1.5e+3", "1500.0"],
  ["1.5e3", "'1.5e3'"],
  ["1e+3", "'1e+3'"],
  ["1.5E-2", "0.015"],
  ["1:30.5", "90.5"],
  ["-1:02:03.", "-3723.0"],
  ["1:60.5", "'1:60.5'"],
  ["1.x", "'1.x'"],
  [".", "'.'"],
  ["010", "8"],
  ["0_10", "8"],
  ["08", "'08'"],
  ["0b1_01", "5"],
  ["-0x1_F", "-31"],
  ["1_000", "1000"],
  ["1:30", "90"],
  ["1:60", "'1:60'"],
  ["+12", "12"],
  ["yes", "True"],
  ["No", "False"],
  ["ON", "True"],
  ["off", "False"],
  ["y", "'y'"],
  ["~", "None"],
  ["Null", "None"],
  ["nULL", "'nULL'"],
  [".inf", "inf"],
  ["-.Inf", "-inf"],
  [".NaN", "nan"],
])("%s is %s", async (text, printed) => {
  expect(repr((await parseYaml(`a: ${text}\n`, "f", "1.1")).value.a)).toBe(printed);
});
