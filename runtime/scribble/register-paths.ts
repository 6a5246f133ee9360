// A fixup's path may name a register or a field, as in `registers.CTRL.fields.EN.description`.
import { deepCopy } from "../jinja/dict.js";
import { didYouMean } from "../jinja/suggest.js";
import { isDict } from "../jinja/values.js";
import { regionsOf } from "./addresses.js";
import type { Element, FieldDescription, FieldGroup, MemoryRegion } from "./design-model.js";
import { getPath, setPath } from "./elements.js";
import { bareName } from "./registers/instances.js";

const PATH = /^(?:(.+?)\.)??registers\.(.+?)(?:\.fields\.(.+?))?\.([A-Za-z_]\w*)((?:\[.*)?)$/;
const REGISTER_KEYS = "name description title notes resetValue resetMask size protection dataType alternateOf".split(
  " ",
);
const FIELD_KEYS =
  `name description title notes access resetValue resetMask reserved volatile enumerations wrType rdAction
  writeOnce`.split(/\s+/);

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
  const array = groups[0]?.array?.name;
  return [name, bareName(name, region), array ?? name, (array ?? name).replace(/\[\w+\]/g, "")];
}

/** What holds a register's own keys. A register that has no group gets one. */
function groupsFor({ name, groups, fields, region }: Parts): Element[] {
  const view = region.registerMap;
  if (groups.length || !view) return groups;
  const group = { name };
  for (const field of fields) field.group = name;
  view.groups = [...(view.groups ?? []), group];
  return [group];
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
  const set = (value: unknown): string | undefined => {
    const all = regionsOf(owner).flatMap(registersIn);
    const found = all.filter((each) => namesOf(each).includes(register));
    if (!found.length) return `there is no register "${register}"${didYouMean(register, all.flatMap(namesOf))}`;
    const keys = field ? FIELD_KEYS : REGISTER_KEYS;
    if (!keys.includes(key)) return `a ${field ? "field" : "register"} has no "${key}"${didYouMean(key, keys)}`;
    const fields = found.flatMap((each) => each.fields);
    const targets = field ? fields.filter(({ name }) => name === field) : found.flatMap(groupsFor);
    if (!targets.length)
      return `${register} has no field "${field}"${didYouMean(
        field,
        fields.map(({ name }) => name ?? ""),
      )}`;
    for (const target of targets) setPath(target, key + rest, deepCopy(value));
    if (field) return undefined;
    if (key === "name") for (const each of fields) each.group = `${value}`;
    // The elements of an array stay one table only while it says what they do.
    const isWhole = key === "description" && !found.some(({ name }) => name === register);
    for (const { array } of isWhole ? (targets as FieldGroup[]) : []) if (array) array.description = `${value}`;
    return undefined;
  };
  return { set };
}
