import { Fault } from "../../runtime/jinja/fault.js";
import { checkFolders } from "../check/check-folders.js";
import { asJson, asText, type CheckFinding } from "../check/findings.js";
import { isFile, Reader } from "../files/reader.js";
import { writeOut } from "../files/write-file.js";
import { openJob } from "../manual/job.js";
import { type Command, UsageError, type Values } from "./flags.js";
import { DESIGN_FLAGS, JOB_FLAGS, requestFrom } from "./job-flags.js";
import { LANGUAGE_FLAGS, languageSettings } from "./language-flags.js";
import { tell } from "./run-command.js";

const FLAGS = {
  "design-file": { value: "FILE...", isMore: isFile, help: "take the types of scope and devices from this design" },
  config: { value: "FILE", help: "take the design, the folders and the globals from this config" },
  values: JOB_FLAGS.values,
  edition: JOB_FLAGS.edition,
  ...DESIGN_FLAGS,
  style: { help: "also report breaches of the house style, and dead cross-references" },
  format: { choices: ["text", "json"], help: "how to print the findings (default: text)" },
  ...LANGUAGE_FLAGS,
} as const;

/** What rendering gives, or nothing if it fails: the findings say why. */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

async function findingsIn(folders: readonly string[], values: Values<typeof FLAGS>): Promise<CheckFinding[]> {
  const reader = new Reader(tell);
  const settings = { ...languageSettings(values), style: values.style };
  if (!values.config && !values["design-file"]) return checkFolders(folders, settings, reader);
  const job = await openJob({ ...requestFrom(values), directories: folders, tolerant: true }, reader);
  const prepared = job.bundle.prepare(job.document, job.options);
  const manual = values.style ? ifPossible(() => job.bundle.renderPrepared(prepared)) : undefined;
  const document = values.config ? prepared.document : undefined;
  return checkFolders(job.directories, { ...settings, design: prepared.document.design, document, manual }, reader);
}

function asFindings(error: unknown): CheckFinding[] {
  if (!(error instanceof Fault)) throw error;
  return [{ file: "scribblec", ...error.place, severity: "error", code: "fault", message: error.reason }];
}

export const command: Command<typeof FLAGS> = {
  usage: "check DIR... [--design-file FILE...] [FLAGS]",
  about: "Finds mistakes in templates without rendering them, in every branch. The exit code is 1 if there are any.",
  flags: FLAGS,
  async run(values, folders) {
    if (!folders.length && !values.config) throw new UsageError("name a folder of templates");
    const findings = await findingsIn(folders, values).catch(asFindings);
    if (values.format === "json") writeOut(asJson(findings));
    else {
      writeOut(asText(findings));
      tell(`${findings.length || "no"} mistake${findings.length === 1 ? "" : "s"} found`);
    }
    return findings.length ? 1 : 0;
  },
};
