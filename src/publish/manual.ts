import type { Traces } from "../../runtime/model/editions/traces.js";
import type { Warn, WarningKind } from "../../runtime/model/warnings.js";
import type { Chosen } from "../../runtime/scribble/settings/merge.js";
import type { Labels } from "../../runtime/tables/labels.js";
import type { Outputs } from "../files/outputs.js";
import type { Reader } from "../files/reader.js";
import type { Origins } from "./origins.js";
import type { TableStore } from "./table-store.js";

/** A rendered document, on its way to a publisher. */
export interface Manual {
  /** AsciiDoc, with a line for each stored table. */
  readonly text: string;
  readonly store: TableStore;
  readonly origins: Origins;
  /** As the edition has it. */
  readonly design: unknown;
  readonly settings: Chosen;
  readonly labels: Labels;
  /** The word that every generated id has; or empty. */
  readonly idPrefix: string;
  /** There if the edition leaves anything out. */
  readonly traces: Traces | undefined;
  /** Where the files that the config's theme names are. */
  readonly configFolder: string;
  readonly reader: Reader;
  readonly warn: Warn;
  readonly progress: (stage: string) => void;
  readonly outputs: Outputs;
  /** The browser that prints a PDF, if a setting names one. */
  readonly chromium?: string;
}

export type Publisher = (manual: Manual, output: string) => Promise<void>;

/** Warns at the first place in the user's files that has these words. */
export function warnAt({ warn, origins }: Manual, kind: WarningKind, reason: string, words: string): void {
  warn(kind, reason, origins.placeOfText(words));
}

export function warnOfDeadLink({ warn, origins }: Manual, target: string): void {
  const place = origins.placeOfLink(target) ?? origins.placeOfText(target);
  warn("dead-link", `a cross-reference leads to "${target}", but nothing in the manual has that id`, place);
}
