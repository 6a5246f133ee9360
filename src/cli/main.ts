import manifest from "../../package.json" with { type: "json" };
import { writeOut } from "../files/write.js";
import type { Command } from "./flags.js";
import { renderCommand } from "./render.js";
import { runCommand } from "./run.js";

/** Each is loaded only when it is used. */
const COMMANDS = new Map<string, readonly [about: string, load: () => Promise<Command>]>([
  ["render", ["write a design's manual", async () => renderCommand()]],
  ["check", ["find mistakes in templates without rendering", async () => (await import("./check.js")).checkCommand]],
  ["serve", ["preview a manual, and reload it on every save", async () => (await import("./serve.js")).serveCommand]],
  ["inspect", ["show what templates will see of a design", async () => (await import("./inspect.js")).inspectCommand]],
  [
    "diff",
    ["list what software would notice between two designs", async () => (await import("./diff.js")).diffCommand],
  ],
  ["new", ["start a block's three sections", async () => (await import("./new.js")).newCommand]],
  ["apidoc", ["write a page of API reference", async () => (await import("./apidoc.js")).apidocCommand]],
]);

const [first, ...rest] = process.argv.slice(2);
const load = COMMANDS.get(first)?.[1];
if (load) await runCommand("scribblec", `scribblec ${first}`, await load(), rest);
else if (first === "--version") writeOut(`${manifest.version}\n`);
else {
  const command = (await import("./compile.js")).compileCommand(
    new Map([...COMMANDS].map(([name, [about]]) => [name, about])),
  );
  await runCommand("scribblec", "scribblec", command, first === "help" ? ["--help"] : process.argv.slice(2));
}
