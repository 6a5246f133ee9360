import { describe, expect, test } from "vitest";
import { xml } from "../design/chips/formats.js";
import { manualOf, publish } from "../manual.js";
import { folder } from "../support.js";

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
    expect(text).toContain("PIN2_CTRL: 1 = use2 PIN3_CTRL: 1 = use3");
    expect(text).toContain("0x14 | PIN2_CTRL | Control");
  });

  test("each keep their links, and those of their fields", async () => {
    const here = folder({ design: chip(pins()), "t/components/IO0/Overview.jinja2": "<<tab-io0-pin2-ctrl--use>>" });
    expect((await publish(here, "design", "site/", { directories: [here.at("t")] })).warnings).toEqual([]);
    for (const part of ['id="tab-io0-pin2-ctrl"', 'id="tab-io0-pin2-ctrl--use"', ">PIN2_CTRL.USE<"])
      expect(here.read("site/chap-io0.html")).toContain(part);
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
