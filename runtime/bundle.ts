// Compiled roots, ready to render.

import { BUILTINS } from "./builtins.generated.js";
import { namesInC } from "./code/names-in-c.js";
import type { Sink } from "./jinja/environment.js";
import { extended } from "./jinja/extensions.js";
import type { Place } from "./jinja/fault.js";
import { Fault, toFault } from "./jinja/fault.js";
import type { Vocabulary } from "./jinja/render-run.js";
import { copyOf, renderTemplate, variablesOf } from "./jinja/render-template.js";
import { didYouMean } from "./jinja/suggest.js";
import { isDict, type Keywords } from "./jinja/values.js";
import type { Element } from "./model/design-model.js";
import { devicesIn, partBlocks } from "./model/device-groups.js";
import { applyEdition, chooseBlocks, type Excluded, NOTHING_EXCLUDED } from "./model/editions/edition.js";
import { placeInDesign, Traces } from "./model/editions/traces.js";
import { unwrapDesign } from "./model/elements.js";
import { checkDesign, placeWrongValue } from "./model/validation/check-design.js";
import { type DesignReport, reportOn } from "./model/validation/design-report.js";
import { WrongValue } from "./model/validation/typed-values.js";
import { type Tell, Warnings } from "./model/warnings.js";
import { hasBlockMacro, withPlacedTables } from "./scribble/block-macros.js";
import { checkColumns } from "./scribble/check-columns.js";
import { DeferredTables } from "./scribble/deferred-tables.js";
import { DocumentRun, type RunOptions } from "./scribble/document-run.js";
import { applyFixups } from "./scribble/fixups.js";
import { holdAsElements } from "./scribble/release-model.js";
import { revisionChapters } from "./scribble/revisions.js";
import type { Root } from "./scribble/root.js";
import { type Entry, Library } from "./scribble/section-library.js";
import { findSection, renderSection } from "./scribble/sections.js";
import {
  attributeLines,
  type Choices,
  type Chosen,
  chooseSettings,
  warningLevelsOf,
} from "./scribble/settings/merge.js";
import { translateBlocks } from "./scribble/translation-helpers.js";
import { markedLinesOf } from "./tables/marked-lines.js";

/** What a config holds, with the design itself in place of its file. Top sections get it as `scope`. */
export interface Document {
  /** The object model. Fixups change it in place. */
  readonly design?: unknown;
  /** The default is `document.Reference`. */
  readonly document_sections?: readonly string[];
  /** Variables for every top section. */
  readonly globals?: Readonly<Record<string, unknown>>;
  /** What the design's descriptions are. */
  readonly design_text?: RunOptions["designText"];
  /** The settings: attributes, the theme and editions. */
  readonly scribblec?: unknown;
  readonly [key: string]: unknown;
}

export interface DocumentOptions extends RunOptions, Choices {
  /** `given` if a publisher will hand the attributes to Asciidoctor; `other` if the text may not be AsciiDoc at all. */
  readonly textKind?: "given" | "other";
  /** Sees the design once it is checked, before the edition has taken anything out. */
  readonly beforeEdition?: (design: unknown) => void;
  /** What the edition took out of an earlier design; `self` if this is that design, in which a pattern may name nothing. */
  readonly earlier?: Excluded | "self";
  /** Patterns for the only blocks to keep. */
  readonly blocks?: readonly string[];
  /** The fixups beside the design file. */
  readonly designFixups?: Entry;
}

export interface Prepared {
  readonly run: DocumentRun;
  readonly textKind: DocumentOptions["textKind"];
  readonly document: Element;
  readonly tops: readonly Entry[];
  /** Every top section is one of ours. */
  readonly builtIn: boolean;
  readonly report: DesignReport;
  readonly excluded: Excluded;
  /** A value of the wrong type in the design, which the user's own sections may never read. */
  readonly excused: Fault | undefined;
}

const NO_BLOCKS =
  'this file holds no block, so there is nothing to document; in an object model, a block has "Device" among its "_types"';

const topNames = ({ document_sections: names }: Document): readonly string[] =>
  names?.length ? names : ["document.Reference"];

function applyEditionAfter(earlier: Excluded | "self", run: DocumentRun, design: unknown): Excluded {
  const { edition } = run.settings;
  if (earlier === "self") return applyEdition(edition, design, run.warn, () => true);
  return applyEdition(edition, design, run.warn, (pattern) => earlier.matched.has(pattern), earlier);
}

/** What looks for excluded names in the output; nothing if there are none. */
export function tracesFor({ excluded, run, document }: Prepared): Traces | undefined {
  if (!excluded.secrets.size && !excluded.named.size) return undefined;
  const placeOf = (word: string): Place | undefined =>
    run.options.placeOfText?.(word) ?? placeInDesign(document.design, word);
  return new Traces(excluded, run.settings.edition?.allow ?? [], run.warn, placeOf);
}

export class Bundle {
  readonly library: Library;
  readonly #vocabulary: Vocabulary;
  /** Those of the roots alone. */
  #settings: Chosen | undefined;

  constructor(
    readonly roots: readonly Root[],
    readonly options: RunOptions = {},
  ) {
    this.library = new Library(roots);
    this.#vocabulary = extended(
      BUILTINS,
      roots.map(({ extensions }) => extensions),
    );
  }

  /** One template's text. The name is a section's, or a file's path in its root. */
  render(name: string, context: object = {}): string {
    this.#settings ??= chooseSettings(this.roots, undefined, {});
    const run = new DocumentRun(this.library, this.#vocabulary, this.options, this.#settings);
    const variables = variablesOf(context);
    const entry = this.library.section(name);
    if (entry?.script) {
      const { scope, ...others } = variables;
      return renderSection(run, entry, scope, others);
    }
    const template = this.library.template(name);
    if (template) return renderTemplate(run, template, variables, "");
    const known = [...this.library.sectionNames(), ...this.library.templateNames()];
    throw new Fault(`there is no template "${name}"${didYouMean(name, known)}`);
  }

  /** What went wrong in a render, as a fault of the design's if that is where it lies. */
  #blame(error: unknown, { report, excused }: Prepared): unknown {
    if (error instanceof WrongValue && report.file) return placeWrongValue(error, report);
    if (!excused || !(error instanceof Fault)) return error;
    const templates = this.roots.flatMap((root) => root.templates);
    const failed = templates.find(({ file }) => file === error.place?.file);
    return this.library.isBuiltIn(failed) ? excused : error;
  }

  /** True if every top section is one of ours. */
  hasBuiltInTops(document: Document): boolean {
    const run = new DocumentRun(this.library, this.#vocabulary, { compat: this.options.compat });
    const tops = topNames(document).map((name) => findSection(run, name));
    return tops.every(({ script, template }) => !script && this.library.isBuiltIn(template));
  }

  /** A document after its fixups and checks, and what will render it. */
  prepare(given: Document, options: DocumentOptions = {}): Prepared {
    // Templates do not see the settings, which name what an edition leaves out.
    const { scribblec, ...config } = given;
    const runOptions = { ...this.options, designText: given.design_text, ...options };
    const settings = chooseSettings(this.roots, scribblec, options);
    const run = new DocumentRun(this.library, this.#vocabulary, runOptions, settings);
    try {
      const document: Element = { ...config, design: unwrapDesign(given.design ?? {}) };
      const tops = topNames(given).map((name) => findSection(run, name));
      const builtIn = this.hasBuiltInTops(given);
      const report = reportOn(document.design);
      run.markedLines = markedLinesOf(document.design);
      report.tell = run.options.warn;
      partBlocks(document.design, (type) => this.library.hasSectionsFor(type));
      if (run.compat) holdAsElements(document);
      applyFixups(run, document, tops, options.designFixups);
      if (run.compat && run.fixedUp) holdAsElements(document);
      const checkOptions = { lenient: !builtIn, fixedUp: run.fixedUp, keepRanges: run.compat };
      const { excused, registers } = checkDesign(document.design, report, checkOptions);
      run.registers.total = registers;
      checkColumns(document.design, settings.columns, run.warn);
      options.beforeEdition?.(document.design);
      const { earlier = NOTHING_EXCLUDED, textKind } = options;
      const excluded = applyEditionAfter(earlier, run, document.design);
      if (options.blocks?.length) chooseBlocks(document.design, options.blocks, earlier === "self");
      if (settings.showsCNames) run.nameInC = namesInC(document.design, settings.codePrefix ?? "");
      translateBlocks(document.design, run.labels);
      return { run, textKind, document, tops, builtIn, report, excused, excluded };
    } catch (error) {
      throw toFault(error);
    }
  }

  /** A whole document, as AsciiDoc. */
  renderDocument(given: Document, options: Omit<DocumentOptions, "warn"> & { warn?: Tell } = {}): string {
    const warnings = new Warnings((message) => options.warn?.(message), {});
    warnings.release(warningLevelsOf(this.roots, given.scribblec));
    const prepared = this.prepare(given, { ...options, warn: warnings.add });
    const text = this.renderPrepared(prepared);
    tracesFor(prepared)?.scan(text);
    warnings.settle();
    return text;
  }

  #mayPlaceTables({ compat, options }: DocumentRun): boolean {
    if (compat) return false;
    const hasMacro = ({ templates }: Root): boolean => templates.some(({ source }) => hasBlockMacro(source));
    return options.inlineIncludes !== undefined || this.roots.some(hasMacro);
  }

  /** With a sink, the text goes there as it is made, and none is returned. */
  renderPrepared(prepared: Prepared, sink?: Sink): string {
    const { run, document, tops, builtIn, report } = prepared;
    if (builtIn && report.file && !devicesIn(document.design).length) throw report.fault(undefined, NO_BLOCKS);
    const globals = isDict(document.globals) ? (document.globals as Keywords) : {};
    const isAsciiDoc = builtIn || prepared.textKind !== "other";
    let text = "";
    const keep: Sink = (part) => {
      text += part;
    };
    try {
      if (isAsciiDoc && this.#mayPlaceTables(run)) run.deferred = new DeferredTables();
      // Some of the text can be finished only once all of it is there.
      const waits = isAsciiDoc && Boolean(run.options.idPrefix || run.deferred);
      const direct = waits ? undefined : sink;
      const add = direct ?? keep;
      if (isAsciiDoc && prepared.textKind !== "given") add(attributeLines(run.settings.attributes));
      for (const top of tops) add(renderSection(run, top, document, copyOf(globals), direct));
      if (isAsciiDoc || run.comparison) add(revisionChapters(run));
      if (run.deferred) text = withPlacedTables(text, run, run.deferred, document.design);
      if (waits) text = run.ids.relinked(text);
      run.registerSections.warnOfUnused(run.warn, prepared.excluded.names);
      if (!sink) return text;
      sink(text);
      return "";
    } catch (error) {
      throw this.#blame(error, prepared);
    }
  }
}
