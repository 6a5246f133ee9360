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
  const reason = error instanceof Error ? error.message : error;
  return `error: ${reason}${stack || "\n  --stack shows where this happened"}`;
}

/** `name` is how the user calls the command, for the hint about help. Gives the exit code. */
export async function runCommand(
  program: string,
  name: string,
  command: Command,
  words: readonly string[],
): Promise<number> {
  try {
    const { values, operands } = parseFlags(words, command.flags);
    if (!values.help) return await command.run(values, operands);
    writeOut(helpText(program, command));
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      tell(`error: ${error.message}\n  "${name} --help" shows how to use it`);
      return 2;
    }
    tell(messageOf(error, words.includes("--stack") || words.includes("--traceback")));
    return 1;
  }
}
