// The module that gathers what each search folder holds.
import { dictEntries } from "../../runtime/jinja/dict.js";
import { Float, isDict } from "../../runtime/jinja/values.js";
import { inBothLanguages, type ModuleText, onlyInTypeScript } from "../compiler/emit/printer.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import type { Reader } from "../files/reader.js";
import type { CompiledTree } from "../loading/compile-trees.js";
import type { TreeFile } from "../sections/search-folder.js";
import { carriedFiles } from "./carried-files.js";
import { Imports, type Specifiers } from "./module-names.js";
import type { EmittedModule, Modules } from "./template-modules.js";

/** Source that builds a value. */
function valueCode(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Float) return `new $runtime.Float(${value.$value})`;
  if (Array.isArray(value)) return `[${value.map(valueCode).join(", ")}]`;
  if (isDict(value)) return `$runtime.dictOf(${valueCode(dictEntries(value))})`;
  return typeof value === "bigint" ? `${value}n` : `${value}`;
}

const nameFields = ({ name, portable }: TreeFile): string =>
  `name: ${stringLiteral(name)}, file: ${stringLiteral(portable)}`;

function listField(key: string, items: readonly string[], open = "[", close = "]"): string[] {
  return [`    ${key}: ${open}`, ...items.map((item) => `      ${item},`), `    ${close},`];
}

function assetCode(file: TreeFile, reader: Reader): string {
  const base64 = reader.bytes(file.path).toString("base64");
  return `[${stringLiteral(file.name)}, "${base64}"]`;
}

function scriptCode(file: TreeFile, imports: Imports): string {
  const modules = imports.modules.stringTemplates.get(file) ?? [];
  const pairs = modules.map((module) => `[${stringLiteral(module.source.text)}, ${imports.template(module)}]`);
  return `{ ${nameFields(file)}, exports: ${imports.script(file)}, stringTemplates: new Map([${pairs.join(", ")}]) }`;
}

function rootCode(compiled: CompiledTree<EmittedModule>, imports: Imports, reader: Reader): string[] {
  const { tree, settings } = compiled;
  const templates = compiled.templates.map(({ result }) => imports.template(result));
  const scripts = tree.scripts.map((file) => scriptCode(file, imports));
  const fixups = compiled.fixups.map(([file, changes]) => `{ ${nameFields(file)}, changes: ${valueCode(changes)} }`);
  const python = tree.python.map((file) => `{ ${nameFields(file)} }`);
  const assets = carriedFiles(compiled, reader).map((file) => assetCode(file, reader));

  const fields = listField("templates", templates);
  if (scripts.length) fields.push(...listField("scripts", scripts));
  if (fixups.length) fields.push(...listField("fixups", fixups));
  if (python.length) fields.push(...listField("python", python));
  if (assets.length) fields.push(...listField("assets", assets, "new Map([", "])"));
  if (settings) {
    const file = stringLiteral(tree.settings[0].portable);
    fields.push(`    settings: { file: ${file}, value: ${valueCode(settings)} },`);
  }
  if (tree.extensions.length) fields.push(`    extensions: ${imports.script(tree.extensions[0])},`);
  return ["  {", ...fields, "  },"];
}

const HEAD = "// Compiled by scribblec: what each search folder holds.";
const TYPE = ": readonly $runtime.Root[]";

export function rootsModule(modules: Modules, specifiers: Specifiers, reader: Reader): ModuleText {
  const imports = new Imports(modules);
  const body = modules.trees.flatMap((tree) => rootCode(tree, imports, reader));
  const marked = `${HEAD}
${imports.statements(specifiers)}
export const roots${onlyInTypeScript(TYPE)} = /* @__PURE__ */ (() => [
${body.join("\n")}
])();
`;
  const declarations = `import type * as $runtime from ${stringLiteral(specifiers.runtime)};

export declare const roots${TYPE};
`;
  return { ...inBothLanguages(marked), declarations };
}
