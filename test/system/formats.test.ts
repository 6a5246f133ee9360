import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE, folder, ROOT } from "../support.js";

const SCHEMA = "/usr/share/xml/docbook/schema/rng/5.0/docbook.rng";
const AWKWARD = `= A&nbsp;Title\n\n== Empty\n\n== Full\n\n----\na\tb ]]> <c>\n----\n\nlatexmath:[a<b] <<nowhere>>
{{ Table("None", ["h"], []) }}{{ Table("Spans", [[HeaderCell("a", rowspan=2), HeaderCell("b", colspan=2)], ["c", "d"]], [[1, Cell("* x", style="a"), 3]]) }}`;

test.each([
  ["--config", EXAMPLE],
  ["--design-file", path.join(ROOT, "test/design/fixtures/chip.svd")],
  ["--design-file", path.join(ROOT, "test/design/fixtures/led.json5"), "--sections", "document.Onboarding"],
  ["--compat", "--config", path.join(ROOT, "test/golden/fixtures/document.yaml"), "--values", "release.revision=B2"],
  ["--directories", "t", "--sections", "Top"],
])("DocBook is valid, with no tabs or CDATA: %s %s", (...flags) => {
  const here = folder({ "t/Top.jinja2": AWKWARD });
  expect(here.start("render", ...flags, "-o", "m.xml").status).toBe(0);
  expect(
    spawnSync("xmllint", ["--noout", "--nonet", "--relaxng", SCHEMA, "m.xml"], { cwd: here.root, encoding: "utf8" })
      .stderr,
  ).toBe("m.xml validates\n");
  expect(here.read("m.xml")).not.toMatch(/\t|CDATA|^(?: {4})* {1,3}</m);
});
