// Answers a query from the parts of the index that it needs.

import {
  eachPacked,
  fullLink,
  type IndexedBlock,
  type IndexedInstance,
  isUnspaced,
  LANDMARK,
  type Main,
  OFFSETS_PER_PART,
  type Offsets,
  queryWords,
  RECORDS_PER_PART,
  type Records,
  type WordTable,
  withoutNumbers,
  wordsOf,
} from "../site/index-format.js";
import { type ElementIndices, indicesByAddress, indicesByName, nameOf, offsetOf } from "./array-queries.js";
import { hex } from "./dom.js";
import { IndexParts } from "./parts.js";
import { bestOf, MOST_HITS, type Numbering, numberingOf, SCORES } from "./ranking.js";
import { Respelling } from "./respelling.js";
import { say } from "./site-labels.js";
import { parseNumber } from "./typed-numbers.js";

export interface Hit {
  readonly name: string;
  readonly href: string;
  readonly place: string;
  readonly summary: string;
}

const MACRO = /^(\w+)_(?:Pos|Msk|Len|OFFSET|RESET|BASE|PTR|IRQn|Type)$/;
const MOST_WORDS = 12;
const MOST_INSIDE = 30;

/** An entry as its part of the index has it, with the form of its record. */
interface ShownHit extends Hit {
  readonly form: Records["forms"][number];
}

/** A word to look up, and what an entry scores for it and for a longer word that starts with it. */
type WordLookup = readonly [table: WordTable, word: string, score: number, startScore?: number];

/** What is known of a hit already. */
interface KnownOfHit {
  readonly instance?: IndexedInstance;
  readonly indices?: ElementIndices;
  /** The address that was asked for, which may be inside the register. */
  readonly address?: bigint;
}

/** The instance with the longest name that stands among some words. */
function instanceIn(instances: readonly IndexedInstance[], words: readonly string[]): IndexedInstance | undefined {
  const named = instances.filter(([name]) => ` ${words.join(" ")} `.includes(` ${wordsOf(name).join(" ")} `));
  return named.sort(([a], [b]) => b.length - a.length)[0];
}

/** Less those of an instance's name, whose numbers are no indices. */
function withoutInstance(words: readonly string[], instance: IndexedInstance | undefined): readonly string[] {
  const rest = instance && ` ${words.join(" ")} `.replace(` ${wordsOf(instance[0]).join(" ")} `, " ").trim();
  return rest ? rest.split(" ") : words;
}

/** `asked` may be inside the register. */
function addressText(address: bigint, asked = address): string {
  return asked === address ? hex(address, 8) : `${hex(asked, 8)} = ${hex(address, 8)} + ${asked - address}`;
}

const withOthers = (hits: readonly Hit[], others: readonly Hit[]): Hit[] => [
  ...hits,
  ...others.filter(({ href }) => !hits.some((hit) => hit.href === href)),
];

class SearchQuery {
  constructor(
    readonly parts: IndexParts,
    readonly main: Main,
    readonly numbering: Numbering,
  ) {}

  /** Each entry's best score among some lookups. */
  async #scores(lookups: readonly WordLookup[]): Promise<Uint8Array> {
    const scores = new Uint8Array(this.numbering.owners.length);
    const give = async ([table, word, score, startScore]: WordLookup): Promise<void> => {
      const isExact = !startScore || (word.length < 2 && !isUnspaced(word));
      const matches = await this.parts.words(this.main, table, word, isExact);
      for (const [found, steps] of matches) {
        const earned = found === word ? score : (startScore ?? 0);
        let entry = 0;
        eachPacked(steps, (step) => {
          entry += step;
          if (scores[entry] < earned) scores[entry] = earned;
        });
      }
    };
    await Promise.all(lookups.map(give));
    return scores;
  }

  #lookupsFor(word: string): WordLookup[] {
    const isNumber = !/\D/.test(word);
    const around = word.length < 3 ? [] : this.main.vocabulary.split(" ").filter((each) => each.lastIndexOf(word) > 0);
    return [
      ["name", word, SCORES.name, isNumber ? 0 : SCORES.nameStart],
      ["name", withoutNumbers(word), SCORES.element],
      ["text", word, SCORES.description, isNumber ? 0 : SCORES.descriptionStart],
      ...around.slice(0, MOST_INSIDE).map((each): WordLookup => ["name", each, SCORES.inside]),
    ];
  }

  /** The best entries. Every word must be in an entry, or in the name of its register or instance. */
  async #bestEntries(words: readonly string[]): Promise<number[]> {
    const asWhole: WordLookup[] = [
      ["whole", LANDMARK + words.join(""), SCORES.landmark],
      ["whole", words.join(""), SCORES.whole, SCORES.wholeStart],
      ["whole", words.map(withoutNumbers).join(""), SCORES.wholeElement],
    ];
    const lookups = [asWhole, ...words.map((word) => this.#lookupsFor(word))];
    const [whole, ...each] = await Promise.all(lookups.map((some) => this.#scores(some)));
    const around = words.map((word) => {
      const named = new Uint8Array(this.main.records);
      for (const [, first, end, instances] of this.main.blocks)
        if (instances.some(([name]) => wordsOf(name).some((own) => own.startsWith(word)))) named.fill(1, first, end);
      return named;
    });
    return bestOf({ whole, each, around }, this.numbering);
  }

  /** `record` is the entry's own. */
  async #shown(entry: number, record: number): Promise<ShownHit> {
    const inPart = record % RECORDS_PER_PART;
    const part = await this.parts.load<Records>(`records-${(record - inPart) / RECORDS_PER_PART}`);
    const at = entry - this.numbering.starts[record - inPart];
    const { names, links, places, summaries, forms } = part;
    const href = fullLink(links[at], names[at]);
    return { name: names[at], href, place: places[at], summary: summaries[at], form: forms[inPart] };
  }

  /** Nothing if the words name an element that its array does not have. */
  async #hit(entry: number, words: readonly string[], known: KnownOfHit = {}): Promise<Hit | undefined> {
    const record = this.numbering.owners[entry];
    const head = this.numbering.starts[record];
    const { name: own, href, place: offset, summary, form } = await this.#shown(head, record);
    const [, , , instances] = this.main.blocks.find(([, first, end]) => first <= record && record < end) ?? [];
    if (!form || !instances) return { name: own, href, summary, place: offset };
    const array = form === 1 ? undefined : form;
    const named = known.instance ?? instanceIn(instances, words);
    const [pattern, dimensions] = array ?? [own, []];
    const nameWords = own.toLowerCase().startsWith(words[0]) ? words : withoutInstance(words, named);
    const indices = known.indices ?? (array ? indicesByName(pattern, dimensions, nameWords) : []);
    if (!indices) return undefined;
    const isElement = !indices.includes(undefined);
    const name = isElement ? nameOf(pattern, indices) : own;
    const [owner, base] = named ?? instances[0];
    const address = BigInt(base) + BigInt(offset) + (isElement ? offsetOf(dimensions, indices) : 0n);
    const at = addressText(address, known.address);
    const first = `${owner} ${isElement ? at : say("from {address}", { address: at })}`;
    const count = named ? 0 : instances.length - 1;
    const place = count ? say("{place}, and {count} more", { place: first, count }) : first;
    if (entry === head) return { name, href, place, summary };
    const field = await this.#shown(entry, record);
    return { name: `${name}.${field.name} ${field.place}`, href: href + field.href, place, summary: field.summary };
  }

  /** The index ignores what parts words, so a name that is spelt just as the query is moves to the front. */
  async byWords(text: string): Promise<Hit[]> {
    const words = queryWords(text).slice(0, MOST_WORDS);
    const entries = words.length ? await this.#bestEntries(words) : [];
    const found = await Promise.all(entries.map((entry) => this.#hit(entry, words)));
    const hits = found.filter((hit) => hit !== undefined);
    const isExact = ({ name }: Hit): boolean => name.toLowerCase() === text.toLowerCase();
    return [...hits.filter(isExact), ...hits.filter((hit) => !isExact(hit))];
  }

  /** A macro of the headers. It starts with a prefix and a type, which the manual may not have. */
  async byMacro(text: string): Promise<Hit[]> {
    const own = await this.byWords(text);
    const [, stem] = MACRO.exec(text) ?? [];
    if (!stem || own[0]?.name.toLowerCase() === text.toLowerCase()) return own;
    const words = stem.split("_");
    for (let start = 0; start < words.length; start++) {
      const hits = await this.byWords(words.slice(start).join("_"));
      if (hits.length) return withOthers(hits, own);
    }
    return own;
  }

  /** What other spellings find comes after what the query itself does. */
  async forgivingly(text: string): Promise<Hit[]> {
    const own = await this.byMacro(text);
    if (own.length >= MOST_HITS) return own;
    const words = queryWords(text).slice(0, MOST_WORDS);
    const respelling = new Respelling(this.parts, this.main);
    const parted = await respelling.withWordsParted(words);
    const hits = withOthers(own, parted ? await this.byWords(parted) : []);
    if (hits.length) return hits.slice(0, MOST_HITS);
    const swapped = await respelling.withLettersSwapped(words);
    return swapped ? this.byWords(swapped) : [];
  }

  async #inBlock([, first, end]: IndexedBlock, instance: IndexedInstance, wanted: bigint): Promise<Hit[]> {
    const [, base] = instance;
    const hits: Hit[] = [];
    let part: Offsets = [];
    for (let record = first; record < end; record++) {
      if (record === first || record % OFFSETS_PER_PART === 0)
        part = await this.parts.load<Offsets>(`offsets-${Math.floor(record / OFFSETS_PER_PART)}`);
      const [offset, units, dimensions = []] = part[record % OFFSETS_PER_PART] || ["0", 0];
      const indices = indicesByAddress(wanted - BigInt(offset), units, dimensions);
      if (!indices) continue;
      const address = BigInt(base) + wanted;
      const hit = await this.#hit(this.numbering.starts[record], [], { instance, indices, address });
      if (hit) hits.push(hit);
    }
    return hits;
  }

  /** The registers at an offset of each instance for which `offsetIn` gives one, or else those instances. */
  async #byOffsets(offsetIn: (instance: IndexedInstance) => bigint | undefined): Promise<Hit[]> {
    const hits: Hit[] = [];
    const misses = new Map<string, Hit>();
    for (const block of this.main.blocks) {
      const [page, , , instances] = block;
      for (const instance of instances) {
        const wanted = offsetIn(instance);
        if (wanted === undefined) continue;
        const [name, base] = instance;
        const place = `${hex(BigInt(base) + wanted, 8)}, ${say("offset {offset}", { offset: hex(wanted) })}`;
        hits.push(...(await this.#inBlock(block, instance, wanted)));
        misses.set(name, { name, href: page, place, summary: say("No register is at this address.") });
      }
    }
    return hits.length ? hits : [...misses.values()];
  }

  byAddress(address: bigint): Promise<Hit[]> {
    return this.#byOffsets(([, base, top]) =>
      address >= BigInt(base) && address <= BigInt(top) ? address - BigInt(base) : undefined,
    );
  }

  /** Such as `uart0 0x18`. A plain decimal number is more likely part of a name. */
  async byInstanceAndOffset(text: string): Promise<Hit[]> {
    const [, owner = "", sign, number = ""] = /^(.+?)\s*([\s+:@])\s*([^\s+:@]+)$/.exec(text) ?? [];
    const offset = parseNumber(number);
    if (!offset || (offset.base === "decimal" && sign !== "+")) return [];
    const wanted = wordsOf(owner).join("");
    // The Rocket Chip's regions have their address in their name.
    const isMeant = (name: string): boolean =>
      [name, name.replace(/@.*/, "")].some((each) => wordsOf(each).join("") === wanted);
    return this.#byOffsets(([name]) => (isMeant(name) ? offset.value : undefined));
  }
}

/** The addresses that a query may be. Six hexadecimal digits or more need no sign of their base. */
function addressesIn(text: string): bigint[] {
  const bare = /^[\da-f]{6,}$/i.test(text.replace(/[_\s]/g, "")) ? parseNumber(`0x${text}`) : undefined;
  const written = parseNumber(text);
  const isLikely = written && (written.base !== "decimal" || text.length > 5 || text.includes("'"));
  return [bare, isLikely ? written : undefined].flatMap((each) => each?.value ?? []);
}

export class Searcher {
  readonly #parts = new IndexParts();
  #numbering: Numbering | undefined;

  async search(text: string): Promise<Hit[]> {
    const main = await this.#parts.load<Main>("main");
    this.#numbering ??= numberingOf(main);
    const query = new SearchQuery(this.#parts, main, this.#numbering);
    for (const address of addressesIn(text)) {
      const hits = await query.byAddress(address);
      // A word such as "each" is a number too.
      if (hits.length) return /^\d/.test(text) ? hits : [...(await query.byWords(text)), ...hits];
    }
    const atOffset = await query.byInstanceAndOffset(text);
    return atOffset.length ? atOffset : query.forgivingly(text);
  }
}
