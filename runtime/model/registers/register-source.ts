// Where a region's registers come from. A reader holds them back, and `registerMap` is made only when a template or
// fixup first touches it. From then on that view is the truth.
import type { Int } from "../../jinja/values.js";
import type { MemoryRegion, RegisterMapView } from "../design-model.js";
import type { Notice } from "../validation/design-report.js";
import type { RegisterEntry } from "./entry.js";

export interface RegisterSource {
  /** In the design's order. `notice` hears of what had to be left out. */
  entries(region: MemoryRegion, notice?: Notice): readonly RegisterEntry[];
  /** A `registerMap` that no other region has. */
  view(region: MemoryRegion): RegisterMapView;
  /** False only if no element of the view has this type. */
  mayHold(type: string): boolean;
  /** Its survey, if the reader has already put it through the validator with nothing to say. */
  sound?(region: MemoryRegion): Survey | undefined;
}

/** Another copy of the runtime, as in a bundle, does not know this key, and so reads the view. */
const SOURCE = Symbol("registers");

type Holder = MemoryRegion & { [SOURCE]?: RegisterSource };

function settleView(region: Holder, value: unknown): void {
  region[SOURCE] = undefined;
  Object.defineProperty(region, "registerMap", { value, writable: true, enumerable: true, configurable: true });
}

export function holdRegisters(region: MemoryRegion, source: RegisterSource): void {
  Object.defineProperty(region, SOURCE, { value: source, writable: true, configurable: true });
  Object.defineProperty(region, "registerMap", {
    enumerable: true,
    configurable: true,
    get() {
      const view = source.view(region);
      settleView(region, view);
      return view;
    },
    set: (value) => settleView(region, value),
  });
}

/** Nothing once the view has been touched, replaced or deleted. */
export function sourceOf(region: MemoryRegion): RegisterSource | undefined {
  const source = (region as Holder)[SOURCE];
  return source && Object.getOwnPropertyDescriptor(region, "registerMap")?.get ? source : undefined;
}

export interface Survey {
  /** Of registers, with each element of an array as one. */
  readonly count: number;
  /** The lowest offset, and the one after the last register. */
  readonly start: Int;
  readonly end: Int;
  /** The marks in its tables, but for `RW`, `RO` and `WO`. */
  readonly marks: readonly string[];
}
