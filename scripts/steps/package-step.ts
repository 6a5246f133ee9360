// Builds lib/: the package's chunks, the launcher, the declarations, and the list of what a bundle carries.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { licencesOf } from "../../src/bundle/licences.js";
import { LIB, ROOT } from "../project-root.js";
import { type Chunks, writeChunks } from "./chunks.js";
import { buildLauncher } from "./launcher.js";
import { markedPure } from "./pure.js";

const RUNTIME = ["runtime.js", "components.js"];
const DECLARATIONS = {
  "runtime.d.ts": 'export * from "./types/runtime/runtime.js";\n',
  "components.d.ts": 'export declare const roots: readonly import("./runtime.js").Root[];\n',
};

const write = (name: string, text: string): void => fs.writeFileSync(path.join(LIB, name), text);

/** Gives the names of those that a bundle needs. */
function writeDeclarations(): string[] {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: ROOT, stdio: "inherit" });
  for (const [name, text] of Object.entries(DECLARATIONS)) write(name, text);
  const names = fs.readdirSync(path.join(LIB, "types/runtime"), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => name.endsWith(".d.ts"));
  return [...files.map((name) => `types/runtime/${name.replaceAll(path.sep, "/")}`), ...Object.keys(DECLARATIONS)];
}

/** A bundle carries the helpers for API reference only if it uses them. */
function listCarried(chunks: Chunks, declarations: readonly string[]): void {
  const helpers = chunks.startedBy("src/apidoc/helpers.ts");
  const usual = chunks.reachedFrom(["standalone.js", ...RUNTIME], helpers);
  const apidoc = chunks.reachedFrom(helpers).filter((name) => !usual.includes(name));
  write("licences.txt", licencesOf([...usual, ...apidoc].flatMap((chunk) => chunks.sourcesOf(chunk))));
  write("bundled.json", JSON.stringify({ always: [...usual, ...declarations].sort(), apidoc }, null, 1));
}

export async function run(): Promise<void> {
  fs.rmSync(LIB, { recursive: true, force: true });
  const chunks = await writeChunks();
  // The launcher copies the chunks first: the marks are for bundlers, and would only slow its start.
  await buildLauncher(chunks.reachedFrom(["render.js"]));
  for (const chunk of chunks.reachedFrom(RUNTIME))
    write(chunk, markedPure(fs.readFileSync(path.join(LIB, chunk), "utf8")));
  listCarried(chunks, writeDeclarations());
}
