// The registers of a `regmap.json`. The file has only fields, in runs that each start at a byte, so they are formed here.

import { ascending } from "../../../runtime/jinja/comparisons.js";
import { type Int, isDict } from "../../../runtime/jinja/values.js";
import type { Element } from "../../../runtime/model/design-model.js";
import { groupsByIdentity } from "../../../runtime/model/groups-of.js";
import { FIELD_ATTRIBUTES } from "../../../runtime/model/registers/attributes.js";
import { bitsAt, minus, plus } from "../../../runtime/model/registers/bits.js";
import { readDetails } from "../../../runtime/model/registers/details.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { accessMark } from "../../../runtime/model/registers/side-effects.js";
import { integerAt, listAt, sizeAt, textAt, WrongValue } from "../../../runtime/model/validation/typed-values.js";
import type { Declaration } from "../declared-registers.js";
import type { Report } from "../reading-report.js";
import { parseNumber } from "../svd/svd-numbers.js";

const WORD_BITS = 32;

/** Its `lsb` counts from the start of its run. */
interface RunField extends FieldSpec {
  readonly byteOffset: Int;
  readonly group: string;
  readonly groupDescription: string;
}

/** The fields of one register. */
interface Formed {
  readonly offset: Int;
  readonly fields: readonly RunField[];
}

/** Addresses are written as text. */
export function addressAt(owner: Element, key: string): Int {
  const value = parseNumber(`${owner[key]}`);
  if (value === undefined || value < 0) throw new WrongValue(owner, key, 'an address, such as "0x40"');
  return value;
}

/** The bytes of a ROM are written with a sign. */
function resetIn(given: Element, width: number): Int | undefined {
  const value = integerAt(given, "resetValue");
  const isSigned =
    value !== undefined &&
    value < 0 &&
    width > 0 &&
    width <= 64 &&
    BigInt.asIntN(width, BigInt(value)) === BigInt(value);
  return isSigned ? bitsAt(value, 0, width) : value;
}

function fieldFrom(key: string, given: Element): RunField {
  const lsb = sizeAt(given, "bitOffset");
  const width = sizeAt(given, "bitWidth");
  if (lsb === undefined) throw new WrongValue(given, "bitOffset", "a whole number");
  if (width === undefined) throw new WrongValue(given, "bitWidth", "a whole number");
  const { writeType: wrType, readAction: rdAction, volatile, enumerations } = given;
  return {
    where: given,
    name: textAt(given, "name") || key,
    description: textAt(given, "description"),
    lsb,
    width,
    access: accessMark(textAt(given, "accessType")),
    reset: resetIn(given, width),
    details: readDetails(FIELD_ATTRIBUTES, { wrType, rdAction, volatile, enumerations }),
    byteOffset: addressAt(given, "byteOffset"),
    group: textAt(given, "group"),
    groupDescription: textAt(given, "groupDesc"),
  };
}

function fieldsIn(peripheral: Element): RunField[] {
  return listAt(peripheral, "regfields").flatMap((holder) =>
    Object.entries(holder).map(([key, given]) => {
      if (!isDict(given)) throw new WrongValue(holder, key, "an object");
      return fieldFrom(key, given as Element);
    }),
  );
}

const isNamed = ({ name }: RunField): boolean => name !== "reserved";

/** Rocket Chip cuts a wide value, such as `mtime`, into bytes. Eight that are a whole group are one register. */
function wideGroupsIn(run: readonly RunField[]): Set<string> {
  const isWide = (same: readonly RunField[]): boolean =>
    same.length === 8 &&
    same.every(({ name, lsb, width }, at) => width === 8 && lsb === same[0].lsb + 8 * at && name.endsWith(`_${at}`));
  const groups = groupsByIdentity(run, ({ group }) => group).filter(isWide);
  return new Set(groups.map(([{ group }]) => group).filter(Boolean));
}

/** A register ends where a word does or, at a whole byte, where another group starts; but never inside a field. */
function registersOfRun(run: readonly RunField[], mayBeWide: boolean): Formed[] {
  const { byteOffset } = run[0];
  const firstInWord = Number(BigInt(byteOffset) % 4n) * 8;
  const wordOf = (bit: number): number => Math.floor((firstInWord + bit) / WORD_BITS);
  const wide = wideGroupsIn(mayBeWide ? run : []);
  const formed: { start: number; end: number; fields: RunField[] }[] = [];
  for (const field of run) {
    const last = formed.at(-1);
    const group = last?.fields.find(isNamed)?.group;
    const isInNextWord = last !== undefined && wordOf(field.lsb) > wordOf(last.end - 1);
    const startsGroup = isNamed(field) && group !== undefined && field.group !== group && field.lsb % 8 === 0;
    const goesOn = wide.has(field.group) && field.group === group;
    if (last && (field.lsb < last.end || goesOn || !(isInNextWord || startsGroup))) {
      last.fields.push(field);
      last.end = Math.max(last.end, field.lsb + field.width);
      continue;
    }
    const startOfWord = Math.max(0, wordOf(field.lsb) * WORD_BITS - firstInWord);
    const start = last && !isInNextWord ? field.lsb : startOfWord;
    formed.push({ start, end: field.lsb + field.width, fields: [field] });
  }
  return formed.map(({ start, fields }) => ({
    offset: plus(byteOffset, start / 8),
    fields: fields.map((field) => ({ ...field, lsb: field.lsb - start })),
  }));
}

/** A word or a power of two, unless that would reach into the next register or start inside a word. */
function sizeOf({ offset, fields }: Formed, next: Formed | undefined): number {
  const end = fields.reduce((most, { lsb, width }) => Math.max(most, lsb + width), 8);
  const power = 2 ** Math.ceil(Math.log2(end));
  const sizes = BigInt(offset) % 4n === 0n ? [Math.max(power, WORD_BITS), power] : [power];
  const hasRoom = (size: number): boolean => !next || next.offset === offset || minus(next.offset, offset) >= size / 8;
  return sizes.find(hasRoom) ?? Math.ceil(end / 8) * 8;
}

const leaderOf = ({ fields }: Formed): RunField => fields.find(isNamed) ?? fields[0];

/** Its group's name if it is all of that group. Otherwise that of its one field, or its group's with a number. */
function namesOf(registers: readonly Formed[]): Map<Formed, string> {
  const names = new Map<Formed, string>();
  for (const same of groupsByIdentity(registers, (each) => leaderOf(each).group || each)) {
    for (const [at, register] of same.entries()) {
      const { group, name } = leaderOf(register);
      const isOwn = register.fields.filter(isNamed).length === 1 && name.startsWith(group);
      if (group && same.length === 1) names.set(register, group);
      else names.set(register, !group || isOwn ? name : `${group}_${at}`);
    }
  }
  return names;
}

/** `shift` is how far the map's base is from that of its block. With `mayBeWide`, a register may have 64 bits. */
export function registersOfMap(peripheral: Element, shift: Int, mayBeWide: boolean, report: Report): Declaration[] {
  const fields = fieldsIn(peripheral).filter(({ width }) => width > 0);
  report.spend({ where: peripheral }, fields.length);
  const runs = groupsByIdentity(fields, ({ byteOffset }) => byteOffset).map((run) =>
    run.toSorted((a, b) => a.lsb - b.lsb),
  );
  const registers = runs.flatMap((run) => registersOfRun(run, mayBeWide)).filter((each) => each.fields.some(isNamed));
  registers.sort((a, b) => ascending(a.offset, b.offset));
  const names = namesOf(registers);
  // Only one field of a group describes it.
  const ofGroups = new Map(
    fields.filter((each) => each.groupDescription).map((each) => [each.group, each.groupDescription]),
  );
  return registers.map((register, at) => {
    const leader = leaderOf(register);
    const isAlone = register.fields.filter(isNamed).length === 1;
    const name = names.get(register) ?? leader.name;
    const ofGroup = ofGroups.get(leader.group) ?? "";
    const ownDescription = isAlone ? leader.description : "";
    return {
      where: leader.where,
      levels: [{ name, offset: plus(shift, register.offset), axes: [] }],
      description: name === leader.name ? ownDescription || ofGroup : ofGroup || ownDescription,
      size: report.checkBits(leader, sizeOf(register, registers[at + 1])),
      fields: register.fields,
    };
  });
}
