// The types of a bundle's contexts.
import { contextShape, type Finder } from "../compiler/context/follow.js";
import { ANY_KEY, handsOnContext, membersOf } from "../compiler/context/members.js";
import { stringLiteral } from "../compiler/emit/literals.js";
import type { Exported, Lookup } from "./exported.js";
import type { Module } from "./modules.js";

function needsText({ parsed, source }: Module, lookup: Lookup): string {
  if (!parsed) return "";
  const find: Finder = (name, from) => lookup.template(name, from)?.parsed;
  const shape = contextShape(parsed, lookup.modules.options.globals, find);
  const members = membersOf(shape, (name) => `$runtime.${name}`).map((member) => `    ${member}\n`);
  return `  ${stringLiteral(source.name)}: {\n${members.join("")}  };\n`;
}

/** No template's function has a `$` in its name, so the bundle's own names do. */
export function contextTypes(names: ReadonlyMap<string, Exported>, lookup: Lookup): string {
  const modules = new Set([...names.values()].flatMap(({ module }) => module ?? []));
  const contexts: string[] = [];
  const accepted: string[] = [];
  for (const [name, { module }] of names) {
    const needs = module && `$Needs[${stringLiteral(module.source.name)}]`;
    const isOpen = module?.parsed && handsOnContext(module.parsed.template);
    const context = needs && isOpen ? `${needs} & $runtime.WellSpelt<${needs}> & { ${ANY_KEY} }` : needs;
    contexts.push(`  ${stringLiteral(name)}: ${context ?? "Readonly<Record<string, unknown>>"};\n`);
    accepted.push(`  ${stringLiteral(name)}: ${needs ? `$runtime.Having<${needs}>` : "object"};\n`);
  }
  return `/** The variables that each template reads, with those of the templates that it includes, imports and extends. */
interface $Needs {
${[...modules].map((module) => needsText(module, lookup)).join("")}}

/** The variables for each template, by its name as a section and by its path. */
export interface Contexts {
${contexts.join("")}}

/** A context may have other variables too, but for misspellings of these. */
interface $Accepted {
${accepted.join("")}}
`;
}
