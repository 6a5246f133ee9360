// The registers and fields that a page states, as a firmware engineer would work them out.
import { expect } from "vitest";
import { tablesOf } from "../../manual.js";
import { lineOf, ones } from "./generate.js";

const number = (text) => BigInt(text.replaceAll("_", ""));

/** `0x1X`, `0b1X0` or `X`. */
function knownBits(text, width) {
  const digits = text.replace(/^0[xb]|_/g, "");
  const binary = text.startsWith("0x")
    ? Array.from(digits, (digit) =>
        digit === "X" ? "XXXX" : Number.parseInt(digit, 16).toString(2).padStart(4, "0"),
      ).join("")
    : digits;
  const all = text === "X" ? "X".repeat(width) : binary.padStart(width, "0");
  return {
    reset: BigInt(`0b${all.replaceAll("X", "0")}`),
    mask: BigInt(`0b${all.replaceAll("0", "1").replaceAll("X", "0")}`) & ones(width),
  };
}

/** Every value of a formula such as `0x10 + 0x4 × (n − 3)`, with each index in its range. */
function valuesOf(formula, ranges) {
  const [start, ...terms] = formula.split(" + ");
  return terms.reduce(
    (values, term) => {
      const [, stride, letter, less = "0"] = /^(\w+) × \(?(\w)(?: − (\d+)\))?$/.exec(term);
      const [, first, last] = new RegExp(`${letter} = (\\d+) to (\\d+)`).exec(ranges).map(Number);
      const steps = Array.from(
        { length: last - first + 1 },
        (_, at) => number(stride) * BigInt(first + at - Number(less)),
      );
      return values.flatMap((value) => steps.map((step) => value + step));
    },
    [number(start)],
  );
}

const FORMULA = /0x\w+(?: \+ 0x\w+ × (?:\w|\(\w − \d+\)))*/.source;

function fieldsIn(rows) {
  return rows
    .filter((cells) => cells.length === 5 && /\d/.test(cells[0]) && cells[1] !== "Reserved")
    .map(([bits, name, marks, reset]) => {
      const [access] = marks.split(" ");
      const [msb, lsb = msb] = bits.match(/\d+/g).map(Number);
      return { name, lsb, width: msb - lsb + 1, access, ...knownBits(reset, msb - lsb + 1) };
    });
}

/** What the head says of the whole register's reset must agree with each field's row. */
function expectResetsAgree(facts, size, fields) {
  const whole = knownBits(/, reset (0x\w+)/.exec(facts)?.[1] ?? "X", size);
  for (const { lsb, width, reset, mask } of fields) {
    const known = (whole.mask >> BigInt(lsb)) & ones(width);
    expect([known & mask, (whole.reset >> BigInt(lsb)) & known], facts).toEqual([known, reset & known]);
  }
}

export function readBack(html) {
  const lines = [];
  const ranges = [];
  let bases = [];
  let listed = new Map();
  for (const { caption, rows } of tablesOf(html)) {
    const [[facts], ...rest] = rows;
    if (caption.endsWith("Memory Map"))
      ranges.push(
        ...rest.filter((cells) => /^B[XYZ]|^Chip/.test(cells[3])).map((cells) => cells.slice(0, 2).map(number)),
      );
    if (caption.endsWith("Instances")) bases = rest.map(([, base]) => number(base));
    if (caption.endsWith("Register Map")) listed = new Map(rest.map(([offset, name]) => [name, offset]));
    if (!facts.startsWith("Register Offset")) continue;
    const [, offset] = new RegExp(`Offset (${FORMULA})`).exec(facts);
    const stated = /, address (.*?), \d+ bits?/.exec(facts)?.[1].match(new RegExp(FORMULA, "g"));
    const size = Number(/(\d+) bits?/.exec(facts)[1]);
    const addresses = stated
      ? stated.flatMap((address) => valuesOf(address, facts))
      : bases.flatMap((base) => valuesOf(offset, facts).map((each) => base + each));
    const fields = fieldsIn(rest);
    // The map lists each of a numbered run.
    const first = Number(/n = (\d+)/.exec(facts)?.[1]);
    if (listed.has(caption)) expect(listed.get(caption), caption).toBe(offset);
    else
      for (const [at, each] of valuesOf(offset, facts).entries())
        expect(
          number(
            listed.get(caption.replace("[n]", first + at)) ?? listed.get(caption.replace("[n]", `[${first + at}]`)),
          ),
        ).toBe(each);
    expect(addresses.map((each) => each % 0x100_0000n).slice(0, 1), facts).toEqual(valuesOf(offset, facts).slice(0, 1));
    expect(
      addresses.filter((each) => !ranges.some(([base, top]) => base <= each && each + BigInt(size / 8 - 1) <= top)),
    ).toEqual([]);
    expectResetsAgree(facts, size, fields);
    lines.push(...addresses.flatMap((each) => fields.map((field) => lineOf(each, size, field))));
  }
  return lines;
}
