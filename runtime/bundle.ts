// Compiled roots, ready to render.
import { BUILTINS } from "./builtins.generated.js";
import { renderTemplate, variablesOf } from "./jinja/composition.js";
import type { Sink } from "./jinja/environment.js";
import { Fault, toFault } from "./jinja/fault.js";
import { asFilter } from "./jinja/plain.js";
import type { Template, Vocabulary } from "./jinja/run.js";
import type { Callable } from "./jinja/signature.js";
import { didYouMean } from "./jinja/suggest.js";
import { isDict, type Keywords } from "./jinja/values.js";
import { devicesIn, partBlocks } from "./scribble/blocks.js";
import { DocumentRun, type RunOptions } from "./scribble/document-run.js";
import { unwrapDesign } from "./scribble/elements.js";
import { applyFixups } from "./scribble/fixups.js";
import { type Entry, Library } from "./scribble/library.js";
import type { Element } from "./scribble/model.js";
import { sectionPath } from "./scribble/paths.js";
import { holdAsElements } from "./scribble/release-model.js";
import type { Root } from "./scribble/root.js";
import { findSection, renderSection } from "./scribble/sections.js";
import { checkDesign, placeWrongValue } from "./scribble/validation/design.js";
import { type DesignReport, reportOn } from "./scribble/validation/report.js";
import { WrongValue } from "./scribble/validation/values.js";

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
  /** Every top section is one of ours. */
  readonly builtIn: boolean;
  readonly report: DesignReport;
  /** A value of the wrong type in the design, which the user's own sections may never read. */
  readonly excused: Fault | undefined;
}

const NO_BLOCKS =
  'this file holds no block, so there is nothing to document; in an object model, a block has "Device" among its "_types"';

export function vocabularyOf(roots: readonly Root[]): Vocabulary {
  const extended = <T>(
    kind: "filters" | "tests" | "globals",
    known: ReadonlyMap<string, T>,
  ): ReadonlyMap<string, T> => {
    const own = roots.toReversed().flatMap(({ extensions }) => Object.entries(extensions?.[kind] ?? {}));
    const marked = own.map(([name, value]) => [name, kind === "filters" ? asFilter(value as Callable) : value]);
    return own.length ? new Map([...known, ...(marked as [string, T][])]) : known;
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
    const variables = variablesOf(context);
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

  /** The built-in sections are the last root. A bundle may also hold a copy of them. */
  #isBuiltIn(template: Template | undefined): boolean {
    return this.roots.at(-1)?.templates.some(({ source }) => source === template?.source) ?? false;
  }

  /** What went wrong in a render, as a fault of the design's if that is where it lies. */
  #blame(error: unknown, { report, excused }: Prepared): unknown {
    if (error instanceof WrongValue && report.file) return placeWrongValue(error, report);
    if (!excused || !(error instanceof Fault)) return error;
    const templates = this.roots.flatMap((root) => root.templates);
    return this.#isBuiltIn(templates.find(({ file }) => file === error.place?.file)) ? excused : error;
  }

  /** A document after its fixups and checks, and what will render it. */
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
      const builtIn = tops.every(({ script, template }) => !script && this.#isBuiltIn(template));
      const report = reportOn(document.design);
      report.tell = run.options.warn;
      partBlocks(document.design, (type) => this.library.hasSectionsFor(type));
      if (run.compat) holdAsElements(document);
      applyFixups(run, document, tops, options.designFixups);
      if (run.compat && run.fixedUp) holdAsElements(document);
      const settings = { lenient: !builtIn, fixedUp: run.fixedUp, keepRanges: run.compat };
      const { excused, registers } = checkDesign(document.design, report, settings);
      run.registers.total = registers;
      return { run, document, tops, builtIn, report, excused };
    } catch (error) {
      throw toFault(error);
    }
  }

  /** A whole document, as AsciiDoc. */
  renderDocument(given: Document, options?: DocumentOptions): string {
    return this.renderPrepared(this.prepare(given, options));
  }

  /** With a sink, the text goes there as it is made, and none is returned. */
  renderPrepared(prepared: Prepared, sink?: Sink): string {
    const { run, document, tops, builtIn, report } = prepared;
    if (builtIn && report.file && !devicesIn(document.design).length) throw report.fault(undefined, NO_BLOCKS);
    const globals = isDict(document.globals) ? (document.globals as Keywords) : {};
    try {
      if (!sink) return tops.map((top) => renderSection(run, top, document, globals)).join("");
      for (const top of tops) sink(renderSection(run, top, document, globals, sink));
      return "";
    } catch (error) {
      throw this.#blame(error, prepared);
    }
  }
}
