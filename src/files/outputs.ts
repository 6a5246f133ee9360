// Where one run may write.

import fs from "node:fs";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../../runtime/model/warnings.js";
import { shown } from "./file-errors.js";
import type { Reader } from "./reader.js";
import { realPath } from "./real-path.js";

/** The same for every path and link that leads to one regular file; nothing if there is no such file. */
function identityOf(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    return stats.ino ? `${stats.dev}:${stats.ino}` : fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

export interface OutputOptions {
  readonly depfile?: string;
}

export class Outputs {
  readonly warn: Warn;
  readonly #inputs = new Map<string | undefined, string>();
  readonly #identified = new Set<string>();

  constructor(
    readonly reader: Reader,
    readonly options: OutputOptions = {},
  ) {
    this.warn = reader.warn;
  }

  /** The path by which the run read this file, if it did. */
  readAs(file: string): string | undefined {
    const identity = identityOf(file);
    if (!identity) return undefined;
    if (this.#identified.size < this.reader.inputs.size) this.#identifyInputs();
    return this.#inputs.get(identity);
  }

  #identifyInputs(): void {
    for (const input of this.reader.inputs) {
      if (!this.#identified.has(input)) this.#inputs.set(identityOf(input), input);
      this.#identified.add(input);
    }
  }

  #refuseInput(file: string): void {
    const input = file === "-" ? undefined : this.readAs(file);
    if (!input) return;
    const other = input === path.resolve(file) ? "" : `, as ${shown(input)}`;
    const reason = `this run reads the file${other}, and will not write over it; choose another output`;
    throw new Fault(reason, { file: shown(file) });
  }

  /** Throws if writing this file would lose an input, or if the depfile would then replace it. */
  check(file: string): void {
    this.#refuseInput(file);
    const { depfile } = this.options;
    if (!depfile || depfile === "-" || file === "-") return;
    if (realPath(file) === realPath(depfile))
      throw new Fault("the depfile would replace an output; give it a name of its own", { file: shown(depfile) });
  }

  /** Call it once nothing more can be read or warned of, before the first file is replaced. */
  settle(file?: string): void {
    if (file) this.check(file);
    if (this.options.depfile) this.#refuseInput(this.options.depfile);
    this.reader.warnings.settle();
  }
}
