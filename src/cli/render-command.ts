import type { Precompiled } from "../manual/job.js";
import { renderManual } from "../manual/render-manual.js";
import { FOLDER_FORMATS } from "../publish/folder-formats.js";
import type { Command } from "./flags.js";
import { UsageError } from "./flags.js";
import { JOB_FLAGS, needDesign, PREVIOUS_FLAG, requestFrom } from "./job-flags.js";
import { Progress } from "./progress.js";
import { BUILD_FLAGS, runBuild } from "./run-build.js";
import { tuneForLongRun } from "./v8-flags.js";

const FLAGS = {
  output: {
    short: "o",
    value: "FILE",
    help: "x.adoc, x.html, x.md, x.xml, x.pdf, x.h or a folder/; - is standard output (default)",
  },
  format: { choices: FOLDER_FORMATS, help: "what to write into a folder (default: site)" },
  check: { help: "write nothing; fail if the output is stale or missing" },
  ...JOB_FLAGS,
  previous: PREVIOUS_FLAG,
  ...BUILD_FLAGS,
  chromium: { value: "PATH", help: "print a PDF with this browser, and not with Typst" },
} as const;

export function renderCommand(precompiled?: Precompiled): Command<typeof FLAGS> {
  return {
    usage: `${precompiled ? "" : "render "}[--config FILE] [--design-file FILE] [--output FILE] [FLAGS]`,
    about: "Writes a design's manual. The extension of --output picks the format; a final / makes a site.",
    flags: FLAGS,
    async run(values, operands) {
      needDesign(values, operands);
      const { output = "-", previous, chromium, format } = values;
      if (values.check && output === "-") throw new UsageError("--check needs an --output to compare with");
      const request = { ...requestFrom(values), output, format, previous, chromium, precompiled };
      return runBuild(values, output, (outputs, cache) => {
        outputs.reader.foundLarge = tuneForLongRun;
        return renderManual({ ...request, cache }, outputs, new Progress());
      });
    },
  };
}
