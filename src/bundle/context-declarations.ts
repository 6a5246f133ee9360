// The types of a bundle's contexts.

import { stringLiteral } from "../compiler/emit/source-literals.js";
import { ANY_KEY, handsOnContext } from "../compiler/type-text.js";
import type { Exported, Lookup } from "./exported-names.js";

/** No template's function has a `$` in its name, so the bundle's own names do. */
export function contextTypes(names: ReadonlyMap<string, Exported>, lookup: Lookup): string {
  const modules = new Set([...names.values()].flatMap(({ module }) => module ?? []));
  const contexts: string[] = [];
  const accepted: string[] = [];
  for (const [name, { module }] of names) {
    const needs = module && `$Needs[${stringLiteral(module.source.name)}]`;
    const isOpen = module?.unit && handsOnContext(module.unit.template);
    const context = needs && isOpen ? `${needs} & $runtime.WellSpelt<${needs}> & { ${ANY_KEY} }` : needs;
    contexts.push(`  ${stringLiteral(name)}: ${context ?? "Readonly<Record<string, unknown>>"};\n`);
    accepted.push(`  ${stringLiteral(name)}: ${needs ? `$runtime.Having<${needs}>` : "object"};\n`);
  }
  return `/** The variables that each template reads, with those of the templates that it includes, imports and extends. */
interface $Needs {
${[...modules].map((module) => `  ${stringLiteral(module.source.name)}: ${lookup.needs(module)};\n`).join("")}}

/** The variables for each template, by its name as a section and by its path. */
export interface Contexts {
${contexts.join("")}}

/** A context may have other variables too, but for misspellings of these. */
interface $Accepted {
${accepted.join("")}}
`;
}
