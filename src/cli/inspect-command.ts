import { roots as builtIn } from "../../generated/roots.js";
import { dictEntries } from "../../runtime/jinja/dict.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { repr } from "../../runtime/jinja/printing.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { isDict, isInt, isUndefined } from "../../runtime/jinja/values.js";
import { hex, lowestAddress, regionsOf } from "../../runtime/scribble/addresses.js";
import type { Device } from "../../runtime/scribble/design-model.js";
import { deviceGroups, deviceName } from "../../runtime/scribble/device-groups.js";
import type { DocumentRun } from "../../runtime/scribble/document-run.js";
import { getPath, typesOf } from "../../runtime/scribble/elements.js";
import { sectionName } from "../../runtime/scribble/paths.js";
import { surveyOf } from "../../runtime/scribble/registers/survey.js";
import { findSnippet } from "../../runtime/scribble/sections.js";
import { Reader } from "../files/reader.js";
import { writeOut } from "../files/write-file.js";
import { DESIGN_FLAGS, JOB_FLAGS, openJob } from "../manual/job.js";
import { type Command, UsageError } from "./flags.js";
import { ROLES } from "./new-command.js";
import { tell } from "./run-command.js";

const FLAGS = { directories: JOB_FLAGS.directories, config: JOB_FLAGS.config, ...DESIGN_FLAGS } as const;
const [SHOWN_DEPTH, SHOWN_ITEMS] = [3, 20];

function describeType(devices: readonly Device[], run: DocumentRun): string {
  const width = Math.max(...devices.map((device) => deviceName(device).length));
  const instances = devices.map((device) => {
    const address = lowestAddress(device);
    const count = regionsOf(device).reduce((total, region) => total + surveyOf(region).count, 0);
    return `  ${deviceName(device).padEnd(width)}  ${address === undefined ? "no address" : hex(address, 8)}  ${count} register${count === 1 ? "" : "s"}\n`;
  });
  const sections = ROLES.map((role) => {
    const entry = findSnippet(run, role, devices[0]);
    const found = entry?.script ?? entry?.template;
    const own = found && !builtIn.some(({ templates }) => templates.some((template) => template === found));
    return `  ${role}: ${found ? (own ? found.file : `${sectionName(found.name)} (built in)`) : "none"}\n`;
  });
  return `${typesOf(devices[0]).join(" < ")}\n${instances.join("")}${sections.join("")}`;
}

/** A value in outline. What lies too deep or too far down a list is summed up. */
function outline(value: unknown, indent = ""): string {
  const plain = Array.isArray(value) && value.length <= SHOWN_ITEMS && value.every((item) => typeof item !== "object");
  if (plain || (!Array.isArray(value) && !isDict(value)))
    return `${repr(value)}${isInt(value) && value > 255 ? ` (${hex(value)})` : ""}`;
  const entries = Array.isArray(value) ? value.map((item, at) => [`[${at}]`, item]) : dictEntries(value);
  if (indent.length >= 2 * SHOWN_DEPTH)
    return Array.isArray(value) ? `a list of ${value.length}` : (typesOf(value)[0] ?? `a dict of ${entries.length}`);
  const shown = Array.isArray(value) ? entries.slice(0, SHOWN_ITEMS) : entries;
  const more = shown.length < entries.length ? `\n${indent}... and ${entries.length - shown.length} more` : "";
  return (
    shown
      .map(([key, item]) => `\n${indent}${key}: ${outline(item, `${indent}  `)}`)
      .join("")
      .replaceAll(": \n", ":\n") + more || "{}"
  );
}

/** A path starts from the design, or from the name of an instance or a type. */
function valueAt(design: unknown, groups: readonly Device[][], path: string): unknown {
  const named = groups
    .flat()
    .flatMap((device) => [deviceName(device), typesOf(device)[0]].map((name) => [name, device] as const));
  const start = { ...Object.fromEntries(named.reverse()), design, scope: { design }, ...(design as object) };
  const value = getPath(start, path);
  if (!isUndefined(value) || value?.$kind === "null") return isUndefined(value) ? null : value;
  const steps = path.split(/(?=[.[])/);
  const at = steps.findIndex((_, count) => isUndefined(getPath(start, steps.slice(0, count + 1).join(""))));
  const [known, step] = [steps.slice(0, at).join(""), steps[at].replace(/^\./, "")];
  const owner = getPath(start, known);
  throw new Fault(
    `${known || "the design"} has nothing at "${step}"${didYouMean(step, isDict(owner) ? Object.keys(owner) : [])}`,
  );
}

export const inspectCommand: Command<typeof FLAGS> = {
  usage: "inspect DESIGN [PATH] [FLAGS]",
  about: `Shows what templates will see, after fixups: each type of block, its instances, and its sections.
With a PATH, such as "components[0].interrupts" or "UART0.memoryRegions", shows the value there.`,
  flags: FLAGS,
  async run(values, operands) {
    const [file, path, extra] = values.config ? [undefined, ...operands] : operands;
    if ((!file && !values.config) || extra) throw new UsageError("name a design, and at most one path in it");
    const job = await openJob({ ...values, "design-file": file }, new Reader(tell));
    const { run, document } = job.bundle.prepare(job.document, job.options);
    const groups = deviceGroups(document.design);
    if (path) writeOut(`${outline(valueAt(document.design, groups, path)).replace(/^\n/, "")}\n`);
    else
      writeOut(
        [
          `${groups.flat().length} instances of ${groups.length} types\n`,
          ...groups.map((devices) => describeType(devices, run)),
        ].join("\n"),
      );
    return 0;
  },
};
