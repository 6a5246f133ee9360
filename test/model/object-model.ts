// Small object models, written out and checked in memory.
import { checkDesign } from "../../runtime/model/validation/check-design.js";
import { DesignReport } from "../../runtime/model/validation/design-report.js";
import { rangesText, regionsIn } from "../design/outline.js";

/** `bits` is `msb:lsb`, within the register. */
export const field = (name, bits = "0:0", more = {}) => ({ name, bits, access: "RW", ...more });

export const register = (name, addressOffset, more = {}, ...fields) => ({
  group: { name, addressOffset, size: 32, ...more },
  fields: fields.length ? fields : [field("F")],
});

export function region(name, base, registers = [], more = {}) {
  const registerFields = registers.flatMap(({ group, fields }) =>
    fields.map(({ bits, ...description }) => {
      const [msb, lsb] = bits.split(":").map(Number);
      const start = group.addressOffset * (more.addressUnitBits ?? 8);
      return {
        bitRange: { base: start + lsb, size: msb - lsb + 1 },
        description: { group: group.name, ...description },
      };
    }),
  );
  const registerMap = { groups: registers.map(({ group }) => group), registerFields };
  return { name, addressSets: [{ base, mask: 0xff }], registerMap, ...more };
}

/** One region of 256 bytes, which takes `ofRegion`. Its type is its name without digits. */
export function block(name, base, registers = [], more = {}, ofRegion = {}) {
  const _types = [name.replace(/\d+$/, ""), "Device", "Component"];
  return { name, _types, memoryRegions: [region(name, base, registers, ofRegion)], ...more };
}

/** The groups of an array, as the view lists them. `name` has `[n]`, and `changes` is by the index. */
export function arrayOf(name, offset, count, more = {}, fields = [], changes = {}) {
  const indices = Array.from({ length: count }, (_, at) => `${at}`);
  const array = { name, description: more.description, dimensions: [{ letter: "n", stride: 4, indices }] };
  return indices.map((at) =>
    register(name.replace("[n]", `[${at}]`), offset + 4 * at, { ...more, array, ...changes[at] }, ...fields),
  );
}

/** The validator's warnings and the memory map that it leaves; or its error. */
export function checked(components, options = {}, more = {}) {
  const design = { components, ...more };
  const warnings = [];
  try {
    const result = checkDesign(
      design,
      new DesignReport("d", (kind, reason) => warnings.push(`${reason} [${kind}]`)),
      options,
    );
    return {
      ...result,
      warnings,
      get ranges() {
        return regionsIn(design).map(rangesText);
      },
    };
  } catch (error) {
    return { error: error.reason ?? error };
  }
}
