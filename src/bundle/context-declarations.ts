// The types of a bundle's contexts.

import { ANY_KEY, handsOnContext } from "../compiler/context-text.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import type { Exported, ExportLookup } from "./exported-names.js";
import type { EmittedModule } from "./template-modules.js";

const needsType = ({ source }: EmittedModule): string => `$Needs[${stringLiteral(source.name)}]`;

function contextType(module: EmittedModule | undefined): string {
  if (!module) return "Readonly<Record<string, unknown>>";
  const needs = needsType(module);
  const isOpen = module.unit && handsOnContext(module.unit.template);
  return isOpen ? `${needs} & $runtime.WellSpelt<${needs}> & { ${ANY_KEY} }` : needs;
}

const acceptedType = (module: EmittedModule | undefined): string =>
  module ? `$runtime.Having<${needsType(module)}>` : "object";

const member = (name: string, type: string): string => `  ${stringLiteral(name)}: ${type};\n`;

/** No template's function has a `$` in its name, so the bundle's own names do. */
export function contextTypes(names: ReadonlyMap<string, Exported>, lookup: ExportLookup): string {
  const modules = new Set([...names.values()].flatMap(({ module }) => module ?? []));
  const contexts = [...names].map(([name, { module }]) => member(name, contextType(module)));
  const accepted = [...names].map(([name, { module }]) => member(name, acceptedType(module)));
  const needs = [...modules].map((module) =>
    member(module.source.name, lookup.needs(module, lookup.modules.placing.folder)),
  );
  return `/** The variables that each template reads, with those of the templates that it includes, imports and extends. */
interface $Needs {
${needs.join("")}}

/** The variables for each template, by its name as a section and by its path. */
export interface Contexts {
${contexts.join("")}}

/** A context may have other variables too, but for misspellings of these. */
interface $Accepted {
${accepted.join("")}}
`;
}
