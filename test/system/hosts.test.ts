// Markdown and fragments, built by the tools that they are written for.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { parseHtml, textIn } from "../../src/publish/prose/html-tree.js";
import { publish } from "../manual.js";
import { CHIP, PROSE } from "../publish/sample-book.js";
import { random } from "../random.js";
import { folder } from "../support.js";

const run = (here, command, ...args) =>
  execFileSync(command, args, { cwd: here.root, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
const pagesIn = (here) => fs.readdirSync(here.at("docs")).filter((name) => name.endsWith(".md"));

/** Each builds docs/ into built/, and fails on a warning. */
const HOSTS = {
  "cmark-gfm": (here) => {
    fs.cpSync(here.at("docs"), here.at("built"), { recursive: true });
    const extensions = ["table", "strikethrough", "autolink", "tagfilter", "footnotes", "tasklist"].flatMap((name) => [
      "-e",
      name,
    ]);
    for (const name of pagesIn(here)) {
      const html = run(here, "cmark-gfm", "--unsafe", ...extensions, `docs/${name}`);
      here.write(`built/${name.replace(/md$/, "html")}`, html.replace(/(href="[^":]*)\.md/g, "$1.html"));
    }
  },
  mkdocs: (here) => {
    here.write("mkdocs.yml", "site_name: t\nuse_directory_urls: false\nsite_dir: built\n");
    run(here, "mkdocs", "build", "--strict");
  },
  sphinx: (here) =>
    run(here, "sphinx-build", "-q", "-W", "-C", "-D", "extensions=myst_parser", "-D", "smartquotes=0", "docs", "built"),
};

async function built(host, name, files) {
  const here = folder({ "t/.keep": "", ...files });
  const result = await publish(here, name, "docs/", {
    format: host === "sphinx" ? "myst" : "markdown",
    directories: [here.at("t")],
  });
  expect(result).toEqual({ error: undefined, warnings: [] });
  HOSTS[host](here);
  const pages = pagesIn(here).map((page) => page.replace(/md$/, "html"));
  return { here, pages: new Map(pages.map((page) => [page, here.read(`built/${page}`)])) };
}

const tagsIn = (children, name) =>
  children.flatMap((child) =>
    typeof child === "string" ? [] : [...(child.name === name ? [child] : []), ...tagsIn(child.children, name)],
  );
const wordsOf = (child) => textIn(child).replace(/\s+/g, " ").trim();
const textsOf = (html, name) => tagsIn(parseHtml(html), name).map(wordsOf);

const SCRAPS = [
  ..."|*_`\\[](){}<>&#!$~^\"':=+-.%@/;",
  ...[
    "**",
    "__",
    "--",
    "...",
    "==",
    "++",
    "{{",
    "}}",
    "{%",
    "<b>",
    "</td>",
    "<!--",
    "&amp;",
    "&#65;",
    ":smile:",
    "[^1]",
    "[3:0]",
    "[x]",
  ],
  ...[
    "1.",
    "import",
    "www.a.com",
    "http://a.b/c",
    "a@b.co",
    "4'b01",
    "(a)=",
    "{#id}",
    "{ref}",
    "word",
    "A",
    "7",
    "é",
    " ",
    " ",
    " ",
  ],
];

describe.each(Object.keys(HOSTS))("in %s", (host) => {
  test("every link and picture is there, and prose keeps its form", async () => {
    const { here, pages } = await built(host, "d.rdl", { "d.rdl": CHIP, ...PROSE });
    for (const [name, html] of pages) {
      for (const [, page, id] of html.matchAll(/href="([\w-]+\.html|)#((?:tab|chap|_foot|steps)[^"]*)"/g))
        expect(pages.get(page || name), `${name} to ${page}#${id}`).toContain(`id="${id}"`);
      for (const [, picture] of html.matchAll(/<img[^>]* src="([^":]+)"/g))
        expect(here.has(`built/${picture}`)).toBe(true);
    }
    const html = pages.get("uart.html");
    expect(textsOf(html, "li")).toEqual(
      expect.arrayContaining(["inner two", "Fifth", "for long", "two | three", "Term: Its meaning."]),
    );
    expect(textsOf(html, "pre")).toEqual(
      expect.arrayContaining(['if (a < b) { run("*x*"); }', "int x = 1; // ``` {{ y }}"]),
    );
    expect(textsOf(html, "strong")).toEqual(expect.arrayContaining(["fast", "so", "low", "Reset order"]));
    expect(textsOf(html, "td")).toEqual(expect.arrayContaining(["[2:1]", "pin2", "20"]));
  });

  test("any description stays text, in a cell, a heading and a paragraph", async () => {
    const { pick, below } = random(11);
    const scrap = () =>
      Array.from({ length: 1 + below(7) }, () => pick(SCRAPS))
        .join("")
        .replace(/ +/g, " ")
        .trim() || "x";
    const names = Array.from(
      { length: 300 },
      (_, at) => `R${[...`${at}`].map((digit) => "ABCDEFGHIJ"[digit]).join("")}`,
    );
    const texts = names.map(() => ({ heading: scrap(), paragraph: scrap(), cell: scrap(), name: scrap() }));
    const groups = names.map((name, at) => ({ name, description: `${texts[at].heading}\n${texts[at].paragraph}` }));
    const registerFields = names.map((group, at) => ({
      bitRange: { base: 8 * at, size: 8 },
      description: { group, name: texts[at].name, description: texts[at].cell },
    }));
    const region = { addressSets: [{ base: 0, mask: 0xfff }], registerMap: { groups, registerFields } };
    const design = { components: [{ name: "b", memoryRegions: [region], _types: ["B", "Device"] }] };
    const html = (await built(host, "d.json", { "d.json": design })).pages.get("b.html");
    const [headings, paragraphs, cells] = ["h3", "p", "td"].map(
      (name) => new Set(textsOf(html, name).map((text) => text.replace(/¶$/, ""))),
    );
    const lost = texts.flatMap(({ heading, paragraph, cell, name }, at) => [
      ...(headings.has(`${names[at]}: ${heading}`) ? [] : [`heading ${heading}`]),
      ...(paragraphs.has(paragraph) ? [] : [`paragraph ${paragraph}`]),
      ...[cell, name].filter((text) => !cells.has(text)).map((text) => `cell ${text}`),
    ]);
    expect(lost).toEqual([]);
  });
});

test("Asciidoctor puts the fragments of two runs into one book, with nothing to say", async () => {
  const here = folder({ "d.rdl": CHIP, ...PROSE });
  await publish(here, "d.rdl", "new/", { format: "asciidoc", directories: [here.at("t")] });
  await publish(here, "d.rdl", "old/", { format: "asciidoc", idPrefix: "old" });
  const includes = ["new", "old"].flatMap((chip) =>
    ["index", "uart", "timer"].map((page) => `include::${chip}/${page}.adoc[leveloffset=+2]\n`),
  );
  here.write("book.adoc", `= Book\n\n== Registers\n\nSet <<tab-old-uart-ctrl_en,it>>.\n\n${includes.join("")}`);
  const html = run(here, "asciidoctor", "-v", "--failure-level", "INFO", "-o", "-", "book.adoc");
  expect(textsOf(html, "h3")).toEqual(["Overview", "uart", "timer", "Overview", "uart", "timer"]);
  expect(html).toContain('id="tab-old-uart-ctrl_en"');
});
