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
  /** It is described alone, so its addresses count from wherever it is placed. */
  relocatable?: boolean;
  memoryRegions?: MemoryRegion[];
  interrupts?: Interrupt[];
  ports?: Port[];
  busInterfaces?: BusInterface[];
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
  permissions?: Element;
  registerMap?: Element & { registerFields?: RegisterField[]; groups?: FieldGroup[] };
}

export interface RegisterField extends Element {
  bitRange: Element & { base: Int; size: number };
  description?: FieldDescription;
}

export interface FieldDescription extends Element {
  name?: string;
  description?: string;
  group?: string;
  access?: Element;
  resetValue?: Int;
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

export interface FieldGroup extends Element {
  name?: string;
  description?: string;
  /** In bytes from the region's start, where the format says. */
  addressOffset?: Int;
  size?: number;
  resetValue?: Int;
  /** Another register at this address, of which this is a second view. */
  alternateOf?: string;
  array?: RegisterArray;
}

/** Shared by registers that differ only in an index. */
export interface RegisterArray extends Element {
  /** With each index as a letter in brackets, as in `CH[n]_CTRL`. */
  name: string;
  description?: string;
  dimensions: { letter: string; stride: Int; indices: string[] }[];
}
