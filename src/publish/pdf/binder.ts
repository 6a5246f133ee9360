// Joins the parts of a book into one PDF. Each part's first page is its specimen, and is left out.
import {
  ParseSpeeds,
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  type PDFPage,
  PDFRawStream,
  type PDFRef,
  PDFString,
} from "@cantoo/pdf-lib";
import { chunksOf } from "../typst/code.js";
import { Copier, PdfFile } from "./pdf-file.js";
import { type BookPage, destinationName, Navigation } from "./pdf-navigation.js";
import type { PagePlace } from "./typst-thread.js";

/** As `part.typ` spells a link to an anchor. */
const ANCHOR_SCHEME = Buffer.from("scribblec-anchor:");
const PAGES_PER_NODE = 128;
const name = PDFName.of;

/** A page whose part has been copied. It is written when its place in the book is known. */
export interface LoosePage extends BookPage {
  readonly entries: PDFDict;
}

const load = (pdf: Uint8Array): Promise<PDFDocument> =>
  PDFDocument.load(pdf, { parseSpeed: ParseSpeeds.Fastest, updateMetadata: false, throwOnInvalidObject: true });

/** Makes a link to an anchor lead to the destination of that name. */
function aim(link: PDFDict): void {
  const address = link.lookupMaybe(name("A"), PDFDict)?.lookupMaybe(name("URI"), PDFString, PDFHexString)?.asBytes();
  if (!address || !ANCHOR_SCHEME.equals(address.subarray(0, ANCHOR_SCHEME.length))) return;
  link.delete(name("A"));
  link.set(name("Dest"), destinationName(address.subarray(ANCHOR_SCHEME.length)));
}

export class Binder {
  readonly #file: PdfFile;
  /** The title, the language and the like, as the first part to be copied has them. */
  #about: { Info?: PDFObject; Lang?: PDFObject; ViewerPreferences?: PDFObject } | undefined;

  constructor(write: (bytes: Uint8Array) => void) {
    this.#file = new PdfFile(write);
  }

  #copyPage({ node }: PDFPage, copier: Copier): PDFDict {
    const links = node.lookupMaybe(name("Annots"), PDFArray)?.asArray() ?? [];
    // Two links are never one object, however alike they are.
    const Annots = links.map((ref) => {
      const link = copier.source.lookup(ref, PDFDict);
      aim(link);
      return this.#file.put(copier.copy(link));
    });
    node.delete(name("Annots"));
    node.delete(name("Parent"));
    const entries = copier.copyDictionary(node);
    if (Annots.length) entries.set(name("Annots"), this.#file.context.obj(Annots));
    return entries;
  }

  async addPart(pdf: Uint8Array): Promise<LoosePage[]> {
    const document = await load(pdf);
    const copier = new Copier(document.context, this.#file);
    const copied = (object: PDFObject | undefined): PDFObject | undefined => object && copier.copy(object);
    this.#about ??= {
      Info: copied(document.context.trailerInfo.Info),
      Lang: copied(document.catalog.get(name("Lang"))),
      ViewerPreferences: copied(document.catalog.get(name("ViewerPreferences"))),
    };
    const pages = document.getPages().slice(1);
    const refs = pages.map(() => this.#file.context.nextRef());
    for (const [at, page] of pages.entries()) copier.copies.set(page.ref, refs[at]);
    return pages.map((page, at) => ({
      ref: refs[at],
      height: page.getHeight(),
      entries: this.#copyPage(page, copier),
    }));
  }

  #operators(text: string): PDFRef {
    return this.#file.share(this.#file.context.stream(text));
  }

  #layOver({ entries }: LoosePage, Overlay: PDFRef): void {
    const { context } = this.#file;
    const resources = entries.lookup(name("Resources"), PDFDict);
    const forms = resources.lookupMaybe(name("XObject"), PDFDict) ?? context.obj({});
    forms.set(name("Overlay"), Overlay);
    resources.set(name("XObject"), forms);
    const own = entries.get(name("Contents"));
    entries.set(name("Contents"), context.obj([this.#operators("q"), own, this.#operators("Q /Overlay Do")]));
  }

  /** Draws each page of a document over one of the book's. */
  async addOverlays(pdf: Uint8Array, under: readonly LoosePage[]): Promise<void> {
    const document = await load(pdf);
    const copier = new Copier(document.context, this.#file);
    for (const [at, { node }] of document.getPages().slice(1).entries()) {
      const { dict, contents } = node.lookup(name("Contents")) as PDFRawStream;
      const form = this.#file.context.obj({
        Subtype: "Form",
        BBox: node.MediaBox(),
        Filter: dict.get(name("Filter")),
        Resources: this.#file.share(copier.copy(node.lookup(name("Resources"), PDFDict))),
      });
      this.#layOver(under[at], this.#file.put(PDFRawStream.of(form, contents)));
    }
  }

  #putPages(pages: readonly LoosePage[]): PDFRef {
    const file = this.#file;
    const root = file.context.nextRef();
    const Kids = chunksOf(pages, PAGES_PER_NODE).map((chunk) => {
      const own = chunk.map(({ ref }) => ref);
      const node = file.put(file.context.obj({ Type: "Pages", Parent: root, Kids: own, Count: own.length }));
      for (const { entries, ref } of chunk) {
        entries.set(name("Parent"), node);
        file.put(entries, ref);
      }
      return node;
    });
    return file.put(file.context.obj({ Type: "Pages", Kids, Count: pages.length }), root);
  }

  /** The places' pages are those of the book. */
  end(pages: readonly LoosePage[], places: readonly PagePlace[]): void {
    const file = this.#file;
    const { Info, ...about } = this.#about ?? {};
    const navigation = new Navigation(file, pages);
    const Pages = this.#putPages(pages);
    const Dests = navigation.putNames(places.filter(({ kind }) => kind === "anchor"));
    const Outlines = navigation.putBookmarks(places.filter(({ kind }) => kind === "bookmark"));
    const Root = file.put(file.context.obj({ Type: "Catalog", Pages, Names: { Dests }, Outlines, ...about }));
    file.end({ Root, Info });
  }
}
