import { describe, type Place } from "../../runtime/jinja/fault.js";

export interface CheckFinding extends Place {
  readonly severity: "error" | "warning";
  /** Its kind, such as `unknown-attribute`. */
  readonly code: string;
  readonly message: string;
}

/** Findings are the same if they are of one kind, at one place, and quote the same name. */
function identityOf({ file, line, column, code, message }: CheckFinding): string {
  const quoted = /"(.*?)"/.exec(message)?.[1];
  return `${file}:${line}:${column}:${code}:${quoted}`;
}

function byPlace(a: CheckFinding, b: CheckFinding): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Each once, in the order of their places. */
export function sorted(findings: readonly CheckFinding[]): CheckFinding[] {
  // Backwards, so that the first of its kind is the one that stays.
  const distinct = new Map(findings.toReversed().map((each) => [identityOf(each), each]));
  return [...distinct.values()].sort(byPlace);
}

export const asText = (findings: readonly CheckFinding[]): string =>
  findings.map((each) => `${describe(each.severity, each.message, each)}\n`).join("");

export function asJson(findings: readonly CheckFinding[]): string {
  const records = findings.map(({ file, line = null, column = null, severity, code, message }) => ({
    file,
    line,
    column,
    severity,
    code,
    message,
  }));
  return `${JSON.stringify(records, null, 2)}\n`;
}
