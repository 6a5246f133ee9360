// The YAML that tools and people write, many times sooner than the library reads it and in a fraction of the memory.
// It gives up on tags, explicit keys, tabs, further documents and mistakes.
import { dictEntries, dictHas, dictOf, dictSet } from "../../../runtime/jinja/dict.js";
import { isDict, isList } from "../../../runtime/jinja/values.js";
import { MAX_NESTING } from "../reading-report.js";
import { MAX_ALIASED_VALUES, plainValue, type YamlVersion } from "./scalars.js";
import { COLON, DASH, IN_BLOCK, IN_FLOW, Scanner, UnusualYaml } from "./scanner.js";
import { plainValue11 } from "./version-1-1.js";

const MERGE = Symbol("<<");
const LONGEST_KEY = 1000;
const DOUBLE_QUOTE = 34;
const AMPERSAND = 38;
const SINGLE_QUOTE = 39;
const STAR = 42;
const COMMA = 44;
const GREATER = 62;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_MAP = 123;
const PIPE = 124;
const CLOSE_MAP = 125;

const isQuote = (code: number): boolean => code === DOUBLE_QUOTE || code === SINGLE_QUOTE;

/** A mapping that is being read. */
interface YamlMapping {
  readonly dict: Record<string, unknown>;
  readonly start: number;
  /** The keys that merging has given it, which its own may replace. */
  merged?: Set<unknown>;
}

export class QuickYaml {
  readonly #plainValue: (text: string) => unknown;
  /** Each mapping, and where it is written. */
  readonly mappings: object[] = [];
  readonly starts: number[] = [];
  /** For a mapping that an alias has made, the one that it is a copy of. */
  readonly originals = new Map<object, object>();
  /** Hears of each key. */
  onKey: ((mappingStart: number, key: unknown, offset: number) => void) | undefined;
  readonly #scanner: Scanner;
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  #count = 0;
  #aliased = 0;
  #depth = 0;

  /** Lines end in `\n`, the last one too. */
  constructor(text: string, version: YamlVersion = "1.2") {
    this.#plainValue = version === "1.1" ? plainValue11 : plainValue;
    this.#scanner = new Scanner(text);
  }

  #copy(value: unknown): unknown {
    if (isList(value)) return value.map((item) => this.#copy(item));
    if (!isDict(value)) return value;
    const copy = dictOf(dictEntries(value).map(([key, item]) => [key, this.#copy(item)]));
    this.originals.set(copy, this.originals.get(value) ?? value);
    return copy;
  }

  #alias(): unknown {
    const anchor = this.#anchors.get(this.#scanner.name());
    if (!anchor) throw this.#scanner.unusual();
    this.#count += anchor.size;
    this.#aliased += anchor.size;
    if (this.#aliased > MAX_ALIASED_VALUES) throw this.#scanner.unusual();
    return this.#copy(anchor.value);
  }

  #anchored(read: () => unknown): unknown {
    const name = this.#scanner.name();
    const before = this.#count;
    const value = read();
    this.#anchors.set(name, { value, size: this.#count - before });
    return value;
  }

  #begin(start: number): YamlMapping {
    const dict = {};
    this.mappings.push(dict);
    this.starts.push(start);
    return { dict, start };
  }

  #merge(mapping: YamlMapping, value: unknown): void {
    mapping.merged ??= new Set();
    for (const source of [value].flat()) {
      if (!isDict(source)) throw this.#scanner.unusual();
      for (const [key, item] of dictEntries(source)) {
        if (dictHas(mapping.dict, key)) continue;
        dictSet(mapping.dict, key, item);
        mapping.merged.add(key);
      }
    }
  }

  #set(mapping: YamlMapping, key: unknown, value: unknown, offset: number): void {
    this.#count++;
    this.onKey?.(mapping.start, key, offset);
    if (key === MERGE) {
      this.#merge(mapping, value);
      return;
    }
    if (dictHas(mapping.dict, key)) {
      if (!mapping.merged?.has(key)) throw new UnusualYaml(offset);
      mapping.merged.delete(key);
    }
    dictSet(mapping.dict, key, value);
  }

  /** It stops at the colon. */
  #key(plain: typeof IN_BLOCK): unknown {
    const scanner = this.#scanner;
    const start = scanner.at;
    const quoted = isQuote(scanner.code);
    const text = quoted ? scanner.quoted(Number.POSITIVE_INFINITY) : scanner.plainLine(plain);
    const isJsonLike = quoted && plain === IN_FLOW && scanner.code === COLON;
    if (!(scanner.isMark(COLON) || isJsonLike) || scanner.at - start > LONGEST_KEY) throw scanner.unusual();
    if (quoted) return text;
    return text === "<<" ? MERGE : this.#plainValue(text);
  }

  /** Passes white space inside brackets, whose lines must be indented past `indent`. */
  #skipInFlow(indent: number, outermost: boolean): number {
    const scanner = this.#scanner;
    const moved = scanner.skip();
    const { code, column } = scanner;
    const mayBeLevel = outermost && (code === CLOSE_LIST || code === CLOSE_MAP);
    const leastColumn = mayBeLevel ? indent : indent + 1;
    if (column < 0 || (moved && column < leastColumn)) throw scanner.unusual();
    return code;
  }

  #inFlow(indent: number, anchored = false): unknown {
    const scanner = this.#scanner;
    const code = this.#skipInFlow(indent, false);
    if (code === AMPERSAND && !anchored) return this.#anchored(() => this.#inFlow(indent, true));
    if (code === STAR && !anchored) return this.#alias();
    if (code === OPEN_LIST || code === OPEN_MAP) return this.#flow(indent, false);
    this.#count++;
    if (isQuote(code)) return scanner.quoted(indent);
    const firstLine = scanner.plainLine(IN_FLOW);
    return this.#plainValue(scanner.plainRest(firstLine, IN_FLOW, indent));
  }

  #flow(indent: number, outermost: boolean): unknown {
    const scanner = this.#scanner;
    const mapping = scanner.code === OPEN_MAP ? this.#begin(scanner.at) : undefined;
    const close = mapping ? CLOSE_MAP : CLOSE_LIST;
    const items: unknown[] = [];
    this.#enter();
    scanner.at++;
    while (this.#skipInFlow(indent, outermost) !== close) {
      if (mapping) {
        const offset = scanner.at;
        const key = this.#key(IN_FLOW);
        scanner.at++;
        this.#set(mapping, key, this.#inFlow(indent), offset);
      } else items.push(this.#inFlow(indent));
      const next = this.#skipInFlow(indent, outermost);
      if (next === COMMA) scanner.at++;
      else if (next !== close) throw scanner.unusual();
    }
    scanner.at++;
    this.#depth--;
    return mapping?.dict ?? items;
  }

  #enter(): void {
    this.#count++;
    this.#depth++;
    if (this.#depth >= MAX_NESTING) throw this.#scanner.unusual();
  }

  #mapping(): unknown {
    const scanner = this.#scanner;
    const indent = scanner.column;
    const mapping = this.#begin(scanner.at);
    this.#enter();
    while (scanner.column === indent) {
      const offset = scanner.at;
      const key = this.#key(IN_BLOCK);
      scanner.at++;
      this.#set(mapping, key, this.#after(indent, true), offset);
    }
    if (scanner.column > indent) throw scanner.unusual();
    this.#depth--;
    return mapping.dict;
  }

  #sequence(): unknown {
    const scanner = this.#scanner;
    const indent = scanner.column;
    const items: unknown[] = [];
    this.#enter();
    while (scanner.column === indent && scanner.isMark(DASH)) {
      scanner.at++;
      items.push(this.#after(indent, false));
    }
    if (scanner.column > indent) throw scanner.unusual();
    this.#depth--;
    return items;
  }

  /** Gives back a value that must be the last thing on its line. */
  #ended(value: unknown): unknown {
    if (!this.#scanner.skip()) throw this.#scanner.unusual();
    return value;
  }

  /** `mayNest` is false where a mapping or a sequence cannot start, as on its key's line. */
  #node(indent: number, mayNest: boolean): unknown {
    const scanner = this.#scanner;
    const { code, at: start } = scanner;
    if (mayNest && scanner.isMark(DASH)) return this.#sequence();
    if (code === OPEN_LIST || code === OPEN_MAP) return this.#ended(this.#flow(indent, true));
    const quoted = isQuote(code);
    const isBlock = code === PIPE || code === GREATER;
    let text: string;
    if (isBlock) text = scanner.blockScalar(indent);
    else if (quoted) text = scanner.quoted(indent);
    else text = scanner.plainLine(IN_BLOCK);
    if (scanner.isMark(COLON)) {
      if (!mayNest || scanner.column < scanner.at - start) throw scanner.unusual();
      scanner.at = start;
      return this.#mapping();
    }
    this.#count++;
    if (isBlock || quoted) return this.#ended(text);
    const whole = scanner.plainRest(text, IN_BLOCK, indent);
    return this.#ended(this.#plainValue(whole));
  }

  /** The value after a key's colon, or after a dash. It stops at the first thing on a later line. */
  #after(indent: number, isKey: boolean, anchored = false): unknown {
    const scanner = this.#scanner;
    const moved = scanner.skip();
    const { code, column } = scanner;
    if (moved && column <= indent) {
      // A sequence may be level with its key.
      if (isKey && column === indent && scanner.isMark(DASH)) return this.#sequence();
      this.#count++;
      return null;
    }
    if (code === AMPERSAND && !anchored && !moved) return this.#anchored(() => this.#after(indent, isKey, true));
    if (code === STAR && !anchored) return this.#ended(this.#alias());
    return this.#node(indent, moved || (!isKey && !anchored));
  }

  /** Throws `Unusual` if the library must read it. */
  read(): unknown {
    const scanner = this.#scanner;
    const heading = /^(?: *(?:#.*)?\n)*--- *(?=\n)/.exec(scanner.text.slice(0, 20_000));
    scanner.at = heading?.[0].length ?? 0;
    scanner.skip();
    const value = scanner.column < 0 ? undefined : this.#node(-1, true);
    if (scanner.column >= 0 || !(isDict(value) || isList(value))) throw scanner.unusual();
    return value;
  }
}
