// Which built-ins a template can look up by name while it renders.

import type { AnyNode, Arguments, Expression, FilterCall } from "../../grammar/parse-template.js";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { signatureOf } from "../../runtime/jinja/signature.js";
import { factsOf } from "./infer/builtin-types.js";
import { argumentsTakenAs } from "./infer/infer-arguments.js";
import type { Unit } from "./infer/unit.js";
import { assignedBy, isLiteral } from "./mentions.js";

/** The words of `@takes` for an argument that names an attribute, a filter or a test. */
const NAMING = ["path", "name", "filter", "test"];

export interface Mentions {
  readonly filters: Set<string>;
  readonly tests: Set<string>;
  readonly variables: Set<string>;
  readonly attributes: Set<string>;
  /** The variables and attributes that it calls; an empty name for any other value. */
  readonly called: Set<string>;
  /** The variables, keys and parameters that it gives a value, which could be a method. */
  readonly holders: Set<string>;
  /** It names a test by a value that is computed. */
  anyTest: boolean;
  /** It subscripts with a key that may be any name. */
  anyAttribute: boolean;
  /** It may look up anything at all. */
  anything: boolean;
}

function noteName(word: string, node: Expression, found: Mentions): void {
  if (node.kind === "string" && word === "test") found.tests.add(node.value);
  else if (node.kind === "string") for (const step of node.value.split(/[.,]/)) found.attributes.add(step);
  else if (word === "test") found.anyTest ||= !isLiteral(node);
  else found.anyAttribute ||= !isLiteral(node);
}

/** A filter that is named gets the other arguments, and may take them as names too. */
function noteNamedFilter(node: Expression, args: Arguments, found: Mentions): void {
  if (node.kind === "string") noteFilter(node.value, { ...args, positional: args.positional.slice(1) }, found);
  else found.anything ||= !isLiteral(node);
}

function noteFilter(filter: string, args: Arguments, found: Mentions): void {
  found.filters.add(filter);
  const facts = factsOf("filter", filter);
  const signature = signatureOf(BUILTINS.filters.get(filter) ?? {});
  const words = Object.values(facts?.takes ?? {}).flat();
  if (!facts || !signature || !NAMING.some((word) => words.includes(word))) return;
  found.anything ||= Boolean(args.spread ?? args.namedSpread);
  const given = {
    positional: args.positional,
    named: new Map(args.named.map(({ name, value }) => [name.text, value])),
  };
  const afterValue = { parameters: signature.parameters.slice(1) };
  for (const word of NAMING) {
    for (const node of argumentsTakenAs(word, afterValue, facts, given)) {
      if (word === "filter") noteNamedFilter(node, args, found);
      else noteName(word, node, found);
    }
  }
}

function calledName(callee: Expression): string {
  if (callee.kind === "name") return callee.name;
  if (callee.kind === "attribute") return callee.name.text;
  return callee.kind === "item" && callee.key.kind === "string" ? callee.key.value : "";
}

function heldBy(node: AnyNode): string[] {
  if (node.kind === "import" || node.kind === "from") return [];
  if (node.kind === "macro") return node.parameters.map(({ name }) => name.name);
  if (node.kind === "namespace") return [node.name.text];
  if (node.kind === "call") return node.args.named.map(({ name }) => name.text);
  if (node.kind === "dict") return node.entries.flatMap(({ key }) => (key.kind === "string" ? key.value : []));
  return assignedBy(node).map(({ name }) => name);
}

/** True if a method may be called other than where it is named. */
export const callsValues = ({ called, holders }: Mentions): boolean =>
  called.has("") || [...called].some((name) => holders.has(name));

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
  else if (node.kind === "call") found.called.add(calledName(node.callee));
  for (const name of heldBy(node)) found.holders.add(name);
  for (const { name, args } of filtersOf(node)) noteFilter(name.text, args, found);
}

export function mentionsIn(units: readonly Unit[]): Mentions {
  const found: Mentions = {
    filters: new Set(),
    tests: new Set(),
    variables: new Set(),
    attributes: new Set(),
    called: new Set(),
    holders: new Set(),
    anyTest: false,
    anyAttribute: false,
    anything: false,
  };
  for (const unit of units) for (const node of unit.template.nodes) note(node, found, unit);
  return found;
}
