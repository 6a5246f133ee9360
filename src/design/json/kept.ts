import type { RegisterEntry } from "../../../runtime/model/registers/entry.js";

type KeptEntries = readonly RegisterEntry[];

/** How many maps of a large file are kept. A chapter may ask for the same few in turn. */
const LATEST = 2;

/** The registers that have been loaded, by their map: all of a small file's, and the latest of a large one's. */
export class Kept {
  readonly #all = new Map<object, KeptEntries>();
  // Not a Map: the tables that deleting leaves behind would hold all later entries until the next full collection.
  readonly #maps: object[] = [];
  readonly #entries: KeptEntries[] = [];
  #next = 0;

  constructor(readonly keepsAll: boolean) {}

  get(map: object): KeptEntries | undefined {
    return this.keepsAll ? this.#all.get(map) : this.#entries[this.#maps.indexOf(map)];
  }

  add(map: object, entries: KeptEntries): void {
    if (this.keepsAll) {
      this.#all.set(map, entries);
      return;
    }
    this.#maps[this.#next] = map;
    this.#entries[this.#next] = entries;
    this.#next = (this.#next + 1) % LATEST;
  }
}
