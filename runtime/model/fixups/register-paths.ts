// A fixup's path may name a register or a field, as in `registers.CTRL.fields.EN.description`.

import { deepCopy } from "../../jinja/dict.js";
import { didYouMean } from "../../jinja/suggest.js";
import { isDict } from "../../jinja/values.js";
import { regionsOf } from "../addresses.js";
import type { Element, MemoryRegion } from "../design-model.js";
import { getPath, setPath } from "../elements.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "../registers/attributes.js";
import { modelKeysOf } from "../registers/details.js";
import { RegisterIndex, type RegisterParts } from "./register-index.js";

const PATH = /^(?:(.+?)\.)??registers\.(.+?)(?:\.fields\.(.+?))?\.([A-Za-z_]\w*)((?:\[.*)?)$/;
/** An ordinary path that may change what registers there are, or what they are called; and one that surely does not. */
const MAY_RENAME = /registerMap|namePrefix|nameSuffix/;
const ONLY_DESCRIBES = /(?:groups\[\d+\]|\.description)\.(?:description|title|notes|resetValue|access)$/;
const COMMON_KEYS = ["name", "description", "resetValue", "resetMask"];
const REGISTER_KEYS = [...COMMON_KEYS, "size", ...modelKeysOf(REGISTER_ATTRIBUTES)];
const FIELD_KEYS = [...COMMON_KEYS, "access", ...modelKeysOf(FIELD_ATTRIBUTES)];

/** What a path names, from `registers` on. */
interface PathTarget {
  readonly register: string;
  readonly field: string | undefined;
  readonly key: string;
  /** What follows the key, such as `[0].name`. */
  readonly rest: string;
}

function setInField(
  found: readonly RegisterParts[],
  target: PathTarget,
  field: string,
  value: unknown,
): string | undefined {
  const { register, key, rest } = target;
  if (!FIELD_KEYS.includes(key)) return `a field has no "${key}"${didYouMean(key, FIELD_KEYS)}`;
  const fields = found.flatMap((each) => each.fields);
  const named = fields.filter(({ name }) => name === field);
  if (!named.length) {
    const known = fields.map(({ name }) => name ?? "");
    return `${register} has no field "${field}"${didYouMean(field, known)}`;
  }
  for (const each of named) setPath(each, key + rest, deepCopy(value));
  // A field with no group is a register of its own name.
  if (key === "name") for (const parts of found) if (!parts.fields[0].group) parts.index.refile(parts, `${value}`);
  return undefined;
}

function setInRegister(
  found: readonly RegisterParts[],
  { register, key, rest }: PathTarget,
  value: unknown,
): string | undefined {
  if (!REGISTER_KEYS.includes(key)) return `a register has no "${key}"${didYouMean(key, REGISTER_KEYS)}`;
  const groups = found.flatMap((parts) => parts.index.groupsFor(parts));
  for (const group of groups) setPath(group, key + rest, deepCopy(value));
  if (key === "name") {
    for (const parts of found) parts.index.rename(parts, `${value}`);
  }
  // The elements of an array stay one table only while it says what they do.
  const namesWholeArray = !found.some(({ name }) => name === register);
  if (key === "description" && namesWholeArray) {
    for (const { array } of groups) if (array) array.description = `${value}`;
  }
  return undefined;
}

export interface RegisterPath {
  /** A reason why it leads nowhere; nothing once the value is set. */
  set(value: unknown): string | undefined;
}

/** A suggestion takes a look at every register, so only the first few wrong names in a file get one. */
const MOST_SUGGESTED = 20;

/** The paths of one fixup file. Each region's registers are indexed once, and not for each line. */
export class RegisterPaths {
  readonly #indexes = new Map<MemoryRegion, RegisterIndex>();
  #misses = 0;

  #indexOf(region: MemoryRegion): RegisterIndex {
    const known = this.#indexes.get(region);
    if (known && known.view === region.registerMap) return known;
    const index = new RegisterIndex(region);
    this.#indexes.set(region, index);
    return index;
  }

  /** Gives a reason if the target is not there. */
  #setInBlock(block: Element, target: PathTarget, value: unknown): string | undefined {
    const { register, field } = target;
    const indexes = regionsOf(block).map((region) => this.#indexOf(region));
    const found = indexes.flatMap((index) => index.named(register));
    if (found.length) return field ? setInField(found, target, field, value) : setInRegister(found, target, value);
    this.#misses++;
    const known = this.#misses > MOST_SUGGESTED ? [] : indexes.flatMap((index) => index.names());
    return `there is no register "${register}"${didYouMean(register, known)}`;
  }

  /** Nothing if it is an ordinary path: one that does not go through a block, or through one that has a key `registers`. */
  find(element: unknown, path: string): RegisterPath | undefined {
    const [, way, register, field, key, rest] = PATH.exec(path) ?? [];
    const owner = (way ? getPath(element, way) : element) as Element;
    if (register && isDict(owner) && !("registers" in owner) && regionsOf(owner).length)
      return { set: (value) => this.#setInBlock(owner, { register, field, key, rest }, value) };
    if (MAY_RENAME.test(path) && !ONLY_DESCRIBES.test(path)) this.#indexes.clear();
    return undefined;
  }
}
