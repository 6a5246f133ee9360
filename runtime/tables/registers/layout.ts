import type { MemoryRegion } from "../../model/design-model.js";
import type { RegisterEntry } from "../../model/registers/entry.js";
import type { Labels } from "../labels.js";
import type { MarkedLines } from "../marked-lines.js";
import type { Cell, Content } from "../table-data.js";
import type { FieldColumns } from "./field-columns.js";
import type { PropertyColumns } from "./property-columns.js";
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
  readonly added: PropertyColumns;
  readonly fieldColumns: FieldColumns;
  /** There if a register's table gives what its macros start with. */
  readonly nameInC?: (region: MemoryRegion, entry: RegisterEntry) => string | undefined;
  /** There if all the device's registers have tables, which descriptions can then link to. */
  readonly targets?: Targets;
}

export const cellOf = (content: Content): string | Cell => (typeof content === "string" ? content : { content });
