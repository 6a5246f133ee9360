// A design, and the sections that will render it.

import { roots as builtIn } from "../../generated/roots.js";
import { Bundle, type DocumentOptions } from "../../runtime/bundle.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Root } from "../../runtime/scribble/root.js";
import { warningLevelsOf } from "../../runtime/scribble/settings/merge.js";
import type { Attributes } from "../../runtime/scribble/settings/settings.js";
import { type DesignRequest, expand, type Job, readJob } from "../design/config.js";
import { findFile, isFile, type Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { fixupsBeside } from "../loading/design-fixups.js";
import { Origins } from "../publish/origins.js";
import { usesHelpers } from "../sections/apidoc-names.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { foldersOnPythonPath } from "./python-path.js";

export interface JobRequest extends DesignRequest {
  readonly language?: FolderSettings;
  readonly attributes?: Attributes;
  readonly edition?: string;
  readonly blocks?: readonly string[];
  readonly idPrefix?: string;
  readonly compat?: boolean;
  /** A template that has errors renders as nothing. */
  readonly tolerant?: boolean;
  readonly precompiled?: Precompiled;
  readonly cache?: Cache;
}

/** What a compiled bundle brings to its own command line. */
export interface Precompiled {
  readonly roots: readonly Root[];
  readonly compat: boolean;
}

export interface OpenJob extends Job {
  readonly bundle: Bundle;
  readonly options: DocumentOptions;
  readonly origins: Origins;
  /** The working folder, if there is no config. */
  readonly configFolder: string;
}

/** The helpers that document source code, as one more root. */
async function apidocRoot({ directories, places }: Job, reader: Reader, log: (message: string) => void): Promise<Root> {
  const { apidocGlobals } = await import("../apidoc/helpers.js").catch(() => {
    throw new Fault("this bundle has no helpers for API reference, since none of its own templates uses one");
  });
  const globals = apidocGlobals({ reader, folders: directories, expand: (given) => expand(given, places), log });
  return { templates: [], extensions: { globals } };
}

const needsApidoc = ({ templates }: Root): boolean => templates.some(({ source }) => usesHelpers(source));

/** The compiler is loaded only if there is a folder to compile. */
async function rootsIn(
  directories: readonly string[],
  settings: FolderSettings,
  { tolerant, cache }: JobRequest,
  reader: Reader,
): Promise<Root[]> {
  if (!directories.length) return [];
  const { loadRoots } = await import("../loading/load-roots.js");
  return loadRoots(directories, { ...settings, tolerant }, reader, cache);
}

async function loadJob(request: JobRequest, reader: Reader): Promise<OpenJob> {
  const { precompiled, output } = request;
  const log = reader.warnings.tell;
  const compat = request.compat ?? precompiled?.compat ?? false;
  if (compat) reader.yamlVersion = "1.1";
  const job = await readJob(request, reader);
  const configFolder = job.places.get("config") ?? ".";
  const directories = [...job.directories, ...foldersOnPythonPath(job.directories, compat, reader.warn)];

  const settings = { ...request.language, compat, tops: job.document.document_sections, output };
  const own = await rootsIn(directories, settings, request, reader);
  const roots = [...own, ...(precompiled?.roots ?? [])];
  if (roots.some(needsApidoc)) roots.push(await apidocRoot(job, reader, log));

  const readFile = (given: string): string | undefined => {
    const written = expand(given, job.places);
    const found = isFile(written) ? written : findFile([configFolder], written);
    return found && reader.bytes(found).toString("base64");
  };
  const bounds = request.config ? [...directories, configFolder] : directories;
  return {
    ...job,
    configFolder,
    directories,
    origins: new Origins(roots, bounds, reader),
    bundle: new Bundle([...roots, ...builtIn], { compat }),
    options: {
      warn: reader.warn,
      note: log,
      readFile,
      edition: request.edition,
      blocks: request.blocks,
      idPrefix: request.idPrefix,
      attributes: request.attributes ?? {},
      designFixups: await fixupsBeside(job.designFiles, reader),
    },
  };
}

export async function openJob(request: JobRequest, reader: Reader): Promise<OpenJob> {
  reader.warnings.hold();
  try {
    const job = await loadJob(request, reader);
    reader.warnings.release(warningLevelsOf(job.bundle.roots, job.document.scribblec));
    return job;
  } finally {
    reader.warnings.release();
  }
}
