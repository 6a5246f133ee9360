// The chapters on a manual's revisions.
import type { DocumentEnvironment, DocumentRun } from "./document-run.js";
import { findSection, renderSection } from "./sections.js";

/** Only the first call gives them. */
export function revisionChapters(run: DocumentRun): string {
  const { comparison, hasShownRevisions } = run;
  const history = run.settings.theme.revisions ?? [];
  run.hasShownRevisions = true;
  if (hasShownRevisions || (!comparison && !history.length)) return "";
  const entry = findSection(run, "document.Revisions");
  return `\n${renderSection(run, entry, history, { comparison: comparison ?? null })}`;
}

/**
 * The chapter on changes, with `--previous`, and the theme's revision history. A manual that does not call it ends with them.
 * @global Revisions
 */
export function revisions(env: DocumentEnvironment): string {
  return revisionChapters(env.run);
}
