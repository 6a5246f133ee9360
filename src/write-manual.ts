// `scribblec render`, for programs that use the package.

import type { Attributes } from "../runtime/scribble/settings/settings.js";
import type { ReadOptions } from "./documents.js";
import { designOptionsFrom } from "./documents.js";
import { Outputs } from "./files/outputs.js";
import { Reader } from "./files/reader.js";
import { renderManual } from "./manual/render-manual.js";
import type { FolderFormat } from "./publish/folder-formats.js";
import { FOLDER_FORMATS } from "./publish/folder-formats.js";
import { checkOptions, type LanguageSettings } from "./sections/language-settings.js";

/** As the flags of the same names. */
export interface ManualOptions extends ReadOptions, LanguageSettings {
  /** Its extension picks the format; a final `/` makes a site. */
  readonly output: string;
  /** What to write into a folder. */
  readonly format?: FolderFormat;
  /** Writes nothing, and rejects if the output is stale or missing. */
  readonly check?: boolean;
  readonly blocks?: readonly string[];
  readonly idPrefix?: string;
  readonly designFile?: string | readonly string[];
  readonly config?: string;
  readonly sections?: readonly string[];
  readonly directories?: readonly string[];
  readonly suffixes?: readonly string[];
  readonly values?: Readonly<Record<string, string>>;
  /** `true` sets one, and `false` unsets it. */
  readonly attributes?: Readonly<Record<string, string | boolean>>;
  readonly edition?: string;
  readonly previous?: string | readonly string[];
  readonly chromium?: string;
  readonly compat?: boolean;
  readonly strict?: boolean;
  /** Gets the warnings, in place of standard error. */
  readonly warn?: (message: string) => void;
}

const TEXTS = ["output", "config", "top", "edition", "chromium", "format", "idPrefix"] as const;
const FILES = ["designFile", "previous"] as const;
const LISTS = ["sections", "directories", "suffixes", "libraries", "blocks"] as const;
const OTHERS = ["values", "attributes", "parameters", "defines", "compat", "check", "strict", "warn"] as const;

const filesIn = (given: ManualOptions["designFile"]): string[] => [given ?? []].flat().filter((file) => file !== "");

function checkManualOptions(options: ManualOptions): void {
  checkOptions(options, [...TEXTS, ...FILES, ...LISTS, ...OTHERS]);
  for (const name of TEXTS)
    if (typeof (options[name] ?? "") !== "string") throw new TypeError(`the option "${name}" must be a string`);
  for (const name of FILES) {
    if (filesIn(options[name]).some((file) => typeof file !== "string"))
      throw new TypeError(`the option "${name}" must be a string, or a list of them`);
  }
  for (const name of LISTS)
    if (!Array.isArray(options[name] ?? [])) throw new TypeError(`the option "${name}" must be a list`);
  if (options.format && !FOLDER_FORMATS.includes(options.format))
    throw new TypeError(`the option "format" must be one of ${FOLDER_FORMATS.join(", ")}`);
  if (!options.output) throw new TypeError('the option "output" is needed');
  if (!options.designFile && !options.config && !options.sections) throw new TypeError('give "designFile" or "config"');
}

function attributeValue(value: string | boolean): Attributes[string] {
  if (value === false) return null;
  return value === true ? "" : `${value}`;
}

/** Writes a design's manual, whole or not at all. Rejects with a `Fault` for a mistake in your files. */
export async function writeManual(options: ManualOptions): Promise<void> {
  checkManualOptions(options);
  const { warn = console.error, values = {}, attributes = {} } = options;
  const { parameters, defines, ...others } = options;
  const request = {
    ...others,
    ...designOptionsFrom(options),
    designFiles: filesIn(options.designFile),
    previous: filesIn(options.previous),
    language: options,
    values: Object.entries(values),
    attributes: Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, attributeValue(value)])),
  };
  const reader = new Reader(warn, { enforcement: options });
  await renderManual(request, new Outputs(reader, { onlyChecks: options.check }));
}
