// What we use of Asciidoctor. Its own types leave out most of what a converter or an extension needs.
import * as asciidoctor from "asciidoctor";

export interface Node {
  readonly context: string;
  readonly id?: string;
  readonly role?: string;
  readonly style?: string;
  readonly type?: string;
  text?: string;
  target?: string;
  title?: string;
  readonly caption?: string;
  readonly contentModel: string;
  readonly level: number;
  readonly sectname?: string;
  readonly numbered?: boolean;
  readonly attributes: Record<string, string | undefined>;
  readonly document: Document;
  readonly blocks: Node[];
  readonly lines: string[];
  readonly subs: string[];
  getParent(): Node | undefined;
  hasOption(name: string): boolean;
  hasTitle(): boolean;
  captionedTitle(): string;
  sectnum(): string;
  sections(): Node[];
  content(): Promise<string>;
  applySubs(text: string, subs?: string[]): Promise<string>;
}

export interface Document extends Node {
  readonly catalog: { refs: Record<string, Node | undefined> };
  readonly footnotes: readonly Footnote[];
  readonly header?: Node;
  readonly parentDocument?: Document;
  counter(name: string): number;
  resolveId(text: string): string | null;
  parse(): Promise<Document>;
  convert(): Promise<string>;
}

export interface Footnote {
  readonly index: number;
  readonly text: string;
}

export interface ListItem extends Node {
  hasText(): boolean;
}

export interface List extends Node {
  /** In a description list, each is some terms and their description. */
  getItems(): (ListItem | [ListItem[], ListItem | null])[];
}

export interface TableCell extends Omit<Node, "content"> {
  readonly colspan: number | null;
  readonly rowspan: number | null;
  readonly innerDocument: Document | null;
  /** A list of paragraphs, unless the cell has a document. */
  content(): Promise<string | string[]>;
}

export interface Table extends Node {
  readonly columns: readonly Node[];
  readonly rows: Readonly<Record<"head" | "body" | "foot", readonly TableCell[][]>>;
}

export type Attributes = Record<string, string | undefined>;

export interface LineReader {
  readonly includeDepth: number;
  readonly lines: string[];
  readLines(): Promise<string[]>;
  exceedsMaxDepth(): unknown;
  pushInclude(lines: string[], file: string, path: string, line: number, attributes: Attributes): void;
}

/** `this`, in the function that sets up an extension. */
export interface Extension<Arguments extends unknown[]> {
  onContexts(...contexts: string[]): void;
  parseContentAs(model: string): void;
  process(run: (...args: Arguments) => unknown): void;
  createBlock(parent: Node, context: string, source: string | string[], attributes: Attributes): Node;
  createImageBlock(parent: Node, attributes: Attributes): Node;
}

type SetUp<Arguments extends unknown[]> = (this: Extension<Arguments>) => void;

export interface Registry {
  preprocessor(setUp: SetUp<[Document]>): void;
  docinfoProcessor(setUp: SetUp<[Document]>): void;
  includeProcessor(setUp: SetUp<[Document, LineReader, string, Attributes]>): void;
  block(name: string, setUp: SetUp<[Node, LineReader, Attributes]>): void;
  blockMacro(name: string, setUp: SetUp<[Node, string, Attributes]>): void;
}

export interface LogMessage {
  getSeverity(): string;
  getText(): string;
  getSourceLocation(): { readonly file?: string | null; readonly lineno: number } | undefined;
}

export type Converter = Record<string, (node: Node) => Promise<string>>;

export const api = asciidoctor as unknown as {
  Document: new (lines: string[], options: object) => Document;
  ConverterFactory: { create(backend: string): Promise<Converter> };
  Extensions: { create(): Registry };
  MemoryLogger: new () => { getMessages(): LogMessage[] };
  Section: { generateId(title: string, document: Pick<Document, "attributes" | "catalog">): string };
  load(text: string, options: object): Promise<Document>;
};

/** Takes the place of one of the converter's methods, which `standard` calls. */
export type Handler = (node: Node, standard: () => Promise<string>) => string | Promise<string>;
/** By the name of the node. */
export type Handlers = Readonly<Record<string, Handler>>;

/** A block's title as HTML, after any caption. An admonition's caption is its label, which is shown apart. */
export function titleOfBlock(node: Node): string {
  if (!node.hasTitle()) return "";
  return node.context === "admonition" ? (node.title ?? "") : node.captionedTitle();
}
