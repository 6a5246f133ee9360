import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";

const SVD = `<device><name>C</name><peripherals><peripheral><name>P</name><baseAddress>0x1000</baseAddress><registers>
<register><name>A</name><addressOffset>0</addressOffset></register></registers></peripheral></peripherals></device>`;
const FILES = {
  "c.xml": SVD,
  "doc.yaml": "design_file: c.xml\ndirectories: [t]\n",
  "t/components/P/Overview.jinja2": "My own words.\n\ninclude::part.html[]",
  "t/part.html": "A part.",
  "Fixup.yaml": "vendor: V",
};
const RENDER = ["render", "--config", "doc.yaml"];

describe("no input is written over", () => {
  test.each([
    ["-o", "c.xml"],
    ["-o", "t/../c.xml"],
    ["-o", "c.xml/"],
    ["-o", "soft.adoc"],
    ["-o", "hard.html"],
    ["-o", "linked/components/P/Overview.jinja2"],
    ["-o", "doc.yaml"],
    ["-o", "Fixup.yaml"],
    ["-o", "t/part.html"],
    ["-o", "new.adoc", "--depfile", "c.xml"],
    ["-o", "new/", "--depfile", "soft.adoc"],
  ])("%s %s %s %s", async (...flags) => {
    const here = folder(FILES);
    fs.symlinkSync("c.xml", here.at("soft.adoc"));
    fs.symlinkSync("t", here.at("linked"));
    fs.linkSync(here.at("c.xml"), here.at("hard.html"));
    const { status, stderr } = await here.run(...RENDER, ...flags);
    expect([status, stderr]).toEqual([1, expect.stringContaining("will not write over it")]);
    for (const [name, text] of Object.entries(FILES)) expect(here.read(name)).toBe(text);
    expect([here.has("new.adoc"), here.has("new")]).toEqual([false, false]);
  });

  test("by a file of a site, even one that we wrote", async () => {
    const here = folder(FILES);
    await here.run(...RENDER, "-o", "site/");
    here.write("site/site.css", SVD);
    expect((await here.run("render", "--design-file", "site/site.css", "-o", "site/")).status).toBe(1);
    expect(here.read("site/site.css")).toBe(SVD);
  });

  test("by a bundle's depfile, or a page of API reference", async () => {
    const here = folder({ ...FILES, "m.py": "x = 1\n" });
    expect((await here.run("t", "-o", "dist", "--depfile", "t/components/P/Overview.jinja2")).status).toBe(1);
    expect((await here.run("apidoc", "m.py", "-O", "m.py")).status).toBe(1);
    expect([here.read("m.py"), here.has("dist")]).toEqual(["x = 1\n", false]);
  });
});

test.each([
  ["m.adoc", "./m.adoc"],
  ["site/", "site/index.html"],
])("the depfile does not replace %s", async (output, depfile) => {
  const { status, stderr } = await folder(FILES).run(...RENDER, "-o", output, "--depfile", depfile);
  expect([status, stderr]).toEqual([1, expect.stringContaining("the depfile would replace an output")]);
});

test("an output folder does not hide the templates in it", async () => {
  const here = folder(FILES);
  expect((await here.run(...RENDER, "-o", "t/components/")).status).toBe(0);
  expect((await here.run("t", "-o", "t/components/P")).status).toBe(0);
  expect(await here.run(...RENDER)).toMatchObject({ stdout: expect.stringContaining("My own words."), stderr: "" });
});

test("an edited file of ours is kept, with a warning; --strict leaves it in place", async () => {
  const here = folder(FILES);
  await here.run(...RENDER, "-o", "site/");
  const original = here.read("site/site.css");
  here.write("site/site.css", "mine");
  expect([(await here.run(...RENDER, "--strict", "-o", "site/")).status, here.read("site/site.css")]).toEqual([
    1,
    "mine",
  ]);
  expect((await here.run(...RENDER, "-o", "site/")).stderr).toMatch(
    /^site\/site.css: warning: .* site.css.edited \[edited-output\]\n$/,
  );
  expect([here.read("site/site.css"), here.read("site/site.css.edited")]).toEqual([original, "mine"]);
  expect((await here.run(...RENDER, "--values", "product_name=Other", "-o", "site/")).stderr).toBe("");
});

test.each([
  ["m.adoc", "m.adoc"],
  ["site/", "site/index.html"],
])("a file keeps its mode: %s", async (output, file) => {
  const here = folder(FILES);
  await here.run(...RENDER, "-o", output);
  fs.chmodSync(here.at(file), 0o667);
  await here.run(...RENDER, "--values", "product_name=Other", "-o", output);
  expect([here.read(file).includes("Other"), fs.statSync(here.at(file)).mode & 0o777]).toEqual([true, 0o667]);
});

test.each([
  ["m.adoc", "far/m.adoc", "far/m.adoc"],
  ["m.html", "next", "far/m.html"],
  ["site", "far/site", "far/site/index.html"],
])("an output that is a dangling link is written through it: %s", async (name, target, written) => {
  const here = folder({ "d.json": { components: [{ _types: ["T", "Device"] }] } });
  fs.symlinkSync("far/m.html", here.at("next"));
  fs.symlinkSync(target, here.at(name));
  const { status } = await here.run("render", "--design-file", "d.json", "-o", name === "site" ? "site/" : name);
  expect([status, fs.lstatSync(here.at(name)).isSymbolicLink(), here.has(written)]).toEqual([0, true, true]);
});
