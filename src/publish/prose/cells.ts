// Cells of AsciiDoc (`a|`), each of which is a document. This file alone touches private members of Asciidoctor, so
// package.json pins its version, and a test holds that they are still there.
import { api, type ProseDocument, type ProseNode, type ProseTable } from "./nodes.js";

interface Private extends ProseDocument {
  _resolveAllTexts(block: ProseNode, withContent: boolean): Promise<void>;
}

const CONVERSIONS = new WeakMap<ProseDocument, () => Promise<string>>();

/** The proxy's own target is empty, since V8 lists a target's keys even where a trap stands in for that. */
function unlisted<T extends object>(entries: T): T {
  return new Proxy({} as T, {
    get: (_, key) => Reflect.get(entries, key),
    has: (_, key) => Reflect.has(entries, key),
    set: (_, key, value) => Reflect.set(entries, key, value),
  });
}

/**
 * Asciidoctor has each cell walk every reference of the manual, which takes quadratic time, so a cell gets references
 * that can be looked up but not listed. It also converts cells before all else, when later ids are unknown and earlier
 * footnotes have no numbers, so that waits until the cell's table is converted.
 */
class CellDocument extends api.Document {
  static create(lines: string[], options: { parent: ProseDocument }): Promise<ProseDocument> {
    const { parent } = options;
    const cell = new CellDocument(lines, options) as Private;
    const { _resolveAllTexts: resolve, convert } = cell;
    cell.catalog.refs = unlisted(cell.catalog.refs);
    cell.resolveId = (text) => parent.resolveId(text);
    cell._resolveAllTexts = async () => {};
    cell.convert = async () => "";
    CONVERSIONS.set(cell, async () => {
      cell._resolveAllTexts = resolve;
      await cell._resolveAllTexts(cell, false);
      await cell._resolveAllTexts(cell, true);
      return convert.call(cell);
    });
    return cell.parse();
  }
}

/** Call it before a document is parsed. */
export function takeOverCells(document: ProseDocument): void {
  Object.defineProperty(document, "constructor", { value: CellDocument });
}

/** Call it before a table is converted. */
export function readyCells({ rows }: ProseTable): void {
  for (const cell of [...rows.head, ...rows.body, ...rows.foot].flat()) {
    const conversion = cell.innerDocument && CONVERSIONS.get(cell.innerDocument);
    if (conversion) cell.content = conversion;
  }
}
