// The chapters on a manual's revisions.
import type { DocumentEnvironment, DocumentRun } from "./document-run.js";
import { findSection, renderSection } from "./sections.js";

/** One difference between two designs. */
export interface Change {
  readonly kind: "block" | "register" | "field" | "interrupt";
  readonly change: "new" | "gone" | "moved" | "renamed" | "resized" | "access" | "reset";
  /** More than one, where instances of a type have all changed alike. */
  readonly blocks: readonly string[];
  readonly register?: string;
  readonly field?: string;
  readonly interrupt?: string;
  /** All those names as one. */
  readonly name: string;
  readonly before?: string;
  readonly after?: string;
}

export interface Comparison {
  /** The version of the earlier design, if it gives one. */
  readonly since?: string;
  readonly changes: readonly Change[];
}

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
