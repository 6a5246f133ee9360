// Everything that `scribblec check` finds in some search folders.

import { roots as builtIn } from "../../generated/roots.js";
import type { Fault } from "../../runtime/jinja/fault.js";
import type { Element } from "../../runtime/model/design-model.js";
import { compileToScript, type Reference } from "../compiler/compile-template.js";
import type { Unit } from "../compiler/infer/unit.js";
import type { Reader } from "../files/reader.js";
import { Cache } from "../loading/cache.js";
import { compileTrees } from "../loading/compile-trees.js";
import { ImportedTypes } from "../loading/imported-types.js";
import { findMissing, outlineOf } from "../loading/missing-names.js";
import { openTrees } from "../loading/open-trees.js";
import { HELPER_NAMES, usesHelpers } from "../sections/apidoc-names.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { needTemplates } from "../sections/search-folder.js";
import { Checker } from "./checker.js";
import { type CheckFinding, sorted } from "./findings.js";
import { checkStyle, idsIn } from "./style.js";

export interface CheckOptions extends FolderSettings {
  readonly style?: boolean;
  /** After fixups. */
  readonly design?: unknown;
  /** The config, if one is given. */
  readonly document?: Element;
  /** The manual's AsciiDoc, for the ids in it. */
  readonly manual?: string;
}

function findingOf({ place, reason }: Fault): CheckFinding {
  const unknown = /^there is no (filter|test) /.exec(reason)?.[1];
  const code = unknown ? `unknown-${unknown}` : "syntax";
  return { file: "", ...place, severity: "error", code, message: reason };
}

export async function checkFolders(
  folders: readonly string[],
  settings: CheckOptions,
  reader: Reader,
): Promise<CheckFinding[]> {
  const types = new ImportedTypes(reader, new Cache());
  const opened = await openTrees(folders, settings, reader);
  const { trees, options, faults } = await compileTrees(opened, reader, (source, given, file) =>
    compileToScript({ ...source, findType: types.finderFor(file.path) }, given),
  );
  if (!settings.document) needTemplates(trees.map(({ tree }) => tree));
  const found = faults.map(findingOf);
  const library = outlineOf(trees, builtIn);
  for (const [message, place, kind] of findMissing(trees, library)) {
    const code = kind === "asset" ? "missing-file" : "missing-section";
    found.push({ ...place, severity: "error", code, message });
  }

  // One that has only unknown filters can still be followed.
  const isSound = ({ source }: Unit): boolean =>
    !found.some(({ file, code }) => file === source.file && code === "syntax");
  const references = new Map<Unit, readonly Reference[]>();
  for (const { result } of trees.flatMap(({ templates }) => templates))
    if (result.unit && isSound(result.unit)) references.set(result.unit, result.references);
  const units = [...references.keys()];
  const helpers = units.some(({ source }) => usesHelpers(source.text)) ? HELPER_NAMES : [];
  const globals = new Map([...options.globals, ...helpers.map((name) => [name, undefined] as const)]);
  const { design, document } = settings;
  const checker = new Checker({ units: references, library, options: { ...options, globals }, design, document });
  checker.run();
  const ids = settings.manual === undefined ? undefined : idsIn(settings.manual);
  if (settings.style) checkStyle(checker, units, ids);
  return sorted([...found, ...checker.findings]);
}
