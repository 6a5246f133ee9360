// The compiler's own speed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { compilerOptions, evaluateTemplate } from "../src/loading/in-memory.js";
import { CLI, node, ROOT, report, scratch, time } from "./harness.js";

const SOURCE = fs.readFileSync(path.join(ROOT, "bench/templates/Macros.jinja2"), "utf8");

const NUNJUCKS = `const [from, to] = process.argv.slice(1);
require("fs").writeFileSync(to, require("nunjucks").precompile(from, { include: [/jinja2$/] }));`;

/** No two of the templates are the same. */
async function besideNunjucks(): Promise<void> {
  const texts = [fs.readFileSync(path.join(ROOT, "bench/templates/Tables.jinja2"), "utf8"), SOURCE];
  for (let at = 0; at < 200; at++)
    scratch(`many/Block${at}.jinja2`, texts[at % 2].replaceAll("name", `name${at}`).repeat(3));
  scratch("one/Block.jinja2", SOURCE);
  let runs = 0;
  const times = await time(
    "beside Nunjucks",
    {
      start: () => node("-e", "0"),
      one: () => node(CLI, scratch("one"), "-o", scratch(`one${runs++}`)),
      ours: () => node(CLI, scratch("many"), "-o", scratch(`many${runs++}`)),
      nunjucks: () => node("-e", NUNJUCKS, scratch("many"), scratch("many.js")),
    },
    5,
  );
  report("compiling 200 templates from cold, over Nunjucks' precompile", times.ours, times.nunjucks, 3);
  report("compiling one, over starting Node", times.one, times.start);
}

export async function run(): Promise<void> {
  await besideNunjucks();
  const options = compilerOptions();
  const compile = (copies: number) => (): unknown =>
    evaluateTemplate({ name: "long", file: "long", text: SOURCE.repeat(copies) }, options);
  const lengths = await time("one template", { short: compile(30), long: compile(300) });
  report("a template ten times as long", lengths.long, lengths.short, 14);

  const block = (at: number, edit = 0): string =>
    scratch(`tree/Block${at}/Registers.jinja2`, `Block ${at}.${edit}\n${SOURCE}`);
  for (let at = 0; at < 200; at++) block(at);
  let runs = 0;
  const times = await time(
    "200 templates",
    {
      start: () => node("-e", "0"),
      cold: () => node(CLI, scratch("tree"), "-o", scratch(`cold${runs++}`)),
      check: () => node(CLI, "check", scratch("tree")),
    },
    3,
  );
  report("compiling from cold, over starting Node", times.cold, times.start);
  report("checking, over compiling", times.check, times.cold);

  // From the save to the message that the bundle is whole again.
  const watcher = spawn(process.execPath, [CLI, scratch("tree"), "-o", scratch("watched"), "--watch"]);
  await once(watcher.stderr, "data");
  const rebuilds: number[] = [];
  for (let edit = 1; edit <= 9; edit++) {
    const start = performance.now();
    block(7, edit);
    await once(watcher.stderr, "data");
    rebuilds.push(performance.now() - start);
  }
  watcher.kill();
  report("rebuilding one edited template, over compiling", rebuilds.sort((a, b) => a - b)[4], times.cold, 0.1);
}
