// The manual as AsciiDoc, which another Asciidoctor will read from the output's folder.

import path from "node:path";
import type { Bundle, Prepared } from "../../runtime/bundle.js";
import { tracesFor } from "../../runtime/bundle.js";
import { FILE_MACRO } from "../../runtime/scribble/paths.js";
import { Draft } from "../files/draft.js";
import type { Outputs } from "../files/outputs.js";
import { warnOfName } from "./formats.js";
import type { Origin, Origins } from "./origins.js";
import { dataUrlOf, isUrl } from "./sources.js";

/** Asciidoctor would turn the two dashes of a field's id into one, so a link to a field leads to its register. */
export const FIELD_IN_LINK = /(?<=(?:<<|xref:)tab-[\w-]*?\w)--[\w-]+/g;

/** Gives the path from the output to each file that is beside its template. */
export function relinker(output: string, origins: Origins): (text: string, origin: Origin) => string {
  const home = path.dirname(path.resolve(output));
  const given = new Set<string>();
  const relinked = (macro: string, target: string, origin: Origin): string => {
    if (isUrl(target) || path.isAbsolute(target) || given.has(target)) return target;
    const [ownFolder] = origin.folders;
    const found = ownFolder(target);
    if (!found) return target;
    if (found.path) {
      const relative = path.relative(home, found.path).replaceAll(path.sep, "/");
      if (relative !== target && !origin.text.includes(relative)) given.add(relative);
      return relative;
    }
    const url = macro.startsWith("image") ? dataUrlOf(found) : undefined;
    if (url) return url;
    const reason = `"${target}" is inside this bundle, where Asciidoctor will not find it; the other formats have it`;
    origins.reader.warn("output-format", reason, origins.placeOfText(target, [origin]));
    return target;
  };
  return (text, origin) =>
    text.replace(FIELD_IN_LINK, "").replace(FILE_MACRO, (_, macro, target) => macro + relinked(macro, target, origin));
}

function relinkedMarks(text: string, relink: (text: string, origin: Origin) => string, origins: Origins): string {
  return text.replace(FIELD_IN_LINK, "").replace(FILE_MACRO, (macro, _, target: string) => {
    const origin = origins.originOf(target);
    return origin ? relink(`${origins.unmarked(macro)}[`, origin).slice(0, -1) : macro;
  });
}

/** `rendered` hears that only the writing is left. */
export function writeAsciiDoc(
  bundle: Bundle,
  prepared: Prepared,
  output: string,
  { outputs, origins }: { readonly outputs: Outputs; readonly origins: Origins },
  rendered: () => void,
): void {
  const draft = new Draft(output, outputs);
  outputs.check(output);
  try {
    const relink = relinker(output, origins);
    const traces = tracesFor(prepared);
    const watched = (marked: string): void => {
      // Only a file that was put in for its block macros has marks.
      const text = prepared.run.options.inlineIncludes ? relinkedMarks(marked, relink, origins) : marked;
      traces?.scanPart(text);
      draft.add(text);
    };
    bundle.renderPrepared(prepared, watched);
    traces?.scanPart("\n");
    rendered();
    warnOfName(output, prepared.builtIn || prepared.run.wroteTable, outputs.warn);
    outputs.settle(output);
    draft.commit();
  } finally {
    draft.close();
  }
}
