// Templates of many kinds, as people write them, each beside its twin in plain JavaScript.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Eta } from "eta";
import pug from "pug";
import { type Built, bundleOf, ROOT, report, time } from "./harness.js";
import { Blog } from "./ordinary/twins/blog.js";
import { Chat } from "./ordinary/twins/chat.js";
import { Forms } from "./ordinary/twins/forms.js";
import { Gateway } from "./ordinary/twins/gateway.js";
import { Header } from "./ordinary/twins/header.js";
import { Manifest } from "./ordinary/twins/manifest.js";
import { Notice } from "./ordinary/twins/notice.js";
import { Masks, Registers } from "./ordinary/twins/registers.js";
import { Report } from "./ordinary/twins/report.js";
import type { Sample } from "./ordinary/twins/sample.js";
import { Schema } from "./ordinary/twins/schema.js";
import { Shop } from "./ordinary/twins/shop.js";
import { Theme } from "./ordinary/twins/theme.js";
import { Tools } from "./ordinary/twins/tools.js";
import { Verilog } from "./ordinary/twins/verilog.js";

const FOLDER = path.join(ROOT, "bench/ordinary");
export const SAMPLES = {
  Verilog,
  Chat,
  Shop,
  Header,
  Gateway,
  Report,
  Notice,
  Theme,
  Forms,
  Registers,
  Manifest,
  Schema,
  Tools,
  Blog,
  Masks,
};

/** The templates of a folder share a bundle, as those of an application do, and so V8 sees all their values. */
const FLAGS: Readonly<Record<Sample["folder"], readonly string[]>> = {
  text: ["--undefined", "jinja", "--trim-blocks", "--lstrip-blocks"],
  html: ["--undefined", "jinja", "--autoescape"],
  sections: [],
};
const MEAN_LIMIT = 1.4;
const WORST_LIMIT = 1.8;
const CHARACTERS_IN_A_TURN = 1_000_000;

/** Enough renders to time, each encoded as UTF-8. */
function turnOf(render: () => string, length: number): () => void {
  return () => {
    for (let done = 0; done < CHARACTERS_IN_A_TURN; done += length) Buffer.from(render());
  };
}

/** The engines spell entities, line ends and the doctype in their own ways. */
const comparable = (html: string): string =>
  html.replaceAll("\n", "").replaceAll("&quot;", "&#34;").replaceAll("&#39;", "'").toLowerCase();

async function againstRivals(bundle: Built): Promise<void> {
  const { context, byHand } = Shop();
  const sourceOf = (name: string): string => fs.readFileSync(path.join(FOLDER, "rivals", name), "utf8");
  const pugPage = pug.compile(sourceOf("shop.pug"), { compileDebug: false });
  const eta = new Eta({ autoTrim: false });
  const etaPage = eta.compile(sourceOf("shop.eta"));
  const rivals = { Pug: (): string => pugPage(context), Eta: (): string => eta.render(etaPage, context) };
  const { length } = byHand();
  for (const [name, render] of Object.entries(rivals)) {
    assert(comparable(render()) === comparable(byHand()), `${name} gives another page`);
    const turns = { ours: turnOf(() => bundle.Shop(context), length), theirs: turnOf(render, length) };
    const { ours, theirs } = await time(name, turns, 60);
    report(`Shop, over ${name}`, ours, theirs, 1);
  }
}

export async function run(): Promise<void> {
  const bundles: Record<string, Built> = {};
  for (const [folder, flags] of Object.entries(FLAGS))
    bundles[folder] = await bundleOf(path.join(FOLDER, folder), ...flags);
  const ratios: number[] = [];
  for (const [name, make] of Object.entries(SAMPLES)) {
    const { folder, context, byHand } = make();
    const compiled = bundles[folder][name];
    const text = byHand();
    assert(compiled(context) === text, `${name} and its twin give different text`);
    const turns = { plain: turnOf(byHand, text.length), ours: turnOf(() => compiled(context), text.length) };
    const { plain, ours } = await time(name, turns, 60);
    report(`${name}, over plain JavaScript`, ours, plain, WORST_LIMIT);
    ratios.push(ours / plain);
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  report("the geometric mean", mean, 1, MEAN_LIMIT, "");
  await againstRivals(bundles.html);
}
