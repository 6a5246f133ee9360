// The ids of a manual's tables and sections.

/** Words as part of an id: `a-z`, `0-9` and single dashes. */
export function slug(text: string): string {
  if (/^[A-Za-z\d]+(?:_[A-Za-z\d]+)*$/.test(text)) return text.toLowerCase().replaceAll("_", "-");
  const plain = /^[ -~]*$/.test(text)
    ? text.replace(/&#?\w+;/g, "")
    : text.normalize("NFKD").replace(/\p{M}|&#?\w+;/gu, "");
  return plain
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}

/** Gives out ids that no other has. */
export class Ids {
  /** By an id's first two words. A chapter's ids share those, and one table of a million would never be in the cache. */
  readonly #families = new Map<string, Map<string, number>>();

  /** `prefix` goes after the first word of each. */
  constructor(readonly prefix = "") {}

  prefixed(id: string): string {
    return this.prefix ? id.replace(/-|$/, (dash) => `-${this.prefix}${dash}`) : id;
  }

  /** AsciiDoc whose links to our ids have the prefix, so that prose need not know of it. */
  relinked(text: string): string {
    return text.replace(/(?<=<<|xref:)[a-z\d]+(?:-[a-z\d]+)+/g, (id) =>
      !this.has(id) && this.has(this.prefixed(id)) ? this.prefixed(id) : id,
    );
  }

  /** For each id that starts as this one does, the last number that was put after it. */
  #countsBeside(id: string): Map<string, number> {
    const start = id.slice(0, id.indexOf("-", id.indexOf("-") + 1) + 1);
    const known = this.#families.get(start);
    if (known) return known;
    const counts = new Map<string, number>();
    this.#families.set(start, counts);
    return counts;
  }

  claim(given: string): string {
    const wanted = this.prefixed(given);
    const counts = this.#countsBeside(wanted);
    const last = counts.get(wanted);
    if (last === undefined) {
      counts.set(wanted, 1);
      return wanted;
    }
    let count = last + 1;
    while (this.has(`${wanted}-${count}`)) count++;
    counts.set(wanted, count);
    return this.keep(`${wanted}-${count}`);
  }

  has(id: string): boolean {
    return this.#countsBeside(id).has(id);
  }

  /** An id of the user's, which is kept as it is. */
  keep(id: string): string {
    const counts = this.#countsBeside(id);
    if (!counts.has(id)) counts.set(id, 1);
    return id;
  }
}
