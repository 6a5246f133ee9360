// Picks a reader by what the file holds, or for SystemRDL by its name. Each is loaded only when it is needed.
import { dirname, resolve } from "node:path";
import { dictGet } from "../../runtime/jinja/dict.js";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { isDict, isList } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import type { Element } from "../../runtime/scribble/design-model.js";
import { unwrapDesign } from "../../runtime/scribble/elements.js";
import { DesignReport, type Locator, REPORTS, reportOn } from "../../runtime/scribble/validation/design-report.js";
import { decode } from "../files/encoding.js";
import { type Bytes, LineCounter } from "../files/file-bytes.js";
import { shown } from "../files/file-errors.js";
import { isFolder, type Reader } from "../files/reader.js";
import type { DesignOptions } from "./design-options.js";
import { readJson } from "./json/json-design.js";
import { locatorFor } from "./json/places.js";
import { Irregular } from "./json/window.js";
import { holdRegisterMaps } from "./object-model.js";
import { Report } from "./reading-report.js";
import { checkSize, MOST_BYTES } from "./size-limits.js";

export interface Parsed {
  readonly value: unknown;
  readonly locate?: Locator;
}

const MAX_DEPTH = 32;
const LARGE = 24 << 20;
/** The top keys of DUH's documents. */
const DUH_KINDS = ["component", "catalog", "design"];
const OTHER_IPXACT = /^(?:catalog|busDefinition|abstractionDefinition|typeDefinitions)$/;

function withPlaces(value: unknown, text: string, file: string): Parsed {
  return { value, locate: typeof value === "object" && value ? locatorFor(value, text, file) : undefined };
}

/** JSON, JSON5 or YAML. Text that starts with a bracket could be any; if none can read it, its name says whose error to give. */
export async function parseData(text: string, file: string, { yamlVersion }: Reader): Promise<Parsed> {
  const parsers = {
    json: async (): Promise<Parsed> => withPlaces(parseJson(text, file), text, file),
    json5: async (): Promise<Parsed> => withPlaces((await import("./json5.js")).parseJson5(text, file), text, file),
    yaml: async (): Promise<Parsed> => (await import("./yaml/parse-yaml.js")).parseYaml(text, file, yamlVersion),
  };
  const start = text.trimStart().slice(0, 200);
  const named = /\.(json5?|ya?ml)(?:\.gz)?$/i.exec(file)?.[1].toLowerCase().replace("yml", "yaml");
  if (!/^(?:[[{]|\/[/*])/.test(start)) return parsers.yaml();
  const likely = (named ?? (/^[[{\s]*"/.test(start) ? "json" : "json5")) as keyof typeof parsers;
  const errors = new Map<string, unknown>();
  // The other two are slow, and a large file that starts like JSON is JSON.
  const kinds = text.length > 2 ** 21 ? ["json", likely] : ["json", "json5", likely];
  for (const kind of new Set(kinds as (keyof typeof parsers)[])) {
    try {
      return await parsers[kind]();
    } catch (error) {
      errors.set(kind, error);
    }
  }
  throw errors.get(likely);
}

/** One file's reading. */
interface Reading {
  readonly path: string;
  readonly reader: Reader;
  readonly report: Report;
  readonly options: DesignOptions;
}

function refuseParameters({ options }: Reading, format: string): void {
  if (options.parameters?.size) throw new Fault(`${format} has no parameters to set`);
}

async function readXml(text: string, reading: Reading): Promise<unknown> {
  const { path, reader, report, options } = reading;
  const root = await (await import("./xml/parse-xml.js")).parseXml(text, report);
  if (root.name === "device") {
    refuseParameters(reading, "SVD");
    return (await import("./svd/device.js")).readSvd(root, report);
  }
  if (OTHER_IPXACT.test(root.name))
    throw report.fault(root, `this is an IP-XACT ${root.name}; give the file of a component or a design`);
  if (!/^(?:component|design|designConfiguration)$/.test(root.name))
    throw report.fault(root, `the top element is <${root.name}>, not SVD's <device> or IP-XACT's <component>`);
  const { readIpxact } = await import("./ipxact/system.js");
  const folders = options.libraries?.length ? options.libraries : [dirname(path)];
  return readIpxact({ root, report }, folders, reader, options.parameters);
}

/** The top key of a DUH file; nothing for an object model. */
function duhKindOf(data: unknown): string | undefined {
  if (!isDict(data) || dictGet(data, "_types")) return undefined;
  const isDuh = (kind: string): boolean => {
    const top = dictGet(data, kind) as Element;
    if (!isDict(top) || top._types) return false;
    if (kind === "component") return true;
    return !dictGet(data, "components") && Array.isArray(kind === "catalog" ? top.components : top.instances);
  };
  return DUH_KINDS.find(isDuh);
}

async function fromData({ value, locate }: Parsed, reading: Reading): Promise<unknown> {
  const { report, options } = reading;
  if (!isDict(value) && !isList(value)) throw new Fault("this is not an object model, nor an SVD, IP-XACT or DUH file");
  report.findings.locate = locate;
  const kind = duhKindOf(value);
  const design = kind ? value : unwrapDesign(value);
  holdRegisterMaps(design as object);
  if (kind) return (await import("./duh.js")).readDuh(value, kind, report, options.parameters);
  refuseParameters(reading, "an object model");
  return design;
}

/** Where the first bracket is, if the bytes start as JSON in UTF-8 would. */
function startOfJson(start: Buffer): number | undefined {
  return /^(?:\xef\xbb\xbf)?[ \t\r\n]*(?=[[{][^\0])/.exec(start.toString("latin1"))?.[0].length;
}

/** Nothing if the file is not plain JSON, and is small enough to be tried as anything else. */
function readAsJson(bytes: Bytes, file: string, { progress }: Reader): Parsed | undefined {
  const start = startOfJson(bytes.read(0, 4096));
  const show = (done: number): void =>
    progress?.(`reading ${file}: ${Math.floor(done / 2 ** 20)} of ${Math.floor(bytes.size / 2 ** 20)} MiB`);
  try {
    return start === undefined ? undefined : readJson(bytes, start, file, show);
  } catch (error) {
    if (!(error instanceof Irregular)) throw error;
    if (bytes.size <= MOST_BYTES.text) return undefined;
    throw new Fault(error.reason, { file, ...new LineCounter(bytes).placeOf(error.offset) });
  }
}

function checkLimit(size: number, start: Buffer, file: string): void {
  if (startOfJson(start) !== undefined) checkSize(size, "JSON", file);
  else if (/^(?:\xef\xbb\xbf)?[\w#%-]/.test(start.toString("latin1", 0, 8)) && !start.includes(0))
    checkSize(size, "YAML", file);
  else checkSize(size, "text", file);
}

async function parseDesign(reading: Reading): Promise<unknown> {
  const { path, reader, report, options } = reading;
  const { file } = report;
  if (/\.rdl(?:\.gz)?$/i.test(path))
    return (await import("./rdl/systemrdl.js")).readSystemRdl(path, reader, report, options);
  if (options.top !== undefined) throw new Fault("only SystemRDL has a top to choose");
  const bytes = await reader.pieces(path, (size, start) => checkLimit(size, start, file));
  if (bytes.size > LARGE) reader.foundLarge?.();
  const json = readAsJson(bytes, file, reader);
  if (json) return fromData(json, reading);
  reader.progress?.(`reading ${file}`);
  const text = decode(bytes.read(0, bytes.size), file, reader.warn);
  return text.trimStart().startsWith("<")
    ? readXml(text, reading)
    : fromData(await parseData(text, file, reader), reading);
}

/** Replaces each component that names a file by the blocks of that file. `above` are the files that have led here. */
export async function readBlocks(
  design: Element,
  path: string,
  reader: Reader,
  options: DesignOptions,
  above: readonly string[] = [],
): Promise<void> {
  if (!Array.isArray(design.components) || !design.components.some((each) => each?.from)) return;
  const read = (file: string, own: DesignOptions): Promise<Element> =>
    readDesignFile(file, reader, own, [...above, resolve(path)]);
  const context = {
    folder: dirname(resolve(path)),
    libraries: options.libraries ?? [],
    report: reportOn(design),
    read,
  };
  await (await import("./assembly.js")).assemble(design, context);
}

/** A design file of any format as the object model. It has yet to be checked. */
export async function readDesignFile(
  path: string,
  reader: Reader,
  options: DesignOptions = {},
  above: readonly string[] = [],
): Promise<Element> {
  const file = shown(path);
  const findings = new DesignReport(file, reader.warn);
  const missing = options.libraries?.find((folder) => !isFolder(folder));
  if (missing) throw new Fault("there is no such folder of libraries", { file: shown(missing) });
  try {
    if (above.includes(resolve(path))) throw new Fault("this design is among its own blocks");
    if (above.length > MAX_DEPTH) throw new Fault(`designs name one another past the limit of ${MAX_DEPTH}`);
    const design = (await parseDesign({ path, reader, report: new Report(file, findings), options })) as Element;
    REPORTS.set(design, findings);
    await readBlocks(design, path, reader, options, above);
    return design;
  } catch (error) {
    const fault = toFault(error);
    throw fault.place ? fault : fault.passing({ file });
  }
}
