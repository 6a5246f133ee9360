import { describe, type Place } from "../../runtime/jinja/fault.js";

export interface Finding extends Place {
  readonly severity: "error" | "warning";
  /** Its kind, such as `unknown-attribute`. */
  readonly code: string;
  readonly message: string;
}

/** Each once, in the order of their places. */
export function sorted(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(
    findings
      .map(
        (each) =>
          [`${each.file}:${each.line}:${each.column}:${each.code}:${/"(.*?)"/.exec(each.message)?.[1]}`, each] as const,
      )
      .reverse(),
  );
  return [...distinct.values()].sort((a, b) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0) : a.file < b.file ? -1 : 1,
  );
}

export const asText = (findings: readonly Finding[]): string =>
  findings.map((each) => `${describe(each.severity, each.message, each)}\n`).join("");

export function asJson(findings: readonly Finding[]): string {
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
