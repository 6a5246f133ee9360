// A random chip in which every name and every description is unlike all others, as SVD.
import { xml } from "../design/chips/formats.js";
import { random } from "../random.js";

export function namedChip(seed) {
  const choices = random(seed);
  const { below, pick } = choices;
  let count = 0;
  const word = (start) => `${start}${String.fromCharCode(65 + below(26))}${++count}Q`;
  const named = (start) => ({ name: word(start), description: `Text ${word("d")}` });
  const field = (_, at) => ({
    ...named("F"),
    lsb: 8 * at,
    width: 1 + below(4),
    access: pick(["read-write", "read-only"]),
    reset: below(2),
    value: word("V"),
  });
  const register = (_, at) => ({
    ...named("R"),
    offset: 0x40 * at,
    size: 32,
    count: pick([0, 0, 3]),
    fields: Array.from({ length: 2 + below(2) }, field),
  });
  const block = (_, at) => ({
    ...named("B"),
    base: 0x1_0000 * (at + 1),
    registers: Array.from({ length: 3 + below(2) }, register),
    interrupts: [{ ...named("I"), value: 4 * at }],
  });
  return { ...choices, word, blocks: Array.from({ length: 4 }, block) };
}

const fieldXml = ({ name, description, lsb, width, access, value }) => ({
  name,
  description,
  bitOffset: lsb,
  bitWidth: width,
  access,
  enumeratedValues: { enumeratedValue: { name: value, value: 1 } },
});

const registerXml = ({ name, description, offset, size, count, fields }) => ({
  ...(count && { dim: count, dimIncrement: 8 }),
  name: count ? `${name}[%s]` : name,
  description,
  addressOffset: offset,
  size,
  resetValue: fields.reduce((all, { lsb, reset }) => all + reset * 2 ** lsb, 0),
  fields: { field: fields.map(fieldXml) },
});

export function svdOf(blocks) {
  const peripheral = blocks.map(({ name, description, base, registers, interrupts }) => ({
    name,
    description,
    baseAddress: base,
    interrupt: interrupts,
    registers: { register: registers.map(registerXml) },
  }));
  return xml("device", { name: "Chip", peripherals: { peripheral } });
}
