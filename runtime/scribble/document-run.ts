import type { NameInC } from "../code/names-in-c.js";
import type { Environment } from "../jinja/environment.js";
import type { Place } from "../jinja/fault.js";
import { Run, type Vocabulary } from "../jinja/render-run.js";
import type { Comparison } from "../model/comparison.js";
import type { Warn } from "../model/warnings.js";
import { Ids, slug } from "../tables/ids.js";
import { ENGLISH, Labels } from "../tables/labels.js";
import type { MarkedLines } from "../tables/marked-lines.js";
import type { TableData, TableRun } from "../tables/table-data.js";
import type { DeferredTables } from "./deferred-tables.js";
import { RegisterSections } from "./own-sections.js";
import type { Entry, Library } from "./section-library.js";
import { type Chosen, NO_SETTINGS } from "./settings/merge.js";

export interface RunOptions {
  /** Give the bytes of SiFive's Python release where it differs from its guide. */
  readonly compat?: boolean;
  /** What the design's names and descriptions are. The default is `text`, or `asciidoc` with `compat`. Readers see to `markdown`. */
  readonly designText?: "text" | "asciidoc" | "markdown";
  /** A word for every id that is generated. */
  readonly idPrefix?: string;
  readonly warn?: Warn;
  /** Gets what is worth saying, but is no warning. */
  readonly note?: (message: string) => void;
  /** Reads, in base64, a file that no root holds. Its path may have `{name}` substitutions. */
  readonly readFile?: (path: string) => string | undefined;
  /** Lets a publisher keep a table as data, and gives the text that stands for it; nothing leaves it to AsciiDoc. */
  readonly takeTable?: (table: TableData) => string | undefined;
  /** The same, for tables that need not be made until they are written. */
  readonly takeTables?: (tables: TableRun) => string | undefined;
  /** Gets each file that `File` makes. */
  readonly takeFile?: (path: string, text: string) => void;
  /** There if a file that the sections include has a block macro. Gives a text with such files in it. */
  readonly inlineIncludes?: (text: string) => string;
  /** The first place in the user's files that has some words. */
  readonly placeOfText?: (words: string) => Place | undefined;
  readonly rewriter?: Run["rewriter"];
  /** Hears what the run is doing as each section starts. */
  readonly progress?: (stage: string) => void;
}

/** The state of rendering one document. */
export class DocumentRun extends Run {
  /** The design's text is AsciiDoc. */
  readonly markup: boolean;
  /** A fixup has run. */
  fixedUp = false;
  /** A helper has written a table. */
  wroteTable = false;
  readonly labels: Labels;
  /** How the design differs from an earlier one. */
  comparison: Comparison | undefined;
  /** There if the document may have block macros. */
  deferred: DeferredTables | undefined;
  /** There if the settings ask for registers' names in C. */
  nameInC: NameInC | undefined;
  hasShownRevisions = false;
  markedLines: MarkedLines | undefined;
  #registerSections: RegisterSections | undefined;
  /** How many of the design's have had their tables. */
  readonly registers = { done: 0, total: 0 };
  // These are made when they are first wanted, which spares the render of one short template.
  #ids: Ids | undefined;
  #sections: Map<string, Map<string, Entry>> | undefined;

  constructor(
    readonly library: Library,
    vocabulary: Vocabulary,
    readonly options: RunOptions,
    readonly settings: Chosen = NO_SETTINGS,
  ) {
    super(library, vocabulary, options.compat === true);
    const { labels } = settings.theme;
    this.labels = labels ? new Labels(new Map(Object.entries(labels))) : ENGLISH;
    this.rewriter = options.rewriter;
    this.markup = options.designText ? options.designText === "asciidoc" : this.compat;
  }

  get ids(): Ids {
    this.#ids ??= new Ids(slug(this.options.idPrefix ?? ""));
    return this.#ids;
  }

  /** Those that have been found, by the caller's path and then by name. */
  get sections(): Map<string, Map<string, Entry>> {
    this.#sections ??= new Map();
    return this.#sections;
  }

  get registerSections(): RegisterSections {
    this.#registerSections ??= new RegisterSections(this.library);
    return this.#registerSections;
  }

  showProgress(section: string): void {
    const { done, total } = this.registers;
    if (!this.options.progress) return;
    const register = total ? `register ${Math.min(done, total)} of ${total}, in ` : "";
    this.options.progress(`rendering ${register}${section}`);
  }

  get warn(): Warn {
    return (kind, reason, place) => this.options.warn?.(kind, reason, place);
  }
}

export type DocumentEnvironment = Environment<DocumentRun>;
