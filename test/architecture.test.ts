import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { TemplateParser } from "../grammar/parser.js";
import { GUARDED_NAMES } from "../runtime/jinja/prototypes.js";
import { ROOT } from "./support.js";

const ROWS = fs
  .readFileSync(path.join(ROOT, "docs/architecture.md"), "utf8")
  .matchAll(/^\| `([\w/]+\/)` \|.*\| (.*) \|$/gm);
/** What each folder may import, beside itself. */
const ALLOWED = new Map(Array.from(ROWS, ([, folder, others]) => [folder, others.replaceAll("`", "").split(", ")]));

const sourcesIn = (folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => path.posix.join(folder, name));

/** Each as `Node`, `packages` or a file's path. */
function importsOf(file) {
  const code = fs.readFileSync(path.join(ROOT, file), "utf8").replace(/`[^`]*`|'[^'\n]*"[^'\n]*'/g, "");
  return Array.from(code.matchAll(/(?:\bfrom |\bimport\()"([^"]+)"/g), ([, specifier]) => {
    if (specifier.startsWith(".")) return path.posix.join(path.dirname(file), specifier);
    return specifier.startsWith("node:") ? "Node" : "packages";
  });
}

test("the table in docs/architecture.md has every folder", () => {
  const foldersIn = (top) =>
    fs
      .readdirSync(path.join(ROOT, top), { withFileTypes: true })
      .flatMap((each) => (each.isDirectory() ? `${top}${each.name}/` : []));
  expect([...ALLOWED.keys()].sort()).toEqual(
    ["grammar/", "runtime/", ...foldersIn("runtime/"), ...foldersIn("src/")].sort(),
  );
});

/** The names of the files in a folder whose imports lead back to them. */
function inCircles(folder) {
  const files = sourcesIn(folder);
  const imports = new Map(files.map((file) => [file, importsOf(file).map((target) => target.replace(/\.js$/, ".ts"))]));
  const leadsBack = (file) => {
    const reached = new Set(imports.get(file));
    for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
    return reached.has(file);
  };
  return files.filter(leadsBack).map((file) => path.basename(file, ".ts"));
}

test("imports go in a circle only where a section calls sections", () => {
  expect([...inCircles("runtime/model/"), ...inCircles("runtime/tables/")]).toEqual([]);
  expect(inCircles("runtime/scribble/").sort()).toEqual(["register-map", "scripts", "sections"]);
});

test.each([...ALLOWED].filter(([, allowed]) => allowed[0] !== "anything"))(
  "imports run one way from %s",
  (folder, allowed) => {
    const isAllowed = (target) => [folder, ...allowed].some((each) => target.startsWith(each));
    const strays = sourcesIn(folder).flatMap((file) =>
      importsOf(file).flatMap((target) => (isAllowed(target) ? [] : `${file}: ${target}`)),
    );
    expect(strays).toEqual([]);
  },
);

test("no two source files have the same name", () => {
  const names = ["grammar", "runtime", "src", "scripts"].flatMap(sourcesIn).map((file) => path.basename(file));
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
});

test("the grammar has no ambiguity", () => {
  expect(() => new TemplateParser(true)).not.toThrow();
});

test("compiled code guards every name under which JavaScript's prototypes have anything but a function", () => {
  const names = [Object, Array, String, Number, Boolean, BigInt, Function, Map, Set, Date].flatMap(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, { value }]) =>
      typeof value === "function" ? [] : name,
    ),
  );
  // A function's name is a macro's too.
  expect(names.filter((name) => name !== "name" && !GUARDED_NAMES.has(name))).toEqual([]);
});

test("the package exports only what we mean to keep", async () => {
  expect(Object.keys(await import("../src/index.js")).sort()).toEqual([
    "Fault",
    "compile",
    "float",
    "parseJson",
    "readDesign",
    "renderDocument",
    "safe",
    "writeManual",
  ]);
});

test("no two types have the same name", () => {
  const namesIn = (file) => {
    const code = fs.readFileSync(path.join(ROOT, file), "utf8").replace(/= `[^`]*`/g, "");
    return [...new Set(code.match(/(?<=^(?:export )?(?:abstract )?(?:interface|type|class) )\w+/gm))];
  };
  const names = ["grammar", "runtime", "src"].flatMap(sourcesIn).flatMap(namesIn);
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
});

test("render loads no parser until it has a template or a design that needs one", async () => {
  const entry = "src/cli/render-main.ts";
  const options = { absWorkingDir: ROOT, bundle: true, format: "esm", packages: "external", platform: "node" };
  const { metafile } = await build({ ...options, entryPoints: [entry], metafile: true, write: false });
  const loaded = new Set([entry]);
  for (const file of loaded) {
    const atOnce = metafile.inputs[file]?.imports.filter(({ kind }) => kind === "import-statement") ?? [];
    for (const each of atOnce) loaded.add(each.path);
  }
  const packages = [...loaded].filter((file) => !metafile.inputs[file] && !file.startsWith("node:"));
  expect([loaded.has("runtime/bundle.ts"), packages]).toEqual([true, []]);
});
