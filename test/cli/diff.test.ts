import { expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { Reader } from "../../src/files/reader.js";
import { prepareWithChanges } from "../../src/manual/earlier-design.js";
import { openJob } from "../../src/manual/job.js";
import { FORMATS, json } from "../design/chips/formats.js";
import { makeChip } from "../design/chips/generate.js";
import { publish, tablesOf } from "../manual.js";
import { namedChip, svdOf } from "../publish/named-chip.js";
import { folder } from "../support.js";

async function changesBetween(old, now) {
  const here = folder({ old, now });
  const reader = new Reader(() => {});
  const job = await openJob({ designFiles: [here.at("now")] }, reader);
  const { run } = await prepareWithChanges(job, [here.at("old")], reader);
  return run.comparison.changes.map(({ kind, change, name }) => `${kind} ${change} ${name}`).sort();
}

/** Each changes one thing of a block, and says what must be reported. */
function editsOf({ word, pick }, block) {
  const register = pick(block.registers);
  const field = pick(register.fields);
  const [interrupt] = block.interrupts;
  const inRegister = () => `${block.name}.${register.name}${register.count ? "[n]" : ""}`;
  const inField = () => `${inRegister()}.${field.name}`;
  const set = (owner, values, said) => () => {
    Object.assign(owner, values);
    return [said()].flat();
  };
  const added = { name: word("F"), lsb: 28, width: 2, access: "read-only", reset: 0, value: "V" };
  const another = { name: word("R"), offset: 0x400, size: 32, count: 0, fields: [added] };
  return [
    set(block, { base: block.base + 0x8000 }, () => `block moved ${block.name}`),
    set(block, { name: word("B") }, () => `block renamed ${block.name}`),
    set(block, { registers: [...block.registers, another] }, () => `register new ${block.name}.${another.name}`),
    set(
      block,
      { registers: block.registers.filter((each) => each !== register) },
      () => `register gone ${inRegister()}`,
    ),
    set(block, { interrupts: [] }, () => `interrupt gone ${block.name}.${interrupt.name}`),
    set(interrupt, { value: interrupt.value + 1 }, () => `interrupt moved ${block.name}.${interrupt.name}`),
    set(interrupt, { name: word("I") }, () => `interrupt renamed ${block.name}.${interrupt.name}`),
    set(register, { offset: 0x800 }, () => `register moved ${inRegister()}`),
    set(register, { size: 64 }, () => `register resized ${inRegister()}`),
    set(register, { name: word("R") }, () => `register renamed ${inRegister()}`),
    set(register, { fields: [...register.fields, added] }, () => `field new ${inRegister()}.${added.name}`),
    set(register, { fields: register.fields.filter((each) => each !== field) }, () => `field gone ${inField()}`),
    set(field, { lsb: field.lsb + 3 }, () => `field moved ${inField()}`),
    set(field, { width: field.width + 1 }, () => `field resized ${inField()}`),
    set(field, { name: word("F") }, () => `field renamed ${inField()}`),
    set(field, { access: "write-only" }, () => `field access ${inField()}`),
    set(field, { reset: 1 - field.reset }, () => `field reset ${inField()}`),
    set(field, { description: "Reworded" }, () => []),
  ];
}

test.each(Array.from({ length: 40 }, (_, at) => 101 * (at + 1)))(
  "random edits are reported, each once: seed %i",
  async (seed) => {
    const chip = namedChip(seed);
    const old = svdOf(chip.blocks);
    const expected = chip.blocks.flatMap((block) => chip.pick(editsOf(chip, block))());
    if (!chip.below(3)) {
      const added = { ...namedChip(seed + 1).blocks[0], name: "ADDED", base: 0x20_0000 };
      chip.blocks.push(added);
      expected.push("block new ADDED");
    }
    expect(await changesBetween(old, svdOf(chip.blocks))).toEqual(expected.sort());
  },
);

test.each([1, 2, 3, 4, 5, 6, 7, 8].map((at) => 7919 * at))(
  "a design against itself in another format gives none: seed %i",
  async (seed) => {
    // Only SVD can say any other indexing. Each format's writer declares its own ranges, and spells groups its own way.
    const plain = ({ members = [] }) => members.map((member) => plain(Object.assign(member, { indexing: "plain" })));
    const chip = makeChip(seed);
    for (const block of chip) plain(block);
    const [first, ...others] = Object.values(FORMATS).map((write) => write(chip));
    for (const other of others)
      expect(
        (await changesBetween(first, other)).filter((change) => !/^(?:block resized|register renamed)/.test(change)),
      ).toEqual([]);
  },
);

test("nor does a design against its own object model", async () => {
  const here = folder({ design: FORMATS.svd(makeChip(7919)) });
  expect(await changesBetween(here.read("design"), json(await readDesign(here.at("design"))))).toEqual([]);
});

test("the command prints text or JSON, and its exit code tells changes from errors", async () => {
  const { blocks } = namedChip(1);
  const twins = ["U0", "U1"].map((name, at) => ({ ...blocks[0], name, base: at << 16, interrupts: [] }));
  const old = svdOf(twins);
  const [register] = blocks[0].registers;
  register.size = 64;
  const here = folder({ old, now: svdOf(twins) });
  const name = `{U0, U1}.${register.name}${register.count ? "[n]" : ""}`;
  expect(await here.run("diff", "old", "now")).toMatchObject({
    status: 1,
    stdout: `register ${name} is resized: 32 -> 64 (breaking)\n`,
  });
  expect(JSON.parse((await here.run("diff", "old", "now", "--format", "json")).stdout)).toMatchObject([
    { change: "resized", blocks: ["U0", "U1"] },
  ]);
  expect(await here.run("diff", "old", "old")).toMatchObject({ status: 0, stdout: "" });
  expect((await here.run("diff", "old", "none")).status).toBe(2);

  here.write("t/Top.jinja2", "= Mine");
  await publish(here, "now", "m.html", { previous: here.at("old"), directories: [here.at("t")], sections: ["Top"] });
  expect(tablesOf(here.read("m.html"))[0].rows[1]).toEqual([name, "register", "resized", "32", "64", "breaking"]);
});

test("two new blocks that are alike in everything are both listed", async () => {
  const block = (name) => ({ name, _types: ["Uart", "Device"] });
  const changes = await changesBetween(
    { components: [{ name: "a", _types: ["Pot", "Device"], interrupts: [{ name: "i" }] }] },
    { components: [block("u"), block("u")] },
  );
  expect(changes).toEqual(["block gone a", "block new u", "block new u"]);
});
