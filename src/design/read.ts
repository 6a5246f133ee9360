// Picks a reader by what the file holds. Each is loaded only when it is needed.
import { dictGet } from "../../runtime/jinja/dict.js";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { isDict, isList } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import { unwrapDesign } from "../../runtime/scribble/elements.js";
import type { Element } from "../../runtime/scribble/model.js";
import { shown } from "../files/errors.js";
import type { Reader } from "../files/reader.js";
import { MAX_NESTING, Report } from "./report.js";

/** JSON, JSON5 or YAML. Text that starts with a bracket could be any; if none can read it, its name says whose error to give. */
export async function parseData(text: string, file: string): Promise<unknown> {
  const parsers = {
    json: async (): Promise<unknown> => parseJson(text, file),
    json5: async (): Promise<unknown> => (await import("./json5.js")).parseJson5(text, file),
    yaml: async (): Promise<unknown> => (await import("./yaml.js")).parseYaml(text, file),
  };
  const [start, named] = [
    text.trimStart().slice(0, 200),
    /\.(json5?|ya?ml)(?:\.gz)?$/i.exec(file)?.[1].toLowerCase().replace("yml", "yaml"),
  ];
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

/** Register maps are passed over: they are nearly all of a design, and no template goes into them without end. */
function checkNesting(value: object, depth: number): void {
  if (depth > MAX_NESTING) throw new Fault(`the nesting is past the limit of ${MAX_NESTING}`);
  for (const [key, child] of Object.entries(value))
    if (child && typeof child === "object" && key !== "registerMap") checkNesting(child, depth + 1);
}

async function parseDesign(text: string, report: Report): Promise<unknown> {
  if (text.trimStart().startsWith("<")) {
    const root = (await import("./xml.js")).parseXml(text, report);
    if (root.name === "device") return (await import("./svd/device.js")).readSvd(root, report);
    if (root.name === "component") return (await import("./ipxact/component.js")).readComponent(root, report);
    throw report.fault(root, `the top element is <${root.name}>, not SVD's <device> or IP-XACT's <component>`);
  }
  const data = await parseData(text, report.file);
  if (!isDict(data) && !isList(data)) throw new Fault("this is not an object model, nor an SVD, IP-XACT or DUH file");
  checkNesting(data, 0);
  const isDuh =
    isDict(data) &&
    isDict(dictGet(data, "component")) &&
    !dictGet(data, "_types") &&
    !(data as { component: Element }).component._types;
  return isDuh ? (await import("./duh.js")).readDuh(data, report) : unwrapDesign(data);
}

/** A design file of any format as the object model. */
export async function readDesignFile(path: string, reader: Reader): Promise<Element> {
  const file = shown(path);
  try {
    return (await parseDesign(reader.text(path), new Report(file, reader.warn))) as Element;
  } catch (error) {
    throw toFault(error).passing({ file });
  }
}
