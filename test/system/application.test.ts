// The example application, built and served as its author would, and the watchers of the other bundlers.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { findChromium } from "../../src/publish/pdf/chromium.js";
import { folder, ROOT, TSC } from "../support.js";

const EXAMPLE = path.join(ROOT, "docs/examples/app");
const VITE = "node_modules/vite/bin/vite.js";
const PATIENCE = { timeout: 20_000 };
const sh = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });

let store = "";
let browser = null;
beforeAll(async () => {
  store = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-"));
  const tarball = sh(ROOT, "pack", "--ignore-scripts", "--silent", "--pack-destination", store)
    .trim()
    .split("\n")
    .at(-1);
  fs.writeFileSync(path.join(store, "package.json"), "{}");
  sh(store, "install", "--no-audit", "--no-fund", "--prefer-offline", `./${tarball}`, "vite@8", "rollup@4");
  browser = await chromium.launch({ executablePath: findChromium() });
}, 600_000);
afterAll(async () => {
  await browser?.close();
  fs.rmSync(store, { recursive: true, force: true });
});

function application(files = {}) {
  const here = folder({}, "scribblec-");
  for (const name of ["src", "index.html", "package.json", "tsconfig.json", "vite.config.ts"])
    fs.cpSync(path.join(EXAMPLE, name), here.at(name), { recursive: true });
  fs.symlinkSync(path.join(store, "node_modules"), here.at("node_modules"));
  for (const [name, text] of Object.entries(files)) here.write(name, text);
  return { ...here, edit: (name, from, to) => here.write(name, here.read(name).replace(from, to)) };
}

/** Starts a process, and gives a way to see all that it has printed. */
function running(here, ...args) {
  const child = spawn(process.execPath, args, { cwd: here.root, env: { ...process.env, NODE_ENV: undefined } });
  onTestFinished(() => void child.kill());
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (part) => {
      printed += part;
    });
  return () => stripVTControlCharacters(printed);
}

/** The pages whose socket is open. The server can tell no other of an edit. */
const listening = new WeakSet();

async function pageOf(printed) {
  await expect.poll(printed, PATIENCE).toContain("http://127.0.0.1");
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.on("framenavigated", () => listening.delete(page));
  page.on("console", (message) => message.text() === "[vite] connected." && listening.add(page));
  await page.goto(/http:\/\/127\S+/.exec(printed())[0]);
  return page;
}

const SERVING = ["--host", "127.0.0.1", "--port", "0"];

test("it builds, small and without comments, beside a broken template that nothing imports", async () => {
  const here = application({
    "src/views/Broken.jinja2": "{% if %}",
    "src/views/OrderPage.ts": 'import page from "./OrderPage.jinja2";\nexport const OrderPage = page;',
  });
  const built = here.nodeWith({ NODE_ENV: undefined }, VITE, "build");
  expect([built.status, built.stderr]).toEqual([0, ""]);
  const [script] = fs.readdirSync(here.at("dist/assets")).map((name) => here.read(`dist/assets/${name}`));
  expect(script.length).toBeLessThan(45_000);
  expect(script).not.toContain("Every page has this frame");
  const page = await pageOf(running(here, VITE, "preview", ...SERVING));
  expect(await page.innerText("h1")).toBe("Order 00042 for Ada & Co.");
  expect(await page.innerText("table")).toContain("Wren A1 board\t2\t$99.00");

  expect(here.node(TSC[0]).stdout).toBe("");
  here.edit("src/main.ts", '{ shop: "Acme Parts", order }', "{ order: { number: 1 } }");
  expect(here.node(TSC[0]).stdout).toMatch(/^src\/main\.ts.*'Order'/s);
});

test("its server follows edits, shows errors, and recovers from each", { timeout: 180_000 }, async () => {
  const here = application();
  const printed = running(here, VITE, ...SERVING);
  const page = await pageOf(printed);
  const read = (selector) => page.innerText(selector, { timeout: 500 }).catch(() => "");
  const shows = async (text) => {
    await expect.poll(() => read("body"), PATIENCE).toContain(text);
    await expect.poll(() => listening.has(page), PATIENCE).toBe(true);
    expect(await page.locator("vite-error-overlay").count()).toBe(0);
  };
  const fails = (message) => expect.poll(() => read("vite-error-overlay .message-body"), PATIENCE).toMatch(message);
  await shows("Order 00042");

  here.edit("src/views/Layout.jinja2", "{{ shop }}", "{{ shop | upper }}");
  await shows("ACME PARTS");
  here.edit("src/views/extensions.ts", "`$$", () => "`EUR $");
  await shows("EUR 99.00");

  here.edit("src/views/parts.jinja2", "| price", "| prize");
  await fails(/parts\.jinja2:2:\d+: error: there is no filter "prize"; did you mean "price"/);
  here.edit("src/views/parts.jinja2", "| prize }}", "| price }}!");
  await shows("EUR 99.00!");

  here.edit("src/views/Layout.jinja2", "</main>", '</main>{% include "more/Footer.jinja2" %}');
  await expect.poll(printed, PATIENCE).toContain('there is no template "more/Footer.jinja2"');
  here.write("src/views/more/Footer.jinja2", "{% if %}");
  await fails(/Footer\.jinja2:1:7: error/);
  here.write("src/views/more/Footer.jinja2", "Thank you");
  await shows("Thank you");
  fs.rmSync(here.at("src/views/more/Footer.jinja2"));
  await expect.poll(() => read("body"), PATIENCE).not.toContain("Thank you");
  here.write("src/views/more/Footer.jinja2", "Come again");
  await shows("Come again");

  here.edit("src/main.ts", "Acme Parts", "Parts Ltd");
  await shows("PARTS LTD");
  const reloaded = page.waitForEvent("framenavigated");
  here.edit("src/model.ts", "readonly name", "readonly title");
  await reloaded;
  await shows("Come again");
  await expect.poll(printed, PATIENCE).toMatch(/OrderPage\.jinja2:6:\d+: warning: .* has no attribute "name"/);
  here.edit("src/model.ts", "interface Order ", "interface Ordr ");
  await fails(/exports no type "Order"; did you mean "Ordr"/);
  here.edit("src/model.ts", "interface Ordr ", "interface Order ");
  await shows("Come again");

  here.edit("src/views/extensions.ts", "export const", "export cons");
  await fails(/extensions\.ts:1:8: error/);
  here.edit("src/views/extensions.ts", "export cons", "export const");
  await shows("Come again");
});

test("a page that connects after its template has failed shows the error", async () => {
  const here = application();
  const page = await pageOf(running(here, VITE, ...SERVING));
  await expect.poll(() => listening.has(page), PATIENCE).toBe(true);
  here.edit("src/views/parts.jinja2", "| price", "| prize");
  await page.waitForSelector("vite-error-overlay");
  // This page asks for no template, so only a repeated message can tell it.
  const late = await browser.newPage();
  onTestFinished(() => late.close());
  await late.route("**/src/main.ts*", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.evaluate(() => fetch("/src/views/OrderPage.jinja2?import"));
  await late.goto(page.url());
  expect(await late.innerText("vite-error-overlay .message-body")).toContain('there is no filter "prize"');
});

const WATCHERS = {
  esbuild: `import { context } from "esbuild";
    const options = { entryPoints: ["print.js"], bundle: true, format: "esm", outfile: "out/print.mjs", logLevel: "warning" };
    await (await context({ ...options, plugins: [scribblec.esbuild()] })).watch();`,
  Rollup: `import { watch } from "rollup";
    const watcher = watch({ input: "print.js", output: { file: "out/print.mjs" }, plugins: [scribblec.rollup()] });
    watcher.on("event", ({ error, result }) => (error ? console.error(error.message) : result?.close()));`,
};

test.each(Object.keys(WATCHERS))("%s's watch recovers from each error", { timeout: 180_000 }, async (name) => {
  const here = application({
    "watch.mjs": `import scribblec from "scribblec/plugin";\n${WATCHERS[name]}`,
    "print.js": 'import Page from "./t/Page.jinja2";\nconsole.log(Page({ name: "Other" }));',
    "t/Page.jinja2": '<{% include "Part.jinja2" %}{% include "Extra.jinja2" ignore missing %}>',
    "t/Part.jinja2": "{% if %}",
    "t/Other.jinja2": "other",
    "t/Unused.jinja2": "{% for %}",
  });
  const printed = running(here, "watch.mjs");
  const gives = (text) => expect.poll(() => here.node("out/print.mjs").stdout, PATIENCE).toBe(`${text}\n`);
  const write = async (file, text) => {
    // A watcher starts just after its build has ended.
    await new Promise((resolve) => setTimeout(resolve, 500));
    here.write(file, text);
  };
  await expect.poll(printed, PATIENCE).toContain("Part.jinja2:1:7: error");
  await write("t/Part.jinja2", "part");
  await gives("<part>");
  await write("t/Extra.jinja2", "+");
  await gives("<part+>");
  await write("t/Part.jinja2", '{% include name ~ ".jinja2" %}');
  await gives("<other+>");
  await write("t/Other.jinja2", "{{ 1 | nope }}");
  await expect
    .poll(() => here.node("out/print.mjs").stderr, PATIENCE)
    .toContain('Other.jinja2:1:8: error: there is no filter "nope"');
  expect(printed()).not.toContain("Unused");
});
