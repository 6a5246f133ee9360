// Picks the command that a line asks for.
import manifest from "../../package.json" with { type: "json" };
import { writeOut } from "../files/write-file.js";
import { compileCommand } from "./compile-command.js";
import type { Command } from "./flags.js";
import { renderCommand } from "./render-command.js";
import { runCommand } from "./run-command.js";

interface Listed {
  readonly about: string;
  /** A command is loaded only when it is used. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

const COMMANDS: ReadonlyMap<string, Listed> = new Map(
  Object.entries<Listed>({
    render: { about: "write a design's manual", load: async () => ({ command: renderCommand() }) },
    check: { about: "find mistakes in templates without rendering", load: () => import("./check-command.js") },
    serve: { about: "preview a manual, and reload it on every save", load: () => import("./serve-command.js") },
    inspect: { about: "show what templates will see of a design", load: () => import("./inspect-command.js") },
    diff: { about: "list what software would notice between two designs", load: () => import("./diff-command.js") },
    new: { about: "start a block's three sections", load: () => import("./new-command.js") },
    apidoc: { about: "write a page of API reference", load: () => import("./apidoc-command.js") },
  }),
);

/** Gives the exit code. */
export async function runWords(words: readonly string[]): Promise<number> {
  const [first, ...rest] = words;
  const listed = COMMANDS.get(first);
  if (listed) {
    const { command } = await listed.load();
    return runCommand("scribblec", `scribblec ${first}`, command, rest);
  }
  if (first === "--version") {
    writeOut(`${manifest.version}\n`);
    return 0;
  }
  const others = new Map(Array.from(COMMANDS, ([name, { about }]) => [name, about]));
  return runCommand("scribblec", "scribblec", compileCommand(others), first === "help" ? ["--help"] : words);
}
