// The limits on a design, at their edges.
import { expect, test } from "vitest";
import { DesignReport } from "../../runtime/model/validation/design-report.js";
import { parseJson5 } from "../../src/design/json5.js";
import { lineFinder } from "../../src/design/lines.js";
import { Report } from "../../src/design/reading-report.js";
import { checkSize } from "../../src/design/size-limits.js";
import { parseXml } from "../../src/design/xml/parse-xml.js";
import { parseWithLibrary } from "../../src/design/yaml/full-yaml.js";
import { read } from "./outline.js";

const MiB = 2 ** 20;
const newReport = () => new Report("f", new DesignReport("f", () => {}));

test.each([
  ["JSON", 8192, " for JSON"],
  ["JSON outside its register maps", 500, " for JSON outside its register maps"],
  ["one register map", 500, " for one register map"],
  ["YAML", 256, " for YAML"],
  ["unusual YAML", 48, " for unusual YAML"],
  ["JSON5", 64, " for JSON5"],
  ["text", 500, ""],
])("%s may have %i MiB", (kind, most, words) => {
  checkSize(most * MiB, kind, "f");
  const error = expect(() => checkSize(most * MiB + 1, kind, "f"));
  error.toThrow(new RegExp(`^f: error: the file is past the limit of ${most} MiB${words}$`));
});

test.each([
  ["spend", "the design is past the limit of 1500000 registers and fields"],
  ["spendEarly", "the design is past the limit of 1500000 registers and fields"],
  ["spendOnListing", 'a template reads the "registerMap" of each instance, which is past the limit of 1500000'],
])("%s adds up to 1,500,000", (way, reason) => {
  const report = newReport();
  report[way]({}, 1_000_000);
  report[way]({}, 500_000);
  expect(() => report[way]({}, 1)).toThrow(reason);
});

test.each([
  ["checkDim", 262_144, "an array of 262145 is past the limit of 262144"],
  ["checkCount", 2 ** 30, "an array of 1073741825 is past the limit of 1073741824"],
  ["checkBits", 65_536, "65537 bits is past the limit of 65536 in a register"],
])("%s allows %i", (check, most, reason) => {
  expect(newReport()[check]({}, BigInt(most))).toBe(most);
  expect(() => newReport()[check]({}, most + 1)).toThrow(reason);
});

test("an array cannot have less than no element", () => {
  expect(newReport().checkDim({}, 0)).toBe(0);
  expect(() => newReport().checkDim({}, -1)).toThrow("an array of -1");
});

test.each([
  ["d.json5", (depth) => `{a: 1, b: ${"{b:".repeat(depth)}1${"}".repeat(depth)}}`],
  ["d.json5", (depth) => `{a: 1, b: ${"[".repeat(depth)}1${"]".repeat(depth)}}`],
  ["d.yaml", (depth) => `a: 1\nb: ${"[".repeat(depth)}1${"]".repeat(depth)}`],
])("%s may nest 190 deep, and not 210", async (name, nested) => {
  expect((await read(nested(190), name)).error ?? "").not.toContain("nesting");
  expect((await read(nested(210), name)).error).toBe("the nesting is past the limit of 200");
});

test("what is side by side is not nested", async () => {
  const lines = Array.from({ length: 300 }, (_, at) => `k${at}:\n  a:\n  - [1]`);
  expect((await read(`components: []\n${lines.join("\n")}`, "d.yaml")).error).toBeUndefined();
  const fields = Array.from({ length: 1100 }, (_, at) => `field { reset = (1 + -1); } f${at}[1];`);
  const rdl = `addrmap top { reg { regwidth = 2048; ${fields.join("\n")} } a; };`;
  expect((await read(rdl, "d.rdl")).lines[0]).toContain("f1099[1099:1099]=0");
});

test("the line of an offset is found in any order, in a text of several pieces", () => {
  const pieces = ["a\nb", "\n\nc", "d\n", "e"];
  const text = pieces.join("");
  const lineOf = lineFinder(pieces);
  const offsets = [0, 1, 2, 4, 4, 8, 3, 5, 9, 1];
  expect(offsets.map(lineOf)).toEqual(offsets.map((offset) => text.slice(0, offset).split("\n").length));
});

test.each([
  ["JSON5", parseJson5],
  ["YAML", parseWithLibrary],
])("the limit on nesting in %s is exact", (_, parse) => {
  const nested = (depth) => () => parse(`${"[".repeat(depth + 1)}${"]".repeat(depth + 1)}`, "f");
  expect(nested(200)).not.toThrow();
  expect(nested(201)).toThrow("the nesting is past the limit of 200");
});

test("XML may be longer than its limit of tags", async () => {
  const text = `<a><b>${" ".repeat(24_000_000)}</b></a>`;
  expect((await parseXml([text], newReport())).children).toHaveLength(1);
});
