// What the tables of one device's registers share.
import type { Int } from "../../jinja/values.js";
import type { MemoryRegion } from "../design-model.js";
import type { MarkedLines } from "../marked-lines.js";
import type { Labels } from "../settings/labels.js";
import type { Cell, Column, Content } from "../tables/table-data.js";
import type { RegisterEntry } from "./entry.js";
import type { Targets } from "./register-links.js";

export interface Layout {
  /** The design's text is AsciiDoc. */
  readonly markup: boolean;
  readonly design: (text: string) => Content;
  /** Of an offset in the map. */
  readonly digits: number;
  /** An offset must say which region it counts from. */
  readonly regions: boolean;
  readonly labels: Labels;
  readonly markedLines?: MarkedLines;
  /** Fields are listed from the highest bit. */
  readonly msbFirst: boolean;
  /** There if all the device's registers have tables, which descriptions can then link to. */
  readonly targets?: Targets;
}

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

export const CODE: Column = { style: "monospace" };
export const NUMBER: Column = { align: "right", style: "monospace" };

export const cellOf = (content: Content): string | Cell => (typeof content === "string" ? content : { content });
