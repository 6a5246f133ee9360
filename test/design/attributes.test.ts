// Each declared attribute, through everything that must know of it.
import { describe, expect, test } from "vitest";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "../../runtime/model/registers/attributes.js";
import { entriesFromView } from "../../runtime/model/registers/from-view.js";
import { withSameTables } from "../../runtime/model/registers/instances.js";
import { placeRegisters } from "../../runtime/model/registers/register.js";
import { viewOf } from "../../runtime/model/registers/to-view.js";
import { compare } from "../../src/changes/compare-designs.js";
import { outlineOf } from "../../src/changes/outline.js";
import { manualOf } from "../manual.js";
import { samplesOf } from "./attribute-samples.js";

function blockWith(ofField, ofRegister) {
  const description = { name: "F", group: "R", access: "RW", ...ofField };
  const registerMap = {
    registerFields: [{ bitRange: { base: 0, size: 2 }, description }],
    groups: [{ name: "R", ...ofRegister }],
  };
  return {
    name: "B",
    memoryRegions: [{ addressSets: [{ base: 0, mask: 255 }], registerMap }],
    _types: ["T", "Device"],
  };
}

const KINDS = [
  {
    kind: "field",
    table: FIELD_ATTRIBUTES,
    block: (keys) => blockWith(keys, {}),
    detailsOf: ([entry]) => entry.fields[0].$spec.details,
    seen: (register) => register.fields[0],
    path: "registers.R.fields.F",
  },
  {
    kind: "register",
    table: REGISTER_ATTRIBUTES,
    block: (keys) => blockWith({}, keys),
    detailsOf: ([entry]) => entry.details,
    seen: (register) => register,
    path: "registers.R",
  },
];

const entriesIn = (block) => entriesFromView(block.memoryRegions[0], 8);
const outlined = (block) => {
  const whole = outlineOf(block);
  return { whole, shown: whole };
};
const NO_COLUMNS = { ofFields: [], ofRegisters: [] };

describe.each(KINDS)("of a $kind", ({ table, block, detailsOf, seen, path }) => {
  describe.each(Object.entries(table))("%s", (name, declared) => {
    const { key, getter, noticed, shown, isUnseen } = declared;
    const samples = samplesOf(declared);
    const [one, other] = samples.map((value) => block({ [key]: value }));

    test("is read, and comes back from the view", () => {
      const details = detailsOf(entriesIn(one));
      expect(Object.keys(details)).toEqual([name]);
      const registerMap = viewOf(entriesIn(one), 8);
      expect(detailsOf(entriesFromView({ registerMap }, 8))).toEqual(details);
    });

    test.runIf(getter)("reaches templates", () => {
      const valueIn = (given) => seen(placeRegisters(entriesIn(given), {})[0])[getter[0]];
      expect([valueIn(one), valueIn(block({}))]).toEqual([detailsOf(entriesIn(one))[name], getter[1]]);
    });

    test.runIf(name !== "arrayName")("parts two blocks' tables unless none shows it", () => {
      expect(withSameTables([one, other], NO_COLUMNS)).toHaveLength(isUnseen ? 1 : 2);
    });

    test.runIf(noticed)("is a change", () => {
      expect(compare(outlined(one), outlined(other)).map(({ change }) => change)).toEqual([noticed.word]);
    });

    test.runIf(shown)("is in the manual, also when a fixup sets it", async () => {
      const { mark, sentence } = shown.effect(detailsOf(entriesIn(one))[name]);
      const direct = await manualOf(JSON.stringify({ components: [one] }));
      expect(direct.text).toContain(sentence);
      expect(direct.text).toContain(`| ${["RW", mark].join(" ").trim()} |`);
      const fixup = { "Fixup.yaml": `components[0].${path}.${key}: ${JSON.stringify(samples[0])}` };
      const mended = await manualOf(JSON.stringify({ components: [block({})] }), fixup);
      expect([mended.warnings, mended.html]).toEqual([[], direct.html]);
    });
  });
});
