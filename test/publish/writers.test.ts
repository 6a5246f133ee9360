import { expect, test } from "vitest";
import { publish } from "../manual.js";
import { folder, render } from "../support.js";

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
