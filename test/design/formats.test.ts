// Which reader a file gets, and what that means for its limit and for the other files.
import { expect, test } from "vitest";
import { parseDesign } from "../../src/design/read-design.js";
import { read, readFiles } from "./outline.js";

const MiB = 2 ** 20;
const SVD =
  "<device><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress></peripheral></peripherals></device>";
const RDL = "addrmap top { reg { field {} f; } r; };";

/** Stands for a huge file that starts so. */
function errorFor(start) {
  const reader = { pieces: (_, check) => check(9000 * MiB, Buffer.from(start)) };
  return parseDesign({ path: "f", reader, report: { file: "f" }, options: {} }).catch((error) => error.reason);
}

test.each([
  ['{"a"', "8192 MiB for JSON"],
  ["\ufeff \r\n\t[1", "8192 MiB for JSON"],
  ["name: x", "256 MiB for YAML"],
  ["\ufeff# x", "256 MiB for YAML"],
  ["%YAML", "256 MiB for YAML"],
  ["- a: [1]", "256 MiB for YAML"],
  ["<device>", "500 MiB"],
  ["{\0a\0", "500 MiB"],
  ["n\0a\0", "500 MiB"],
])("a file that starts with %j may have %s", async (start, limit) => {
  expect(await errorFor(start)).toBe(`the file is past the limit of ${limit}`);
});

test.each([
  ["UTF-8", Buffer.from(`\ufeff\n ${SVD}`)],
  ["UTF-16", Buffer.from(`\ufeff\n ${SVD}`, "utf16le")],
])("XML in %s may start with white space", async (_, bytes) => {
  expect((await read(bytes)).devices[0].name).toBe("P");
});

test.each([
  ["d.yaml", "{name: 'a\\tb'}", "a\\tb"],
  ["d.json5", "{name: 'a\\tb'}", "a\tb"],
  ["d.yaml.json5", "{name: 'a\\tb'}", "a\tb"],
  ["d.yaml", "// x\n{name: 'a\\tb'}", "a\tb"],
  ["d.json5", `${" ".repeat(300)}{name: 'a\\tb'}`, "a\tb"],
])("%s with %j", async (name, text, expected) => {
  expect((await read(text, name)).design.name).toBe(expected);
});

test("a memory map of Rocket Chip's can be read alone", async () => {
  const mapping = [{ base: [256], size: [256], names: ["rom@100"] }];
  expect((await read(JSON.stringify({ mapping }))).ranges).toEqual(["rom 100-1ff"]);
});

test("only the end of a name says that a file is SystemRDL", async () => {
  expect((await read(SVD, "a.rdl.svd")).devices[0].name).toBe("P");
});

test("SystemRDL's files are read as one, even with another format between them", async () => {
  const files = { "a.rdl": "reg word { field {} f; };", "p.svd": SVD, "b.rdl": "addrmap top { word r @ 256; };" };
  const { devices } = await readFiles(files, { given: Object.keys(files) });
  expect(devices.map(({ name }) => name)).toEqual(["top", "P"]);
});

test("a folder of --libraries that does not exist is named", async () => {
  const { place, error } = await read(RDL, "d.rdl", { libraries: ["none"] });
  expect([place, error]).toEqual(["none", "this folder of --libraries does not exist"]);
});
