// Compiles components/ into generated/, so that the built-in sections cost nothing at start-up.
import fs from "node:fs";
import path from "node:path";
import { emitModules } from "../src/bundle/template-modules.js";
import { Reader } from "../src/files/reader.js";
import { writeWhole } from "../src/files/write-file.js";

const ROOT = path.join(import.meta.dirname, "..");
const OUTPUT = path.join(ROOT, "generated");

const { templates, roots } = await emitModules(
  [path.join(ROOT, "components")],
  {},
  new Reader(console.error),
  "../runtime/runtime.js",
);
fs.rmSync(OUTPUT, { recursive: true, force: true });
for (const { path: name, code } of templates) writeWhole(path.join(OUTPUT, `${name}.ts`), code ?? "");
writeWhole(path.join(OUTPUT, "roots.ts"), roots.replace("import * as runtime", "import type * as runtime"));
