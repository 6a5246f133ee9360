import { Reader } from "../files/reader.js";
import { writeWhole } from "../files/write.js";
import { type Command, UsageError } from "./flags.js";
import { JOB_FLAGS, openJob, type Precompiled } from "./job.js";
import { Warnings } from "./run.js";

const FLAGS = {
  output: { short: "o", value: "FILE", help: "x.adoc or x.html; - is standard output (default)" },
  strict: { help: "fail if there is any warning" },
  ...JOB_FLAGS,
} as const;

export function renderCommand(precompiled?: Precompiled): Command<typeof FLAGS> {
  return {
    usage: `${precompiled ? "" : "render "}[--config FILE] [--design-file FILE] [--output FILE] [FLAGS]`,
    about: "Writes a design's manual. The extension of --output picks the format.",
    flags: FLAGS,
    async run(values, operands) {
      if (operands.length) throw new UsageError(`"${operands[0]}" follows no flag; a design goes after --design-file`);
      if (!values.config && !values["design-file"] && !values.sections)
        throw new UsageError("give --design-file or --config");
      const { output = "-" } = values;
      const warnings = new Warnings(values.strict);
      const { bundle, document, options } = await openJob(values, new Reader(warnings.add), precompiled);
      const text = bundle.renderDocument(document, options);
      warnings.settle();
      writeWhole(output, output.endsWith(".html") ? await (await import("../publish/page.js")).toHtml(text) : text);
      return 0;
    },
  };
}
