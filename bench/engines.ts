// Compiled templates beside plain JavaScript and other engines. Each render includes encoding the result as UTF-8.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import nunjucks from "nunjucks";
import { Macros, Tables } from "./by-hand.js";
import { bundleOf, ROOT, report, time } from "./harness.js";
import { makeFlatSoc } from "./make-soc.js";

const TEMPLATES = path.join(ROOT, "bench/templates");

export async function run(): Promise<void> {
  const data = makeFlatSoc(5000);
  const { render } = await bundleOf(TEMPLATES);
  for (const [name, byHand] of Object.entries({ Tables, Macros })) {
    // Jinja drops a template's final newline, and Nunjucks does not.
    const source = fs.readFileSync(path.join(TEMPLATES, `${name}.jinja2`), "utf8").replace(/\n$/, "");
    const precompiled = nunjucks.compile(source, new nunjucks.Environment(null, { autoescape: false }));
    const engines = {
      "plain JavaScript": (): string => byHand(data),
      scribblec: (): string => render(name, data),
      Nunjucks: (): string => precompiled.render(data),
    };
    const expected = byHand(data);
    for (const [engine, work] of Object.entries(engines)) assert(work() === expected, `${engine} gives other text`);
    const cases = Object.entries(engines).map(([engine, work]) => [engine, (): Buffer => Buffer.from(work())] as const);
    const { "plain JavaScript": plain, ...times } = await time(`${name}.jinja2`, Object.fromEntries(cases), 30);
    for (const [engine, taken] of Object.entries(times)) {
      report(`${engine} over plain JavaScript`, taken, plain, engine === "scribblec" ? 1.3 : undefined);
    }
  }
}
