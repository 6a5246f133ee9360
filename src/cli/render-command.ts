import path from "node:path";
import type { DocumentOptions, Prepared } from "../../runtime/bundle.js";
import type { Outputs } from "../files/outputs.js";
import { isFolder } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { JOB_FLAGS, openJob, PREVIOUS_FLAG, type Precompiled } from "../manual/job.js";
import { publisherFor } from "../publish/formats.js";
import { relinker, writeAsciiDoc } from "../publish/write-asciidoc.js";
import { type Command, UsageError, type Values } from "./flags.js";
import { Progress } from "./progress.js";
import { BUILD_FLAGS, runBuild } from "./run-build.js";
import { tuneForLongRun, tuneForShortRun } from "./v8-flags.js";

const FLAGS = {
  output: { short: "o", value: "FILE", help: "x.adoc, x.html, site/, x.xml or x.pdf; - is standard output (default)" },
  ...JOB_FLAGS,
  previous: PREVIOUS_FLAG,
  ...BUILD_FLAGS,
  chromium: { value: "PATH", help: "print a PDF with this browser, and not with Typst" },
} as const;

export function needDesign(values: Values<typeof JOB_FLAGS>, operands: readonly string[]): void {
  if (operands.length) throw new UsageError(`"${operands[0]}" follows no flag; a design goes after --design-file`);
  if (!values.config && !values["design-file"] && !values.sections)
    throw new UsageError("give --design-file or --config");
}

/** Renders and publishes once. Gives the output's file, or a site's first page. */
export async function renderManual(
  values: Values<typeof FLAGS>,
  outputs: Outputs,
  precompiled?: Precompiled,
  cache?: Cache,
): Promise<string> {
  const { reader } = outputs;
  const { output: given = "-" } = values;
  const output = given !== "-" && isFolder(given) ? path.join(given, path.sep) : given;
  const progress = new Progress();
  reader.progress = progress.show;
  try {
    const job = await openJob({ ...values, output }, reader, precompiled, cache);
    const { bundle, document, origins } = job;
    const prepare = async (more: DocumentOptions): Promise<Prepared> => {
      const options = { ...job.options, progress: progress.show, ...more };
      if (!values.previous) return bundle.prepare(document, options);
      return (await import("../manual/earlier-design.js")).prepareWithChanges(
        { ...job, options },
        values.previous,
        reader,
      );
    };
    const loading = publisherFor(output)?.();
    if (!loading) {
      const rewriter = bundle.options.compat ? undefined : origins.rewriter(relinker(output, origins));
      const prepared = await prepare({
        rewriter,
        textKind: /^-$|\.(?:adoc|asciidoc|asc|ad)$/i.test(output) ? undefined : "other",
      });
      writeAsciiDoc(bundle, prepared, output, { outputs, origins }, () => progress.clear());
      return output;
    }
    const [{ TableStore }, { publish }] = await Promise.all([import("../publish/table-store.js"), loading]);
    const store = new TableStore(!bundle.options.compat, !/^false$/i.test(`${document.direct_tables}`));
    const rewriter = origins.rewriter(origins.marked);
    const prepared = await prepare({ takeTable: store.take, takeTables: store.takeRun, rewriter, textKind: "given" });
    const manual = {
      text: bundle.renderPrepared(prepared),
      store,
      origins,
      design: prepared.document.design,
      settings: prepared.run.settings,
      labels: prepared.run.labels,
      secrets: prepared.excluded.secrets,
      configFolder: job.places.get("config") ?? ".",
      reader,
      chromium: values.chromium ?? (typeof document.chromium === "string" ? document.chromium : undefined),
      warn: reader.warn,
      progress: progress.show,
      outputs,
    };
    await publish(manual, output);
    return /[/\\]$/.test(output) ? path.join(output, "index.html") : output;
  } finally {
    progress.clear();
  }
}

export function renderCommand(precompiled?: Precompiled): Command<typeof FLAGS> {
  return {
    usage: `${precompiled ? "" : "render "}[--config FILE] [--design-file FILE] [--output FILE] [FLAGS]`,
    about: "Writes a design's manual. The extension of --output picks the format; a final / makes a site.",
    flags: FLAGS,
    async run(values, operands) {
      needDesign(values, operands);
      if (!values.watch) tuneForShortRun();
      return runBuild(values, values.output ?? "-", (outputs, cache) => {
        outputs.reader.foundLarge = tuneForLongRun;
        return renderManual(values, outputs, precompiled, cache);
      });
    },
  };
}
