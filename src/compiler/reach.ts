// Which built-ins a template can look up by name while it renders.

import { type AnyNode, type Arguments, argumentValues, type FilterCall } from "../../grammar/parse-template.js";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { signatureOf } from "../../runtime/jinja/signature.js";
import { factsOf } from "./infer/builtin-types.js";
import { argumentsTakenAs } from "./infer/infer-arguments.js";
import type { Unit } from "./infer/unit.js";

/** The words of `@takes` for an argument that names an attribute, a filter or a test. */
const NAMING = ["path", "name", "filter", "test"];

export interface Mentions {
  readonly filters: Set<string>;
  readonly tests: Set<string>;
  readonly variables: Set<string>;
  readonly attributes: Set<string>;
  /** It subscripts with a key that may be any name. */
  anyAttribute: boolean;
  /** It may look up anything at all. */
  anything: boolean;
}

function noteNaming(filter: string, args: Arguments, found: Mentions): void {
  const facts = factsOf("filter", filter);
  const signature = signatureOf(BUILTINS.filters.get(filter) ?? {});
  const words = Object.values(facts?.takes ?? {}).flat();
  if (!facts || !signature || !NAMING.some((word) => words.includes(word))) return;
  const given = {
    positional: args.positional,
    named: new Map(args.named.map(({ name, value }) => [name.text, value])),
  };
  const afterValue = { parameters: signature.parameters.slice(1) };
  // A filter that is named gets the other arguments, and may take them as names too.
  const appliesFilter = words.includes("filter");
  const naming = appliesFilter
    ? argumentValues(args)
    : NAMING.flatMap((word) => argumentsTakenAs(word, afterValue, facts, given));
  found.anything ||= Boolean(args.spread ?? args.namedSpread);
  for (const node of naming) {
    found.anything ||= !/^(?:string|int|float|constant)$/.test(node.kind);
    if (node.kind !== "string") continue;
    if (appliesFilter) found.filters.add(node.value);
    if (appliesFilter || words.includes("test")) found.tests.add(node.value);
    for (const step of node.value.split(/[.,]/)) found.attributes.add(step);
  }
}

function filtersOf(node: AnyNode): readonly FilterCall[] {
  if (node.kind === "filter") return [node.filter];
  return "filters" in node ? node.filters : [];
}

/** `loop.index` is no method of a string or a list. */
const isLoop = (node: AnyNode, { resolution }: Unit): boolean =>
  node.kind === "name" && resolution.bindings.get(node)?.loopUses !== undefined;

function note(node: AnyNode, found: Mentions, unit: Unit): void {
  if (node.kind === "name") found.variables.add(node.name);
  else if (node.kind === "attribute" && !isLoop(node.object, unit)) found.attributes.add(node.name.text);
  else if (node.kind === "test") found.tests.add(node.name.text);
  else if (node.kind === "item" && node.key.kind === "string") found.attributes.add(node.key.value);
  else if (node.kind === "item") found.anyAttribute ||= node.key.kind !== "int" && node.key.kind !== "unary";
  for (const { name, args } of filtersOf(node)) {
    found.filters.add(name.text);
    noteNaming(name.text, args, found);
  }
}

export function mentionsIn(units: readonly Unit[]): Mentions {
  const found: Mentions = {
    filters: new Set(),
    tests: new Set(),
    variables: new Set(),
    attributes: new Set(),
    anyAttribute: false,
    anything: false,
  };
  for (const unit of units) for (const node of unit.template.nodes) note(node, found, unit);
  return found;
}
