// npm run mutate [-- --count N --seed WORD FOLDER...], or --again for the last run's survivors.
// Stryker plants the mutants. Its own runner has tests in threads, where ours cannot change their working folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { groupsOf } from "../../runtime/model/groups-of.js";
import { ROOT } from "../project-root.js";
import { type Mutant, plant, sampleOf, TESTS_OF } from "./sample.js";
import type { Plan, Reach } from "./test-hooks.js";

/** A mutant gets the quickest tests that reach it, up to this much time, so the share that is killed is a lower bound. */
const BUDGET_MS = 25_000;
/** A run that takes this long never ends, which a test would notice. */
const PATIENCE_MS = 120_000;
const SURVIVORS = path.join(ROOT, "out/survivors.txt");
const VITEST = [
  "node_modules/vitest/vitest.mjs",
  "run",
  "--root",
  ".",
  "--config",
  "scripts/mutation/mutation.config.ts",
];

function copyOfProject(): string {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-mutants-"));
  process.on("exit", () => fs.rmSync(copy, { recursive: true, force: true }));
  const isCopied = (file: string): boolean => !/^(?:node_modules|\.git|dist|out)$/.test(path.relative(ROOT, file));
  fs.cpSync(ROOT, copy, { recursive: true, filter: isCopied });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(copy, "node_modules"));
  return copy;
}

async function testsPass(copy: string, variables: Record<string, string>, patience?: number): Promise<boolean> {
  const env = { ...process.env, ...variables };
  const child = spawn(process.execPath, VITEST, { cwd: copy, env, stdio: "ignore", detached: true });
  // The whole group, since a worker that is in an endless loop hears nothing.
  const timer = patience && setTimeout(() => process.kill(-Number(child.pid), "SIGKILL"), patience);
  const [code] = await once(child, "exit");
  clearTimeout(timer);
  return code === 0;
}

/** A test that fails with no mutant switched on, as one of the source's size may, is left out. */
async function reachOfTests(copy: string): Promise<Reach[]> {
  const record = path.join(copy, "reach.jsonl");
  await testsPass(copy, { MUTATION_RECORD: record });
  return fs
    .readFileSync(record, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const timeOf = (tests: readonly Reach[]): number => tests.reduce((sum, { milliseconds }) => sum + milliseconds, 0);

function planFor({ id, file, isStatic }: Mutant, all: readonly Reach[]): Plan {
  const [, near = []] = Object.entries(TESTS_OF).find(([folder]) => file.startsWith(folder)) ?? [];
  const isNear = (test: Reach): boolean => near.some((folder) => test.file.startsWith(folder));
  // A function that no test calls may still be called as its module loads.
  const mayActOnLoading = isStatic || !all.some((test) => test.mutants.includes(id));
  const reaching = all.filter((test) => test.mutants.includes(id) || (mayActOnLoading && isNear(test)));
  const tests = reaching.toSorted((a, b) => a.milliseconds - b.milliseconds);
  while (tests.length > 1 && timeOf(tests) > BUDGET_MS) tests.pop();
  const rankOf = (same: readonly Reach[]): number => (isNear(same[0]) ? 0 : BUDGET_MS) + timeOf(same) / same.length;
  const files = groupsOf(tests, (test) => test.file).sort((a, b) => rankOf(a) - rankOf(b));
  return { files: files.map(([first]) => first.file), tests: tests.map(({ test }) => test) };
}

async function survives(mutant: Mutant, plan: Plan, copy: string): Promise<boolean> {
  const file = path.join(copy, `plan-${mutant.id}.json`);
  fs.writeFileSync(file, JSON.stringify(plan));
  return testsPass(copy, { MUTATION_PLAN: file, __STRYKER_ACTIVE_MUTANT__: mutant.id }, PATIENCE_MS);
}

async function survivorsOf(mutants: readonly Mutant[], copy: string): Promise<string[]> {
  const reach = await reachOfTests(copy);
  console.log(`${reach.length} tests pass without a mutant`);
  const waiting = [...mutants];
  const survivors: string[] = [];
  const work = async (): Promise<void> => {
    for (let mutant = waiting.shift(); mutant; mutant = waiting.shift()) {
      const plan = planFor(mutant, reach);
      if (!(await survives(mutant, plan, copy))) continue;
      survivors.push(mutant.name);
      console.log(`survived: ${mutant.name} (${waiting.length} to go)`);
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return survivors.sort();
}

const { values, positionals } = parseArgs({
  options: { count: { type: "string" }, seed: { type: "string" }, again: { type: "boolean" } },
  allowPositionals: true,
});
const { count = "300", seed = "1", again } = values;
const choose = (names: readonly string[]): string[] =>
  again ? fs.readFileSync(SURVIVORS, "utf8").trim().split("\n") : sampleOf(names, seed, Number(count));

const copy = copyOfProject();
const mutants = await plant(copy, positionals.length ? positionals : Object.keys(TESTS_OF), choose);
execFileSync("npm", ["run", "-s", "build", "--", "package"], { cwd: copy, stdio: "inherit" });
const survivors = await survivorsOf(mutants, copy);
fs.mkdirSync(path.dirname(SURVIVORS), { recursive: true });
fs.writeFileSync(SURVIVORS, survivors.map((name) => `${name}\n`).join(""));
console.log(
  `${mutants.length - survivors.length} of ${mutants.length} are killed; the others are in out/survivors.txt`,
);
