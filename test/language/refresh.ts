// Stores Jinja2's answers for the topics named; with none, for all and for a slice of random templates.
import { writeFileSync } from "node:fs";
import { answersFile, readCases, topics } from "./cases.js";
import { generateCase } from "./generate.js";
import { askJinja } from "./oracle.js";

const named = process.argv.slice(2);
for (const topic of named.length ? named : topics()) {
  const cases = readCases(topic);
  const answers = askJinja(cases);
  const lines = cases.map(({ template }, index) => JSON.stringify({ template, ...answers[index] }));
  writeFileSync(answersFile(topic), `[\n${lines.join(",\n")}\n]\n`);
  console.log(`${topic}: ${cases.length} cases, of which Jinja2 refuses ${answers.filter((a) => "error" in a).length}`);
}

if (!named.length) {
  const seeds = Array.from({ length: 1500 }, (_, at) => at - 300);
  const answers = askJinja(seeds.map(generateCase));
  writeFileSync(
    answersFile("random"),
    `[\n${answers.map((each, at) => JSON.stringify({ seed: seeds[at], ...each })).join(",\n")}\n]\n`,
  );
}
