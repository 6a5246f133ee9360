import fs from "node:fs";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { eachPacked } from "../../src/publish/site/index-format.js";
import { Postings } from "../../src/publish/site/postings.js";
import { publish } from "../manual.js";
import { random } from "../random.js";
import { folder, LONG_ARRAY } from "../support.js";

test("each word leads to the entries that have it, and to no others", () => {
  const { pick } = random(1);
  const scraps = ["a", "B", "rx", "RX", "7", "42", " ", " ", "_", ". ", "Größe", "мир", "#", "İ"];
  const postings = new Postings();
  const expected = new Map();
  for (let entry = 0; entry < 5000; entry++) {
    const text = Array.from({ length: 8 }, () => pick(entry % 2 ? scraps : scraps.slice(0, 10))).join("");
    postings.addWordsOf(text, entry);
    for (const word of new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu)))
      expected.set(word, [...(expected.get(word) ?? []), entry]);
  }
  const found = new Map();
  for (const [word, steps] of [...postings.parts()].flat()) {
    const entries = [];
    eachPacked(steps, (step) => entries.push((entries.at(-1) ?? 0) + step));
    found.set(word, entries);
  }
  expect([...found]).toEqual([...expected].sort(([a], [b]) => (a < b ? -1 : 1)));
});

test("a long array is one record, with its one field", async () => {
  const here = folder({ design: LONG_ARRAY });
  await publish(here, "design", "site/");
  const parts = fs.readdirSync(here.at("site/search")).map((name) => here.read(`site/search/${name}`));
  const packed = here.read("site/search/records-0.js").split('"')[3];
  const { names } = JSON.parse(`${inflateSync(Buffer.from(packed, "base64"))}`);
  expect(names.filter((name) => name.startsWith("DATA"))).toEqual(["DATA[n]", "DATA"]);
  expect(parts.join("").length).toBeLessThan(3000);
});
