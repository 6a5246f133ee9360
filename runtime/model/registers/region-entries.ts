import { unitBitsOf } from "../addresses.js";
import type { MemoryRegion } from "../design-model.js";
import type { Notice } from "../validation/design-report.js";
import type { RegisterEntry } from "./entry.js";
import { entriesFromView } from "./from-view.js";
import { sourceOf } from "./register-source.js";

/** A region's registers, from its reader or, once that has been touched, from its `registerMap`. */
export function entriesOf(region: MemoryRegion, notice?: Notice): readonly RegisterEntry[] {
  const source = sourceOf(region);
  return source ? source.entries(region, notice) : entriesFromView(region, unitBitsOf(region), notice);
}
