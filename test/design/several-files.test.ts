// A design in several files, with PeakRDL's flags and lists.
import { expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { publish } from "../manual.js";
import { folder } from "../support.js";

const FILES = {
  "types.rdl": "default sw = r;\n`define LOCAL\nreg status_t { field {} busy; }; // the last line",
  "inc/width.rdl": "reg wide_t #(longint W = 1) { field {} data[W]; };",
  "top.rdl": `\`include "width.rdl"
addrmap top #(longint W = 2) {
  status_t status;
  reg { field {} start; } ctrl;
  wide_t #(.W(W)) wide;
\`ifdef LOCAL
  reg { field {} f; } leaked;
\`endif
\`ifdef EXTRA
  reg { field {} f; } extra @ \`AT;
\`endif
};
addrmap other { status_t only; };`,
};
const FLAGS = ["-I", "inc", "-DEXTRA", "-D", "AT=0x40", "-PW=5", "-t", "top"];
const cells = (text) => text.replaceAll(" V\n", "\n").replaceAll("\n|", " | ");

function expectWhole(text) {
  expect(cells(text)).toMatch(/busy \| RO.*start \| RW.*\[4:0\] \| data \| RW.*Register Offset 0x40/s);
  expect(text).not.toContain("leaked");
}

test.each([
  [["--design-file", "types.rdl", "top.rdl", ...FLAGS]],
  [["--design-file", "types.rdl", ...FLAGS, "--design-file", "top.rdl"]],
  [["--design-file", "lists/all.f"]],
  [["--design-file", "lists/part.f", "top.rdl", "-D", "AT=0x40", "-P", "W=5", "--top=top"]],
  [["--config", "config.yaml"]],
])("definitions carry on to the next file, and defaults and macros do not: %j", async (words) => {
  const here = folder({
    ...FILES,
    "lists/all.f": "# A comment\n-f part.f // another\n/* and\nmore */ top.rdl +define+AT=0x40 -P W=5\n--top 'top'",
    "lists/part.f": "+incdir+../inc\n../types.rdl +define+EXTRA+AT=0x80",
    "config.yaml": `design_file: [types.rdl, top.rdl]
scribblec: { libraries: inc, top: top, parameters: { W: 5 }, defines: { EXTRA: , AT: "0x40" } }`,
  });
  const { stdout, stderr } = await here.run("render", "--strict", ...words);
  expect(stderr).toBe("");
  expectWhole(stdout);
});

test("the library, and every command, takes them", async () => {
  const here = folder({ ...FILES, "t/Top.jinja2": "x", "a.f": "types.rdl top.rdl -I inc -t top", "b.f": "a.f -P W=3" });
  const options = { libraries: [here.at("inc")], top: "top", parameters: { W: 5 }, defines: { EXTRA: "", AT: 64 } };
  const designFile = [here.at("types.rdl"), here.at("top.rdl")];
  await publish(here, "", "m.adoc", { ...options, designFile });
  expectWhole(here.read("m.adoc"));
  expect((await readDesign(designFile, () => {}, options)).name).toBe("top");
  expect((await here.run("inspect", "types.rdl", "top.rdl", "name", ...FLAGS)).stdout).toBe("'top'\n");
  expect((await here.run("check", "--design-file", "types.rdl", "top.rdl", "t", ...FLAGS)).status).toBe(0);
  expect((await here.run("diff", "a.f", "b.f")).stdout).toContain("field top.wide.data is resized");
  expect((await here.run("render", "--design-file", "b.f", "--previous", "a.f")).stdout).toContain("top.wide.data");
});

test.each([
  ["types.rdl\nnone.rdl", 'x.f:2:1: error: there is no file "none.rdl"'],
  ["types.rdl -o out", "x.f:1:11: error: a list of files may have"],
  ["x.f", "x.f:1:1: error: this list names itself"],
  ["$NO_SUCH_VARIABLE/a.rdl", "x.f:1:1: error: the environment has no variable NO_SUCH_VARIABLE"],
  ["-P W types.rdl", 'x.f:1:1: error: -P needs NAME=VALUE, not "W"'],
  ["-D X", "x.f: error: this list names no design file"],
  ["open.rdl types.rdl", "open.rdl:1:"],
  ["perl.rdl", "`peakrdl preprocess`"],
])("a mistake in a list names its place: %s", async (list, message) => {
  const here = folder({ ...FILES, "x.f": list, "open.rdl": "addrmap a {", "perl.rdl": "<% 1 %>" });
  const { status, stderr } = await here.run("render", "--design-file", "x.f");
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("files of other formats are blocks of one chip, and one without an address stays off its map", async () => {
  const svd = (name, base) =>
    `<device><name>${name}CHIP</name><size>32</size><peripherals><peripheral><name>${name}</name><baseAddress>${base}</baseAddress>
     <registers><register><name>R${name}</name><addressOffset>0</addressOffset></register></registers></peripheral></peripherals></device>`;
  const alone = `<component><name>lone</name><memoryMaps><memoryMap><name>m</name><addressBlock><name>b</name>
    <baseAddress>0</baseAddress><range>8</range><width>32</width></addressBlock></memoryMap></memoryMaps></component>`;
  const here = folder({
    "a.svd": svd("A", 0x1000),
    "b.svd": svd("B", 0x2000),
    "c.xml": alone,
    "d.svd": svd("D", 0x1000),
  });
  const { stdout, stderr } = await here.run("render", "--design-file", "c.xml", "a.svd", "b.svd");
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^= ACHIP.*address 0x0000_1000.*address 0x0000_2000/s);
  expect(stdout).toContain("Map lone");
  expect((await here.run("render", "--design-file", "a.svd", "d.svd")).stderr).toMatch(
    /^d.svd:1: warning: .*overlaps A/,
  );
});
