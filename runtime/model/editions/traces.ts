// Looks at what is written for the names that an edition leaves out: in any case, and inside longer names.
import type { Place } from "../../jinja/fault.js";
import { regionsOf } from "../addresses.js";
import type { Element } from "../design-model.js";
import { devicesIn } from "../device-groups.js";
import { entriesOf } from "../registers/region-entries.js";
import { REPORTS, reportOn, type Where } from "../validation/design-report.js";
import type { Warn } from "../warnings.js";
import type { Excluded } from "./edition.js";

/** An id has `-` where its name has `_`. */
const WORD = /[\p{L}\p{N}_]+(?:-+[\p{L}\p{N}_]+)*/gu;
/** Its digits may spell a name such as `ADC`. */
const HEX_NUMBER = /^0x[\da-f_]+$/i;
const UNSEEN = /[\u00ad\u200b\u2060]/g;
/** A shorter name counts only as a whole part of another, since its letters may meet by chance. */
const SHORTEST_ANYWHERE = 5;
/** A shorter one counts only in its own case. */
const SHORTEST_IN_ANY_CASE = 3;
/** After this many words with one name in them, the rest are not listed. */
const MOST_TOLD = 20;
/** Finding a place takes a look at the whole design. */
const MOST_PLACED = 100;

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= "0" && character <= "9";
/** ASCII only, so that each character keeps its place. */
const folded = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase()).replaceAll("-", "_");

/** True if one part of a name ends before `at`, and another starts there. */
function isJoint(word: string, at: number): boolean {
  if (at === 0 || at === word.length) return true;
  return /[_-]|[a-z][A-Z]|\d\D|\D\d/.test(word.slice(at - 1, at + 1));
}

/** Some names, to be found inside words. */
class NameFinder {
  readonly #byKey: ReadonlyMap<string, string>;
  readonly #lengths: readonly number[];

  constructor(names: Iterable<string>) {
    this.#byKey = new Map(Array.from(names, (name) => [folded(name), name]));
    this.#lengths = [...new Set(Array.from(this.#byKey.keys(), ({ length }) => length))].filter((length) => length > 1);
  }

  *inside(word: string): Iterable<{ name: string; start: number; end: number }> {
    const key = folded(word);
    for (const length of this.#lengths) {
      for (let start = 0, end = length; end <= key.length; start++, end++) {
        const name = this.#byKey.get(key.slice(start, end));
        // UART1 is not in UART10.
        if (!name || (isDigit(key[end - 1]) && isDigit(key[end]))) continue;
        if (length < SHORTEST_ANYWHERE && !(isJoint(word, start) && isJoint(word, end))) continue;
        if (length >= SHORTEST_IN_ANY_CASE || word.startsWith(name, start)) yield { name, start, end };
      }
    }
  }
}

/** Of an SVG in base64. What only looks like that is a text itself. */
function wordsOfDrawing(data: string): string {
  try {
    return (atob(data).match(/(?<=>)[^<]+/g) ?? []).join(" ");
  } catch {
    return data;
  }
}

export class Traces {
  readonly #named: NameFinder;
  readonly #allowed: NameFinder;
  /** What was inside the excluded counts only as a whole word; and in any case only if it could be no plain word. */
  readonly #secrets: ReadonlyMap<string, string>;
  readonly #seen = new Set<string>();
  /** How many words with each name in them have been told of. */
  readonly #told = new Map<string, number>();
  #placed = 0;
  #unfinishedLine = "";

  constructor(
    { named, secrets }: Excluded,
    allow: readonly string[],
    readonly warn: Warn,
    readonly placeOf: (word: string) => Place | undefined,
  ) {
    this.#named = new NameFinder(named);
    this.#allowed = new NameFinder(allow);
    this.#secrets = new Map(Array.from(secrets, (name) => [/[_\d]/.test(name) ? folded(name) : name, name]));
  }

  #nameIn(word: string): string | undefined {
    const secret = this.#secrets.get(word) ?? this.#secrets.get(folded(word));
    const found = [...this.#named.inside(word), ...(secret ? [{ name: secret, start: 0, end: word.length }] : [])];
    if (!found.length || HEX_NUMBER.test(word)) return undefined;
    const allowed = [...this.#allowed.inside(word)];
    return found.find(({ start, end }) => !allowed.some((each) => each.start <= start && end <= each.end))?.name;
  }

  #look(word: string): void {
    if (this.#seen.has(word)) return;
    this.#seen.add(word);
    const name = this.#nameIn(word);
    if (!name) return;
    const told = this.#told.get(name) ?? 0;
    const repeatsAsId = told > 0 && /^(?:tab|chap|sect|fig)-/.test(word);
    if (repeatsAsId || told > MOST_TOLD) return;
    this.#told.set(name, told + 1);
    if (told === MOST_TOLD) {
      this.warn("excluded-name", `more words of the output have ${name} in them, which this edition leaves out`);
      return;
    }
    this.#placed++;
    const inside = word === name ? "" : ` in ${word}`;
    const reason = `the text names ${name}${inside}, which this edition leaves out; exclude or reword it, or list ${word} under the edition's "allow"`;
    this.warn("excluded-name", reason, this.#placed > MOST_PLACED ? undefined : this.placeOf(word));
  }

  /** For a text that comes in parts, which may end inside a word. End it with a line break. */
  scanPart(part: string): void {
    const end = part.lastIndexOf("\n") + 1;
    if (end) this.scan(this.#unfinishedLine + part.slice(0, end));
    this.#unfinishedLine = (end ? "" : this.#unfinishedLine) + part.slice(end);
  }

  /** The text may have character references, and pictures as `data:`. */
  scan(text: string): void {
    const withDrawings = text.replace(/data:([\w/+.-]+);base64,([\w+/=]*)/g, (_, type: string, data: string) =>
      type.includes("svg") ? wordsOfDrawing(data) : "",
    );
    const plain = withDrawings.replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)));
    const words = plain.replace(UNSEEN, "").match(WORD) ?? [];
    // A name says more than the id that is made from it.
    for (const word of words) if (!word.includes("-")) this.#look(word);
    for (const word of words) this.#look(word);
  }
}

function* textsIn(device: Element): Iterable<readonly [Where, unknown[]]> {
  for (const region of regionsOf(device)) {
    for (const { where, name, description, details, fields } of entriesOf(region)) {
      yield [where, [name, description, details?.title, details?.notes]];
      for (const field of fields) {
        const values = field.values.map((value) => [value.name, value.description]);
        yield [field.$spec?.where, [field.name, field.description, field.title, field.notes, values]];
      }
    }
  }
  const interrupts = Array.isArray(device.interrupts) ? device.interrupts : [];
  yield [
    device,
    [
      device.name,
      device.title,
      device.description,
      device.notes,
      interrupts.map((each) => [each?.name, each?.description]),
    ],
  ];
}

/** Of the first register, field or block that has a word. */
export function placeInDesign(design: unknown, word: string): Place | undefined {
  for (const device of devicesIn(design)) {
    for (const [where, texts] of textsIn(device)) {
      const text = texts.join(" ");
      if (!text.includes(word) || !text.match(WORD)?.includes(word)) continue;
      const { place } = (REPORTS.get(device) ?? reportOn(design)).fault(where, "");
      return place && { file: place.file, line: place.line };
    }
  }
  return reportOn(design).fault(undefined, "").place;
}
