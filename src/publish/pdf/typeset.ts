// The PDF, set by Typst. Typst holds all that it sets in memory, so the book is set in parts, which are then joined.
import { TYPST_PART, TYPST_TEMPLATE } from "../../../generated/assets.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import type { Manual } from "../manual.js";
import { chunksOf, quoted, type Segment } from "../typst/code.js";
import { blockOf, type TypstSource, typstSource } from "../typst/typst-manual.js";
import { Binder, type LoosePage } from "./binder.js";
import { listsPages, PART_SIZES, partsOfBook } from "./book-parts.js";
import { Typesetters } from "./typesetters.js";
import { faultOfTypst, warnOfMissingCharacters } from "./typst-faults.js";
import type { PagePlace, SetPart } from "./typst-thread.js";

const OVERLAYS_PER_PART = 500;
/** Longer page numbers can make an index longer, which moves what follows it. */
const MOST_ROUNDS = 8;
const PRINTABLE_ASCII = Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at));
/** Those that `template.typ` adds. */
const OWN_CHARACTERS = "•‣–…";

interface BookPart {
  readonly segments: readonly Segment[];
  /** Its pages do not count the specimen. */
  layout?: Pick<SetPart, "pageCount" | "places">;
  /** If it lists pages: the numbers that it was last set with, and what came of that. */
  listing?: { readonly numbers: string; readonly pdf: Uint8Array };
  pages: readonly LoosePage[];
}

function charactersIn({ settings, segments }: TypstSource): string[] {
  const found = new Set([...PRINTABLE_ASCII, ...OWN_CHARACTERS]);
  for (const code of [settings, ...segments.map((each) => each.code)])
    for (const character of code.replace(/[\0-\x7f\u200b]+/g, "")) found.add(character);
  return [...found];
}

/** Starts some work a few items ahead, and gives the results in order. */
async function* inOrder<T, R>(
  items: readonly T[],
  ahead: number,
  work: (item: T) => Promise<R>,
): AsyncIterable<[T, R]> {
  const started: Promise<R>[] = [];
  for (const [at, item] of items.entries()) {
    for (const next of items.slice(at + started.length, at + ahead)) {
      const result = work(next);
      // If it fails, that is seen in its turn.
      result.catch(() => {});
      started.push(result);
    }
    yield [item, await (started.shift() as Promise<R>)];
  }
}

/** For each page that has a running head, its number and the title of its chapter. */
function runningHeads(places: readonly PagePlace[], pageCount: number): { number: number; title: string }[] {
  const bare = new Set(places.filter(({ kind }) => kind === "bare").map(({ page }) => page));
  const chapters = places.filter(({ kind }) => kind === "chapter");
  const heads: { number: number; title: string }[] = [];
  let next = 0;
  for (let number = 1; number <= pageCount; number++) {
    while (chapters[next]?.page < number) next++;
    const current = chapters[next]?.page === number ? chapters[next] : chapters[next - 1];
    if (!bare.has(number)) heads.push({ number, title: current?.name ?? "" });
  }
  return heads;
}

class Press {
  readonly #parts: BookPart[];
  readonly #characters: string[];
  readonly #warnings = new Set<string>();

  constructor(
    readonly manual: Manual,
    readonly source: TypstSource,
    readonly typesetters: Typesetters,
    readonly binder: Binder,
  ) {
    this.#parts = partsOfBook(source.segments, PART_SIZES).map((segments) => ({ segments, pages: [] }));
    this.#characters = charactersIn(source);
  }

  /** `numbers` is the code of `pages`. */
  async #set(segments: readonly Segment[], numbers = "(:)"): Promise<SetPart> {
    const { settings, pictures } = this.source;
    const definitions = pictures.map((_, at) => `#let picture-${at} = "picture-${at}"\n`).join("");
    const specimen = { code: `specimen(${quoted(this.#characters.join(" "))})` };
    const start = `${definitions}${settings}#let pages = ${numbers}\n${TYPST_PART}${TYPST_TEMPLATE}`;
    const body = blockOf([specimen, ...segments]).join("");
    const answer = await this.typesetters.set({ code: `${start}#report-places\n${body}` });
    if ("error" in answer) throw await faultOfTypst(answer.error, pictures, this.typesetters);
    // A part with nothing to see still needs a page, for its anchors or for a book that has no other.
    if (answer.pageCount === 1) return this.#set([...segments, { code: "page(box())" }], numbers);
    for (const message of answer.warnings) this.#warnings.add(message);
    const places = answer.places.map((place) => ({ ...place, page: place.page - 1 }));
    return { ...answer, pageCount: answer.pageCount - 1, places };
  }

  #inOrder<T>(items: readonly T[], work: (item: T) => Promise<SetPart>): AsyncIterable<[T, SetPart]> {
    return inOrder(items, 2 * this.typesetters.threadCount, work);
  }

  /** Those of the parts that have been set, with their pages in the book. */
  #places(): PagePlace[] {
    let before = 0;
    return this.#parts.flatMap(({ layout }) => {
      const places = (layout?.places ?? []).map((place) => ({ ...place, page: before + place.page }));
      before += layout?.pageCount ?? 0;
      return places;
    });
  }

  async #setText(): Promise<void> {
    const parts = this.#parts.filter(({ segments }) => !listsPages(segments));
    let count = 0;
    for await (const [part, { pdf, pageCount, places }] of this.#inOrder(parts, ({ segments }) =>
      this.#set(segments),
    )) {
      this.manual.progress(`typesetting part ${++count} of ${parts.length}`);
      part.layout = { pageCount, places };
      part.pages = await this.binder.addPart(pdf);
    }
  }

  /** Sets each of some parts whose page numbers have changed. False if none has. */
  async #refresh(parts: readonly BookPart[]): Promise<boolean> {
    const anchors = this.#places().filter(({ kind }) => kind === "anchor");
    // An anchor in a table's head is on each of its pages, and the first counts.
    const pages = new Map(anchors.reverse().map(({ name, page }) => [name, page]));
    const wanted = parts.map((part) => {
      const ids = new Set(part.segments.flatMap(({ listedIds = [] }) => listedIds));
      const entries = [...ids].map((id) => `${quoted(id)}:${pages.get(id) ?? 1}`);
      return { part, numbers: `(${entries.join(",") || ":"})` };
    });
    const stale = wanted.filter(({ part, numbers }) => part.listing?.numbers !== numbers);
    const results = this.#inOrder(stale, ({ part, numbers }) => this.#set(part.segments, numbers));
    for await (const [{ part, numbers }, { pdf, pageCount, places }] of results) {
      part.layout = { pageCount, places };
      part.listing = { numbers, pdf };
    }
    return stale.length > 0;
  }

  async #setLists(): Promise<void> {
    this.manual.progress("typesetting the contents and the index");
    const lists = this.#parts.filter(({ segments }) => listsPages(segments));
    // The length of the contents moves every page, so they go first.
    const firstText = this.#parts.findIndex(({ layout }) => layout);
    await this.#refresh(this.#parts.slice(0, Math.max(0, firstText)));
    for (let round = 0; await this.#refresh(lists); round++)
      if (round === MOST_ROUNDS)
        throw new Fault("the page numbers of this PDF do not settle; move the index to the end");
    for (const part of lists) if (part.listing) part.pages = await this.binder.addPart(part.listing.pdf);
  }

  async #addMargins(pages: readonly LoosePage[], places: readonly PagePlace[]): Promise<void> {
    const chunks = chunksOf(runningHeads(places, pages.length), OVERLAYS_PER_PART);
    const results = this.#inOrder(chunks, (heads) =>
      this.#set(heads.map(({ title, number }) => ({ code: `overlay(${quoted(title)},${number})` }))),
    );
    for await (const [heads, { pdf }] of results) {
      const under = heads.map(({ number }) => pages[number - 1]);
      await this.binder.addOverlays(pdf, under);
    }
  }

  async run(): Promise<void> {
    const { manual } = this;
    await this.#setText();
    await this.#setLists();
    manual.progress("writing the PDF");
    const pages = this.#parts.flatMap((part) => part.pages);
    const places = this.#places();
    await this.#addMargins(pages, places);
    this.binder.end(pages, places);
    for (const message of this.#warnings) manual.warn("pdf", `Typst: ${message}`);
    await warnOfMissingCharacters(this.#characters, this.typesetters, manual.warn);
  }
}

/** `module` is the path of Typst's package. */
export async function typeset(manual: Manual, module: string, write: (bytes: Uint8Array) => void): Promise<void> {
  const source = await typstSource(manual);
  const typesetters = new Typesetters(module, source);
  try {
    await new Press(manual, source, typesetters, new Binder(write)).run();
  } finally {
    await typesetters.close();
  }
}
