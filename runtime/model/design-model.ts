// The object model: what every reader gives and every template sees. docs/designs.md describes it.
import type { Int } from "../jinja/values.js";

/** Any object of the design. */
export interface Element {
  /** Its types, the most specific first. */
  _types?: string[];
  [key: string]: unknown;
}

export interface Device extends Element {
  name?: string;
  description?: string;
  /** What to call its type. */
  title?: string;
  /** The title is a list of its instances' names, not a name for their kind. */
  titleIsList?: boolean;
  /** What the ids of its tables are made from, if not its title. */
  linkTitle?: string;
  /** Its own type and title, where it shares a chapter with blocks whose registers have another prefix or suffix. */
  apart?: { type: string; title: string; titleIsList?: boolean; linkTitle?: string };
  /** Another block at its addresses, of which it is a second view. */
  alternateOf?: string;
  /** Sentences on anything else that the design says. */
  notes?: string[];
  /** The maps that it is in, the outermost first and less the design's top. */
  enclosingMaps?: EnclosingMap[];
  /** It is described alone, so its addresses count from wherever it is placed. */
  relocatable?: boolean;
  memoryRegions?: MemoryRegion[];
  interrupts?: Interrupt[];
  ports?: Port[];
  busInterfaces?: BusInterface[];
}

export interface EnclosingMap extends Element {
  name: string;
  title: string;
  description: string;
  typeName: string;
  baseAddress: Int;
  properties: Element;
}

export interface Interrupt extends Element {
  name?: string;
  description?: string;
  receiver?: string;
  numberAtReceiver?: Int;
}

export interface Port extends Element {
  name: string;
  direction: string;
  /** The expression itself, where it cannot be worked out. */
  width: Int | string;
  /** Of an array of ports. */
  count?: Int | string;
  description?: string;
}

export interface BusInterface extends Element {
  name: string;
  busType?: string;
  mode?: string;
  description?: string;
  portMaps: { logical: string; physical: string }[];
}

export interface AddressSet extends Element {
  base: Int;
  mask: Int;
}

export interface MemoryRegion extends Element {
  name?: string;
  description?: string;
  /** Where offsets count from, if that is not the lowest address. */
  baseAddress?: Int;
  addressSets?: AddressSet[];
  /** Addresses that the design calls reserved. */
  reservedSets?: AddressSet[];
  /** The design gives no range, so the address sets only span the registers. */
  sizeUnknown?: boolean;
  /** The bits at one address, if not 8. */
  addressUnitBits?: number;
  /** The map that its addresses belong to, where a design has more than one. */
  addressSpace?: string;
  /** The format that it was read from, unless that is the object model. */
  format?: string;
  /** A SystemRDL definition's name, SVD's `headerStructName` or IP-XACT's `typeIdentifier`. */
  typeName?: string;
  /** What it holds, if not registers: `memory` or `buffer`. */
  usage?: string;
  /** The remap state or mode in which it is there. */
  view?: View;
  /** Its bits in each row of a parallel bank, in words. */
  lane?: string;
  /** What this instance puts before and after the names of its registers. */
  namePrefix?: string;
  nameSuffix?: string;
  notes?: string[];
  permissions?: Element;
  registerMap?: RegisterMapView;
}

/** One of several ways in which the same addresses can appear. */
export interface View {
  /** Such as `cluster`, `group`, `mode` or `remap state`. */
  readonly kind: string;
  readonly name: string;
  readonly description: string;
  /** The view that it stands in for; or empty. */
  readonly alternateOf: string;
}

export interface RegisterMapView extends Element {
  registerFields?: RegisterField[];
  groups?: FieldGroup[];
}

export interface Reset {
  /** Readers give it only if every bit is known. */
  resetValue?: Int;
  /** The bits that are known, where some are not. */
  resetMask?: Int;
  /** What readers give in place of `resetValue` where some bits are not known. */
  maskedResetValue?: Int;
}

export interface RegisterField extends Element {
  bitRange: Element & { base: Int; size: number };
  description?: FieldDescription;
}

export interface FieldDescription extends Element, Reset {
  name?: string;
  description?: string;
  group?: string;
  access?: Element;
  title?: string;
  reserved?: boolean;
  writeOnce?: boolean;
  writeConstraint?: { kind?: "as-read" | "enumerated" | "range"; minimum?: Int; maximum?: Int };
  notes?: string[];
  volatile?: boolean;
  wrType?: Element;
  rdAction?: Element;
  enumerations?: Enumeration[];
}

export interface Enumeration extends Element {
  /** Left out for the entry that covers all other values. */
  id?: Int;
  /** The bits of `id` that count, where some do not. */
  mask?: Int;
  name?: string;
  description?: string;
  usage?: string;
}

export interface FieldGroup extends Element, Reset {
  name?: string;
  description?: string;
  /** From the region's start, where the format says. */
  addressOffset?: Int;
  size?: number;
  /** The `bitRange.base` of its bit 0, if that is not its offset in bits. */
  firstBit?: Int;
  title?: string;
  view?: View;
  protection?: string;
  dataType?: string;
  notes?: string[];
  /** The lowest bit of each field is the most significant of its value. */
  msb0?: boolean;
  /** Another register at this address, of which this is a second view. */
  alternateOf?: string;
  array?: RegisterArray;
}

/** Shared by registers that differ only in an index. */
export interface RegisterArray extends Element {
  /** With each index as a letter in brackets, as in `CH[n]_CTRL`. */
  name: string;
  description?: string;
  alternateOf?: string;
  dimensions: { letter: string; stride: Int; indices: string[] }[];
}

/** What software may write: the value that it read, one of the enumerated values, or one in a range. */
export interface WriteConstraint {
  readonly kind: "as-read" | "enumerated" | "range";
  readonly minimum?: Int;
  readonly maximum?: Int;
}
