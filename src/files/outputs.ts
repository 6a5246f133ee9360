// Where one run may write.

import fs from "node:fs";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../../runtime/model/warnings.js";
import { attempt, shown } from "./file-errors.js";
import { hashOf, hashOnDisk } from "./hashes.js";
import type { Reader } from "./reader.js";
import { realPath } from "./real-path.js";
import type { FileContent } from "./write-file.js";
import { writeWhole } from "./write-file.js";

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
  /** Nothing is written: the output is only compared with what is there. */
  readonly onlyChecks?: boolean;
}

export class Outputs {
  readonly warn: Warn;
  /** With `onlyChecks`, what is wrong with each file that is not up to date. */
  readonly stale: string[] = [];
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

  /** Notes whether a file holds what has this hash. */
  compare(file: string, hash: string): void {
    const found = attempt("read", file, () => hashOnDisk(file));
    if (found !== hash) this.stale.push(`${shown(file)} is ${found ? "stale" : "missing"}`);
  }

  write(file: string, content: FileContent): void {
    if (this.options.onlyChecks) this.compare(file, hashOf(content));
    else writeWhole(file, content);
  }

  /** Throws if `onlyChecks` has found anything. */
  refuseStale(): void {
    if (!this.stale.length) return;
    const lines = this.stale.map((line) => `\n  ${line}`);
    throw new Fault(`the output is not up to date; render it again without --check${lines.join("")}`);
  }

  /** Call it once nothing more can be read or warned of, before the first file is replaced. */
  settle(file?: string): void {
    if (file) this.check(file);
    if (this.options.depfile) this.#refuseInput(this.options.depfile);
    this.reader.warnings.settle();
  }
}
