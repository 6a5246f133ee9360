// The settings that add a column for a property.
import { expect, test } from "vitest";
import { manualOf, publish } from "../manual.js";
import { folder } from "../support.js";

const PROPERTIES =
  "property owner { type = string; component = all; }; property safe { type = boolean; component = field; };";
const DESIGN = `${PROPERTIES} addrmap top { default hw = r;
  reg { owner = "boot"; field { owner = "fw | *x* <b>"; safe; desc = "Runs it."; } go[1:1] = 0; } ctrl; };`;
const SETTINGS = {
  "t/scribblec.yaml": "field_columns: [{ property: owner, heading: Owner }, safe]\nregister_columns: owner",
};

test("the columns come before the description, and their text stays text", async () => {
  const { text, warnings } = await manualOf(DESIGN, SETTINGS, "d.rdl");
  expect(warnings).toEqual([]);
  expect(text).toContain("Offset | Name | owner | Description\n0x0 | ctrl | boot |");
  expect(text).toContain("Bits | Field Name | Attr. | Rst. | Owner | safe | Description\n0 | Reserved | | | | |\n");
  expect(text).toContain("1 | go | RW | 0x0 | fw | *x* <b> | yes | Runs it.");
});

test.each([
  ["m.adoc", "m.adoc", ["7+<|Register Offset", "|fw &#124; &#42;x&#42; &#60;b&#62;\n|yes\n|Runs it."]],
  ["m.xml", "m.xml", ['<tgroup cols="7">', "<entry>yes</entry>"]],
  ["m.typ", "m.typ", ['"yes","Runs it."']],
  ["site/", "site/chap-top.html", ['<th colspan="7">', "<td>yes</td><td>Runs it.</td>"]],
])("in %s", async (output, file, wanted) => {
  const here = folder({ "d.rdl": DESIGN, ...SETTINGS });
  await publish(here, "d.rdl", output, { directories: [here.at("t")] });
  for (const each of wanted) expect(here.read(file)).toContain(each);
});

test("registers and blocks that differ in a column's property do not share a table", async () => {
  const registers = ["a", "a", "b"]
    .map((owner, at) => `reg { field { owner = "team ${owner}"; } f; } r${at};`)
    .join("");
  const design = `${PROPERTIES} addrmap block { ${registers} };
    addrmap top { block x; block y; y.r0.f->owner = "team c"; };`;
  const without = await manualOf(design, {}, "d.rdl");
  expect(without.text.match(/^Table \d+\. r.*/gm)).toEqual([expect.stringContaining("r[n]")]);
  const { text } = await manualOf(design, { "t/scribblec.yaml": "field_columns: owner" }, "d.rdl");
  expect(text.match(/(?<=team )\w/g).join("")).toBe("aabcab");
});

test("a property that nothing has gets a warning", async () => {
  const { warnings } = await manualOf(DESIGN, { "t/scribblec.yaml": "field_columns: ownr" }, "d.rdl");
  expect(warnings).toEqual([
    expect.stringContaining('names the property "ownr", which no field has; did you mean "owner"?'),
  ]);
});
