// A fixup's path may name a register or a field, as in `registers.CTRL.fields.EN.description`.
import { deepCopy } from "../jinja/dict.js";
import { didYouMean } from "../jinja/suggest.js";
import { isDict } from "../jinja/values.js";
import { regionsOf } from "./addresses.js";
import type { Element, FieldDescription, FieldGroup, MemoryRegion } from "./design-model.js";
import { getPath, setPath } from "./elements.js";
import { bareName } from "./registers/instances.js";

const PATH = /^(?:(.+?)\.)??registers\.(.+?)(?:\.fields\.(.+?))?\.([A-Za-z_]\w*)((?:\[.*)?)$/;
const REGISTER_KEYS = [
  "name",
  "description",
  "title",
  "notes",
  "resetValue",
  "resetMask",
  "size",
  "protection",
  "dataType",
  "alternateOf",
];
const FIELD_KEYS = [
  "name",
  "description",
  "title",
  "notes",
  "access",
  "resetValue",
  "resetMask",
  "reserved",
  "volatile",
  "enumerations",
  "wrType",
  "rdAction",
  "writeOnce",
];

/** A register as the object model has it. One that is a lone field has no group. */
interface Parts {
  readonly name: string;
  readonly groups: FieldGroup[];
  readonly fields: FieldDescription[];
  readonly region: MemoryRegion;
}

function registersIn(region: MemoryRegion): Parts[] {
  const view = region.registerMap;
  const byName = new Map<string, Parts>();
  for (const { description } of view?.registerFields ?? []) {
    const name = description?.group || description?.name;
    if (!description || !name) continue;
    const parts = byName.get(name) ?? { name, groups: [], fields: [], region };
    parts.fields.push(description);
    byName.set(name, parts);
  }
  for (const group of view?.groups ?? []) byName.get(group.name ?? "")?.groups.push(group);
  return [...byName.values()];
}

/** Its own name, with or without its instance's words, and its array's. */
function namesOf({ name, groups, region }: Parts): string[] {
  const arrayName = groups[0]?.array?.name ?? name;
  return [name, bareName(name, region), arrayName, arrayName.replace(/\[\w+\]/g, "")];
}

/** What holds a register's own keys. A register that has no group gets one. */
function groupsFor({ name, groups, fields, region }: Parts): FieldGroup[] {
  const view = region.registerMap;
  if (groups.length || !view) return groups;
  const group = { name };
  for (const field of fields) field.group = name;
  view.groups = [...(view.groups ?? []), group];
  return [group];
}

/** What a path names, from `registers` on. */
interface Target {
  readonly register: string;
  readonly field: string | undefined;
  readonly key: string;
  /** What follows the key, such as `[0].name`. */
  readonly rest: string;
}

function setInField(found: readonly Parts[], target: Target, field: string, value: unknown): string | undefined {
  const { register, key, rest } = target;
  if (!FIELD_KEYS.includes(key)) return `a field has no "${key}"${didYouMean(key, FIELD_KEYS)}`;
  const fields = found.flatMap((each) => each.fields);
  const named = fields.filter(({ name }) => name === field);
  if (!named.length) {
    const known = fields.map(({ name }) => name ?? "");
    return `${register} has no field "${field}"${didYouMean(field, known)}`;
  }
  for (const each of named) setPath(each, key + rest, deepCopy(value));
  return undefined;
}

function setInRegister(found: readonly Parts[], { register, key, rest }: Target, value: unknown): string | undefined {
  if (!REGISTER_KEYS.includes(key)) return `a register has no "${key}"${didYouMean(key, REGISTER_KEYS)}`;
  const groups = found.flatMap(groupsFor);
  for (const group of groups) setPath(group, key + rest, deepCopy(value));
  if (key === "name") {
    for (const field of found.flatMap(({ fields }) => fields)) field.group = `${value}`;
  }
  // The elements of an array stay one table only while it says what they do.
  const namesWholeArray = !found.some(({ name }) => name === register);
  if (key === "description" && namesWholeArray) {
    for (const { array } of groups) if (array) array.description = `${value}`;
  }
  return undefined;
}

/** Gives a reason if the target is not there. */
function setInBlock(block: Element, target: Target, value: unknown): string | undefined {
  const { register, field } = target;
  const all = regionsOf(block).flatMap(registersIn);
  const found = all.filter((each) => namesOf(each).includes(register));
  if (!found.length) return `there is no register "${register}"${didYouMean(register, all.flatMap(namesOf))}`;
  return field ? setInField(found, target, field, value) : setInRegister(found, target, value);
}

export interface RegisterPath {
  /** A reason why it leads nowhere; nothing once the value is set. */
  set(value: unknown): string | undefined;
}

/** Nothing if it is an ordinary path: one that does not go through a block, or through one that has a key `registers`. */
export function registerPath(element: unknown, path: string): RegisterPath | undefined {
  const [, way, register, field, key, rest] = PATH.exec(path) ?? [];
  const owner = (way ? getPath(element, way) : element) as Element;
  if (!register || !isDict(owner) || "registers" in owner || !regionsOf(owner).length) return undefined;
  return { set: (value) => setInBlock(owner, { register, field, key, rest }, value) };
}
