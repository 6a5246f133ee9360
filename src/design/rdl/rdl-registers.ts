// SystemRDL's registers and fields as those of the register model.

import { int } from "../../../runtime/jinja/values.js";
import { indicesAt } from "../../../runtime/model/registers/array-elements.js";
import type { Value as Enumerated } from "../../../runtime/model/registers/attribute-types.js";
import { unlessEmpty } from "../../../runtime/model/registers/details.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { notesFrom } from "../behaviour.js";
import type { Axis, Level } from "../declared-arrays.js";
import type { Declaration } from "../declared-registers.js";
import type { EnumType } from "./elaborated.js";
import { integerOf, type Properties, type RdlInstance, wordIn } from "./elaborated.js";
import { isPresent, type Placed, type PlacedField, presentIn } from "./placement.js";
import { type Describer, plainProperties } from "./rdl-wording.js";

export const ACCESS: Readonly<Record<string, string>> = { rw: "RW", rw1: "RW", r: "RO", w: "WO", w1: "WO", na: "NA" };
const EFFECTS: Readonly<Record<string, string | undefined>> = {
  rclr: "CLEAR",
  rset: "SET",
  ruser: "MODIFY",
  woclr: "ONE_TO_CLEAR",
  woset: "ONE_TO_SET",
  wot: "ONE_TO_TOGGLE",
  wzc: "ZERO_TO_CLEAR",
  wzs: "ZERO_TO_SET",
  wzt: "ZERO_TO_TOGGLE",
  wclr: "CLEAR",
  wset: "SET",
  wuser: "MODIFY",
};

const CHANGED_BY_HARDWARE = ["hwset", "hwclr", "counter", "singlepulse"];

/** What software needs to know of the hardware round a field. */
function notesOn(properties: Properties): string[] | undefined {
  const reset = properties.get("reset");
  const signal = properties.get("resetsignal");
  const hasOwnSignal = typeof signal === "object" && signal.kind === "reference" && !signal.isUsualReset;
  return notesFrom(
    properties.get("singlepulse") === true && "It clears itself after one cycle.",
    Boolean(properties.get("swwe") || properties.get("swwel")) && "Hardware can block writes to it.",
    Boolean(properties.get("hwset")) && "Hardware can set it.",
    Boolean(properties.get("hwclr")) && "Hardware can clear it.",
    properties.get("intr") === true && "It is an interrupt's status.",
    properties.get("counter") === true && "It is a counter.",
    typeof reset === "object" && reset.kind === "reference" && `Its reset value is that of ${reset.path}.`,
    hasOwnSignal && `It is reset by ${signal.path}.`,
  );
}

function enumerationIn(properties: Properties): EnumType | undefined {
  const encoding = properties.get("encode");
  return typeof encoding === "object" && encoding.kind === "enum" ? encoding : undefined;
}

function valuesOf({ component, at }: RdlInstance, describer: Describer): Enumerated[] | undefined {
  const encoding = enumerationIn(component.properties);
  if (!encoding) return undefined;
  return Array.from(encoding.members.values(), ({ name, value, title, description }) => {
    const texts = [title === name ? "" : describer.text(title, at), describer.description(description, at)];
    return {
      value: int(value),
      mask: null,
      name,
      description: [...new Set(texts)].filter(Boolean).join(": "),
      usage: "",
    };
  });
}

function fieldOf({ instance, lsb, width }: PlacedField, index: string, describer: Describer): FieldSpec {
  const { properties } = instance.component;
  const { description, title } = describer.wording(instance, "", index);
  const software = wordIn(properties.get("sw")) ?? "rw";
  const hardware = wordIn(properties.get("hw")) ?? "rw";
  const reset = integerOf(properties.get("reset"));
  const isVolatile = hardware.includes("w") || CHANGED_BY_HARDWARE.some((name) => properties.get(name));
  return {
    where: instance.at,
    name: instance.name,
    description,
    lsb,
    width,
    access: ACCESS[software],
    reset: reset === undefined ? undefined : int(reset),
    details: {
      title,
      writeEffect: EFFECTS[wordIn(properties.get("onwrite")) ?? ""],
      readEffect: EFFECTS[wordIn(properties.get("onread")) ?? ""],
      writeOnce: software.endsWith("1") || undefined,
      volatile: isVolatile || undefined,
      values: valuesOf(instance, describer),
      enumerationName: enumerationIn(properties)?.name,
      notes: notesOn(properties),
      properties: plainProperties(properties, { sw: software, hw: hardware }),
    },
  };
}

/** Such as `[1][0]`. The last index is the closest. */
function subscriptsOf(number: number, counts: readonly number[]): string {
  const dimensions = counts.map((count) => ({ letter: "", first: 0, count, stride: 0 }));
  return indicesAt(dimensions, number)
    .map((index) => `[${index}]`)
    .join("");
}

export function levelOf({ instance: { name, counts }, offset, stride, elements, inArray }: Placed): Level {
  if (inArray) {
    const { array, number } = inArray;
    return {
      name: name + subscriptsOf(number, array.instance.counts),
      offset: int(offset),
      axes: [],
      array: levelOf(array),
    };
  }
  const axes: Axis[] = [];
  let step = stride;
  for (const count of counts.toReversed()) {
    axes.unshift({ count, stride: int(step) });
    step *= BigInt(count);
  }
  const except = elements && new Set(Array.from(elements.keys(), (number) => name + subscriptsOf(number, counts)));
  return { name: name + "[%s]".repeat(counts.length), offset: int(offset), axes, except };
}

/** What the tag `[index]` gives. */
function indexIn(level: Level | undefined): string {
  if (level?.array) return level.name.slice(level.name.lastIndexOf("["));
  return level?.axes.length ? "[%s]" : "";
}

export const typeNameOf = ({ component }: RdlInstance): string | undefined => component.definition.name?.text;

function registerOf(placed: Placed, outer: readonly Level[], describer: Describer): Declaration {
  const { instance, size, isMsb0 } = placed;
  const level = levelOf(placed);
  const { description, title } = describer.wording(instance, indexIn(level), indexIn(outer.at(-1)));
  const notes = notesFrom(
    instance.aliasOf && `It is an alias of ${instance.aliasOf}.`,
    isMsb0 && "In each field, the bit with the lowest number is the most significant.",
  );
  return {
    where: instance.at,
    levels: [...outer, level],
    description,
    size: Number(size) * 8,
    fields: placed.fields
      .filter((field) => isPresent(field.instance))
      .map((field) => fieldOf(field, indexIn(level), describer)),
    details: {
      title,
      notes,
      msb0: isMsb0 || undefined,
      typeName: typeNameOf(instance),
      aliasOf: instance.aliasOf,
      properties: plainProperties(instance.component.properties),
    },
  };
}

/** Those in a register or a regfile. What a regfile says of itself goes with its first register. */
export function registersIn(placed: Placed, outer: readonly Level[], describer: Describer): Declaration[] {
  const { instance } = placed;
  if (instance.component.kind === "reg") return [registerOf(placed, outer, describer)];
  describer.report.checkDepth({ where: instance.at }, outer.length + 1);
  const own = levelOf(placed);
  const { title, description } = describer.wording(instance, indexIn(own), indexIn(outer.at(-1)));
  const properties = unlessEmpty(plainProperties(instance.component.properties));
  const cluster = { title, description, size: int(placed.size), typeName: typeNameOf(instance), properties };
  const level = { ...own, cluster };
  const registers = presentIn(placed).flatMap((child) => registersIn(child, [...outer, level], describer));
  const said = [title, description.replaceAll("\n", " ")].filter(Boolean).join(". ");
  if (!registers.length || !said) return registers;
  const [first] = registers;
  const levels = first.levels.with(outer.length, { ...level, description: said });
  return registers.with(0, { ...first, levels });
}
