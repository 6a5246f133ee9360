// A generated chip in each design format.
import { registersOf } from "./generate.js";

const WORDS = { RW: "read-write", RO: "read-only", WO: "write-only" };
const hex = (value) => `0x${value.toString(16)}`;

/** An element for each key, or for each item of a key's list. A key that starts with `@` is an attribute. */
export function xml(tag, value) {
  if (value === undefined) return "";
  if (Array.isArray(value)) return value.map((item) => xml(tag, item)).join("");
  if (typeof value !== "object") return `<${tag}>${value}</${tag}>\n`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const attributes = entries.filter(([key]) => key[0] === "@").map(([key, item]) => ` ${key.slice(1)}="${item}"`);
  const children = entries
    .filter(([key]) => key[0] !== "@")
    .map(([key, item]) => (key === "#" ? item : xml(key, item)));
  return `<${tag}${attributes.join("")}>${children.join("")}</${tag}>\n`;
}

const byKind = (members, write) => ({
  registers: members.filter(({ fields }) => fields).flatMap(write),
  groups: members.filter(({ fields }) => !fields).flatMap(write),
});

function svdContent(fields) {
  const whole = (key) => hex(fields.reduce((all, field) => all | (field[key] << BigInt(field.lsb)), 0n));
  const field = fields.map(({ name, lsb, width, access }) => {
    const msb = lsb + width - 1;
    const bits = [{ bitOffset: lsb, bitWidth: width }, { lsb, msb }, { bitRange: `[${msb}:${lsb}]` }][lsb % 3];
    return { name, ...bits, access: WORDS[access] };
  });
  return { resetValue: whole("reset"), resetMask: whole("mask"), fields: { field } };
}

function svdArray(count, stride, indexing) {
  const backwards = Array.from({ length: count }, (_, at) => count - 1 - at).join();
  return { dim: count, dimIncrement: hex(stride), dimIndex: { "from 3": `3-${count + 2}`, backwards }[indexing] };
}

/** SVD has one dimension to an element, so a second is a cluster round it. */
function svdMember(member) {
  const { name, offset, counts, stride, indexing, size, model, alternate } = member;
  if (counts.length === 2) {
    const inner = svdMembers([{ ...member, offset: 0, counts: [counts[1]], model: undefined }]);
    return {
      cluster: {
        ...svdArray(counts[0], stride * counts[1], "plain"),
        name: `${name}O[%s]`,
        addressOffset: offset,
        "#": inner,
      },
    };
  }
  const mark = counts.length ? "%s" : "";
  const place = {
    ...(counts.length ? svdArray(counts[0], stride, indexing) : {}),
    name: name + mark,
    addressOffset: hex(offset),
  };
  if (member.members) return { cluster: { ...place, "#": svdMembers(member.members) } };
  const main = model ? { "@derivedFrom": model.name, ...place } : { ...place, size, ...svdContent(member.fields) };
  const view = alternate && {
    ...place,
    name: alternate.name + mark,
    alternateRegister: name + mark,
    size,
    ...svdContent(alternate.fields),
  };
  return { register: [main, view] };
}

const svdMembers = (members) =>
  members.flatMap((member) => Object.entries(svdMember(member)).map(([tag, value]) => xml(tag, value))).join("");

function svd(blocks) {
  const peripheral = blocks.map(({ name, base, bytes, members, model }) =>
    model
      ? { "@derivedFrom": model.name, name, baseAddress: hex(base) }
      : {
          name,
          baseAddress: hex(base),
          addressBlock: { offset: 0, size: bytes, usage: "registers" },
          registers: svdMembers(members),
        },
  );
  return xml("device", { name: "Chip", peripherals: { peripheral } });
}

const verilog = (value) => `'h${value.toString(16)}`;

function ipxactFields(fields) {
  return fields.map(({ name, lsb, width, access, reset, mask }) => ({
    name,
    bitOffset: lsb,
    resets: mask ? { reset: { value: `${width}${verilog(reset)}`, mask: verilog(mask) } } : undefined,
    bitWidth: width,
    access: WORDS[access],
  }));
}

function ipxactMembers(members) {
  const { registers, groups } = byKind(
    members,
    ({ name, counts, offset, stride, size, fields, alternate, members: inner }) => {
      const place = { name, dim: counts, addressOffset: verilog(offset) };
      if (inner) return { ...place, range: stride, ...ipxactMembers(inner) };
      const view = alternate && {
        name: alternate.name,
        alternateGroups: { alternateGroup: "test" },
        field: ipxactFields(alternate.fields),
      };
      return { ...place, size, field: ipxactFields(fields), alternateRegisters: view && { alternateRegister: view } };
    },
  );
  return { register: registers, registerFile: groups };
}

function ipxact(blocks) {
  const addressBlock = blocks.map(({ name, base, bytes, members }) => ({
    name,
    baseAddress: verilog(base),
    range: bytes,
    width: 32,
    ...ipxactMembers(members),
  }));
  return xml("component", { name: "Chip", memoryMaps: { memoryMap: { name: "map", addressBlock } } });
}

/** With exact integers. */
export const json = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === "bigint" ? `#${item}#` : item), 1).replace(/"#(\d+)#"/g, "$1");

function duhMembers(members) {
  const fieldsFor = (fields) =>
    fields.map(({ name, lsb, width, access, reset, mask }) => ({
      name,
      bitOffset: lsb,
      bitWidth: width,
      access: WORDS[access],
      resetValue: reset,
      resetMask: mask,
    }));
  const { registers, groups } = byKind(
    members,
    ({ name, counts, offset, stride, size, fields, alternate, members: inner }) => {
      const place = { name, dim: counts, addressOffset: offset };
      if (inner) return { ...place, range: stride, ...duhMembers(inner) };
      return {
        ...place,
        size,
        fields: fieldsFor(fields),
        alternateRegisters: alternate && [{ name: alternate.name, fields: fieldsFor(alternate.fields) }],
      };
    },
  );
  return { registers, registerFiles: groups };
}

function duh(blocks) {
  const addressBlocks = blocks.map(({ name, base, bytes, members }) => ({
    name,
    baseAddress: base,
    range: bytes,
    ...duhMembers(members),
  }));
  return json({ component: { name: "Chip", memoryMaps: [{ name: "map", addressBlocks }] } });
}

export function objectModel(blocks) {
  const components = blocks.map(({ name, base, members, model }) => {
    const registers = registersOf(members);
    const groups = registers.map(({ name: group, offset, size, alternateOf }) => ({
      name: group,
      addressOffset: offset,
      size,
      alternateOf,
    }));
    const registerFields = registers.flatMap(({ name: group, offset, fields }) =>
      fields.map(({ name: field, lsb, width, access, reset, mask }) => ({
        bitRange: { base: offset * 8 + lsb, size: width },
        description: {
          name: field,
          group,
          access: { _types: [access === "RW" ? access : access[0]] },
          resetValue: reset,
          resetMask: mask,
        },
      })),
    );
    const region = { name, addressSets: [{ base, mask: 0xff_ffff }], registerMap: { groups, registerFields } };
    return { _types: [model?.name ?? name, "Device", "Component"], name, memoryRegions: [region] };
  });
  return { name: "Chip", components };
}

const RDL_ACCESS = { RW: "rw", RO: "r", WO: "w" };

/** A field that follows the last is left to be packed. */
function rdlFields(fields) {
  const each = fields.map(({ name, lsb, width, access, reset, mask }, at) => {
    const next = at ? fields[at - 1].lsb + fields[at - 1].width : 0;
    const bits = lsb === next ? `[${width}]` : `[${lsb + width - 1}:${lsb}]`;
    return `field { sw = ${RDL_ACCESS[access]}; } ${name}${bits}${mask ? ` = ${width}${verilog(reset)}` : ""};`;
  });
  return each.join("\n");
}

function rdlMembers(members) {
  const each = members.map(({ name, counts, offset, stride, size, fields, members: inner }) => {
    const body = inner ? `regfile {\n${rdlMembers(inner)}\n}` : `reg { regwidth = ${size};\n${rdlFields(fields)}\n}`;
    const array = counts.map((count) => `[${count}]`).join("");
    return `${body} ${name}${array} @ ${hex(offset)}${array && inner ? ` += ${stride}` : ""};`;
  });
  return each.join("\n");
}

export function systemRdl(blocks) {
  const definitions = blocks
    .filter(({ model }) => !model)
    .map(({ name, members }) => `addrmap ${name}_t {\n${rdlMembers(members)}\n};\n`);
  const instances = blocks.map(({ name, base, model }) => `${model?.name ?? name}_t ${name} @ ${hex(base)};\n`);
  return `${definitions.join("")}addrmap Chip {\n${instances.join("")}};\n`;
}

export const FORMATS = { svd, ipxact, duh, "object model": (blocks) => json(objectModel(blocks)) };
