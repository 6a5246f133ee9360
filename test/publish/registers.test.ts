import { describe, expect, test } from "vitest";
import { xml } from "../design/chips/formats.js";
import { manualOf, publish } from "../manual.js";
import { device, folder } from "../support.js";

const field = (name, bitOffset, more = {}) => ({ name, bitOffset, bitWidth: 2, access: "read-write", ...more });
const register = (name, addressOffset, description, ...fields) => ({
  name,
  description,
  addressOffset,
  size: 32,
  fields: { field: fields },
});
const chip = (registers, ...others) =>
  xml("device", {
    name: "C",
    peripherals: {
      peripheral: [{ name: "IO0", baseAddress: "0x4000", registers: { register: registers } }, ...others],
    },
  });
const captions = (text) => text.match(/(?<=^Table \d+\. )[^\s:]+(?=:|$)/gm);

describe("registers that differ only in a number", () => {
  const choices = (name) => ({ enumeratedValues: { enumeratedValue: { name, value: 1 } } });
  const pins = (change = (each) => each) =>
    [0, 1, 2, 3].flatMap((at) => [
      register(`PIN${at}_STATUS`, 8 * at, `Level of pin ${at}`, field("LEVEL", 0)),
      change(register(`PIN${at}_CTRL`, 8 * at + 4, "Control", field("USE", 0, choices(`use${at}`))), at),
    ]);

  test("are one table, which has each one's own values", async () => {
    const { text } = await manualOf(chip(pins()));
    expect(captions(text)).toEqual(["PIN[n]_STATUS", "PIN[n]_CTRL"]);
    expect(text).toContain(
      "PIN[n]_STATUS: Level of pin n\nRegister Offset 0x00 + 0x8 × n (n = 0 to 3), address 0x0000_4000 + 0x8 × n",
    );
    expect(text).toMatch(/Name \| 1\s.*PIN2_CTRL \| use2\s+PIN3_CTRL \| use3/s);
    expect(text).toContain("0x14 | PIN2_CTRL | Control");
  });

  test("each keep their links, and those of their fields", async () => {
    const here = folder({ design: chip(pins()), "t/components/IO0/Overview.jinja2": "<<tab-io0-pin2-ctrl--use>>" });
    expect((await publish(here, "design", "site/", { directories: [here.at("t")] })).warnings).toEqual([]);
    for (const part of ['id="tab-io0-pin2-ctrl"', 'id="tab-io0-pin2-ctrl--use"', ">PIN2_CTRL.USE<"])
      expect(here.read("site/chap-io0.html")).toContain(part);
  });

  test("list once the values that they all have, and a line each where no matrix can be", async () => {
    const values = (at) => ({
      enumeratedValues: {
        enumeratedValue: [
          { name: "off", value: 3 },
          { name: `use${at}`, value: at },
        ],
      },
    });
    const here = folder({
      design: chip([0, 1, 2].map((at) => register(`PIN${at}`, 4 * at, "", field("USE", 0, values(at))))),
    });
    for (const output of ["m.adoc", "m.html"]) await publish(here, "design", output);
    expect(here.read("m.adoc").match(/\boff\b/g)).toEqual(["off"]);
    expect(here.read("m.adoc")).toMatch(/^__PIN1__.*``1``.*use1 \+$/m);
    expect(here.read("m.html")).toContain("<td><code>PIN1</code></td><td></td><td>use1</td><td></td>");
  });

  test("may have no fields, and keep the links of the one that each then has", async () => {
    const bare = [0, 1, 2].map((at) => ({ name: `CH${at}_ADDR`, addressOffset: 4 * at, size: 32 }));
    const here = folder({ design: chip(bare), "t/components/IO0/Overview.jinja2": "<<tab-io0-ch2-addr--ch2-addr>>" });
    expect((await publish(here, "design", "site/", { directories: [here.at("t")] })).warnings).toEqual([]);
    const page = here.read("site/chap-io0.html");
    expect(page.match(/class="tableblock register-fields/g)).toHaveLength(1);
    for (const part of ['id="tab-io0-ch0-addr--ch0-addr"', 'id="tab-io0-ch2-addr--ch2-addr"', ">CH2_ADDR.CH2_ADDR<"])
      expect(page).toContain(part);
  });

  const channels = (resets) =>
    chip(
      resets.map((resetValue, at) => ({
        ...register(`CH${at + 1}`, 4 * at, "", field("EN", 0), field("NEXT", 4, { bitWidth: 4 })),
        resetValue,
      })),
    );

  test("may each have their number as a field's reset", async () => {
    const { text } = await manualOf(channels([0x11, 0x21, 0x31]));
    expect(text).toContain("reset 0x0000_0011 + 0x10 × (n − 1)");
    expect(text).toMatch(/EN \| RW \| 0x1 .*NEXT \| RW \| n /s);
  });

  test.each([
    ["stops counting", [0x11, 0x21, 0x11]],
    ["starts counting late", [0x11, 0x11, 0x31]],
    ["counts from another number", [0x21, 0x31, 0x41]],
    ["differs in another field too", [0x11, 0x21, 0x32]],
    ["differs between the fields", [0x11, 0x21, 0x35]],
  ])("stay apart if the reset %s", async (_, resets) => {
    expect(captions((await manualOf(channels(resets))).text)).toEqual(["CH1", "CH2", "CH3"]);
  });

  test.each([
    ["reset", { resetValue: 1, resetMask: 3 }],
    ["offset", { addressOffset: 0x40 }],
    ["description", { description: "Control, for clock 7" }],
    ["size", { size: 16 }],
    ["field", { fields: { field: field("USE", 1) } }],
  ])("stay apart if one has another %s", async (_, change) => {
    const { text } = await manualOf(chip(pins((each, at) => (at === 2 ? { ...each, ...change } : each))));
    expect(captions(text).sort()).toEqual(["PIN0_CTRL", "PIN1_CTRL", "PIN2_CTRL", "PIN3_CTRL", "PIN[n]_STATUS"]);
  });
});

const TWO = [
  register(
    "CTRL",
    0,
    "Control",
    field("EN", 0, { description: "Sets STATUS.EN, but not CTRL, STATUS2 or the status." }),
  ),
  register("STATUS", 4, "Follows CTRL", field("EN", 0)),
];

test("a register shows its address in each instance, and is in the side bar", async () => {
  const { text, page } = await manualOf(
    chip(TWO, { name: "IO1", baseAddress: "0x5000", registers: { register: TWO } }),
  );
  expect(text).toContain("Register Offset 0x4, address 0x0000_4004 in IO0, 0x0000_5004 in IO1, 32 bits");
  expect(/<nav id="toc".*<\/nav>/s.exec(page)[0]).toContain(
    '<a href="#tab-io-ctrl">CTRL</a><a href="#tab-io-status">STATUS</a>',
  );
});

test("another register's name in a description is a link", async () => {
  const { html } = await manualOf(chip(TWO));
  expect(html).toContain('Sets <a href="#tab-io0-status">STATUS</a>.EN, but not CTRL, STATUS2 or the status.');
  expect(html).toContain('Follows <a href="#tab-io0-ctrl">CTRL</a></caption>');
});

test("a register's own section follows its title, and one for no register is told of", async () => {
  const files = {
    "t/components/IO0/registers/CTRL.jinja2": "Write {{ register.name }} last: <<tab-io0-ctrl--en>>.",
    "t/components/IO0/registers/STATSU.adoc": "Lost.",
  };
  const { text, warnings } = await manualOf(chip(TWO), files);
  expect(text).toMatch(/CTRL: Control\nRegister Offset.*\nWrite CTRL last: CTRL.EN.\nBits \|.*\n\[1:0\] \| EN/);
  expect(warnings).toEqual([expect.stringMatching(/STATSU.adoc: warning: .*did you mean "STATUS"/)]);
  const here = folder({ design: chip(TWO), ...files });
  await publish(here, "design", "site/", { directories: [here.at("t")] });
  expect(here.read("site/chap-io0.html")).toMatch(/id="tab-io0-ctrl".*Write CTRL.*class="bits.*id="tab-io0-ctrl--en"/s);
});

test("a fixup names a register or a field, and is told if there is none", async () => {
  const fixup = `registers.CTRL.fields.EN.descripton: Lost
registers.CTRL.fields.EN.description: Mended.
registers.CTRL.fields.EN.resetValue: 3
registers.STATUS.name: STATE
registers.CTLR.description: Lost`;
  const { text, warnings } = await manualOf(chip(TWO), { "t/components/IO0/Fixup.yaml": fixup });
  expect(text).toMatch(/EN \| RW \| 0x3 \| Mended\.\n.*STATE: Follows/s);
  expect(warnings).toEqual([
    expect.stringMatching(/Fixup.yaml:1: .*did you mean "description"/),
    expect.stringMatching(/Fixup.yaml:5: .*did you mean "CTRL"/),
  ]);
});

test("a long description stays out of the caption", async () => {
  const long = `Holds ${"many words and ".repeat(9)}no full stop`;
  const { text } = await manualOf(
    chip([register("A", 0, long, field("F", 0)), register("B", 4, `A short sentence. ${long}`, field("F", 0))]),
  );
  expect(text.match(/^Table \d+\. [AB]\b.*/gm).map((line) => line.slice(9))).toEqual(["A", "B: A short sentence."]);
  expect(text.split(/^Table \d+\. A$/m)[1].split("no full stop")).toHaveLength(3);
});

test.each([
  [9, 8, false],
  [10, 1, true],
])("a memory map of %i blocks has %i rows for its gaps", async (count, rows, isSummed) => {
  const block = (at) => ({ name: `B${at}`, baseAddress: 0x4000 + 0x1000 * at, registers: { register: TWO } });
  const { text } = await manualOf(chip(TWO, ...Array.from({ length: count - 1 }, (_, at) => block(at + 1))));
  expect(text.match(/Not described/g)).toHaveLength(rows);
  expect(text.includes("All other addresses | Not described")).toBe(isSummed);
});

test("a memory inside a block is titled by its path", async () => {
  const block = (name) =>
    `addrmap { reg { field {} f; } r; external mem { name = "State"; mementries = 4; } ${name}_state; } ${name};`;
  const here = folder({ "d.rdl": `addrmap top { ${block("a")} ${block("b")} };` });
  await publish(here, "d.rdl", "m.adoc");
  expect(here.read("m.adoc")).toMatch(/== a\.a_state\n\nState\n.*== b\.b_state\n/s);
});

test.each([
  ["from the lowest", [0, 2, 6]],
  ["from the highest", [6, 2, 0]],
  ["in no order", [2, 6, 0]],
])("fields that are listed %s have the same rows", async (_, offsets) => {
  const { text } = await manualOf(chip([register("R", 0, "", ...offsets.map((at) => field(`F${at}`, at)))]));
  expect(text.match(/^\[\d+:\d+\] \| \w+/gm)).toEqual([
    "[1:0] | F0",
    "[3:2] | F2",
    "[5:4] | Reserved",
    "[7:6] | F6",
    "[31:8] | Reserved",
  ]);
});

test.each([
  [4, "regs at 0x0000_0000 in u0, 0x0000_1000 in u1, 0x0000_2000 in u2, 0x0000_3000 in u3\n"],
  [5, "0x0000_3000 in u3, …\n"],
])("in a block of several regions, a heading has the addresses of %i instances", async (count, heading) => {
  const instance = (at) => {
    const [first] = device("Uart", 0x1000 * at, [["a", 0, 1]]).memoryRegions;
    const [second] = device("Uart", 0x10_0000 + 0x1000 * at, [["b", 0, 1]]).memoryRegions;
    return {
      _types: ["Uart", "Device", "Component"],
      name: `u${at}`,
      memoryRegions: [{ ...first, name: "regs" }, second],
    };
  };
  expect((await manualOf({ components: Array.from({ length: count }, (_, at) => instance(at)) })).text).toContain(
    heading,
  );
});

test("arrays that differ only in a number each keep their table and their formula", async () => {
  const array = (at) => ({ ...register(`BUF${at}_[%s]`, 0x100 * at, "", field("F", 0)), dim: 8, dimIncrement: 4 });
  expect(captions((await manualOf(chip([0, 1, 2].map(array)))).text)).toEqual(["BUF0_[n]", "BUF1_[n]", "BUF2_[n]"]);
});
