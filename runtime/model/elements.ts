// What every object of the design can do.

import { deepCopy, dictEntries, dictGet, dictKeys, dictSet } from "../jinja/dict.js";
import type { Environment } from "../jinja/environment.js";
import { Fault } from "../jinja/fault.js";
import { memoized } from "../jinja/format/memo.js";
import { member } from "../jinja/lookup.js";
import { textOf } from "../jinja/strings.js";
import { isAbsent, isDict, isList, Lazy, Undefined } from "../jinja/values.js";
import type { Element } from "./design-model.js";
import { type RegisterSource, sourceOf } from "./registers/register-source.js";

export function typesOf(element: unknown): readonly string[] {
  const types = (element as Element | null | undefined)?._types;
  return Array.isArray(types) ? types : [];
}

export interface ElementWalk {
  /** Hears of each dict before its children. */
  readonly before?: (element: Element) => void;
  /** Hears of each dict once its children are done. */
  readonly after?: (element: Element) => void;
  /** Says whether to go into a region's registers, where they have not been loaded. */
  readonly enters: (source: RegisterSource, region: Element) => boolean;
}

/** Visits every dict at or below a value. */
export function eachElement(value: unknown, walk: ElementWalk): void {
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) if (typeof value[at] === "object") eachElement(value[at], walk);
  } else if (isDict(value)) {
    const element = value as Element;
    walk.before?.(element);
    for (const key in element) {
      const source = key === "registerMap" ? sourceOf(element) : undefined;
      if (key === "_types" || key === "indices") continue;
      if (source && !walk.enters(source, element)) continue;
      const child = element[key];
      if (typeof child === "object") eachElement(child, walk);
    }
    walk.after?.(element);
  }
}

/**
 * The first of the element's `_types`.
 * @property element._type
 * @method element.primary_type
 */
export function primaryType(self: unknown): string | Undefined {
  return typesOf(self)[0] ?? new Undefined("key", () => 'the element has no "_types"');
}

/**
 * The element's type as words. `WideTimer` gives `Wide Timer`.
 * @property element.documentationType
 */
export function documentationType(self: unknown): string | Undefined {
  const type = primaryType(self);
  if (typeof type !== "string") return type;
  return type
    .replace(/[A-Z][A-Z0-9_]*[a-z0-9_]*/g, " $&")
    .replace(/^ /, "")
    .replaceAll("_", "&#8209;");
}

/**
 * True if the element has any of these types.
 * @method element.is_instance
 */
export function isInstance(self: unknown, ...types: unknown[]): boolean {
  const own = typesOf(self);
  return types.flat().some((type) => own.includes(textOf(type)));
}

/**
 * True if the element has none of these types. With `--compat`, it must have some other.
 * @method element.is_not_instance
 * @reaches nothing
 */
export function isNotInstance(env: Environment, self: unknown, ...types: unknown[]): boolean {
  return !isInstance(self, ...types) && (!env.run.compat || typesOf(self).length > 0);
}

const STEP = /(?:^|\.)([^.[\]]+)|\[(-?\d+)\]|\[(\+\+?)\]$/gy;

/** How to add to a list: `[+]` or `[++]`. */
interface Addition {
  readonly extend: boolean;
}

/** A key, an index, or how to add to a list. */
type KeyStep = string | number | Addition;

function stepOf([, key, index, plus]: RegExpMatchArray): KeyStep {
  if (key !== undefined) return key;
  return index ? Number(index) : { extend: plus === "++" };
}

const stepsOf = memoized((path): KeyStep[] => {
  const matches = [...path.matchAll(STEP)];
  const matchedLength = matches.reduce((length, [text]) => length + text.length, 0);
  if (matchedLength !== path.length) throw new Fault(`"${path}" is not a path such as "a.b[0].c"`);
  return matches.map(stepOf);
});

function childAt(value: unknown, step: KeyStep): unknown {
  if (typeof step === "object") throw new Fault('"[+]" can be set, but not read');
  if (Array.isArray(value)) return /^-?\d+$/.test(`${step}`) ? value.at(Number(step)) : undefined;
  if (!isDict(value)) return value instanceof Undefined ? undefined : member(value, `${step}`);
  const found = dictGet(value, step) ?? dictGet(value, `${step}`);
  if (found !== undefined) return found;
  if (step === "_type") return typesOf(value)[0];
  return step === "documentationType" ? documentationType(value) : undefined;
}

export function getPath(self: unknown, path: unknown): unknown {
  const text = textOf(path);
  const value = stepsOf(text).reduce(childAt, self);
  return value ?? new Undefined(value === null ? "null" : "key", () => `there is nothing at "${text}"`);
}

/**
 * The value at a path such as `"a.b[0].c"`, which may be missing. With `--compat`, that gives `none`.
 * @method element.get_path
 * @reaches nothing
 * @alias key=path
 */
export function valueAtPath(env: Environment, self: unknown, path: unknown): unknown {
  const value = getPath(self, path);
  return env.run.compat && isAbsent(value) ? null : value;
}

function childrenOf(value: unknown): readonly unknown[] {
  if (isDict(value)) return dictEntries(value).map(([, child]) => child);
  return isList(value) ? value : [];
}

function* valuesBelow(value: unknown): IterableIterator<unknown> {
  for (const child of childrenOf(value)) yield* valuesBelow(child);
  yield value;
}

/**
 * Every dict, list and single value below the element, children before their parent, and then itself.
 * @method element.subtrees
 */
export function subtrees(self: unknown): Lazy {
  return new Lazy(valuesBelow(self));
}

/**
 * A copy of a value, or of the element itself, made of plain dicts and lists.
 * @method element.to_dict
 */
export function toDict(self: unknown, obj: unknown = self): unknown {
  return deepCopy(obj);
}

type RefusePath = (why: string) => Fault;

/** `where` is what a message calls the owner. */
function addTo(owner: unknown, { extend }: Addition, value: unknown, where: string, refuse: RefusePath): void {
  if (!isList(owner)) throw refuse(`${where} is not a list`);
  if (!extend) {
    owner.push(value);
    return;
  }
  if (!Array.isArray(value)) throw refuse("[++] needs a list of values");
  // The value may be the owner itself.
  for (const item of [...value]) owner.push(item);
}

function setChild(owner: unknown, step: string | number, child: unknown, where: string, refuse: RefusePath): void {
  if (isList(owner)) {
    const index = Number(step) < 0 ? Number(step) + owner.length : Number(step);
    const isInRange = index >= 0 && index <= owner.length;
    if (!isInRange) throw refuse(`${where} is a list of ${owner.length}, with no item ${step}`);
    owner[index] = child;
    return;
  }
  if (!isDict(owner)) throw refuse(`${where} is not a dict or list`);
  const key = dictKeys(owner).includes(step) ? step : `${step}`;
  dictSet(owner, key, child);
}

/** What is at a step, or else an empty dict or list for the next one to go into. */
function childOrEmpty(owner: unknown, step: KeyStep, next: KeyStep): unknown {
  const found = childAt(owner, step);
  if (!isAbsent(found)) return found;
  return typeof next === "string" ? {} : [];
}

/**
 * Sets the value at a path, making what is missing on the way. A final `[+]` appends, and `[++]` extends.
 * @method element.set_path
 * @alias key=path
 */
export function setPath(self: unknown, path: unknown, value: unknown): null {
  const steps = stepsOf(textOf(path));
  const refuse: RefusePath = (why) => new Fault(`cannot set "${path}": ${why}`);
  if (!steps.length) throw refuse("the path is empty");
  let owner = self;
  for (const [at, step] of steps.entries()) {
    const next = steps[at + 1];
    const where = at ? `"${steps[at - 1]}"` : "the element";
    if (typeof step === "object") {
      addTo(owner, step, value, where, refuse);
      break;
    }
    const child = next === undefined ? value : childOrEmpty(owner, step, next);
    setChild(owner, step, child, where, refuse);
    owner = child;
  }
  return null;
}

function designIn(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const complexes = value.filter((item) => isInstance(item, "OMCoreComplex", "CoreComplex"));
  return complexes.length === 1 ? complexes[0] : { components: value };
}

/** True for an export of Rocket Chip's, which has `OM` before the name of every type. */
export function hasPrefixes(value: unknown): boolean {
  const design = designIn(value);
  const components = (design as Element | null)?.components ?? [];
  const tops = [design, ...[components].flat()];
  return tops.some((top) => isInstance(top, "OMCoreComplex", "OMComponent", "OMDevice", "OMCompoundType"));
}

/** The design in a file. A Rocket Chip export is a list that holds it. */
export function unwrapDesign(value: unknown): unknown {
  const design = designIn(value);
  if (hasPrefixes(design)) dropPrefixes(design as Element);
  return design;
}

function shortenTypes(types: unknown[], short: Map<unknown, string>): void {
  for (let at = 0; at < types.length; at++) {
    const type = types[at];
    let name = short.get(type);
    if (name === undefined) {
      name = `${type}`.replace(/^OM/, "");
      short.set(type, name);
    }
    types[at] = name;
  }
}

/** `short` holds each name that has been met. Registers that have not been loaded are their reader's to see to. */
export function dropPrefixes(value: Element | unknown[], short = new Map<unknown, string>()): void {
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (typeof value[at] === "object" && value[at]) dropPrefixes(value[at] as Element, short);
    return;
  }
  for (const key in value) {
    const child = key === "registerMap" && sourceOf(value) ? undefined : value[key];
    if (typeof child !== "object" || !child) continue;
    if (key === "_types" && Array.isArray(child)) shortenTypes(child, short);
    else dropPrefixes(child as Element, short);
  }
}
