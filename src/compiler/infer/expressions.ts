// The type of an expression. Mistakes are reported on the way.
import { childrenOf, type Expression, type Kind, type Name, walk } from "../../../grammar/index.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { nearest } from "../../../runtime/jinja/suggest.js";
import { readAttribute, type Use } from "./attributes.js";
import { builtItem } from "./built-lists.js";
import { typeOfCall } from "./calls.js";
import { checkTest, typeOfFilter } from "./filters.js";
import { forgetKinds, whenTrue } from "./narrowing.js";
import type { Scope } from "./scope.js";
import { ANY, BOOL, dictWith, either, INT, itemOf, kindOf, listOf, nameOf, STR, type Type, tupleOf } from "./type.js";

function reportVariable({ name, start }: Name, scope: Scope): void {
  const { checker, context, unit } = scope;
  const near = nearest(name, [...scope.all().keys(), ...checker.globals]);
  const hint = near ? `; did you mean "${near}"?` : "";
  const { call } = context;
  // A near name that the call gives and the callee never mentions is the call's slip.
  const callersSlip =
    call && (!near || (call.named.includes(near) && !new RegExp(`\\b${near}\\b`).test(unit.template.text)));
  if (context.open) checker.presumed.add(name);
  else if (call && callersSlip) {
    const line = unit.template.text.slice(0, start).split("\n").length;
    const message = `this call does not give "${name}", which ${call.section} needs at ${unit.source.file}:${line}`;
    checker.report(call.unit, call.offset, "missing-variable", message + (near ? `; it gives "${near}"` : ""));
  } else if (!checker.presumed.has(name) || near)
    scope.report("unknown-variable", `"${name}" is undefined${hint}`, { start });
}

/** A variable that is only tested for may be one that other callers give, unless none does and another is nearly it. */
function isSlip(name: string, scope: Scope): boolean {
  const { checker, context } = scope;
  if (context.open || checker.isEverGiven(name)) return false;
  return nearest(name, [...scope.all().keys(), ...checker.globals]) !== undefined;
}

function typeOfName(node: Name, scope: Scope, use: Use): Type {
  const { name } = node;
  const { checker, context } = scope;
  const found = scope.find(name);
  if (found) return found;
  const signature = checker.custom.has(name) ? undefined : signatureOf(BUILTINS.globals.get(name) ?? {});
  if (signature)
    return {
      kind: "helper",
      signature: { ...signature, name },
      returns: () => checker.runtime.resultOf("global", name),
    };
  if (name === "context" || name === "kwargs")
    return dictWith("the context", new Map([...context.variables].filter(([key]) => key !== "scope")), context.open);
  const isSupplied = checker.globals.has(name) || name === "undefined";
  if (!isSupplied && (use !== "probe" || isSlip(name, scope))) reportVariable(node, scope);
  return ANY;
}

function typeOfItem({ object, key }: Kind<"item">, scope: Scope, use: Use): Type {
  const [owner, index] = [typeOf(object, scope, use), typeOf(key, scope)];
  if (key.kind === "string") return readAttribute(owner, key.value, key, use, scope);
  if (owner.kind === "list" && key.kind === "int" && owner.places) return owner.places[Number(key.value)] ?? ANY;
  return index.kind === "str" || kindOf(owner) === "dict" ? ANY : itemOf(owner);
}

function typeOfBinary(node: Kind<"binary">, scope: Scope): Type {
  const [left, right] = [typeOf(node.left, scope), typeOf(node.right, scope)];
  const kinds = [left, right].map((type) => kindOf(type).replace(/int|float|bool/, "number"));
  const pair = `${kinds[0]} ${node.operator} ${kinds[1]}`;
  if (/^number \S+ number$/.test(pair))
    return left.kind === "int" && right.kind === "int" && /^(?:[-+*%]|\/\/)$/.test(node.operator) ? INT : ANY;
  if (/^str [+] str$|^str % |^str \* number$|^number \* str$/.test(pair)) return STR;
  if (pair === "list + list") return listOf(either([itemOf(left), itemOf(right)]));
  if (/^list \* number$|^number \* list$/.test(pair)) return listOf(itemOf(kinds[0] === "list" ? left : right));
  if (!/any|none/.test(pair)) {
    const advice = node.operator === "+" && kinds.includes("str") ? '; "~" joins anything as text' : "";
    scope.report("wrong-type", `cannot apply ${node.operator} to ${nameOf(left)} and ${nameOf(right)}${advice}`, {
      start: node.at,
    });
  }
  return ANY;
}

/** A scope for what runs once a condition has been tested, in which all that the condition mentions may be used. */
export function tested(test: Expression, outer: Scope): Scope {
  const scope = outer.inner();
  typeOf(test, scope, "probe");
  forgetKinds(test, scope);
  walk([test], (node) => {
    if (/^(?:name|attribute|item|string)$/.test(node.kind)) scope.guards.add(scope.textOf(node));
    if (node.kind !== "compare" || node.left.kind !== "string" || !/in$/.test(node.comparisons[0].operator)) return;
    scope.guards.add(`${scope.textOf(node.comparisons[0].right)}.${node.left.value}`);
  });
  walk([test], (node) => {
    const key =
      node.kind === "call" && node.callee.kind === "attribute" && /^get(?:_path)?$/.test(node.callee.name.text)
        ? node.args.positional[0]
        : undefined;
    if (key?.kind === "string" && node.kind === "call" && node.callee.kind === "attribute")
      scope.guards.add(`${scope.textOf(node.callee.object)}.${key.value}`);
  });
  return scope;
}

const isPath = ({ kind }: Expression): boolean => kind === "name" || kind === "attribute" || kind === "item";

export function typeOf(node: Expression, scope: Scope, use: Use = "value"): Type {
  const type = typeBeforeNarrowing(node, scope, use);
  return isPath(node) ? scope.narrow(scope.textOf(node), type) : type;
}

function typeBeforeNarrowing(node: Expression, scope: Scope, given: Use): Type {
  const use = isPath(node) && given !== "probe" && scope.isGuarded(scope.textOf(node)) ? "probe" : given;
  // A probe that fails marks its scope, which only a condition's own may be.
  const here = use === "probe" && given !== "probe" ? scope.inner() : scope;
  switch (node.kind) {
    case "name":
      return typeOfName(node, scope, use);
    case "string":
      return { kind: "str", literal: node.value };
    case "int":
    case "float":
      return { kind: node.kind };
    case "constant":
      return node.value === null ? { kind: "none" } : BOOL;
    case "list":
    case "tuple": {
      const items = node.items.map((item) => typeOf(item, scope, "loose"));
      if (node.kind === "tuple") return tupleOf(...items);
      if (scope.unit.mutates) return { kind: "list", item: builtItem(items), appended: items };
      return listOf(items.length > 1 && items[0].kind === "dict" ? builtItem(items) : either(items));
    }
    case "dict": {
      const entries = node.entries.map(
        ({ key, value }) => [typeOf(key, scope), typeOf(value, scope.inner(), "probe")] as const,
      );
      const keys = new Map(
        entries.flatMap(([key, value]) => (key.kind === "str" && key.literal ? [[key.literal, value] as const] : [])),
      );
      return scope.unit.changesDicts || keys.size < entries.length ? ANY : dictWith("the dict", keys, false);
    }
    case "attribute":
      return readAttribute(typeOf(node.object, here, use), node.name.text, node.name, use, here);
    case "item":
      return typeOfItem(node, here, use);
    case "slice": {
      const [owner] = childrenOf(node).map((child) =>
        typeOf(child as Expression, scope, child === node.object ? use : "value"),
      );
      return owner.kind === "str" ? STR : kindOf(owner) === "list" ? listOf(itemOf(owner)) : ANY;
    }
    case "call":
      return typeOfCall(node, scope, use);
    case "filter":
      return typeOfFilter(node.value, node.filter, scope, use);
    case "test":
      checkTest(node, scope, use);
      return BOOL;
    case "not":
      typeOf(node.operand, use === "probe" ? scope : scope.inner(), "probe");
      return BOOL;
    case "binary":
      return typeOfBinary(node, scope);
    case "logical": {
      const after = tested(node.left, scope);
      scope.unlikely ||= use === "probe" && after.unlikely;
      const right = typeOf(node.right, node.operator === "and" ? whenTrue(node.left, after) : after, use);
      const left = typeOf(node.left, scope.inner(), "probe");
      return node.right.kind === "list" && !node.right.items.length ? left : either([left, right]);
    }
    case "conditional": {
      const after = tested(node.test, scope);
      return either([
        typeOf(node.ifTrue, whenTrue(node.test, after), use),
        node.ifFalse ? typeOf(node.ifFalse, after, use) : ANY,
      ]);
    }
    case "compare": {
      const parts = childrenOf(node) as Expression[];
      // Comparing with `none` is a test for a missing key.
      const probing = parts.some((part) => part.kind === "constant" && part.value === null);
      const ordering = node.comparisons.some(({ operator }) => /[<>]/.test(operator));
      for (const part of parts)
        typeOf(part, probing ? scope.inner() : scope, probing ? "probe" : ordering ? "value" : "loose");
      return BOOL;
    }
    case "unary":
    case "concat":
    case "regex":
      for (const part of childrenOf(node)) typeOf(part as Expression, scope);
      return node.kind === "concat" ? STR : ANY;
  }
}
