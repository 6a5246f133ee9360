// What the tables of one device's registers share.
import type { Int } from "../../jinja/values.js";
import type { MemoryRegion } from "../model.js";
import type { Cell, Column, Content } from "../tables/model.js";
import type { RegisterEntry } from "./entry.js";

export interface Layout {
  /** The design's text is AsciiDoc. */
  readonly markup: boolean;
  readonly design: (text: string) => Content;
  /** Of an offset in the map. */
  readonly digits: number;
  /** An offset must say which region it counts from. */
  readonly regions: boolean;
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
}

export const CODE: Column = { style: "monospace" };
export const NUMBER: Column = { align: "right", style: "monospace" };

export const cellOf = (content: Content): string | Cell => (typeof content === "string" ? content : { content });
