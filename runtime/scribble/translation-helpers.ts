// Labels for templates, and for the words that readers have written into a design.

import { str } from "../jinja/printing.js";
import { isInt, isList, type Keywords } from "../jinja/values.js";
import { added } from "../model/added-keys.js";
import { devicesIn } from "../model/device-groups.js";
import { escapeAsciiDoc } from "../tables/escape.js";
import { filled, type Labels, SLOT } from "../tables/labels.js";
import type { DocumentEnvironment } from "./document-run.js";
import { englishNumber, humanList } from "./sentence-filters.js";

/** Puts the words that a reader has written into the design in the manual's language. */
export function translateBlocks(design: unknown, labels: Labels): void {
  if (labels.isEnglish) return;
  for (const device of devicesIn(design)) {
    if (added(device, "titleIsList") && device.title) device.title = labels.translate(device.title);
    const notes = Array.isArray(device.notes) && added(device, "notes");
    if (notes) device.notes = notes.map((note) => labels.translate(note));
  }
}

/** A label as AsciiDoc that shows it as typed, with its slots still in it. */
function escapeLabel(text: string): string {
  const slots: string[] = text.match(SLOT) ?? [];
  return escapeAsciiDoc(text.replace(SLOT, "\ue000"), false).replace(/\ue000/g, () => slots.shift() ?? "");
}

function valueText(env: DocumentEnvironment, name: string, value: unknown, isEnglish: boolean): string {
  if (isInt(value) && isEnglish && (name === "count" || name === "kinds")) return englishNumber(env, value);
  if (!isList(value)) return str(value);
  const words = value.map((item) => str(item));
  if (isEnglish || words.length < 2) return humanList(env, words);
  const pair = escapeLabel(env.run.labels.word("{first} and {last}"));
  return filled(pair, { first: words.slice(0, -1).join(", "), last: words.at(-1) });
}

/**
 * One of our phrases, as the setting `theme.labels` has it. Named arguments fill its `{slots}`; a list becomes
 * `A, B and C`. Backticks in the phrase are not part of its name.
 * @global Label
 * @takes phrase=text
 */
export function label(env: DocumentEnvironment, phrase: unknown, kwargs: Keywords = {}): string {
  const { labels } = env.run;
  const english = str(phrase);
  const name = english.replaceAll("`", "");
  const own = name.includes("{") ? (labels.own.get(name) ?? name) : labels.translate(name);
  const isEnglish = own === name;
  const text = isEnglish ? english : escapeLabel(own);
  if (!text.includes("{")) return text;
  const values: Keywords = {};
  for (const slot in kwargs) values[slot] = valueText(env, slot, kwargs[slot], isEnglish);
  return filled(text, values);
}
