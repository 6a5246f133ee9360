#!/usr/bin/env node
// The command. Parsing and compiling our own code would be a fifth of a usual render, and Node 20 can keep V8's bytecode
// only for scripts. So `render` runs script copies of the package's chunks, each with the bytecode that the build kept.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { tuneForShortRun } from "./v8-flags.js";

type Exports = Record<string, unknown>;

const SCRIPTS = path.join(__dirname, "scripts");
/** On any other V8 there is none, and the scripts are compiled as usual. */
const BYTECODE = path.join(SCRIPTS, `${process.versions.v8}-${process.platform}-${process.arch}`);
const loaded = new Map<string, { script: Script; exports: Exports }>();

/** Touching fresh memory for each file would cost more than reading it. */
let scratch = Buffer.allocUnsafeSlow(1 << 20);

/** The next call overwrites them. */
function bytesOf(file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  const { size } = fs.fstatSync(descriptor);
  if (size > scratch.length) scratch = Buffer.allocUnsafeSlow(size);
  const count = fs.readSync(descriptor, scratch, 0, size, 0);
  fs.closeSync(descriptor);
  return count === size ? scratch.subarray(0, size) : fs.readFileSync(file);
}

function load(specifier: string): Exports {
  if (!specifier.startsWith("./")) return require(specifier);
  const known = loaded.get(specifier);
  if (known) return known.exports;
  const filename = path.join(SCRIPTS, specifier);
  const kept = path.join(BYTECODE, specifier);
  const source = bytesOf(filename).toString();
  const script = new Script(source, { filename, cachedData: fs.existsSync(kept) ? bytesOf(kept) : undefined });
  const made = { exports: {} };
  script.runInThisContext()(made, load, pathToFileURL(path.join(__dirname, specifier)).href);
  const exports = Object.defineProperty(made.exports, "__esModule", { value: true });
  loaded.set(specifier, { script, exports });
  return exports;
}

export async function launch(words: readonly string[]): Promise<void> {
  if (words[0] !== "render" || words.includes("--watch")) {
    const commands = pathToFileURL(path.join(__dirname, "commands.js")).href;
    const { runWords }: typeof import("./commands.js") = await import(commands);
    process.exitCode = await runWords(words);
    return;
  }
  // Node's own modules have bytecode too, and `render` needs this one.
  require("node:os");
  // Bytecode is taken only under the flags that it was made with.
  tuneForShortRun();
  const { render } = load("./render.js") as typeof import("./render-main.js");
  process.exitCode = await render(words.slice(1));
}

/** For the build, once some renders have run. */
export function keepBytecode(): void {
  fs.mkdirSync(BYTECODE, { recursive: true });
  for (const [name, { script }] of loaded) fs.writeFileSync(path.join(BYTECODE, name), script.createCachedData());
}

/** Taking the heap apart, as Node does at its own end, is time lost. A user's section may have left work running. */
function exitIfIdle(): void {
  if (!process.getActiveResourcesInfo().length) process.exit();
}

if (require.main === module) void launch(process.argv.slice(2)).then(exitIfIdle);
