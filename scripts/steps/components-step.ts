// Compiles components/, so that the built-in sections cost nothing at start-up.

import fs from "node:fs";
import path from "node:path";
import { inFolder } from "../../src/bundle/module-names.js";
import { rootsModule } from "../../src/bundle/roots-module.js";
import { emitModules } from "../../src/bundle/template-modules.js";
import { Reader } from "../../src/files/reader.js";
import { writeWhole } from "../../src/files/write-file.js";
import { throwAll } from "../../src/loading/diagnostics.js";
import { openTrees } from "../../src/loading/open-trees.js";
import { ROOT } from "../project-root.js";

const OUTPUT = path.join(ROOT, "generated");
const RUNTIME = "../runtime/runtime.js";

export async function run(): Promise<void> {
  const folders = [path.join(ROOT, "components")];
  const reader = new Reader(console.error);
  const modules = await emitModules(await openTrees(folders, {}, reader), reader, { runtime: RUNTIME, folder: OUTPUT });
  throwAll(modules.faults);
  const roots = rootsModule(modules, inFolder(RUNTIME), reader).code;
  fs.rmSync(path.join(OUTPUT, "templates"), { recursive: true, force: true });
  for (const { path: name, code } of modules.templates) writeWhole(path.join(OUTPUT, `${name}.ts`), code ?? "");
  const marked = roots.replace("    templates: [", "    builtIn: true,\n$&");
  writeWhole(path.join(OUTPUT, "roots.ts"), marked.replace("import * as", "import type * as"));
}
