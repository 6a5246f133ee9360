// The lines of a `Fixup.yaml`, applied to an element.

import { deepCopy } from "../../jinja/dict.js";
import { toFault } from "../../jinja/fault.js";
import { setPath } from "../elements.js";
import type { Warn } from "../warnings.js";
import { RegisterPaths } from "./register-paths.js";

export type FixupChange = readonly [path: string, value: unknown, line: number];

interface FixupChanges {
  readonly file: string;
  readonly changes: readonly FixupChange[];
}

/** With `namesRegisters`, a path may go through `registers.NAME`. */
export function applyChanges(
  { file, changes }: FixupChanges,
  element: unknown,
  warn: Warn,
  namesRegisters: boolean,
): void {
  /** Paths that were meant for a register and lead to none. They are set last, since that makes a key `registers`. */
  const strays: FixupChange[] = [];
  const registers = new RegisterPaths();
  const attempt = (line: number, work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw toFault(error).passing({ file, line });
    }
  };
  for (const change of changes) {
    const [path, value, line] = change;
    attempt(line, () => {
      const named = namesRegisters ? registers.find(element, path) : undefined;
      const reason = named ? named.set(value) : setPath(element, path, deepCopy(value));
      if (!reason) return;
      warn("fixup-path", reason, { file, line });
      strays.push(change);
    });
  }
  for (const [path, value, line] of strays) attempt(line, () => setPath(element, path, deepCopy(value)));
}
