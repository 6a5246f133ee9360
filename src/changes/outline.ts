// What software can notice of a design, in a form that is the same for every format.

import { added } from "../../runtime/model/added-keys.js";
import { nBytes, originOf, regionsOf } from "../../runtime/model/addresses.js";
import type { Change } from "../../runtime/model/comparison.js";
import type { Device } from "../../runtime/model/design-model.js";
import { deviceName, devicesIn } from "../../runtime/model/device-groups.js";
import { typesOf } from "../../runtime/model/elements.js";
import { hex } from "../../runtime/model/hex.js";
import { onceEach } from "../../runtime/model/once-each.js";
import { elementsOf } from "../../runtime/model/registers/array-elements.js";
import type { Value } from "../../runtime/model/registers/attribute-types.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "../../runtime/model/registers/attributes.js";
import { bitsAt, ones } from "../../runtime/model/registers/bits.js";
import { type RegisterEntry, resetOf } from "../../runtime/model/registers/entry.js";
import type { Field } from "../../runtime/model/registers/field.js";
import { entriesOf } from "../../runtime/model/registers/region-entries.js";
import { bitsOf, fieldResetText, valueText } from "../../runtime/tables/registers/notation.js";
import type { Trait, Traits } from "./traits.js";
import { addProperties, traitsOf, traitsOfRegion } from "./traits.js";

/** A block, register, field, enumerated value or interrupt. What a design does not give is left out, and is then not compared. */
export interface OutlinePart {
  readonly kind: Change["kind"];
  readonly name: string;
  /** Of a component that is described alone, the name of its one region, by which another format may know it. */
  readonly otherName?: string;
  /** Its address, offset, lowest bit or number. */
  readonly place?: string;
  readonly size?: string;
  readonly traits?: ReadonlyMap<string, Trait>;
  /** That a block was read from. */
  readonly format?: string;
  readonly reset?: string;
  /** How a message shows where it is, if not as `place` and `size` say. */
  readonly shown?: string;
  /** A block's type. */
  readonly family?: string;
  /** A register's reset where it has no named field, by the bit. */
  readonly spareReset?: { readonly value: bigint; readonly mask: bigint; readonly whole: string };
  readonly parts: readonly OutlinePart[];
}

/** Formats differ in how they write an index and join a group's name to a register's. */
export const keyOf = ({ kind, name }: OutlinePart): string =>
  `${kind} ${name.replace(/\]\[|\./g, "_").replace(/[[\]]/g, "")}`;

function valuePart(value: Value, width: number): OutlinePart {
  const place = valueText(value, width);
  const name = value.name || place;
  return { kind: "value", name: value.usage ? `${name} (${value.usage})` : name, place, parts: [] };
}

function fieldPart(field: Field): OutlinePart {
  return {
    kind: "field",
    name: field.name,
    place: `${field.lsb}`,
    size: `${field.width}`,
    shown: bitsOf(field),
    traits: traitsOf(FIELD_ATTRIBUTES, field.$spec?.details, field.access),
    reset: fieldResetText(field),
    parts: field.values.map((value) => valuePart(value, field.width)),
  };
}

function spareResetOf(entry: RegisterEntry): OutlinePart["spareReset"] {
  const { value, mask } = resetOf(entry);
  let known = 0n;
  for (const { lsb, width, $named, $spec } of entry.fields) {
    const isGiven = entry.reset !== undefined || $spec?.reset !== undefined;
    if (!$named && isGiven) known |= BigInt(bitsAt(mask, lsb, width)) << BigInt(lsb);
  }
  return known ? { value: BigInt(value), mask: known & BigInt(ones(entry.size)), whole: hex(value) } : undefined;
}

function registerParts(entry: RegisterEntry): OutlinePart[] {
  const parts = entry.fields.filter(({ $named }) => $named).map(fieldPart);
  const spareReset = spareResetOf(entry);
  const traits = traitsOf(REGISTER_ATTRIBUTES, entry.details);
  return elementsOf(entry).map(({ name, offset, size }) => ({
    kind: "register",
    name,
    place: hex(offset),
    size: `${size}`,
    spareReset,
    traits,
    parts,
  }));
}

/** Instances share their entries. */
const partsOfEntries = onceEach((entries: readonly RegisterEntry[]) => entries.flatMap(registerParts));

function interruptParts({ interrupts }: Device): OutlinePart[] {
  return (interrupts ?? []).map(({ name, numberAtReceiver, receiver }, at) => {
    const place = numberAtReceiver === undefined || numberAtReceiver === null ? undefined : `${numberAtReceiver}`;
    const traits: Traits = new Map(receiver ? [["receiver", { word: "receiver", text: `${receiver}` }]] : []);
    return { kind: "interrupt", name: name || `${at}`, place, traits, parts: [] };
  });
}

/** The Rocket Chip's regions have their address in their name. */
const withoutAddress = (name: string): string => name.replace(/@[\da-f]+$/i, "");

/** What one format calls a block, another calls a region of a component. So each region is a block here. */
function blockParts(device: Device): OutlinePart[] {
  const regions = regionsOf(device);
  const own = withoutAddress(deviceName(device));
  const family = typesOf(device)[0];
  if (!regions.length) return [{ kind: "block", name: own, family, parts: interruptParts(device) }];
  return regions.map((region, at) => {
    const base = originOf(region);
    const regionName = withoutAddress(region.name ?? own);
    const isAlone = regions.length === 1;
    const qualified = device.relocatable || regionName === own ? regionName : `${own}/${regionName}`;
    const hasAddress = base !== undefined && !(device.relocatable && isAlone && !base);
    const traits = traitsOfRegion(region);
    if (at === 0) addProperties(traits, device.properties);
    return {
      kind: "block",
      traits,
      name: isAlone ? own : qualified,
      otherName: device.relocatable ? regionName : undefined,
      place: hasAddress ? hex(base, 8) : undefined,
      size: added(region, "sizeUnknown") ? undefined : hex(nBytes(region)),
      format: added(region, "format"),
      family: `${family} ${at}`,
      parts: [...partsOfEntries(entriesOf(region)), ...(at === 0 ? interruptParts(device) : [])],
    };
  });
}

export const outlineOf = (design: unknown): OutlinePart[] => devicesIn(design).flatMap(blockParts);
