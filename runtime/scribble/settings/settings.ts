// What stands under `scribblec` in a config, or in a search folder's `scribblec.yaml`. docs/branding.md describes it.

import type { Exclusion } from "../../model/editions/exclusion-rules.js";
import type { WarningLevels } from "../../model/warnings.js";
import type { PropertyColumn } from "../../tables/registers/property-columns.js";
import type { Root } from "../root.js";

/** A file that a setting names. */
export interface Named {
  readonly path: string;
  /** The search folder whose settings name it; left out for the config. */
  readonly root?: Root;
}

export const COLORS = ["accent", "text", "background", "tint", "rule", "muted"] as const;
export type Colors = Readonly<Partial<Record<(typeof COLORS)[number], string>>>;

export const PAPERS = ["A3", "A4", "A5", "B5", "Letter", "Legal"] as const;
export type Paper = (typeof PAPERS)[number];

export interface Revision {
  readonly version?: string;
  readonly date?: string;
  readonly description?: string;
}

export interface Theme {
  readonly logo?: Named;
  /** Takes the logo's place on a dark page. */
  readonly dark_logo?: Named;
  readonly icon?: Named;
  readonly cover?: Named;
  readonly stylesheet?: Named;
  readonly colors?: Colors & { readonly dark?: Colors };
  readonly fonts?: { readonly text?: string; readonly code?: string; readonly files?: readonly Named[] };
  readonly paper?: Paper;
  readonly header?: string;
  readonly footer?: string;
  readonly notice?: string;
  readonly revisions?: readonly Revision[];
  readonly labels?: Readonly<Record<string, string>>;
}

/** `null` unsets one. */
export type Attributes = Readonly<Record<string, string | null>>;

export interface Edition {
  readonly exclude?: readonly Exclusion[];
  readonly allow?: readonly string[];
  readonly attributes?: Attributes;
  readonly theme?: Theme;
}

export interface Settings {
  readonly attributes?: Attributes;
  readonly field_order?: "lsb_first" | "msb_first";
  readonly field_columns?: readonly PropertyColumn[];
  readonly register_columns?: readonly PropertyColumn[];
  readonly code_prefix?: string;
  readonly code_names?: "c" | "none";
  readonly theme?: Theme;
  readonly warnings?: WarningLevels;
  readonly editions?: Readonly<Record<string, Edition>>;
  /** The one that is published, unless `--edition` says otherwise. */
  readonly edition?: string;
  /** These four are for the reader of the design, as the flags of the same names. */
  readonly libraries?: readonly Named[];
  readonly top?: string;
  readonly defines?: Readonly<Record<string, string>>;
  readonly parameters?: Readonly<Record<string, string>>;
}
