// Gives each field its bits and each instance its address. What is not present still takes its place.
import type { Report } from "../reading-report.js";
import { type Component, integerOf, type RdlInstance, wordIn } from "./elaborated.js";

export interface PlacedField {
  readonly instance: RdlInstance;
  readonly lsb: number;
  readonly width: number;
}

/** A register, a regfile, a memory or an addrmap. */
export interface Placed {
  readonly instance: RdlInstance;
  /** In bytes, from its parent. */
  offset: bigint;
  /** Of one element. */
  readonly size: bigint;
  readonly stride: bigint;
  /** Of all its elements. */
  readonly span: bigint;
  readonly children: readonly Placed[];
  readonly fields: readonly PlacedField[];
  /** The lowest bit of each field is its most significant. */
  readonly isMsb0: boolean;
  /** The elements that differ from the rest of its array, by their number. */
  readonly elements?: ReadonlyMap<number, Placed>;
  /** There if it is one of those. */
  readonly inArray?: { readonly array: Placed; readonly number: number };
}

/** What the addrmap and the regfiles round a component say. */
interface AddressSetting {
  readonly addressing: string;
  readonly alignment: bigint;
  readonly isMsb0: boolean;
}

export const numberIn = ({ properties }: Component, name: string): bigint | undefined =>
  integerOf(properties.get(name));
export const isPresent = ({ component }: RdlInstance): boolean => component.properties.get("ispresent") !== false;

export const widthIn = ([left, right]: NonNullable<RdlInstance["bits"]>): number =>
  right === undefined ? left : Math.abs(left - right) + 1;

const powerOfTwoFor = (size: bigint): bigint => (size > 1n ? 1n << BigInt((size - 1n).toString(2).length) : 1n);
const largest = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
const roundedUp = (value: bigint, step: bigint): bigint => ((value + step - 1n) / step) * step;

function sizeOfMemory(memory: Component): bigint {
  const entryBits = largest(numberIn(memory, "memwidth") ?? 32n, 8n);
  const entryBytes = powerOfTwoFor(entryBits) / 8n;
  return entryBytes * (numberIn(memory, "mementries") ?? 1n);
}

class AddressPlacer {
  /** Nothing outside an addrmap moves what is in it, so its instances share their children. */
  readonly #ofMaps = new Map<Component["children"], Placed[]>();

  constructor(readonly report: Report) {}

  #powerOfTwo(instance: RdlInstance, name: string, least: bigint): bigint | undefined {
    const value = numberIn(instance.component, name);
    if (value === undefined || (value >= least && value === powerOfTwoFor(value))) return value;
    throw this.report.fault(
      { where: instance.at },
      `${instance.name}: ${name} must be a power of two from ${least} up, not ${value}`,
    );
  }

  #widthOf({ name, at, bits, component }: RdlInstance): number {
    const declared = numberIn(component, "fieldwidth");
    const width = bits ? widthIn(bits) : this.report.checkBits({ where: at }, declared ?? 1n);
    if (!width) throw this.report.fault({ where: at }, `${name} has no bits`);
    if (declared !== undefined && declared !== BigInt(width))
      throw this.report.fault({ where: at }, `${name} has ${width} bits, but its fieldwidth is ${declared}`);
    return width;
  }

  /** The way in which a range is written wins over the addrmap's. */
  #isMsb0(register: RdlInstance, fields: readonly RdlInstance[], setting: AddressSetting): boolean {
    const rises = fields.some(({ bits }) => bits?.[1] !== undefined && bits[0] < bits[1]);
    const falls = fields.some(({ bits }) => bits?.[1] !== undefined && bits[0] > bits[1]);
    if (rises && falls)
      throw this.report.fault({ where: register.at }, `${register.name} has fields as [high:low] and as [low:high]`);
    return rises || (setting.isMsb0 && !falls);
  }

  #fieldsOf(register: RdlInstance, width: number, setting: AddressSetting): Pick<Placed, "fields" | "isMsb0"> {
    const instances = register.component.children.filter(({ component }) => component.kind === "field");
    const isMsb0 = this.#isMsb0(register, instances, setting);
    let next = isMsb0 ? width : 0;
    const fields = instances.map((instance) => {
      const own = this.#widthOf(instance);
      const [left = 0, right] = instance.bits ?? [];
      const packed = isMsb0 ? next - own : next;
      const lsb = right === undefined ? packed : Math.min(left, right);
      if (lsb < 0) throw this.report.fault({ where: instance.at }, `${instance.name} does not fit in ${register.name}`);
      next = isMsb0 ? lsb : lsb + own;
      return { instance, lsb, width: own };
    });
    return { fields, isMsb0 };
  }

  #settingIn(instance: RdlInstance, outer: AddressSetting): AddressSetting {
    const { kind, properties } = instance.component;
    const alignment = this.#powerOfTwo(instance, "alignment", 1n);
    if (kind !== "addrmap") return alignment ? { ...outer, alignment } : outer;
    return {
      addressing: wordIn(properties.get("addressing")) ?? "regalign",
      alignment: alignment ?? 1n,
      isMsb0: properties.get("msb0") === true,
    };
  }

  /** In bytes. */
  #accessSizeOf(instance: RdlInstance, size: bigint): bigint {
    if (instance.component.kind !== "reg") return 1n;
    const accessWidth = this.#powerOfTwo(instance, "accesswidth", 8n);
    return accessWidth === undefined ? size : accessWidth / 8n;
  }

  #alignmentOf({ instance, size, span }: Placed, { addressing, alignment }: AddressSetting): bigint {
    const accessSize = this.#accessSizeOf(instance, size);
    const extent = addressing === "fullalign" ? span : size;
    const byMode = addressing === "compact" ? accessSize : powerOfTwoFor(extent);
    return largest(byMode, alignment, instance.alignment ?? 1n);
  }

  /** In the order of their addresses. Each map of a bridge starts afresh. */
  #childrenOf(parent: RdlInstance, outer: AddressSetting): Placed[] {
    const setting = this.#settingIn(parent, outer);
    const isBridge = parent.component.properties.get("bridge") === true;
    const addressed = parent.component.children.filter(({ component }) => component.kind !== "signal");
    let next = 0n;
    const children = addressed.map((instance) => {
      const child = this.place(instance, setting);
      const alignment = this.#alignmentOf(child, setting);
      child.offset = instance.address ?? roundedUp(next, alignment);
      next = isBridge ? 0n : child.offset + child.span;
      return child;
    });
    return children.sort((a, b) => Number(a.offset - b.offset));
  }

  #sharedChildrenOf(parent: RdlInstance, outer: AddressSetting): Placed[] {
    const { kind, children } = parent.component;
    if (kind !== "addrmap") return this.#childrenOf(parent, outer);
    const placed = this.#ofMaps.get(children) ?? this.#childrenOf(parent, outer);
    this.#ofMaps.set(children, placed);
    return placed;
  }

  #sizeOf(instance: RdlInstance, children: readonly Placed[]): bigint {
    const { component } = instance;
    if (component.kind === "reg") return (this.#powerOfTwo(instance, "regwidth", 8n) ?? 32n) / 8n;
    if (component.kind === "mem") return sizeOfMemory(component);
    const last = children.at(-1);
    return last ? last.offset + last.span : 0n;
  }

  place(instance: RdlInstance, setting: AddressSetting): Placed {
    const where = { where: instance.at };
    const isRegister = instance.component.kind === "reg";
    this.report.spendEarly(where, 1);
    const children = isRegister ? [] : this.#sharedChildrenOf(instance, setting);
    const size = this.#sizeOf(instance, children);
    const { fields, isMsb0 } = isRegister
      ? this.#fieldsOf(instance, this.report.checkBits(where, size * 8n), setting)
      : { fields: [], isMsb0: false };
    const stride = instance.stride ?? size;
    if (stride < size)
      throw this.report.fault(
        where,
        `${instance.name} has a stride of ${stride} bytes, but each element takes ${size}`,
      );
    const span = instance.counts.reduce((total, count) => total * BigInt(count), stride);
    const elements = instance.elements && this.#elementsOf(instance, setting);
    return { instance, offset: 0n, size, stride, span, children, fields, isMsb0, elements };
  }

  #elementsOf(array: RdlInstance, setting: AddressSetting): Map<number, Placed> {
    const placed = new Map<number, Placed>();
    for (const [number, component] of array.elements ?? [])
      placed.set(number, this.place({ ...array, component, counts: [], elements: undefined }, setting));
    return placed;
  }
}

export function placeTop(top: RdlInstance, report: Report): Placed {
  return new AddressPlacer(report).place(top, { addressing: "regalign", alignment: 1n, isMsb0: false });
}

function withElements(array: Placed): Placed[] {
  const { elements = [], offset, stride } = array;
  const apart = Array.from(elements, ([number, element]) => ({
    ...element,
    offset: offset + BigInt(number) * stride,
    inArray: { array, number },
  }));
  return [array, ...apart];
}

/** The children that are present, with each element that differs from its array as one more. */
export function presentIn({ children }: Placed): Placed[] {
  const all = children.some(({ elements }) => elements) ? children.flatMap(withElements) : children;
  return all.filter(({ instance }) => isPresent(instance));
}
