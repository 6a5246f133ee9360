// Converts a manual's prose, with what every format needs done to Asciidoctor's nodes first.

import { escapeText } from "../html-text.js";
import { type Manual, warnAt } from "../manual.js";
import { mark } from "../marks.js";
import type { StoredTable } from "../table-store.js";
import { readyCells } from "./cells.js";
import { complainOfDiagram } from "./diagrams.js";
import { NamedFiles } from "./named-files.js";
import {
  api,
  type Handlers,
  type NodeAttributes,
  type ProseConverter,
  type ProseDocument,
  type ProseNode,
  type ProseTable,
} from "./nodes.js";
import { type Backend, parseProse } from "./parse-prose.js";

export interface Converted {
  readonly document: ProseDocument;
  /** The attributes as the document's header left them. */
  readonly header: NodeAttributes;
  /** With a mark for each run of stored tables. */
  readonly text: string;
  /** The tables that went through Asciidoctor only for the attributes that a template gave them. */
  readonly restyled: readonly StoredTable[];
}

/** What Asciidoctor makes of two dashes between letters, as a field's id has them, before it looks for links. */
const DASH = "&#8212;&#8203;";

/** A table that went through Asciidoctor has no ids for its fields, so a link to one leads to the table. */
function idInProse(written: string, { catalog }: ProseDocument): string {
  const table = written.replace(/--.*/, "");
  return catalog.refs[table]?.context === "table" ? table : written;
}

function aimReference(node: ProseNode, { store }: Manual): void {
  const { refid, path } = node.attributes;
  if (node.type !== "xref" || path || !refid) return;
  if (node.document.catalog.refs[refid] && !store.givenIds.has(refid)) return;
  const written = refid.replaceAll(DASH, "--");
  const field = store.linkToField(written);
  const id = field?.id ?? store.givenIds.get(written) ?? store.idForTitle(written) ?? idInProse(written, node.document);
  node.attributes.refid = id;
  node.target = `#${id}`;
  if (field) node.text ||= escapeText(field.name, " ");
}

/** Each changes a node before it is converted. */
function preparations(manual: Manual): Record<string, (node: ProseNode) => void> {
  const files = new NamedFiles(manual.origins, manual.warn);
  const embed = ({ attributes, document }: ProseNode): void => {
    if (/^(?:youtube|vimeo|wistia)$/.test(attributes.poster ?? "")) return;
    attributes.target = files.url(attributes.target ?? "", document.attributes.imagesdir);
  };
  const verbatim = (node: ProseNode): void =>
    complainOfDiagram(node, (reason, words) => warnAt(manual, "diagram", reason, words));
  return {
    image: embed,
    video: embed,
    audio: embed,
    listing: verbatim,
    literal: verbatim,
    table: (node) => readyCells(node as ProseTable),
    inline_anchor: (node) => aimReference(node, manual),
    inline_image(node) {
      if (node.type !== "icon") node.target = files.url(node.target ?? "", node.document.attributes.imagesdir);
    },
  };
}

/** The stored tables that a passthrough stands for, if it is one of ours. */
export function tablesIn({ attributes }: ProseNode): [first: number, last: number] | undefined {
  const [first, last] = attributes.tables?.split("-").map(Number) ?? [];
  return last >= first ? [first, last] : undefined;
}

async function convertTables(
  node: ProseNode,
  [first, last]: [number, number],
  { store, origins }: Manual,
): Promise<string> {
  for (const { inline } of store.tables.slice(first, last + 1)) {
    if (!inline) continue;
    for (const text of inline.keys()) {
      const converted = await node.applySubs(text);
      inline.set(text, origins.unmarked(converted));
    }
  }
  return mark("tables", first, last);
}

function override(converter: ProseConverter, handlers: Handlers): void {
  for (const [name, handler] of Object.entries(handlers)) {
    const standard = converter[`convert_${name}`].bind(converter);
    converter[`convert_${name}`] = async (node) => handler(node, () => standard(node));
  }
}

async function converterFor(manual: Manual, backend: Backend, layers: readonly Handlers[]): Promise<ProseConverter> {
  const converter = await api.ConverterFactory.create(backend === "pdf" ? "html5" : backend);
  override(converter, {
    pass(node, standard) {
      const tables = tablesIn(node);
      return tables ? convertTables(node, tables, manual) : standard();
    },
  });
  for (const handlers of layers) override(converter, handlers);
  for (const [name, prepare] of Object.entries(preparations(manual))) {
    override(converter, {
      [name](node, standard) {
        prepare(node);
        return standard();
      },
    });
  }
  return converter;
}

/** What is standard to each layer of handlers is the one before it. */
export async function convertProse(manual: Manual, backend: Backend, ...layers: Handlers[]): Promise<Converted> {
  const converter = await converterFor(manual, backend, layers);
  manual.progress("converting the text");
  const { document, placement, tellWarnings } = await parseProse(manual, backend, converter);
  const header = { ...document.attributes };
  const text = manual.origins.unmarked(await document.convert());
  tellWarnings();
  return { document, header, text, restyled: placement.restyled };
}
