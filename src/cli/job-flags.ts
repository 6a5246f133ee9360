// The flags that name a design and its sections.

import type { Attributes } from "../../runtime/scribble/settings/settings.js";
import { defineIn } from "../design/design-options.js";
import type { JobRequest } from "../manual/job.js";
import { assignments, UsageError, type Values } from "./flags.js";
import { LANGUAGE_FLAGS, languageSettings } from "./language-flags.js";

export const DESIGN_FLAGS = {
  top: { short: "t", value: "NAME", help: "the addrmap of a SystemRDL design (default: the last)" },
  parameters: { value: "NAME=VALUE...", help: "set parameters of the design's top" },
  libraries: { value: "DIR...", help: "folders of included files and of IP-XACT components" },
  "include-dir": { short: "I", value: "DIR", repeats: true, help: "one such folder" },
  parameter: { short: "P", value: "NAME=VALUE", repeats: true, help: "set one parameter" },
  define: { short: "D", value: "NAME[=VALUE]", repeats: true, help: "define a macro in each SystemRDL file" },
} as const;

export const JOB_FLAGS = {
  config: { value: "FILE", help: "a YAML or JSON config; its extension may be left off" },
  "design-file": {
    value: "FILE...",
    help: "the design: object model, SVD, SystemRDL, IP-XACT, DUH, regmap.json or a .f list",
  },
  ...DESIGN_FLAGS,
  sections: { value: "NAME...", help: "the top sections (default: document.Reference)" },
  directories: { value: "DIR...", help: "folders of templates; earlier ones win" },
  values: { value: "PATH=VALUE...", help: "set strings in the config" },
  attributes: { value: "NAME=VALUE...", help: "set AsciiDoc's attributes; NAME alone sets one, and NAME! unsets it" },
  edition: { value: "NAME", help: "one of the editions in the settings" },
  blocks: { value: "PATTERN...", help: "only these blocks, by name or type; * stands for any text" },
  "id-prefix": { value: "WORD", help: "a word for every generated id, as in tab-WORD-uart-ctrl" },
  compat: { help: "give the bytes of Python Scribble" },
  ...LANGUAGE_FLAGS,
} as const;

export const PREVIOUS_FLAG = {
  value: "FILE...",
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

function definesIn(words: readonly string[] = []): Map<string, string> {
  const pairs = words.map((word) => {
    const pair = defineIn(word);
    if (!pair) throw new UsageError(`-D needs NAME or NAME=VALUE, not "${word}"`);
    return pair;
  });
  return new Map(pairs);
}

export function requestFrom(flags: Values<typeof JOB_FLAGS>): JobRequest {
  const {
    config,
    top,
    libraries = [],
    parameters = [],
    parameter = [],
    sections,
    directories,
    edition,
    compat,
  } = flags;
  return {
    config,
    designFiles: flags["design-file"],
    top,
    libraries: [...libraries, ...(flags["include-dir"] ?? [])],
    defines: definesIn(flags.define),
    sections,
    directories,
    edition,
    compat,
    blocks: flags.blocks,
    idPrefix: flags["id-prefix"],
    values: assignments(flags.values, "--values"),
    parameters: new Map([...assignments(parameters, "--parameters"), ...assignments(parameter, "-P")]),
    attributes: attributesIn(flags.attributes),
    language: languageSettings(flags),
  };
}

export function needDesign(flags: Values<typeof JOB_FLAGS>, operands: readonly string[]): void {
  if (operands.length) throw new UsageError(`"${operands[0]}" follows no flag; a design goes after --design-file`);
  if (!flags.config && !flags["design-file"] && !flags.sections) throw new UsageError("give --design-file or --config");
}
