// npm run build [-- STEP...]. docs/architecture.md says what each step reads and writes.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./project-root.js";

interface Step {
  readonly name: string;
  readonly outputs: readonly string[];
  /** Loaded late, since a step imports what those before it write. */
  readonly load: () => Promise<{ run(): Promise<void> }>;
}

const STEPS: readonly Step[] = [
  {
    name: "builtins",
    outputs: ["runtime/builtins.generated.ts", "runtime/calls.generated.ts", "src/compiler/infer/library.generated.ts"],
    load: () => import("./steps/builtins-step.js"),
  },
  {
    name: "assets",
    outputs: ["generated/assets.ts", "generated/apidoc.ts"],
    load: () => import("./steps/assets-step.js"),
  },
  { name: "components", outputs: ["generated/roots.ts"], load: () => import("./steps/components-step.js") },
  { name: "package", outputs: ["lib/bundled.json"], load: () => import("./steps/package-step.js") },
];

const SOURCE_FOLDERS = ["grammar", "runtime", "components", "src", "scripts"];
const SOURCE_FILES = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.build.json"];
/** Holds the fingerprint of the sources that the last whole build was made from. */
const STAMP = path.join(ROOT, "generated/stamp");

function filesIn(folder: string): string[] {
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => !name.endsWith(".generated.ts")).map((name) => path.join(folder, name));
}

/** Node's version counts, since the package keeps its bytecode. */
function fingerprint(): string {
  const hash = createHash("sha1").update(process.version);
  for (const name of [...SOURCE_FILES, ...SOURCE_FOLDERS.flatMap(filesIn).sort()]) {
    const file = path.join(ROOT, name);
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(name).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

const hasRun = ({ outputs }: Step): boolean => outputs.every((name) => fs.existsSync(path.join(ROOT, name)));

async function runSteps(steps: readonly Step[]): Promise<void> {
  fs.rmSync(STAMP, { force: true });
  for (const { load } of steps) {
    const { run } = await load();
    await run();
  }
}

async function buildAll(): Promise<void> {
  const current = fingerprint();
  if (STEPS.every(hasRun) && fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === current) return;
  await runSteps(STEPS);
  fs.writeFileSync(STAMP, current);
}

/** With any earlier step that has not yet run. */
async function buildOnly(names: readonly string[]): Promise<void> {
  const known = STEPS.map(({ name }) => name);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger) throw new Error(`there is no step "${stranger}"; there are ${known.join(", ")}`);
  const last = known.findLastIndex((name) => names.includes(name));
  await runSteps(STEPS.slice(0, last + 1).filter((step) => names.includes(step.name) || !hasRun(step)));
}

const named = process.argv.slice(2);
await (named.length ? buildOnly(named) : buildAll());
