// A random chip, and every register and field that it has.
import { random } from "../../random.js";

export const ones = (width) => (1n << BigInt(width)) - 1n;

export function makeChip(seed) {
  const { below, pick, some } = random(seed);
  const bits = (width) =>
    Array.from({ length: 4 }).reduce((all) => (all << 16n) | BigInt(below(65536)), 0n) & ones(width);
  let names = 0;

  function fieldsFor(size) {
    const fields = [];
    for (let lsb = below(3); lsb < size && fields.length < 4; ) {
      const width = Math.min(pick([1, 1, 2, 3, 4, 8, 13, 40]), size - lsb);
      const mask = pick([ones(width), ones(width), 0n, bits(width)]);
      fields.push({
        name: `F${names++}`,
        lsb,
        width,
        access: pick(["RW", "RO", "WO"]),
        mask,
        reset: bits(width) & mask,
      });
      lsb += width + pick([0, 0, 1, 9]);
    }
    return fields;
  }

  /** Gives the members and how many bytes they take. */
  function membersFor(depth) {
    const members = [];
    let offset = 8 * below(3);
    for (let count = 1 + below(3); count > 0; count--) {
      const common = { name: `N${names++}X`, offset, counts: some(depth ? 1 : 2, () => pick([2, 3, 5, 6])) };
      // Only SVD can start an array's indices elsewhere, or shuffle them.
      const indexing = pick(["plain", "plain", "from 3", "backwards"]);
      const model = below(4) ? undefined : members.find(({ fields, counts }) => fields && !counts.length);
      const size = model?.size ?? pick([8, 16, 32, 32, 64]);
      const inner = depth < 2 && !below(3) ? membersFor(depth + 1) : undefined;
      const member = inner
        ? { ...common, indexing, members: inner.members, stride: inner.bytes + 8 * below(2) }
        : { ...common, indexing, size, stride: size / 8, fields: model?.fields ?? fieldsFor(size), model };
      if (!inner && !below(4)) member.alternate = { name: `V${names++}X`, fields: fieldsFor(size) };
      members.push(member);
      const bytes = member.counts.reduce((total, each) => total * each, member.stride);
      offset += 8 * Math.ceil(bytes / 8) + 8 * below(2);
    }
    return { members, bytes: offset };
  }

  const blocks = [];
  for (let at = 0; at < 3; at++) {
    const model = at && !below(3) ? blocks[0] : undefined;
    const base = pick([0x4000_0000n, 0x7_0000_0000n, 0xffff_ffff_0000_0000n]) + BigInt(at) * 0x100_0000n;
    blocks.push({ ...(model ?? membersFor(0)), name: `B${"XYZ"[at]}`, base, model });
  }
  return blocks;
}

/** The chip less what SystemRDL cannot say: other views of a register, and resets that are known only in part. */
export function withinSystemRdl(parents) {
  for (const each of parents) {
    delete each.alternate;
    for (const field of each.fields ?? []) field.mask &&= ones(field.width);
    withinSystemRdl(each.members ?? []);
  }
  return parents;
}

/** Each register at its offset, with arrays spelled out. */
export function registersOf(members, start = 0, prefix = "") {
  return members.flatMap((member) => {
    const count = member.counts.reduce((total, each) => total * each, 1);
    return Array.from({ length: count }).flatMap((_, at) => {
      const offset = start + member.offset + at * member.stride;
      const name = `${prefix}${member.name}${at}`;
      if (member.members) return registersOf(member.members, offset, `${name}_`);
      const { size, fields, alternate } = member;
      const main = { name, offset, size, fields };
      return alternate
        ? [main, { name: `${name}_ALT`, offset, size, fields: alternate.fields, alternateOf: name }]
        : [main];
    });
  });
}

export const lineOf = (address, size, { name, lsb, width, access, reset, mask }) =>
  `0x${address.toString(16)}/${size} ${name} ${lsb}+${width} ${access} ${reset.toString(2)}&${mask.toString(2)}`;

export function linesOf(blocks) {
  return blocks.flatMap(({ base, members }) =>
    registersOf(members).flatMap(({ offset, size, fields }) =>
      fields.map((field) => lineOf(base + BigInt(offset), size, field)),
    ),
  );
}
