// AsciiDoc for someone's own book: fragments, and the macros that place tables.
import fs from "node:fs";
import { expect, test } from "vitest";
import { publish, tablesOf } from "../manual.js";
import { folder } from "../support.js";
import { CHIP, PROSE } from "./sample-book.js";

async function written(files, output, options = {}) {
  const here = folder({ "d.rdl": CHIP, ...files });
  return { here, ...(await publish(here, "d.rdl", output, { directories: [here.at("t")], ...options })) };
}

test("each chapter starts at the top level, includes nothing, and has its pictures", async () => {
  const { here, warnings } = await written(PROSE, "out/", { format: "asciidoc" });
  const text = here.read("out/uart.adoc");
  expect(warnings).toEqual([]);
  expect(text.match(/^=+ .*/gm)).toEqual(["= uart", "== uart Programming"]);
  expect(here.read("out/index.adoc").match(/^=+ .*|^:.*/gm)).toEqual(["= Overview", "== Memory Map"]);
  for (const each of [
    "Included words.",
    "image::images/pin.svg[A pin]",
    "|[[tab-uart-ctrl_mode]]",
    '{\n\n  run("*x*");',
  ])
    expect(text).toContain(each);
  expect(text).not.toMatch(/include::|leveloffset/);
  expect(fs.readdirSync(here.at("out/images"))).toEqual(["pin.svg"]);
});

test("a chapter takes along the attributes that it uses, and a listing is left alone", async () => {
  const book =
    "= Book\n:toc:\n:part: W1\n:other: x\n\nFirst.\n\n== One\n\nThe {part}.\n\n----\n\n== Not a chapter\n\n\n----\n\n[#two]\n== Second\n\n=== Inner";
  const { here } = await written({ "t/Main.adoc": book }, "out/", { format: "asciidoc", sections: ["Main"] });
  const page = (name) => here.read(`out/${name}.adoc`).replace(/^.*\n/, "");
  expect(page("index")).toBe("\n= Book\n\nFirst.\n\n");
  expect(page("one")).toBe(":part: W1\n\n= One\n\nThe {part}.\n\n----\n\n== Not a chapter\n\n\n----\n\n");
  expect(page("two")).toBe("\n[#two]\n= Second\n\n== Inner\n\n");
});

async function captionsOf(files, sections) {
  const { here, warnings, error } = await written(files, "m.html", { sections });
  const captions = error ? [] : tablesOf(here.read("m.html")).map(({ caption }) => caption.replace(/:.*/, ""));
  return { captions, warnings, error, page: error ? "" : here.read("m.html") };
}

test("each macro places its tables", async () => {
  const book = `= Book\n\n== Port\n\nSet <<tab-uart-ctrl--en>>.\n\nmemory-map::[]\n\ninterrupts::[]\n\nregister-map::timer[]
    \nregisters::uart[]\n\nregister::UART1.CTRL[]\n\nregister::timer.count[3][]\n\n----\nregister::no.such[]\n----`;
  const { captions, warnings } = await captionsOf({ "t/Main.adoc": book }, ["Main"]);
  expect(warnings).toEqual([]);
  expect(captions).toEqual([
    "Memory Map",
    "Interrupts",
    "timer Register Map",
    "uart Register Map",
    "data",
    "pin[n]",
    "ctrl",
    "count[n]",
  ]);
});

test.each([
  ["before", { "t/components/uart/Overview.adoc": "register::uart0.data[]" }, ["data", "ctrl", "pin[n]"]],
  ["after", { "t/components/uart/HardwareInterface.adoc": "register::uart0.ctrl[]" }, ["data", "pin[n]", "ctrl"]],
  [
    "included",
    { "t/components/uart/Overview.adoc": "include::a/b.adoc[]", "t/components/uart/a/b.adoc": "register::uart.data[]" },
    ["data", "ctrl", "pin[n]"],
  ],
  [
    "hidden",
    { "t/components/uart/Overview.adoc": "ifdef::internal[]\nregister::uart.data[]\nregister::uart.gone[]\nendif::[]" },
    ["ctrl", "data", "pin[n]"],
  ],
])("the reference links to a register that is placed, and does not repeat it: %s", async (_, files, wanted) => {
  const { captions, warnings, page } = await captionsOf(files, []);
  expect(warnings).toEqual([]);
  expect(captions.filter((caption) => /^(?:ctrl|data|pin)/.test(caption))).toEqual(wanted);
  const ids = Array.from(page.matchAll(/ id="([^"]+)"/g), ([, id]) => id);
  expect(Array.from(page.matchAll(/href="#(tab-[^"]+)"/g), ([, id]) => id).filter((id) => !ids.includes(id))).toEqual(
    [],
  );
});

test.each([
  ["register::uart0.ctl[]", 't/Main.adoc:3:1: error: uart0 has no register "ctl"; did you mean "ctrl"?'],
  ["registers::timr[]", 'the design has no block "timr"; did you mean "timer"?'],
  ["register::ctrl[]", "this needs a block and a register"],
  ["memory-map::[wide]", "takes nothing in its brackets"],
])("%s is an error", async (macro, message) => {
  expect((await captionsOf({ "t/Main.adoc": `= Book\n\n${macro}` }, ["Main"])).error).toContain(message);
});

test("a macro that is seen and could not be placed gets a warning", async () => {
  const book = "= Book\n\nifndef::internal[]\nregister::uart.gone[]\nendif::[]";
  expect((await captionsOf({ "t/Main.adoc": book }, ["Main"])).warnings).toEqual([
    expect.stringMatching(/Main.adoc:4.*is left out/),
  ]);
});

test("Jinja in an .adoc file gets a warning, unless it is shown as code", async () => {
  const warningsFor = async (text) => (await captionsOf({ "t/Main.adoc": `= Book\n\n${text}` }, ["Main"])).warnings;
  expect(await warningsFor("It has {{ scope.count }} ports.")).toEqual([
    expect.stringMatching(/^t\/Main.adoc:3: .*Jinja/),
  ]);
  expect(await warningsFor("`{{ a }}` and {2{1'b0}}\n\n----\n{% if a %}\n----")).toEqual([]);
});
