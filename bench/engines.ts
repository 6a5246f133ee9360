// Compiled templates beside plain JavaScript and other engines. Each render includes encoding the result as UTF-8.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Environment as MiniJinja } from "minijinja-js";
import nunjucks from "nunjucks";
import { Macros, Sections, Tables } from "./by-hand.js";
import { bundleOf, ROOT, report, scratch, time } from "./harness.js";
import { type FlatSoc, makeFlatSoc } from "./make-soc.js";

const TEMPLATES = path.join(ROOT, "bench/templates");
const COMPOSED = path.join(ROOT, "bench/composed");
const TURNS = 7;

/** Jinja2's time, taken inside Python; nothing where it is not installed. */
function timeJinja2(folder: string, name: string, data: FlatSoc, expected: string): number | undefined {
  const args = [
    path.join(ROOT, "bench/jinja2_render.py"),
    folder,
    `${name}.jinja2`,
    scratch("flat.json", JSON.stringify(data)),
  ];
  const { status, stdout } = spawnSync(process.env.PYTHON ?? "/usr/bin/python3", args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0)
    return void console.log("      Jinja2 is left out: it needs Debian's python3-jinja2, or PYTHON set");
  assert(stdout.slice(stdout.indexOf("\n") + 1) === expected, "Jinja2 gives other text");
  return Number.parseFloat(stdout);
}

async function againstPlain(data: FlatSoc): Promise<void> {
  const { render } = await bundleOf(TEMPLATES);
  for (const [name, byHand] of Object.entries({ Tables, Macros })) {
    const source = fs.readFileSync(path.join(TEMPLATES, `${name}.jinja2`), "utf8");
    // Jinja drops a template's final newline, and Nunjucks does not.
    const precompiled = nunjucks.compile(
      source.replace(/\n$/, ""),
      new nunjucks.Environment(null, { autoescape: false }),
    );
    const mini = new MiniJinja();
    // Its `join` takes no attribute.
    mini.addTemplate(name, source.replace('join(", ", "name")', 'map(attribute="name") | join(", ")'));
    const engines = {
      plain: (): string => byHand(data),
      scribblec: (): string => render(name, data),
      Nunjucks: (): string => precompiled.render(data),
      "minijinja-js": (): string => mini.renderTemplate(name, data),
    };
    const expected = byHand(data);
    for (const [engine, work] of Object.entries(engines)) assert(work() === expected, `${engine} gives other text`);
    const encoded = (work: () => string) => (): Buffer => Buffer.from(work());
    const plain = encoded(engines.plain);
    // Each is paired with the baseline alone, so that it does not collect another engine's garbage.
    for (const engine of ["scribblec", "Nunjucks", "minijinja-js"] as const) {
      const isOurs = engine === "scribblec";
      const times = await time(`${name}.jinja2`, { plain, engine: encoded(engines[engine]) }, isOurs ? 100 : 10);
      report(`${engine} over plain JavaScript`, times.engine, times.plain, isOurs ? 1.15 : undefined);
      const jinja2 = isOurs && timeJinja2(TEMPLATES, name, data, expected);
      if (jinja2) report("Jinja2 over plain JavaScript", jinja2, times.plain);
    }
  }
}

/** The same templates, with the types of their data declared. */
async function withDeclaredTypes(data: FlatSoc): Promise<void> {
  const types = fs.readFileSync(path.join(ROOT, "bench/types.txt"), "utf8");
  for (const [name, byHand] of Object.entries({ Tables, Macros })) {
    const source = fs.readFileSync(path.join(TEMPLATES, `${name}.jinja2`), "utf8");
    const { render } = await bundleOf(
      path.dirname(scratch(`declared${name}/${name}.jinja2`, `{# @types ${types} #}${source}`)),
    );
    assert(render(name, data) === byHand(data), "declared types give other text");
    const cases = { plain: () => Buffer.from(byHand(data)), scribblec: () => Buffer.from(render(name, data)) };
    const { plain, scribblec } = await time(`${name}.jinja2, with declared types`, cases, 100);
    report("scribblec over plain JavaScript", scribblec, plain, 1.15);
  }
}

/** Sections that call helpers and one another. */
async function withSections(data: FlatSoc): Promise<void> {
  const { render } = await bundleOf(path.join(ROOT, "bench/sections"));
  assert(render("Manual", data) === Sections(data), "the sections give other text");
  const cases = { plain: () => Buffer.from(Sections(data)), scribblec: () => Buffer.from(render("Manual", data)) };
  const { plain, scribblec } = await time("Sections", cases, 50);
  report("scribblec over plain JavaScript", scribblec, plain, 2);
}

/**
 * Includes, inheritance, format strings and chains of filters. Jinja2 is another process, so a turn is long enough for
 * the machine's speed to change. Each side's best turn counts.
 */
async function againstJinja2(data: FlatSoc): Promise<void> {
  const { render } = await bundleOf(COMPOSED);
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const { scribblec } = await time("Composed.jinja2", { scribblec: () => Buffer.from(render("Composed", data)) }, 20);
    const jinja2 = timeJinja2(COMPOSED, "Composed", data, render("Composed", data));
    if (!jinja2) return;
    ours.push(scribblec);
    theirs.push(jinja2);
  }
  report("scribblec over Jinja2", Math.min(...ours), Math.min(...theirs), 0.25);
}

export async function run(): Promise<void> {
  const data = makeFlatSoc(5000);
  await againstPlain(data);
  await withDeclaredTypes(data);
  await withSections(data);
  await againstJinja2(data);
}
