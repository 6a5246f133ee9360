// A design that is read before it is wanted. Fixups, editions and templates all change a design, so each is used once.
import fs from "node:fs";
import type { Element } from "../../runtime/model/design-model.js";
import type { Warn } from "../../runtime/model/warnings.js";
import { hashOnDisk } from "../files/hashes.js";
import { isFile, isFolder, Reader } from "../files/reader.js";
import { readDesignFiles } from "./design-files.js";
import type { DesignOptions } from "./design-options.js";

/** Differs if what is at a path does. */
function stateOf(file: string): string | undefined {
  if (isFolder(file)) return fs.readdirSync(file).sort().join("/");
  return isFile(file) ? hashOnDisk(file) : undefined;
}

/** Keeps all that it hears, for the reader of the build that takes the design. */
class EarlyReader extends Reader {
  readonly #states = new Map<string, string | undefined>();
  readonly #heard: ((reader: Reader) => void)[] = [];
  #heir: Reader | undefined;

  constructor() {
    super(() => {});
  }

  #pass(event: (reader: Reader) => void): void {
    if (this.#heir) event(this.#heir);
    else this.#heard.push(event);
  }

  override readonly warn: Warn = (...warning) => this.#pass((reader) => reader.warn(...warning));

  #met(file: string, how: "note" | "miss" | "consult"): void {
    if (!this.#states.has(file)) this.#states.set(file, stateOf(file));
    this.#pass((reader) => reader[how](file));
  }

  override note(file: string): void {
    this.#met(file, "note");
  }

  override miss(file: string): void {
    this.#met(file, "miss");
  }

  override consult(file: string): void {
    this.#met(file, "consult");
  }

  isCurrent(): boolean {
    return [...this.#states].every(([file, state]) => stateOf(file) === state);
  }

  handOver(heir: Reader): void {
    this.#heir = heir;
    for (const event of this.#heard) event(heir);
  }
}

interface Wanted {
  readonly files: readonly string[];
  readonly options: DesignOptions;
  readonly yamlVersion: Reader["yamlVersion"];
}

function keyOf({ files, options, yamlVersion }: Wanted): string {
  const { top, parameters = [], defines = [], libraries, markdown } = options;
  return JSON.stringify([files, yamlVersion, top, [...parameters], [...defines], libraries, markdown]);
}

interface Spare {
  readonly key: string;
  readonly reader: EarlyReader;
  /** Nothing if it could not be read. The build then finds why for itself. */
  readonly design: Promise<Element | undefined>;
}

export class KeptDesign {
  #wanted: Wanted | undefined;
  #spare: Spare | undefined;

  /** Reads once more what the last build did. */
  async readAhead(): Promise<void> {
    const wanted = this.#wanted;
    if (!wanted || this.#spare) return;
    const reader = new EarlyReader();
    reader.yamlVersion = wanted.yamlVersion;
    const design = readDesignFiles(wanted.files, reader, wanted.options).catch(() => undefined);
    this.#spare = { key: keyOf(wanted), reader, design };
    await design;
  }

  /** As `readDesignFiles`. */
  async take(files: readonly string[], reader: Reader, options: DesignOptions): Promise<Element> {
    const spare = this.#spare;
    this.#spare = undefined;
    this.#wanted = { files, options, yamlVersion: reader.yamlVersion };
    const design = spare?.key === keyOf(this.#wanted) ? await spare.design : undefined;
    if (!design || !spare?.reader.isCurrent()) return readDesignFiles(files, reader, options);
    spare.reader.handOver(reader);
    return design;
  }
}
