// The flags that name a design and its sections.
import type { Attributes } from "../../runtime/scribble/settings/settings.js";
import type { JobRequest } from "../manual/job.js";
import { assignments, UsageError, type Values } from "./flags.js";
import { LANGUAGE_FLAGS, languageSettings } from "./language-flags.js";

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

function attributesIn(words: readonly string[] = []): Attributes {
  const entries = words.map((word) => {
    const [, name, isUnset, value = ""] = /^(\w[\w-]*)(?:(!)|=(.*))?$/s.exec(word) ?? [];
    if (!name) throw new UsageError(`--attributes needs NAME=VALUE, not "${word}"`);
    return [name, isUnset ? null : value];
  });
  return Object.fromEntries(entries);
}

export function requestFrom(flags: Values<typeof JOB_FLAGS>): JobRequest {
  const { config, top, libraries, sections, directories, edition, compat } = flags;
  return {
    config,
    designFile: flags["design-file"],
    top,
    libraries,
    sections,
    directories,
    edition,
    compat,
    values: assignments(flags.values, "--values"),
    parameters: new Map(assignments(flags.parameters, "--parameters")),
    attributes: attributesIn(flags.attributes),
    language: languageSettings(flags),
  };
}

export function needDesign(flags: Values<typeof JOB_FLAGS>, operands: readonly string[]): void {
  if (operands.length) throw new UsageError(`"${operands[0]}" follows no flag; a design goes after --design-file`);
  if (!flags.config && !flags["design-file"] && !flags.sections) throw new UsageError("give --design-file or --config");
}
