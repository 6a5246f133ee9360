// What is done alike with every attribute of a field or a register.

import { deepCopy } from "../../jinja/dict.js";
import type { Element } from "../design-model.js";
import { onceEach } from "../once-each.js";
import { type AttributeTable, type Details, FIELD_ATTRIBUTES } from "./attributes.js";
import type { Effect } from "./side-effects.js";

/** Nothing, if no key has a value. */
export function unlessEmpty<T extends object>(details: T): T | undefined {
  for (const key in details) if (details[key] !== undefined) return details;
  return undefined;
}

/** From a field's description, or from a group, of the object model. */
export function readDetails<Table extends AttributeTable>(table: Table, owner: Element): Details<Table> | undefined {
  let details: Record<string, unknown> | undefined;
  for (const name in table) {
    const { key, type } = table[name];
    const value = owner[key] === undefined ? undefined : type.read(owner, key);
    if (value === undefined) continue;
    details ??= {};
    details[name] = value;
  }
  return details as Details<Table> | undefined;
}

/** As keys of the object model. */
export function writeDetails(table: AttributeTable, details: Details | undefined): Element {
  const keys: Element = {};
  if (!details) return keys;
  for (const name in table) {
    const { key, type } = table[name];
    if (details[name] !== undefined) keys[key] = type.write(details[name]);
  }
  return keys;
}

export const modelKeysOf = (table: AttributeTable): string[] => Object.values(table).map(({ key }) => key);

export function defineGetters<Owner extends object>(
  prototype: Owner,
  table: AttributeTable,
  detailsOf: (owner: Owner) => Details | undefined,
): void {
  for (const [name, { getter }] of Object.entries(table)) {
    if (!getter) continue;
    const [templateName, unset] = getter;
    function get(this: Owner): unknown {
      // A template may change a list or a dict that it is given.
      return detailsOf(this)?.[name] ?? deepCopy(unset);
    }
    Object.defineProperty(prototype, templateName, { get, configurable: true });
  }
}

const shownIn = onceEach((table: AttributeTable) =>
  Object.entries(table).flatMap(([name, { shown }]) => (shown ? { name, shown } : [])),
);

/** The marks and sentences that a table has for these details. */
export function effectsIn(table: AttributeTable, details: Details | undefined): Effect[] {
  const found: Effect[] = [];
  if (!details) return found;
  for (const { name, shown } of shownIn(table)) {
    const value = details[name];
    if (value === undefined) continue;
    const effect = shown.effect(value);
    found.push(shown.isMarkOnly ? { mark: effect.mark, sentence: "" } : effect);
  }
  return found;
}

function meanings(): Map<string, string> {
  const found = new Map([["NA", "No access: software can neither read nor write it."]]);
  for (const { shown } of Object.values(FIELD_ATTRIBUTES))
    for (const { mark, sentence } of shown?.effects ?? []) if (mark) found.set(mark, sentence);
  return found;
}

/** What each mark means, but for those of the usual access. */
export const MEANINGS: ReadonlyMap<string, string> = meanings();
