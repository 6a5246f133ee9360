// Warnings by kind, and what the settings make of each.
import { describe, Fault, type Place } from "../jinja/fault.js";

/** Users' settings hold these names, so none may go. docs/warnings.md says what each means. */
export const WARNING_KINDS = [
  "address-units",
  "ambiguous-reference",
  "asciidoc",
  "bad-alternate",
  "bad-array",
  "bad-value",
  "bare-ampersand",
  "blocks-overlap",
  "code-limit",
  "code-name",
  "contradiction",
  "dead-link",
  "diagram",
  "edited-output",
  "encoding",
  "excluded-name",
  "fields-overlap",
  "fixup-path",
  "incomplete",
  "missing-file",
  "missing-reference",
  "no-address",
  "outside-block",
  "outside-register",
  "output-format",
  "pdf",
  "python",
  "registers-overlap",
  "repeated-element",
  "repeated-id",
  "repeated-name",
  "reset-mismatch",
  "reset-too-wide",
  "script",
  "switched-off",
  "template",
  "theme",
  "unknown-attribute",
  "unknown-element",
  "unknown-word",
  "unsupported",
  "unused",
  "value-too-wide",
  "wrong-type",
] as const;

export type WarningKind = (typeof WARNING_KINDS)[number];

export const WARNING_LEVELS = ["off", "warning", "error"] as const;
export type WarningLevels = Readonly<Partial<Record<WarningKind, (typeof WARNING_LEVELS)[number]>>>;

export type Warn = (kind: WarningKind, reason: string, place?: Place) => void;

/** Gets a message as it would be printed. */
export type Tell = (message: string) => void;

/** For a run that writes something, and so can be stopped by its warnings. */
export interface Enforcement {
  readonly strict?: boolean;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Passes each warning on once. */
export class Warnings {
  readonly #seen = new Set<string>();
  #errors = 0;
  #levels: WarningLevels = {};
  #held: Parameters<Warn>[] | undefined;

  constructor(
    readonly tell: Tell,
    readonly enforcement?: Enforcement,
  ) {}

  readonly add: Warn = (kind, reason, place) => {
    if (this.#held) this.#held.push([kind, reason, place]);
    else if (this.#levels[kind] !== "off") this.#say(kind, reason, place);
  };

  #say(kind: WarningKind, reason: string, place: Place | undefined): void {
    const isError = this.enforcement !== undefined && this.#levels[kind] === "error";
    const message = describe(isError ? "error" : "warning", `${reason} [${kind}]`, place);
    if (this.#seen.has(message)) return;
    this.#seen.add(message);
    if (isError) this.#errors++;
    this.tell(message);
  }

  /** Keeps warnings back until `release`, since the settings are read along with the files that they are about. */
  hold(): void {
    this.#held ??= [];
  }

  release(levels: WarningLevels = this.#levels): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    this.#levels = levels;
    for (const warning of held) this.add(...warning);
  }

  /** Throws if the warnings so far must stop the run. Call it before writing anything. */
  settle(): void {
    const count = this.#seen.size;
    if (this.#errors) throw new Fault(`nothing is written, because of ${counted(this.#errors, "error")}`);
    if (this.enforcement?.strict && count)
      throw new Fault(`nothing is written, because of --strict and ${counted(count, "warning")}`);
  }
}
