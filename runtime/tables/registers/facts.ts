// What a register's table says of it as a whole.

import { added } from "../../model/added-keys.js";
import { hex } from "../../model/hex.js";
import { REGISTER_ATTRIBUTES } from "../../model/registers/attributes.js";
import { minus, ones, plus } from "../../model/registers/bits.js";
import { effectsIn } from "../../model/registers/details.js";
import { resetOf } from "../../model/registers/entry.js";
import type { Labels } from "../labels.js";
import type { Layout } from "./layout.js";
import { indexText, maskedHex, mixedDigits, sentence, stepText, strideText, viewText } from "./notation.js";
import type { Item } from "./subject.js";

/** With more instances than this, their table of base addresses says it better. */
const MOST_ADDRESSES = 32;

/** What each register of a numbered run adds to the reset, if a field starts at the register's number. */
function resetStep({ entry, members }: Item): string {
  if (!members || !entry.array) return "";
  const step = minus(resetOf(members[1]).value, resetOf(members[0]).value);
  return step ? stepText(step, entry.array.dimensions[0]) : "";
}

function resetText(item: Item, labels: Labels): string {
  const { entry } = item;
  const { size } = entry;
  const known = resetOf(entry);
  if (!known.mask) return "";
  const word = labels.word("reset");
  if (known.mask === ones(size)) return `, ${word} ${hex(known.value, Math.ceil(size / 4))}${resetStep(item)}`;
  // A reset that is made of the fields' own has every bit in their rows.
  const mixed = entry.reset === undefined ? [] : mixedDigits(known, size).map((text) => labels.translate(text));
  const digitsInPart = mixed.length ? ` (${mixed.join("; ")})` : "";
  return `, ${word} ${maskedHex(known, size)}${resetStep(item)}${digitsInPart}`;
}

function addressesText({ entry, site }: Item, stride: string, labels: Labels): string {
  const { base, instances, isPlaced } = site;
  if (base !== undefined && instances.length === 1)
    return `, ${labels.word("address")} ${hex(plus(base, entry.offset), 8)}${stride}`;
  if (!isPlaced || instances.length < 2 || instances.length > MOST_ADDRESSES) return "";
  const each = instances.flatMap((instance) => {
    if (instance.base === undefined) return [];
    const address = hex(plus(instance.base, entry.offset), 8) + stride;
    return labels.say("{what} in {place}", { what: address, place: instance.name });
  });
  return each.length ? `, ${labels.word("address")} ${each.join(", ")}` : "";
}

/** Its offset, addresses, size and reset. */
export function factsOf(item: Item, { digits, regions, labels, nameInC }: Layout): string {
  const { entry, site } = item;
  const { offset, size, details } = entry;
  const stride = strideText(entry);
  let facts = `${labels.word("Register Offset")} ${hex(offset, digits)}`;
  if (stride) facts += `${stride} (${indexText(entry, labels)})`;
  if (regions) {
    const place = site.region.name ?? labels.word("its region");
    facts = labels.say("{what} in {place}", { what: facts, place });
  }
  const addresses = addressesText(item, stride, labels);
  const unit = labels.word(size === 1 ? "bit" : "bits");
  facts += `${addresses}, ${size} ${unit}${resetText(item, labels)}`;
  if (details?.alternateOf) facts += `, ${labels.say("another view of {other}", { other: details.alternateOf })}`;
  const name = nameInC?.(site.region, item.members?.[0] ?? item.own);
  if (!name) return facts;
  const hasSeveral = item.names || item.members || entry.array;
  return `${facts}, ${hasSeveral ? labels.say("the first is {name} in C", { name }) : labels.say("{name} in C", { name })}`;
}

/** Sentences on all else that the design says of it. */
export function remarksOn({ entry, site, names }: Item, labels: Labels): string[] {
  const { view, notes = [] } = entry.details ?? {};
  const remarks: string[] = [];
  if (names) {
    const each = names.map((name, at) =>
      labels.say("{what} in {place}", { what: name, place: site.instances[at].name }),
    );
    remarks.push(labels.say("Named {names}.", { names: each.join(", ") }));
  }
  const regionView = added(site.region, "view");
  if (regionView) remarks.push(sentence(labels.say("Only in {view}", { view: viewText(regionView, labels) })));
  if (view) remarks.push(sentence(labels.say("In {view}", { view: viewText(view, labels) })));
  const sentences = effectsIn(REGISTER_ATTRIBUTES, entry.details).map((effect) => effect.sentence);
  return [...remarks, ...[...sentences, ...notes].map((text) => labels.translate(text))];
}
