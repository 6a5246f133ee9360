// Compiled roots, ready to render.
import { BUILTINS } from "./builtins.generated.js";
import { renderTemplate } from "./jinja/composition.js";
import { Fault, toFault } from "./jinja/fault.js";
import type { Vocabulary } from "./jinja/run.js";
import { didYouMean } from "./jinja/suggest.js";
import { isDict, type Keywords } from "./jinja/values.js";
import { DocumentRun, type RunOptions } from "./scribble/document-run.js";
import { unwrapDesign } from "./scribble/elements.js";
import { applyFixups } from "./scribble/fixups.js";
import { type Entry, Library } from "./scribble/library.js";
import type { Element } from "./scribble/model.js";
import { sectionPath } from "./scribble/paths.js";
import type { Root } from "./scribble/root.js";
import { findSection, renderSection } from "./scribble/sections.js";

/** What a config holds, with the design itself in place of its file. Top sections get it as `scope`. */
export interface Document {
  /** The object model. Fixups change it in place. */
  readonly design?: unknown;
  /** The default is `document.Reference`. */
  readonly document_sections?: readonly string[];
  /** Variables for every top section. */
  readonly globals?: Readonly<Record<string, unknown>>;
  /** What the design's descriptions are. */
  readonly design_text?: "text" | "asciidoc";
  readonly [key: string]: unknown;
}

export interface DocumentOptions extends RunOptions {
  /** The fixups beside the design file. */
  readonly designFixups?: Entry;
}

export interface Prepared {
  readonly run: DocumentRun;
  readonly document: Element;
  readonly tops: readonly Entry[];
}

export function vocabularyOf(roots: readonly Root[]): Vocabulary {
  const extended = <T>(
    kind: "filters" | "tests" | "globals",
    known: ReadonlyMap<string, T>,
  ): ReadonlyMap<string, T> => {
    const own = roots.toReversed().flatMap(({ extensions }) => Object.entries(extensions?.[kind] ?? {}));
    return own.length ? new Map([...known, ...(own as [string, T][])]) : known;
  };
  const { filters, tests, globals } = BUILTINS;
  return {
    ...BUILTINS,
    filters: extended("filters", filters),
    tests: extended("tests", tests),
    globals: extended("globals", globals),
  };
}

export class Bundle {
  readonly library: Library;
  readonly #vocabulary: Vocabulary;

  constructor(
    readonly roots: readonly Root[],
    readonly options: RunOptions = {},
  ) {
    this.library = new Library(roots);
    this.#vocabulary = vocabularyOf(roots);
  }

  /** One template's text. The name is a section's, or a file's path in its root. */
  render(name: string, context: object = {}): string {
    const run = new DocumentRun(this.library, this.#vocabulary, this.options);
    const variables: Keywords = context instanceof Map ? Object.fromEntries(context) : { ...context };
    const [entry] = this.library.candidates(sectionPath(name, ""));
    if (entry?.script) {
      const { scope, ...others } = variables;
      return renderSection(run, entry, scope, others);
    }
    const template = this.library.template(name);
    if (template) return renderTemplate(run, template, variables, "");
    const known = [...this.library.sectionNames(), ...this.library.templateNames()];
    throw new Fault(`there is no template "${name}"${didYouMean(name, known)}`);
  }

  /** A document after its fixups, and what will render it. */
  prepare(given: Document, options: DocumentOptions = {}): Prepared {
    const run = new DocumentRun(this.library, this.#vocabulary, {
      ...this.options,
      designText: given.design_text,
      ...options,
    });
    try {
      const document: Element = { ...given, design: unwrapDesign(given.design ?? {}) };
      const names = given.document_sections?.length ? given.document_sections : ["document.Reference"];
      const tops = names.map((name) => findSection(run, name));
      applyFixups(run, document, tops, options.designFixups);
      return { run, document, tops };
    } catch (error) {
      throw toFault(error);
    }
  }

  /** A whole document, as AsciiDoc. */
  renderDocument(given: Document, options?: DocumentOptions): string {
    return this.renderPrepared(this.prepare(given, options));
  }

  renderPrepared({ run, document, tops }: Prepared): string {
    const globals = isDict(document.globals) ? (document.globals as Keywords) : {};
    return tops.map((top) => renderSection(run, top, document, globals)).join("");
  }
}
