// The fields of an IP-XACT register.

import { hex } from "../../../runtime/model/hex.js";
import type { Value } from "../../../runtime/model/registers/attribute-types.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { notesFrom, settleBehaviour } from "../behaviour.js";
import { place } from "../declared-arrays.js";
import { isTrue } from "../svd/svd-numbers.js";
import type { XmlNode } from "../xml/node.js";
import { descriptionOf, isDefinedElsewhere, wordsOn } from "./ipxact-wording.js";
import { levelOf, required } from "./levels.js";
import { type Parameters, pathOf } from "./parameters.js";
import { type Access, policyOf } from "./policies.js";

const MAX_ALIASES = 20;
/** What a field counts for against the design's limit. */
const FIELD_COST = 0.5;
/** Elements that only hold a list of others. */
const WRAPPERS: ReadonlySet<string> = new Set(["memoryMaps", "addressSpaces", "localMemoryMap", "alternateRegisters"]);

type FieldReset = Pick<FieldSpec, "reset" | "resetMask">;

/** A `reset` element. A mask that cannot be worked out leaves every bit unknown. */
export function resetFrom(node: XmlNode | undefined, width: number, parameters: Parameters): FieldReset {
  const mask = node?.value("mask") ? (parameters.optional(node.child("mask"), width) ?? 0) : undefined;
  return { reset: parameters.optional(node?.child("value"), width), resetMask: mask };
}

function childNamed(scope: XmlNode, tag: string, name: string | undefined): XmlNode | undefined {
  const children = scope.children.flatMap((child) => (WRAPPERS.has(child.name) ? child.children : child));
  return children.find((child) => child.name === tag && child.value("name") === name);
}

/** The field that an `aliasOf` names. Its path starts from the nearest element that has the first step. */
function aliased(alias: XmlNode): XmlNode | undefined {
  const steps = alias.children.map(({ name, attributes }) => ({
    tag: name.replace(/Ref$/, ""),
    name: attributes[name] ?? attributes.state,
  }));
  for (let scope = alias.parent; scope; scope = scope.parent) {
    let found: XmlNode | undefined = scope;
    for (const { tag, name } of steps) found = found && childNamed(found, tag, name);
    if (found?.name === "field") return found;
  }
  return undefined;
}

/** The field that has the bits: this one, or the one at the end of its aliases. */
function originalOf(field: XmlNode): XmlNode | undefined {
  let found: XmlNode | undefined = field;
  for (let count = 0; found && count < MAX_ALIASES; count++) {
    const alias = found.child("aliasOf");
    if (!alias) return found;
    found = aliased(alias);
  }
  return undefined;
}

function valuesOf(field: XmlNode, width: number, parameters: Parameters): Value[] {
  for (const list of field.all("enumeratedValues")) isDefinedElsewhere(list, parameters.report);
  const entries = [...parameters.present(field, "enumeratedValues", "enumeratedValue"), ...field.all("values")];
  return entries.flatMap((entry): Value[] => {
    const { usage = "" } = entry.attributes;
    const name = entry.value("name") ?? "";
    if (!entry.value("value"))
      parameters.report.warn("incomplete", entry, "it has no value, so it is left out", pathOf(entry));
    const value = parameters.optional(entry.child("value"), width);
    if (value === undefined) return [];
    return [{ value, mask: null, name, description: descriptionOf(entry), usage: usage === "read-write" ? "" : usage }];
  });
}

const kindOf = ({ attributes }: XmlNode): string => attributes.resetTypeRef ?? "HARD";

function otherResets(field: XmlNode, width: number, parameters: Parameters): string[] {
  return field.all("resets", "reset").flatMap((node) => {
    const { reset, resetMask } = resetFrom(node, width, parameters);
    if (kindOf(node) === "HARD" || reset === undefined) return [];
    const masked = resetMask === undefined ? "" : `, in the bits of ${hex(resetMask)}`;
    return `A reset of type ${kindOf(node)} gives ${hex(reset)}${masked}.`;
  });
}

export function fieldsFrom(field: XmlNode, outer: Access, parameters: Parameters): FieldSpec[] {
  const { report } = parameters;
  const original = originalOf(field);
  if (!original) {
    report.warn(
      "missing-reference",
      field,
      "it is an alias of a field that does not exist, and is left out",
      pathOf(field),
    );
    return [];
  }
  if (isDefinedElsewhere(original, report)) return [];
  const width = report.checkBits(field, required(original, "bitWidth", parameters));
  if (!width) {
    report.warn("incomplete", field, "it has no bits, so it is left out", pathOf(field));
    return [];
  }
  const policy = policyOf(field, width, outer, parameters);
  const { description, title, note } = wordsOn(field);
  const alias = original !== field && `It is an alias of ${original.parent?.value("name")}.${original.value("name")}.`;
  const notes = notesFrom(note, alias, ...policy.notes, ...otherResets(original, width, parameters));
  const ownValues = valuesOf(field, width, parameters);
  const hardReset = original.all("resets", "reset").find((node) => kindOf(node) === "HARD");
  const values = ownValues.length || original === field ? ownValues : valuesOf(original, width, parameters);
  const isVolatile = original.value("volatile") ? isTrue(original.value("volatile")) : outer.volatile;
  const details = {
    title,
    reserved: policy.reserved || undefined,
    volatile: isVolatile || undefined,
    values: values.length ? values : undefined,
    notes,
  };
  const shared = {
    where: field.where,
    description,
    width,
    ...resetFrom(hardReset, width, parameters),
    ...settleBehaviour(policy, outer, details),
  };
  const level = levelOf(field, required(field, "bitOffset", parameters), width, parameters);
  return place(level, FIELD_COST, field, report).map(({ name, offset }) => ({
    ...shared,
    name,
    lsb: report.checkBits(field, offset),
  }));
}
