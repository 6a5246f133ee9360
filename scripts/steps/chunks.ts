// The package's code as a few lazy chunks, in one pass of esbuild.
import fs from "node:fs";
import path from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { LIB, ROOT } from "../project-root.js";

/** Importing `node:fs` loads all that its getters lead to, such as streams; `require` does not. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:fs$/ }, ({ importer }) =>
      path.relative(ROOT, importer).includes("node_modules") ? undefined : { path: "fs", namespace: "builtin" },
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
  const sharedBy = (entry: string): string =>
    path.join(ROOT, entry.startsWith("src") ? "src/cli/render-command.ts" : "runtime/runtime.ts");
  const imports = new Map(entries.map((entry) => [path.join(ROOT, entry), sharedBy(entry)]));
  return {
    name: "few-chunks",
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
        const shared = imports.get(file);
        if (!shared || file === shared) return undefined;
        return { loader: "ts", contents: `import ${JSON.stringify(shared)};${fs.readFileSync(file, "utf8")}` };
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
  external: ["esbuild", "ts-morph", "@myriaddreamin/typst-ts-node-compiler"],
  minifyWhitespace: true,
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** The modules that `import()` names, each of which starts a chunk. */
function lazyModules(): string[] {
  const names = fs.readdirSync(path.join(ROOT, "src"), { recursive: true, encoding: "utf8" });
  const sources = names.filter((name) => name.endsWith(".ts")).map((name) => path.join("src", name));
  return sources.flatMap((source) => {
    const calls = fs.readFileSync(path.join(ROOT, source), "utf8").matchAll(/(?<!typeof )\bimport\("(\.[^"]+)\.js"\)/g);
    return Array.from(calls, ([, target]) => path.join(path.dirname(source), `${target}.ts`));
  });
}

/** Each is named as it is in lib/. */
export class Chunks {
  readonly #outputs: ReadonlyMap<string, Metafile["outputs"][string]>;

  constructor({ outputs }: Metafile) {
    this.#outputs = new Map(Object.entries(outputs).map(([file, output]) => [path.posix.basename(file), output]));
  }

  /** Those that some others lead to, short of any that are `barred`. */
  reachedFrom(starts: readonly string[], barred: readonly string[] = []): string[] {
    const reached = new Set(starts);
    for (const chunk of reached) {
      const own = this.#outputs.get(chunk)?.imports.filter(({ external }) => !external) ?? [];
      const names = own.map((each) => path.posix.basename(each.path));
      for (const name of names) if (!barred.includes(name)) reached.add(name);
    }
    return [...reached];
  }

  startedBy(source: string): string[] {
    return [...this.#outputs].filter(([, { entryPoint }]) => entryPoint === source).map(([name]) => name);
  }

  /** By their absolute paths. */
  sourcesOf(chunk: string): string[] {
    return Object.keys(this.#outputs.get(chunk)?.inputs ?? {}).map((input) => path.resolve(ROOT, input));
  }
}

export async function writeChunks(): Promise<Chunks> {
  const entries = [...Object.values(OPTIONS.entryPoints), ...lazyModules()];
  const { metafile } = await build({ ...OPTIONS, plugins: [requireBuiltins, fewChunks(entries)] });
  return new Chunks(metafile);
}
