// Answers a query from the parts of the index that it needs.
import {
  type Block,
  eachPacked,
  LOADED,
  type Main,
  type Offsets,
  RECORDS_PER_PART,
  type SearchRecord,
  shardOf,
  type Words,
  wordsOf,
} from "../site/index-format.js";
import { element, hex } from "./dom.js";

export interface Hit {
  readonly name: string;
  readonly href: string;
  readonly place: string;
  readonly summary: string;
}

const MOST_HITS = 25;
const MOST_INSIDE = 30;
/** What a word of the query scores in an entry's own text, and in the names around the entry. */
const SCORES = {
  whole: 60,
  wholeStart: 20,
  name: 12,
  nameStart: 8,
  inside: 5,
  description: 3,
  descriptionStart: 2,
  around: 6,
};

/** `each` has every entry's score for each word, and `around` says which records' instances have that word. */
function bestOf(
  whole: Uint8Array,
  each: Uint8Array[],
  around: Uint8Array[],
  starts: Int32Array,
  owners: Int32Array,
): number[] {
  const best: [score: number, entry: number][] = [];
  let least = 0;
  for (let entry = 0; entry < owners.length; entry++) {
    let own = 0;
    for (let at = 0; at < each.length; at++) own += each[at][entry];
    if (!own && !whole[entry]) continue;
    const record = owners[entry];
    for (let at = 0; own && at < each.length; at++) {
      const score = each[at][entry];
      const near = around[at][record] > 0 || each[at][starts[record]] >= SCORES.inside;
      if (near && score < SCORES.around) own += SCORES.around - score;
      else if (!score) own = 0;
    }
    const total = whole[entry] + own;
    const score = total && total * 2 + (entry === starts[record] ? 1 : 0);
    if (score <= least) continue;
    best.push([score, entry]);
    best.sort((a, b) => b[0] - a[0]).length = Math.min(best.length, MOST_HITS);
    if (best.length === MOST_HITS) least = best[MOST_HITS - 1][0];
  }
  return best.map(([, entry]) => entry);
}

export class Searcher {
  readonly #parts = new Map<string, Promise<unknown>>();
  readonly #waiting = new Map<string, (data: unknown) => void>();
  /** The first entry of each record, and the record of each entry. */
  #numbering: [starts: Int32Array, owners: Int32Array] | undefined;

  constructor() {
    Object.assign(window, { [LOADED]: (name: string, data: unknown) => this.#waiting.get(name)?.(data) });
  }

  load<T>(name: string): Promise<T> {
    const part =
      this.#parts.get(name) ??
      new Promise((resolve, reject) => {
        this.#waiting.set(name, resolve);
        document.head.append(element("script", { src: `search/${name}.js`, onerror: reject }));
      });
    this.#parts.set(name, part);
    return part as Promise<T>;
  }

  async #record(number: number): Promise<SearchRecord> {
    return (await this.load<SearchRecord[]>(`records-${Math.floor(number / RECORDS_PER_PART)}`))[
      number % RECORDS_PER_PART
    ];
  }

  #number({ sizes }: Main): [Int32Array, Int32Array] {
    if (this.#numbering) return this.#numbering;
    const starts = new Int32Array(sizes.length + 1);
    for (let at = 0; at < sizes.length; at++) starts[at + 1] = starts[at] + sizes[at];
    const owners = new Int32Array(starts[sizes.length]);
    for (let at = 0; at < sizes.length; at++) owners.fill(at, starts[at], starts[at + 1]);
    this.#numbering = [starts, owners];
    return this.#numbering;
  }

  async #words(main: Main, word: string): Promise<Words> {
    return main.shards.includes(shardOf(word)) ? this.load<Words>(`words-${shardOf(word)}`) : {};
  }

  /** Each entry's score for one word. With `whole`, only whole names count. */
  async #scores(main: Main, word: string, whole: boolean): Promise<Uint8Array> {
    const scores = new Uint8Array(this.#number(main)[1].length);
    const give = (packed: string | undefined, score: number): void =>
      eachPacked(packed ?? "", (entry) => {
        if (scores[entry] < score) scores[entry] = score;
      });
    const inside =
      whole || word.length < 3
        ? []
        : main.vocabulary
            .split(" ")
            .filter((each) => each.lastIndexOf(word) > 0)
            .slice(0, MOST_INSIDE);
    const [words, ...others] = await Promise.all([word, ...inside].map((each) => this.#words(main, each)));
    for (const key in words) {
      if (!key.startsWith(word)) continue;
      const exact = key === word;
      if (whole) give(words[key][0], exact ? SCORES.whole : SCORES.wholeStart);
      else if (exact || /\D/.test(word)) {
        give(words[key][1], exact ? SCORES.name : SCORES.nameStart);
        give(words[key][2], exact ? SCORES.description : SCORES.descriptionStart);
      }
    }
    for (const [at, each] of inside.entries()) give(others[at][each]?.[1], SCORES.inside);
    return scores;
  }

  /** The best entries. Every word must be in an entry, or in the name of its register or instance. */
  async #byWords(main: Main, words: readonly string[]): Promise<number[]> {
    const [starts, owners] = this.#number(main);
    const [whole, ...each] = await Promise.all([
      this.#scores(main, words.join(""), true),
      ...words.map((word) => this.#scores(main, word, false)),
    ]);
    const around = words.map((word) => {
      const named = new Uint8Array(main.sizes.length);
      for (const [, first, end, instances] of main.blocks)
        if (instances.some(([name]) => wordsOf(name).some((own) => own.startsWith(word)))) named.fill(1, first, end);
      return named;
    });
    return bestOf(whole, each, around, starts, owners);
  }

  async #hit(main: Main, entry: number, words: readonly string[], instance?: Block[3][number]): Promise<Hit> {
    const [starts, owners] = this.#number(main);
    const record = owners[entry];
    const [name, href, summary, offset, fields] = await this.#record(record);
    const instances = main.blocks.find(([, first, end]) => first <= record && record < end)?.[3];
    if (offset === undefined || !instances) return { name, href, summary, place: "Section" };
    const named = instance ?? instances.find(([own]) => words.includes(own.toLowerCase()));
    const [owner, base] = named ?? instances[0];
    const place = `${owner} ${hex(BigInt(base) + BigInt(offset), 8)}${named || instances.length === 1 ? "" : `, and ${instances.length - 1} more`}`;
    const field = fields?.[entry - starts[record] - 1];
    return field
      ? { name: `${name}.${field[0]} ${field[2]}`, href: href + field[1], place, summary: field[3] }
      : { name, href, place, summary };
  }

  async #byAddress(main: Main, address: bigint): Promise<Hit[]> {
    const hits: Hit[] = [];
    for (const [at, [page, , , instances]] of main.blocks.entries()) {
      for (const instance of instances) {
        if (address < BigInt(instance[1]) || address > BigInt(instance[2])) continue;
        const wanted = address - BigInt(instance[1]);
        const found = (await this.load<Offsets>(`offsets-${at}`)).filter(
          ([, offset, bytes]) => BigInt(offset) <= wanted && wanted < BigInt(offset) + BigInt(bytes),
        );
        for (const [record] of found) hits.push(await this.#hit(main, this.#number(main)[0][record], [], instance));
        if (!found.length)
          hits.push({
            name: instance[0],
            href: page,
            place: `offset ${hex(wanted)}`,
            summary: "No register is at this address.",
          });
      }
    }
    return hits.sort((a, b) => Number(a.place.startsWith("offset")) - Number(b.place.startsWith("offset")));
  }

  async search(query: string): Promise<Hit[]> {
    const main = await this.load<Main>("main");
    this.#number(main);
    const [, prefixed, bare] = /^(?:0x([\da-f]+)|([\da-f]{6,})h?)$/i.exec(query.replace(/[_\s]/g, "")) ?? [];
    const atAddress = prefixed || bare ? await this.#byAddress(main, BigInt(`0x${prefixed ?? bare}`)) : [];
    const words = wordsOf(query).slice(0, 8);
    if (prefixed || atAddress.length || !words.length) return atAddress;
    return Promise.all((await this.#byWords(main, words)).map((entry) => this.#hit(main, entry, words)));
  }
}
