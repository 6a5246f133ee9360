import { fileUnder } from "../groups-of.js";
// The registers of a view that name an array become one entry, so long as one table and one formula are true of all.

import type { Element } from "../design-model.js";
import { listAt, textAt, textsAt, wholeAt } from "../validation/typed-values.js";
import { countOf, indicesAt, offsetAt } from "./array-elements.js";
import { byOffset, type Dimension, type ElementText, type RegisterEntry } from "./entry.js";
import { likeness, NAMING, sameContent } from "./sameness.js";

const ALL_BUT_NAMES = likeness(NAMING);

/** The first index, if each of the others is one more than the last. */
export function firstOfRun(indices: readonly string[]): number | undefined {
  const first = Number(indices[0]);
  const isRun = first >= 0 && indices.every((index, at) => index === `${first + at}`);
  return isRun && Number.isSafeInteger(first) ? first : undefined;
}

function dimensionsIn(array: Element): Dimension[] | undefined {
  const dimensions: Dimension[] = [];
  for (const given of listAt(array, "dimensions")) {
    const indices = textsAt(given, "indices") ?? [];
    const first = firstOfRun(indices);
    const stride = wholeAt(given, "stride");
    if (first === undefined || stride === undefined) return undefined;
    dimensions.push({ letter: textAt(given, "letter"), first, count: indices.length, stride });
  }
  return dimensions;
}

/** True if `text` is `general` with an index in place of some of its letters, with or without their brackets. */
function isInstanceOf(text: string, general: string, indices: ReadonlyMap<string, string>): boolean {
  let at = 0;
  for (let from = 0; from < general.length; from++) {
    const own = indices.get(general[from]);
    const bracketed = general[from] === "[" && general[from + 2] === "]" ? indices.get(general[from + 1]) : undefined;
    if (text[at] === general[from]) at++;
    else if (own && text.startsWith(own, at)) at += own.length;
    else if (bracketed && text.startsWith(bracketed, at)) {
      at += bracketed.length;
      from += 2;
    } else return false;
  }
  return at === text.length;
}

function joined(members: readonly RegisterEntry[], array: Element): RegisterEntry | undefined {
  const dimensions = dimensionsIn(array);
  if (!dimensions?.length) return undefined;
  const [first] = members;
  const name = textAt(array, "name");
  const description = textAt(array, "description") || first.description;
  const elements = members.map(
    (each): ElementText => ({ name: each.name, description: each.description, alternateOf: each.details?.alternateOf }),
  );
  const alternateOf = textAt(array, "alternateOf") || first.details?.alternateOf;
  const details = alternateOf ? { ...first.details, alternateOf } : first.details;
  const entry = { ...first, name, description, array: { dimensions, elements }, details };
  if (countOf(entry) !== members.length) return undefined;
  const isElement = (member: RegisterEntry, element: number): boolean => {
    const indices = new Map(indicesAt(dimensions, element).map((index, at) => [dimensions[at].letter, `${index}`]));
    return (
      member.offset === offsetAt(entry, element) &&
      isInstanceOf(member.name, name, indices) &&
      isInstanceOf(member.description, description, indices) &&
      isInstanceOf(member.details?.alternateOf ?? "", alternateOf ?? "", indices) &&
      sameContent(member, first, ALL_BUT_NAMES)
    );
  };
  return members.every(isElement) ? entry : undefined;
}

/** `arrays` has the `array` of each entry's group, where there is one. */
export function joinArrays(
  entries: readonly RegisterEntry[],
  arrays: ReadonlyMap<RegisterEntry, Element>,
): RegisterEntry[] {
  const byName = new Map<string, RegisterEntry[]>();
  for (const [entry, array] of arrays) fileUnder(byName, textAt(array, "name"), entry);
  const replacements = new Map<RegisterEntry, RegisterEntry[]>();
  for (const [arrayName, members] of byName) {
    const [first, ...rest] = members;
    const array = arrays.get(first) ?? {};
    const whole = joined(members, array) ?? joined(members.toSorted(byOffset), array);
    replacements.set(first, [whole ?? { ...first, details: { ...first.details, arrayName } }]);
    if (whole) for (const member of rest) replacements.set(member, []);
  }
  return entries.flatMap((entry) => replacements.get(entry) ?? entry);
}
