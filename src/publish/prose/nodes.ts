// What we use of Asciidoctor. Its own types leave out most of what a converter or an extension needs.
import * as asciidoctor from "asciidoctor";

export interface ProseNode {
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
  readonly document: ProseDocument;
  readonly blocks: ProseNode[];
  readonly lines: string[];
  readonly subs: string[];
  getParent(): ProseNode | undefined;
  hasOption(name: string): boolean;
  hasTitle(): boolean;
  captionedTitle(): string;
  sectnum(): string;
  sections(): ProseNode[];
  content(): Promise<string>;
  applySubs(text: string, subs?: string[]): Promise<string>;
}

export interface ProseDocument extends ProseNode {
  readonly catalog: { refs: Record<string, ProseNode | undefined> };
  readonly footnotes: readonly Footnote[];
  readonly header?: ProseNode;
  readonly parentDocument?: ProseDocument;
  counter(name: string): number;
  resolveId(text: string): string | null;
  parse(): Promise<ProseDocument>;
  convert(): Promise<string>;
}

export interface Footnote {
  readonly index: number;
  readonly text: string;
}

export interface ListItem extends ProseNode {
  hasText(): boolean;
}

export interface List extends ProseNode {
  /** In a description list, each is some terms and their description. */
  getItems(): (ListItem | [ListItem[], ListItem | null])[];
}

export interface ProseCell extends Omit<ProseNode, "content"> {
  readonly colspan: number | null;
  readonly rowspan: number | null;
  readonly innerDocument: ProseDocument | null;
  /** A list of paragraphs, unless the cell has a document. */
  content(): Promise<string | string[]>;
}

export interface ProseTable extends ProseNode {
  readonly columns: readonly ProseNode[];
  readonly rows: Readonly<Record<"head" | "body" | "foot", readonly ProseCell[][]>>;
}

export type NodeAttributes = Record<string, string | undefined>;

export interface LineReader {
  readonly includeDepth: number;
  readonly lines: string[];
  readLines(): Promise<string[]>;
  exceedsMaxDepth(): unknown;
  pushInclude(lines: string[], file: string, path: string, line: number, attributes: NodeAttributes): void;
}

/** `this`, in the function that sets up an extension. */
export interface Extension<Arguments extends unknown[]> {
  onContexts(...contexts: string[]): void;
  parseContentAs(model: string): void;
  process(run: (...args: Arguments) => unknown): void;
  createBlock(parent: ProseNode, context: string, source: string | string[], attributes: NodeAttributes): ProseNode;
  createImageBlock(parent: ProseNode, attributes: NodeAttributes): ProseNode;
}

type SetUp<Arguments extends unknown[]> = (this: Extension<Arguments>) => void;

export interface Registry {
  preprocessor(setUp: SetUp<[ProseDocument]>): void;
  docinfoProcessor(setUp: SetUp<[ProseDocument]>): void;
  includeProcessor(setUp: SetUp<[ProseDocument, LineReader, string, NodeAttributes]>): void;
  block(name: string, setUp: SetUp<[ProseNode, LineReader, NodeAttributes]>): void;
  blockMacro(name: string, setUp: SetUp<[ProseNode, string, NodeAttributes]>): void;
}

export interface LogMessage {
  getSeverity(): string;
  getText(): string;
  getSourceLocation(): { readonly file?: string | null; readonly lineno: number } | undefined;
}

export type ProseConverter = Record<string, (node: ProseNode) => Promise<string>>;

export const api = asciidoctor as unknown as {
  Document: new (lines: string[], options: object) => ProseDocument;
  ConverterFactory: { create(backend: string): Promise<ProseConverter> };
  Extensions: { create(): Registry };
  MemoryLogger: new () => { getMessages(): LogMessage[] };
  Section: { generateId(title: string, document: Pick<ProseDocument, "attributes" | "catalog">): string };
  load(text: string, options: object): Promise<ProseDocument>;
};

/** Takes the place of one of the converter's methods, which `standard` calls. */
export type Handler = (node: ProseNode, standard: () => Promise<string>) => string | Promise<string>;
/** By the name of the node. */
export type Handlers = Readonly<Record<string, Handler>>;

/** A block's title as HTML, after any caption. An admonition's caption is its label, which is shown apart. */
export function titleOfBlock(node: ProseNode): string {
  if (!node.hasTitle()) return "";
  return node.context === "admonition" ? (node.title ?? "") : node.captionedTitle();
}

/** What comes before the text of an item of a checklist. */
export function checkboxOf({ attributes }: ListItem): string {
  if (!("checkbox" in attributes)) return "";
  return "checked" in attributes ? "✓ " : "❏ ";
}
