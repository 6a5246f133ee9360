// From a JSON or YAML design to the finished manual, beside a process that only parses the JSON and one that only scans it.
import { stringify } from "yaml";
import { node, peakMemory, report, scratch, time } from "./harness.js";
import { makeSoc } from "./make-soc.js";
import { parsing, renderAfresh, rendering, scanning, writeChip } from "./processes.js";

const OUTPUTS = ["soc.adoc", "soc.html", "site/"] as const;
type Output = (typeof OUTPUTS)[number];

async function fromJson(registers: number, limits: Partial<Record<Output, number>>): Promise<Record<Output, number>> {
  const { file, assertIn } = writeChip(registers);
  const cases = {
    parse: () => node(...parsing(file)),
    scan: () => node(...scanning(file)),
    "soc.adoc": () => renderAfresh(file, "soc.adoc"),
    "soc.html": () => renderAfresh(file, "soc.html"),
    "site/": () => renderAfresh(file, "site/"),
  };
  const times = await time(`${registers} registers`, cases, registers > 5000 ? 3 : 11);
  const parseMemory = peakMemory(...parsing(file));
  report("one scan over JSON.parse", times.scan, times.parse);
  for (const output of OUTPUTS) {
    assertIn(output);
    report(`${output} over JSON.parse`, times[output], times.parse, limits[output]);
    report(`${output}, peak memory`, peakMemory(...rendering(file, output)), parseMemory, 2, "MiB");
  }
  return times;
}

async function fromYaml(): Promise<void> {
  const { file, assertIn } = writeChip(5000);
  const design = scratch("soc.yaml", stringify(makeSoc(5000), { aliasDuplicateObjects: false }));
  const cases = { parse: () => node(...parsing(file)), render: () => renderAfresh(design, "yaml.adoc") };
  const { parse, render } = await time("5000 registers as YAML", cases, 5);
  assertIn("yaml.adoc");
  report("AsciiDoc over JSON.parse", render, parse, 8);
}

async function toMarkdown(): Promise<void> {
  const { file, assertIn } = writeChip(5000);
  const cases = {
    site: () => renderAfresh(file, "site/"),
    pages: () => renderAfresh(file, "pages/", "--format", "markdown"),
    whole: () => renderAfresh(file, "soc.md"),
  };
  const { site, pages, whole } = await time("5000 registers as Markdown", cases, 7);
  assertIn("pages/");
  assertIn("soc.md");
  report("pages, with a file for each diagram, over the site", pages, site, 1);
  report("one file over the site", whole, site, 1);
}

async function toHeaders(): Promise<void> {
  const { file } = writeChip(5000);
  const cases = {
    text: () => renderAfresh(file, "soc.adoc"),
    headers: () => renderAfresh(file, "c/", "--format", "c"),
  };
  const { text, headers } = await time("5000 registers as C headers", cases, 7);
  report("headers over AsciiDoc", headers, text, 1.6);
  const large = writeChip(50_000);
  const memory = peakMemory(...rendering(large.file, "c/"), "--format", "c");
  large.assertIn("c/");
  report("50000 registers, peak memory", memory, peakMemory(...rendering(large.file, "soc.adoc")), 1.5, "MiB");
}

export async function run(): Promise<void> {
  const usual = await fromJson(5000, { "soc.adoc": 1.3, "soc.html": 1.7, "site/": 3 });
  const large = await fromJson(50_000, { "soc.adoc": 1 });
  for (const output of OUTPUTS) report(`${output} over a tenth of the registers`, large[output], usual[output], 11);
  await fromYaml();
  await toMarkdown();
  await toHeaders();
}
