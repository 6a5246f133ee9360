// Follows a template's statements, giving each variable its type.

import type {
  AnyNode,
  Body,
  CallBlock,
  Expression,
  For,
  If,
  NodeOfKind,
  Statement,
  Target,
} from "../../../grammar/parse-template.js";
import { contains } from "../mentions.js";
import { typeOfCall } from "./infer-calls.js";
import { addTest, tested, whenTrue } from "./infer-conditions.js";
import { madeText, typeOf } from "./infer-expressions.js";
import { selects, typeOfFilter } from "./infer-filters.js";
import { defineMacro, followFunction } from "./infer-macros.js";
import type { TypeScope } from "./infer-scope.js";
import { followBlockHere, followImport, followInclude } from "./infer-templates.js";
import { demand } from "./need.js";
import { ANY, either, guess, hasKind, itemOf, kindOf, nameOf, SURE_BOOL, SURE_COUNT, sure, type Type } from "./type.js";

const COUNTS = "index index0 revindex revindex0 length depth depth0".split(" ");

const isJump = ({ kind }: AnyNode): boolean => kind === "break" || kind === "continue";
const isSelection = (node: AnyNode): boolean => node.kind === "filter" && selects(node.filter);

/** With `tests`, emitted code holds the value to its declared type. */
export function assign(target: Target, type: Type, scope: TypeScope, tests = false): void {
  if (target.kind === "name") {
    scope.variables.set(target.name, type);
    scope.narrowed.delete(target.name);
    scope.inference.knowledge?.assign(scope.unit.resolution.bindings.get(target), target, type, tests);
  } else if (target.kind === "namespace") typeOf(target.namespace, scope);
  else {
    for (const [at, part] of target.targets.entries()) {
      const placed = type.kind === "list" ? type.places?.[at] : undefined;
      assign(part, guess(placed ?? itemOf(type)), scope);
    }
  }
}

/** What a variable holds after an `if`. Where a branch leaves it alone, it may come from the context. */
function typeAfter(name: string, outcomes: readonly TypeScope[]): Type {
  const types = outcomes.flatMap((outcome) => outcome.find(name) ?? []);
  const type = either(types);
  return type.need && types.length < outcomes.length ? ANY : type;
}

function followIf({ branches, otherwise }: If, scope: TypeScope): void {
  const outcomes: TypeScope[] = [];
  const after = scope.sometimes();
  const follow = (body: Body, outcome: TypeScope): void => {
    outcomes.push(outcome);
    followBody(body, outcome);
  };
  for (const { test, body } of branches) {
    addTest(test, after);
    follow(body, whenTrue(test, after));
  }
  follow(otherwise, after.inner());
  // The emitter knows a variable by all that it is given.
  const assigned = scope.inference.knowledge ? [] : outcomes.flatMap(({ variables }) => [...variables.keys()]);
  for (const name of new Set(assigned)) scope.variables.set(name, typeAfter(name, outcomes));
  // What follows `{% if not x.a %}{% continue %}{% endif %}` has tested for `x.a`.
  if (branches.some(({ body }) => body.some(isJump))) for (const guard of after.guards) scope.guards.add(guard);
}

function loopType(item: Type): Type {
  const counts = COUNTS.map((name) => [name, SURE_COUNT] as const);
  const neighbour = item.need ? ANY : guess(item);
  const others = {
    first: SURE_BOOL,
    last: SURE_BOOL,
    previtem: neighbour,
    nextitem: neighbour,
    cycle: ANY,
    changed: ANY,
  };
  return sure({ kind: "object", name: "loop", keys: new Map([...counts, ...Object.entries(others)]) });
}

function itemFor({ items: node, recursive }: For, items: Type): Type {
  if (items.need) return items.need.item().type;
  if (recursive) return ANY;
  // Nothing else can have reached a list that is written out in the loop's head.
  return node.kind === "list" && items.kind === "list" ? items.item : itemOf(items);
}

/** An item is held to its declared type only once it has passed. */
function followLoopFilter(filter: Expression, target: Target, item: Type, scope: TypeScope): TypeScope {
  const own = scope.unit.resolution.scopes.get(filter)?.bindings;
  if (target.kind === "name") scope.inference.knowledge?.assign(own?.get(target.name), target, guess(item));
  return whenTrue(filter, tested(filter, scope).after);
}

function followCallBlock(node: CallBlock, scope: TypeScope): void {
  typeOfCall(node.call, scope, "value", true);
  const follow = (): void => followFunction(node, scope.perhaps());
  // Its body may be kept, and run after any later assignment.
  if (scope.inference.knowledge) scope.inference.later(node, follow);
  else follow();
}

function followFor(node: For, outer: TypeScope): void {
  const { inference, unit } = outer;
  const items = typeOf(node.items, outer, "loose");
  if (hasKind(items, ["int", "float", "bool", "function"]))
    outer.report("wrong-type", `cannot loop over ${nameOf(items)}`, node.items);
  const item = itemFor(node, items);
  demand("items", items, outer);
  const skipsSome =
    outer.context.need !== undefined &&
    (items.made === "some" || contains([node.items], isSelection) || contains(node.body, isJump));
  let scope = outer.inner().doubt(skipsSome);
  assign(node.target, item, scope, true);
  if (node.filter) scope = followLoopFilter(node.filter, node.target, item, scope);
  const loop = loopType(item);
  scope.variables.set("loop", loop);
  inference.knowledge?.assign(unit.resolution.scopes.get(node.body)?.bindings.get("loop"), undefined, loop);
  followBody(node.body, scope);
  followBody(node.otherwise, outer.perhaps());
}

/** A template that reads a macro's attributes may well mean to print the macro. */
function isInspected(value: Expression, scope: TypeScope): boolean {
  const text = scope.textOf(value);
  return scope.unit.template.nodes.some((node) => node.kind === "attribute" && scope.textOf(node.object) === text);
}

function followPrint({ value }: NodeOfKind<"print">, scope: TypeScope): void {
  const type = typeOf(value, scope);
  if (scope.inference.judge && kindOf(type) === "function" && !isInspected(value, scope))
    scope.report("wrong-type", `${scope.textOf(value)} is a function; call it with ()`, value);
}

function followCapture(node: NodeOfKind<"setBlock" | "filterBlock">, scope: TypeScope): void {
  const inner = scope.inner();
  followBody(node.body, inner);
  for (const filter of node.filters) typeOfFilter(undefined, filter, inner, "value");
  if (node.kind === "setBlock") assign(node.target, node.filters.length ? ANY : madeText(scope), scope);
}

function followWith({ bindings, body }: NodeOfKind<"with">, scope: TypeScope): void {
  const inner = scope.inner();
  for (const { target, value } of bindings) assign(target, typeOf(value, scope.sometimes(), "loose"), inner);
  followBody(body, inner);
}

function followStatement(node: Statement, scope: TypeScope): void {
  switch (node.kind) {
    case "text":
    case "break":
    case "continue":
      break;
    case "print":
      followPrint(node, scope);
      break;
    case "do":
      typeOf(node.value, scope);
      break;
    case "if":
      followIf(node, scope);
      break;
    case "for":
      followFor(node, scope);
      break;
    case "set":
      assign(node.target, typeOf(node.value, scope.sometimes(), "loose"), scope);
      break;
    case "setBlock":
    case "filterBlock":
      followCapture(node, scope);
      break;
    case "with":
      followWith(node, scope);
      break;
    case "autoescape":
      typeOf(node.enabled, scope);
      followBody(node.body, scope.inner());
      break;
    case "block":
      followBlockHere(node, scope);
      break;
    case "macro":
      defineMacro(node, scope);
      break;
    case "callBlock":
      followCallBlock(node, scope);
      break;
    case "include":
      typeOf(node.template, scope);
      followInclude(node.template, scope, node.withContext);
      break;
    case "extends":
      typeOf(node.template, scope);
      break;
    case "import":
    case "from":
      followImport(node, scope);
      break;
    default:
      node satisfies never;
  }
}

export function followBody(body: Body, scope: TypeScope): void {
  // A macro may call one that is defined after it.
  for (const node of body)
    if (node.kind === "macro" && !scope.find(node.name.name)) scope.variables.set(node.name.name, ANY);
  for (const node of body) followStatement(node, scope);
}
