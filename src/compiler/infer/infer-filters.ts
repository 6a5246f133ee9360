// Filters and tests, by what each declares that it takes and gives.

import type { Expression, FilterCall, NodeOfKind } from "../../../grammar/parse-template.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { type Signature, signatureOf } from "../../../runtime/jinja/signature.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { factsOf, fromStored, listTraits, namedType } from "./builtin-types.js";
import {
  argumentsTakenAs,
  checkArguments,
  type GivenArguments,
  readArguments,
  type TypedArgument,
  wordFor,
} from "./infer-arguments.js";
import { type AttributeUse, readAttribute } from "./infer-attributes.js";
import { typeOf, typeOfOwner } from "./infer-expressions.js";
import { demandPercent } from "./infer-formats.js";
import type { TypeScope } from "./infer-scope.js";
import type { Facts } from "./stored-types.js";
import {
  ANY,
  either,
  guess,
  isSure,
  itemOf,
  lazyOf,
  listOf,
  NUMBER,
  STR,
  SURE_BOOL,
  SURE_STR,
  type Type,
  tupleOf,
} from "./type.js";

interface TypedBuiltin {
  readonly signature: Signature;
  readonly facts: Facts;
}

const literalOf = (argument: TypedArgument | undefined): string | undefined =>
  argument?.type.kind === "str" ? argument.type.literal : undefined;

/** Nothing for one of the user's own. */
function builtinFor(kind: "filter" | "test", name: string, { inference }: TypeScope): TypedBuiltin | undefined {
  const signature = inference.options[`${kind}s`].get(name) && signatureOf(BUILTINS[`${kind}s`].get(name) ?? {});
  const facts = factsOf(kind, name);
  return signature && facts && { signature, facts };
}

/** What it takes as the value that it is applied to. */
const wordForValue = ({ signature, facts }: TypedBuiltin): string | undefined =>
  wordFor(facts, signature.parameters[0]);

/** What a path such as `"regions.0.name"` reads from each item. */
export function readPath(item: Type, path: TypedArgument | undefined, use: AttributeUse, scope: TypeScope): Type {
  const text = literalOf(path);
  const node = path?.node;
  if (!text || !node || item.need) return ANY;
  const step = (type: Type, name: string): Type => {
    if (/^\d+$/.test(name)) return itemOf(type);
    return readAttribute(type, name, node, use, use === "probe" ? scope.inner() : scope);
  };
  const types = text.split(",").map((each) => each.split(".").reduce(step, guess(item)));
  return guess(either(types));
}

/** A filter or test that is named in a string. */
function checkNamed(kind: "filter" | "test", argument: TypedArgument | undefined, scope: TypeScope): void {
  const known = scope.inference.options[`${kind}s`];
  const name = literalOf(argument);
  if (name && argument?.node && !known.has(name))
    scope.report(`unknown-${kind}`, `there is no ${kind} "${name}"${didYouMean(name, known.keys())}`, argument.node);
}

/** Follows the arguments that name something, and gives what the path among them reads. */
function followNames(
  { signature, facts }: TypedBuiltin,
  given: GivenArguments,
  scope: TypeScope,
  use: AttributeUse,
): Type {
  const [{ type: input }] = given.positional;
  const [path] = argumentsTakenAs("path", signature, facts, given);
  const [filter] = argumentsTakenAs("filter", signature, facts, given);
  const [test] = argumentsTakenAs("test", signature, facts, given);
  // The name is looked up for the first item, and `none` has none.
  if (input.kind !== "none") checkNamed("filter", filter, scope);
  checkNamed("test", test, scope);
  const tests = facts.takes?.args?.includes("test") === true;
  const asksPresence = !test || wordFor(factsOf("test", literalOf(test) ?? ""), "value") === "probe";
  const hasDefault = given.named.has("default");
  const isProbe = tests ? asksPresence : hasDefault || use === "probe";
  const read = readPath(itemOf(input), path, isProbe ? "probe" : "loose", scope);
  return filter || hasDefault ? ANY : read;
}

function groupsOf(item: Type, key: Type): Type {
  const named = new Map([
    ["grouper", key],
    ["list", listOf(item)],
  ]);
  return listOf({ ...tupleOf(key, listOf(item)), named } as Type);
}

const madeOf = (input: Type): Type => ({ ...input, made: input.made ?? "all" });

/** True for a filter that may leave items out. */
export const selects = ({ name }: FilterCall): boolean => /^(?:select|reject|unique)/.test(name.text);

/** What a built-in gives. `read` is what its path reads. */
export function resultOf({ gives, result }: Facts, given: GivenArguments, read: Type = ANY): Type {
  const input = given.positional[0]?.type ?? ANY;
  const item = itemOf(input);
  const itemsOf = (each: Type): Type => ({ kind: "list", item: each, ...listTraits(result, "sure") });
  switch (gives) {
    case undefined:
      return fromStored(result, "sure");
    case "text":
      return isSure(input, "str") ? SURE_STR : STR;
    case "number":
      return NUMBER;
    case "fallback":
      return input.need ? input : ANY;
    case "T":
      return guess(item);
    case "T[]":
      return input.need ? madeOf(input) : itemsOf(item);
    case "reversed":
      if (input.kind === "str") return STR;
      if (input.need) return madeOf(input);
      return input.kind === "any" ? { ...input, exported: undefined, choices: undefined } : lazyOf(item);
    case "T[][]": {
      // A third argument fills the last row.
      const mayFill = given.positional.length + given.named.size > 2 || given.partial;
      return itemsOf(listOf(mayFill ? ANY : item));
    }
    case "P[]":
      return itemsOf(read);
    case "Query<T>":
      return namedType("Query", item);
    case "groups":
      return groupsOf(item, read);
  }
}

function typeOfInput(value: Expression, builtin: TypedBuiltin | undefined, scope: TypeScope, use: AttributeUse): Type {
  const word = builtin && wordForValue(builtin);
  if (word === "probe") return typeOf(value, use === "probe" ? scope : scope.sometimes(), "probe");
  const isLoose = word === "loose" || word === "items" || word === "count";
  if (isLoose && use === "probe") return typeOf(value, scope, "probe");
  const type = typeOfOwner(value, scope, isLoose || !builtin ? "loose" : "value");
  if (type.need && use === "probe") type.need.probed = true;
  return type;
}

/** `value` is left out in a `filter` or `set` block, where it is text. */
export function typeOfFilter(
  value: Expression | undefined,
  filter: FilterCall,
  scope: TypeScope,
  use: AttributeUse,
): Type {
  const { name, args } = filter;
  const builtin = builtinFor("filter", name.text, scope);
  const input = value ? typeOfInput(value, builtin, scope, use) : ANY;
  const isProbe = builtin && wordForValue(builtin) === "probe";
  const given = readArguments(args, isProbe ? scope.sometimes() : scope, "value", { node: value, type: input });
  if (!builtin) return ANY;
  checkArguments(builtin.signature, builtin.facts, given, name, scope, 1);
  if (name.text === "format" && value?.kind === "string")
    demandPercent(
      value.value,
      given.positional.slice(1).map(({ type }) => type),
      scope,
    );
  const result = resultOf(builtin.facts, given, followNames(builtin, given, scope, use));
  if (input.need && listTraits(builtin.facts.result).lazy) input.need.mayBeFalse = true;
  return result.made && selects(filter) ? { ...result, made: "some" } : result;
}

export function typeOfTest({ value, name, args }: NodeOfKind<"test">, outer: TypeScope, use: AttributeUse): Type {
  const builtin = builtinFor("test", name.text, outer);
  const word = builtin && wordForValue(builtin);
  const scope = use === "probe" ? outer : outer.sometimes();
  const type = typeOf(value, scope, word ? "probe" : "loose");
  const given = readArguments(args, scope, "loose", { node: value, type });
  for (const argument of given.positional) if (argument.type.need) argument.type.need.probed = true;
  if (type.need && word !== "probe") type.need.mixed = true;
  if (!builtin) return ANY;
  checkArguments(builtin.signature, builtin.facts, given, name, scope, 1);
  return SURE_BOOL;
}
