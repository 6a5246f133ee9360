// A job's design beside an earlier one. Both get the same fixups and the same edition.

import path from "node:path";
import type { DocumentOptions, Prepared } from "../../runtime/bundle.js";
import { deepCopy } from "../../runtime/jinja/dict.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Element } from "../../runtime/model/design-model.js";
import { devicesIn } from "../../runtime/model/device-groups.js";
import { compare, type Outlines } from "../changes/compare-designs.js";
import { type OutlinePart, outlineOf } from "../changes/outline.js";
import { readDesignFiles } from "../design/design-files.js";
import type { DesignOptions } from "../design/design-options.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import { fixupsBeside } from "../loading/design-fixups.js";
import type { OpenJob } from "./job.js";

/** A top and parameters mean something only to a design of the same format, or to a list of files. */
function optionsFor(previous: readonly string[], { designFiles, designOptions }: OpenJob): DesignOptions {
  const formatOf = (file: string): string => path.extname(file.replace(/\.gz$/i, "")).replace(/^\.f$/i, ".rdl");
  const formats = new Set(designFiles.map(formatOf));
  return previous.some((file) => formats.has(formatOf(file)))
    ? designOptions
    : { ...designOptions, top: undefined, parameters: undefined };
}

function outlined({ bundle, document }: OpenJob, design: unknown, options: DocumentOptions): Prepared & Outlines {
  let whole: OutlinePart[] = [];
  const beforeEdition = (checked: unknown): void => {
    whole = outlineOf(checked);
  };
  const prepared = bundle.prepare({ ...document, design }, { ...options, beforeEdition });
  return {
    ...prepared,
    whole,
    shown: prepared.excluded.names.size || options.blocks ? outlineOf(prepared.document.design) : whole,
  };
}

/** The job's document, with the changes since the design in the files `previous`. */
export async function prepareWithChanges(job: OpenJob, previous: readonly string[], reader: Reader): Promise<Prepared> {
  const design = await readDesignFiles(previous, reader, optionsFor(previous, job));
  if (!devicesIn(design).length)
    throw new Fault("this file holds no block to compare with", { file: shown(previous[0]) });
  const designFixups = await fixupsBeside(previous, reader);
  // What is untidy in the earlier design, or what today's fixups miss in it, can no longer be mended.
  const config = { ...job, document: deepCopy({ ...job.document, design: undefined }) as Element };
  const earlier = outlined(config, design, { ...job.options, designFixups, warn: undefined, earlier: "self" });
  const later = outlined(job, job.document.design, { ...job.options, earlier: earlier.excluded });
  const { version } = earlier.document.design as Element;
  const isNewVersion = version && version !== (later.document.design as Element).version;
  later.run.comparison = { since: isNewVersion ? `${version}` : undefined, changes: compare(earlier, later) };
  return later;
}
