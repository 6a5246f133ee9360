import manifest from "../../package.json" with { type: "json" };
import { writeOut } from "../files/write-file.js";
import type { Command } from "./flags.js";
import { renderCommand } from "./render-command.js";
import { runCommand } from "./run-command.js";

/** Each is loaded only when it is used. */
const COMMANDS = new Map<string, readonly [about: string, load: () => Promise<Command>]>([
  ["render", ["write a design's manual", async () => renderCommand()]],
  [
    "check",
    ["find mistakes in templates without rendering", async () => (await import("./check-command.js")).checkCommand],
  ],
  [
    "serve",
    ["preview a manual, and reload it on every save", async () => (await import("./serve-command.js")).serveCommand],
  ],
  [
    "inspect",
    ["show what templates will see of a design", async () => (await import("./inspect-command.js")).inspectCommand],
  ],
  [
    "diff",
    [
      "list what software would notice between two designs",
      async () => (await import("./diff-command.js")).diffCommand,
    ],
  ],
  ["new", ["start a block's three sections", async () => (await import("./new-command.js")).newCommand]],
  ["apidoc", ["write a page of API reference", async () => (await import("./apidoc-command.js")).apidocCommand]],
]);

const [first, ...rest] = process.argv.slice(2);
const load = COMMANDS.get(first)?.[1];
if (load) await runCommand("scribblec", `scribblec ${first}`, await load(), rest);
else if (first === "--version") writeOut(`${manifest.version}\n`);
else {
  const command = (await import("./compile-command.js")).compileCommand(
    new Map([...COMMANDS].map(([name, [about]]) => [name, about])),
  );
  await runCommand("scribblec", "scribblec", command, first === "help" ? ["--help"] : process.argv.slice(2));
}
