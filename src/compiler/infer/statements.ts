// Follows a template's statements, giving each variable its type.
import type {
  AnyNode,
  Body,
  CallBlock,
  Expression,
  For,
  If,
  Macro,
  Statement,
  Target,
} from "../../../grammar/index.js";
import type { Signature } from "../../../runtime/jinja/signature.js";
import { didYouMean, nearest } from "../../../runtime/jinja/suggest.js";
import { contains, readsFirst } from "../mentions.js";
import { MACRO_EXTRAS } from "../resolve.js";
import { argumentFor, type Given } from "./arguments.js";
import { typeOfCall } from "./calls.js";
import { tested, typeOf } from "./expressions.js";
import { typeOfFilter } from "./filters.js";
import { whenTrue } from "./narrowing.js";
import type { Scope } from "./scope.js";
import { ANY, BOOL, either, INT, itemOf, kindOf, nameOf, STR, type Type } from "./type.js";

type MacroType = Extract<Type, { kind: "macro" }>;

function assign(target: Target, type: Type, scope: Scope): void {
  if (target.kind === "name") {
    scope.variables.set(target.name, type);
    scope.narrowed.delete(target.name);
  } else if (target.kind === "namespace") typeOf(target.namespace, scope);
  else
    for (const [at, part] of target.targets.entries())
      assign(part, (type.kind === "list" && type.places?.[at]) || itemOf(type), scope);
}

function signatureOf({ name, parameters, body }: Macro): Signature {
  const extras = Object.fromEntries([...readsFirst(body, MACRO_EXTRAS)].map((extra) => [extra, true]));
  return { name: name.name, parameters: parameters.map((each) => each.name.name), macro: true, ...extras };
}

function checkFunction(node: Macro | CallBlock, outer: Scope, typeFor: (name: string) => Type | undefined): void {
  const scope = outer.inner();
  for (const extra of readsFirst(node.body, MACRO_EXTRAS)) scope.variables.set(extra, ANY);
  for (const { name } of node.parameters) scope.variables.set(name.name, typeFor(name.name) ?? ANY);
  for (const { fallback } of node.parameters) if (fallback) typeOf(fallback, scope, "loose");
  checkBody(node.body, scope);
}

/** The expressions that a node tests, and so allows to be missing. */
function testsOf(node: AnyNode): Expression[] {
  if (node.kind === "if") return node.branches.map(({ test }) => test);
  if (node.kind === "conditional") return [node.test];
  if (node.kind === "logical") return [node.left];
  const isDefault = node.kind === "filter" && /^d(?:efault)?$/.test(node.filter.name.text);
  return isDefault || node.kind === "test" ? [node.value] : [];
}

/** A parameter that the body tests for may be left out, or be given what is undefined. */
export function isProbed({ body }: Macro, parameter: string): boolean {
  const isParameter = (node: AnyNode): boolean => node.kind === "name" && node.name === parameter;
  return contains(body, (node) => contains(testsOf(node), isParameter));
}

/** Checks a macro's body with the types of one call's arguments. */
export function checkMacro(macro: MacroType, given: Given, caller: Scope, where: { start: number }): void {
  const { node, signature, scope } = macro;
  for (const { name, fallback } of given.partial ? [] : node.parameters) {
    if (fallback || argumentFor(signature, given, name.name)) continue;
    if (!isProbed(node, name.name) && readsFirst(node.body, [name.name]).size)
      caller.report("wrong-arguments", `${signature.name} needs the argument "${name.name}"`, where);
  }
  scope.checker.limited(node, () => checkFunction(node, scope, (name) => argumentFor(signature, given, name)?.type));
}

function checkIf({ branches, otherwise }: If, scope: Scope): void {
  const outcomes: Scope[] = [];
  let after = scope;
  for (const { test, body } of branches) {
    after = tested(test, after);
    outcomes.push(whenTrue(test, after));
    checkBody(body, outcomes[outcomes.length - 1]);
  }
  outcomes.push(after.inner());
  checkBody(otherwise, outcomes[outcomes.length - 1]);
  for (const name of new Set(outcomes.flatMap(({ variables }) => [...variables.keys()]))) {
    scope.variables.set(name, either(outcomes.flatMap((outcome) => outcome.find(name) ?? [])));
  }
  // What follows `{% if not x.a %}{% continue %}{% endif %}` has tested for `x.a`.
  if (branches.some(({ body }) => body.some(({ kind }) => kind === "break" || kind === "continue"))) {
    for (let each = after; each !== scope; each = each.parent ?? scope)
      for (const guard of each.guards) scope.guards.add(guard);
  }
}

function checkFor(node: For, outer: Scope): void {
  const items = typeOf(node.items, outer, "loose");
  if (/^(?:int|float|bool|function)$/.test(kindOf(items)))
    outer.report("wrong-type", `cannot go through ${nameOf(items)}`, node.items);
  const item = node.recursive ? ANY : itemOf(items);
  let scope = outer.inner();
  assign(node.target, item, scope);
  if (node.filter) scope = whenTrue(node.filter, tested(node.filter, scope));
  const counts = "index index0 revindex revindex0 length depth depth0".split(" ").map((name) => [name, INT] as const);
  const keys = new Map([
    ...counts,
    ...Object.entries({ first: BOOL, last: BOOL, previtem: item, nextitem: item, cycle: ANY, changed: ANY }),
  ]);
  scope.variables.set("loop", { kind: "object", name: "loop", keys });
  checkBody(node.body, scope);
  checkBody(node.otherwise, outer.inner());
}

/** The names that a template exports, if it is known. */
function checkTemplate(name: Expression, scope: Scope, withContext: boolean): Map<string, Type> | undefined {
  typeOf(name, scope);
  return name.kind === "string" ? scope.checker.include(name.value, scope, withContext) : undefined;
}

/** In Jinja's mode a name that is not exported is only undefined, which a template may test for. */
function isUnexported(name: string, exported: ReadonlyMap<string, Type>, { checker }: Scope): boolean {
  return !exported.has(name) && (checker.options.undefined !== "jinja" || nearest(name, exported.keys()) !== undefined);
}

/** A template that reads a macro's attributes may well mean to print the macro. */
function isInspected(value: Expression, scope: Scope): boolean {
  const text = scope.textOf(value);
  return contains(scope.unit.template.body, (node) => node.kind === "attribute" && scope.textOf(node.object) === text);
}

function checkStatement(node: Statement, scope: Scope): void {
  switch (node.kind) {
    case "text":
    case "break":
    case "continue":
      break;
    case "print":
    case "do": {
      const type = typeOf(node.value, scope);
      if (node.kind === "print" && kindOf(type) === "function" && !isInspected(node.value, scope))
        scope.report("wrong-type", `${scope.textOf(node.value)} is a function; call it with ()`, node.value);
      break;
    }
    case "if":
      checkIf(node, scope);
      break;
    case "for":
      checkFor(node, scope);
      break;
    case "set":
      assign(node.target, typeOf(node.value, scope, "loose"), scope);
      break;
    case "setBlock":
    case "filterBlock":
      checkBody(node.body, scope.inner());
      for (const filter of node.filters) typeOfFilter(undefined, filter, scope, "value");
      if (node.kind === "setBlock") assign(node.target, node.filters.length ? ANY : STR, scope);
      break;
    case "with": {
      const inner = scope.inner();
      for (const { target, value } of node.bindings) assign(target, typeOf(value, scope, "loose"), inner);
      checkBody(node.body, inner);
      break;
    }
    case "autoescape":
    case "block": {
      const inner = scope.inner();
      if (node.kind === "autoescape") typeOf(node.enabled, scope);
      else inner.variables.set("super", ANY);
      checkBody(node.body, inner);
      break;
    }
    case "macro":
      scope.variables.set(node.name.name, { kind: "macro", node, signature: signatureOf(node), scope });
      scope.checker.later(node, () => checkFunction(node, scope, () => ANY));
      break;
    case "callBlock":
      typeOfCall(node.call, scope, "value", true);
      checkFunction(node, scope, () => ANY);
      break;
    case "include":
      checkTemplate(node.template, scope, node.withContext);
      break;
    case "extends":
      typeOf(node.template, scope);
      break;
    case "import":
    case "from": {
      const keys = checkTemplate(node.template, scope, node.withContext);
      const name = scope.textOf(node.template);
      if (node.kind === "import") assign(node.target, keys ? { kind: "object", name, keys } : ANY, scope);
      for (const { name: word, target } of node.kind === "from" ? node.names : []) {
        if (keys && isUnexported(word.text, keys, scope))
          scope.report(
            "unknown-attribute",
            `${name} exports no "${word.text}"${didYouMean(word.text, keys.keys())}`,
            word,
          );
        assign(target, keys?.get(word.text) ?? ANY, scope);
      }
      break;
    }
  }
}

export function checkBody(body: Body, scope: Scope): void {
  // A macro may call one that is defined after it.
  for (const node of body)
    if (node.kind === "macro" && !scope.find(node.name.name)) scope.variables.set(node.name.name, ANY);
  for (const node of body) checkStatement(node, scope);
}
