// What there is to say about one design.

import { Fault, type Place } from "../../jinja/fault.js";
import type { Warn, WarningKind } from "../warnings.js";

/** What the reader's locator can find, such as an offset or an element of an object model. Without one, a line. */
export type Where = number | object | undefined;

/** Finds an element in the design's file, or the value of one of its keys. */
export type Locator = (where: object | number, key?: string) => Place | undefined;

export interface Finding {
  readonly where: Where;
  /** The block, register or field, with dots between. */
  readonly subject?: string;
  readonly reason: string;
  readonly kind: WarningKind;
  /** A fixup may have made it so on purpose, and then it is not reported. */
  readonly onPurpose?: boolean;
}

export type Notice = (finding: Finding) => void;

/** After this many of one kind, the rest are only counted. */
const SHOWN_OF_A_KIND = 8;
/** Findings past this many are counted without a look for repeats, so that memory stays bounded. */
const MOST_REMEMBERED = 100_000;

const ORIGINS = new WeakMap<object, Where>();

/** Lets a warning about an element of a view name the line that the element was made from. */
export function rememberWhere<T extends object>(element: T, where: Where): T {
  if (where !== undefined) ORIGINS.set(element, where);
  return element;
}

function originOf(where: Where): Where {
  if (typeof where !== "object") return where;
  return ORIGINS.get(where) || where;
}

export const copyWhere = <T extends object>(original: object, copy: T): T => rememberWhere(copy, originOf(original));

interface Tally {
  count: number;
  reported: number;
  last: string;
}

export class DesignReport {
  readonly #said = new Set<string>();
  readonly #tallies = new Map<WarningKind, Tally>();
  /** The reader of a file that has no lines of its own in the model sets this. */
  locate: Locator | undefined;

  constructor(
    readonly file: string | undefined,
    public tell: Warn | undefined,
  ) {}

  #placeOf(where: Where, key?: string): Place | undefined {
    const { file } = this;
    const origin = originOf(where);
    if (file === undefined) return undefined;
    if (origin !== undefined && this.locate) return this.locate(origin, key) ?? { file };
    return { file, line: typeof origin === "number" ? origin : undefined };
  }

  /** A mistake at one line that many instances share is reported for the first. */
  #isNew({ where, subject = "", reason }: Finding): boolean {
    const origin = originOf(where);
    const within = typeof origin === "number" ? `${origin} ${subject.slice(subject.indexOf(".") + 1)}` : subject;
    const key = `${within} ${reason}`;
    if (this.#said.has(key)) return false;
    if (this.#said.size < MOST_REMEMBERED) this.#said.add(key);
    return true;
  }

  /** `key` says which value of an element is meant. */
  warn(finding: Finding, key?: string): void {
    if (!this.#isNew(finding)) return;
    const { where, subject, reason, kind } = finding;
    const tally = this.#tallies.get(kind) ?? { count: 0, reported: SHOWN_OF_A_KIND, last: "" };
    this.#tallies.set(kind, tally);
    tally.count++;
    tally.last = subject ? `${subject}: ${reason}` : reason;
    if (tally.count > SHOWN_OF_A_KIND) return;
    const place = this.#placeOf(where, key);
    this.tell?.(kind, tally.last, place && { file: place.file, line: place.line });
  }

  fault(where: Where, reason: string, key?: string): Fault {
    return new Fault(reason, this.#placeOf(where, key));
  }

  /** Gives the count of each kind of warning that was cut short. */
  finish(): void {
    for (const [kind, tally] of this.#tallies) {
      const more = tally.count - tally.reported;
      if (more <= 0) continue;
      tally.reported = tally.count;
      const reason = more === 1 ? tally.last : `${more} more warnings are like this one: ${tally.last}`;
      this.tell?.(kind, reason, this.#placeOf(undefined));
    }
  }
}

/** The report of each design that was read from a file, and of each device that came from another, so that later warnings can name their lines. */
export const REPORTS = new WeakMap<object, DesignReport>();

export function reportOn(design: unknown): DesignReport {
  return REPORTS.get(design as object) ?? new DesignReport(undefined, undefined);
}
