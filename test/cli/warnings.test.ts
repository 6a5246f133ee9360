import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { WARNING_KINDS } from "../../runtime/model/warnings.js";
import { renderDocument } from "../../src/index.js";
import { device, folder, ROOT } from "../support.js";

// The reader finds the unknown element, and the validator the reset.
const SVD = `<device><name>C</name><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress><registers>
<register><name>R</name><addressOffset>0</addressOffset><size>8</size><resetValue>256</resetValue><colour/></register>
</registers></peripheral></peripherals></device>`;
const kindsIn = (text) =>
  Array.from(text.matchAll(/: (warning|error): .* \[([\w-]+)\]$/gm), ([, ...both]) => both.join(" "));

test("the manual explains every kind, and no other", () => {
  const page = fs.readFileSync(path.join(ROOT, "docs/warnings.md"), "utf8");
  const listed = page.match(/^\| `[^|]*/gm).flatMap((cell) => cell.match(/[a-z][a-z-]+/g));
  expect(listed.sort()).toEqual([...WARNING_KINDS].sort());
});

test.each([
  ["{}", [], 0, ["warning unknown-element", "warning reset-too-wide"]],
  ["{ unknown-element: off }", ["--strict"], 1, ["warning reset-too-wide"]],
  ["{ unknown-element: off, reset-too-wide: off }", ["--strict"], 0, []],
  ["{ unknown-element: off, reset-too-wide: off }", ["--strict", "--compat"], 0, []],
  ["{ unknown-element: error }", [], 1, ["error unknown-element", "warning reset-too-wide"]],
])("the setting %s, with %j", async (levels, flags, status, kinds) => {
  const byFolder = { "t/scribblec.yaml": `warnings: ${levels}`, "c.yaml": "directories: [t]" };
  const byConfig = { "c.yaml": `scribblec: { warnings: ${levels} }` };
  for (const files of [byFolder, byConfig]) {
    const here = folder({ "d.svd": SVD, ...files });
    const result = await here.run("render", "--config", "c.yaml", "--design-file", "d.svd", "-o", "m.adoc", ...flags);
    expect([result.status, kindsIn(result.stderr), here.has("m.adoc")]).toEqual([status, kinds, !status]);
  }
});

test("a misspelled kind is an error at its line", async () => {
  const here = folder({ "d.svd": SVD, "t/scribblec.yaml": "warnings:\n  dead-lnik: off" });
  const { stderr } = await here.run("render", "--design-file", "d.svd", "--directories", "t");
  expect(stderr).toMatch(/scribblec.yaml:2:.*did you mean "dead-link"/);
});

test("compiling follows the folder's setting", async () => {
  const here = folder({ "t/A.jinja2": '{% include "B" %}', "t/scribblec.yaml": "warnings: { missing-file: error }" });
  const { status, stderr } = await here.run("t", "-o", "dist");
  expect([status, kindsIn(stderr), here.has("dist/index.js")]).toEqual([1, ["error missing-file"], false]);
});

test("so does renderDocument", () => {
  const design = () => ({ components: [device("T", 0, [["a", 0, 1, "r", { resetValue: 2 }]])] });
  const told = [];
  const render = (level) =>
    renderDocument({ design: design(), scribblec: { warnings: { "reset-too-wide": level } } }, (text) =>
      told.push(text),
    );
  expect([render("off").includes("Reference Manual"), told]).toEqual([true, []]);
  expect(() => render("error")).toThrow("1 error");
});
