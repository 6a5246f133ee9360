// Designs and manuals too large to be held whole.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { makeSoc } from "../../bench/make-soc.js";
import { Reader } from "../../src/files/reader.js";
import { openJob } from "../../src/manual/job.js";
import { publish } from "../manual.js";
import { IS_THOROUGH } from "../random.js";
import { folder } from "../support.js";

const MiB = 2 ** 20;

test.each([
  ["[{", 8192, "8192 MiB for JSON"],
  ["components:", 256, "256 MiB for YAML"],
  ["<device>", 500, "500 MiB"],
])("a file that starts with %s is refused past %d MiB, unread", async (start, limit, words) => {
  const here = folder({ design: start.padEnd(5000) });
  fs.truncateSync(here.at("design"), limit * MiB + 1);
  const { error } = await publish(here, "design", "m.adoc");
  expect(error).toBe(`design: error: the file is past the limit of ${words}`);
});

test.each(IS_THOROUGH ? ["m.adoc", "m.html"] : ["m.adoc"])(
  "a file whose registers are loaded twice gives the same %s",
  async (output) => {
    const text = JSON.stringify(makeSoc(IS_THOROUGH ? 500 : 150)).replaceAll(
      " mask ",
      ' "māsk" '.replaceAll('"', '\\"'),
    );
    const here = folder({ small: text, large: text.replace('"groups"', `${" ".repeat(49 * MiB)}"groups"`) });
    await publish(here, "small", `out/${output}`);
    expect(await publish(here, "large", output)).toEqual({ warnings: [], error: undefined });
    expect(here.read(output)).toContain("māsk");
    expect(here.read(output) === here.read(`out/${output}`)).toBe(true);
  },
);

test("a long run tells how far it is", async () => {
  const here = folder({ design: makeSoc(300) });
  const stages = [];
  const reader = new Reader(() => {});
  reader.progress = (stage) => stages.push(stage);
  const { bundle, document, options } = await openJob({ designFiles: [here.at("design")] }, reader);
  bundle.renderDocument(document, { ...options, progress: reader.progress });
  expect(stages[0]).toMatch(/^reading .*: 0 of 0 MiB$/);
  expect(stages.join("\n")).toMatch(/register 200 of 300/);
});

describe("AsciiDoc that is written as it is made", () => {
  const LINES = "{% for n in range(90000) %}{{ n }} 😀😀\n{% endfor %}";
  const expected = Array.from({ length: 90_000 }, (_, n) => `${n} 😀😀\n`).join("");
  const flags = ["render", "--directories", "t", "--sections", "Top"];

  test("is whole and in order, in a file and on standard output", async () => {
    const here = folder({ "t/Top.jinja2": `<${LINES}{% set kept %}${LINES}{% endset %}|{{ kept }}>` });
    await here.run(...flags, "-o", "m.txt");
    expect(here.read("m.txt") === `<${expected}|${expected}>\n\n`).toBe(true);
    expect((await here.run(...flags)).stdout === here.read("m.txt")).toBe(true);
  });

  test("leaves nothing if the end of it fails", async () => {
    const here = folder({ "t/Top.jinja2": `${LINES}{{ 1 // 0 }}`, "m.txt": "old" });
    expect((await here.run(...flags, "-o", "m.txt")).stderr).toContain("by zero");
    expect([here.read("m.txt"), fs.readdirSync(here.root).sort()]).toEqual(["old", ["m.txt", "t"]]);
    expect(await here.run(...flags)).toMatchObject({ status: 1, stdout: "" });
  });
});

describe("XML of several pieces", () => {
  const register = (at, inside = "") =>
    `<register><name>R${at}</name><description>Größe ${at}</description><addressOffset>${4 * at}</addressOffset>${inside}</register>`;
  const lines = Array.from({ length: 6000 }, (_, at) => register(at, at % 2999 === 1 ? "<colour/>" : ""));
  const chip = (registers) =>
    `<device><name>C</name><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress><registers>\n${registers.join("\n")}\n</registers></peripheral></peripherals></device>`;
  const complaint = '"colour" is not a known element of <register>, so it is left out [unknown-element]';

  test.each([
    ["as it is", chip(lines)],
    ["with a byte-order mark and CRLF", `\ufeff${chip(lines).replaceAll("\n", "\r\n")}`],
    ["with a comment longer than a piece", chip(lines.with(9, `${lines[9]}<!--${register(0).repeat(3000)}-->`))],
    ["in UTF-16", Buffer.from(chip(lines), "utf16le")],
  ])("has every register, and warnings have their lines: %s", async (_, design) => {
    const here = folder({ design });
    expect(await publish(here, "design", "m.adoc")).toEqual({
      error: undefined,
      warnings: [1, 3000, 5999].map((at) => `design:${at + 2}: warning: P.R${at}: ${complaint}`),
    });
    const rows = here.read("m.adoc").matchAll(/,R(\d+)>>\n\|Größe \1\n/g);
    expect(Array.from(rows, ([, number]) => Number(number))).toEqual(lines.map((_, at) => at));
  });
});
