// Many patterns at once, where a name is tried only against the few that it could match.

/** Parts a register's name from a field's. No wildcard matches it. */
export const JOINT = "\0";

/** Runs of letters that any match has, whatever their case. */
const LITERAL = /[\0-)+->@-~]+/g;

/** In a pattern, `*` is any text and `?` is one character. Case does not count. */
function expressionOf(glob: string): RegExp {
  const source = glob
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, "[^\\0]*")
    .replaceAll("?", "[^\\0]");
  return new RegExp(`^${source}$`, "i");
}

const literalsOf = (glob: string): string[] => (glob.match(LITERAL) ?? []).map((run) => run.toLowerCase());

export class Globs<Owner> {
  /** Each is filed under the literal of its own that the fewest others have; or under `""`. */
  readonly #byLiteral = new Map<string, { readonly expression: RegExp; readonly owner: Owner }[]>();
  readonly #lengths: readonly number[];

  constructor(globs: readonly (readonly [glob: string, owner: Owner])[]) {
    const counts = new Map<string, number>();
    for (const literal of globs.flatMap(([glob]) => literalsOf(glob)))
      counts.set(literal, (counts.get(literal) ?? 0) + 1);
    const byRarity = (a: string, b: string): number =>
      (counts.get(a) ?? 0) - (counts.get(b) ?? 0) || b.length - a.length;
    for (const [glob, owner] of globs) {
      const [literal = ""] = literalsOf(glob).sort(byRarity);
      const filed = this.#byLiteral.get(literal) ?? [];
      filed.push({ expression: expressionOf(glob), owner });
      this.#byLiteral.set(literal, filed);
    }
    this.#lengths = [...new Set(Array.from(this.#byLiteral.keys(), ({ length }) => length))];
  }

  /** The owners of the patterns that match any of these names. One may come several times. */
  matching(names: Iterable<string>): Owner[] {
    const found: Owner[] = [];
    for (const name of names) {
      const lower = name.toLowerCase();
      for (const length of this.#lengths) {
        const lastStart = length && lower.length - length;
        for (let start = 0; start <= lastStart; start++) {
          const filed = this.#byLiteral.get(lower.slice(start, start + length));
          if (filed) for (const { expression, owner } of filed) if (expression.test(name)) found.push(owner);
        }
      }
    }
    return found;
  }
}
