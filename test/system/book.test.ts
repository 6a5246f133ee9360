// A PDF as a book: its pages, and what holds across the parts that it is set in.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { PDFDict, PDFDocument, PDFName } from "@cantoo/pdf-lib";
import { describe, expect, test } from "vitest";
import { random as randomFrom } from "../random.js";
import { device, folder } from "../support.js";
import { misprintsIn } from "./word-boxes.js";

const run = (...words) => execFileSync(words[0], words.slice(1), { encoding: "utf8", maxBuffer: 1 << 28 });
const pagesOf = (file) => run("pdftotext", "-layout", file, "-").split("\f").slice(0, -1);
const upTo = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function typeset(files, ...flags) {
  const here = folder(files);
  expect(here.start("render", ...flags, "-o", "m.pdf").stderr).toBe("");
  return here.at("m.pdf");
}
const book = (text, files = {}) =>
  typeset({ "t/Main.adoc": text, ...files }, "--directories", "t", "--sections", "Main");

describe("a book of many parts", () => {
  const FILLER = `${"Some words that fill the line. ".repeat(60)}\n\n`;
  const chapter = (at, paragraphs) => `[[c${at}]]
== Chapter${at}

See <<end${(at + 5) % 8},Link${at}>>.footnote:[Note${at}.] ((term)) Again.footnote:same[${at ? "" : "Shared."}]

${FILLER.repeat(paragraphs)}[[end${at}]]
=== End${at}

.Caption${at}
|===
|a
|===

`;
  // The fourth chapter is itself parted, and a chapter follows the index.
  const TEXT = `= Title
:doctype: book

${upTo(7, (at) => chapter(at, at === 3 ? 300 : 50)).join("")}[index]
== Index

${chapter(7, 1)}`;
  let pages = [];
  let bytes = null;
  let outline = "";
  let fonts = "";
  let destinations = "";
  const pageWith = (pattern) => pages.findIndex((page, at) => at > 1 && pattern.test(page)) + 1;

  test("is set", () => {
    const file = book(TEXT);
    pages = pagesOf(file);
    bytes = fs.readFileSync(file);
    outline = run("pdftohtml", "-stdout", "-xml", "-i", "-l", "1", file);
    fonts = run("pdffonts", file);
    destinations = run("pdfinfo", "-dests", file);
    expect(pages.join("").match(/fill\s+the\s+line/g).length).toBeGreaterThan(0.98 * 60 * 601);
  });

  test("numbers its pages, and heads each with its chapter", () => {
    let chapterTitle = "";
    for (const [at, page] of [...pages.entries()].slice(2)) {
      const lines = page.trim().split(/\s*\n\s*/);
      if (/^(?:Chapter\d|Index)$/.test(lines[1])) chapterTitle = lines[1];
      expect([lines[0], lines.at(-1).split(/\s+/)]).toEqual([chapterTitle, ["Title", `${at + 1}`]]);
    }
  });

  test("has the right pages in its contents, bookmarks and index", () => {
    for (const name of upTo(8, (at) => `End${at}`)) {
      const page = pageWith(new RegExp(name));
      expect(pages[1]).toMatch(new RegExp(`${name} +${page}\\n`));
      expect(outline).toContain(`<item page="${page}">${name}</item>`);
    }
    const uses = upTo(8, (at) => pageWith(new RegExp(`Link${at}`)));
    const index = pages[pageWith(/Index\s+Index/) - 1];
    expect(/term([\d,\s]+)/.exec(index)[1].match(/\d+/g).map(Number)).toEqual(uses);
  });

  test("numbers its notes and tables from start to end", () => {
    const text = pages.join("");
    expect(text.match(/\d+(?=\s*Note\d)/g).map(Number)).toEqual([1, 3, 4, 5, 6, 7, 8, 9]);
    expect(text.match(/(?<=Again\.)\d+/g)).toEqual(upTo(8, () => "2"));
    expect(text.match(/Table \d+\. Caption\d/g)).toEqual(upTo(8, (at) => `Table ${at + 1}. Caption${at}`));
  });

  test("has links that lead from one part to another", async () => {
    const document = await PDFDocument.load(bytes);
    for (let at = 0; at < 8; at++) {
      const links = document.getPage(pageWith(new RegExp(`Link${at}`)) - 1).node.Annots();
      const name = links.lookup(0, PDFDict).get(PDFName.of("Dest")).decodeText();
      const [, page] = new RegExp(`^ *(\\d+) .*"${name}"`, "m").exec(destinations);
      expect(Number(page)).toBe(pageWith(new RegExp(`End${(at + 5) % 8}`)));
    }
  });

  test("has each font once", () => {
    expect(fonts.match(/(?<=\+)[\w-]+/g).sort()).toEqual([
      "LibertinusSerif-Bold-Identity-H",
      "LibertinusSerif-Regular-Identity-H",
    ]);
  });
});

describe.each(["A4", "A5"])("on %s, no word is printed over another or past the margin", (paper) => {
  const settings = { "t/scribblec.yaml": `theme: { paper: ${paper} }` };

  function wordsFrom(random) {
    const letters = (count) => upTo(count, () => random.pick([..."ABCDEHMNOWabemw_"])).join("");
    const word = () => `X${letters(random.pick([2, 4, 7, 12, 18, 30, 70]))}x`;
    return { word, words: (most) => upTo(1 + random.below(most), word).join(" ") };
  }

  test.each([1, 2, 3])("in prose: seed %i", (seed) => {
    const random = randomFrom(seed);
    const { word, words } = wordsFrom(random);
    const styled = () => random.pick([words(3), `\`${word()}\``, `*${word()}*`]);
    const table = () => {
      const widths = upTo(2 + random.below(6), () => random.pick([2, 2, 3, 9]));
      const form = random.pick([
        `cols="${widths}"`,
        `%autowidth,cols=${widths.length}*`,
        `cols="~,${widths.slice(1).map(() => 12)}"`,
      ]);
      return `[${form}]\n|===\n${upTo(3, () => widths.map(() => `|${styled()}`).join(" ")).join("\n\n")}\n|===`;
    };
    const kinds = [
      table,
      table,
      () => `=== ${words(4)}`,
      () => `* ${styled()}\n** ${styled()}\n*** ${words(5)}`,
      () => `NOTE: ${words(6)}`,
      () => `----\n${words(6)}\n----`,
      () => `[horizontal]\n${words(3)}:: ${words(6)}`,
      () => `(((${word()}))) ${words(20)}`,
    ];
    const text = upTo(3, () => `== ${words(3)}\n\n${upTo(14, () => random.pick(kinds)()).join("\n\n")}`);
    expect(misprintsIn(book(`= Title\n:doctype: book\n\n${text.join("\n\n")}`, settings))).toEqual([]);
  });

  test.each([1, 2])("in registers: seed %i", (seed) => {
    const random = randomFrom(seed);
    const { word, words } = wordsFrom(random);
    const register = (at) => {
      const width = random.pick([32, 32, 128]);
      const step = random.pick([1, 4, 16, width]);
      const fields = upTo(
        Math.min(6, width / step),
        (own) => `field { desc = "${words(8)}"; } ${word()}${own}[${step}] = 1;`,
      );
      return `reg { regwidth = ${width}; desc = "${words(6)}"; ${fields.join(" ")} } ${word()}${at};`;
    };
    const blocks = upTo(3, (at) => `addrmap { ${upTo(8, register).join("\n")} } ${word()}${at};`);
    const files = { "d.rdl": `addrmap top { ${blocks.join("\n")} };`, ...settings };
    expect(misprintsIn(typeset(files, "--design-file", "d.rdl", "--directories", "t"))).toEqual([]);
  });
});

test("copied text has no invisible characters", () => {
  const name = "A_VERY_LONG_NAME_THAT_COULD_BE_BROKEN";
  const text = run("pdftotext", book(`a--b... ${name} c{wj}d{zwsp}e soft\u00adly`), "-");
  expect(text.split("\n")[0]).toBe(`a—b… ${name} cde softly`);
});

test("a field whose description goes on over the page is named there", () => {
  const values = upTo(120, (at) => `v${at} = ${at};`).join(" ");
  const design = `enum e { ${values} }; addrmap top { reg { field { encode = e; } MODE[8]; field {} NEXT; } CTRL; };`;
  const pages = pagesOf(typeset({ "d.rdl": design }, "--design-file", "d.rdl")).filter((page) => /= v\d/.test(page));
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page).toMatch(/Field Name.*CTRL\s+\[7:0\] +MODE/);
});

test("the index sorts numbers by their value, and names the blocks of a register that several have", () => {
  const fields = ["GPIO19", "GPIO2", "CTRL"].map((name, at) => ["f", 32 * at, 1, name]);
  const design = { components: [device("First", 0, fields), device("Second", 4096, fields.slice(2))] };
  const index = pagesOf(typeset({ "d.json": design }, "--design-file", "d.json")).at(-1);
  expect(index).toMatch(/CTRL +First \d+, Second \d+.*GPIO2 +\d+\n.*GPIO19 /is);
});

test("a picture is as wide as on the page, whatever its resolution, but no wider than its cell", () => {
  const here = folder({ "t/Main.adoc": "Text" });
  here.start("render", "--directories", "t", "--sections", "Main", "-o", "page.pdf");
  run("pdftoppm", "-png", "-r", "300", "-W", "480", "-H", "100", "-singlefile", here.at("page.pdf"), here.at("p"));
  const text = 'image::p.png[]\n\n[cols="1,3"]\n|===\na|image::p.png[] |b\n|===';
  const listed = run("pdfimages", "-list", book(text, { "t/p.png": fs.readFileSync(here.at("p.png")) }));
  const perInch = listed
    .trim()
    .split("\n")
    .slice(2)
    .map((line) => Number(line.trim().split(/\s+/)[12]));
  // A quarter of A4's line, less the padding, is 113 points.
  expect(perInch).toEqual([96, expect.closeTo((480 * 72) / 113, -1)]);
});

test("a description of a term may begin with a list", () => {
  expect(pagesOf(book("Term::\n* One\n* Two"))[0]).toMatch(/Term\s+• One\s+• Two/);
});

test("a register of few fields may still be longer than a page", () => {
  const pin = (at) => `reg { enum e { v${at} = 1; }; field { encode = e; } f; } P${at};`;
  const values = upTo(70, (at) => `w${at} = ${at};`).join(" ");
  const design = `enum e { ${values} }; addrmap top { ${upTo(90, pin).join(" ")} reg { field { encode = e; } g[32]; } LAST; };`;
  const file = typeset({ "d.rdl": design }, "--design-file", "d.rdl");
  expect(misprintsIn(file)).toEqual([]);
  expect(
    pagesOf(file)
      .join("")
      .match(/\b[vw]\d+/g),
  ).toEqual([...upTo(90, (at) => `v${at}`), ...upTo(70, (at) => `w${at}`)]);
});

test("a book with no text has a page", () => {
  expect(run("pdfinfo", book(""))).toMatch(/Pages: +1\n/);
});
