// Templates that can render without the whole runtime and the other templates.

import { BUILTIN_EXPORTS, BUILTINS } from "../../runtime/builtins.generated.js";
import type { WholeVocabulary } from "../../runtime/jinja/render-run.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import { factsOf } from "../compiler/infer/builtin-types.js";
import type { Unit } from "../compiler/infer/unit.js";
import { mentionsIn } from "../compiler/reach.js";
import type { Lookup } from "./exported-names.js";
import type { Imports } from "./module-names.js";
import type { Module } from "./template-modules.js";

const KINDS = { filters: "filter", tests: "test", globals: "global", methods: "method", properties: "property" };

/** Each as `table name`. Nothing if the templates may need any, or the state of a whole document. */
export function builtinsReached(units: readonly Unit[]): string[] | undefined {
  const { filters, tests, variables, attributes, anyAttribute, anything } = mentionsIn(units);
  const isMentioned = (key: string): boolean => attributes.has(key.slice(key.indexOf(".") + 1));
  const wanted: Record<keyof WholeVocabulary, (name: string) => boolean> = {
    filters: (name) => filters.has(name),
    tests: (name) => tests.has(name),
    globals: (name) => variables.has(name),
    methods: isMentioned,
    properties: isMentioned,
  };
  const reached: string[] = [];
  for (const table of Object.keys(wanted) as (keyof WholeVocabulary)[]) {
    for (const name of BUILTINS[table].keys()) {
      if (!wanted[table](name)) continue;
      if (factsOf(KINDS[table], name)?.reachesAll) return undefined;
      reached.push(`${table} ${name}`);
    }
  }
  return anyAttribute || anything ? undefined : reached;
}

/** The templates that one leads to, by who asks and for what. Nothing if one is computed, missing or built in. */
function templatesReached(start: Module, lookup: Lookup): Map<string, Module> | undefined {
  const reached = new Map<string, Module>();
  const askers = new Set([start]);
  for (const { source, references } of askers) {
    for (const { kind, name } of references) {
      const found = kind === "template" && name ? lookup.template(name, source) : undefined;
      if (!found) return undefined;
      reached.set(`${stringLiteral(source.name)}, ${stringLiteral(name)}`, found);
      askers.add(found);
    }
  }
  return reached;
}

function objectCode(pairs: readonly (readonly [string, string])[]): string {
  const members = pairs.map(([key, value]) => `    ${stringLiteral(key)}: ${value},\n`);
  return `{\n${members.join("")}  }`;
}

/** Code that gives the template's function; nothing if it needs the whole bundle. */
export function aloneFunction(module: Module, lookup: Lookup, imports: Imports, compat: boolean): string | undefined {
  const { trees } = lookup.modules;
  if (trees.some(({ extensions }) => extensions)) return undefined;
  const templates = templatesReached(module, lookup);
  if (!templates) return undefined;
  const used = [module, ...templates.values()].flatMap(({ unit }) => unit ?? []);
  const builtins = builtinsReached(used);
  if (!builtins) return undefined;
  const templateIds = Array.from(templates, ([key, each]) => `    [${key}, ${imports.template(each)}],\n`);
  const builtinIds = builtins.map((key) => [key, `$runtime.$${BUILTIN_EXPORTS.indexOf(key)}`] as const);
  const lines: string[] = [];
  if (templateIds.length) lines.push(`  templates: [\n${templateIds.join("")}  ],\n`);
  if (builtinIds.length) lines.push(`  builtins: ${objectCode(builtinIds)},\n`);
  if (compat) lines.push("  compat: true,\n");
  const options = lines.length ? `, {\n${lines.join("")}}` : "";
  return `/* @__PURE__ */ $runtime.alone(${imports.template(module)}${options})`;
}
