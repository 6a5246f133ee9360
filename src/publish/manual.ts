import { describe } from "../../runtime/jinja/fault.js";
import type { Warn } from "../files/errors.js";
import type { Outputs } from "../files/outputs.js";
import type { Reader } from "../files/reader.js";
import type { TableStore } from "./table-store.js";

/** A rendered document, on its way to a publisher. */
export interface Manual {
  /** AsciiDoc, with a line for each stored table. */
  readonly text: string;
  readonly store: TableStore;
  /** The only folders that `include::` and `image::` may read from. */
  readonly roots: readonly string[];
  readonly reader: Reader;
  readonly warn: Warn;
  readonly progress: (stage: string) => void;
  readonly outputs: Outputs;
  /** The browser that prints a PDF, if a setting names one. */
  readonly chromium?: string;
}

export type Publisher = (manual: Manual, output: string) => Promise<void>;

export const deadLinkWarning = (target: string): string =>
  describe("warning", `a cross-reference leads to "${target}", which is no id in the manual`);
