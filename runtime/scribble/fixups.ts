// Changes to the design before anything is rendered.

import { Fault } from "../jinja/fault.js";
import type { Element } from "../model/design-model.js";
import { eachElement, typesOf } from "../model/elements.js";
import { applyChanges } from "../model/fixups/fixup-changes.js";
import type { RegisterSource } from "../model/registers/register-source.js";
import type { DocumentRun } from "./document-run.js";
import { baseOf, folderOf, stemOf } from "./paths.js";
import { functionOf, scriptFault } from "./scripts.js";
import type { Entry } from "./section-library.js";
import { portingAdvice } from "./sections.js";
import { needsStandIn, SOCKET_FOLDER } from "./test-socket.js";

/** What `Fixup.ts` exports as `Fixup`. */
export type FixupFunction<Target = Element> = (element: Target, document: Element) => void;

function apply(run: DocumentRun, { script, yaml, python }: Entry, element: unknown, document: Element): void {
  if (script || yaml) run.fixedUp = true;
  if (script) {
    try {
      functionOf(script)(element, document);
    } catch (error) {
      throw scriptFault(error, script);
    }
  } else if (python) {
    if (!yaml) throw new Fault(portingAdvice(python), { file: python.file });
    run.warn("python", portingAdvice(python), { file: python.file });
  }
  if (yaml) applyChanges(yaml, element, run.warn, !run.compat);
}

/** The entries in each folder. */
type Fixups = ReadonlyMap<string, readonly Entry[]>;

function applyBesideTops(run: DocumentRun, fixups: Fixups, document: Element, tops: readonly Entry[]): void {
  const folders = new Set(tops.map(({ script, template }) => folderOf(stemOf((script ?? template)?.name ?? ""))));
  for (const folder of folders) {
    // Reading the design has done the work of the Test Socket's Python.
    const skipsPython = folder === SOCKET_FOLDER && tops.some(needsStandIn);
    for (const entry of fixups.get(folder) ?? [])
      apply(run, skipsPython ? { ...entry, python: undefined } : entry, document, document);
  }
}

function applyByType(run: DocumentRun, fixups: Fixups, document: Element): void {
  const byType = new Map<string, readonly Entry[]>();
  for (const [folder, entries] of fixups) {
    if (folderOf(folder) === "components") byType.set(baseOf(folder), entries);
  }
  if (!byType.size) return;
  // A fixup can put one element in two places.
  const done = new Set<Element>();
  const before = (element: Element): void => {
    const types = typesOf(element);
    if (!types.some((type) => byType.has(type)) || done.has(element)) return;
    done.add(element);
    for (const type of types.toReversed())
      for (const entry of byType.get(type) ?? []) apply(run, entry, element, document);
  };
  const enters = (source: RegisterSource): boolean => [...byType.keys()].some((type) => source.mayHold(type));
  eachElement(document.design, { before, enters });
}

/** Those beside each top section, then those beside the design file, then those of each element's types. */
export function applyFixups(run: DocumentRun, document: Element, tops: readonly Entry[], besideDesign?: Entry): void {
  const fixups = run.library.fixups(run.compat);
  applyBesideTops(run, fixups, document, tops);
  if (besideDesign) apply(run, besideDesign, document.design, document);
  applyByType(run, fixups, document);
}
