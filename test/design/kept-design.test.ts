// `serve` reads the design again while it is idle. The next build may take that only if it would read the same.
import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { KeptDesign } from "../../src/design/kept-design.js";
import { Reader } from "../../src/files/reader.js";
import { folder } from "../support.js";
import { linesOf } from "./outline.js";

const TOP = '`include "word.rdl"\naddrmap top #(longint N = 0) { word a @ N; word b @ N; };';
const word = (name) => `reg word { field { hw = r; } ${name}; };`;

/** After one build, and the reading ahead. `take` says whether the next build read any file itself. */
async function readyIn(here) {
  const kept = new KeptDesign();
  const usual = { libraries: [here.at("lib")] };
  const take = async (options = {}, yamlVersion = "1.2") => {
    const warnings = [];
    const reader = new Reader((message) => warnings.push(message));
    reader.yamlVersion = yamlVersion;
    const text = vi.spyOn(reader, "text");
    const note = vi.spyOn(reader, "note");
    const design = await kept.take([here.at("top.rdl")], reader, { ...usual, ...options });
    const noted = new Set(note.mock.calls.flat());
    return { design, warnings, noted, hasRead: text.mock.calls.length > 0 };
  };
  const first = await take();
  await kept.readAhead();
  return { first, take, kept };
}

const project = () => folder({ "top.rdl": TOP.replace("b @ N", "b @ 8"), "lib/word.rdl": word("f") });

test("the spare design is a new one, with the same files noted, and is used once", async () => {
  const { first, take } = await readyIn(project());
  const second = await take();
  expect([second.hasRead, second.design === first.design]).toEqual([false, false]);
  expect([linesOf(second.design), second.noted]).toEqual([linesOf(first.design), first.noted]);
  expect((await take()).hasRead).toBe(true);
});

test("its warnings reach the build that takes it", async () => {
  const here = folder({ "top.rdl": "addrmap top { reg { field { sw = r; woclr; } f; } a; };", "lib/none": "" });
  const { first, take } = await readyIn(here);
  const second = await take();
  expect([second.hasRead, second.warnings.length, second.warnings]).toEqual([false, 1, first.warnings]);
});

test.each([
  ["an include changes", (here) => here.write("lib/word.rdl", word("g"))],
  ["a nearer include appears", (here) => here.write("word.rdl", word("g"))],
])("it is not used if %s", async (_, change) => {
  const here = project();
  const { take } = await readyIn(here);
  change(here);
  expect(linesOf((await take()).design)[0]).toContain("| g[0:0]");
});

test.each([
  [{ top: "top" }],
  [{ parameters: new Map([["N", "4"]]) }],
  [{ defines: new Map([["A", ""]]) }],
  [{ markdown: true }],
  [{}, "1.1"],
])("it is not used with other options: %j", async (...given) => {
  const { take } = await readyIn(project());
  expect((await take(...given)).hasRead).toBe(true);
});

test("a design that could not be read ahead gives its error in the build", async () => {
  const here = project();
  const { take, kept } = await readyIn(here);
  await take();
  fs.rmSync(here.at("lib/word.rdl"));
  await kept.readAhead();
  await expect(take()).rejects.toThrow("word.rdl");
});
