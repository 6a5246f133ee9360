// Tables that templates write themselves, and the site of a very large chip.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { findChromium } from "../src/publish/pdf/chromium.js";
import { CLI, median, node, report, scratch, time } from "./harness.js";
import { rendering, writeChip } from "./processes.js";

const OWN_TABLES = `= Tables
{% for n in range(scope.count | int) %}
[[tab-{{ n }}]]
.Table {{ n }}
|===
|Field a|Holds *{{ n }}*, as <<tab-0>> says.
|Other a|* one
* two
|===
{% endfor %}`;
const TITLES = "= Titles\n{% for n in range(scope.count | int) %}\n== Reset\n\nOf {{ n }}.\n{% endfor %}";
const TURNS = 3;
const QUERIES = ["clock", "cache_499_", "interrupt status error", "e", "0x101F_3012", "block7 mode"];

/** Gives a run that renders a template to HTML. */
function renderingOwn(name: string, template: string, count: number): () => string {
  scratch(`${name}/Own.jinja2`, template);
  const sections = ["--directories", scratch(name), "--sections", "Own"];
  return () => node(CLI, "render", ...sections, "--values", `count=${count}`, "-o", scratch("own.html"));
}

async function ownTables(): Promise<void> {
  const runs = { some: renderingOwn("tables", OWN_TABLES, 500), many: renderingOwn("tables", OWN_TABLES, 5000) };
  const { some, many } = await time("tables with a| cells", runs, 3);
  report("5,000 tables over 500", many, some, 11);
}

async function repeatedTitles(): Promise<void> {
  const runs = { some: renderingOwn("titles", TITLES, 2000), many: renderingOwn("titles", TITLES, 20_000) };
  const { some, many } = await time("sections with one title", runs, 3);
  report("20,000 sections over 2,000", many, some, 11);
}

/** From the keystroke to the list. */
function timeSearch(page: Page, query: string): Promise<number> {
  return page.evaluate(`new Promise((resolve) => {
    const input = document.getElementById("search");
    const start = performance.now();
    const observer = new MutationObserver(() => resolve(performance.now() - start));
    observer.observe(document.getElementById("results"), { childList: true });
    input.value = ${JSON.stringify(query)};
    input.dispatchEvent(new Event("input"));
  })`);
}

interface Search {
  /** It also loads the parts of the index that the query needs. */
  readonly first: number;
  readonly loaded: number;
}

async function searchOnNewPage(browser: Browser, query: string): Promise<Search> {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(scratch("site/index.html")).href);
  await page.focus("#search");
  await page.waitForSelector("#results[data-query]", { state: "attached" });
  const first = await timeSearch(page, query);
  const loaded = await timeSearch(page, query);
  await page.close();
  return { first, loaded };
}

async function largeSite(): Promise<void> {
  console.log("The site of 50000 registers");
  node(...rendering(writeChip(50_000).file, "site/"));
  const files = fs.readdirSync(scratch("site"), { recursive: true, encoding: "utf8" });
  const bytes = files.reduce((sum, name) => sum + fs.statSync(scratch(`site/${name}`)).size, 0);
  report("its size, over 107.5 MB", bytes / 1e6, 107.5, 1, "MB");
  report("its first page, over 200 KiB", fs.statSync(scratch("site/index.html")).size / 1024, 200, 1, "KiB");
  const browser = await chromium.launch({ executablePath: findChromium() });
  const first: number[] = [];
  const loaded: number[] = [];
  for (const query of QUERIES) {
    const searches: Search[] = [];
    for (let turn = 0; turn < TURNS; turn++) searches.push(await searchOnNewPage(browser, query));
    first.push(median(searches.map((search) => search.first)));
    loaded.push(median(searches.map((search) => search.loaded)));
  }
  await browser.close();
  report("the slowest search once loaded, over 100 ms", Math.max(...loaded), 100, 1);
  report("the slowest search with its loading, over 100 ms", Math.max(...first), 100);
}

export async function run(): Promise<void> {
  await ownTables();
  await repeatedTitles();
  await largeSite();
}
