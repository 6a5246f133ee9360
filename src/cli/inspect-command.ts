import { roots as builtIn } from "../../generated/roots.js";
import { dictEntries } from "../../runtime/jinja/dict.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { repr } from "../../runtime/jinja/printing.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { isDict, isInt, isUndefined } from "../../runtime/jinja/values.js";
import { lowestAddress, regionsOf } from "../../runtime/model/addresses.js";
import type { Device } from "../../runtime/model/design-model.js";
import { deviceGroups, deviceName } from "../../runtime/model/device-groups.js";
import { getPath, typesOf } from "../../runtime/model/elements.js";
import { hex } from "../../runtime/model/hex.js";
import { surveyOf } from "../../runtime/model/registers/survey.js";
import { counted } from "../../runtime/model/warnings.js";
import type { DocumentRun } from "../../runtime/scribble/document-run.js";
import { sectionName } from "../../runtime/scribble/paths.js";
import { findSnippet } from "../../runtime/scribble/sections.js";
import { isFile, Reader } from "../files/reader.js";
import { writeOut } from "../files/write-file.js";
import { openJob } from "../manual/job.js";
import { type Command, UsageError } from "./flags.js";
import { DESIGN_FLAGS, JOB_FLAGS, requestFrom } from "./job-flags.js";
import { tell } from "./run-command.js";
import { ROLES } from "./starter-sections.js";

const FLAGS = { directories: JOB_FLAGS.directories, config: JOB_FLAGS.config, ...DESIGN_FLAGS } as const;
const SHOWN_DEPTH = 3;
const SHOWN_ITEMS = 20;

function instanceLine(device: Device, width: number): string {
  const address = lowestAddress(device);
  const place = address === undefined ? "no address" : hex(address, 8);
  const count = regionsOf(device).reduce((total, region) => total + surveyOf(region).count, 0);
  return `  ${deviceName(device).padEnd(width)}  ${place}  ${counted(count, "register")}\n`;
}

function sectionFor(role: string, device: Device, run: DocumentRun): string {
  const entry = findSnippet(run, role, device);
  const found = entry?.script ?? entry?.template;
  if (!found) return "none";
  const isBuiltIn = builtIn.some(({ templates }) => templates.some((template) => template === found));
  return isBuiltIn ? `${sectionName(found.name)} (built in)` : found.file;
}

function describeType(devices: readonly Device[], run: DocumentRun): string {
  const width = Math.max(...devices.map((device) => deviceName(device).length));
  const instances = devices.map((device) => instanceLine(device, width));
  const sections = ROLES.map((role) => `  ${role}: ${sectionFor(role, devices[0], run)}\n`);
  return `${typesOf(devices[0]).join(" < ")}\n${instances.join("")}${sections.join("")}`;
}

function summary(groups: readonly Device[][], run: DocumentRun): string {
  const heading = `${counted(groups.flat().length, "instance")} of ${counted(groups.length, "type")}\n`;
  return [heading, ...groups.map((devices) => describeType(devices, run))].join("\n");
}

function entryLines(entries: readonly (readonly unknown[])[], indent: string): string {
  const lines = entries.map(([key, item]) => `\n${indent}${key}: ${outline(item, `${indent}  `)}`);
  return lines.join("").replaceAll(": \n", ":\n");
}

const isTooDeep = (indent: string): boolean => indent.length >= 2 * SHOWN_DEPTH;

function listOutline(list: readonly unknown[], indent: string): string {
  if (list.length <= SHOWN_ITEMS && list.every((item) => typeof item !== "object")) return repr(list);
  if (isTooDeep(indent)) return `a list of ${list.length}`;
  const entries = list.slice(0, SHOWN_ITEMS).map((item, at) => [`[${at}]`, item]);
  const more = list.length > SHOWN_ITEMS ? `\n${indent}... and ${list.length - SHOWN_ITEMS} more` : "";
  return entryLines(entries, indent) + more;
}

/** What lies too deep or too far down a list is summed up. */
function outline(value: unknown, indent = ""): string {
  if (Array.isArray(value)) return listOutline(value, indent);
  if (isInt(value) && value > 255) return `${value} (${hex(value)})`;
  if (!isDict(value)) return repr(value);
  const entries = dictEntries(value);
  if (isTooDeep(indent)) return typesOf(value)[0] ?? `a dict of ${entries.length}`;
  return entryLines(entries, indent) || "{}";
}

/** Names the first step of the path that leads nowhere. */
function noSuchPath(start: object, path: string): Fault {
  const steps = path.split(/(?=[.[])/);
  const at = steps.findIndex((_, count) => isUndefined(getPath(start, steps.slice(0, count + 1).join(""))));
  const known = steps.slice(0, at).join("");
  const step = steps[at].replace(/^\./, "");
  const owner = getPath(start, known);
  const keys = isDict(owner) ? Object.keys(owner) : [];
  return new Fault(`${known || "the design"} has nothing at "${step}"${didYouMean(step, keys)}`);
}

/** A path starts from the design, or from the name of an instance or a type. The first device of a name has it. */
function valueAt(design: unknown, groups: readonly Device[][], path: string): unknown {
  const named = groups.flat().flatMap((device) => [
    [deviceName(device), device],
    [typesOf(device)[0], device],
  ]);
  const start = { ...Object.fromEntries(named.reverse()), design, scope: { design }, ...(design as object) };
  const value = getPath(start, path);
  if (!isUndefined(value)) return value;
  if (value?.$kind === "null") return null;
  throw noSuchPath(start, path);
}

/** The first operand is a design in any case, and so is each file with an ending that follows it. */
function leadingFiles(operands: readonly string[]): string[] {
  const end = operands.findIndex((word, at) => at > 0 && !(word.includes(".") && isFile(word)));
  return end < 0 ? [...operands] : operands.slice(0, end);
}

export const command: Command<typeof FLAGS> = {
  usage: "inspect DESIGN... [PATH] [FLAGS]",
  about: `Shows what templates will see, after fixups: each type of block, its instances, and its sections.
With a PATH, such as "components[0].interrupts" or "UART0.memoryRegions", shows the value there.`,
  flags: FLAGS,
  async run(values, operands) {
    const designFiles = values.config ? [] : leadingFiles(operands);
    const [path, extra] = operands.slice(designFiles.length);
    if ((!designFiles.length && !values.config) || extra)
      throw new UsageError("name a design, and at most one path in it");
    const job = await openJob({ ...requestFrom(values), designFiles }, new Reader(tell));
    const { run, document } = job.bundle.prepare(job.document, job.options);
    const groups = deviceGroups(document.design);
    if (path) writeOut(`${outline(valueAt(document.design, groups, path)).replace(/^\n/, "")}\n`);
    else writeOut(summary(groups, run));
    return 0;
  },
};
