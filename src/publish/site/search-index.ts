// Builds the search index.
import { groupsOf } from "../../../runtime/scribble/query.js";
import { elementsOf } from "../../../runtime/scribble/registers/arrays.js";
import { unitsIn } from "../../../runtime/scribble/registers/entry.js";
import type { Instance, Item } from "../../../runtime/scribble/registers/layout.js";
import { bitsOf } from "../../../runtime/scribble/registers/notation.js";
import {
  type Block,
  LOADED,
  type Main,
  packNumbers,
  RECORDS_PER_PART,
  type SearchRecord,
  shardOf,
  wordsOf,
} from "./index-format.js";
import { fieldIds } from "./register-view.js";

const SUMMARY_LENGTH = 110;
const summaryOf = (text: string): string =>
  text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH - 1)}…` : text;

interface OpenBlock {
  readonly page: string;
  readonly first: number;
  readonly instances: readonly Instance[];
  readonly offsets: [record: number, offset: string, bytes: number][];
  reach: bigint;
}

export class SearchIndex {
  readonly #records: SearchRecord[] = [];
  readonly #postings = new Map<string, [number[], number[], number[]]>();
  readonly #blocks: OpenBlock[] = [];
  #entries = 0;

  #post(words: readonly string[], kind: number, entry: number): void {
    for (let at = 0; at < words.length; at++) {
      let lists = this.#postings.get(words[at]);
      if (!lists) {
        lists = [[], [], []];
        this.#postings.set(words[at], lists);
      }
      const list = lists[kind];
      if (!list.length || list[list.length - 1] !== entry) list.push(entry);
    }
  }

  #enter(name: string, description: string): void {
    const [entry, inName] = [this.#entries++, wordsOf(name)];
    this.#post([inName.join("")], 0, entry);
    this.#post(inName, 1, entry);
    this.#post(wordsOf(description), 2, entry);
  }

  addSection(title: string, href: string, text: string): void {
    this.#enter(title.replace(/^[\d.]+ /, ""), text);
    this.#records.push([title, href, summaryOf(text)]);
  }

  addRegisters({ entry, site, names = [] }: Item, page: string, id: string): void {
    const { instances } = site;
    const registers = elementsOf(entry);
    const remarks = [...names, entry.details?.title ?? "", ...(entry.details?.notes ?? [])].join(" ");
    let block = this.#blocks.at(-1);
    if (block?.instances !== instances) {
      block = { page, first: this.#records.length, instances, offsets: [], reach: 0n };
      this.#blocks.push(block);
    }
    const anchors = fieldIds("", registers[0]);
    for (const [at, { name, description, offset, size, fields }] of registers.entries()) {
      this.#enter(name, `${description} ${remarks}`);
      // An array's fields are found once, under its first register.
      const named = (at ? [] : fields).flatMap((field, place) => {
        if (!field.$named) return [];
        this.#enter(field.name, `${field.description} ${field.values.map((value) => value.name).join(" ")}`);
        return [[field.name, anchors[place] ?? "", bitsOf(field), summaryOf(field.description)] as const];
      });
      const bytes = unitsIn(size, site.unitBits);
      block.offsets.push([this.#records.length, `${offset}`, bytes]);
      if (BigInt(offset) + BigInt(bytes) > block.reach) block.reach = BigInt(offset) + BigInt(bytes);
      this.#records.push([name, `${page}#${id}`, summaryOf(description), `${offset}`, named]);
    }
  }

  *files(): Iterable<[name: string, content: string]> {
    const part = (name: string, data: unknown): [string, string] => [
      `search/${name}.js`,
      `${LOADED}(${JSON.stringify(name)}, ${JSON.stringify(data)});\n`,
    ];
    const shards = groupsOf([...this.#postings], ([word]) => shardOf(word));
    for (const words of shards)
      yield part(
        `words-${shardOf(words[0][0])}`,
        Object.fromEntries(words.map(([word, lists]) => [word, lists.map(packNumbers)])),
      );
    for (let at = 0; at < this.#records.length; at += RECORDS_PER_PART) {
      yield part(`records-${at / RECORDS_PER_PART}`, this.#records.slice(at, at + RECORDS_PER_PART));
    }
    for (const [at, { offsets }] of this.#blocks.entries()) yield part(`offsets-${at}`, offsets);
    const main: Main = {
      sizes: this.#records.map(([, , , , fields = []]) => 1 + fields.length),
      vocabulary: [...this.#postings]
        .flatMap(([word, lists]) => (lists[1].length && word.length > 3 && /\D/.test(word) ? word : []))
        .join(" "),
      shards: shards.map(([[word]]) => shardOf(word)),
      blocks: this.#blocks.map(
        ({ page, first, offsets, instances, reach }): Block => [
          page,
          first,
          offsets[offsets.length - 1][0] + 1,
          instances.map(({ name, base = 0 }) => [name, `${base}`, `${BigInt(base) + reach - 1n}`]),
        ],
      ),
    };
    yield part("main", main);
  }
}
