// The part of the build that makes the command start quickly: see src/cli/launch.ts.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build, transform } from "esbuild";
import { makeSoc } from "../../bench/make-soc.js";
import { makeSvd } from "../../bench/make-svd.js";
import { LIB, ROOT } from "../project-root.js";

const LAUNCHER = path.join(LIB, "scribblec.cjs");
const SHIM = `#!/usr/bin/env node
import { createRequire } from "node:module";

await createRequire(import.meta.url)("./scribblec.cjs").launch(process.argv.slice(2));
`;

const CHUNK_IMPORT = /(?<=^|;)import\{([^}]*)\}from("\.\/[\w-]+\.js");/g;
const NODE_IMPORT = /(?<=^|;)import (\w+) from("node:[\w/]+");/g;
const CHUNK_EXPORT = /export\{([^}]*)\};\n/;

/**
 * esbuild would make each use of another chunk's name a lookup in a large object, and would copy one of Node's modules
 * for each import of it. Here each is a constant.
 */
function withPlainBindings(chunk: string): string {
  return chunk
    .replace(NODE_IMPORT, "const $1=require($2);")
    .replace(
      CHUNK_IMPORT,
      (_, names: string, from: string) => `const{${names.replaceAll(" as ", ":")}}=require(${from});`,
    )
    .replace(
      CHUNK_EXPORT,
      (_, names: string) => `module.exports={${names.replace(/([^,]+) as ([^,]+)/g, "$2:$1")}};\n`,
    );
}

async function writeScript(chunk: string): Promise<void> {
  const { code } = await transform(withPlainBindings(fs.readFileSync(path.join(LIB, chunk), "utf8")), {
    format: "cjs",
    minifyWhitespace: true,
    logLevel: "error",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "chunkUrl" },
  });
  fs.writeFileSync(path.join(LIB, "scripts", chunk), `(function (module, require, chunkUrl) {"use strict";${code}})`);
}

/**
 * V8 keeps the bytecode of only what has run, and notes what has run often. So the usual kinds of design are rendered
 * to the usual formats.
 */
function warmUp(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-build-"));
  fs.writeFileSync(path.join(folder, "soc.json"), JSON.stringify(makeSoc(300)));
  fs.writeFileSync(path.join(folder, "soc.svd"), makeSvd(300));
  const inputs = [
    ["--design-file", path.join(folder, "soc.json")],
    ["--design-file", path.join(folder, "soc.svd")],
    ["--design-file", path.join(ROOT, "test/golden/fixtures/finch/finch.svd")],
    ["--config", path.join(ROOT, "docs/examples/chip/document.yaml"), "--directories", path.join(ROOT, "components")],
  ];
  const runs = inputs.flatMap((input) =>
    ["m.adoc", "m.html", "site/"].map((name) => ["render", ...input, "-o", path.join(folder, name)]),
  );
  const program = `const { launch, keepBytecode, prepareBytecode } = require(${JSON.stringify(LAUNCHER)});
    (async () => {
      prepareBytecode();
      for (const words of ${JSON.stringify(runs)}) if (!process.exitCode) await launch(words);
      keepBytecode();
    })();`;
  try {
    execFileSync(process.execPath, ["-e", program], { stdio: "inherit", env: { ...process.env, NODE_OPTIONS: "" } });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** `chunks` are those that `render` can load. */
export async function buildLauncher(chunks: readonly string[]): Promise<void> {
  await build({
    entryPoints: [path.join(ROOT, "src/cli/launch.ts")],
    outfile: LAUNCHER,
    bundle: true,
    format: "cjs",
    platform: "node",
    define: { "import.meta.url": "__filename" },
    logLevel: "error",
  });
  fs.chmodSync(LAUNCHER, 0o755);
  fs.writeFileSync(path.join(LIB, "cli.js"), SHIM, { mode: 0o755 });
  fs.mkdirSync(path.join(LIB, "scripts"), { recursive: true });
  await Promise.all(chunks.map(writeScript));
  warmUp();
}
