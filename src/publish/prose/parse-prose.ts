// A manual's text as Asciidoctor's tree.

import { Fault, type Place } from "../../../runtime/jinja/fault.js";
import type { Warn } from "../../../runtime/model/warnings.js";
import { MACRO_NAMES } from "../../../runtime/scribble/block-macros.js";
import { docBookInfo } from "../brand.js";
import { escapeSpecialCharacters } from "../html-text.js";
import type { Manual } from "../manual.js";
import { takeOverCells } from "./cells.js";
import { registerDiagrams } from "./diagrams.js";
import { HIGHLIGHTER } from "./highlighter.js";
import { NamedFiles } from "./named-files.js";
import { api, type LogMessage, type ProseConverter, type ProseDocument, type Registry } from "./nodes.js";
import { TablePlacement } from "./place-tables.js";
import { takeOverIds } from "./section-ids.js";
import { templateLineFinder } from "./template-line.js";

/** A PDF is converted from the nodes that HTML has. */
export type Backend = "html5" | "docbook5" | "pdf";

export interface ParsedProse {
  readonly document: ProseDocument;
  readonly placement: TablePlacement;
  /** Says all that Asciidoctor and our extensions have had to say. Call it once the document is converted. */
  tellWarnings(): void;
}

/** As Asciidoctor PDF has them. */
function claimPdf({ attributes }: ProseDocument): void {
  for (const name of Object.keys(attributes)) if (/^(?:backend-|filetype-)/.test(name)) delete attributes[name];
  Object.assign(attributes, { backend: "pdf", "backend-pdf": "", filetype: "pdf", "filetype-pdf": "" });
}

/** Asciidoctor looks ids and attributes up in plain objects, where it would find JavaScript's `constructor`. */
function disownPrototype({ attributes, catalog }: ProseDocument): void {
  Object.setPrototypeOf(catalog.refs, null);
  if (!Object.hasOwn(attributes, "constructor")) Object.assign(attributes, { constructor: "{constructor}" });
}

/** Each is escaped, as it would be if the document set it. */
function givenAttributes({ settings }: Manual): Record<string, string | null> {
  return Object.fromEntries(
    Object.entries(settings.attributes).map(([name, value]) => [name, value && escapeSpecialCharacters(value)]),
  );
}

/** Each macro that could be seen to has become its tables by now. */
function warnOfLeftMacro(registry: Registry, name: string, files: NamedFiles): void {
  registry.blockMacro(name, function () {
    this.process((_, target) => {
      const macro = `${name}::${target}[`;
      const reason = `${macro}] is left out: the design has no such name, or the path of its include has an attribute in it`;
      files.warn("missing-reference", reason, files.origins.placeOfText(macro));
      return undefined;
    });
  });
}

function extensionsFor(manual: Manual, backend: Backend, placement: TablePlacement, files: NamedFiles): Registry {
  const registry = api.Extensions.create();
  registry.docinfoProcessor(function () {
    this.process(({ attributes }) => docBookInfo(manual, attributes));
  });
  registry.preprocessor(function () {
    this.process((document) => {
      takeOverCells(document);
      takeOverIds(document);
      disownPrototype(document);
      if (backend === "pdf") claimPdf(document);
    });
  });
  registry.includeProcessor(function () {
    this.process((_, reader, target, attributes) => files.include(reader, target, attributes));
  });
  placement.register(registry);
  if (manual.store.ruled) for (const name of MACRO_NAMES) warnOfLeftMacro(registry, name, files);
  registerDiagrams(registry, files, (reason, words) => files.warn("diagram", reason, files.origins.placeOfText(words)));
  return registry;
}

async function load(text: string, options: object): Promise<ProseDocument> {
  try {
    return await api.load(text, options);
  } catch (error) {
    const { cause } = error as Error;
    throw cause instanceof Fault ? cause : error;
  }
}

function warnOfLogged(messages: readonly LogMessage[], text: string, files: NamedFiles, warn: Warn): void {
  const { origins } = files;
  const serious = messages.filter((message) => /WARN|ERROR|FATAL/.test(message.getSeverity()));
  if (!serious.length) return;
  const templates = origins.used.map((origin) => origins.linesOf(origin));
  const templateLine = templateLineFinder(templates, origins.unmarked(text).split("\n"));
  const placeOf = (message: LogMessage): Place | undefined => {
    const location = message.getSourceLocation();
    if (!location) return origins.placeOfText(message.getText().split(": ").at(-1) ?? "");
    if (location.file) return files.placeOf(location.file, location.lineno);
    return templateLine(location.lineno - 1);
  };
  for (const message of serious) warn("asciidoc", `AsciiDoc: ${origins.unmarked(message.getText())}`, placeOf(message));
}

export async function parseProse(manual: Manual, backend: Backend, converter: ProseConverter): Promise<ParsedProse> {
  const placement = new TablePlacement(manual.text, manual.store);
  const options = {
    backend: backend === "pdf" ? "html5" : backend,
    converter,
    attributes: {
      ...givenAttributes(manual),
      reproducible: "",
      "max-attribute-value-size": null,
      "source-highlighter": HIGHLIGHTER.name,
    },
    syntax_highlighters: { [HIGHLIGHTER.name]: HIGHLIGHTER },
    safe: "secure",
    standalone: backend === "docbook5",
  };
  for (;;) {
    // Only the last parse is heard.
    const held: Parameters<Warn>[] = [];
    const files = new NamedFiles(manual.origins, (...warning) => held.push(warning));
    const logger = new api.MemoryLogger();
    const text = placement.begin();
    const document = await load(text, {
      ...options,
      logger,
      extension_registry: extensionsFor(manual, backend, placement, files),
    });
    if (!placement.end()) continue;
    const tellWarnings = (): void => {
      for (const warning of held) manual.warn(...warning);
      warnOfLogged(logger.getMessages(), text, files, manual.warn);
    };
    return { document, placement, tellWarnings };
  }
}
