const RESERVED = `abstract any arguments as async await boolean break case catch class const continue debugger declare
  default delete do else enum eval export extends false finally for function if implements import in instanceof
  interface let new null of package private protected public return static super switch this throw true try typeof
  undefined using var void while with yield Infinity Iterable Map NaN Object
  Context at chunks env error exports module out require runtime template`.split(/\s+/);

/** Gives out JavaScript identifiers that are close to the names asked for, and unique in one module. */
export class Identifiers {
  readonly #taken = new Set(RESERVED);
  readonly #counts = new Map<string, number>();

  isFree(name: string): boolean {
    return !this.#taken.has(name);
  }

  claim(name: string): string {
    const plain = name.replace(/[^\w]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`);
    const base = plain === "__proto__" ? "proto" : plain;
    let id = base;
    let count = this.#counts.get(base) ?? 1;
    while (this.#taken.has(id)) {
      count++;
      id = `${base}_${count}`;
    }
    this.#counts.set(base, count);
    this.#taken.add(id);
    return id;
  }
}
