// Builds the search index. Records leave as their parts fill, so only the words stay in memory.

import { deflateSync } from "node:zlib";
import type { Int } from "../../../runtime/jinja/values.js";
import { countOf, namePatternOf, offsetAt } from "../../../runtime/model/registers/array-elements.js";
import { minus, plus } from "../../../runtime/model/registers/bits.js";
import { unitsIn } from "../../../runtime/model/registers/entry.js";
import { bitsOf } from "../../../runtime/tables/registers/notation.js";
import type { Instance, Item } from "../../../runtime/tables/registers/subject.js";
import {
  type Dimensions,
  type IndexedBlock,
  LANDMARK,
  LOADED,
  type Main,
  OFFSETS_PER_PART,
  type Offsets,
  RECORDS_PER_PART,
  type Records,
  shortLink,
  type WordTable,
  withoutNumbers,
  wordsOf,
} from "./index-format.js";
import type { Landmark } from "./landmarks.js";
import { PackedNumbers, Postings } from "./postings.js";
import { Utf8Buffer } from "./utf8-buffer.js";

type IndexFile = [name: string, content: string];

const SUMMARY_LENGTH = 110;
/** Past this, a query is found inside only the first so many words. */
const LARGEST_VOCABULARY = 200_000;

const summaryOf = (text: string): string =>
  text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH - 1)}…` : text;

function partOfJson(name: string, json: string | Uint8Array): IndexFile {
  const packed = deflateSync(json, { level: 4, chunkSize: 1 << 16 }).toString("base64");
  return [`search/${name}.js`, `${LOADED}("${name}", "${packed}");\n`];
}

const partOf = (name: string, data: unknown): IndexFile => partOfJson(name, JSON.stringify(data));

/** Its JSON, a column at a time, since one long string and its bytes would each take fresh memory. */
function encoded(records: Records, buffer: Utf8Buffer): Uint8Array {
  let before = "{";
  for (const [key, column] of Object.entries(records)) {
    buffer.add(`${before}"${key}":`);
    buffer.add(JSON.stringify(column));
    before = ",";
  }
  buffer.add("}");
  return buffer.take();
}

const noRecords = (): Records => ({ names: [], links: [], places: [], summaries: [], forms: [] });

interface OpenBlock {
  readonly page: string;
  readonly first: number;
  readonly instances: readonly Instance[];
  end: number;
  reach: Int;
}

function closedBlock({ page, first, end, instances, reach }: OpenBlock): IndexedBlock {
  const ranges = instances.map(({ name, base = 0 }) => {
    const top = minus(plus(base, reach), 1);
    return [name, `${base}`, `${top}`] as const;
  });
  return [page, first, end, ranges];
}

export class SearchIndex {
  readonly #tables = { whole: new Postings(), name: new Postings(), text: new Postings() };
  readonly #sizes = new PackedNumbers();
  readonly #blocks: OpenBlock[] = [];
  readonly #buffer = new Utf8Buffer();
  /** The part that is being filled. */
  #records = noRecords();
  #offsets: Offsets[number][] = [];
  #ready: IndexFile[] = [];
  #recordCount = 0;
  #entry = -1;
  #lastOfRecordBefore = -1;

  #postName(words: readonly string[]): void {
    this.#tables.whole.add(words.join(""), this.#entry);
    for (let at = 0; at < words.length; at++) this.#tables.name.add(words[at], this.#entry);
  }

  #postText(text: string): void {
    this.#tables.text.addWordsOf(text, this.#entry);
  }

  #enter(name: string, description: string): void {
    this.#entry++;
    this.#postName(wordsOf(name));
    this.#postText(description);
  }

  #closeParts(all: boolean): void {
    const last = this.#recordCount - 1;
    if (this.#records.forms.length >= (all ? 1 : RECORDS_PER_PART)) {
      const json = encoded(this.#records, this.#buffer);
      this.#ready.push(partOfJson(`records-${Math.floor(last / RECORDS_PER_PART)}`, json));
      this.#records = noRecords();
    }
    if (this.#offsets.length >= (all ? 1 : OFFSETS_PER_PART)) {
      this.#ready.push(partOf(`offsets-${Math.floor(last / OFFSETS_PER_PART)}`, this.#offsets));
      this.#offsets = [];
    }
  }

  /** How a search shows the last entry. */
  #show(name: string, link: string, place: string, description: string): void {
    const { names, links, places, summaries } = this.#records;
    names.push(name);
    links.push(shortLink(link, name));
    places.push(place);
    summaries.push(summaryOf(description));
  }

  /** The entries since the last record are one. */
  #closeRecord(form: Records["forms"][number], place: Offsets[number]): void {
    this.#recordCount++;
    this.#sizes.push(this.#entry - this.#lastOfRecordBefore);
    this.#lastOfRecordBefore = this.#entry;
    this.#records.forms.push(form);
    this.#offsets.push(place);
    this.#closeParts(false);
  }

  /** A section or a table. */
  addPlace(title: string, href: string, text: string, kind: string): void {
    this.#enter(title.replace(/^(?:\S+ )?[\d.]+\. /, ""), text);
    this.#show(title, href, kind, text);
    this.#closeRecord(0, 0);
  }

  addLandmark({ name, href, description, place }: Landmark): void {
    // The text that shows its description is in the index already.
    this.#enter(name, "");
    this.#tables.whole.add(LANDMARK + wordsOf(name).join(""), this.#entry);
    this.#show(name, href, place, description);
    this.#closeRecord(0, 0);
  }

  #extendBlock({ entry, site }: Item, page: string): void {
    let block = this.#blocks.at(-1);
    if (block?.instances !== site.instances) {
      block = { page, first: this.#recordCount, instances: site.instances, end: 0, reach: 0 };
      this.#blocks.push(block);
    }
    const lastOffset = offsetAt(entry, countOf(entry) - 1);
    const reach = plus(lastOffset, unitsIn(entry.size, site.unitBits));
    if (reach > block.reach) block.reach = reach;
    block.end = this.#recordCount + 1;
  }

  #enterFields({ entry: { fields }, members }: Item, anchors: readonly (string | undefined)[]): void {
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at];
      const anchor = anchors[at];
      if (!anchor) continue;
      this.#enter(field.name, field.description);
      for (const { name } of field.values) this.#postText(name);
      for (const member of members ?? []) for (const { name } of member.fields[at].values) this.#postText(name);
      this.#show(field.name, anchor, bitsOf(field), field.description);
    }
  }

  addRegister(item: Item, href: string, anchors: readonly (string | undefined)[]): void {
    const { entry, site, names } = item;
    const { name, description, array, details } = entry;
    const pattern = array && namePatternOf(entry, array);
    this.#extendBlock(item, href.slice(0, href.indexOf("#")));
    this.#enter(name, description);
    if (pattern) this.#postName(wordsOf(pattern.replaceAll("%s", "0")).map(withoutNumbers));
    if (names || details) this.#postText([...(names ?? []), details?.title ?? "", ...(details?.notes ?? [])].join(" "));
    const offset = `${entry.offset}`;
    const units = unitsIn(entry.size, site.unitBits);
    this.#show(name, href, offset, description);
    this.#enterFields(item, anchors);
    const dimensions: Dimensions | undefined = array?.dimensions.map(({ first, count, stride }) => [
      first,
      count,
      `${stride}`,
    ]);
    if (pattern && dimensions) this.#closeRecord([pattern, dimensions], [offset, units, dimensions]);
    else this.#closeRecord(1, [offset, units]);
  }

  /** The parts that have filled since the last call. */
  takeReady(): IndexFile[] {
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  #vocabulary(): string {
    const words: string[] = [];
    for (const word of this.#tables.name.words())
      if (word.length > 3 && /\D/.test(word) && words.length < LARGEST_VOCABULARY) words.push(word);
    return words.join(" ");
  }

  /** All that is left, once every page has been added. */
  *finish(): Iterable<IndexFile> {
    this.#closeParts(true);
    yield* this.takeReady();
    const parts: Record<WordTable, string[]> = { whole: [], name: [], text: [] };
    for (const table of ["whole", "name", "text"] as const) {
      for (const words of this.#tables[table].parts()) {
        yield partOf(`${table}-${parts[table].length}`, words);
        parts[table].push(words[0][0]);
      }
    }
    const blocks = this.#blocks.map(closedBlock);
    const main: Main = {
      sizes: `${this.#sizes}`,
      records: this.#recordCount,
      vocabulary: this.#vocabulary(),
      parts,
      blocks,
    };
    yield partOf("main", main);
  }
}
