// For a macro that is written out where it is printed.
import { type Environment, unset } from "./environment.js";
import { type At, leaving } from "./placing.js";

/** Where a macro prints one of its parameters. */
export interface Slot {
  readonly macro: string;
  readonly parameter: string;
  readonly at: At;
}

/** What the macro prints for an argument, with the fault that a call of it would have. */
export function inMacro(
  env: Environment,
  print: (value: unknown) => string,
  value: unknown,
  slot: Slot,
  at: At,
): string {
  try {
    return print(value === undefined ? unset(env, slot.parameter) : value);
  } catch (error) {
    throw leaving(error, env, `macro ${slot.macro}`, slot.at, at);
  }
}
