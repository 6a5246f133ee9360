import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decode } from "../../src/files/encoding.js";
import { folder } from "../support.js";

const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, "fixtures", name), "utf8");
const WAYS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("–", "\x96").replace("“", "\x93").replace("”", "\x94"), "latin1"),
  gzip: (text) => gzipSync(text),
};
const DESIGNS = {
  svd: fixture("chip.svd"),
  xml: fixture("timer-2014.xml"),
  json5: fixture("led.json5"),
  json: '{\n"description": "Größe"\n}',
  yaml: "description: |\n  Größe\n  zwei\n",
};

test.each(Object.entries(DESIGNS))(
  "a template, a config and a design in %s, however they are saved",
  async (ending, design) => {
    const files = {
      [`my chip/dé sign.${ending}`]: design,
      "my chip/config.yaml": `design_file: dé sign.${ending}\nproduct_name: Café\ndirectories: [t]\ndocument_sections: [Top, document.Reference]\n`,
      "my chip/t/Top.jinja2": "à {{ scope.product_name }}\n§\n",
    };
    const manual = async (save) => {
      const saved = Object.entries(files).map(([name, text]) => [name, save(text)]);
      const { stdout } = await folder(Object.fromEntries(saved)).run("render", "--config", "my chip/config");
      return stdout;
    };
    const expected = await manual((text) => text);
    expect(expected).toContain("à Café\n§\n\n= Café");
    for (const [way, save] of Object.entries(WAYS)) expect(await manual(save), way).toBe(expected);
  },
);

test.each([
  ["8ec090ab82cc838c83578358835e", "実性のレジスタ", 1],
  ["d0e5e3e8f1f2f020f3eff0e0e2ebe5ede8ff", "Регистр управления", 1],
  ["bfd8d6c6bcc4b4e6c6f7", "控制寄存器", 1],
  [`${Buffer.from('<?xml encoding="ISO-8859-2"?>').toString("hex")}b3`, "ł", 0],
])("a legacy encoding: %s", (hex, text, warnings) => {
  const said = [];
  expect(decode(Buffer.from(hex, "hex"), "f", (message) => said.push(message))).toContain(text);
  expect(said).toHaveLength(warnings);
});
