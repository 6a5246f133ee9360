// Calls of macros, helpers and methods.
import type { Call, Macro } from "../../../grammar/index.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { isAbsent } from "../../../runtime/jinja/values.js";
import { regionsOf } from "../../../runtime/scribble/addresses.js";
import { deviceGroups } from "../../../runtime/scribble/blocks.js";
import { eachElement, getPath, isInstance } from "../../../runtime/scribble/elements.js";
import { namesOf } from "../../../runtime/scribble/registers/arrays.js";
import { entriesOf } from "../../../runtime/scribble/registers/region-entries.js";
import { writtenFor } from "../mentions.js";
import { argumentFor, checkArguments, type Given, readArguments } from "./arguments.js";
import type { Use } from "./attributes.js";
import { builtItem } from "./built-lists.js";
import { typeOf } from "./expressions.js";
import { readPath } from "./filters.js";
import type { Context, Scope } from "./scope.js";
import { checkMacro, isProbed } from "./statements.js";
import { ANY, dataOf, dictWith, itemOf, kindOf, listOf, nameOf, STR, type Type } from "./type.js";

type Helper = Extract<Type, { kind: "helper" }>;

const literalOf = (type: Type | undefined): string | undefined => (type?.kind === "str" ? type.literal : undefined);

/** The variables that a `Section` or `Snippet` call passes on. */
function passedContext(given: Given, parameters: readonly string[]): Context {
  const { spread } = given;
  const variables = new Map(
    spread?.kind === "dict" ? [...spread.keys.keys()].map((key) => [key, spread.keys.get(key) ?? ANY]) : [],
  );
  for (const [name, { type }] of given.named)
    if (!parameters.slice(given.positional.length).includes(name)) variables.set(name, type);
  return { variables, open: spread !== undefined && (spread.kind !== "dict" || spread.open) };
}

function checkRegister(device: Type | undefined, given: Given, scope: Scope): void {
  const argument = given.positional[0] ?? given.named.get("name");
  const name = literalOf(argument?.type);
  if (
    device?.kind !== "data" ||
    kindOf(device) !== "dict" ||
    !name ||
    !argument?.node ||
    scope.isGuarded(scope.textOf(argument.node))
  )
    return;
  const names = new Set(
    device.values
      .flatMap(regionsOf)
      .flatMap((region) => entriesOf(region))
      .flatMap(namesOf),
  );
  const hint = didYouMean(name, names);
  if (!names.has(name) && (hint || !scope.unlikely))
    scope.report("unknown-register", `${nameOf(device)} has no register "${name}"${hint}`, argument.node);
}

function checkQueryPath({ signature }: Helper, item: Type, given: Given, scope: Scope): void {
  const path = argumentFor(signature, given, "path");
  if (/^[\w.]+$/.test(literalOf(path?.type) ?? "")) readPath(item, path, "probe", scope);
}

function typeOfMethod(helper: Helper, self: Type, given: Given, scope: Scope): Type {
  const { name } = helper.signature;
  const { runtime } = scope.checker;
  const literals = given.positional.map(({ type }) => literalOf(type));
  const item = self.kind === "object" ? self.item : undefined;
  if (self.kind === "object" && name === "fields") checkRegister(item, given, scope);
  if (self.kind === "object" && self.name === "Query" && item) checkQueryPath(helper, item, given, scope);
  if (self.kind === "list" && self.appended && /^(?:append|extend|insert)$/.test(name)) {
    self.appended.push(name === "append" ? (given.positional[0]?.type ?? ANY) : ANY);
    self.item = builtItem(self.appended);
  }
  if (self.kind === "data" && name === "query") {
    const found: unknown[] = [];
    eachElement(self.values, { before: (element) => void found.push(element), enters: () => true });
    return runtime.object("Query", dataOf(found));
  }
  if (name === "query") return runtime.object("Query", ANY);
  if (item?.kind === "data" && name === "is_instance" && literals.every(Boolean)) {
    return runtime.object("Query", dataOf(item.values.filter((element) => isInstance(element, ...literals))));
  }
  if (
    self.kind === "data" &&
    /^get(?:_path)?$/.test(name) &&
    /^[\w.]+$/.test(literals[0] ?? "") &&
    literals.length === 1
  ) {
    return dataOf(self.values.map((element) => getPath(element, literals[0])).filter((value) => !isAbsent(value)));
  }
  return helper.returns();
}

function typeOfHelper(helper: Helper, given: Given, node: Call, scope: Scope): Type {
  const { checker, unit } = scope;
  const { signature } = helper;
  const [first, second] = signature.parameters.map((name) => argumentFor(signature, given, name)?.type);
  const literal = literalOf(first);
  switch (signature.name) {
    case "Section": {
      const { variables, open } = passedContext(given, signature.parameters);
      const call = { unit, offset: node.start, section: literal ?? "", named: [...given.named.keys()] };
      if (literal)
        checker.section(literal, unit, {
          variables: new Map([...variables, ...(second ? [["scope", second] as const] : [])]),
          open,
          call,
        });
      return STR;
    }
    case "Snippet":
      if (literal) checker.snippet(literal, passedContext(given, signature.parameters), scope, node);
      return STR;
    case "rendertemplate":
      if (literal) checker.include(literal, scope, true);
      return STR;
    case "RegisterMap":
      return checker.runtime.object("RegisterMap", first);
    case "Query":
      return checker.runtime.object("Query", itemOf(first ?? ANY));
    case "same_registers":
      return listOf(listOf(itemOf(first ?? ANY)));
    case "device_groups":
      return first?.kind === "data" ? listOf(listOf(dataOf(deviceGroups(first.values).flat()))) : helper.returns();
    case "dict":
      return given.positional.length || given.partial || unit.changesDicts
        ? ANY
        : dictWith("the dict", passedContext(given, []).variables, false);
    default:
      return helper.returns();
  }
}

/** A scope in which a variable may be missing if the macro that is given it tests for it. */
function guarding(macro: Macro, { args }: Call, outer: Scope): Scope {
  const scope = outer.inner();
  for (const [at, { name }] of macro.parameters.entries()) {
    const value = writtenFor(args, at, name.name);
    if (value?.kind === "name" && isProbed(macro, name.name)) scope.guards.add(value.name);
  }
  return scope;
}

/** `withBody` is for the call of a `call` block. */
export function typeOfCall(node: Call, scope: Scope, use: Use, withBody = false): Type {
  const callee = typeOf(node.callee, scope, use === "value" ? use : "loose");
  const where = node.callee.kind === "attribute" ? node.callee.name : node;
  // A missing key may be handed on, to be tested later; `assert` is itself a test.
  const isAssert = callee.kind === "helper" && callee.signature.name === "assert";
  const given = readArguments(
    node.args,
    callee.kind === "macro" ? guarding(callee.node, node, scope) : scope,
    isAssert ? "probe" : "loose",
  );
  if (callee.kind === "macro") {
    const named = withBody ? new Map([...given.named, ["caller", { node: undefined, type: ANY }]]) : given.named;
    checkArguments(callee.signature, { ...given, named }, where, scope);
    checkMacro(callee, given, scope, where);
    return STR;
  }
  if (callee.kind !== "helper") {
    if (!/^(?:any|none|object)$/.test(callee.kind))
      scope.report("wrong-type", `${scope.textOf(node.callee)} is ${nameOf(callee)}, which cannot be called`, where);
    return ANY;
  }
  checkArguments(callee.signature, given, where, scope);
  return callee.self ? typeOfMethod(callee, callee.self, given, scope) : typeOfHelper(callee, given, node, scope);
}
