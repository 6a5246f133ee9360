// The keys that the object model has gained since its first release. A design may have used any of these names for
// something of its own, so a value is ours only if it has our shape. Read such a key through `added`, or, on a register
// or field, declare it in registers/attributes.ts.

import { isInt, isText } from "../jinja/values.js";
import type { AddressSet, Device, Element } from "./design-model.js";
import {
  dictWhere,
  flag,
  integer,
  isMissing,
  listOf,
  notes,
  oneOf,
  type Shape,
  text,
  view,
  whole,
  word,
} from "./shapes.js";

const MAX_UNIT_BITS = 65_536;

const addressUnitBits: Shape<number> = (value) =>
  isInt(value) && value >= 1 && value <= MAX_UNIT_BITS ? Number(value) : undefined;

const isAddressSet = ({ base, mask }: Element): boolean => whole(base) !== undefined && whole(mask) !== undefined;

export const SHAPES = {
  addressSpace: word,
  addressUnitBits,
  alternateOf: word,
  apart: dictWhere<NonNullable<Device["apart"]>>(({ type, title }) => isText(type) && isText(title)),
  format: oneOf("SVD", "SystemRDL", "IP-XACT", "DUH", "Rocket Chip"),
  lane: word,
  linkTitle: word,
  maskedResetValue: integer,
  namePrefix: word,
  nameSuffix: word,
  notes,
  reservedSets: listOf(dictWhere<AddressSet>(isAddressSet)),
  resetMask: whole,
  sauRegions: listOf(dictWhere<Element>(({ base, limit }) => !isMissing(base) && !isMissing(limit))),
  series: word,
  sizeUnknown: flag,
  title: text,
  titleIsList: flag,
  typeName: word,
  usage: oneOf("memory", "buffer"),
  view,
};

export type AddedKey = keyof typeof SHAPES;

export function added<Key extends AddedKey>(element: Element, key: Key): ReturnType<(typeof SHAPES)[Key]> | undefined {
  const value = element[key];
  return isMissing(value) ? undefined : (SHAPES[key](value) as ReturnType<(typeof SHAPES)[Key]>);
}

/** What readers tell the built-in documents of how blocks share a chapter. */
export const INTERNAL_KEYS = ["apart", "titleIsList", "linkTitle"] as const;

/** Hides those keys from all that lists an element's own. Users' copies of earlier built-in templates still read them. */
export function hideInternalKeys<T extends Device>(device: T): T {
  for (const key of INTERNAL_KEYS)
    if (Object.hasOwn(device, key)) Object.defineProperty(device, key, { enumerable: false });
  return device;
}
