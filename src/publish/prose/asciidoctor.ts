// Asciidoctor, set up to convert a manual's prose.
import path from "node:path";
import * as asciidoctor from "asciidoctor";
import { describe } from "../../../runtime/jinja/fault.js";
import type { Manual } from "../manual.js";
import { mark } from "../marks.js";
import { MACRO } from "../table-store.js";
import { findInRoots, imageUrl, pickLines } from "./files.js";

/** What we use of Asciidoctor's nodes. Its own types leave out most of what a converter needs. */
export interface Node {
  readonly context: string;
  readonly id?: string;
  readonly role?: string;
  readonly style?: string;
  readonly type?: string;
  readonly text?: string;
  readonly title?: string;
  readonly caption?: string;
  readonly level: number;
  readonly sectname?: string;
  readonly numbered?: boolean;
  readonly attributes: Record<string, string | undefined>;
  readonly document: Document;
  readonly lines: string[];
  readonly subs: string[];
  getParent(): Node | undefined;
  sectnum(): string;
  sections(): Node[];
  content(): Promise<string>;
  applySubs(text: string, subs?: string[]): Promise<string>;
}

export interface Document extends Node {
  readonly catalog: { refs: object };
  readonly footnotes: readonly { readonly index: number; readonly text: string }[];
  readonly header?: Node;
  readonly parentDocument?: Document;
  counter(name: string): number;
  resolveId(text: string): string | null;
  parse(): Promise<Document>;
  convert(): Promise<string>;
  _resolveAllTexts(block: Node, withContent: boolean): Promise<void>;
}

type Handler = (node: Node, standard: () => Promise<string>) => string | Promise<string>;
/** Replacements for the converter's methods, by the name of the node. */
export type Handlers = Readonly<Record<string, Handler>>;
type Converter = Record<string, (node: Node) => Promise<string>>;

const api = asciidoctor as unknown as {
  Document: new (lines: string[], options: object) => Document;
  ConverterFactory: { create(backend: string): Promise<Converter> };
  Extensions: { create(): Record<string, (...args: unknown[]) => void> };
  MemoryLogger: new () => { getMessages(): { getSeverity(): string; getText(): string }[] };
  load(text: string, options: object): Promise<Document>;
};

/**
 * Each `a|` cell is a nested document, which walks every reference of the whole manual when it is parsed. The manual
 * does that once for all, so a cell is given references that can be looked up but not listed.
 */
class CellDocument extends api.Document {
  static async create(lines: string[], options: { parent: Document }): Promise<Document> {
    const { parent } = options;
    const cell = new CellDocument(lines, options);
    cell.catalog.refs = new Proxy(cell.catalog.refs, { ownKeys: () => [] });
    cell.resolveId = (text) => parent.resolveId(text);
    // Its lists are converted while it is parsed, before later ids are known; put that off until it is wanted.
    const { _resolveAllTexts: resolve, convert } = cell;
    cell._resolveAllTexts = async () => {};
    cell.convert = async () => {
      cell._resolveAllTexts = resolve;
      for (const withContent of [false, true]) await cell._resolveAllTexts(cell, withContent);
      return convert.call(cell);
    };
    return cell.parse();
  }
}

interface MacroDsl {
  process(run: (parent: Node, target: string) => unknown): void;
  createBlock(parent: Node, context: string, source: string, attributes: object): Node;
}

interface IncludeReader {
  readonly file?: string;
  pushInclude(lines: string[], file: string, path: string, line: number, attributes: object): void;
}

function extensionsFor(manual: Manual): object {
  const { store } = manual;
  const registry = api.Extensions.create();
  registry.preprocessor(function (this: { process(run: (document: Document) => void): void }) {
    this.process((document) => void Object.defineProperty(document, "constructor", { value: CellDocument }));
  });
  registry.blockMacro(MACRO, function (this: MacroDsl) {
    this.process((parent, target) => {
      const [first, last] = target.split("-").map(Number);
      const word = parent.document.attributes["table-caption"];
      for (const table of store.tables.slice(first, last + 1)) {
        table.word = table.titled ? word : undefined;
        if (table.word) table.number = parent.document.counter("table-number");
        store.place(table);
      }
      return this.createBlock(parent, "pass", "", { tables: target });
    });
  });
  registry.includeProcessor(function (this: {
    process(
      run: (document: Document, reader: IncludeReader, target: string, attributes: Record<string, string>) => void,
    ): void;
  }) {
    this.process((_, reader, target, attributes) => {
      const file = findInRoots(manual, target, reader.file && path.dirname(reader.file));
      if (file) reader.pushInclude(pickLines(manual.reader.text(file), attributes), file, target, 1, attributes);
    });
  });
  return registry;
}

async function convertTables(node: Node, { store }: Manual): Promise<string> {
  const [first, last] = `${node.attributes.tables}`.split("-").map(Number);
  for (const { inline } of store.tables.slice(first, last + 1)) {
    if (inline) for (const text of inline.keys()) inline.set(text, await node.applySubs(text));
  }
  return mark("tables", first, last);
}

/** The converted text has a mark for each run of stored tables. */
export async function convertProse(
  manual: Manual,
  backend: "html5" | "docbook5",
  handlers: Handlers,
): Promise<{ document: Document; text: string }> {
  const image: Handler = (node, standard) => {
    const inline = node as Node & { target: string };
    const folder = node.document.attributes.imagesdir;
    if (node.context === "image") node.attributes.target = imageUrl(manual, node.attributes.target ?? "", folder);
    else if (node.type === "image") inline.target = imageUrl(manual, inline.target, folder);
    return (handlers[node.context] ?? ((_, rest) => rest()))(node, standard);
  };
  const all: Handlers = {
    ...handlers,
    image,
    inline_image: image,
    pass: (node, standard) => (node.attributes.tables ? convertTables(node, manual) : standard()),
  };
  const converter = await api.ConverterFactory.create(backend);
  for (const [name, handler] of Object.entries(all)) {
    const standard = converter[`convert_${name}`].bind(converter);
    converter[`convert_${name}`] = async (node) => handler(node, () => standard(node));
  }
  const logger = new api.MemoryLogger();
  const attributes = { reproducible: "", "max-attribute-value-size": null, "source-highlighter": null };
  const options = {
    backend,
    converter,
    logger,
    attributes,
    safe: "secure",
    standalone: backend !== "html5",
    extension_registry: extensionsFor(manual),
  };
  manual.progress("converting the text");
  const document = await api.load(manual.store.prepare(manual.text), options);
  const text = await document.convert();
  for (const message of logger.getMessages()) {
    if (/WARN|ERROR|FATAL/.test(message.getSeverity()))
      manual.warn(describe("warning", `AsciiDoc: ${message.getText()}`));
  }
  return { document, text };
}
