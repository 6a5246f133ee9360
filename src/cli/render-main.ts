import { renderCommand } from "./render-command.js";
import { runCommand } from "./run-command.js";

/** `scribblec render`, given the words after that. */
export const render = (words: readonly string[]): Promise<number> =>
  runCommand("scribblec", "scribblec render", renderCommand(), words);
