import { Fault } from "../../runtime/jinja/fault.js";
import type { Change } from "../../runtime/model/comparison.js";
import { devicesIn } from "../../runtime/model/device-groups.js";
import { changesAsMarkdown, changesAsText } from "../changes/change-reports.js";
import { Reader } from "../files/reader.js";
import { writeOut } from "../files/write-file.js";
import { prepareWithChanges } from "../manual/earlier-design.js";
import { openJob } from "../manual/job.js";
import { type Command, UsageError } from "./flags.js";
import { DESIGN_FLAGS, JOB_FLAGS, requestFrom } from "./job-flags.js";
import { messageOf, tell } from "./run-command.js";

const FLAGS = {
  format: { choices: ["text", "json", "markdown"], help: "how to print the changes (default: text)" },
  "fail-on": { choices: ["any", "breaking"], help: "the changes that make the exit code 1 (default: any)" },
  config: { value: "FILE", help: "take the fixups and the editions from this config" },
  directories: JOB_FLAGS.directories,
  edition: JOB_FLAGS.edition,
  ...DESIGN_FLAGS,
} as const;

const WRITERS = {
  text: changesAsText,
  json: (changes: readonly Change[]): string => `${JSON.stringify(changes, null, 2)}\n`,
  markdown: changesAsMarkdown,
};

export const command: Command<typeof FLAGS> = {
  usage: "diff OLD NEW [FLAGS]",
  about:
    "Lists what software would notice between two designs, in any formats. The exit code is 1 if there is anything, and 2 on an error.",
  flags: FLAGS,
  async run(values, files) {
    if (files.length !== 2) throw new UsageError("name two designs, the earlier one first");
    const [earlier, later] = files;
    const reader = new Reader(tell);
    try {
      const job = await openJob({ ...requestFrom(values), designFiles: [later] }, reader);
      if (!devicesIn(job.document.design).length) throw new Fault("this file holds no block", { file: later });
      const { run } = await prepareWithChanges(job, [earlier], reader);
      const changes = run.comparison?.changes ?? [];
      writeOut(WRITERS[values.format ?? "text"](changes));
      const failing = values["fail-on"] === "breaking" ? changes.filter(({ breaking }) => breaking) : changes;
      return failing.length ? 1 : 0;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      tell(messageOf(error));
      return 2;
    }
  },
};
