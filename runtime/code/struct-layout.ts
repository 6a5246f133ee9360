// Members as structs in which every value is at its natural alignment, so that no compiler adds or needs any padding.
import { Fault } from "../jinja/fault.js";
import type { Int } from "../jinja/values.js";
import type { BlockMember, MemberArray } from "../model/registers/block-members.js";
import { spotsOfStep } from "../model/registers/declarations.js";
import type { CodeNames } from "./code-names.js";

export interface StructSlot {
  /** `register`, `cluster`, `gap` or `union`. */
  readonly kind: string;
  /** Empty for a union. */
  readonly name: string;
  /** From the start of the struct, in bytes. */
  readonly offset: number;
  /** All its bytes. */
  readonly size: number;
  /** Of each word of a register or gap. */
  readonly bits: number;
  /** The lengths of its array, the outermost first. */
  readonly dimensions: readonly number[];
  /** The name of a cluster's struct. */
  readonly struct_name: string;
  readonly read_only: boolean;
  /** The member's title, or the first line of its description. */
  readonly summary: string;
  /** What a union holds: lists of slots that each start where it does. */
  readonly choices: readonly (readonly StructSlot[])[];
}

export interface CodeStruct {
  readonly name: string;
  readonly size: number;
  /** In order, with no byte between them. */
  readonly slots: readonly StructSlot[];
  /** Its registers and clusters, those in unions too. */
  readonly named: readonly StructSlot[];
}

/** Slots that overlap, or one alone. */
interface Clump {
  readonly start: number;
  readonly end: number;
  readonly alignment: number;
  readonly slots: StructSlot[];
}

/** One element of a member, as it is laid out. */
type SlotShape = Pick<StructSlot, "size" | "bits" | "dimensions" | "struct_name"> & { readonly alignment: number };

export const WIDEST_WORD = 8;
const NONE: readonly never[] = [];

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;
const product = (counts: readonly number[]): number => counts.reduce((all, count) => all * count, 1);

/** The largest power of two, up to `most`, that divides all of these. */
export function alignmentOf(most: number, values: readonly Int[]): number {
  let alignment = most;
  for (const value of values) {
    const low = typeof value === "number" ? value : Number(value % BigInt(WIDEST_WORD));
    while (low % alignment) alignment /= 2;
  }
  return alignment;
}

function slotOf(kind: string, name: string, offset: number, size: number): StructSlot {
  return {
    kind,
    name,
    offset,
    size,
    bits: 8,
    dimensions: NONE,
    struct_name: "",
    read_only: false,
    summary: "",
    choices: NONE,
  };
}

/** True if only subscripts from 0 tell its elements apart, and its rows follow one another. */
function isPlainArray({ pattern, counts, strides, indices }: MemberArray): boolean {
  const isSubscripted = pattern.endsWith("[%s]".repeat(counts.length)) && indices.every((each) => each === null);
  return isSubscripted && counts.slice(1).every((count, at) => Number(strides[at]) === count * Number(strides[at + 1]));
}

function spotsOfElements({ name, offset, array }: BlockMember): { name: string; offset: number }[] {
  if (!array) return [{ name, offset: Number(offset) }];
  const dimensions = array.counts.map((count, at) => ({
    count,
    stride: array.strides[at],
    indices: array.indices[at] ?? undefined,
  }));
  const spots = spotsOfStep({ name: array.pattern, offset, dimensions });
  return spots.map((spot) => ({ name: spot.name, offset: Number(spot.offset) }));
}

function isReadOnly({ fields }: BlockMember): boolean {
  return (
    fields.some(({ reserved }) => !reserved) && fields.every(({ reserved, access }) => reserved || access === "RO")
  );
}

/** A union starts and ends at a multiple of its widest word, and so may take in its neighbours. */
function joinOverlapping(alone: Clump[]): Clump[] {
  const clumps: Clump[] = [];
  for (let clump of alone.sort((a, b) => a.start - b.start)) {
    while (clumps.length && clumps[clumps.length - 1].end > clump.start) {
      const [before] = clumps.splice(-1);
      const alignment = Math.max(before.alignment, clump.alignment);
      const start = Math.floor(Math.min(before.start, clump.start) / alignment) * alignment;
      const end = roundUp(Math.max(before.end, clump.end), alignment);
      for (const slot of clump.slots) before.slots.push(slot);
      clump = { start, end, alignment, slots: before.slots };
    }
    clumps.push(clump);
  }
  return clumps;
}

/** Lays out one struct, and adds it to `structs` after those that it holds. */
class StructLayout {
  readonly #taken = new Set<string>();
  readonly #named: StructSlot[] = [];
  #gaps = 0;
  #clusters = 0;

  constructor(
    readonly name: string,
    readonly names: CodeNames,
    readonly structs: CodeStruct[],
    /** The names that clusters' structs were given, so that a second layout claims none. */
    readonly given: Map<string, string>,
  ) {}

  #registerShape({ name, span }: BlockMember, most: number): SlotShape {
    const size = Number(span);
    const word = alignmentOf(most, [size]);
    if (word === size) return { size, bits: 8 * word, dimensions: NONE, struct_name: "", alignment: word };
    const reason = `${name} in ${this.name} fits no aligned integer type, so it is an array of ${size / word} words of ${8 * word} bits`;
    this.names.warn("code-limit", reason);
    return { size, bits: 8 * word, dimensions: [size / word], struct_name: "", alignment: word };
  }

  #clusterShape({ name, members }: BlockMember, most: number, stride: number): SlotShape {
    const key = `${this.name} ${this.#clusters++}`;
    const own = this.given.get(key) ?? this.names.claim(`${this.name}_${name}`, ["_Type"]);
    this.given.set(key, own);
    const { size, alignment } = new StructLayout(own, this.names, this.structs, this.given).add(members, most, stride);
    return { size, bits: 0, dimensions: NONE, struct_name: own, alignment };
  }

  #clumpsOf(member: BlockMember, widest: number): Clump[] {
    const { kind, array, offset } = member;
    const most = alignmentOf(widest, [offset, ...(array?.strides ?? NONE)]);
    const stride = array && isPlainArray(array) ? Number(array.strides.at(-1)) : 0;
    const shape = kind === "cluster" ? this.#clusterShape(member, most, stride) : this.#registerShape(member, most);
    const isWhole = array && stride === shape.size;
    const spots = isWhole ? [{ name: member.name, offset: Number(offset) }] : spotsOfElements(member);
    const dimensions = isWhole ? [...array.counts, ...shape.dimensions] : shape.dimensions;
    const size = isWhole ? product(array.counts) * stride : shape.size;
    const summary = member.title || member.description.split("\n", 1)[0];
    const { bits, struct_name, alignment } = shape;
    return spots.map(({ name: wanted, offset: start }) => {
      const name = this.names.member(wanted, this.#taken, this.name);
      const slot = {
        kind,
        name,
        offset: start,
        size,
        bits,
        dimensions,
        struct_name,
        read_only: isReadOnly(member),
        summary,
        choices: NONE,
      };
      this.#named.push(slot);
      return { start, end: start + size, alignment, slots: [slot] };
    });
  }

  #gap(start: number, end: number): StructSlot {
    const name = this.names.member(`reserved${this.#gaps++}`, this.#taken);
    return { ...slotOf("gap", name, start, end - start), dimensions: [end - start] };
  }

  #withGaps(slots: readonly StructSlot[], start: number, end = start): StructSlot[] {
    const all: StructSlot[] = [];
    let next = start;
    for (const slot of slots) {
      if (slot.offset > next) all.push(this.#gap(next, slot.offset));
      all.push(slot);
      next = slot.offset + slot.size;
    }
    if (end > next) all.push(this.#gap(next, end));
    return all;
  }

  #union({ start, end, slots }: Clump): StructSlot {
    const lanes: StructSlot[][] = [];
    for (const slot of slots) {
      const lane = lanes.find((each) => each[each.length - 1].offset + each[each.length - 1].size <= slot.offset);
      if (lane) lane.push(slot);
      else lanes.push([slot]);
    }
    return { ...slotOf("union", "", start, end - start), choices: lanes.map((lane) => this.#withGaps(lane, start)) };
  }

  /** `widest` is the most that its place is aligned to. It is padded to `stride`, if it is no longer than that. */
  add(members: readonly BlockMember[], widest: number, stride = 0): Pick<SlotShape, "size" | "alignment"> {
    const clumps = joinOverlapping(members.flatMap((member) => this.#clumpsOf(member, widest)));
    const alignment = clumps.reduce((most, each) => Math.max(most, each.alignment), 1);
    const size = Math.max(stride, roundUp(clumps.at(-1)?.end ?? 1, alignment));
    if (!Number.isSafeInteger(size)) throw new Fault(`the registers of ${this.name} are too far apart for a struct`);
    const slots = clumps.map((clump) => (clump.slots.length > 1 ? this.#union(clump) : clump.slots[0]));
    this.structs.push({ name: this.name, size, slots: this.#withGaps(slots, 0, size), named: this.#named });
    return { size, alignment };
  }
}

/** The struct of these members, after those of its clusters. */
export function structsOf(
  name: string,
  members: readonly BlockMember[],
  widest: number,
  names: CodeNames,
  given: Map<string, string>,
): CodeStruct[] {
  const structs: CodeStruct[] = [];
  new StructLayout(name, names, structs, given).add(members, widest);
  return structs;
}
