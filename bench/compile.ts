// The compiler's own speed.
import fs from "node:fs";
import path from "node:path";
import { compilerOptions, evaluateTemplate } from "../src/bundle/in-memory.js";
import { CLI, node, ROOT, report, scratch, time } from "./harness.js";

const SOURCE = fs.readFileSync(path.join(ROOT, "bench/templates/Macros.jinja2"), "utf8");

export async function run(): Promise<void> {
  const options = compilerOptions();
  const compile = (copies: number) => (): unknown =>
    evaluateTemplate({ name: "long", file: "long", text: SOURCE.repeat(copies) }, options);
  const lengths = await time("one template", { short: compile(30), long: compile(300) });
  report("a template ten times as long", lengths.long, lengths.short, 14);

  for (let at = 0; at < 200; at++) scratch(`tree/components/Block${at}/Overview.jinja2`, `Block ${at}\n${SOURCE}`);
  let runs = 0;
  const times = await time(
    "200 templates",
    {
      start: () => node("-e", "0"),
      cold: () => node(CLI, scratch("tree"), "-o", scratch(`cold${runs++}`)),
    },
    3,
  );
  report("compiling from cold, over starting Node", times.cold, times.start);
}
