#!/usr/bin/env node
// The command. Parsing and compiling our own code would be a fifth of a usual render, and Node 20 can keep V8's bytecode
// only for scripts. So `render` runs script copies of the package's chunks, each with the bytecode that the build kept.
import { closeSync, existsSync, fstatSync, mkdirSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { cacheCompiledCode, hasCompileCache, startShortRun } from "./v8-flags.js";

type ChunkExports = Record<string, unknown>;

const SCRIPTS = join(__dirname, "scripts");
/** On any other V8 there is none. */
const BYTECODE = join(SCRIPTS, `${process.versions.v8}-${process.platform}-${process.arch}`);
const OWN_URL = pathToFileURL(__filename).href;
const loaded = new Map<string, { script: Script; exports: ChunkExports }>();

/** Touching fresh memory for each file would cost more than reading it. */
let scratch = Buffer.allocUnsafeSlow(1 << 20);

/** Bytecode is taken only under the flags that it was made with. */
let underFirstFlags: ReturnType<typeof startShortRun>;

const urlOf = (specifier: string): string => OWN_URL.replace(/[^/]*$/, specifier.slice("./".length));

/** The next call overwrites them. */
function bytesOf(file: string): Buffer {
  const descriptor = openSync(file, "r");
  const { size } = fstatSync(descriptor);
  if (size > scratch.length) scratch = Buffer.allocUnsafeSlow(size);
  const count = readSync(descriptor, scratch, 0, size, 0);
  closeSync(descriptor);
  return count === size ? scratch.subarray(0, size) : readFileSync(file);
}

function load(specifier: string): ChunkExports {
  if (!specifier.startsWith("./")) return require(specifier);
  const known = loaded.get(specifier);
  if (known) return known.exports;
  const filename = join(SCRIPTS, specifier);
  const kept = join(BYTECODE, specifier);
  const source = bytesOf(filename).toString();
  const cachedData = existsSync(kept) ? bytesOf(kept) : undefined;
  const script = underFirstFlags(() => new Script(source, { filename, cachedData }));
  const made = { exports: {} };
  script.runInThisContext()(made, load, urlOf(specifier));
  const exports = Object.defineProperty(made.exports, "__esModule", { value: true });
  loaded.set(specifier, { script, exports });
  return exports;
}

/** Node 20 has no cache of its own, so there the scripts are used even without their bytecode. */
const isKeptHere = (): boolean => !hasCompileCache() || existsSync(BYTECODE);

export async function launch(words: readonly string[]): Promise<void> {
  const hasOwnBytecode = words[0] === "render" && !words.includes("--watch") && isKeptHere();
  if (!hasOwnBytecode) {
    cacheCompiledCode();
    const { runWords }: typeof import("./commands.js") = await import(urlOf("./commands.js"));
    process.exitCode = await runWords(words);
    return;
  }
  // Node's own modules have bytecode too, and `render` needs this one.
  require("node:os");
  underFirstFlags = startShortRun();
  const { render } = load("./render.js") as typeof import("./render-main.js");
  process.exitCode = await render(words.slice(1));
}

/** For the build, before it renders. */
export function prepareBytecode(): void {
  mkdirSync(BYTECODE, { recursive: true });
}

/** For the build, once some renders have run. */
export function keepBytecode(): void {
  for (const [name, { script }] of loaded) writeFileSync(join(BYTECODE, name), script.createCachedData());
}

/** Taking the heap apart, as Node does at its own end, is time lost. A user's section may have left work running. */
function exitIfIdle(): void {
  if (!process.getActiveResourcesInfo().length) process.exit();
}

if (require.main === module) void launch(process.argv.slice(2)).then(exitIfIdle);
