import { Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../files/file-errors.js";

/** Passes each warning on once. */
export class Warnings {
  readonly #seen = new Set<string>();

  constructor(
    readonly tell: Warn,
    readonly strict = false,
  ) {}

  readonly add = (message: string): void => {
    if (this.#seen.has(message)) return;
    this.#seen.add(message);
    this.tell(message);
  };

  /** Call it before writing anything. */
  settle(): void {
    const count = this.#seen.size;
    if (this.strict && count)
      throw new Fault(`nothing is written, because of --strict and ${count} warning${count === 1 ? "" : "s"}`);
  }
}
