import fs from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/compile-templates.js";
import { random, rounds } from "../random.js";
import { agrees, answer, answersFile, readCases, topics } from "./cases.js";
import { generateCase } from "./generate.js";

test("random templates give Jinja2's stored answers", async () => {
  const stored = JSON.parse(fs.readFileSync(answersFile("random"), "utf8"));
  const differing = [];
  for (const { seed, ...jinja2 } of stored.slice(0, 300 + rounds(stored.length - 300)))
    if (!agrees(await answer(generateCase(seed)), jinja2)) differing.push(seed);
  expect([stored.length > 0, differing]).toEqual([true, []]);
});

const SCRAPS = [
  "{{",
  "}}",
  "{%",
  "%}",
  "{#",
  "(",
  ")",
  "[",
  "]",
  "'",
  '"',
  "\\",
  "`",
  "${",
  "|",
  ".",
  ",",
  "=",
  "-",
  "*",
  "@/",
  "\n",
  "\u2028",
  "\0",
  "\ud800",
  " endif ",
  " in ",
  " else ",
  " loop ",
  "1e",
  "0x",
  "é",
  "*/",
];

test("a mangled template compiles, or gives a located error", async () => {
  const sources = topics().flatMap((topic) => readCases(topic).map(({ template }) => template));
  const { below, pick, some } = random(Number(process.env.SEED ?? 1));
  const broken = [];
  for (let count = Number(process.env.MANGLED ?? rounds(2000)); count > 0; count--) {
    let text = pick(sources);
    for (const _ of [0, ...some(2, () => 0)]) {
      const at = below(text.length);
      const other = pick(sources);
      text =
        text.slice(0, at) +
        pick(["", pick(SCRAPS), other.slice(below(other.length)).slice(0, 20)]) +
        text.slice(at + below(6));
    }
    const error = await compile({ t: text }).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error && !(error.name === "Fault" && /^t:\d+:\d+: error: /.test(error.message)))
      broken.push([text, error.message]);
  }
  expect(broken).toEqual([]);
});
