// The register maps of a JSON file, each loaded from its bytes when a chapter needs it.
import { Fault } from "../../../runtime/jinja/fault.js";
import { parseJson } from "../../../runtime/json.js";
import { unitBitsOf } from "../../../runtime/model/addresses.js";
import type { RegisterMapView } from "../../../runtime/model/design-model.js";
import { dropPrefixes } from "../../../runtime/model/elements.js";
import type { RegisterEntry } from "../../../runtime/model/registers/entry.js";
import { assemble, entriesFromView, type Group, type LooseField } from "../../../runtime/model/registers/from-view.js";
import type { RegisterSource, Survey } from "../../../runtime/model/registers/register-source.js";
import { survey } from "../../../runtime/model/registers/survey.js";
import { checkRegisters } from "../../../runtime/model/validation/check-registers.js";
import type { Notice } from "../../../runtime/model/validation/design-report.js";
import type { ByteSource } from "../../files/file-bytes.js";
import { checkSize, MOST_BYTES } from "../size-limits.js";
import { SCALAR, STRING_BODY } from "./item-shapes.js";
import { FIELDS, GROUPS, ItemReader, noteTypes } from "./json-items.js";
import { Kept } from "./kept.js";
import { byteOffsetOf, type Finder, finderFor, offsetOfPlace } from "./places.js";
import { Irregular, KEPT_WHOLE, Window } from "./window.js";

const KEY = new RegExp(`"(${STRING_BODY})"`, "y");
const SINGLE_VALUE = new RegExp(SCALAR, "y");
const OPEN_LIST = 91;
const OPEN_OBJECT = 123;

export interface ByteSpan {
  readonly start: number;
  readonly end: number;
  /** It must be parsed whole. */
  readonly irregular: boolean;
  /** There if the validator has nothing to say of it, where addresses count bytes. */
  readonly sound?: Survey;
}

interface Lists {
  fields: readonly LooseField[];
  groups: readonly Group[];
}

function matchNext(pattern: RegExp, window: Window): RegExpExecArray {
  window.peek();
  pattern.lastIndex = window.at;
  const match = pattern.exec(window.text);
  if (!match) throw new Irregular(window.offset);
  window.at = pattern.lastIndex;
  return match;
}

export class RegisterMaps {
  /** The design is one of Rocket Chip's, whose types lose their `OM`. */
  isPrefixed = false;
  readonly #types = new Set<string>();
  readonly #fields = new ItemReader(FIELDS, this.#types);
  readonly #groups = new ItemReader(GROUPS, this.#types);
  readonly #kept: Kept;
  /** Of each map that has been parsed whole and may still be asked about. */
  readonly #finders = new Map<ByteSpan, Finder>();
  #loadedWhole: ByteSpan | undefined;

  constructor(
    readonly bytes: ByteSource,
    readonly file: string,
  ) {
    this.#kept = new Kept(bytes.size <= KEPT_WHOLE);
  }

  #skipValue(window: Window): void {
    const first = window.peek();
    const start = window.offset;
    if (first !== OPEN_LIST && first !== OPEN_OBJECT) {
      matchNext(SINGLE_VALUE, window);
      return;
    }
    window.skipBrackets();
    const value = parseJson(this.bytes.read(start, window.offset).toString());
    const mayBeTypes = Array.isArray(value) && value.every((item) => typeof item === "string");
    noteTypes(mayBeTypes ? { _types: value } : value, this.#types);
  }

  #lists(window: Window): Lists {
    const lists: Lists = { fields: [], groups: [] };
    const limit = window.offset + MOST_BYTES["one register map"];
    window.need("{");
    if (window.take("}")) return lists;
    do {
      const [, key] = matchNext(KEY, window);
      window.need(":");
      if (key === "registerFields") lists.fields = this.#fields.list(window, limit);
      else if (key === "groups") lists.groups = this.#groups.list(window, limit);
      else if (key.includes("\\")) throw new Irregular(window.offset);
      else this.#skipValue(window);
    } while (window.take(","));
    window.need("}");
    return lists;
  }

  #scanQuickly(window: Window): ByteSpan {
    const start = window.offset;
    const { fields, groups } = this.#lists(window);
    let isSound = true;
    const notice = (): void => {
      isSound = false;
    };
    const entries = assemble(fields, groups, 8, notice);
    checkRegisters(entries, 8, notice);
    const span = { start, end: window.offset, irregular: false, sound: isSound ? survey(entries, 8) : undefined };
    if (this.#kept.keepsAll) this.#kept.add(span, entries);
    return span;
  }

  /** Passes the map that is next. Throws `Irregular` if it is not JSON. */
  scan(window: Window): ByteSpan {
    const start = window.offset;
    try {
      return this.#scanQuickly(window);
    } catch (error) {
      if (!(error instanceof Irregular || error instanceof Fault || error instanceof RangeError)) throw error;
    }
    window.moveTo(start);
    window.skipBrackets();
    const span = { start, end: window.offset, irregular: true };
    checkSize(span.end - start, "one register map", this.file);
    noteTypes(this.#parse(span), this.#types);
    return span;
  }

  #parse({ start, end }: ByteSpan): RegisterMapView {
    const text = this.bytes.read(start, end).toString();
    try {
      return parseJson(text) as RegisterMapView;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const character = offsetOfPlace(text, error.place);
      throw new Irregular(start + byteOffsetOf(text, character), error.reason);
    }
  }

  #view(span: ByteSpan): RegisterMapView {
    const value = this.#parse(span);
    const finder = finderFor(value, () => this.bytes.read(span.start, span.end).toString());
    this.#finders.set(span, finder);
    if (this.isPrefixed) dropPrefixes(value);
    return value;
  }

  /** The offset in the file of an element of a view, or of one of its keys. */
  find(element: object, key?: string): number | undefined {
    for (const [{ start, end }, finder] of [...this.#finders].reverse()) {
      const offset = finder(element, key);
      if (offset !== undefined) return start + byteOffsetOf(this.bytes.read(start, end).toString(), offset);
    }
    return undefined;
  }

  #loadWhole(span: ByteSpan, unitBits: number, notice?: Notice): readonly RegisterEntry[] {
    // Only the latest is asked about, and keeping all would keep the whole design.
    if (this.#loadedWhole) this.#finders.delete(this.#loadedWhole);
    const registerMap = this.#view(span);
    this.#loadedWhole = span;
    return entriesFromView({ registerMap }, unitBits, notice);
  }

  #load(span: ByteSpan, unitBits: number, notice?: Notice): readonly RegisterEntry[] {
    if (span.irregular) return this.#loadWhole(span, unitBits, notice);
    const { fields, groups } = this.#lists(new Window(this.bytes, span.start, span.end));
    return assemble(fields, groups, unitBits, notice);
  }

  sourceOf(span: ByteSpan): RegisterSource {
    return {
      entries: (region, notice) => {
        const unitBits = unitBitsOf(region);
        const kept = unitBits === 8 && !notice ? this.#kept.get(span) : undefined;
        const entries = kept ?? this.#load(span, unitBits, notice);
        if (unitBits === 8 && !this.#kept.get(span)) this.#kept.add(span, entries);
        return entries;
      },
      view: () => {
        if (this.#loadedWhole === span) this.#loadedWhole = undefined;
        return this.#view(span);
      },
      mayHold: (type) => this.#types.has(type) || this.#types.has(`OM${type}`),
      sound: (region) => (unitBitsOf(region) === 8 ? span.sound : undefined),
    };
  }
}
