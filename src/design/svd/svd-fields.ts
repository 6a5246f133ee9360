// The fields of one SVD register.

import { type Int, int } from "../../../runtime/jinja/values.js";
import type { WriteConstraint } from "../../../runtime/model/design-model.js";
import type { Value } from "../../../runtime/model/registers/attribute-types.js";
import type { FieldDetails } from "../../../runtime/model/registers/attributes.js";
import { minus, ones, plus } from "../../../runtime/model/registers/bits.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { type Behaviour, settleBehaviour } from "../behaviour.js";
import { place } from "../declared-arrays.js";
import { filledField } from "../declared-registers.js";
import { prose } from "../descriptions.js";
import type { XmlNode } from "../xml/node.js";
import type { SvdElement } from "./element.js";
import { membersOf, type SvdMember } from "./members.js";
import { isTrue, parseNumber } from "./svd-numbers.js";

interface BitRange {
  readonly lsb: Int;
  readonly msb: Int;
}

const BIT_RANGE = /^\[?\s*(\d{1,9})\s*(?::\s*(\d{1,9})\s*)?\]?$/;
/** In binary, `x` is a bit that does not count. */
const WITH_LOOSE_BITS = /^(?:#|0b)([01]*x[01x]*)$/i;

function constraintOf(element: SvdElement): WriteConstraint | undefined {
  const given = element.parts("writeConstraint")[0];
  if (!given) return undefined;
  if (isTrue(given.text("writeAsRead"))) return { kind: "as-read" };
  if (isTrue(given.text("useEnumeratedValues"))) return { kind: "enumerated" };
  const [range] = given.parts("range");
  const minimum = range?.number("minimum", true);
  const maximum = range?.number("maximum", true);
  return minimum === undefined && maximum === undefined ? undefined : { kind: "range", minimum, maximum };
}

export function behaviourOf(element: SvdElement, access = element.text("access")): Behaviour {
  const written = element.text("modifiedWriteValues");
  return {
    access,
    // To modify is what every write does.
    writeEffect: written === "modify" ? "" : written,
    readEffect: element.text("readAction"),
    writeConstraint: constraintOf(element),
  };
}

function enumeratedValue(entry: XmlNode, usage: string, field: SvdElement, width: number): Value | undefined {
  const name = entry.value("name") ?? "";
  const description = prose(entry.value("description"));
  const text = entry.value("value");
  if (text === undefined && isTrue(entry.value("isDefault")))
    return { value: null, mask: null, name, description, usage };
  const loose = WITH_LOOSE_BITS.exec(text ?? "")?.[1];
  const value = parseNumber(loose ? `#${loose.replace(/x/gi, "0")}` : (text ?? ""));
  if (value === undefined || value < 0) {
    field.warn("bad-value", `the value of "${name}" is not a number from 0 up, so it is left out`);
    return undefined;
  }
  const free = loose && BigInt(`0b${loose.replaceAll("1", "0").replace(/x/gi, "1")}`);
  const mask = free ? int(BigInt(ones(width)) & ~free) : null;
  return { value, mask, name, description, usage };
}

/** Nothing if it has none. */
export function enumerationOf(field: SvdElement, width: number): FieldDetails | undefined {
  const sets = field.parts("enumeratedValues");
  if (!sets.length) return undefined;
  const values = sets.flatMap((set) => {
    const written = set.text("usage") ?? "";
    const usage = written === "read-write" ? "" : written;
    const entries = set.all("enumeratedValue");
    field.report.spendEarly(set.node, entries.length / 8);
    return entries.flatMap((entry) => enumeratedValue(entry, usage, field, width) ?? []);
  });
  const enumerationName = sets.map((set) => set.text("headerEnumName") ?? set.text("name")).find(Boolean);
  return values.length ? { values, enumerationName } : undefined;
}

function bitsByRange(field: SvdElement): BitRange {
  const text = field.text("bitRange") ?? "";
  const [, msb, lsb = msb] = BIT_RANGE.exec(text) ?? [];
  if (!msb) throw field.report.fault(field.all("bitRange")[0], `<bitRange> must be like [7:0], not "${text}"`);
  return { lsb: Number(lsb), msb: Number(msb) };
}

function bitsByEnds(field: SvdElement): BitRange | undefined {
  const lsb = field.number("lsb");
  const msb = field.number("msb");
  return lsb === undefined || msb === undefined ? undefined : { lsb, msb };
}

/** Which of these tags the nearest element in the chain has. */
function nearest(field: SvdElement, tags: readonly string[]): string | undefined {
  for (const node of field.chain) for (const tag of tags) if (node.value(tag)) return tag;
  return undefined;
}

const bitsBy = (field: SvdElement, way: string | undefined): BitRange | undefined =>
  way === "bitRange" ? bitsByRange(field) : bitsByEnds(field);

/** `start` is the tag that gives it. */
function lsbBy(field: SvdElement, start: string | undefined): Int | undefined {
  if (!start) return undefined;
  return start === "bitRange" ? bitsByRange(field).lsb : field.number(start);
}

/** `extent` is the tag that gives it. */
function widthBy(field: SvdElement, extent: string | undefined): Int {
  const bits = extent && extent !== "bitWidth" ? bitsBy(field, extent) : undefined;
  if (bits) return plus(minus(bits.msb, bits.lsb), 1);
  return field.number("bitWidth") ?? 1;
}

/** A derived field may give only its offset or only its width, whichever of the three ways its base uses. */
function bitsOf(field: SvdElement): BitRange | undefined {
  const offset = field.chain.length === 1 ? field.number("bitOffset") : undefined;
  const given = offset === undefined ? undefined : field.number("bitWidth");
  if (offset !== undefined && given) return { lsb: offset, msb: plus(offset, minus(given, 1)) };
  const start = nearest(field, ["bitOffset", "bitRange", "lsb"]);
  const extentTags = start === "bitOffset" ? ["bitWidth", "bitRange", "msb"] : ["bitRange", "msb", "bitWidth"];
  const extent = nearest(field, extentTags);
  if (start !== "bitOffset" && extent !== "bitWidth") return bitsBy(field, start);
  const lsb = lsbBy(field, start);
  const width = widthBy(field, extent);
  if (lsb === undefined || width <= 0) return undefined;
  return { lsb, msb: minus(plus(lsb, width), 1) };
}

/** Equal for two fields, or arrays of them, at exactly the same bits. */
function placeOf(field: SvdElement): string {
  const bits = bitsOf(field);
  const axes = field.level(0, 0).axes.map(({ count, stride }) => `${count} ${stride}`);
  return bits ? `${bits.lsb} ${bits.msb} ${axes}` : field.name;
}

function specsFor({ element: field, except }: SvdMember, outer: Behaviour): FieldSpec[] {
  const { node, report } = field;
  const bits = bitsOf(field);
  if (!bits) {
    field.warn("incomplete", "it has no bits, so it is left out");
    return [];
  }
  const isBackwards = bits.lsb > bits.msb;
  const lsb = isBackwards ? bits.msb : bits.lsb;
  const msb = isBackwards ? bits.lsb : bits.msb;
  if (isBackwards) field.warn("bad-value", `its bits are given backwards, and are taken as ${msb}:${lsb}`);
  const width = report.checkBits(node, plus(minus(msb, lsb), 1));
  const level = field.level(lsb, width);
  const { access, details } = settleBehaviour(behaviourOf(field), outer, enumerationOf(field, width));
  const spec: FieldSpec = {
    where: node.where,
    name: level.name,
    description: field.description,
    lsb: report.checkBits(node, lsb),
    width,
    access,
    reset: field.number("resetValue", true),
    details,
  };
  if (!level.axes.length) return [filledField(spec, field.inheritedIndex)];
  return place({ ...level, except }, 1, node, report).map(({ name, offset, index, meaning }) => {
    const element = { ...filledField(spec, index), name, lsb: report.checkBits(node, offset) };
    return meaning ? { ...element, details: { ...element.details, notes: [meaning] } } : element;
  });
}

/** Nothing if the register declares none. */
export function fieldsOf(register: SvdElement, outer: Behaviour): FieldSpec[] | undefined {
  const members = membersOf(register, placeOf).filter(({ element }) => element.node.name === "field");
  register.report.spendEarly(register.node, members.length / 8);
  if (!members.length) return undefined;
  if (register.node.child("enumeratedValues"))
    register.warn("unused", "its <enumeratedValues> belong to none of its fields, and are left out");
  const index = register.inheritedIndex;
  const specs: FieldSpec[] = [];
  for (const member of members) for (const spec of specsFor(member, outer)) specs.push(filledField(spec, index));
  return specs;
}
