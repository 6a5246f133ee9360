import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { convert } from "asciidoctor";
import { describe, expect, test } from "vitest";
import { publish } from "../manual.js";
import { randomManual } from "../publish/generate-prose.js";
import { CLI, device, folder, visible } from "../support.js";

const textOf = (file, mode = "-raw") => execFileSync("pdftotext", [mode, file, "-"], { encoding: "utf8" });
const WIDE = {
  components: [
    device(
      "First",
      0,
      Array.from({ length: 90 }, (_, at) => [`f${at}`, at, 1, "wide"]),
    ),
    device("Second", 4096, []),
  ],
};

async function typeset(top, files = {}) {
  const here = folder({ design: {}, "t/Top.jinja2": top, ...files });
  const result = await publish(here, "design", "m.pdf", { directories: [here.at("t")], sections: ["Top"] });
  return { ...result, text: result.error ? "" : textOf(here.at("m.pdf")) };
}

test.each(Array.from({ length: Number(process.env.SEEDS ?? 25) }, (_, at) => at + 1))(
  "no text is lost or reordered: seed %i",
  async (seed) => {
    const here = folder(randomManual(seed));
    for (const output of ["m.adoc", "m.pdf"])
      expect(
        (await publish(here, "design", output, { directories: [here.at("t")], sections: ["Top"] })).error,
      ).toBeUndefined();
    const html = await convert(here.read("m.adoc"), { safe: "unsafe", base_dir: here.root, logger: null });
    const stock = visible(html.replaceAll("<", " <"));
    // The contents, the running heads and the index say some words again, and so does a table that continues.
    const headings = Array.from(html.matchAll(/<h[23] id=.*?(w\d+)<\/h/g), ([, word]) => word);
    const wordsIn = (text) =>
      [...new Set(text.match(/w\d+|outside\d|in[A-C]|afterB/g))].filter((word) => !headings.includes(word));
    const text = textOf(here.at("m.pdf"));
    expect(wordsIn(text)).toEqual(wordsIn(stock));
    for (const odd of ["#let", "$x$", "@at", "a\\b", "/*", "<z", '"q"', "#it $now @once"])
      expect(text.split(odd).length, odd).toBe(stock.split(odd).length);
  },
);

describe.each([
  ["Typst", []],
  ["Chromium", ["--chromium", "chromium"]],
])("with %s", (_, flags) => {
  test("the contents have the right pages, table heads are repeated, and the bytes are the same each time", () => {
    const here = folder({ "d.json": WIDE });
    for (const name of ["a.pdf", "b.pdf"])
      expect(here.start("render", "--design-file", "d.json", "-o", name, ...flags).stderr).toBe("");
    const pages = textOf(here.at("a.pdf"), "-layout").split("\f");
    const number = Number(/3\. Second +(\d+)/.exec(pages[1])[1]);
    expect(pages[number - 1]).toMatch(new RegExp(`^\\s*3\\. Second\\n.* ${number}\\s*$`, "s"));
    expect(pages.filter((page) => page.includes("Field Name")).length).toBeGreaterThan(1);
    expect(fs.readFileSync(here.at("a.pdf")).equals(fs.readFileSync(here.at("b.pdf")))).toBe(true);
  });

  test("collapsed text is printed, pages break, the back end is PDF, and the notice is on each page", () => {
    const top =
      "= T\n\n== A\n\n[%collapsible]\n====\nInside\n====\n\n<<<\n\nifdef::backend-pdf[Printed]\nifdef::backend-html5[Shown]";
    const here = folder({ "t/Top.jinja2": top, "t/scribblec.yaml": "theme: { notice: Secret, paper: Letter }" });
    expect(here.start("render", "--directories", "t", "--sections", "Top", "-o", "m.pdf", ...flags).stderr).toBe("");
    const pages = textOf(here.at("m.pdf")).split("\f").slice(0, -1);
    expect(pages.map((page) => page.match(/Inside|Printed|Shown/g)).filter(Boolean)).toEqual([["Inside"], ["Printed"]]);
    expect(pages.filter((page) => !page.includes("Secret"))).toEqual([]);
    expect(execFileSync("pdfinfo", [here.at("m.pdf")], { encoding: "utf8" })).toContain("(letter)");
  });
});

test("a table that continues names its register, which is in the bookmarks and, with its page, in the index", () => {
  const here = folder({ "d.json": WIDE });
  expect(here.startWith({ PATH: "" }, "render", "--design-file", "d.json", "-o", "m.pdf").stderr).toBe("");
  const pages = textOf(here.at("m.pdf"), "-layout").split("\f");
  expect(pages.find((page) => /89 +f89/.test(page))).toMatch(/Field Name.*wide\n/);
  expect(pages.at(-2)).toMatch(
    new RegExp(`wide +${pages.findIndex((page) => page.includes("Register Offset")) + 1}\\n`),
  );
  const outline = execFileSync("pdftohtml", ["-stdout", "-xml", "-i", here.at("m.pdf")], { encoding: "utf8" })
    .split("<outline>")
    .slice(1)
    .join("");
  expect(outline).toMatch(/First Programming.*>wide</s);
});

test("a footnote is set once, at the foot of its page, and mathematics is typeset", async () => {
  const { text, warnings } = await typeset(
    "A.footnote:n[Once.] B.footnote:n[]\n\nlatexmath:[\\alpha^2 \\text{\\#read(1)}]\n\n<<<\n\nLater",
  );
  expect([text.replace(/\s/g, ""), warnings]).toEqual([
    expect.stringMatching(/^A\.1B\.1𝛼2#read\(1\)1Once\..*Later/),
    [],
  ]);
});

test("what cannot be set is told of", async () => {
  const svg = (inside) => `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99">${inside}</svg>`;
  const files = {
    "t/a.svg": svg('<image href="b.svg" width="99" height="99"/>'),
    "t/b.svg": svg('<text y="20">Outside</text>'),
  };
  const { text, warnings } = await typeset(
    "image::a.svg[]\n\n<<nowhere>> \u{13000}\u{10fffd}\n\n++++\n<blink>Kept</blink>\n++++",
    files,
  );
  expect(text).toMatch(/^\[nowhere\].*Kept/s);
  for (const pattern of [/shows another file/, /"nowhere"/, /no font has/, /<blink>/])
    expect(warnings).toContainEqual(expect.stringMatching(pattern));
  expect((await typeset("image::bad.png[]", { "t/bad.png": "no" })).error).toContain(
    'the picture "bad" cannot be read',
  );
});

test("a theme's own font is used", async () => {
  const font = execFileSync("fc-match", ["-f", "%{file}", "DejaVu Serif"], { encoding: "utf8" });
  const here = folder({
    "t/Top.jinja2": "Text",
    "t/f.ttf": fs.readFileSync(font),
    "t/scribblec.yaml": "theme: { fonts: { text: DejaVu Serif, files: [f.ttf] } }",
  });
  for (const output of ["m.pdf", "m.html"])
    expect(here.start("render", "--directories", "t", "--sections", "Top", "-o", output).stderr).toBe("");
  expect(execFileSync("pdffonts", [here.at("m.pdf")], { encoding: "utf8" })).toContain("DejaVuSerif");
  expect(here.read("m.html")).toContain('@font-face{font-family:"DejaVu Serif";font-weight:400');
});

test("the source stands alone", async () => {
  const here = folder(randomManual(3));
  await publish(here, "design", "m.typ", { directories: [here.at("t")], sections: ["Top"] });
  const { NodeCompiler } = await import("@myriaddreamin/typst-ts-node-compiler");
  const { result } = NodeCompiler.create({ workspace: here.at("none") }).compile({
    mainFileContent: here.read("m.typ"),
  });
  expect(result.numOfPages).toBeGreaterThan(2);
});

test("a bundle that has no Typst prints with Chromium", () => {
  const here = folder({ "t/Top.jinja2": "Printed" });
  here.start("t", "-o", "dist");
  expect(here.node("dist/cli.js", "--sections", "Top", "-o", "m.pdf").stderr).toBe("");
  expect(textOf(here.at("m.pdf"))).toContain("Printed");
});

describe("a browser that hangs", () => {
  function hanging(patience) {
    const here = folder({
      "t/Top.jinja2": "x",
      "tmp/.keep": "",
      browser: "#!/bin/sh\nsleep 600 &\necho $! > helper.pid\nwait\n",
    });
    fs.chmodSync(here.at("browser"), 0o755);
    const env = { ...process.env, TMPDIR: here.at("tmp"), SCRIBBLEC_CHROMIUM_PATIENCE: patience };
    const args = [CLI, "render", "--directories", "t", "--sections", "Top", "--chromium", "./browser", "-o", "m.pdf"];
    return { here, child: spawn(process.execPath, args, { cwd: here.root, env }) };
  }

  async function expectNothingLeft(here) {
    const stat = `/proc/${here.read("helper.pid").trim()}/stat`;
    await expect.poll(() => fs.existsSync(stat) && !/\) Z/.test(fs.readFileSync(stat, "utf8"))).toBe(false);
    expect([fs.readdirSync(here.at("tmp")), here.has("m.pdf")]).toEqual([[".keep"], false]);
  }

  test("is given up on", async () => {
    const { here, child } = hanging("1");
    const [[said], [code]] = await Promise.all([once(child.stderr, "data"), once(child, "exit")]);
    expect([code, `${said}`]).toEqual([1, expect.stringContaining("no progress for 1 s")]);
    await expectNothingLeft(here);
  });

  test.each(["SIGINT", "SIGTERM"])("ends with the run, on %s", async (signal) => {
    const { here, child } = hanging("60");
    await expect.poll(() => here.has("helper.pid") && here.read("helper.pid"), { timeout: 20_000 }).toMatch(/\d/);
    child.kill(signal);
    expect((await once(child, "exit"))[1]).toBe(signal);
    await expectNothingLeft(here);
  });
});
