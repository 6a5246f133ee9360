// Checks settings as they were written, and gives them as `Settings`.

import { dictEntries } from "../../jinja/dict.js";
import { Fault, type Place } from "../../jinja/fault.js";
import { didYouMean } from "../../jinja/suggest.js";
import { isDict, isFloat, isInt } from "../../jinja/values.js";
import type { Exclusion } from "../../model/editions/exclusion-rules.js";
import type { Locator } from "../../model/validation/design-report.js";
import { WARNING_KINDS, WARNING_LEVELS } from "../../model/warnings.js";
import { slotsOf } from "../../tables/labels.js";
import { allPhrases } from "../../tables/phrases.js";
import type { PropertyColumn } from "../../tables/registers/property-columns.js";
import type { Root } from "../root.js";
import { COLORS, type Named, PAPERS, type Settings } from "./settings.js";

/** A file of settings. */
export interface SettingsSource {
  readonly file?: string;
  readonly locate?: Locator;
  readonly root?: Root;
}

/** One value in it. */
interface SettingSpot {
  readonly source: SettingsSource;
  readonly path: string;
  readonly owner?: object;
  readonly key?: string;
}

type ReadSetting = (value: unknown, spot: SettingSpot) => unknown;

function refusal({ source, owner, key }: SettingSpot, reason: string): Fault {
  const inFile: Place | undefined = source.file ? { file: source.file } : undefined;
  return new Fault(reason, (owner && source.locate?.(owner, key)) || inFile);
}

const mustBe = (spot: SettingSpot, what: string): Fault =>
  refusal(spot, spot.path ? `the setting "${spot.path}" must be ${what}` : `the settings must be ${what}`);

function text(value: unknown, spot: SettingSpot): string {
  if (typeof value === "string" || isInt(value)) return `${value}`;
  // YAML reads 1.10 as 1.1.
  throw mustBe(spot, isFloat(value) ? "text; put it in quotes" : "text");
}

const file = (value: unknown, spot: SettingSpot): Named => ({ path: text(value, spot), root: spot.source.root });

function color(value: unknown, spot: SettingSpot): string {
  if (typeof value === "string" && /^#(?:[\da-f]{3}){1,2}$/i.test(value)) return value;
  throw mustBe(spot, 'a colour such as "#0a66c2", in quotes');
}

function oneOf(words: readonly string[]): ReadSetting {
  return (value, spot) => {
    const found = words.find((word) => word.toLowerCase() === `${value}`.toLowerCase());
    if (!found) throw mustBe(spot, `one of ${words.join(", ")}${didYouMean(`${value}`, words)}`);
    return found;
  };
}

function listOf(read: ReadSetting): ReadSetting {
  return (value, spot) => [value].flat().map((item, at) => read(item, { ...spot, path: `${spot.path}[${at}]` }));
}

/** `readerOf` may refuse a key. */
function mapping(readerOf: (key: string, spot: SettingSpot) => ReadSetting): ReadSetting {
  return (value, spot) => {
    if (value === null) return {};
    if (!isDict(value)) throw mustBe(spot, "a mapping of names to values");
    const entries = dictEntries(value).map(([given, item]) => {
      const key = `${given}`;
      const path = spot.path ? `${spot.path}.${key}` : key;
      const inner = { source: spot.source, path, owner: value, key };
      const read = readerOf(key, inner);
      return [key === "colours" ? "colors" : key, read(item, inner)];
    });
    return Object.fromEntries(entries);
  };
}

function record(readers: Readonly<Record<string, ReadSetting>>): ReadSetting {
  return mapping((key, spot) => {
    if (Object.hasOwn(readers, key)) return readers[key];
    const known = Object.keys(readers);
    const hint = didYouMean(key, known) || `; there are ${known.join(", ")}`;
    throw refusal(spot, `there is no setting "${spot.path}"${hint}`);
  });
}

function labelFor(phrase: string, place: SettingSpot): ReadSetting {
  const phrases = allPhrases();
  if (!phrases.includes(phrase)) throw refusal(place, `there is no label "${phrase}"${didYouMean(phrase, phrases)}`);
  return (value, spot) => {
    const own = text(value, spot);
    const stranger = slotsOf(own).find((slot) => !slotsOf(phrase).includes(slot));
    if (stranger)
      throw refusal(spot, `the label "${phrase}" has no {${stranger}}${didYouMean(stranger, slotsOf(phrase))}`);
    return own;
  };
}

function attribute(value: unknown, spot: SettingSpot): string | null {
  if (value === true) return "";
  return value === false || value === null ? null : text(value, spot);
}

function parameter(value: unknown, spot: SettingSpot): string {
  return typeof value === "boolean" ? `${value}` : text(value, spot);
}

/** A macro may be defined as nothing. */
function macroText(value: unknown, spot: SettingSpot): string {
  return value === null ? "" : parameter(value, spot);
}

/** YAML 1.1 reads `off` as false. */
function warningLevel(value: unknown, spot: SettingSpot): unknown {
  return value === false ? "off" : oneOf(WARNING_LEVELS)(value, spot);
}

/** A property's name, alone or with a heading. */
function column(value: unknown, spot: SettingSpot): PropertyColumn {
  if (typeof value === "string") return { property: value, heading: value };
  const { property, heading } = record({ property: text, heading: text })(value, spot) as Partial<PropertyColumn>;
  if (!property) throw mustBe(spot, 'a property\'s name, or a mapping that has "property"');
  return { property, heading: heading ?? property };
}

function exclusion(value: unknown, spot: SettingSpot): Exclusion {
  if (!isDict(value)) return text(value, spot);
  const { property } = record({ property: text })(value, spot) as { property?: string };
  if (!property) throw mustBe(spot, 'a pattern, or a mapping that has "property"');
  return { property };
}

function settingsReader(): ReadSetting {
  const colors = Object.fromEntries(COLORS.map((name) => [name, color]));
  const palette = record({ ...colors, dark: record(colors) });
  const attributes = mapping(() => attribute);
  const theme = record({
    logo: file,
    dark_logo: file,
    icon: file,
    cover: file,
    stylesheet: file,
    colors: palette,
    colours: palette,
    fonts: record({ text, code: text, files: listOf(file) }),
    paper: oneOf(PAPERS),
    header: text,
    footer: text,
    notice: text,
    revisions: listOf(record({ version: text, date: text, description: text })),
    labels: mapping(labelFor),
  });
  return record({
    attributes,
    field_order: oneOf(["lsb_first", "msb_first"]),
    field_columns: listOf(column),
    register_columns: listOf(column),
    code_prefix: text,
    code_names: oneOf(["c", "none"]),
    theme,
    warnings: record(Object.fromEntries(WARNING_KINDS.map((kind) => [kind, warningLevel]))),
    editions: mapping(() => record({ exclude: listOf(exclusion), allow: listOf(text), attributes, theme })),
    edition: text,
    libraries: listOf(file),
    top: text,
    defines: mapping(() => macroText),
    parameters: mapping(() => parameter),
  });
}

/** Throws on an unknown setting, or a value of the wrong kind. `path` is where the settings stand in their file. */
export function readSettings(value: unknown, source: SettingsSource, path = ""): Settings {
  return settingsReader()(value ?? null, { source, path }) as Settings;
}
