// The design as SiFive's Python release holds it, for `--compat`.

import { markElements } from "../jinja/compat-marks.js";
import { added } from "../model/added-keys.js";
import { unitBitsOf } from "../model/addresses.js";
import type { MemoryRegion } from "../model/design-model.js";
import type { RegisterEntry } from "../model/registers/entry.js";
import { entriesFromView } from "../model/registers/from-view.js";
import { entriesOf } from "../model/registers/region-entries.js";
import { holdRegisters, type RegisterSource, sourceOf } from "../model/registers/register-source.js";

function marking(source: RegisterSource): RegisterSource {
  return {
    entries: (region, notice) => source.entries(region, notice),
    mayHold: (type) => source.mayHold(type),
    sound: (region) => source.sound?.(region),
    view(region) {
      const view = source.view(region);
      markElements(view);
      return view;
    },
  };
}

/** Registers that have not been loaded are seen to when they are. */
export function holdAsElements(document: unknown): void {
  markElements(document, (dict, key) => {
    const source = key === "registerMap" ? sourceOf(dict) : undefined;
    if (source) holdRegisters(dict, marking(source));
    return !source;
  });
}

const isKept = ({ name }: { readonly name: string }): boolean => name !== "reserved";

/** The release drops the fields named `reserved` before it places, sizes and describes a register. */
export function entriesWithoutReserved(region: MemoryRegion): readonly RegisterEntry[] {
  const entries = entriesOf(region);
  const hasReserved = entries.some(({ fields }) => fields.some(({ $spec }) => $spec && !isKept($spec)));
  if (added(region, "format") || !hasReserved) return entries;
  const registerMap = sourceOf(region)?.view(region) ?? region.registerMap;
  return entriesFromView({ registerMap }, unitBitsOf(region), undefined, isKept);
}
