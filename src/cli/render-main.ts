import { renderCommand } from "./render.js";
import { runCommand } from "./run.js";

/** `scribblec render`, given the words after that. */
export const render = (words: readonly string[]): Promise<void> =>
  runCommand("scribblec", "scribblec render", renderCommand(), words);
