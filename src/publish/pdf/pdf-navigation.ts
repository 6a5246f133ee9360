// The bookmarks of a PDF, and the names that its links lead to.
import { type PDFArray, PDFHexString, type PDFRef, PDFString } from "@cantoo/pdf-lib";
import { chunksOf } from "../typst/code.js";
import type { PdfFile } from "./pdf-file.js";
import type { PagePlace } from "./typst-thread.js";

const NAMES_PER_NODE = 256;
/** In points. A reader shows this much above a place. */
const LEAD = 10;

export interface BookPage {
  readonly ref: PDFRef;
  /** In points. */
  readonly height: number;
}

interface Bookmark {
  readonly place: PagePlace;
  readonly ref: PDFRef;
  readonly children: Bookmark[];
}

export function destinationName(id: Uint8Array): PDFString | PDFHexString {
  const text = Buffer.from(id).toString("latin1");
  return /^[\w .:-]*$/.test(text) ? PDFString.of(text) : PDFHexString.of(Buffer.from(id).toString("hex"));
}

const titleOf = (text: string): PDFString | PDFHexString =>
  /^[\w .:[\]-]*$/.test(text) ? PDFString.of(text) : PDFHexString.fromText(text);

export class Navigation {
  constructor(
    readonly file: PdfFile,
    readonly pages: readonly BookPage[],
  ) {}

  #destination({ page, top }: PagePlace): PDFArray {
    const { ref, height } = this.pages[page - 1];
    return this.file.context.obj([ref, "XYZ", 0, Math.round(height - top + LEAD), 0]);
  }

  /** A tree of names, in the order of their bytes. */
  putNames(anchors: readonly PagePlace[]): PDFRef | undefined {
    if (!anchors.length) return undefined;
    const { file } = this;
    const named = anchors.map((place) => ({ id: Buffer.from(place.name), place }));
    named.sort((a, b) => Buffer.compare(a.id, b.id));
    const Kids = chunksOf(named, NAMES_PER_NODE).map((chunk) => {
      const Names = chunk.flatMap(({ id, place }) => [destinationName(id), this.#destination(place)]);
      const Limits = [Names[0], Names[Names.length - 2]];
      return file.put(file.context.obj({ Names, Limits }));
    });
    return file.put(file.context.obj({ Kids }));
  }

  #treeOf(places: readonly PagePlace[]): Bookmark[] {
    const tops: Bookmark[] = [];
    const open: Bookmark[] = [];
    for (const place of places) {
      while (open.length && open[open.length - 1].place.level >= place.level) open.pop();
      const bookmark = { place, ref: this.file.context.nextRef(), children: [] };
      (open.at(-1)?.children ?? tops).push(bookmark);
      open.push(bookmark);
    }
    return tops;
  }

  #putSiblings(siblings: readonly Bookmark[], Parent: PDFRef): void {
    for (const [at, { place, ref, children }] of siblings.entries()) {
      const entries = {
        Title: titleOf(place.name),
        Dest: this.#destination(place),
        Parent,
        Prev: siblings[at - 1]?.ref,
        Next: siblings[at + 1]?.ref,
        First: children[0]?.ref,
        Last: children.at(-1)?.ref,
        // Below zero, it is closed.
        Count: children.length ? -children.length : undefined,
      };
      this.file.put(this.file.context.obj(entries), ref);
      this.#putSiblings(children, ref);
    }
  }

  putBookmarks(places: readonly PagePlace[]): PDFRef | undefined {
    if (!places.length) return undefined;
    const { file } = this;
    const root = file.context.nextRef();
    const tops = this.#treeOf(places);
    this.#putSiblings(tops, root);
    return file.put(
      file.context.obj({ Type: "Outlines", First: tops[0].ref, Last: tops.at(-1)?.ref, Count: tops.length }),
      root,
    );
  }
}
