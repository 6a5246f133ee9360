import { fileUnder } from "../../model/groups-of.js";
// Registers that differ only in a number, such as GPIO0_CTRL to GPIO29_CTRL. One table shows them all.

import { minus, withBits } from "../../model/registers/bits.js";
import { unlessEmpty } from "../../model/registers/details.js";
import type { RegisterEntry } from "../../model/registers/entry.js";
import type { FieldSpec } from "../../model/registers/field.js";
import { type Field, layOutFields } from "../../model/registers/field.js";
import type { Likeness, ShownProperties } from "../../model/registers/sameness.js";
import { likeness, sameData, sameShape } from "../../model/registers/sameness.js";
import type { Item } from "./subject.js";

const SHORTEST = 3;
/** Up to nine digits, with no leading zero. */
const NUMBER_IN_NAME = /(?<!\d)(?:0|[1-9]\d{0,8})(?!\d)/g;

export interface Numbered {
  /** Their places among the items. */
  readonly members: readonly number[];
  /** What their names have on each side of the number. */
  readonly before: string;
  readonly after: string;
  readonly first: number;
}

/** What two texts both say, with `%s` where each has its own number; nothing if they differ otherwise. */
function sharedText(text: string, number: number, other: string, otherNumber: number): string | undefined {
  if (text.includes("%s")) return undefined;
  if (text === other) return text;
  const parts = text.split(/(\d+)/);
  const others = other.split(/(\d+)/);
  const isOwn = (at: number): boolean => parts[at] === `${number}` && others[at] === `${otherNumber}`;
  if (parts.length !== others.length || parts.some((part, at) => part !== others[at] && !isOwn(at))) return undefined;
  return parts.map((part, at) => (part === others[at] ? part : "%s")).join("");
}

/** The descriptions that two registers share: the register's, then each field's. Nothing if they differ otherwise. */
function sharedTexts(a: RegisterEntry, number: number, b: RegisterEntry, otherNumber: number): string[] | undefined {
  const others = [b, ...b.fields];
  const texts = [a, ...a.fields].map(({ description }, at) =>
    sharedText(description, number, others[at].description, otherNumber),
  );
  return texts.includes(undefined) ? undefined : (texts as string[]);
}

/** Where a design gives no fields, the register's one field has its name. */
const isWhole = (field: Field, { name }: RegisterEntry): boolean => field.name === name;

/** The same for registers whose fields lie alike. It spares most registers a look at their names. */
function layoutHash(entry: RegisterEntry): number {
  const { fields } = entry;
  let hash = 0;
  for (let at = 0; at < fields.length; at++) {
    const length = isWhole(fields[at], entry) ? 0 : fields[at].name.length;
    hash = (hash * 31 + fields[at].width * 7 + length) & 0x3ff_ffff;
  }
  return hash;
}

/** The places of the fields whose reset is their register's number, in the first two of a run. */
function countingFields(leader: RegisterEntry, second: RegisterEntry, first: number): number[] {
  return leader.fields.flatMap(({ reset }, at) =>
    reset === first && second.fields[at]?.reset === first + 1 ? at : [],
  );
}

/**
 * A register as it would be with the name and the number of the first of its run. Nothing if a field that should
 * have its number as a reset does not.
 */
function asLeader(
  entry: RegisterEntry,
  number: number,
  leader: RegisterEntry,
  counting: readonly number[],
): RegisterEntry | undefined {
  if (counting.some((at) => entry.fields[at]?.reset !== number)) return undefined;
  if (!counting.length && !entry.fields.some((field) => isWhole(field, entry))) return entry;
  let { reset } = entry;
  const specs = entry.fields.flatMap((field, at): FieldSpec | [] => {
    if (!field.$spec) return [];
    const name = isWhole(field, entry) ? leader.name : field.name;
    if (!counting.includes(at)) return { ...field.$spec, name };
    const own = leader.fields[at].reset_value;
    if (reset !== undefined) reset = withBits(reset, field.lsb, field.width, own);
    return { ...field.$spec, name, reset: own };
  });
  return { ...entry, reset, fields: layOutFields(specs, entry.size, reset, entry.resetMask) };
}

/** The items whose names have a number between two words, by that number. */
interface Family {
  readonly before: string;
  readonly after: string;
  readonly places: Map<number, number>;
}

function familiesIn(items: readonly Item[], places: readonly number[]): Family[] {
  const families = new Map<string, Family>();
  for (const place of places) {
    const { name } = items[place].entry;
    // `matchAll` would copy the pattern for each name.
    for (let match = NUMBER_IN_NAME.exec(name); match; match = NUMBER_IN_NAME.exec(name)) {
      const { 0: digits, index } = match;
      const before = name.slice(0, index);
      const after = name.slice(index + digits.length);
      const key = `${before}\n${after}`;
      const family = families.get(key) ?? { before, after, places: new Map() };
      families.set(key, family);
      const number = Number(digits);
      if (!family.places.has(number)) family.places.set(number, place);
    }
  }
  return [...families.values()].filter((family) => family.places.size >= SHORTEST);
}

/** The longest run from one number up whose members are alike and evenly spaced. */
function runFrom(
  items: readonly Item[],
  { places }: Family,
  first: number,
  taken: ReadonlySet<number>,
  wanted: Likeness,
): number[] {
  const members: number[] = [];
  let stride: unknown;
  let texts: string[] | undefined;
  let counting: number[] | undefined;
  for (let number = first; ; number++) {
    const place = places.get(number);
    if (place === undefined || taken.has(place)) break;
    if (members.length) {
      const { entry, site } = items[place];
      const leader = items[members[0]];
      const previous = items[members[members.length - 1]];
      const step = minus(entry.offset, previous.entry.offset);
      counting ??= countingFields(leader.entry, entry, first);
      const alike = asLeader(entry, number, leader.entry, counting);
      const isAlike = alike && sameShape(leader.entry, alike, wanted);
      const shared = isAlike ? sharedTexts(leader.entry, first, entry, number) : undefined;
      stride ??= step;
      texts ??= shared;
      const isEvenlySpaced = site === leader.site && step > 0 && step === stride;
      if (!isEvenlySpaced || !shared || !sameData(shared, texts)) break;
    }
    members.push(place);
  }
  return members;
}

/** The places of the items that could be in a run, by `layoutHash`. */
function placesByLayout(items: readonly Item[], staysApart?: (item: Item) => boolean): Map<number, number[]> {
  const alike = new Map<number, number[]>();
  for (let place = 0; place < items.length; place++) {
    const item = items[place];
    if (item.entry.array || item.names || staysApart?.(item)) continue;
    fileUnder(alike, layoutHash(item.entry), place);
  }
  return alike;
}

/** `staysApart` says which must keep a table to themselves. */
export function findNumbered(
  items: readonly Item[],
  shown: ShownProperties,
  staysApart?: (item: Item) => boolean,
): Numbered[] {
  const wanted = likeness(["values"], shown);
  const found: Numbered[] = [];
  const taken = new Set<number>();
  for (const places of placesByLayout(items, staysApart).values()) {
    if (places.length < SHORTEST) continue;
    const largestFirst = familiesIn(items, places).sort((a, b) => b.places.size - a.places.size);
    for (const family of largestFirst) {
      for (const first of family.places.keys()) {
        const members = runFrom(items, family, first, taken, wanted);
        if (members.length < SHORTEST) continue;
        for (const member of members) taken.add(member);
        found.push({ members, before: family.before, after: family.after, first });
      }
    }
  }
  return found;
}

export function nameOfRun({ before, after }: Numbered): string {
  return before.endsWith("[") && after.startsWith("]") ? `${before}n${after}` : `${before}[n]${after}`;
}

/** The run as an array. A field whose enumerated values differ from one register to the next has none of its own. */
export function asArray(items: readonly Item[], run: Numbered): Item {
  const { members: places, before, after, first } = run;
  const members = places.map((place) => items[place].entry);
  const [leader, second] = members;
  const [description, ...descriptions] = sharedTexts(leader, first, second, first + 1) ?? [];
  const general = leader.fields.flatMap((field, at) => {
    if (!field.$spec) return [];
    const isShared = members.every((member) => sameData(member.fields[at].values, field.values));
    return {
      ...field.$spec,
      name: isWhole(field, leader) ? nameOfRun(run) : field.name,
      description: descriptions[at].replaceAll("%s", "n"),
      details: isShared ? field.$spec.details : unlessEmpty({ ...field.$spec.details, values: undefined }),
    };
  });
  const dimension = { letter: "n", first, count: members.length, stride: minus(second.offset, leader.offset) };
  const entry = {
    ...leader,
    name: nameOfRun(run),
    description: description.replaceAll("%s", "n"),
    fields: layOutFields(general, leader.size, leader.reset, leader.resetMask),
    array: { dimensions: [dimension], elements: { name: `${before}%s${after}`, description } },
  };
  return { ...items[places[0]], entry, members };
}
