// Compares random templates with Jinja2, and prints the shortest that differ: npm run hunt -- [COUNT] [FIRST SEED]
import { agrees, answer } from "./cases.js";
import { generateCase, withoutPrelude } from "./generate.js";
import { askJinja } from "./oracle.js";

const [count = 10_000, first = 1] = process.argv.slice(2).map(Number);
const differences = [];
let refused = 0;
for (let start = first; start < first + count; start += 1000) {
  const cases = Array.from({ length: Math.min(1000, first + count - start) }, (_, at) => generateCase(start + at));
  for (const [at, jinja2] of askJinja(cases).entries()) {
    const ours = await answer(cases[at]);
    if ("error" in jinja2) refused++;
    // Before 3.1.5, `"1e999" | int` overflows instead of giving its default. For folding, see docs/differences.md.
    if (!agrees(ours, jinja2) && !/^(?:Overflow|FoldedUndefined)Error$/.test(jinja2.error))
      differences.push({ seed: start + at, ...cases[at], jinja2, ours });
  }
}

/** Drops runs of tags and text for as long as the two sides still differ. */
async function shrink(found) {
  const parts = withoutPrelude(found.template).split(/(?=\{[{%])|(?<=[%}]\})/);
  const prelude = found.template.slice(0, found.template.length - parts.join("").length);
  const spans = parts.flatMap((_, from) => parts.slice(from).map((_, length) => [from, from + length + 1]));
  const shorter = spans.flatMap(([from, to]) => [
    [...parts.slice(0, from), ...parts.slice(to)],
    parts.filter((_, at) => at !== from && at !== to - 1),
  ]);
  const cases = [];
  for (const text of new Set(shorter.map((each) => prelude + each.join("")).sort((a, b) => a.length - b.length))) {
    const ours = await answer({ ...found, template: text });
    if ("output" in ours === "output" in found.ours && cases.length < 300)
      cases.push({ ...found, template: text, ours });
  }
  const next = askJinja(cases)
    .map((jinja2, at) => ({ ...cases[at], jinja2 }))
    .find(({ ours, jinja2 }) => "output" in jinja2 === "output" in found.jinja2 && !agrees(ours, jinja2));
  return next ? shrink(next) : found;
}

for (const found of differences.sort((a, b) => a.template.length - b.template.length).slice(0, 10)) {
  const { seed, template, options, jinja2, ours } = found.template.startsWith("{% extends")
    ? found
    : await shrink(found);
  const shown = (result) => JSON.stringify(result.output ?? { error: result.error.split("\n")[0] });
  const chosen = Object.entries(options).flatMap(([name, value]) => ({ true: name, strict: value })[value] ?? []);
  console.log(
    `seed ${seed} ${chosen}: ${withoutPrelude(template)}\n  Jinja2 ${shown(jinja2)}\n  ours   ${shown(ours)}`,
  );
}
console.log(`${count} cases, of which Jinja2 refuses ${refused}; ${differences.length} differ`);
process.exitCode = differences.length ? 1 : 0;
