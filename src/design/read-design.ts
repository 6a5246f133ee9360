// Picks a reader by what the file holds. Each is loaded only when it is needed.
import { dirname } from "node:path";
import { dictGet } from "../../runtime/jinja/dict.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { isDict, isList } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import type { Element } from "../../runtime/model/design-model.js";
import { unwrapDesign } from "../../runtime/model/elements.js";
import type { Locator } from "../../runtime/model/validation/design-report.js";
import { decode } from "../files/encoding.js";
import { type ByteSource, LineCounter } from "../files/file-bytes.js";
import type { Reader } from "../files/reader.js";
import type { DesignOptions } from "./design-options.js";
import { readJson } from "./json/json-design.js";
import { locatorFor } from "./json/places.js";
import { Irregular } from "./json/window.js";
import { holdRegisterMaps } from "./object-model.js";
import type { Report } from "./reading-report.js";
import { checkSize, MOST_BYTES } from "./size-limits.js";

export interface ParsedData {
  readonly value: unknown;
  readonly locate?: Locator;
}

const LARGE = 24 << 20;
/** JSON5 and YAML are slow to read, and a file longer than this that starts like JSON is JSON. */
const SURELY_JSON = 2 ** 21;
/** The top keys of DUH's documents. */
const DUH_KINDS = ["component", "catalog", "design"];
const OTHER_IPXACT = /^(?:catalog|busDefinition|abstractionDefinition|typeDefinitions)$/;

function withPlaces(value: unknown, text: string, file: string): ParsedData {
  return { value, locate: typeof value === "object" && value ? locatorFor(value, text, file) : undefined };
}

type DataFormat = "json" | "json5" | "yaml";

async function parseAs(format: DataFormat, text: string, file: string, { yamlVersion }: Reader): Promise<ParsedData> {
  switch (format) {
    case "json":
      return withPlaces(parseJson(text, file), text, file);
    case "json5": {
      const { parseJson5 } = await import("./json5.js");
      return withPlaces(parseJson5(text, file), text, file);
    }
    case "yaml": {
      const { parseYaml } = await import("./yaml/parse-yaml.js");
      return parseYaml(text, file, yamlVersion);
    }
  }
}

/** By the file's name or else by how its text starts. */
function likelyFormat(file: string, start: string): DataFormat {
  const extension = /\.(json5?|ya?ml)(?:\.gz)?$/i.exec(file)?.[1].toLowerCase();
  if (extension === "json" || extension === "json5") return extension;
  if (extension) return "yaml";
  return /^[[{\s]*"/.test(start) ? "json" : "json5";
}

/** JSON, JSON5 or YAML. Text that starts with a bracket could be any; if none can read it, its name says whose error to give. */
export async function parseData(text: string, file: string, reader: Reader): Promise<ParsedData> {
  const start = text.trimStart().slice(0, 200);
  const startsWithBracketOrComment = /^(?:[[{]|\/[/*])/.test(start);
  if (!startsWithBracketOrComment) return parseAs("yaml", text, file, reader);
  const likely = likelyFormat(file, start);
  // YAML and JSON5 give the same quotes other meanings, so the name decides. No YAML starts with a slash.
  const others: DataFormat[] = start[0] === "/" ? ["json5", likely] : [likely, "json5"];
  const formats: DataFormat[] = text.length > SURELY_JSON ? ["json", likely] : ["json", ...others];
  const errors = new Map<DataFormat, unknown>();
  for (const format of new Set(formats)) {
    try {
      return await parseAs(format, text, file, reader);
    } catch (error) {
      errors.set(format, error);
    }
  }
  throw errors.get(likely);
}

/** One file's reading. */
export interface Reading {
  readonly path: string;
  readonly reader: Reader;
  readonly report: Report;
  readonly options: DesignOptions;
}

function refuseParameters({ options }: Reading, format: string): void {
  if (options.parameters?.size) throw new Fault(`${format} has no parameters to set`);
}

async function readXml(texts: readonly string[], reading: Reading): Promise<unknown> {
  const { path, reader, report, options } = reading;
  const { parseXml } = await import("./xml/parse-xml.js");
  const root = await parseXml(texts, report);
  if (root.name === "device") {
    refuseParameters(reading, "SVD");
    const { readSvd } = await import("./svd/device.js");
    return readSvd(root, report);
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

function isRocketMap(data: unknown): boolean {
  if (!isDict(data) || dictGet(data, "_types") || dictGet(data, "components")) return false;
  const { peripheral, mapping } = data as Element;
  const hasFields = isDict(peripheral) && Array.isArray((peripheral as Element).regfields);
  return hasFields || (Array.isArray(mapping) && Array.isArray(mapping[0]?.names));
}

async function fromData({ value, locate }: ParsedData, reading: Reading): Promise<unknown> {
  const { report, options } = reading;
  if (!isDict(value) && !isList(value)) throw new Fault("this is not an object model, nor an SVD, IP-XACT or DUH file");
  report.findings.locate = locate;
  if (isRocketMap(value)) {
    refuseParameters(reading, "a map of Rocket Chip's");
    const { readRocketMaps } = await import("./rocket/rocket-devices.js");
    return readRocketMaps([{ value, locate, file: report.file }], report);
  }
  const kind = duhKindOf(value);
  const design = kind ? value : unwrapDesign(value);
  holdRegisterMaps(design as object);
  if (kind) {
    const { readDuh } = await import("./duh.js");
    return readDuh(value, kind, report, options.parameters);
  }
  refuseParameters(reading, "an object model");
  return design;
}

/** Where the first bracket is, if the bytes start as JSON in UTF-8 would. */
function startOfJson(start: Buffer): number | undefined {
  return /^(?:\xef\xbb\xbf)?[ \t\r\n]*(?=[[{][^\0])/.exec(start.toString("latin1"))?.[0].length;
}

/** Nothing if the file is not plain JSON, and is small enough to be tried as anything else. */
function readAsJson(bytes: ByteSource, file: string, { progress }: Reader): ParsedData | undefined {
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

/** Nothing unless the file is XML in UTF-8. */
async function xmlTextsOf(bytes: ByteSource): Promise<string[] | undefined> {
  const start = bytes.read(0, 4096);
  if (start.includes(0) || !/^(?:\xef\xbb\xbf)?[ \t\r\n]*</.test(start.toString("latin1"))) return undefined;
  const { textsOf } = await import("./xml/parse-xml.js");
  return textsOf(bytes);
}

function limitFor(start: Buffer): keyof typeof MOST_BYTES {
  if (startOfJson(start) !== undefined) return "JSON";
  const startsAsYaml = /^(?:\xef\xbb\xbf)?[\w#%-]/.test(start.toString("latin1", 0, 8));
  return startsAsYaml && !start.includes(0) ? "YAML" : "text";
}

/** Of a format that is in one file. */
export async function parseDesign(reading: Reading): Promise<unknown> {
  const { path, reader, report, options } = reading;
  const { file } = report;
  if (options.top !== undefined) throw new Fault("--top is only for SystemRDL");
  const bytes = await reader.pieces(path, (size, start) => checkSize(size, limitFor(start), file));
  if (bytes.size > LARGE) reader.foundLarge?.();
  const json = readAsJson(bytes, file, reader);
  if (json) return fromData(json, reading);
  reader.progress?.(`reading ${file}`);
  const texts = await xmlTextsOf(bytes);
  if (texts) return readXml(texts, reading);
  const text = decode(bytes.read(0, bytes.size), file, reader.warn);
  if (text.trimStart().startsWith("<")) return readXml([text], reading);
  const parsed = await parseData(text, file, reader);
  return fromData(parsed, reading);
}
