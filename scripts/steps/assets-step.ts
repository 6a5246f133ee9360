// Styles, scripts that run elsewhere, and templates that are not Jinja's, as strings, so that a bundle carries them in its code.
import fs from "node:fs";
import path from "node:path";
import { build, type Platform } from "esbuild";
import { writeWhole } from "../../src/files/write-file.js";
import { ROOT } from "../project-root.js";

const APIDOC = "src/apidoc/templates";

const read = (name: string): string => fs.readFileSync(path.join(ROOT, name), "utf8");

async function minified(name: string, platform: Platform = "browser"): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path.join(ROOT, name)],
    bundle: true,
    minify: true,
    write: false,
    platform,
    target: "es2022",
    logLevel: "error",
  });
  return outputFiles[0].text;
}

async function writeAssets(): Promise<void> {
  const texts = {
    MANUAL_STYLE: await minified("src/publish/styles/manual.css"),
    SITE_STYLE: await minified("src/publish/styles/site.css"),
    SITE_SCRIPT: await minified("src/publish/browser/site-script.ts"),
    TYPST_TEMPLATE: read("src/publish/typst/template.typ"),
    TYPST_WHOLE: read("src/publish/typst/whole.typ"),
    TYPST_PART: read("src/publish/typst/part.typ"),
    TYPST_THREAD: await minified("src/publish/pdf/typst-thread.ts", "node"),
  };
  const lines = Object.entries(texts).map(
    ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
  );
  writeWhole(path.join(ROOT, "generated/assets.ts"), lines);
}

/** Kept apart, so that a bundle does not carry them. */
function writeApidocFiles(): void {
  const names = fs.readdirSync(path.join(ROOT, APIDOC)).sort();
  const files = Object.fromEntries(names.map((name) => [name, read(`${APIDOC}/${name}`)]));
  const code = `export const APIDOC_FILES: Readonly<Record<string, string>> = ${JSON.stringify(files, null, 2)};\n`;
  writeWhole(path.join(ROOT, "generated/apidoc.ts"), code);
}

export async function run(): Promise<void> {
  await writeAssets();
  writeApidocFiles();
}
