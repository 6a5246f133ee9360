// Entries as `registerFields` and `groups`. The view has all that they have, so `from-view.ts` gets the same back.

import { deepCopy } from "../../jinja/dict.js";
import type { Int } from "../../jinja/values.js";
import type { Element, FieldDescription, FieldGroup, RegisterField, RegisterMapView } from "../design-model.js";
import { onceEach } from "../once-each.js";
import { rememberWhere } from "../validation/design-report.js";
import { describeArray, elementsOf } from "./array-elements.js";
import { asMember } from "./attribute-types.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "./attributes.js";
import { ones, plus, times } from "./bits.js";
import { writeDetails } from "./details.js";
import { type RegisterEntry, resetOf } from "./entry.js";
import type { Field } from "./field.js";

/** The type of every element that `viewOf` makes. */
const TYPES = /^(?:Register(?:Map|Array)|RegField\w*|BitRange|R|W|RW|NA|ONCE|CLEAR|SET|MODIFY\w*|(?:ONE|ZERO)_TO_\w+)$/;
const ACCESS_MEMBERS: Readonly<Record<string, string | undefined>> = { RO: "R", WO: "W" };

export const viewMayHold = (type: string): boolean => TYPES.test(type);

/** A template that knows nothing of masks must not take a part of a reset for the whole. */
function resetKeys(value: Int, mask: Int, width: number): Element {
  if (mask === ones(width)) return { resetValue: value };
  return mask ? { maskedResetValue: value, resetMask: mask } : {};
}

function describeField(field: Field, group: string): FieldDescription {
  const details = field.$spec?.details;
  const isOnlyOnce = field.write_effect === "ONCE";
  const access = ACCESS_MEMBERS[field.access] ?? field.access;
  return {
    name: field.name,
    description: field.description,
    group,
    ...(access && { access: asMember(access, "RegFieldAccessType") }),
    // Rocket Chip gives every field these two.
    volatile: false,
    enumerations: [],
    _types: ["RegFieldDesc"],
    ...resetKeys(field.reset_value, field.reset_mask, field.width),
    ...writeDetails(FIELD_ATTRIBUTES, isOnlyOnce ? { ...details, writeEffect: "ONCE", writeOnce: undefined } : details),
  };
}

function groupOf(register: RegisterEntry, unitBits: number): FieldGroup {
  const { name, description, offset, size, details } = register;
  const { value, mask } = resetOf(register);
  return {
    name,
    description,
    addressOffset: offset,
    size,
    _types: ["RegFieldGroup"],
    ...(register.reset !== undefined && resetKeys(value, mask, size)),
    ...(unitBits !== 8 && { firstBit: times(offset, 8) }),
    ...writeDetails(REGISTER_ATTRIBUTES, details),
  };
}

export function viewOf(entries: readonly RegisterEntry[], unitBits: number): RegisterMapView {
  const registerFields: RegisterField[] = [];
  const groups: FieldGroup[] = [];
  const ownCopy = onceEach((steps: object) => deepCopy(steps));
  for (const entry of entries) {
    const array = describeArray(entry);
    const hierarchy = entry.details?.hierarchy && ownCopy(entry.details.hierarchy);
    const declared = entry.fields.filter((field) => field.$spec);
    // A register is there only so long as it has a field.
    const fields = declared.length ? declared : entry.fields;
    for (const register of elementsOf(entry)) {
      const group = groupOf(register, unitBits);
      if (array) group.array = array;
      if (hierarchy) group.hierarchy = hierarchy;
      groups.push(rememberWhere(group, entry.where));
      for (const field of fields) {
        const bitRange = { base: plus(times(register.offset, 8), field.lsb), size: field.width, _types: ["BitRange"] };
        const made = { bitRange, description: describeField(field, register.name), _types: ["RegField"] };
        registerFields.push(rememberWhere(made, field.$spec?.where));
      }
    }
  }
  return { registerFields, groups, _types: ["RegisterMap"] };
}
