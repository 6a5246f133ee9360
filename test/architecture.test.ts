import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { TemplateParser } from "../grammar/parser.js";
import { GUARDED_NAMES } from "../src/compiler/guarded-names.js";
import { ROOT } from "./support.js";

const HOST = ["runtime", "src/files", "node:", "package"];
/** What each folder may import, beside itself. docs/architecture.md gives the same table. */
const ALLOWED = {
  grammar: ["chevrotain"],
  runtime: [],
  "src/compiler": ["grammar", "runtime"],
  "src/files": HOST,
  "src/design": HOST,
  "src/publish": [...HOST, "generated/assets"],
  "src/changes": ["runtime"],
  "src/plugin": [...HOST, "src/bundle"],
  "src/check": [...HOST, "grammar", "src/compiler", "src/bundle", "src/apidoc/names", "generated"],
  "src/apidoc": [...HOST, "grammar/escapes", "src/bundle", "src/publish", "generated/apidoc"],
  "src/bundle": [...HOST, "grammar/syntax", "src/compiler", "src/design", "src/apidoc/names", "generated"],
};

test.each(Object.entries(ALLOWED))("imports run one way from %s", (folder, allowed) => {
  const strays = [];
  for (const name of fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((each) => each.endsWith(".ts"))) {
    const code = fs.readFileSync(path.join(ROOT, folder, name), "utf8").replace(/`[^`]*`|'[^'\n]*"[^'\n]*'/g, "");
    for (const [, specifier] of code.matchAll(/(?:\bfrom |\bimport\()"([^"]+)"/g)) {
      const target = specifier.startsWith(".") ? path.posix.join(folder, path.dirname(name), specifier) : specifier;
      const isPackage = !/^(?:\.|node:)/.test(specifier);
      if (![folder, ...allowed].some((each) => target.startsWith(each) || (isPackage && each === "package")))
        strays.push(`${name}: ${specifier}`);
    }
  }
  expect(strays).toEqual([]);
});

test("the grammar has no ambiguity", () => {
  expect(() => new TemplateParser(true)).not.toThrow();
});

test("compiled code guards every name that JavaScript's prototypes have", () => {
  const names = [Object, Array, String, Number, Boolean, BigInt, Function].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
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
