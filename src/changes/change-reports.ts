// Changes as `scribblec diff` prints them.
import type { Change } from "../../runtime/model/comparison.js";
import { counted } from "../../runtime/model/warnings.js";

const EVENTS = ["new", "gone", "moved", "renumbered", "renamed", "resized"];
/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_MARKDOWN = 60_000;

const oneLine = (text: string): string => text.replace(/[\0- \x7f-\x9f\u2028\u2029]+/g, " ");
const wordsFor = ({ change }: Change): string => (EVENTS.includes(change) ? `is ${change}` : `has another ${change}`);

/** An attribute that a design does not give is "none". */
function valuesOf({ change, before, after }: Change): (string | undefined)[] {
  return EVENTS.includes(change) ? [before, after] : [before ?? "none", after ?? "none"];
}

function lineOf(change: Change): string {
  const values = valuesOf(change).filter(Boolean).join(" -> ");
  const verdict = change.breaking ? "breaking" : "compatible";
  return `${oneLine(`${change.kind} ${change.name} ${wordsFor(change)}${values && `: ${values}`}`)} (${verdict})\n`;
}

export const changesAsText = (changes: readonly Change[]): string => changes.map(lineOf).join("");

/** Any text as code in a table's cell. */
function codeCell(given: string | undefined): string {
  if (!given) return "";
  const text = oneLine(given).replaceAll("|", "\\|");
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const fence = "`".repeat(longest + 1);
  return longest ? `${fence} ${text} ${fence}` : fence + text + fence;
}

function rowOf(change: Change): string {
  const cells = [codeCell(change.name), `${change.kind} ${wordsFor(change)}`, ...valuesOf(change).map(codeCell)];
  return `| ${cells.join(" | ")} |\n`;
}

/** For a pull request, with the breaking ones first. */
export function changesAsMarkdown(changes: readonly Change[]): string {
  if (!changes.length) return "Software would notice no change.\n";
  let text = "";
  let shown = 0;
  for (const verdict of ["breaking", "compatible"]) {
    const some = changes.filter(({ breaking }) => breaking === (verdict === "breaking"));
    if (!some.length) continue;
    text += `### ${counted(some.length, `${verdict} change`)}\n\n| Name | Change | Before | Now |\n| --- | --- | --- | --- |\n`;
    for (const change of some) {
      if (text.length > LONGEST_MARKDOWN) break;
      text += rowOf(change);
      shown++;
    }
    text += "\n";
  }
  if (shown === changes.length) return text.slice(0, -1);
  return `${text}There is no room for ${counted(changes.length - shown, "more change")}. \`scribblec diff\` lists all as text.\n`;
}
