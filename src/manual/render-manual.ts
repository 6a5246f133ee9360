// From a design to a finished manual, in the format that the output's name asks for.

import path from "node:path";
import type { DocumentOptions, Prepared } from "../../runtime/bundle.js";
import { tracesFor } from "../../runtime/bundle.js";
import type { Place } from "../../runtime/jinja/fault.js";
import type { Outputs } from "../files/outputs.js";
import type { FolderFormat } from "../publish/folder-formats.js";
import { ASCIIDOC_NAME, formatOfName, isFolderName, outputFor, publisherFor } from "../publish/formats.js";
import type { Publisher } from "../publish/manual.js";
import { relinker, writeAsciiDoc } from "../publish/write-asciidoc.js";
import { includerFor } from "./included-macros.js";
import { type JobRequest, type OpenJob, openJob } from "./job.js";

export interface ManualRequest extends JobRequest {
  /** An earlier design, for a chapter on changes. */
  readonly previous?: readonly string[];
  readonly format?: FolderFormat;
  readonly chromium?: string;
  /** Takes the place of the one that the output's name asks for. */
  readonly publish?: Publisher;
}

/** Hears what a long run is doing, and when that line must make way for the output. */
export interface ProgressLine {
  readonly show: (stage: string) => void;
  readonly clear: () => void;
}

const SILENT: ProgressLine = { show: () => {}, clear: () => {} };
const FIRST_FILES: Readonly<Record<FolderFormat, string>> = {
  site: "index.html",
  markdown: "index.md",
  myst: "index.md",
  asciidoc: "index.adoc",
  files: ".scribblec.json",
  c: "registers.h",
};

interface Rendering {
  readonly job: OpenJob;
  readonly request: ManualRequest;
  readonly output: string;
  readonly outputs: Outputs;
  readonly progress: ProgressLine;
}

async function prepare({ job, request, outputs, progress }: Rendering, more: DocumentOptions): Promise<Prepared> {
  const placeOfText = (words: string): Place | undefined => job.origins.placeOfText(words);
  const options = { ...job.options, progress: progress.show, placeOfText, inlineIncludes: includerFor(job), ...more };
  if (!request.previous?.length) return job.bundle.prepare(job.document, options);
  const { prepareWithChanges } = await import("./earlier-design.js");
  return prepareWithChanges({ ...job, options }, request.previous, outputs.reader);
}

/** The text as the sections give it. */
async function writeText(rendering: Rendering): Promise<void> {
  const { job, output, outputs, progress } = rendering;
  const { bundle, origins } = job;
  const rewriter = bundle.options.compat ? undefined : origins.rewriter(relinker(output, origins));
  const textKind = ASCIIDOC_NAME.test(output) ? undefined : "other";
  const prepared = await prepare(rendering, { rewriter, textKind });
  writeAsciiDoc(bundle, prepared, output, { outputs, origins }, () => progress.clear());
}

async function writeFragments(rendering: Rendering): Promise<void> {
  const { job, output, outputs } = rendering;
  const { bundle, origins } = job;
  const { fragmentOptions, writeFragmentsTo } = await import("../publish/fragments/fragments.js");
  const prepared = await prepare(rendering, fragmentOptions(origins, bundle.options.compat === true));
  writeFragmentsTo(output, bundle, prepared, { outputs, origins });
}

async function writeCode(rendering: Rendering, isHeaders: boolean): Promise<void> {
  const { CodeWriter } = await import("./write-code.js");
  const writer = new CodeWriter(rendering.job.bundle, rendering.outputs);
  const prepared = await prepare(rendering, { takeFile: writer.takeFile, textKind: "other" });
  writer.write(prepared, rendering.output, isHeaders);
}

/** The tables stay data, so that Asciidoctor converts only the prose. */
async function publishWith(publish: Publisher, rendering: Rendering): Promise<void> {
  const { job, request, output, outputs, progress } = rendering;
  const { bundle, document, origins, configFolder } = job;
  const { TableStore } = await import("../publish/table-store.js");
  const hasDirectTables = !/^false$/i.test(`${document.direct_tables}`);
  const store = new TableStore(!bundle.options.compat, hasDirectTables);
  const prepared = await prepare(rendering, {
    takeTable: store.take,
    takeTables: store.takeRun,
    rewriter: origins.rewriter(origins.marked),
    textKind: "given",
  });
  const configuredBrowser = typeof document.chromium === "string" ? document.chromium : undefined;
  const manual = {
    text: bundle.renderPrepared(prepared),
    store,
    origins,
    design: prepared.document.design,
    settings: prepared.run.settings,
    labels: prepared.run.labels,
    idPrefix: prepared.run.ids.prefix,
    traces: tracesFor(prepared),
    configFolder,
    reader: outputs.reader,
    chromium: request.chromium ?? configuredBrowser,
    warn: outputs.warn,
    progress: progress.show,
    outputs,
  };
  await publish(manual, output);
}

/** Gives the output's file, or a folder's first. */
export async function renderManual(request: ManualRequest, outputs: Outputs, progress = SILENT): Promise<string> {
  const output = outputFor(request.output ?? "-", request.format);
  outputs.reader.progress = progress.show;
  try {
    const job = await openJob({ ...request, output }, outputs.reader);
    const rendering = { job, request, output, outputs, progress };
    const format = request.format ?? formatOfName(output, () => job.bundle.hasBuiltInTops(job.document));
    const publish = request.publish ?? (await publisherFor(output, format)?.())?.publish;
    if (publish) await publishWith(publish, rendering);
    else if (format === "c" || format === "files") await writeCode(rendering, format === "c");
    else if (isFolderName(output)) await writeFragments(rendering);
    else await writeText(rendering);
    outputs.refuseStale();
    return isFolderName(output) ? path.join(output, FIRST_FILES[format ?? "site"]) : output;
  } finally {
    progress.clear();
  }
}
