// The default layout, in each format. finch.adoc has been read against finch.svd; stock Asciidoctor holds the others to
// it. After a change that is meant, store them again with `npx vitest run stored-manual -u`, and read the difference.
import fs from "node:fs";
import path from "node:path";
import { convert } from "asciidoctor";
import { expect, test } from "vitest";
import { publish, tablesOf } from "../manual.js";
import { folder, visible } from "../support.js";

const stored = (name) => path.join(import.meta.dirname, "fixtures/finch", name);

async function written(output, file = output) {
  const here = folder({ "finch.svd": fs.readFileSync(stored("finch.svd")) });
  expect(await publish(here, "finch.svd", output)).toEqual({ warnings: [], error: undefined });
  return here.read(file);
}

const byAsciidoctor = (backend) => convert(fs.readFileSync(stored("finch.adoc"), "utf8"), { backend });

/** Each entry's text, and how many columns it spans. */
function entriesOf(xml) {
  return Array.from(xml.matchAll(/<entry\b([^>]*?)(?:\/>|>(.*?)<\/entry>)/gs), ([, attributes, content = ""]) => {
    const [, first = 1, last = 1] = /namest="\D+(\d+)" nameend="\D+(\d+)"/.exec(attributes) ?? [];
    return [visible(content).replace(/\s+/g, " ").trim(), Number(first), Number(last)];
  });
}

test("AsciiDoc", async () => {
  const text = await written("m.adoc");
  // Loops flatten their output at this length.
  expect(text.length).toBeGreaterThan(16_000);
  await expect(text).toMatchFileSnapshot(stored("finch.adoc"));
});

test("HTML", async () => {
  const html = (await written("m.html")).replace(/<style>.*<\/style>/s, "");
  expect(tablesOf(html)).toEqual(tablesOf(await byAsciidoctor("html5")));
  await expect(html).toMatchFileSnapshot(stored("finch.html"));
});

test("DocBook", async () => {
  const xml = await written("m.xml");
  expect(entriesOf(xml)).toEqual(entriesOf(await byAsciidoctor("docbook5")));
  await expect(xml).toMatchFileSnapshot(stored("finch.xml"));
});

test("a page of the site", async () => {
  const html = await written("site/", "site/chap-uart.html");
  const rowsOf = (page) => tablesOf(page).map(({ rows }) => rows);
  const chapter = /<h2 id="chap-uart".*?(?=<h2)/s.exec(await byAsciidoctor("html5"))[0];
  expect(rowsOf(html)).toEqual(rowsOf(chapter));
  await expect(html).toMatchFileSnapshot(stored("chap-uart.html"));
});
