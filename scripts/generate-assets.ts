// The styles and the site's script as strings, in generated/assets.ts, so that a bundle carries them in its code.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { writeWhole } from "../src/files/write-file.js";

const ROOT = path.join(import.meta.dirname, "..");
const SOURCES = {
  MANUAL_STYLE: "src/publish/styles/manual.css",
  SITE_STYLE: "src/publish/styles/site.css",
  SITE_SCRIPT: "src/publish/browser/site-script.ts",
};

const lines: string[] = [];
for (const [name, source] of Object.entries(SOURCES)) {
  const { outputFiles } = await build({
    entryPoints: [path.join(ROOT, source)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    logLevel: "error",
  });
  lines.push(`export const ${name}: string = ${JSON.stringify(outputFiles[0].text)};\n`);
}
const template = fs.readFileSync(path.join(ROOT, "src/publish/typst/template.typ"), "utf8");
lines.push(`export const TYPST_TEMPLATE: string = ${JSON.stringify(template)};\n`);
writeWhole(path.join(ROOT, "generated/assets.ts"), lines.join(""));

// Kept apart, so that a bundle does not carry them.
const APIDOC = path.join(ROOT, "src/apidoc/templates");
const files = Object.fromEntries(
  fs
    .readdirSync(APIDOC)
    .sort()
    .map((name) => [name, fs.readFileSync(path.join(APIDOC, name), "utf8")]),
);
writeWhole(
  path.join(ROOT, "generated/apidoc.ts"),
  `export const APIDOC_FILES: Readonly<Record<string, string>> = ${JSON.stringify(files, null, 2)};\n`,
);
