// SVD to AsciiDoc, beside one scan of the same bytes.
import assert from "node:assert/strict";
import fs from "node:fs";
import { node, report, scratch, time } from "./harness.js";
import { makeFlatSoc } from "./make-soc.js";
import { rendering, scanning } from "./processes.js";

/** About as many bytes and fields as a large microcontroller has. */
const USUAL = 1500;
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
  let before: number | undefined;
  for (const registers of [USUAL, 10 * USUAL]) {
    const design = scratch("chip.svd", makeSvd(registers));
    const cases = { scan: () => node(...scanning(design)), render: () => node(...rendering(design, "chip.adoc")) };
    const { scan, render } = await time(`an SVD of ${registers} registers`, cases, before ? 3 : 11);
    assert.equal(fs.readFileSync(scratch("chip.adoc"), "utf8").split("Register Offset").length - 1, registers);
    report("AsciiDoc over one scan", render, scan, before ? undefined : 3);
    if (before) report("over a tenth of the registers", render, before, 11);
    before = render;
  }
}
