// Builds lib/: the package as a few lazy chunks, its declarations, and the list of what a bundle carries.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { licencesOf } from "../src/bundle/licences.js";
import { buildLauncher } from "./launcher.js";
import { markedPure } from "./pure.js";

const ROOT = path.join(import.meta.dirname, "..");
const LIB = path.join(ROOT, "lib");

/** Importing `node:fs` loads all that its getters lead to, such as streams; `require` does not. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:fs$/ }, ({ importer }) =>
      importer.includes("node_modules", ROOT.length) ? undefined : { path: "fs", namespace: "builtin" },
    );
    onLoad({ filter: /./, namespace: "builtin" }, () => ({
      contents:
        'import { createRequire } from "node:module"; export default createRequire(import.meta.url)("node:fs");',
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entry points that shares a module, and every chunk costs a millisecond at
 * start-up. If all our entry points import the whole of the runtime, and those of the command line the whole of
 * `render`, each of the two is one chunk.
 */
function fewChunks(entries: readonly string[]): Plugin {
  const imports = new Map(
    entries.map((entry) => [
      path.join(ROOT, entry),
      entry.startsWith("src/") ? "src/cli/render-command.ts" : "runtime/runtime.ts",
    ]),
  );
  return {
    name: "few-chunks",
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
        const shared = imports.get(file);
        if (!shared || file === path.join(ROOT, shared)) return undefined;
        const line = `import ${JSON.stringify(path.join(ROOT, shared))};`;
        return {
          loader: "ts",
          contents: fs.readFileSync(file, "utf8").replace(/^(?:#!.*\n)?/, (start) => start + line),
        };
      });
    },
  };
}

const OPTIONS = {
  absWorkingDir: ROOT,
  entryPoints: {
    commands: "src/cli/commands.ts",
    render: "src/cli/render-main.ts",
    index: "src/index.ts",
    plugin: "src/plugin/bundlers.ts",
    standalone: "src/cli/standalone.ts",
    runtime: "runtime/runtime.ts",
    components: "generated/roots.ts",
  },
  outdir: LIB,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // V8 builds the sets of a literal's \p{...} as it parses the file, used or not. This makes each a call instead.
  supported: { "regexp-unicode-property-escapes": false },
  // The ES modules of these need no `require`.
  mainFields: ["module", "main"],
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  external: ["esbuild", "ts-morph", "unplugin", "@myriaddreamin/typst-ts-node-compiler"],
  plugins: [requireBuiltins],
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

const trial = await build({ ...OPTIONS, write: false });
const entries = Object.values(trial.metafile.outputs).flatMap(({ entryPoint }) =>
  entryPoint?.endsWith(".ts") ? entryPoint : [],
);
fs.rmSync(LIB, { recursive: true, force: true });
const { metafile } = await build({
  ...OPTIONS,
  minifyWhitespace: true,

  plugins: [requireBuiltins, fewChunks(entries)],
});
await buildLauncher(reach(["lib/render.js"]));
for (const chunk of reach(["lib/runtime.js", "lib/components.js"])) {
  const file = path.join(LIB, chunk);
  fs.writeFileSync(file, markedPure(fs.readFileSync(file, "utf8")));
}

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: ROOT, stdio: "inherit" });
fs.writeFileSync(path.join(LIB, "runtime.d.ts"), 'export * from "./types/runtime/runtime.js";\n');
fs.writeFileSync(
  path.join(LIB, "components.d.ts"),
  'export declare const roots: readonly import("./runtime.js").Root[];\n',
);

/** The chunks that some others lead to, short of one. */
function reach(starts: readonly string[], barred?: string): string[] {
  const chunks = new Set(starts);
  for (const chunk of chunks)
    for (const used of metafile.outputs[chunk].imports)
      if (!used.external && used.path !== barred) chunks.add(used.path);
  return [...chunks].map((chunk) => chunk.slice("lib/".length));
}

const helpers = Object.keys(metafile.outputs).filter(
  (chunk) => metafile.outputs[chunk].entryPoint === "src/apidoc/helpers.ts",
);
const types = fs
  .readdirSync(path.join(LIB, "types/runtime"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".d.ts"));
const always = [
  ...reach(["lib/standalone.js", "lib/runtime.js", "lib/components.js"], helpers[0]),
  ...types.map((name) => `types/runtime/${name.replaceAll(path.sep, "/")}`),
  "runtime.d.ts",
  "components.d.ts",
];
fs.writeFileSync(
  path.join(LIB, "bundled.json"),
  JSON.stringify({ always: always.sort(), apidoc: reach(helpers).filter((name) => !always.includes(name)) }, null, 1),
);

const carried = [...reach(["lib/standalone.js", "lib/runtime.js", "lib/components.js"]), ...reach(helpers)];
const inputs = carried.flatMap((chunk) => Object.keys(metafile.outputs[`lib/${chunk}`].inputs));
fs.writeFileSync(path.join(LIB, "licences.txt"), licencesOf(inputs.map((input) => path.resolve(ROOT, input))));
