// The keys that the object model has gained since its first release. A design may have used any of these names for
// something of its own, so a value is ours only if it has our shape. Read such a key through `added`, and no other way.

import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { didYouMean } from "../jinja/suggest.js";
import { type Int, isDict, isInt, isNumeric, isText } from "../jinja/values.js";
import type { AddressSet, Device, Element, View, WriteConstraint } from "./design-model.js";

/** Gives a value in our form; nothing if it has another shape. */
type Shape<T> = (value: unknown) => T | undefined;

const MAX_UNIT_BITS = 65_536;

const isMissing = (value: unknown): boolean => value === undefined || value === null;
const word: Shape<string> = (value) => (isText(value) ? str(value) || undefined : undefined);
/** YAML makes a number of a title such as `8051`. */
const text: Shape<string> = (value) => (isNumeric(value) && typeof value !== "boolean" ? `${value}` : word(value));
const flag: Shape<true> = (value) => (value === true || value === 1 ? true : undefined);

const integer: Shape<Int> = (value) => {
  if (!isInt(value)) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
};
const whole: Shape<Int> = (value) => (isInt(value) && value >= 0 ? integer(value) : undefined);

function oneOf(...words: string[]): Shape<string> {
  return (value) => words.find((each) => each === value);
}

function dictWhere<T>(fits: (dict: Element) => boolean): Shape<T> {
  return (value) => (isDict(value) && fits(value as Element) ? (value as T) : undefined);
}

function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value) => {
    const items = Array.isArray(value) ? value.map(item) : [];
    return items.length && !items.includes(undefined) ? (items as T[]) : undefined;
  };
}

const notes: Shape<string[]> = (value) => listOf(text)(isText(value) ? [value] : value);

const view: Shape<View> = (value) => {
  if (!isDict(value)) return undefined;
  const { kind, name, description, alternateOf } = value as Element;
  if (!word(kind) && !text(name)) return undefined;
  return {
    kind: word(kind) ?? "view",
    name: text(name) ?? "",
    description: text(description) ?? "",
    alternateOf: text(alternateOf) ?? "",
  };
};

const writeConstraint: Shape<WriteConstraint> = (value) => {
  if (!isDict(value)) return undefined;
  const { kind, minimum, maximum } = value as Element;
  if (kind === "as-read" || kind === "enumerated") return { kind };
  const bounds = [minimum, maximum].filter((bound) => !isMissing(bound));
  const isRange = (kind === "range" || isMissing(kind)) && bounds.length > 0 && bounds.every(isInt);
  return isRange ? { kind: "range", minimum: integer(minimum), maximum: integer(maximum) } : undefined;
};

const addressUnitBits: Shape<number> = (value) =>
  isInt(value) && value >= 1 && value <= MAX_UNIT_BITS ? Number(value) : undefined;

const isAddressSet = ({ base, mask }: Element): boolean => whole(base) !== undefined && whole(mask) !== undefined;

const SHAPES = {
  addressSpace: word,
  addressUnitBits,
  alternateOf: word,
  apart: dictWhere<NonNullable<Device["apart"]>>(({ type, title }) => isText(type) && isText(title)),
  arrayName: word,
  dataType: word,
  format: oneOf("SVD", "SystemRDL", "IP-XACT", "DUH"),
  lane: word,
  linkTitle: word,
  maskedResetValue: integer,
  msb0: flag,
  namePrefix: word,
  nameSuffix: word,
  notes,
  properties: dictWhere<Element>(() => true),
  protection: word,
  reserved: flag,
  reservedSets: listOf(dictWhere<AddressSet>(isAddressSet)),
  resetMask: whole,
  sauRegions: listOf(dictWhere<Element>(({ base, limit }) => !isMissing(base) && !isMissing(limit))),
  series: word,
  sizeUnknown: flag,
  title: text,
  titleIsList: flag,
  usage: oneOf("memory", "buffer"),
  view,
  writeConstraint,
  writeOnce: flag,
};

export type AddedKey = keyof typeof SHAPES;

export function added<Key extends AddedKey>(element: Element, key: Key): ReturnType<(typeof SHAPES)[Key]> | undefined {
  const value = element[key];
  return isMissing(value) ? undefined : (SHAPES[key](value) as ReturnType<(typeof SHAPES)[Key]>);
}

/**
 * An element's value under a key that the object model has gained since its first release, such as `notes`. It is `none`
 * if the design uses that key for something of its own.
 * @filter model_key
 * @takes key=text
 */
export function modelKey(element: unknown, key: unknown): unknown {
  const name = str(key);
  if (!Object.hasOwn(SHAPES, name))
    throw new Fault(`the object model has gained no key "${name}"${didYouMean(name, Object.keys(SHAPES))}`);
  return isDict(element) ? (added(element as Element, name as AddedKey) ?? null) : null;
}

/** What readers tell the built-in documents of how blocks share a chapter. */
export const INTERNAL_KEYS = ["apart", "titleIsList", "linkTitle"] as const;

/** Hides those keys from all that lists an element's own. Users' copies of earlier built-in templates still read them. */
export function hideInternalKeys<T extends Device>(device: T): T {
  for (const key of INTERNAL_KEYS)
    if (Object.hasOwn(device, key)) Object.defineProperty(device, key, { enumerable: false });
  return device;
}
