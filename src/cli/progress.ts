import { isTerminal } from "../files/write-file.js";
import type { ProgressLine } from "../manual/render-manual.js";

const QUIET_MS = 700;
const STEP_MS = 100;

/** One line on a terminal that says what a long run is doing. Elsewhere, and in a short run, it says nothing. */
export class Progress implements ProgressLine {
  #due = Date.now() + QUIET_MS;
  #shown = false;

  readonly show = (stage: string): void => {
    if (Date.now() < this.#due) return;
    this.#shown = isTerminal();
    this.#due = this.#shown ? Date.now() + STEP_MS : Number.POSITIVE_INFINITY;
    if (this.#shown) process.stderr.write(`\r\x1b[K${stage.slice(0, (process.stderr.columns || 80) - 1)}`);
  };

  clear(): void {
    if (this.#shown) process.stderr.write("\r\x1b[K");
    this.#shown = false;
  }
}
