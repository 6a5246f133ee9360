// The config and the command line, together, as a document to render.

import path from "node:path";
import type { Document } from "../../runtime/bundle.js";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { isDict } from "../../runtime/jinja/values.js";
import { setPath, unwrapDesign } from "../../runtime/model/elements.js";
import { DesignReport, type Locator, REPORTS } from "../../runtime/model/validation/design-report.js";
import { readSettings } from "../../runtime/scribble/settings/read-settings.js";
import type { Settings } from "../../runtime/scribble/settings/settings.js";
import { shown } from "../files/file-errors.js";
import { findFile, isFile, isFolder, type Reader } from "../files/reader.js";
import { readBlocks, readDesignFiles } from "./design-files.js";
import type { DesignOptions } from "./design-options.js";
import { joinOptions } from "./design-options.js";
import type { KeptDesign } from "./kept-design.js";
import { parseData } from "./read-design.js";

export interface DesignRequest extends DesignOptions {
  readonly config?: string;
  readonly output?: string;
  readonly designFiles?: readonly string[];
  readonly sections?: readonly string[];
  readonly directories?: readonly string[];
  readonly values?: readonly (readonly [path: string, value: string])[];
  readonly keptDesign?: KeptDesign;
}

export interface Job {
  readonly document: Document;
  readonly designFiles: readonly string[];
  readonly designOptions: DesignOptions;
  readonly directories: readonly string[];
  /** The folders that `{name}` stands for in a path. */
  readonly places: ReadonlyMap<string, string>;
}

/** A path with each `{name}` replaced. */
export function expand(given: string, places: ReadonlyMap<string, string>, file?: string): string {
  return given.replace(/\{(\w+)\}/g, (_, name: string) => {
    const place = places.get(name);
    if (place !== undefined) return place;
    throw new Fault(
      `{${name}} in "${given}" is not a known folder name${didYouMean(name, places.keys())}`,
      file ? { file } : undefined,
    );
  });
}

type Config = Record<string, unknown>;

const CONFIG_ENDINGS = ["", ".yaml", ".yml", ".json"];

function checkConfig(config: Config, file: string): void {
  const refuse = (key: string, what: string): never => {
    throw new Fault(`"${key}" must be ${what}`, { file });
  };
  const isText = (value: unknown): boolean => typeof value === "string";
  if (![config.design_file ?? []].flat().every(isText)) refuse("design_file", "a path, or a list of paths");
  if (typeof config.back_matter === "string") config.back_matter = config.back_matter.split(",");
  if (!Array.isArray(config.back_matter ?? [])) refuse("back_matter", "a list, such as [tables, figures, index]");
  for (const key of ["directories", "document_sections"]) {
    if (![config[key] ?? []].flat().every(isText)) refuse(key, "a list of names");
  }
  if (!isDict(config.globals ?? {})) refuse("globals", "a mapping");
  if (!isDict(config.paths ?? {}) || !Object.values(config.paths ?? {}).every(isText))
    refuse("paths", "a mapping of names to paths");
  if (!/^(?:text|asciidoc|markdown)$/.test(`${config.design_text ?? "text"}`))
    refuse("design_text", '"text", "asciidoc" or "markdown"');
  if (config.design_file && config.design) throw new Fault('give "design_file" or "design", not both', { file });
}

function setValues(config: Config, values: DesignRequest["values"] = []): void {
  try {
    for (const [where, value] of values) setPath(config, where, value);
  } catch (error) {
    throw toFault(error).passing({ file: "--values" });
  }
}

/** Some settings, and how to find a path that they give. */
interface LocatedSettings {
  readonly settings: Settings;
  locate(given: string): string;
}

/** The design is read before the search folders are, so their settings are looked at here too. */
async function settingsIn(directories: readonly string[], reader: Reader): Promise<LocatedSettings[]> {
  const all: LocatedSettings[] = [];
  for (const folder of directories) {
    const found = findFile([folder], "scribblec.yaml") ?? findFile([folder], "scribblec.yml");
    if (!found) continue;
    const { value, locate } = await parseData(reader.text(found), shown(found), reader);
    all.push({
      settings: readSettings(value, { file: shown(found), locate }),
      locate: (given) => path.resolve(folder, given),
    });
  }
  return all;
}

/** The command line wins, and then the earlier settings. */
function designOptionsOf(request: DesignRequest, all: readonly LocatedSettings[]): DesignOptions {
  const ofSettings = all.map(({ settings, locate }) => ({
    top: settings.top || undefined,
    parameters: new Map(Object.entries(settings.parameters ?? {})),
    defines: new Map(Object.entries(settings.defines ?? {})),
    libraries: settings.libraries?.map((each) => locate(each.path)),
  }));
  return ofSettings.reduce(joinOptions, request);
}

/** A config's file and content, with the values of the command line that are not the design's. */
interface ReadConfig {
  /** As messages name it. */
  readonly file: string;
  readonly path: string;
  readonly config: Config;
  readonly locate?: Locator;
}

const isInDesign = ([where]: readonly string[]): boolean => /^design[.[]/.test(where);

async function readConfig({ config: named, values = [] }: DesignRequest, reader: Reader): Promise<ReadConfig> {
  const found = named && (CONFIG_ENDINGS.map((ending) => named + ending).find(isFile) ?? named);
  const file = found ? shown(found) : "--values";
  const parsed = found ? await parseData(reader.text(found), file, reader) : undefined;
  const config = (parsed?.value ?? {}) as Config;
  if (!isDict(config)) throw new Fault("a config must be a mapping of keys to values", { file });
  const own = values.filter((value) => !isInDesign(value));
  setValues(config, own);
  checkConfig(config, file);
  return { file, path: found ?? "config", config, locate: parsed?.locate };
}

/** What each `{name}` stands for in a config's paths. */
class Places {
  readonly folders: Map<string, string>;
  readonly #here: string;

  constructor(
    readonly read: ReadConfig,
    output: string,
  ) {
    this.#here = path.dirname(path.resolve(read.path));
    const outputFolder = /[/\\]$/.test(output) ? output : path.dirname(output);
    this.folders = new Map([
      ["here", this.#here],
      ["config", this.#here],
      ["output", path.resolve(outputFolder)],
    ]);
    this.#addOwn((value) => !value.includes("{design}"));
  }

  #addOwn(isReady: (value: string) => boolean): void {
    const paths = (this.read.config.paths ?? {}) as Record<string, string>;
    for (const [name, value] of Object.entries(paths)) if (isReady(value)) this.folders.set(name, this.locate(value));
  }

  /** The paths that start from the design's folder wait for this. */
  setDesign(file: string | undefined): void {
    this.folders.set("design", file ? path.dirname(path.resolve(file)) : this.#here);
    this.#addOwn((value) => value.includes("{design}"));
  }

  /** A relative path starts from the working folder or, failing that, from the config's. */
  readonly locate = (given: string): string => {
    const written = expand(given, this.folders, this.read.file);
    const spellings = [written, written.replaceAll("\\", "/")];
    const choices = spellings.flatMap((each) => [path.resolve(each), path.resolve(this.#here, each)]);
    return choices.find((each) => isFile(each) || isFolder(each)) ?? choices[0];
  };
}

function designFilesOf({ designFiles = [] }: DesignRequest, config: Config, places: Places): string[] {
  if (designFiles.length) return designFiles.map((file) => (/\{\w+\}/.test(file) ? places.locate(file) : file));
  const written = [config.design_file ?? []].flat() as string[];
  return written.filter(Boolean).map(places.locate);
}

/** The design that a config holds itself. */
async function designIn(read: ReadConfig, options: DesignOptions, reader: Reader): Promise<unknown> {
  const design = unwrapDesign(read.config.design);
  if (!isDict(design)) return design;
  const report = new DesignReport(read.file, reader.warn);
  report.locate = read.locate;
  REPORTS.set(design, report);
  await readBlocks(design as Config, read.path, reader, options);
  return design;
}

export async function readJob(request: DesignRequest, reader: Reader): Promise<Job> {
  const read = await readConfig(request, reader);
  const { config } = read;
  const settings =
    config.scribblec === undefined
      ? {}
      : readSettings(config.scribblec, { file: read.file, locate: read.locate }, "scribblec");
  const places = new Places(read, request.output ?? "-");
  const designFiles = designFilesOf(request, config, places);
  places.setDesign(designFiles.at(-1));

  const listed = (key: string): string[] => [config[key] ?? []].flat() as string[];
  const named = (request.directories ?? []).map((each) => expand(each, places.folders));
  const directories = [...named, ...listed("directories").map(places.locate)];
  const ofFolders = await settingsIn(directories, reader);
  const given = designOptionsOf(request, [{ settings, locate: places.locate }, ...ofFolders]);
  const designOptions = { ...given, markdown: config.design_text === "markdown" };

  if (designFiles.length) {
    // Templates take it for one name.
    const written = request.designFiles?.length ? request.designFiles : [config.design_file].flat();
    config.design_file = written.at(-1);
    const kept = request.keptDesign?.take(designFiles, reader, designOptions);
    config.design = await (kept ?? readDesignFiles(designFiles, reader, designOptions));
  } else config.design = await designIn(read, designOptions, reader);
  setValues(config, request.values?.filter(isInDesign));
  config.document_sections = [...(request.sections ?? []), ...listed("document_sections")];
  return { document: config, designFiles, designOptions, directories, places: places.folders };
}
