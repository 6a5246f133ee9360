const [QUIET_MS, STEP_MS] = [700, 100];

/** One line on a terminal that says what a long run is doing. Elsewhere, and in a short run, it says nothing. */
export class Progress {
  #due = Date.now() + QUIET_MS;
  #shown = false;

  readonly show = (stage: string): void => {
    if (Date.now() < this.#due) return;
    const { isTTY, columns } = process.stderr;
    this.#due = isTTY ? Date.now() + STEP_MS : Number.POSITIVE_INFINITY;
    this.#shown = Boolean(isTTY);
    if (isTTY) process.stderr.write(`\r\x1b[K${stage.slice(0, (columns || 80) - 1)}`);
  };

  clear(): void {
    if (this.#shown) process.stderr.write("\r\x1b[K");
    this.#shown = false;
  }
}
