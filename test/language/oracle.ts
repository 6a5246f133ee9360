import { execFileSync } from "node:child_process";
import path from "node:path";
import type { Answer, Case } from "./cases.js";

/** Jinja2's answers. Debian's package installs for the system's Python, which `PYTHON` can override. */
export function askJinja(cases: Case[]): Answer[] {
  const script = path.join(import.meta.dirname, "oracle.py");
  const options = { input: JSON.stringify(cases), encoding: "utf8", maxBuffer: 2 ** 29 } as const;
  return JSON.parse(execFileSync(process.env.PYTHON ?? "/usr/bin/python3", [script], options));
}
