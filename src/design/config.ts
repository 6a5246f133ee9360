// The config and the command line, together, as a document to render.
import path from "node:path";
import type { Document } from "../../runtime/bundle.js";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { isDict } from "../../runtime/jinja/values.js";
import { setPath, unwrapDesign } from "../../runtime/scribble/elements.js";
import { readSettings } from "../../runtime/scribble/settings/read-settings.js";
import type { Settings } from "../../runtime/scribble/settings/settings.js";
import { DesignReport, REPORTS } from "../../runtime/scribble/validation/design-report.js";
import { shown } from "../files/file-errors.js";
import { findFile, isFile, isFolder, type Reader } from "../files/reader.js";
import type { DesignOptions } from "./design-options.js";
import { parseData, readBlocks, readDesignFile } from "./read-design.js";

export interface Request extends DesignOptions {
  readonly config?: string;
  readonly output?: string;
  readonly designFile?: string;
  readonly sections?: readonly string[];
  readonly directories?: readonly string[];
  readonly values?: readonly (readonly [path: string, value: string])[];
}

export interface Job {
  readonly document: Document;
  readonly designFile?: string;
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
      `nothing stands for {${name}} in "${given}"${didYouMean(name, places.keys())}`,
      file ? { file } : undefined,
    );
  });
}

type Config = Record<string, unknown>;

function checkConfig(config: Config, file: string): void {
  const refuse = (key: string, what: string): never => {
    throw new Fault(`"${key}" must be ${what}`, { file });
  };
  const isText = (value: unknown): boolean => typeof value === "string";
  if (!isText(config.design_file ?? "")) refuse("design_file", "a path");
  if (typeof config.back_matter === "string") config.back_matter = config.back_matter.split(",");
  if (!Array.isArray(config.back_matter ?? [])) refuse("back_matter", "a list, such as [tables, figures, index]");
  for (const key of ["directories", "document_sections"]) {
    if (![config[key] ?? []].flat().every(isText)) refuse(key, "a list of names");
  }
  if (!isDict(config.globals ?? {})) refuse("globals", "a mapping");
  if (!isDict(config.paths ?? {}) || !Object.values(config.paths ?? {}).every(isText))
    refuse("paths", "a mapping of names to paths");
  if (!/^(?:text|asciidoc)$/.test(`${config.design_text ?? "text"}`)) refuse("design_text", '"text" or "asciidoc"');
  if (config.design_file && config.design) throw new Fault('give "design_file" or "design", not both', { file });
}

function setValues(config: Config, values: Request["values"] = []): void {
  try {
    for (const [where, value] of values) setPath(config, where, value);
  } catch (error) {
    throw toFault(error).passing({ file: "--values" });
  }
}

/** Some settings, and how to find a path that they give. */
interface Located {
  readonly settings: Settings;
  locate(given: string): string;
}

/** The design is read before the search folders are, so their settings are looked at here too. */
async function settingsIn(directories: readonly string[], reader: Reader): Promise<Located[]> {
  const all: Located[] = [];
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
function designOptionsOf(
  { top, parameters = new Map(), libraries = [] }: Request,
  all: readonly Located[],
): DesignOptions {
  return {
    top: top ?? all.find(({ settings }) => settings.top)?.settings.top,
    parameters: new Map([
      ...all.toReversed().flatMap(({ settings }) => Object.entries(settings.parameters ?? {})),
      ...parameters,
    ]),
    libraries: [
      ...libraries,
      ...all.flatMap(({ settings, locate }) => settings.libraries?.map((each) => locate(each.path)) ?? []),
    ],
  };
}

export async function readJob(request: Request, reader: Reader): Promise<Job> {
  const named = request.config;
  const configFile = named && (["", ".yaml", ".yml", ".json"].map((ending) => named + ending).find(isFile) ?? named);
  const file = configFile ? shown(configFile) : "--values";
  const parsed = configFile ? await parseData(reader.text(configFile), file, reader) : undefined;
  const config = (parsed?.value ?? {}) as Config;
  if (!isDict(config)) throw new Fault("a config must be a mapping of keys to values", { file });
  const inDesign = ([where]: readonly string[]): boolean => /^design[.[]/.test(where);
  setValues(
    config,
    request.values?.filter((value) => !inDesign(value)),
  );
  checkConfig(config, file);
  const settings =
    config.scribblec === undefined ? {} : readSettings(config.scribblec, { file, locate: parsed?.locate }, "scribblec");

  const here = path.dirname(path.resolve(configFile ?? "config"));
  const places = new Map([
    ["here", here],
    ["config", here],
  ]);
  const { output = "-" } = request;
  places.set("output", path.resolve(/[/\\]$/.test(output) ? output : path.dirname(output)));
  const [early, late] = [false, true].map((wanted) =>
    Object.entries<string>((config.paths ?? {}) as Record<string, string>).filter(
      ([, value]) => value.includes("{design}") === wanted,
    ),
  );
  /** A relative path starts from the working folder or, failing that, from the config's. */
  const locate = (given: string): string => {
    const written = expand(given, places, file);
    const choices = [written, written.replaceAll("\\", "/")].flatMap((each) => [
      path.resolve(each),
      path.resolve(here, each),
    ]);
    return choices.find((each) => isFile(each) || isFolder(each)) ?? choices[0];
  };
  for (const [name, value] of early) places.set(name, locate(value));
  const designName = request.designFile ?? (config.design_file as string | undefined);
  const designFile = designName
    ? request.designFile && !/\{\w+\}/.test(designName)
      ? designName
      : locate(designName)
    : undefined;
  places.set("design", designFile ? path.dirname(path.resolve(designFile)) : here);
  for (const [name, value] of late) places.set(name, locate(value));

  const listed = (key: string): string[] => [config[key] ?? []].flat() as string[];
  const directories = [
    ...(request.directories ?? []).map((each) => expand(each, places)),
    ...listed("directories").map(locate),
  ];
  const designOptions = designOptionsOf(request, [{ settings, locate }, ...(await settingsIn(directories, reader))]);
  if (designFile) config.design_file = designName;
  config.design = designFile ? await readDesignFile(designFile, reader, designOptions) : unwrapDesign(config.design);
  if (!designFile && isDict(config.design)) {
    const report = new DesignReport(file, reader.warn);
    report.locate = parsed?.locate;
    REPORTS.set(config.design, report);
    await readBlocks(config.design as Config, configFile ?? "config", reader, designOptions);
  }
  setValues(config, request.values?.filter(inDesign));
  config.document_sections = [...(request.sections ?? []), ...listed("document_sections")];
  return { document: config, designFile, designOptions, directories, places };
}
