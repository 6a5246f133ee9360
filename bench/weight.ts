// What templates add to an application, minified, beside Nunjucks' runtime for precompiled templates.
import fs from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { CLI, node, report, scratch } from "./harness.js";

interface Application {
  readonly files: Readonly<Record<string, string>>;
  readonly limit: number;
}

const APPLICATIONS: Readonly<Record<string, Application>> = {
  "one small template": {
    files: { "Page.jinja2": "{{ name | upper }}{% for item in items %}{{ loop.index }}. {{ item.title }}{% endfor %}" },
    limit: 0.65,
  },
  "a computed key and a filter of one's own": {
    files: {
      "Page.jinja2": "{{ user[key] | shout }}",
      "extensions.ts": 'export const filters = { shout: (text: string) => text + "!" };',
    },
    limit: 0.8,
  },
  "a method that is called by a computed name": { files: { "Page.jinja2": "{{ user[key]() }}" }, limit: 2.1 },
};

function minified(files: Application["files"], folder: string): Uint8Array {
  for (const [name, text] of Object.entries(files)) scratch(`${folder}/views/${name}`, text);
  node(CLI, scratch(`${folder}/views`), "-o", scratch(`${folder}/out`));
  const entry = scratch(`${folder}/entry.mjs`, 'export { Page } from "./out/index.js";');
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false });
  return outputFiles[0].contents;
}

export async function run(): Promise<void> {
  const slim = fs.statSync(createRequire(import.meta.url).resolve("nunjucks/browser/nunjucks-slim.min.js")).size;
  for (const [at, [name, { files, limit }]] of Object.entries(APPLICATIONS).entries()) {
    const bytes = minified(files, `weight${at}`);
    const zipped = (gzipSync(bytes).length / 1000).toFixed(1);
    report(
      `${name} (${zipped} KB with gzip), over Nunjucks' slim runtime`,
      bytes.length / 1000,
      slim / 1000,
      limit,
      "KB",
    );
  }
}
