// Runs a command, and turns whatever goes wrong into a message and an exit code.
import { Fault } from "../../runtime/jinja/fault.js";
import { isTerminal, writeError, writeOut } from "../files/write-file.js";
import { type Command, helpText, parseFlags, UsageError } from "./flags.js";

export function tell(message: string): void {
  if (isTerminal()) process.stderr.write(`\r\x1b[K${message}\n`);
  else writeError(`${message}\n`);
}

export function messageOf(error: unknown, withStack = false): string {
  const cause = error instanceof Fault ? (error.cause ?? error) : error;
  const stack = withStack && cause instanceof Error ? `\n${cause.stack}` : "";
  if (error instanceof Fault) return error.message + stack;
  return `error: ${error instanceof Error ? error.message : error}${stack || "\n  --stack shows where this happened"}`;
}

/** `name` is how the user calls the command, for the hint about help. */
export async function runCommand(
  program: string,
  name: string,
  command: Command,
  words: readonly string[],
): Promise<void> {
  try {
    const { values, operands } = parseFlags(words, command.flags);
    if (values.help) writeOut(helpText(program, command));
    else process.exitCode = await command.run(values, operands);
  } catch (error) {
    const misused = error instanceof UsageError;
    tell(
      misused
        ? `error: ${error.message}\n  "${name} --help" shows how to use it`
        : messageOf(error, words.includes("--stack") || words.includes("--traceback")),
    );
    process.exitCode = misused ? 2 : 1;
  }
}

/** Prints each warning once. */
export class Warnings {
  readonly #seen = new Set<string>();

  constructor(readonly strict = false) {}

  readonly add = (message: string): void => {
    if (this.#seen.size < this.#seen.add(message).size) tell(message);
  };

  /** Call it before writing anything. */
  settle(): void {
    const count = this.#seen.size;
    if (this.strict && count)
      throw new Fault(`nothing is written, because of --strict and ${count} warning${count === 1 ? "" : "s"}`);
  }
}
