// Runs the built command in this process. A new one would spend a second loading the compiler.
import fs from "node:fs";
// esbuild keeps the folder in which it is first loaded, so that must not be a test's.
import "esbuild";
import { vi } from "vitest";
import { runWords } from "../lib/commands.js";

async function runNow(cwd, env, words) {
  const written = { 1: [], 2: [] };
  const { writeSync } = fs;
  const home = process.cwd();
  fs.writeSync = (descriptor, bytes, offset, ...rest) => {
    if (!written[descriptor]) return writeSync(descriptor, bytes, offset, ...rest);
    written[descriptor].push(Buffer.from(bytes.subarray(offset)));
    return bytes.length - offset;
  };
  for (const [name, value] of Object.entries(env ?? {})) vi.stubEnv(name, value);
  process.chdir(cwd);
  try {
    const status = await runWords(words);
    return { status, stdout: Buffer.concat(written[1]).toString(), stderr: Buffer.concat(written[2]).toString() };
  } finally {
    process.chdir(home);
    vi.unstubAllEnvs();
    fs.writeSync = writeSync;
  }
}

let last = Promise.resolve();

/** Runs take turns, since a process has one working folder. */
export function runCommand(cwd, env, words) {
  const result = last.then(() => runNow(cwd, env, words));
  last = result.catch(() => {});
  return result;
}
