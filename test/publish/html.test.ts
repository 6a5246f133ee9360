import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { IS_THOROUGH } from "../random.js";
import { EXAMPLE, folder, ROOT, visible } from "../support.js";

const WREN = ["--config", EXAMPLE, "--directories", path.join(ROOT, "components")];
const SVD = ["--design-file", path.join(ROOT, "test/design/fixtures/chip.svd")];
const GOLDEN = [
  "--compat",
  "--config",
  path.join(ROOT, "test/golden/fixtures/document.yaml"),
  "--values",
  "release.revision=B2",
];
const all = (html, pattern) => Array.from(html.matchAll(pattern), (match) => match[1]);
const words = (html) => visible(html).replace(/\s+/g, " ").trim();

async function page(template, files = {}) {
  const here = folder({ "t/Top.jinja2": template, ...files });
  const { stderr } = await here.run("render", "--directories", "t", "--sections", "Top", "-o", "m.html");
  return { html: here.read("m.html").split("</head>")[1], stderr };
}

test.each([WREN, SVD, GOLDEN])(
  "both routes give the same cells, captions, anchors and links: %s %s",
  async (...flags) => {
    const here = folder();
    const pageWith = async (setting) => {
      const { stderr } = await here.run("render", ...flags, "--values", `direct_tables=${setting}`, "-o", "m.html");
      expect(stderr).toBe("");
      return here
        .read("m.html")
        .replace(/<details class="registers">.*|<div class="sect1">\n<h2 id="chap-index"[\s\S]*/g, "")
        .replace(/<a id="[\w-]*--[\w-]*"><\/a>|--[\w-]*(?=")/g, "");
    };
    const direct = await pageWith("true");
    const converted = await pageWith("false");
    expect([direct.includes('class="m"'), converted.includes('class="m"')]).toEqual([true, false]);
    for (const pattern of [
      /<t[dh]\b[^>]*>(.*?)<\/t[dh]>/gs,
      /<caption[^>]*>(.*?)<\/caption>/gs,
      / id="([^"]*)"/g,
      / href="(#[^"]*)"/g,
      / ((?:col|row)span="\d+")/g,
    ]) {
      expect(all(direct, pattern).map(words)).toEqual(all(converted, pattern).map(words));
    }
    expect(words(direct).match(/Table \d+/g)).toEqual(words(converted).match(/Table \d+/g));
  },
);

test.each([WREN, SVD])(
  "no link is broken and no id is used twice, in the page or the site: %s %s",
  async (...flags) => {
    const here = folder();
    for (const output of ["one/m.html", "site/"]) {
      expect((await here.run("render", ...flags, "--strict", "-o", output)).status).toBe(0);
      const home = output.split("/")[0];
      const pages = new Map(
        fs
          .readdirSync(here.at(home))
          .filter((name) => name.endsWith(".html"))
          .map((name) => [name, here.read(`${home}/${name}`)]),
      );
      for (const [name, html] of pages) {
        const ids = all(html, / id="([^"]*)"/g);
        expect(ids).toEqual([...new Set(ids)]);
        expect(
          ids.filter((id) => !/^(?:(?:chap|sect|tab|fig|ex|eq|idx)-[a-z0-9-]+|toc|title|bar|main)$/.test(id)),
        ).toEqual([]);
        const broken = all(html, /<a [^>]*href="([^"]*)"/g).filter((link) => {
          const [file, id] = link.split("#");
          return !pages.get(file || name)?.includes(id ? ` id="${id}"` : "");
        });
        expect(broken).toEqual([]);
      }
    }
  },
);

test("equations, examples and the index", async () => {
  const { html, stderr } = await page(
    `= T\n:sectnums:\n\n== One\n\n\`f\`{{ IndexTerm("a, b", role="f") }}{{ Equation("x^2 < 1", id="eq-x") }}{{ Example("{here}/a.c") }}{{ BackMatter("index") }}`,
    { "t/a.c": "int a; // <1>\n----\n====\ninclude::x[]\n" },
  );
  expect(stderr).toBe("");
  expect(html).toMatch(/<math.*<msup>.*<annotation encoding="application\/x-tex">x\^2 &lt; 1</s);
  expect(html).toContain('<span class="hljs-type">int</span>');
  expect(html).toContain("<code>f</code>");
  for (const text of ["Example 1. a.c int a; // <1> ---- ==== include::x[]", "a, b (function): 1"])
    expect(words(html)).toContain(text);
});

test("a table keeps what a template puts before it, and stays text in a listing", async () => {
  const { html } = await page(
    '.Mine\n[#tab-mine]{{ Table(none, ["h"], [["x"]]) }}\n----\n{{ Table(none, ["h"], [["y"]]) }}----\n',
  );
  expect(html).toMatch(/<table id="tab-mine".*Table 1. Mine/s);
  expect(html).toContain("|y");
});

test("cells of AsciiDoc reach the rest of the manual", async () => {
  const { html } = await page("== Far Away\n\n|===\na|* <<Far Away>>\n* <<later>>\n|===\n\n[#later]\n== Later\n");
  expect(html).toMatch(/<li>\s*<p><a href="#_far_away">Far Away<.*<a href="#later">Later</s);
});

test("AsciiDoc reads files only inside the search folders", async () => {
  const { html, stderr } = await page(
    "include::in.txt[lines=2]\n\ninclude::../secret.txt[]\n\nimage::a.png[]\n\nimage::../b.png[]\n\n<<nowhere>>",
    {
      "t/in.txt": "one\ntwo\n",
      "t/a.png": "PNG",
      "secret.txt": "hidden",
      "b.png": "hidden",
    },
  );
  expect(words(html)).toBe("two [nowhere]");
  expect(all(html, /src="([^"]*)"/g)).toEqual(["data:image/png;base64,UE5H", "../b.png"]);
  expect(all(stderr, /"(.*)"/g).sort()).toEqual(["../b.png", "../secret.txt", "nowhere"]);
});

test.runIf(IS_THOROUGH)("a bundle writes the page, the site and DocBook, the same as its sources", async () => {
  const here = folder();
  await here.run(path.join(ROOT, "components"), "-o", "dist");
  for (const output of ["m.html", "site/", "m.xml"]) {
    await here.run("render", ...WREN, "-o", `a/${output}`);
    expect(here.node("dist/cli.js", "--config", EXAMPLE, "-o", `b/${output}`).stderr).toBe("");
    const file = output.replace(/\/$/, "/chap-uart.html");
    expect(here.read(`b/${file}`)).toBe(here.read(`a/${file}`));
  }
});

test("a browser that is not there is told of, with what to install", async () => {
  const { status, stderr } = await folder().run("render", ...SVD, "--chromium", "no-such-browser", "-o", "m.pdf");
  expect([status, stderr]).toEqual([1, expect.stringContaining("apt install chromium")]);
});
