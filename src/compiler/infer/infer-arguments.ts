// A call's arguments against what it takes.

import type { Arguments, Expression } from "../../../grammar/parse-template.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import { placeArguments, type Signature } from "../../../runtime/jinja/signature.js";
import { formatOf } from "../../../runtime/scribble/table-builders.js";
import type { AttributeUse } from "./infer-attributes.js";
import { typeOf, typeOfOwner } from "./infer-expressions.js";
import type { TypeScope } from "./infer-scope.js";
import { type Demand, demand } from "./need.js";
import type { Facts } from "./stored-types.js";
import type { PythonKind } from "./type.js";
import { kindOf, nameOf, type Type } from "./type.js";

export interface TypedArgument {
  readonly node: Expression | undefined;
  readonly type: Type;
}

export interface GivenArguments {
  readonly positional: readonly TypedArgument[];
  readonly named: ReadonlyMap<string, TypedArgument>;
  /** The type after `**`. */
  readonly spread?: Type;
  /** There is a `*` or a `**`, so not every argument is in sight. */
  readonly partial: boolean;
}

/** For the words of `@takes` that ask for a kind of value: what a message calls it, and the kinds that will do. */
const KINDS: Readonly<Record<string, readonly [string, readonly PythonKind[]] | undefined>> = {
  int: ["an integer", ["int", "bool"]],
  number: ["a number", ["int", "float", "bool"]],
  operand: ["a number", ["int", "float", "bool"]],
  text: ["text", ["str"]],
  file: ["text", ["str", "object"]],
  list: ["a list", ["list", "dict", "str", "object"]],
  items: ["a list", ["list", "dict", "str", "object"]],
  count: ["a number or a list", ["int", "float", "list", "dict", "str", "object"]],
  element: ["an element", ["dict"]],
};

/** The words of `@takes` for which nothing of another kind is converted. */
const DEMANDS: ReadonlyMap<string | undefined, Demand> = new Map([
  ["operand", "number"],
  ["list", "items"],
  ["items", "items"],
  ["element", "object"],
]);

export const wordFor = (facts: Facts | undefined, parameter: string): string | undefined =>
  facts?.takes && Object.hasOwn(facts.takes, parameter) ? facts.takes[parameter]?.[0] : undefined;

/** Those of a call's arguments that a built-in takes as this word. */
export function argumentsTakenAs<T>(
  word: string,
  { parameters }: Pick<Signature, "parameters">,
  { takes = {} }: Facts,
  { positional, named }: { readonly positional: readonly T[]; readonly named: ReadonlyMap<string, T> },
): T[] {
  return Object.entries(takes).flatMap(([parameter, words = []]) => {
    const at = words.indexOf(word);
    if (at < 0) return [];
    if (parameter === "args") return positional[parameters.length + at] ?? [];
    return positional[parameters.indexOf(parameter)] ?? named.get(parameter) ?? [];
  });
}

export function readArguments(
  args: Arguments,
  scope: TypeScope,
  use: AttributeUse,
  first?: TypedArgument,
): GivenArguments {
  const read = (node: Expression): TypedArgument => ({
    node,
    type: typeOfOwner(node, use === "probe" ? scope.inner() : scope, use),
  });
  if (args.spread) typeOf(args.spread, scope, "loose");
  return {
    positional: [...(first ? [first] : []), ...args.positional.map(read)],
    named: new Map(args.named.map(({ name, value }) => [name.text, read(value)])),
    spread: args.namedSpread && typeOf(args.namedSpread, scope, "loose"),
    partial: Boolean(args.spread ?? args.namedSpread),
  };
}

export function argumentFor(
  { parameters, aliases = {} }: Signature,
  { positional, named }: GivenArguments,
  name: string,
): TypedArgument | undefined {
  const alias = Object.keys(aliases).find((other) => aliases[other] === name);
  return positional[parameters.indexOf(name)] ?? named.get(name) ?? named.get(alias ?? name);
}

/** Asks the helper's own test of a word among an argument's choices. */
function checkChoices(signature: Signature, given: GivenArguments, scope: TypeScope): void {
  if (signature.macro || !signature.parameters.includes("valign")) return;
  for (const parameter of ["align", "valign", "style"]) {
    const { node, type } = argumentFor(signature, given, parameter) ?? {};
    if (!node || type?.kind !== "str") continue;
    const words = { [parameter]: type.literal };
    try {
      formatOf(words.align, words.valign, words.style);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      scope.report("wrong-arguments", error.reason, node);
    }
  }
}

function noteDemands(signature: Signature, facts: Facts | undefined, given: GivenArguments, scope: TypeScope): void {
  for (const parameter of signature.parameters) {
    const kind = DEMANDS.get(wordFor(facts, parameter));
    const argument = argumentFor(signature, given, parameter);
    if (kind && argument) demand(kind, argument.type, scope);
  }
}

/** `hidden` is how many arguments come from outside the brackets, as a filter's value does. */
export function checkArguments(
  signature: Signature,
  facts: Facts | undefined,
  given: GivenArguments,
  where: { start: number },
  scope: TypeScope,
  hidden = 0,
): void {
  if (scope.context.need) noteDemands(signature, facts, given, scope);
  if (!scope.inference.judge) return;
  const visible = {
    ...signature,
    parameters: signature.parameters.slice(hidden),
    required: given.partial ? 0 : (signature.required ?? 0) - hidden,
  };
  try {
    placeArguments(visible, given.positional.slice(hidden), Object.fromEntries(given.named));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    scope.report("wrong-arguments", error.reason, where);
  }
  checkChoices(signature, given, scope);
  for (const [at, parameter] of signature.parameters.entries()) {
    const expected = KINDS[wordFor(facts, parameter) ?? ""];
    const argument = argumentFor(signature, given, parameter);
    if (!expected || !argument) continue;
    const [wanted, kinds] = expected;
    const kind = kindOf(argument.type);
    if (kind === "any" || kind === "none" || kinds.includes(kind)) continue;
    const isHidden = at < hidden;
    const role = isHidden ? "" : ` as "${parameter}"`;
    const message = `${signature.name} needs ${wanted}${role}, not ${nameOf(argument.type)}`;
    scope.report("wrong-type", message, isHidden ? where : (argument.node ?? where));
  }
}
