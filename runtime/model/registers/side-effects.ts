// The marks and sentences for what reading and writing a field do.
import type { Int } from "../../jinja/values.js";
import type { WriteConstraint } from "../design-model.js";
import { hex } from "../hex.js";

export interface Effect {
  /** For the column of attributes; it may be empty. */
  readonly mark: string;
  /** What the mark means, or what there is to say without one. */
  readonly sentence: string;
}

const effects = (table: Record<string, [string, string]>): ReadonlyMap<string, Effect> =>
  new Map(Object.entries(table).map(([name, [mark, sentence]]) => [name, { mark, sentence }]));

export const WRITE_ONCE: Effect = { mark: "WOnce", sentence: "Only the first write after reset takes effect." };

export const WRITE_EFFECTS = effects({
  ONE_TO_CLEAR: ["W1C", "Write 1 to clear."],
  ONE_TO_SET: ["W1S", "Write 1 to set."],
  ONE_TO_TOGGLE: ["W1T", "Write 1 to toggle."],
  ZERO_TO_CLEAR: ["W0C", "Write 0 to clear."],
  ZERO_TO_SET: ["W0S", "Write 0 to set."],
  ZERO_TO_TOGGLE: ["W0T", "Write 0 to toggle."],
  CLEAR: ["WC", "Any write clears it."],
  SET: ["WS", "Any write sets it."],
  MODIFY: ["", "A write may store another value."],
});

export const READ_EFFECTS = effects({
  CLEAR: ["RC", "Reading clears it."],
  SET: ["RS", "Reading sets it."],
  MODIFY: ["", "Reading changes it."],
  MODIFY_EXTERNAL: ["", "Reading has effects elsewhere."],
});

export const USUAL_ACCESS: ReadonlySet<string> = new Set(["RW", "RO", "WO", ""]);

const ACCESS_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    RW: "rw read-write readwrite readwriteonce",
    RO: "r ro read read-only readonly",
    WO: "w wo write write-only writeonly writeonce",
    NA: "na noaccess",
  }).flatMap(([mark, words]) => words.split(" ").map((word): [string, string] => [word, mark])),
);

/** The mark for any format's word, such as `read-only` or `R`. A word that we do not know stays as it is. */
export function accessMark(word: string): string {
  if (word === "RW" || word === "") return word;
  return ACCESS_WORDS.get(word) ?? ACCESS_WORDS.get(word.toLowerCase().replace(/[-_ ]/g, "")) ?? word;
}

const WRITE_ONCE_WORD = /write[-_ ]?once$/i;

export const isWriteOnce = (word: string): boolean => word.length > 8 && WRITE_ONCE_WORD.test(word);

/** `ONE_TO_CLEAR` for SVD's `oneToClear`, and for Rocket Chip's `RFWT_ONE_TO_CLEAR`. */
export function effectName(word: string): string {
  const wanted = word.replace(/^RF(?:WT|RA)_|[-_ ]/g, "").toUpperCase();
  const known = [...WRITE_EFFECTS.keys(), ...READ_EFFECTS.keys(), "ONCE"];
  return known.find((name) => name.replaceAll("_", "") === wanted) ?? word;
}

export const numberText = (value: Int): string => (value < 10 ? `${value}` : hex(value));

export const CONSTRAINT_PHRASES = [
  "Write back only the value that was read.",
  "Write only the values that are listed.",
  "Write only values up to {maximum}.",
  "Write only values from {minimum} up.",
  "Write only values from {minimum} to {maximum}.",
  "Write only {value}.",
];

export function constraintText({ kind, minimum, maximum }: WriteConstraint): string {
  if (kind === "as-read") return "Write back only the value that was read.";
  if (kind === "enumerated") return "Write only the values that are listed.";
  if (minimum === undefined) return `Write only values up to ${maximum}.`;
  if (maximum === undefined) return `Write only values from ${minimum} up.`;
  return minimum === maximum ? `Write only ${minimum}.` : `Write only values from ${minimum} to ${maximum}.`;
}

/** Such as `0..7`. */
export function constraintWord({ kind, minimum, maximum }: WriteConstraint): string {
  return kind === "range" ? `${minimum ?? 0}..${maximum ?? ""}` : kind;
}

/** True if each value that could be written before still can. */
export function allowsAsMuch(before: WriteConstraint | undefined, after: WriteConstraint | undefined): boolean {
  if (!after) return true;
  if (before?.kind !== "range" || after.kind !== "range") return false;
  const reachesAsHigh =
    after.maximum === undefined || (before.maximum !== undefined && after.maximum >= before.maximum);
  return reachesAsHigh && (after.minimum ?? 0) <= (before.minimum ?? 0);
}
