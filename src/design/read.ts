// Picks a reader by what the file holds.
import { Fault } from "../../runtime/jinja/fault.js";
import { isDict, isList } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import { unwrapDesign } from "../../runtime/scribble/elements.js";

/** JSON or YAML. */
export async function parseData(text: string, file: string): Promise<unknown> {
  if (/\.json(?:\.gz)?$/i.test(file) || (/^\s*[[{]\s*["[{]/.test(text) && !/\.ya?ml$/i.test(file)))
    return parseJson(text, file);
  return (await import("./yaml.js")).parseYaml(text, file);
}

/** A design's text as the object model. */
export async function parseDesign(text: string, file: string, _warn: unknown): Promise<unknown> {
  const data = await parseData(text, file);
  if (!isDict(data) && !isList(data)) throw new Fault("this is not a design", { file });
  return unwrapDesign(data);
}
