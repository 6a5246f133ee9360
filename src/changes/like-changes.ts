// Makes one change of like changes to the elements of an array, and never of unlike ones.
import { groupsByIdentity } from "../../runtime/model/groups-of.js";
import { onceEach } from "../../runtime/model/once-each.js";
import { type Difference, numberIn } from "./differences.js";
import type { OutlinePart } from "./outline.js";

/** One part on the way from a block down to a change. */
export interface PathStep {
  readonly part: OutlinePart;
  /** All the parts of its owner. */
  readonly siblings: readonly OutlinePart[];
  /** Its name, with `[n]` or a range for each index that has been folded. */
  readonly label: string;
}

export interface FoundDifference extends Difference {
  readonly path: readonly PathStep[];
  /** Of what is new, gone or moved: where it was and where it is; and the same of the last element, once it is folded. */
  readonly places?: readonly (string | undefined)[];
  readonly lastBefore?: string;
  readonly lastAfter?: string;
}

/** Fewer than this are one line only if they are all of a family of registers, or have their index in brackets. */
const FEWEST_NUMBERED = 4;
/** A longer number is no index. */
const INDEX = /(\[[^\]]*\]|\d{1,9})/;

/** Text and indices take turns. */
const piecesOf = (label: string): string[] => label.split(INDEX);
const indexIn = (piece: string | undefined): number =>
  Number(/^\[?(0|[1-9]\d*)\]?$/.exec(piece ?? "")?.[1] ?? Number.NaN);
const formOf = (name: string): string =>
  piecesOf(name)
    .filter((_, at) => at % 2 === 0)
    .join("\0");
const byForm = onceEach(
  (siblings: readonly OutlinePart[]) =>
    new Map(groupsByIdentity(siblings, ({ name }) => formOf(name)).map((same) => [formOf(same[0].name), same])),
);

/** Such as `0..3, 7`. */
function rangesText(indices: readonly number[]): string {
  const runs: number[][] = [];
  for (const index of indices) {
    const run = runs.at(-1);
    if (run?.at(-1) === index - 1) run.push(index);
    else runs.push([index]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}..${run.at(-1)}` : run[0])).join(", ");
}

/**
 * Folds one index of the names at one depth. `slot` counts a name's indices from its end. With `isEchoed`, the index is
 * also in the names of what is inside, as in `PIN3.GPIO3_PULL`.
 */
class Folding {
  constructor(
    readonly depth: number,
    readonly slot: number,
    readonly isEchoed: boolean,
  ) {}

  #pieceOf(label: string): string | undefined {
    return piecesOf(label).at(-2 - 2 * this.slot);
  }

  #with(label: string, piece: string): string {
    return piecesOf(label)
      .with(-2 - 2 * this.slot, piece)
      .join("");
  }

  #indexOf({ path }: FoundDifference): number {
    return indexIn(this.#pieceOf(path[this.depth]?.label ?? ""));
  }

  /** It is a change of the element itself, and not of something inside it. */
  #isOwn({ path }: FoundDifference): boolean {
    return path.length === this.depth + 1;
  }

  /** With `piece` for the index in the labels below this depth, and in the names of a renaming there. */
  #withEchoes(found: FoundDifference, piece: string): FoundDifference {
    if (!this.isEchoed || this.#isOwn(found)) return found;
    const echo = new RegExp(`(?<![\\d[])${this.#indexOf(found)}(?![\\d\\]])`, "g");
    const path = found.path.map((step, at) =>
      at > this.depth ? { ...step, label: step.label.replace(echo, piece) } : step,
    );
    if (found.change !== "renamed") return { ...found, path };
    return { ...found, path, before: found.before?.replace(echo, piece), after: found.after?.replace(echo, piece) };
  }

  /** Equal for changes that differ only in the index, and in the place that goes with it. */
  #keyOf(found: FoundDifference): unknown {
    const { path, change, before = "", after, breaking, lastBefore, lastAfter } = this.#withEchoes(found, "\0");
    const index = this.#indexOf(found);
    if (Number.isNaN(index) || path[this.depth].part.kind === "value") return found;
    const labels = path.map(({ label }, at) => (at === this.depth ? this.#with(label, "\0") : label));
    let values = [before, after, lastBefore, lastAfter];
    if (this.#isOwn(found) && found.places) values = [];
    else if (this.#isOwn(found) && change === "renamed") {
      if (indexIn(this.#pieceOf(before)) !== index) return found;
      values = [this.#with(before, "\0")];
    }
    return JSON.stringify([path[0].part.place, labels, change, breaking, values]);
  }

  /** Runs of neighbours whose old and new places are each evenly spaced. */
  #evenRuns(sorted: readonly FoundDifference[]): FoundDifference[][] {
    const stepsTo = (from: FoundDifference, to: FoundDifference): bigint[] =>
      (from.places ?? []).flatMap((place, at) => (place ? numberIn(to.places?.[at] ?? "0") - numberIn(place) : []));
    const runs: FoundDifference[][] = [];
    for (const found of sorted) {
      const run = runs.at(-1) ?? [];
      const last = run.at(-1);
      const isNext = last && this.#indexOf(found) === this.#indexOf(last) + 1;
      if (isNext && (run.length < 2 || `${stepsTo(last, found)}` === `${stepsTo(run[0], run[1])}`)) run.push(found);
      else runs.push([found]);
    }
    // Any two are evenly spaced, so two are alike only if they have moved as far.
    const isUnlikePair = (run: FoundDifference[]): boolean =>
      run.length === 2 && new Set(stepsTo(run[0], run[1])).size > 1;
    return runs.flatMap((run) => (isUnlikePair(run) ? run.map((each) => [each]) : [run]));
  }

  #isWhole(same: readonly FoundDifference[]): boolean {
    const { part, siblings } = same[0].path[this.depth];
    const family = byForm(siblings).get(formOf(part.name)) ?? [];
    const others = this.#with(part.name, "");
    const along = family.filter(({ name }) => this.#with(name, "") === others);
    return along.length === same.length;
  }

  #folded(same: readonly FoundDifference[]): FoundDifference[] {
    const [first] = same;
    const last = same[same.length - 1];
    const step = first.path[this.depth];
    if (same.length === 1) return [first];
    const isWhole = this.#isWhole(same);
    const isArray = this.#pieceOf(step.label)?.startsWith("[") || (isWhole && step.part.kind === "register");
    if (!isArray && same.length < FEWEST_NUMBERED) return [...same];
    const piece = isWhole ? "[n]" : `[${rangesText(same.map((each) => this.#indexOf(each)))}]`;
    const label = this.#with(step.label, piece);
    const general = this.#withEchoes(first, "[n]");
    const found = { ...general, path: general.path.with(this.depth, { ...step, label }) };
    if (!this.#isOwn(first)) return [found];
    if (first.change === "renamed") return [{ ...found, before: this.#with(first.before ?? "", piece), after: label }];
    return [
      first.places
        ? { ...found, lastBefore: last.lastBefore ?? last.before, lastAfter: last.lastAfter ?? last.after }
        : found,
    ];
  }

  fold(changes: readonly FoundDifference[]): FoundDifference[] {
    return groupsByIdentity(changes, (found) => this.#keyOf(found)).flatMap((same) => {
      if (same.length === 1) return same;
      const sorted = same.toSorted((a, b) => this.#indexOf(a) - this.#indexOf(b));
      const runs = this.#isOwn(same[0]) && same[0].places ? this.#evenRuns(sorted) : [sorted];
      return runs.flatMap((run) => this.#folded(run));
    });
  }
}

/** First the arrays of registers and interrupts, and then those of fields. */
export function withArraysAsOne(all: readonly FoundDifference[]): readonly FoundDifference[] {
  let changes = all;
  for (const depth of [1, 2]) {
    const slots = changes.reduce((most, { path }) => Math.max(most, piecesOf(path[depth]?.label ?? "").length >> 1), 0);
    for (let slot = 0; slot < slots; slot++)
      for (const isEchoed of [false, true]) changes = new Folding(depth, slot, isEchoed).fold(changes);
  }
  return changes;
}
