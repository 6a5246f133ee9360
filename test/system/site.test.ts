import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "vitest";
import { xml } from "../design/chips/formats.js";
import { EXAMPLE, folder, LONG_ARRAY, ROOT } from "../support.js";
import { useBrowser } from "./browser.js";

const open = useBrowser();

function site(page = "index.html", options = {}) {
  const here = folder();
  expect(here.start("render", "--config", EXAMPLE, "-o", "site/").status).toBe(0);
  return open(pathToFileURL(here.at(`site/${page}`)).href, options);
}

async function search(page, query) {
  await page.fill("#search", query);
  await page.waitForSelector(`#results[data-query="${query}"]`, { timeout: 20_000 });
  return (await page.locator("#results li").first().innerText()).replace(/\s+/g, " ");
}

test("search finds names, addresses and words", async () => {
  const page = await site();
  expect(await page.locator("script[src^=search]").count()).toBe(0);
  expect(await search(page, "control")).toBe("control uart 0x1001_0000 Line settings");
  expect(await search(page, "0x1002_000D")).toContain("alarm timer 0x1002_000D = 0x1002_0008 + 5");
  expect(await search(page, "10001004")).toContain("output port_b 0x1000_1004");
  expect(await search(page, "port_b watch")).toContain("change.watch [15:0]");
  expect(await search(page, "oldest receiv")).toContain("data.byte");
  expect(await search(page, "back")).toContain("control.loopback");
  expect(await search(page, "ACME_UART_CONTROL_LOOPBACK_Msk")).toContain("control.loopback");
  expect(await search(page, "PORT_B_BASE")).toMatch(/^port_b .*0x1000_1000/);
  expect(await search(page, "divisro")).toContain("control.divisor");
  expect(await search(page, "idvisor")).toContain("control.divisor");
  expect(await search(page, "linesettings")).toBe("control uart 0x1001_0000 Line settings");
  expect(await search(page, "constructor")).toBe("Nothing is found.");
});

test("the keyboard leads to a field", async () => {
  const page = await site();
  await page.keyboard.press("/");
  await page.keyboard.type("divisor");
  await page.waitForSelector('#results[data-query="divisor"]');
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/chap-uart.html#tab-uart-control--divisor$/);
  expect(await page.locator("tr:target").innerText()).toContain("[31:16]");
});

test("a box of the diagram leads to its field, and a narrow one has its name turned", async () => {
  const page = await site("chap-uart.html");
  const diagram = page.locator("#tab-uart-control .bits");
  for (const name of ["divisor", "loopback"]) {
    await diagram.getByText(name).click();
    await page.waitForURL(new RegExp(`#tab-uart-control--${name}$`));
  }
  const { width, height } = await diagram.getByText("loopback").evaluate((box) => {
    const letters = document.createRange();
    letters.selectNodeContents(box);
    return letters.getBoundingClientRect().toJSON();
  });
  expect(height).toBeGreaterThan(2 * width);
});

test("the decoder is exact at 64 bits, both ways", async () => {
  const page = await site("chap-timer.html");
  await page.click("#tab-timer-alarm .decode");
  const input = (name) => page.locator(`.decoder input[name=${name}]`);
  await input("Value").fill("0xFEDC_BA98_7654_3211");
  expect([await input("time").inputValue(), await input("armed").inputValue()]).toEqual(["0x7EDC_BA98_7654_3211", "1"]);
  await input("armed").fill("0");
  expect(await input("Value").inputValue()).toBe("0x7EDC_BA98_7654_3211");
  await input("armed").fill("2");
  expect(await page.locator(".decoder").innerText()).toContain("more than 1 bit");
});

test("the decoder names enumerated values", async () => {
  const page = await site("chap-uart.html");
  await page.click("#tab-uart-control .decode");
  await page.fill(".decoder input[name=Value]", "0x30");
  expect(await page.locator(".decoder input[name=parity] + output").innerText()).toBe("ODD");
  await page.fill(".decoder input[name=Value]", "32'd32");
  expect(await page.locator(".decoder input[name=parity] + output").innerText()).toBe("EVEN");
  expect(await page.locator(".decoder input[name=Value] + output").innerText()).toContain("Read as decimal.");
});

test("a page reads without JavaScript, and fits a phone", async () => {
  const page = await site("chap-uart.html", { javaScriptEnabled: false, viewport: { width: 360, height: 700 } });
  expect(await page.locator("#tab-uart-control .bits").innerText()).toContain("divisor");
  expect(await page.locator(".decode").first().isVisible()).toBe(false);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

function siteOf(name, page) {
  const here = folder();
  const design = path.join(ROOT, "test/design/fixtures/cases", name);
  expect(here.start("render", "--design-file", design, "-o", "site/").status).toBe(0);
  return open(`${pathToFileURL(here.at("site")).href}/${page}`);
}

test("where addresses count words, an address finds one register", async () => {
  const page = await siteOf("word-addresses.svd", "index.html");
  expect(await search(page, "0x1002")).toBe("C DSP 0x0000_1002");
  expect(await page.locator("#results li").count()).toBe(1);
});

test("the decoder does not pass off unknown bits as a reset", async () => {
  const page = await siteOf("reset-partial.svd", "chap-t.html");
  await page.click("#tab-t-ctrl .decode");
  const said = (name) => page.locator(`.decoder input[name=${name}] + output`).innerText();
  expect([await said("OUT"), await said("IN")]).toEqual(["", expect.stringContaining("unknown")]);
  await page.fill(".decoder input[name=Value]", "2");
  expect(await said("IN")).toBe("");
});

test("a link by an instance's own names leads into the chapter that it shares", async () => {
  const page = await siteOf("prepend-split.svd", "chap-uart1.html#tab-uart1-uart1-data--data");
  await page.waitForURL(/chap-uart.html#tab-uart-data--data$/);
  expect(await search(page, "UART1_DATA")).toContain("DATA UART1 0x4000_1000");
});

test("an array's element is found by its name and by its address", async () => {
  const here = folder({ design: LONG_ARRAY });
  expect(here.start("render", "--design-file", "design", "-o", "site/").status).toBe(0);
  const page = await open(pathToFileURL(here.at("site/index.html")).href);
  expect(await search(page, "DATA[40000]")).toContain("DATA[40000] BUF 0x4001_3880");
  expect(await search(page, "0x4001FFFF")).toContain("DATA[65535] BUF 0x4001_FFFF = 0x4001_FFFE + 1");
  expect(await search(page, "DATA[65536]")).toBe("Nothing is found.");
});

test("search finds blocks, interrupts, offsets, numbered registers and Chinese words", async () => {
  const field = (name, description) => ({ name, description, bitOffset: 0, bitWidth: 2 });
  const values = (at) => ({ enumeratedValues: { enumeratedValue: { name: `use${at}`, value: 1 } } });
  const register = [
    { name: "UART1", addressOffset: 0, fields: { field: field("DIV", "配置波特率分频系数") } },
    { name: "FLAGS", addressOffset: 0x18, fields: { field: field("BUSY", "Raises UART0_IRQ") } },
    ...[0, 1, 2].map((at) => ({
      name: `PIN${at}_CTRL`,
      addressOffset: 0x20 + 4 * at,
      fields: { field: { ...field("USE", "Function"), ...values(at) } },
    })),
  ];
  const peripheral = [0, 1].map((at) => ({
    name: `UART${at}`,
    baseAddress: 0x4003_4000 + at * 0x4000,
    interrupt: { name: `UART${at}_IRQ`, value: 20 + at },
    registers: { register },
  }));
  const here = folder({ design: xml("device", { size: 32, peripherals: { peripheral } }) });
  expect(here.start("render", "--design-file", "design", "-o", "site/").status).toBe(0);
  const page = await open(pathToFileURL(here.at("site/chap-uart.html")).href);
  expect(await search(page, "UART0_IRQ")).toBe("UART0_IRQ UART0, Interrupt 20");
  expect(await search(page, "UART1")).toBe("UART1 0x4003_8000 UART");
  expect(await search(page, "uart1 0x18")).toBe("FLAGS UART1 0x4003_8018");
  for (const address of ["0x40034018u", "32'h4003_4018", "40034018h", "1073954840"])
    expect(await search(page, address)).toBe("FLAGS UART0 0x4003_4018");
  expect(await search(page, "uart1 PIN2_CTRL.USE")).toContain("PIN2_CTRL.USE [1:0] UART1 0x4003_8028");
  for (const word of ["波特率", "率"]) expect(await search(page, word)).toContain("UART1.DIV");
  expect(await search(page, "波率")).toBe("Nothing is found.");

  await page.keyboard.press("Escape");
  await page.click("#tab-uart-pin0-ctrl .decode");
  await page.fill(".decoder input[name=Value]", "1");
  await page.selectOption(".decoder select", "PIN2_CTRL");
  expect(await page.locator(".decoder input[name=USE] + output").innerText()).toBe("use2");
});

function siteWith(files, page, options = {}) {
  const here = folder({ "t/.keep": "", ...files });
  const design = "d.rdl" in files ? ["--design-file", "d.rdl"] : ["--config", EXAMPLE];
  expect(here.start("render", ...design, "--directories", "t", "-o", "site/").stderr).toBe("");
  return open(`${pathToFileURL(here.at("site")).href}/${page}`, options);
}

async function faultsOfAccess(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  const counted = violations.filter(
    ({ impact, id }) => /serious|critical/.test(impact) || id === "page-has-heading-one",
  );
  return counted.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 380],
])("axe finds nothing serious on a %s screen of %i pixels", async (colorScheme, width) => {
  const here = folder();
  for (const output of ["site/", "page.html"]) here.start("render", "--config", EXAMPLE, "-o", output);
  const pages = fs.readdirSync(here.at("site")).filter((name) => name.endsWith(".html"));
  const page = await open("data:,", { colorScheme, viewport: { width, height: 800 } });
  for (const name of ["page.html", ...pages.map((each) => `site/${each}`)]) {
    await page.goto(pathToFileURL(here.at(name)).href);
    expect(await faultsOfAccess(page), name).toEqual([]);
  }
  await page.goto(pathToFileURL(here.at("site/chap-uart.html")).href);
  await page.locator("#tab-uart-control .decode").click();
  await search(page, "control");
  expect(await faultsOfAccess(page)).toEqual([]);
});

test("the decoder starts on the register that was linked to, with its own meanings and reset", async () => {
  const pin = (at) =>
    `reg { enum e { use${at} = 1; }; field { encode = e; } func[2] = 1; field {} next[4] = ${at}; } PIN${at};`;
  const page = await siteWith(
    { "d.rdl": `addrmap io { ${[0, 1, 2].map(pin).join(" ")} };` },
    "chap-io.html#tab-io-pin2",
  );
  await page.locator(".decode").click();
  expect(await page.locator(".decoder select").inputValue()).toBe("PIN2");
  expect(await page.locator(".decoder input").first().inputValue()).toBe("0x0000_0009");
  expect(await page.locator(".decoder").innerText()).toContain("use2");
});

test.each([
  ["light", /theme\/logo\.svg$/],
  ["dark", /theme\/dark-logo\.svg$/],
])("a %s page has its own logo", async (colorScheme, address) => {
  const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  const files = {
    "t/a.svg": picture,
    "t/b.svg": picture,
    "t/scribblec.yaml": "theme: { logo: a.svg, dark_logo: b.svg }",
  };
  const page = await siteWith(files, "index.html", { colorScheme });
  expect(await page.locator("#bar .logo").evaluate((image) => image.currentSrc)).toMatch(address);
});

test("on paper, descriptions have half the width or more", async () => {
  const page = await site("chap-uart.html", { viewport: { width: 660, height: 900 } });
  await page.emulateMedia({ media: "print" });
  const table = await page.locator("#tab-uart-control").boundingBox();
  const description = await page.locator("#tab-uart-control--divisor > :last-child").boundingBox();
  expect(description.width / table.width).toBeGreaterThan(0.5);
});
