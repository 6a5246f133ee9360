import { Fault, type Place, placeIn } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import type { Warn } from "../../runtime/model/warnings.js";
import type { Diagnostic, TemplateSource } from "../compiler/compile-template.js";

/** Enough to act on; a generated file can have thousands. */
const MAX_PER_FILE = 50;

function explain(
  source: TemplateSource,
  diagnostics: readonly Diagnostic[],
  wanted: Diagnostic["severity"],
): [string, Place, Diagnostic["kind"]][] {
  return diagnostics
    .filter(({ severity }) => severity === wanted)
    .slice(0, MAX_PER_FILE)
    .map(({ message, unknown, line, column, kind }) => [
      message + (unknown ? didYouMean(unknown.name, unknown.among) : ""),
      placeIn(source.file, source.text, line, column),
      kind,
    ]);
}

/** The errors among a template's diagnostics. */
export function toFaults(source: TemplateSource, diagnostics: readonly Diagnostic[]): Fault[] {
  return explain(source, diagnostics, "error").map(([reason, place]) => new Fault(reason, place));
}

/** Passes on the warnings among a template's diagnostics. */
export function warnOf(source: TemplateSource, diagnostics: readonly Diagnostic[], warn: Warn): void {
  for (const [reason, place, kind = "template"] of explain(source, diagnostics, "warning")) warn(kind, reason, place);
}

/** If there are any faults, throws the first with the messages of all. */
export function throwAll(faults: readonly Fault[]): void {
  const [first] = faults;
  if (!first) return;
  first.message = faults.map(({ message }) => message).join("\n");
  throw first;
}
