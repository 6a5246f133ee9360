import path from "node:path";
import { expect, test } from "vitest";
import { tableToAsciiDoc } from "../../runtime/tables/asciidoc-table.js";
import { fieldTableToAsciiDoc } from "../../runtime/tables/registers/field-asciidoc.js";
import { FieldTable } from "../../runtime/tables/registers/field-table.js";
import { Reader } from "../../src/files/reader.js";
import { openJob } from "../../src/manual/job.js";
import { publish } from "../manual.js";
import { folder, ROOT, render } from "../support.js";

test("a cell that spans rows, in HTML and DocBook", async () => {
  const here = folder({
    d: "{}",
    "t/Top.jinja2": '= T\n\n{{ Table("S", ["a", "b"], [[Cell("x", rowspan=3), 1], [2], [3]]) }}',
  });
  for (const output of ["m.html", "m.xml"])
    await publish(here, "d", output, { directories: [here.at("t")], sections: ["Top"] });
  expect(here.read("m.html")).toContain('<td rowspan="3">x</td>');
  expect(here.read("m.xml")).toContain('<entry morerows="2">x</entry>');
});

test("a long loop's output stays in order", async () => {
  const numbers = Array.from({ length: 30_000 }, (_, at) => at);
  expect(await render("<{% for n in numbers %}{{ n }} {% endfor %}>", { numbers })).toBe(`<${numbers.join(" ")} >`);
});

test.each(["golden/fixtures/finch/finch.svd", "design/fixtures/chip.svd"])(
  "the quick writer of field tables gives what the general one does: %s",
  async (design) => {
    const job = await openJob({ designFile: path.join(ROOT, "test", design) }, new Reader(() => {}));
    const tables = [];
    const takeTable = (table) => void tables.push(table);
    job.bundle.renderDocument(job.document, { ...job.options, takeTable });
    const ofFields = tables.filter((table) => table instanceof FieldTable);
    expect(ofFields.length).toBeGreaterThan(3);
    expect(ofFields.map(fieldTableToAsciiDoc)).toEqual(ofFields.map((table) => tableToAsciiDoc(table, true)));
  },
);
