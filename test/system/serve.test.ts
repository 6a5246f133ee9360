import fs from "node:fs";
import { expect, test } from "vitest";
import { random } from "../random.js";
import { start } from "../running.js";
import { folder } from "../support.js";
import { useBrowser } from "./browser.js";

const open = useBrowser();

test("the preview reloads on save, and shows an error until it is mended", async () => {
  const here = folder({ "t/Top.jinja2": "= Title\n\nfirst" });
  const [, address] = await start(here, "serve", "--directories", "t", "--sections", "Top", "--port", "0").says(
    /serving at (\S+)/,
  );
  const page = await open(address, {}, /^(?:data:|http:\/\/127\.0\.0\.1:)/);
  here.write("t/Top.jinja2", "= Title\n\n<b>{{ nope }}");
  expect(await page.locator("#scribblec-error").innerText()).toContain('t/Top.jinja2:3:7: error: "nope" is undefined');
  expect(await page.locator("main").innerText()).toContain("first");
  here.write("t/Top.jinja2", "= Title\n\nsecond");
  await page.getByText("second").waitFor();
  expect(await page.locator("#scribblec-error").count()).toBe(0);
});

test("after each of a series of edits, every file is what a cold run writes", async () => {
  const { pick, below } = random(7);
  const logo = (count) => `<svg xmlns="http://www.w3.org/2000/svg" width="${count + 9}" height="9"/>`;
  const part = (count) => `addrmap uart { reg { field { desc = "Part ${count}."; } en; field {} secret; } ctrl; };`;
  const top = (count) =>
    `\`include "uart.rdl"\naddrmap chip { uart uart0 @ ${4096 * count}; addrmap { reg { field {} f; } r; } timer; };`;
  const here = folder({
    "d/chip.rdl": top(0),
    "library/uart.rdl": part(0),
    "t/logo.svg": logo(0),
    "t/scribblec.yaml": "theme: { logo: logo.svg }",
  });
  const edits = [
    (count) => here.write("t/components/uart/Overview.jinja2", `Words ${count}: {{ scope.description }}.`),
    // These three change the design as it is rendered.
    (count) =>
      here.write(
        "t/components/uart/Overview.jinja2",
        `{{ scope.memoryRegions.append({"name": "r${count}"}) }}{{ scope.memoryRegions | length }}`,
      ),
    (count) => here.write("d/Fixup.yaml", count % 2 ? `uart0.description: Fixed ${count}` : "{}"),
    (count) =>
      here.write(
        "t/scribblec.yaml",
        `theme: { logo: logo.svg, notice: N${count} }\neditions: { public: { exclude: [${pick(["timer", "uart0.ctrl.secret"])}] } }`,
      ),
    (count) => here.write("d/chip.rdl", top(count)),
    (count) => here.write("library/uart.rdl", part(count)),
    // It hides the library's.
    (count) => (here.has("d/uart.rdl") ? fs.rmSync(here.at("d/uart.rdl")) : here.write("d/uart.rdl", part(count))),
    (count) => here.write("t/logo.svg", logo(count)),
  ];
  edits[3](0);
  const flags = ["--design-file", "d/chip.rdl", "--libraries", "library", "--directories", "t", "--edition", "public"];
  const server = start(here, "serve", ...flags, "--port", "0");
  const [, address] = await server.says(/serving at (\S+)/);
  const served = async (name) => {
    const text = await (await fetch(address + name)).text();
    return text.replace(/<script>new EventSource.*$/, "");
  };
  for (let count = 1; count <= 24; count++) {
    // Some edits come before the design has been read ahead, and some after.
    await new Promise((resolve) => setTimeout(resolve, pick([0, 400, 400])));
    edits[count <= edits.length ? count - 1 : below(edits.length)](count);
    const cold = `cold${count}`;
    expect(here.start("render", ...flags, "-o", `${cold}/`).status).toBe(0);
    const names = fs
      .readdirSync(here.at(cold), { recursive: true })
      .filter((name) => /\.(?:html|js|css|svg)$/.test(name));
    for (const name of names.toSorted(() => below(3) - 1))
      await expect
        .poll(() => served(name), { timeout: 20_000, message: `${count}: ${name}` })
        .toBe(here.read(`${cold}/${name}`));
  }
});
