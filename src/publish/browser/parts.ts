// Loads the parts of the search index as they are needed.
import { LOADED, type Main, type Words, type WordTable } from "../site/index-format.js";
import { element } from "./dom.js";

/** Words that start with a few common letters can fill any number of parts. The first has the word itself. */
const MOST_PARTS = 12;

function unpack(packed: string): Promise<unknown> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

export class IndexParts {
  readonly #parts = new Map<string, Promise<unknown>>();
  readonly #waiting = new Map<string, (packed: string) => void>();

  constructor() {
    Object.assign(window, { [LOADED]: (name: string, packed: string) => this.#waiting.get(name)?.(packed) });
  }

  #fetch(name: string): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(name, resolve);
      document.head.append(element("script", { src: `search/${name}.js`, onerror: reject }));
    });
  }

  load<T>(name: string): Promise<T> {
    const part = this.#parts.get(name) ?? this.#fetch(name).then(unpack);
    this.#parts.set(name, part);
    return part as Promise<T>;
  }

  /** The words of a table that are this one or, unless `exactly`, start with it. */
  async words(main: Main, table: WordTable, word: string, exactly: boolean): Promise<Words> {
    const firsts = main.parts[table];
    const start = Math.max(
      0,
      firsts.findLastIndex((first) => first <= word),
    );
    const numbers = firsts.flatMap((first, at) => (at === start || (!exactly && first.startsWith(word)) ? at : []));
    const parts = await Promise.all(numbers.slice(0, MOST_PARTS).map((at) => this.load<Words>(`${table}-${at}`)));
    return parts.flat().filter(([each]) => (exactly ? each === word : each.startsWith(word)));
  }
}
