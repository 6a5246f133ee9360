import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { allPhrases } from "../../runtime/tables/phrases.js";
import { publish } from "../manual.js";
import { device, folder, ROOT, visible } from "../support.js";

const DESIGN = {
  name: "Finch",
  version: "2",
  components: [
    device("Timer", 0x4000, [
      ["run", 0, 1, "ctrl"],
      ["mode", 4, 2, "ctrl"],
    ]),
  ],
};
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" id="logo"/>';
const CHINESE = fs.readFileSync(path.join(ROOT, "docs/examples/labels-zh.yaml"), "utf8");

async function configured(scribblec, files = {}, output = "m.html", flags = {}) {
  const here = folder({ design: DESIGN, "c.json": { scribblec }, "t/Other.jinja2": "", ...files });
  const result = await publish(here, "design", output, {
    config: here.at("c.json"),
    directories: [here.at("t")],
    ...flags,
  });
  return { here, ...result, page: here.has("m.html") ? here.read("m.html") : "" };
}

test.each([
  [{ them: {} }, 'there is no setting "scribblec.them"; did you mean "theme"?'],
  [{ theme: { colours: { acent: "#123" } } }, 'did you mean "accent"?'],
  [{ theme: { colors: { accent: "red}" } } }, "must be a colour"],
  [{ theme: { labels: { Bitz: "x" } } }, 'there is no label "Bitz"; did you mean "Bits"?'],
  [{ theme: { labels: { "{title} Ports": "{titel}" } } }, 'has no {titel}; did you mean "title"?'],
  [{ theme: { revisions: [{ version: 1.1 }] } }, "put it in quotes"],
])("a wrong setting is an error at its place: %j", async (settings, message) => {
  const { error } = await configured(settings);
  expect(error).toMatch(/^c\.json:1:\d+: error: /);
  expect(error).toContain(message);
});

test("a theme's missing file is an error, and nothing is written", async () => {
  const { error, here } = await configured({ theme: { logo: "none.svg" } });
  expect([error, here.has("m.html")]).toEqual([expect.stringContaining('the theme names "none.svg"'), false]);
});

describe("a theme", () => {
  const theme = `theme:
  logo: art/logo.svg
  stylesheet: art/brand.css
  colors: { accent: "#c00" }
  notice: "<b>Draft</b> {revnumber}"
  footer: From the folder
  revisions: [{ version: "1.10", date: 2026-01-02, description: "*First*" }]`;
  const files = {
    "t/scribblec.yaml": theme,
    "t/art/logo.svg": LOGO,
    "t/art/brand.css": "h1{background:url(logo.svg)}",
  };

  test("is in the page, with the config's settings over the folder's", async () => {
    const { page, warnings } = await configured({ theme: { footer: "From the config" } }, files);
    expect(warnings).toEqual([]);
    expect(page.split(btoa(LOGO))).toHaveLength(3);
    expect(page).toContain("--accent:#c00");
    expect(visible(page)).toMatch(/<b>Draft<\/b> 2.*Revision History.*1\.102026-01-02\*First\*\s*From the config/s);
  });

  test("is on every page of the site, and its notice is in DocBook", async () => {
    const { here } = await configured({}, files, "site/");
    expect(here.read("site/theme/logo.svg")).toBe(LOGO);
    expect(here.read("site/chap-timer.html")).toMatch(/theme\/logo.svg.*Draft.*From the folder/s);
    expect((await configured({}, files, "m.xml")).here.read("m.xml")).toMatch(
      /<legalnotice>\s*<simpara>&lt;b&gt;Draft/,
    );
  });

  test("travels with a bundle", async () => {
    const { here, page } = await configured({}, files);
    await here.run("t", "-o", "dist");
    fs.rmSync(here.at("t"), { recursive: true });
    expect(here.node("dist/cli.js", "--design-file", "design", "-o", "b.html").stderr).toBe("");
    expect(here.read("b.html")).toBe(page);
  });
});

test("Asciidoctor's own attributes brand a manual too", async () => {
  const top = `= Finch
Acme
v2.1, 2026-12-01: Confidential draft
:stylesheet: brand.css
:docinfo: shared
:title-logo-image: image:logo.svg[]
:favicon: logo.svg
:description: A & B
:copyright: MYCOPY
:toc-title: Inhalt
:version-label: Fassung

== One`;
  const files = {
    "t/Top.jinja2": top,
    "logo.svg": LOGO,
    "brand.css": "/*MYCSS*/",
    "docinfo.html": "<meta name=MINE>",
    "docinfo-footer.html": "<p>MYFOOTER</p>",
  };
  const { page, warnings } = await configured({}, files, "m.html", { sections: ["Top"] });
  expect([warnings, page.split(btoa(LOGO)).length]).toEqual([[], 3]);
  expect(page).toMatch(
    /content="A &amp; B".*MYCSS.*name=MINE.*Acme · Fassung 2.1, 2026-12-01: Confidential draft.*Inhalt.*MYCOPY.*MYFOOTER/s,
  );
});

test("attributes come from the settings, the edition and the command line, in rising order", async () => {
  const settings = {
    attributes: { a: "1", b: "1", c: "1", d: true },
    editions: { e: { attributes: { b: "<2>", c: "2" } } },
  };
  const files = { "t/Top.jinja2": "{a} {b} {c}\nifdef::d[D]" };
  const flags = { sections: ["Top"], edition: "e", attributes: { c: "3", d: false } };
  expect(visible((await configured(settings, files, "m.html", flags)).page)).toMatch(/1 <2> 3\s*$/);
  const { here } = await configured(settings, files, "m.adoc", flags);
  expect(here.read("m.adoc")).toMatch(/^:a: 1\n:b: <2>\n:c: 3\n:d!:\n\n\{a\}/);
});

test("fields can be listed from the highest bit, and keep their links", async () => {
  const files = { "t/components/Timer/Overview.jinja2": "<<tab-timer-ctrl--mode>>" };
  const { page } = await configured({ field_order: "msb_first" }, files);
  expect(page).toMatch(/\[7:6\].*id="tab-timer-ctrl--mode"><\/a>\[5:4\].*\[3:1\].*>run</s);
  const { here } = await configured({ field_order: "msb_first" }, files, "site/");
  expect(here.read("site/chap-timer.html")).toMatch(/--mode"><td>\[5:4\].*--run"><td>0</);
});

describe("labels", () => {
  test("the example has every one, and the built-in sections use no other", () => {
    expect(Object.keys(parse(CHINESE).theme.labels).sort()).toEqual(allPhrases().sort());
    const sources = fs
      .readdirSync(path.join(ROOT, "components"), { recursive: true })
      .filter((name) => name.endsWith(".jinja2"));
    const used = sources.flatMap(
      (name) =>
        fs.readFileSync(path.join(ROOT, "components", name), "utf8").match(/(?<=Label\(")[^"]*(?="[,)])/g) ?? [],
    );
    expect(used.length).toBeGreaterThan(50);
    expect(used.filter((phrase) => !allPhrases().includes(phrase.replaceAll("`", "")))).toEqual([]);
  });

  test.each([
    "golden/fixtures/finch/finch.svd",
    "design/fixtures/chip.svd",
    "design/fixtures/timer-2014.xml",
    "design/fixtures/led.json5",
  ])("with them all, a site has no English but the design's: %s", async (name) => {
    const design = fs.readFileSync(path.join(ROOT, "test", name), "utf8");
    const here = folder({ design, "t/scribblec.yaml": CHINESE });
    const flags = {
      directories: [here.at("t")],
      values: ["back_matter=tables,figures,index"],
      previous: here.at("design"),
    };
    expect((await publish(here, "design", "site/", flags)).error).toBeUndefined();
    const pages = fs.readdirSync(here.at("site")).filter((file) => file.endsWith(".html"));
    const text = pages.map((page) => visible(here.read(`site/${page}`).replaceAll("<", " <"))).join(" ");
    const own = new Set(design.replaceAll("\\n", " ").match(/[A-Za-z]+/g));
    expect(
      [...new Set(text.match(/\b[A-Z]?[a-z]{2,}\b/g))].filter((word) => !own.has(word) && word !== "design"),
    ).toEqual([]);
  });
});
