// Compiles components/, so that the built-in sections cost nothing at start-up.
import fs from "node:fs";
import path from "node:path";
import { emitModules } from "../../src/bundle/template-modules.js";
import { Reader } from "../../src/files/reader.js";
import { writeWhole } from "../../src/files/write-file.js";
import { ROOT } from "../project-root.js";

const OUTPUT = path.join(ROOT, "generated");

export async function run(): Promise<void> {
  const folders = [path.join(ROOT, "components")];
  const { templates, roots } = await emitModules(folders, {}, new Reader(console.error), "../runtime/runtime.js");
  fs.rmSync(path.join(OUTPUT, "templates"), { recursive: true, force: true });
  for (const { path: name, code } of templates) writeWhole(path.join(OUTPUT, `${name}.ts`), code ?? "");
  const marked = roots.replace("    templates: [", "    builtIn: true,\n$&");
  writeWhole(path.join(OUTPUT, "roots.ts"), marked.replace("import * as runtime", "import type * as runtime"));
}
