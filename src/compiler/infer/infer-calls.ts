// Calls of macros, helpers and methods.

import type { Call } from "../../../grammar/parse-template.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { isAbsent } from "../../../runtime/jinja/values.js";
import { regionsOf } from "../../../runtime/model/addresses.js";
import { deviceGroups } from "../../../runtime/model/device-groups.js";
import { eachElement, getPath, isInstance } from "../../../runtime/model/elements.js";
import { namesOf } from "../../../runtime/model/registers/array-elements.js";
import { entriesOf } from "../../../runtime/model/registers/region-entries.js";
import { fromStored, namedType } from "./builtin-types.js";
import { argumentFor, checkArguments, type GivenArguments, readArguments, wordFor } from "./infer-arguments.js";
import { type AttributeUse, readAttribute } from "./infer-attributes.js";
import { madeText, typeOf, typeOfOwner } from "./infer-expressions.js";
import { readPath, resultOf } from "./infer-filters.js";
import { demandBraces } from "./infer-formats.js";
import { builtItem } from "./infer-literals.js";
import { followCall } from "./infer-macros.js";
import type { KnownContext, TypeScope } from "./infer-scope.js";
import { followBlock, followInclude } from "./infer-templates.js";
import { demand, isSureFor } from "./need.js";
import {
  ANY,
  dataOf,
  dictWith,
  guess,
  hasKind,
  isSure,
  kindOf,
  listOf,
  nameOf,
  PLAIN_STR,
  STR,
  SURE_STR,
  type Type,
  tupleOf,
} from "./type.js";

type Helper = Extract<Type, { kind: "helper" }>;

const literalOf = (type: Type | undefined): string | undefined => (type?.kind === "str" ? type.literal : undefined);
const isDottedPath = (text: string | undefined): boolean => /^[\w.]+$/.test(text ?? "");

/** The variables that a `Section` or `Snippet` call passes on. */
function passedContext(given: GivenArguments, parameters: readonly string[]): KnownContext {
  const { spread } = given;
  const variables = new Map<string, Type>();
  if (spread?.kind === "dict") for (const key of spread.keys.keys()) variables.set(key, spread.keys.get(key) ?? ANY);
  const unfilled = parameters.slice(given.positional.length);
  for (const [name, { type }] of given.named) if (!unfilled.includes(name)) variables.set(name, type);
  return { variables, open: spread !== undefined && (spread.kind !== "dict" || spread.open) };
}

function checkRegister(device: Type | undefined, given: GivenArguments, scope: TypeScope): void {
  const argument = given.positional[0] ?? given.named.get("name");
  const name = literalOf(argument?.type);
  if (device?.kind !== "data" || kindOf(device) !== "dict") return;
  if (!name || !argument?.node || scope.isGuarded(scope.textOf(argument.node))) return;
  const entries = device.values.flatMap(regionsOf).flatMap((region) => entriesOf(region));
  const names = new Set(entries.flatMap(namesOf));
  const hint = didYouMean(name, names);
  if (!names.has(name) && (hint || !scope.unlikely))
    scope.report("unknown-register", `${nameOf(device)} has no register "${name}"${hint}`, argument.node);
}

function checkQueryPath({ signature }: Helper, item: Type, given: GivenArguments, scope: TypeScope): void {
  const path = argumentFor(signature, given, "path");
  if (isDottedPath(literalOf(path?.type))) readPath(item, path, "probe", scope);
}

function typeOfMethod(helper: Helper, self: Type, given: GivenArguments, scope: TypeScope): Type {
  const { name } = helper.signature;
  const literals = given.positional.map(({ type }) => literalOf(type));
  const item = self.kind === "object" ? self.item : undefined;
  if (self.kind === "str" && self.literal && name === "format") demandBraces(self.literal, given, scope);
  if (self.kind === "object" && name === "fields") checkRegister(item, given, scope);
  if (self.kind === "object" && self.name === "Query" && item) checkQueryPath(helper, item, given, scope);
  if (self.kind === "list" && self.appended && ["append", "extend", "insert"].includes(name)) {
    self.appended.push(name === "append" ? (given.positional[0]?.type ?? ANY) : ANY);
    self.item = builtItem(self.appended);
  }
  if (self.kind === "data" && name === "query") {
    const found: unknown[] = [];
    eachElement(self.values, { before: (element) => void found.push(element), enters: () => true });
    return namedType("Query", dataOf(found));
  }
  if (self.kind === "dict" && self.entry && name === "items") return listOf(tupleOf(...self.entry));
  if (self.kind === "dict" && self.entry && name === "values") return listOf(self.entry[1]);
  if (name === "query") return namedType("Query", ANY);
  if (item?.kind === "data" && name === "is_instance" && literals.every(Boolean)) {
    return namedType("Query", dataOf(item.values.filter((element) => isInstance(element, ...literals))));
  }
  const readsPath = /^get(?:_path)?$/.test(name) && literals.length === 1 && isDottedPath(literals[0]);
  if (self.kind === "data" && readsPath) {
    const values = self.values.map((element) => getPath(element, literals[0]));
    return dataOf(values.filter((value) => !isAbsent(value)));
  }
  return isSure(self, "str") ? resultOnText(helper) : guess(helper.returns);
}

/** A string has no other methods than the built-in ones, and they give no safe string. */
function resultOnText({ facts, returns }: Helper): Type {
  if (returns.kind === "str") return SURE_STR;
  return facts ? fromStored(facts.result, "sure") : guess(returns);
}

function followSection({ signature }: Helper, given: GivenArguments, node: Call, scope: TypeScope): void {
  const { inference, unit } = scope;
  const [nameParameter, elementParameter] = signature.parameters;
  const literal = literalOf(argumentFor(signature, given, nameParameter)?.type);
  if (!literal) return;
  const context = passedContext(given, signature.parameters);
  if (signature.name === "Snippet") {
    inference.judge?.snippet?.(literal, context, scope, node);
    return;
  }
  const element = argumentFor(signature, given, elementParameter)?.type;
  const variables = element ? new Map([...context.variables, ["scope", element]]) : context.variables;
  const call = { unit, offset: node.start, section: literal, named: [...given.named.keys()] };
  inference.judge?.section?.(literal, unit, { ...context, variables, call });
}

/** A caller may put another in a global's place, so nothing is sure of its result. */
function typeOfGlobal(helper: Helper, given: GivenArguments, node: Call, scope: TypeScope): Type {
  const { signature, facts, returns } = helper;
  const { node: written, type: first } = argumentFor(signature, given, signature.parameters[0]) ?? {};
  switch (signature.name) {
    case "Section":
    case "Snippet":
      followSection(helper, given, node, scope);
      return PLAIN_STR;
    case "rendertemplate":
      if (written && scope.inference.judge) followInclude(written, scope, true);
      return STR;
    case "RegisterMap":
      return namedType("RegisterMap", first);
    case "device_groups":
      if (first?.kind !== "data") return returns;
      return listOf(listOf(dataOf(deviceGroups(first.values).flat())));
    case "dict": {
      if (given.positional.length || given.partial || scope.unit.changesDicts) return ANY;
      const keys = [...given.named].map(([name, { type }]) => [name, type.need ? ANY : type] as const);
      return dictWith("the dict", new Map(keys), false);
    }
    default:
      return facts?.gives ? guess(resultOf(facts, given)) : returns;
  }
}

/** A method of a value of the context is one of its keys only where the call is sure to be made. */
function typeOfCallee({ callee }: Call, scope: TypeScope, use: AttributeUse): Type {
  if (callee.kind !== "attribute" || scope.inference.judge) return typeOf(callee, scope, use);
  const owner = typeOfOwner(callee.object, scope, use);
  if (!owner.need) return readAttribute(owner, callee.name.text, callee.name, use, scope);
  return isSureFor(owner.need, scope) && !owner.made ? owner.need.key(callee.name.text).type : ANY;
}

/** `withBody` is for the call of a `call` block. */
export function typeOfCall(node: Call, scope: TypeScope, use: AttributeUse, withBody = false): Type {
  const callee = typeOfCallee(node, scope, use === "value" ? use : "loose");
  demand("function", callee, scope);
  const where = node.callee.kind === "attribute" ? node.callee.name : node;
  if (callee.kind === "macro") {
    followCall(callee, node, scope, where, withBody);
    return madeText(scope);
  }
  // A missing key may be handed on, to be tested later.
  const isProbe = callee.kind === "helper" && wordFor(callee.facts, callee.signature.parameters[0]) === "probe";
  const given = readArguments(node.args, scope.sometimes(), isProbe ? "probe" : "loose");
  if (callee.kind === "super") followBlock(callee.behind, scope.top, scope.conditional);
  if (callee.kind !== "helper") {
    if (!hasKind(callee, ["any", "none", "object"]))
      scope.report("wrong-type", `${scope.textOf(node.callee)} is ${nameOf(callee)}, which cannot be called`, where);
    return callee.spelling?.form === "function" ? guess(callee.spelling.result ?? ANY) : ANY;
  }
  checkArguments(callee.signature, callee.facts, given, where, scope);
  return callee.self ? typeOfMethod(callee, callee.self, given, scope) : typeOfGlobal(callee, given, node, scope);
}
