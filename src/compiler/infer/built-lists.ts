// Lists that a template fills with `append`.
import type { Template } from "../../../grammar/index.js";
import { contains, mutates } from "../mentions.js";
import { ANY, dictWith, type Type } from "./type.js";

/** True if it changes a dict in place, or may. Adding to lists and setting a namespace's names do not. */
export function changesDicts({ body }: Template): boolean {
  return contains(body, (node) => {
    const call = node.kind === "do" ? node.value : node;
    const appends = call.kind === "call" && call.callee.kind === "attribute" && call.callee.name.text === "append";
    return mutates(node) && node.kind !== "namespace" && !appends;
  });
}

/** The dicts in a list, which others may yet join: only a name that is nearly one of theirs is a mistake. */
export function builtItem(items: readonly Type[]): Type {
  const keys = new Map<string, Type>();
  for (const item of items) {
    if (item.kind !== "dict") return ANY;
    for (const key of item.keys.keys()) keys.set(key, ANY);
  }
  return keys.size ? { ...dictWith("the item", keys, true), built: true } : ANY;
}
