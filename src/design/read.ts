// Picks a reader by what the file holds. Each is loaded only when it is needed.
import { dictGet } from "../../runtime/jinja/dict.js";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { isDict, isList } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import { unwrapDesign } from "../../runtime/scribble/elements.js";
import type { Element } from "../../runtime/scribble/model.js";
import { DesignReport, type Locator, REPORTS } from "../../runtime/scribble/validation/report.js";
import { type Bytes, LineCounter } from "../files/bytes.js";
import { decode } from "../files/encoding.js";
import { shown } from "../files/errors.js";
import type { Reader } from "../files/reader.js";
import { readJson } from "./json/document.js";
import { locatorFor } from "./json/places.js";
import { Irregular } from "./json/window.js";
import { checkSize, MOST_BYTES } from "./limits.js";
import { holdRegisterMaps } from "./object-model.js";
import { Report } from "./report.js";

export interface Parsed {
  readonly value: unknown;
  readonly locate?: Locator;
}

const LARGE = 24 << 20;
/** The top keys of DUH's documents. */
const DUH_KINDS = ["component", "catalog", "design"];
const OTHER_IPXACT = /^(?:design|designConfiguration|catalog|busDefinition|abstractionDefinition|typeDefinitions)$/;

function withPlaces(value: unknown, text: string, file: string): Parsed {
  return { value, locate: typeof value === "object" && value ? locatorFor(value, text, file) : undefined };
}

/** JSON, JSON5 or YAML. Text that starts with a bracket could be any; if none can read it, its name says whose error to give. */
export async function parseData(text: string, file: string, { yamlVersion }: Reader): Promise<Parsed> {
  const parsers = {
    json: async (): Promise<Parsed> => withPlaces(parseJson(text, file), text, file),
    json5: async (): Promise<Parsed> => withPlaces((await import("./json5.js")).parseJson5(text, file), text, file),
    yaml: async (): Promise<Parsed> => (await import("./yaml/parse.js")).parseYaml(text, file, yamlVersion),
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

async function readXml(text: string, report: Report): Promise<unknown> {
  const root = await (await import("./xml/parse.js")).parseXml(text, report);
  if (root.name === "device") return (await import("./svd/device.js")).readSvd(root, report);
  if (root.name === "component") return (await import("./ipxact/component.js")).readComponent(root, report);
  if (OTHER_IPXACT.test(root.name))
    throw report.fault(
      root,
      `this is an IP-XACT ${root.name}, and only components are read; give the file of each component, one at a time`,
    );
  throw report.fault(root, `the top element is <${root.name}>, not SVD's <device> or IP-XACT's <component>`);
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

async function fromData({ value, locate }: Parsed, report: Report): Promise<unknown> {
  if (!isDict(value) && !isList(value)) throw new Fault("this is not an object model, nor an SVD, IP-XACT or DUH file");
  report.findings.locate = locate;
  const kind = duhKindOf(value);
  const design = kind ? value : unwrapDesign(value);
  holdRegisterMaps(design as object);
  return kind ? (await import("./duh.js")).readDuh(value, kind, report) : design;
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

async function parseDesign(path: string, reader: Reader, report: Report): Promise<unknown> {
  const { file } = report;
  const bytes = await reader.pieces(path, (size, start) => checkLimit(size, start, file));
  if (bytes.size > LARGE) reader.foundLarge?.();
  const json = readAsJson(bytes, file, reader);
  if (json) return fromData(json, report);
  reader.progress?.(`reading ${file}`);
  const text = decode(bytes.read(0, bytes.size), file, reader.warn);
  return text.trimStart().startsWith("<")
    ? readXml(text, report)
    : fromData(await parseData(text, file, reader), report);
}

/** A design file of any format as the object model. It has yet to be checked. */
export async function readDesignFile(path: string, reader: Reader): Promise<Element> {
  const file = shown(path);
  const findings = new DesignReport(file, reader.warn);
  try {
    const design = (await parseDesign(path, reader, new Report(file, findings))) as Element;
    REPORTS.set(design, findings);
    return design;
  } catch (error) {
    throw toFault(error).passing({ file });
  }
}
