// The items of a long list have the same keys in the same order, with the same white space. So a regular expression made
// from one reads the others, as machine code and with nothing built for the keys that no table shows.

export const STRING_BODY = String.raw`[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*`;
const STRING = `"${STRING_BODY}"`;
export const SCALAR = `(?:${STRING}|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|true|false|null)`;
const SPACE = "[ \\t\\r\\n]*";
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^ \t\r\n,:[\]{}]+|[,:[\]{}]/gs;

/** Any valid value with up to this many lists and objects inside one another. */
function anyValue(depth: number): string {
  if (!depth) return SCALAR;
  const inner = `${SPACE}${anyValue(depth - 1)}${SPACE}`;
  // Each comma must have another item after it.
  const list = `\\[(?:(?:${inner}(?:,(?!${SPACE}\\])|(?=\\])))+|${SPACE})\\]`;
  const object = `\\{(?:(?:${SPACE}${STRING}${SPACE}:${inner}(?:,(?!${SPACE}\\})|(?=\\})))+|${SPACE})\\}`;
  return `(?:${list}|${object}|${SCALAR})`;
}

/**
 * What to do with the value at a path.
 *
 * | role     | the value                                                         |
 * | -------- | ----------------------------------------------------------------- |
 * | `text`   | differs in each item, and is a string                             |
 * | `whole`  | differs in each item, and is a number that a double holds exactly |
 * | `detail` | is often the same, so what it means is looked up by its text      |
 * | `inside` | is an object whose keys have roles                                |
 * | `member` | is a word, or an object whose first type is one: a detail         |
 */
export type KeyRole = "text" | "whole" | "detail" | "inside" | "member";
/** By the path of keys, with dots between. A key that has none is passed over. */
export type Roles = ReadonlyMap<string, KeyRole>;

const CAPTURES = { text: `"(${STRING_BODY})"`, whole: "(0|[1-9]\\d{0,14})" };
const FITS = { text: /^"/, whole: /^(?:0|[1-9]\d{0,14})$/ };

export interface ItemShape {
  readonly pattern: RegExp;
  /** The number of the group for each path that differs in each item. */
  readonly groups: ReadonlyMap<string, number>;
  readonly details: readonly number[];
}

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

class Learner {
  readonly #tokens: RegExpExecArray[];
  readonly #groups = new Map<string, number>();
  readonly #details: number[] = [];
  #next = 0;
  #copied = 0;
  #groupCount = 0;
  #source = "";
  #usable = true;

  constructor(
    readonly item: string,
    readonly roles: Roles,
  ) {
    this.#tokens = [...item.matchAll(TOKEN)];
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#next + ahead][0];
  }

  #skipValue(): void {
    let depth = 0;
    do {
      const token = this.#peek();
      this.#next++;
      if (token === "[" || token === "{") depth++;
      else if (token === "]" || token === "}") depth--;
    } while (depth);
  }

  /** Puts a pattern in place of the next value. All since the last one must be there as it is written. */
  #replace(pattern: string): void {
    const start = this.#tokens[this.#next].index;
    this.#skipValue();
    const last = this.#tokens[this.#next - 1];
    this.#source += literal(this.item.slice(this.#copied, start)) + pattern;
    this.#copied = last.index + last[0].length;
  }

  #detail(pattern: string): void {
    this.#replace(`(${pattern})`);
    this.#groupCount++;
    this.#details.push(this.#groupCount);
  }

  /** As Rocket Chip writes it: `{"_types": ["RW", ...]}`. */
  #member(): void {
    const first = this.#next;
    this.#skipValue();
    const end = this.#next;
    const tokens = this.#tokens.slice(first, end).map(([token]) => token);
    const isUsual = tokens.slice(0, 4).join("") === '{"_types":[' && tokens[4][0] === '"';
    if (isUsual) {
      this.#next = first + 4;
      this.#detail(STRING);
    } else {
      this.#next = first;
      this.#detail(anyValue(tokens.length > 1 ? 2 : 0));
    }
    this.#next = end;
  }

  #value(path: string, key: string): void {
    const role = this.roles.get(path);
    const token = this.#peek();
    const isScalar = token !== "[" && token !== "{";
    if (key === "_types") this.#skipValue();
    else if (role === "inside" && token === "{") this.#object(`${path}.`);
    else if (role === "member") this.#member();
    else if ((role === "text" || role === "whole") && FITS[role].test(token)) {
      this.#replace(CAPTURES[role]);
      this.#groupCount++;
      this.#groups.set(path, this.#groupCount);
    } else if (!role && isScalar) this.#replace(SCALAR);
    // An object that is passed over may still have types, so it is a detail too.
    else this.#detail(anyValue(isScalar ? 0 : 3));
  }

  #object(prefix: string): void {
    const seen = new Set<string>();
    this.#next++;
    while (this.#peek() !== "}") {
      const key = this.#peek().slice(1, -1);
      if (seen.has(key) || /[\\.]/.test(key)) this.#usable = false;
      seen.add(key);
      this.#next += 2;
      this.#value(prefix + key, key);
      if (this.#peek() === ",") this.#next++;
    }
    this.#next++;
  }

  shape(): ItemShape | undefined {
    this.#object("");
    if (!this.#usable) return undefined;
    const pattern = new RegExp(this.#source + literal(this.item.slice(this.#copied)), "y");
    return { pattern, groups: this.#groups, details: this.#details };
  }
}

/** `item` is a valid JSON object. Nothing if it has a key twice, or one that could be taken for another. */
export const shapeOf = (item: string, roles: Roles): ItemShape | undefined => new Learner(item, roles).shape();
