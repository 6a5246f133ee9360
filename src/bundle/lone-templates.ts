// Templates that can render without the whole runtime and the other templates.

import { BUILTIN_EXPORTS } from "../../runtime/builtins.generated.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import { mentionsIn } from "../compiler/reach.js";
import type { ExportLookup } from "./exported-names.js";
import type { Imports } from "./module-names.js";
import { builtinsReached, reachesExtensions } from "./reached-builtins.js";
import type { EmittedModule } from "./template-modules.js";

/** The templates that one leads to, by who asks and for what. Nothing if one is computed or built in, or must be there and is not. */
function templatesReached(start: EmittedModule, lookup: ExportLookup): Map<string, EmittedModule> | undefined {
  const reached = new Map<string, EmittedModule>();
  const askers = new Set([start]);
  for (const { source, references } of askers) {
    for (const { kind, name, optional } of references) {
      if (kind !== "template" || !name) return undefined;
      if (optional && !lookup.library.template(name, source)) continue;
      const found = lookup.template(name, source);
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
export function aloneFunction(
  module: EmittedModule,
  lookup: ExportLookup,
  imports: Imports,
  compat: boolean,
): string | undefined {
  const { trees } = lookup.modules;
  const templates = templatesReached(module, lookup);
  if (!templates) return undefined;
  const used = [module, ...templates.values()].flatMap(({ unit }) => unit ?? []);
  const mentions = mentionsIn(used);
  const builtins = builtinsReached(mentions);
  if (!builtins) return undefined;
  const templateIds = Array.from(templates, ([key, each]) => `    [${key}, ${imports.template(each)}],\n`);
  const builtinIds = builtins.map((key) => [key, `$runtime.$${BUILTIN_EXPORTS.indexOf(key)}`] as const);
  const lines: string[] = [];
  if (templateIds.length) lines.push(`  templates: [\n${templateIds.join("")}  ],\n`);
  if (builtinIds.length) lines.push(`  builtins: ${objectCode(builtinIds)},\n`);
  const extended = trees.filter(({ extensions }) => extensions && reachesExtensions(mentions, extensions));
  const scripts = extended.map(({ tree }) => imports.script(tree.extensions[0]));
  if (scripts.length) lines.push(`  extend: (builtIn) => $runtime.extended(builtIn, [${scripts.join(", ")}]),\n`);
  if (compat) lines.push("  compat: true,\n");
  const options = lines.length ? `, {\n${lines.join("")}}` : "";
  return `/* @__PURE__ */ $runtime.alone(${imports.template(module)}${options})`;
}
