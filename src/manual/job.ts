// From flags to a design and the sections that will render it.

import path from "node:path";
import { roots as builtIn } from "../../generated/roots.js";
import { Bundle, type DocumentOptions } from "../../runtime/bundle.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Root } from "../../runtime/scribble/root.js";
import type { Attributes } from "../../runtime/scribble/settings/settings.js";
import { assignments, UsageError, type Values } from "../cli/flags.js";
import { LANGUAGE_FLAGS, languageSettings } from "../cli/language-flags.js";
import { tell } from "../cli/run-command.js";
import { expand, type Job, readJob } from "../design/config.js";
import { isFile, type Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { fixupsBeside } from "../loading/design-fixups.js";
import { Origins } from "../publish/origins.js";
import { usesHelpers } from "../sections/apidoc-names.js";
import { foldersOnPythonPath } from "./python-path.js";

export const DESIGN_FLAGS = {
  top: { value: "NAME", help: "the addrmap of a SystemRDL design (default: the last)" },
  parameters: { value: "NAME=VALUE...", help: "set parameters of the design's top" },
  libraries: { value: "DIR...", help: "folders of included files and of IP-XACT components" },
} as const;

export const JOB_FLAGS = {
  config: { value: "FILE", help: "a YAML or JSON config; its extension may be left off" },
  "design-file": { value: "FILE", help: "the design: object model, SVD, SystemRDL, IP-XACT or DUH" },
  ...DESIGN_FLAGS,
  sections: { value: "NAME...", help: "the top sections (default: document.Reference)" },
  directories: { value: "DIR...", help: "folders of templates; earlier ones win" },
  values: { value: "PATH=VALUE...", help: "set strings in the config" },
  attributes: { value: "NAME=VALUE...", help: "set AsciiDoc's attributes; NAME alone sets one, and NAME! unsets it" },
  edition: { value: "NAME", help: "one of the editions in the settings" },
  compat: { help: "give the bytes of Python Scribble" },
  ...LANGUAGE_FLAGS,
} as const;

export const PREVIOUS_FLAG = {
  value: "FILE",
  help: "an earlier design: adds a chapter on what has changed since",
} as const;

/** What a compiled bundle brings to its own command line. */
export interface Precompiled {
  readonly roots: readonly Root[];
  readonly compat: boolean;
}

export interface OpenJob extends Job {
  readonly bundle: Bundle;
  readonly options: DocumentOptions;
  readonly origins: Origins;
}

/** The helpers that document source code, as one more root. */
async function apidocRoot({ directories, places }: Job, reader: Reader): Promise<Root> {
  const { apidocGlobals } = await import("../apidoc/helpers.js").catch(() => {
    throw new Fault("this bundle has no helpers for API reference, since none of its own templates uses one");
  });
  const globals = apidocGlobals({ reader, folders: directories, expand: (given) => expand(given, places), log: tell });
  return { templates: [], extensions: { globals } };
}

function attributesIn(words: readonly string[] = []): Attributes {
  const entries = words.map((word) => {
    const [, name, isUnset, value = ""] = /^(\w[\w-]*)(?:(!)|=(.*))?$/s.exec(word) ?? [];
    if (!name) throw new UsageError(`--attributes needs NAME=VALUE, not "${word}"`);
    return [name, isUnset ? null : value];
  });
  return Object.fromEntries(entries);
}

export async function openJob(
  values: Values<typeof JOB_FLAGS> & { readonly output?: string; readonly tolerant?: boolean },
  reader: Reader,
  precompiled?: Precompiled,
  cache?: Cache,
): Promise<OpenJob> {
  const compat = values.compat ?? precompiled?.compat ?? false;
  if (compat) reader.yamlVersion = "1.1";
  const job = await readJob(
    {
      ...values,
      designFile: values["design-file"],
      values: assignments(values.values, "--values"),
      parameters: new Map(assignments(values.parameters, "--parameters")),
    },
    reader,
  );
  const { designFile, places } = job;
  const found = foldersOnPythonPath(job.directories, compat, reader.warn);
  const directories = [...job.directories, ...found];
  const own = directories.length
    ? await (await import("../loading/load-roots.js")).loadRoots(
        directories,
        {
          ...languageSettings(values),
          tolerant: values.tolerant,
          compat,
          tops: job.document.document_sections,
          output: values.output,
        },
        reader,
        cache,
      )
    : [];
  const readFile = (given: string): string | undefined => {
    const written = expand(given, places);
    const found = [written, path.resolve(places.get("config") ?? ".", written)].find(isFile);
    return found && reader.bytes(found).toString("base64");
  };
  const roots = [...own, ...(precompiled?.roots ?? [])];
  if (roots.some(({ templates }) => templates.some(({ source }) => usesHelpers(source))))
    roots.push(await apidocRoot(job, reader));
  const bounds = [...directories, ...(values.config ? [places.get("config") ?? "."] : [])];
  return {
    ...job,
    origins: new Origins(roots, bounds, reader),
    directories,
    bundle: new Bundle([...roots, ...builtIn], { compat }),
    options: {
      warn: reader.warn,
      note: tell,
      readFile,
      edition: values.edition,
      attributes: attributesIn(values.attributes),
      designFixups: designFile ? await fixupsBeside(designFile, reader) : undefined,
    },
  };
}
