// The settings of one run, from the search folders', the config's, the edition's and the command line's.

import { Fault } from "../../jinja/fault.js";
import { didYouMean } from "../../jinja/suggest.js";
import type { ChosenEdition } from "../../model/editions/edition.js";
import type { WarningLevels } from "../../model/warnings.js";
import { CAPTIONS } from "../../tables/phrases.js";
import type { PropertyColumns } from "../../tables/registers/property-columns.js";
import type { Root } from "../root.js";
import { readSettings } from "./read-settings.js";
import type { Attributes, Settings, Theme } from "./settings.js";

export interface Chosen {
  readonly attributes: Attributes;
  readonly theme: Theme;
  readonly codePrefix?: string;
  readonly showsCNames?: boolean;
  readonly msbFirst: boolean;
  readonly columns: PropertyColumns;
  readonly edition?: ChosenEdition;
}

export interface Choices {
  readonly edition?: string;
  readonly attributes?: Attributes;
}

export const NO_SETTINGS: Chosen = {
  attributes: {},
  theme: {},
  msbFirst: false,
  columns: { ofFields: [], ofRegisters: [] },
};

function isMapping(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const isFile = "path" in value && "root" in value;
  return !isFile;
}

/** Mappings are merged key by key. A list or a file takes the place of the other. */
function merged<T>(under: T, over: T): T {
  if (!isMapping(under) || !isMapping(over)) return over;
  const entries = Object.entries(over).map(([key, value]) => [key, merged(under[key], value)]);
  return { ...under, ...Object.fromEntries(entries) };
}

/** A label for one of Asciidoctor's words sets its attribute. The `@` lets a document set it again. */
function captionsOf({ labels = {} }: Theme): Attributes {
  const captions: Record<string, string> = {};
  for (const [word, name] of Object.entries(CAPTIONS)) {
    if (Object.hasOwn(labels, word)) captions[name] = `${labels[word]}@`;
  }
  if (labels.Appendix) captions["appendix-refsig"] = `${labels.Appendix}@`;
  return captions;
}

function settingsIn(root: Root): Settings[] {
  if (!root.settings) return [];
  const { file, value } = root.settings;
  return [readSettings(value, { file, root })];
}

/** `own` is what the config has under `scribblec`. */
function mergedSettings(roots: readonly Root[], own: unknown): Settings {
  const all = roots.toReversed().flatMap(settingsIn);
  if (own !== undefined) all.push(readSettings(own, {}, "scribblec"));
  return all.reduce<Settings>(merged, {});
}

export function warningLevelsOf(roots: readonly Root[], own?: unknown): WarningLevels {
  return mergedSettings(roots, own).warnings ?? {};
}

export function chooseSettings(roots: readonly Root[], own: unknown, choices: Choices): Chosen {
  const settings = mergedSettings(roots, own);
  const { editions = {} } = settings;
  const name = choices.edition ?? settings.edition;
  if (name !== undefined && !Object.hasOwn(editions, name))
    throw new Fault(`the settings have no edition "${name}"${didYouMean(name, Object.keys(editions))}`);
  const edition = name === undefined ? {} : editions[name];
  const theme = merged(settings.theme ?? {}, edition.theme ?? {});
  return {
    attributes: { ...captionsOf(theme), ...settings.attributes, ...edition.attributes, ...choices.attributes },
    theme,
    codePrefix: settings.code_prefix,
    showsCNames: settings.code_names === "c",
    msbFirst: settings.field_order === "msb_first",
    columns: { ofFields: settings.field_columns ?? [], ofRegisters: settings.register_columns ?? [] },
    edition: name === undefined ? undefined : { name, exclude: edition.exclude ?? [], allow: edition.allow ?? [] },
  };
}

function attributeLine(name: string, value: string | null): string {
  if (value === null) return `:${name}!:\n`;
  const oneLine = value.replace(/@$/, "").replace(/\s*\n\s*/g, " ");
  return `:${name}: ${oneLine}\n`;
}

/** Attributes as the first lines of a document. */
export function attributeLines(attributes: Attributes): string {
  const lines = Object.entries(attributes).map(([name, value]) => attributeLine(name, value));
  return lines.length ? `${lines.join("")}\n` : "";
}
