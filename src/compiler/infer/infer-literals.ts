// The types of lists and dicts that a template writes out.
import type { NodeOfKind } from "../../../grammar/parse-template.js";
import { typeOf, typeOfHeld } from "./infer-expressions.js";
import type { TypeScope } from "./infer-scope.js";
import { ANY, dictWith, either, listOf, sure, type Type, tupleOf } from "./type.js";

/** The dicts in a list, which others may yet join: only a name that is nearly one of theirs is a mistake. */
export function builtItem(items: readonly Type[]): Type {
  const keys = new Map<string, Type>();
  for (const item of items) {
    if (item.kind !== "dict") return ANY;
    for (const key of item.keys.keys()) keys.set(key, ANY);
  }
  return keys.size ? { ...dictWith("the item", keys, true), built: true } : ANY;
}

export function typeOfList(node: NodeOfKind<"list" | "tuple">, scope: TypeScope): Type {
  // What an item needs is not followed through the list.
  const written = node.items.map((item) => typeOf(item, scope, "loose"));
  const items = written.map((type) => (type.need ? ANY : type));
  if (node.kind === "tuple") return { ...tupleOf(...items), written };
  if (scope.unit.mutates) return sure({ kind: "list", item: builtItem(items), appended: items });
  const holdsDicts = items.length > 1 && items[0].kind === "dict";
  return sure(listOf(holdsDicts ? builtItem(items) : either(items)));
}

export function typeOfDict({ entries }: NodeOfKind<"dict">, scope: TypeScope): Type {
  const keys = new Map<string, Type>();
  for (const { key, value } of entries) {
    typeOf(key, scope);
    const type = typeOfHeld(value, scope);
    if (key.kind === "string" && key.value) keys.set(key.value, type.need ? ANY : type);
  }
  if (scope.unit.changesDicts || keys.size < entries.length) return ANY;
  const type = { ...dictWith("the dict", keys, false), literal: true };
  // Keys that look like numbers keep their order only in a dict that the runtime makes.
  return [...keys.keys()].some((key) => /^\d+$/.test(key)) ? type : sure(type);
}
