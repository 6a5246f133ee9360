// How a fault gets its place. Compiled code hands each operation its position, which only a failure looks at; the
// fault carries that out to the template or macro, which knows the file.
import { type Fault, placeAt, placeIn, toFault } from "./fault.js";
import type { Template } from "./render-run.js";

/** A position in the template whose code is running, as `line:column`. */
export type At = string;

const PENDING = Symbol("a position that has no file yet");
type PendingFault = Fault & { [PENDING]?: At };

/** What to throw for an error at a position. One that already has a position keeps it. */
export function placed(error: unknown, at: At | undefined): unknown {
  if (typeof at !== "string") return error;
  const fault: PendingFault = toFault(error);
  fault[PENDING] ??= at;
  return fault;
}

/** For the rare case of an operation, so that the common one needs no `try`. */
export function attempt<A, B, Result>(at: At | undefined, work: (a: A, b: B) => Result, a: A, b?: B): Result {
  try {
    return work(a, b as B);
  } catch (error) {
    throw placed(error, at);
  }
}

/** A property is read with no position, so a getter that fails is known only by its name in the stack. */
function offsetOfGetter({ cause, stack }: Fault, source: string): number {
  const frames = (cause instanceof Error ? cause.stack : stack) ?? "";
  const names = Array.from(frames.matchAll(/\bget (\w+) /g), ([, name]) => name);
  const offsets = names.map((name) => source.search(new RegExp(`(?<=[."'])${name}\\b`)));
  return offsets.findLast((offset) => offset >= 0) ?? -1;
}

/** Whatever left a template's code, as a fault that has passed a place in it. `start` is that of the code. */
export function located(error: unknown, { file, source }: Template, start: At = "1:1"): Fault {
  const fault: PendingFault = toFault(error);
  const at = fault[PENDING];
  delete fault[PENDING];
  const offset = at ? -1 : offsetOfGetter(fault, source);
  if (offset >= 0) return fault.passing(placeAt(file, source, offset));
  const [line, column] = (at ?? start).split(":").map(Number);
  return fault.passing(source ? placeIn(file, source, line, column) : { file, line, column });
}

/** What to throw for an error that leaves a macro or the like, which starts at `start` and was called from `at`. */
export function leaving(
  error: unknown,
  { template }: { template: Template },
  label: string,
  start: At,
  at?: At,
): unknown {
  const fault = located(error, template, start);
  return placed(label ? fault.leaving(label) : fault, at);
}
