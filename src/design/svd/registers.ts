// The registers of one SVD peripheral.
import { int } from "../../../runtime/jinja/values.js";
import type { Enumeration } from "../../../runtime/scribble/model.js";
import { type Level, place } from "../arrays.js";
import { type FieldSpec, ones, prose, type RegisterSpec } from "../model.js";
import { parseNumber, SvdElement } from "./element.js";

/** What registers take from the device, peripheral and clusters around them. */
export interface Defaults {
  readonly size?: bigint;
  readonly access?: string;
  readonly reset?: bigint;
  readonly resetMask?: bigint;
}

export function defaultsOf(element: SvdElement, outer: Defaults): Defaults {
  const unreadable = element.text("resetValue") !== undefined;
  return {
    size: element.number("size") || outer.size,
    access: element.text("access") ?? outer.access,
    reset: element.number("resetValue", true) ?? (unreadable ? undefined : outer.reset),
    resetMask: element.number("resetMask", true) ?? outer.resetMask,
  };
}

function valuesOf(field: SvdElement, width: number): Enumeration[] {
  return field.all("enumeratedValues").flatMap((node) => {
    const set = new SvdElement(node, field.derivation);
    const usage = set.text("usage");
    const entries = set.all("enumeratedValue");
    field.report.spend(node, entries.length / 8);
    return entries.flatMap((entry): Enumeration[] => {
      const made: Enumeration = { name: entry.value("name") ?? "", description: prose(entry.value("description")) };
      if (usage && usage !== "read-write") made.usage = usage;
      const text = entry.value("value");
      if (text === undefined && /^(?:true|1)$/.test(entry.value("isDefault") ?? "")) return [made];
      // In binary, `x` is a bit that does not count.
      const loose = /^(?:#|0b)([01]*x[01x]*)$/i.exec(text ?? "")?.[1];
      const value = parseNumber(loose ? `#${loose.replace(/x/gi, "0")}` : (text ?? ""));
      if (value === undefined || value < 0n) {
        field.warn(`the value of ${made.name} is not a number from 0 up, so it is left out`);
        return [];
      }
      if (value >> BigInt(width)) field.warn(`the value ${value} of ${made.name} does not fit in ${width} bits`);
      if (loose) made.mask = int(ones(width) & ~BigInt(`0b${loose.replaceAll("1", "0").replace(/x/gi, "1")}`));
      return [{ id: int(value), ...made }];
    });
  });
}

/** The lowest and highest bit, by whichever of the three ways the nearest element in the chain uses. */
function bitsOf(field: SvdElement): readonly [bigint, bigint] | undefined {
  const nearest = (...tags: string[]): string | undefined =>
    field.chain.map((node) => tags.find((tag) => node.value(tag))).find(Boolean);
  const bitsBy = (way: string | undefined): readonly [bigint, bigint] | undefined => {
    if (way !== "bitRange") {
      const [lsb, msb] = [field.number("lsb"), field.number("msb")];
      return lsb === undefined || msb === undefined ? undefined : [lsb, msb];
    }
    const [, msb, lsb = msb] = /^\[?\s*(\d{1,9})\s*(?::\s*(\d{1,9})\s*)?\]?$/.exec(field.text(way) ?? "") ?? [];
    if (!msb) throw field.report.fault(field.all(way)[0], `<bitRange> must be like [7:0], not "${field.text(way)}"`);
    return [BigInt(lsb), BigInt(msb)];
  };
  const way = nearest("bitOffset", "bitRange", "lsb");
  if (way !== "bitOffset") return bitsBy(way);
  const lsb = field.number(way) ?? 0n;
  const other = field.text("bitWidth") ? undefined : bitsBy(nearest("bitRange", "lsb"));
  const width = field.number("bitWidth") ?? (other ? other[1] - other[0] + 1n : 1n);
  return width > 0n ? [lsb, lsb + width - 1n] : undefined;
}

function fieldsOf(field: SvdElement): FieldSpec[] {
  const { node: where, report, description } = field;
  const bits = bitsOf(field);
  if (!bits) {
    field.warn("it has no bits, so it is left out");
    return [];
  }
  const [lsb, msb] = bits[0] > bits[1] ? bits.toReversed() : bits;
  if (lsb !== bits[0]) field.warn(`its bits are given backwards, and are taken as ${msb}:${lsb}`);
  const width = report.checkBits(where, msb - lsb + 1n);
  const values = valuesOf(field, width);
  const level = field.level(lsb, BigInt(width));
  const placed = level.dimensions.length
    ? place([level], 1, where, report)
    : [{ name: level.name, offset: lsb, index: undefined }];
  return placed.map(({ name, offset, index }) => ({
    where,
    name,
    description: index === undefined ? description : description.replaceAll("%s", () => index),
    lsb: report.checkBits(where, offset),
    width,
    values,
    access: field.text("access"),
    modifiedWriteValue: field.text("modifiedWriteValues"),
    readAction: field.text("readAction"),
  }));
}

function registerOf(register: SvdElement, levels: readonly Level[], defaults: Defaults, note: string): RegisterSpec {
  const size = register.report.checkBits(register.node, defaults.size ?? 32n);
  const members = register.members();
  register.report.spend(register.node, members.length / 8);
  return {
    where: register.node,
    levels,
    description: register.description || prose(register.text("displayName")).replace(register.name, "") || note,
    size,
    // A default for the whole chip may be wider than this register.
    reset: defaults.reset === undefined || register.text("resetValue") ? defaults.reset : defaults.reset & ones(size),
    resetMask: defaults.resetMask,
    fields: members.filter(({ node }) => node.name === "field").flatMap(fieldsOf),
    access: defaults.access,
    modifiedWriteValue: register.text("modifiedWriteValues"),
    readAction: register.text("readAction"),
    alternateOf: register.node.value("alternateRegister"),
  };
}

export function registersOf(peripheral: SvdElement, chip: Defaults): RegisterSpec[] {
  const found: RegisterSpec[] = [];
  const [before = "", after = ""] = [peripheral.text("prependToName"), peripheral.text("appendToName")];
  const visit = (owner: SvdElement, around: readonly Level[], outer: Defaults): void => {
    owner.report.checkDepth(owner.node, around.length);
    for (const member of owner.members()) {
      member.report.spend(member.node, 0.5);
      const [offset, defaults] = [member.number("addressOffset"), defaultsOf(member, outer)];
      if (offset === undefined) {
        member.warn("it has no <addressOffset>, so it is left out");
        continue;
      }
      const level = member.level(offset, (defaults.size ?? 32n) / 8n);
      if (member.node.name === "cluster") visit(member, [...around, level], defaults);
      else if (member.node.name === "register") {
        const view = member.node.value("alternateGroup");
        const name = `${around.length ? "" : before}${level.name}${around.length ? "" : after}${view ? `_${view}` : ""}`;
        found.push(
          registerOf(member, [...around, { ...level, name }], defaults, around.length ? owner.description : ""),
        );
      }
    }
  };
  visit(peripheral, [], defaultsOf(peripheral, chip));
  return found;
}
