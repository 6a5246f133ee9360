import fs from "node:fs";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { manualOf, publish } from "../manual.js";
import { rounds } from "../random.js";
import { device, folder } from "../support.js";
import { namedChip, svdOf } from "./named-chip.js";

const editionOf = (...exclude) => JSON.stringify({ edition: "public", editions: { public: { exclude } } });
const wordsIn = (value) => JSON.stringify(value).match(/\b[A-Zd][A-Z]\d+Q/g);

/** Every byte that was written, with the parts of the search index unpacked. */
function everything(here) {
  const names = fs
    .readdirSync(here.at("out"), { recursive: true })
    .filter((name) => fs.statSync(here.at(`out/${name}`)).isFile());
  const texts = names.map((name) => {
    const text = here.read(`out/${name}`);
    return name.includes("search/") ? `${inflateSync(Buffer.from(text.split('"')[3], "base64"))}` : text;
  });
  return [...names, ...texts].join("\n").toLowerCase();
}

test.each(Array.from({ length: rounds(12) }, (_, at) => at + 1))(
  "nothing that is excluded is in any byte of any output: seed %i",
  async (seed) => {
    const { blocks, pick, word } = namedChip(seed);
    const [gone, first, second, third] = blocks;
    // An instance of the excluded block stays, and takes its type's name from it.
    const twin = { ...gone, name: word("B"), description: "Twin", base: 0x9_0000, interrupts: [] };
    const register = pick(first.registers);
    const holder = pick(second.registers);
    const field = pick(holder.fields);
    const [interrupt] = third.interrupts;
    const all = seed % 2 ? blocks : [...blocks, twin];
    const excluded = [seed % 2 ? gone : [gone.name, gone.description, gone.interrupts], register, field, interrupt];
    const secrets = wordsIn(excluded);
    const shown = wordsIn(all).filter((each) => !secrets.includes(each));
    third.registers[0].description += `, unlike ${register.name} and ${field.name}`;
    const now = svdOf(all);
    const patterns = [
      gone.name,
      `*.${register.name.slice(0, -1)}?`,
      `${second.name}.${holder.name}.${field.name}`,
      `*.${interrupt.name}`,
    ];
    // The earlier design has the secrets elsewhere, or under other names.
    register.name = word("R");
    field.lsb += 4;
    gone.base = 0xa_0000;
    secrets.push(register.name);
    third.registers[0].description = "";
    const here = folder({ design: now, old: svdOf(all), "t/scribblec.yaml": editionOf(...patterns) });
    for (const output of ["m.adoc", "m.html", "m.xml", "site/"]) {
      const flags = { directories: [here.at("t")], previous: here.at("old"), values: ["back_matter=tables,index"] };
      const { error, warnings } = await publish(here, "design", `out/${output}`, flags);
      expect([error, warnings]).toEqual([
        undefined,
        Array(warnings.length).fill(expect.stringContaining("is shown as […]")),
      ]);
    }
    const text = everything(here);
    expect(secrets.filter((secret) => text.includes(secret.toLowerCase()))).toEqual([]);
    expect(shown.filter((each) => !text.includes(each.toLowerCase()))).toEqual([]);
  },
);

const FIELDS = [
  { name: "EN", lsb: 0, width: 1, access: "read-write", reset: 0, value: "ON" },
  { name: "DEBUG", lsb: 4, width: 2, access: "read-write", reset: 3, value: "ALL" },
];
const UART = svdOf([
  { name: "UART", base: 0, registers: [{ name: "CTRL", offset: 0, size: 32, count: 4, fields: FIELDS }] },
]);

test("an excluded field's bits are reserved, with their reset", async () => {
  const { text } = await manualOf(UART, { "t/scribblec.yaml": editionOf("UART.CTRL.DEBUG") });
  expect(text).toMatch(/reset 0x0000_0030\n.*\[5:4\] \| Reserved \| \| 0x3/s);
});

test("one element of an array can be excluded", async () => {
  const { text } = await manualOf(UART, { "t/scribblec.yaml": editionOf("UART.CTRL[1]") });
  expect([...new Set(text.match(/CTRL\[\w\]/g))]).toEqual(["CTRL[0]", "CTRL[2]", "CTRL[3]"]);
});

test("a pattern that names nothing is an error, and so is an edition that is not there", async () => {
  const { error } = await manualOf(UART, { "t/scribblec.yaml": editionOf("UART.CTRL.DEBUG", "UATR") });
  expect(error).toContain('excludes "UATR", which names nothing in the design; did you mean "UART"?');
  const here = folder({ design: UART, "t/scribblec.yaml": editionOf() });
  const flags = { directories: [here.at("t")], edition: "pubilc" };
  expect((await publish(here, "design", "m.html", flags)).error).toContain('did you mean "public"?');
});

test("prose that names what is excluded is told of, unless a condition hides it", async () => {
  const saying = (prose) =>
    manualOf(UART, { "t/scribblec.yaml": editionOf("*.*.DEBUG"), "t/components/UART/Overview.jinja2": prose });
  expect((await saying("\nSet DEBUG.")).warnings).toEqual([
    expect.stringMatching(/Overview.jinja2:2:5: warning: the text names DEBUG/),
  ]);
  expect((await saying("ifdef::internal[Set DEBUG.]")).warnings).toEqual([]);
});

test("a later line of a fixup finds a register by the name that an earlier one gave it", async () => {
  const design = {
    components: [
      device("T", 0, [
        ["a", 0, 8, "r"],
        ["lone", 32, 8],
        ["b", 64, 8, "s"],
      ]),
    ],
  };
  const lines = [
    "registers.r.name: first",
    "registers.first.description: One.",
    "registers.lone.fields.lone.name: second",
    "registers.second.description: Two.",
    "memoryRegions[0].registerMap.registerFields[2].description.group: third",
    "registers.third.description: Three.",
    "registers.r.description: Gone.",
  ];
  const { text, warnings } = await manualOf(design, { "t/components/T/Fixup.yaml": lines.join("\n") });
  expect(text).toMatch(/first \| One.\n.*second \| Two.\n.*third \| Three./);
  expect(warnings).toEqual([expect.stringMatching(/:7: .*no register "r"/)]);
});

test("an excluded block that is the value of a key is gone, and its name is marked where another's text had it", async () => {
  const kept = {
    ...device("Uart", 0, [["wide", 0, 64, "r", { resetValue: 1, description: "As in SECRETUNIT." }]]),
    name: "uart",
  };
  const design = { components: [{ ...kept, helper: { ...device("Aux", 4096, [["x", 0, 1]]), name: "SECRETUNIT" } }] };
  const { text } = await manualOf(design, { "t/scribblec.yaml": editionOf("SECRETUNIT") });
  expect(text).toContain("As in […].");
  expect(text).not.toMatch(/SECRETUNIT|Aux/);
});
