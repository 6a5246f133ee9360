// SVD to AsciiDoc, beside a process that only builds a tree of the same file with the same XML parser.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import { CLI, node, report, scratch, time } from "./harness.js";
import { makeFlatSoc } from "./make-soc.js";

const PARSE_ONLY = `
  const parser = require(process.argv[1]).parser(true);
  let open = { children: [] };
  parser.onopentag = ({ name, attributes }) => open.children.push(open = { name, attributes, text: "", children: [], parent: open });
  parser.ontext = (text) => { open.text += text; };
  parser.onclosetag = () => { open = open.parent; };
  parser.write(require("fs").readFileSync(process.argv[2], "utf8")).close();`;
const ACCESS: Readonly<Record<string, string>> = { RW: "read-write", R: "read-only", W: "write-only" };

function element(tag: string, values: Record<string, string | number>, depth: number, inner = ""): string {
  const indent = "  ".repeat(depth);
  const lines = Object.entries(values).map(([name, value]) => `${indent}  <${name}>${value}</${name}>\n`);
  return `${indent}<${tag}>\n${lines.join("")}${inner}${indent}</${tag}>\n`;
}

function makeSvd(count: number): string {
  const peripherals = makeFlatSoc(count).devices.map(({ base, registers }, at) => {
    const inner = registers.map(({ name, description, offset, fields }) => {
      const parts = fields.map((each) =>
        element(
          "field",
          {
            name: each.name,
            description: each.description,
            bitOffset: each.lsb,
            bitWidth: each.width,
            access: ACCESS[each.access],
          },
          6,
        ),
      );
      return element(
        "register",
        { name, description, addressOffset: offset, resetValue: "0x00000000" },
        4,
        element("fields", {}, 5, parts.join("")),
      );
    });
    return element(
      "peripheral",
      { name: `BLOCK${at}`, baseAddress: base },
      2,
      element("registers", {}, 3, inner.join("")),
    );
  });
  return element("device", { name: "Bench", size: 32 }, 0, element("peripherals", {}, 1, peripherals.join("")));
}

export async function run(): Promise<void> {
  const sax = createRequire(import.meta.url).resolve("sax");
  let before: number | undefined;
  for (const registers of [5000, 50_000]) {
    const design = scratch("chip.svd", makeSvd(registers));
    const { parse, render } = await time(
      `an SVD of ${registers} registers`,
      {
        parse: () => node("-e", PARSE_ONLY, sax, design),
        render: () => node(CLI, "render", "--design-file", design, "--output", scratch("chip.adoc")),
      },
      registers > 5000 ? 2 : 7,
    );
    assert.equal(fs.readFileSync(scratch("chip.adoc"), "utf8").split("Register Offset").length - 1, registers);
    report("AsciiDoc over parsing alone", render, parse, 2);
    if (before) report("over a tenth of the registers", render, before, 11);
    before = render;
  }
}
