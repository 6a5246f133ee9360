// What one table of fields is about.

import type { Int } from "../../jinja/values.js";
import type { MemoryRegion } from "../../model/design-model.js";
import type { RegisterEntry } from "../../model/registers/entry.js";

export interface Instance {
  readonly name: string;
  /** Where its offsets count from, if the design says. */
  readonly base: Int | undefined;
}

/** A region, and each device that has the same one. */
export interface Site {
  readonly region: MemoryRegion;
  readonly instances: readonly Instance[];
  readonly unitBits: number;
  /** Where offsets count from, if one address is true of every instance. */
  readonly base: Int | undefined;
  /** The instances' bases are addresses in a chip. */
  readonly isPlaced: boolean;
}

/** What one table of fields describes: a register, or all of an array. */
export interface Item {
  /** As the tables show it. */
  readonly entry: RegisterEntry;
  /** As the first instance has it. */
  readonly own: RegisterEntry;
  readonly site: Site;
  /** Its name in each instance, where those differ. */
  readonly names?: readonly string[];
  /** The registers that `entry` stands for, if the design has them one by one. */
  readonly members?: readonly RegisterEntry[];
}
