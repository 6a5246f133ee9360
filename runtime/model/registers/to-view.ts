// Entries as `registerFields` and `groups`. The view has all that they have, so `from-view.ts` gets the same back.
import { deepCopy } from "../../jinja/dict.js";
import type { Int } from "../../jinja/values.js";
import type {
  Element,
  Enumeration,
  FieldDescription,
  FieldGroup,
  RegisterField,
  RegisterMapView,
} from "../design-model.js";
import { rememberWhere } from "../validation/design-report.js";
import { describeArray, elementsOf } from "./array-elements.js";
import { ones, plus, times } from "./bits.js";
import { type RegisterEntry, resetOf } from "./entry.js";
import type { Field, Value } from "./field.js";

/** The type of every element that `viewOf` makes. */
const TYPES = /^(?:Register(?:Map|Array)|RegField\w*|BitRange|R|W|RW|NA|ONCE|CLEAR|SET|MODIFY\w*|(?:ONE|ZERO)_TO_\w+)$/;
const ACCESS_MEMBERS: Readonly<Record<string, string | undefined>> = { RO: "R", WO: "W" };

export const viewMayHold = (type: string): boolean => TYPES.test(type);

/** Copies of the values that are there. */
function given<T extends object>(values: T): Partial<T> {
  const present = Object.entries(values).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(present.map(([key, value]) => [key, deepCopy(value)])) as Partial<T>;
}

const member = (name: string | undefined, type: string): Element | undefined =>
  name ? { _types: [name, type] } : undefined;

/** A template that knows nothing of masks must not take a part of a reset for the whole. */
function resetKeys(value: Int, mask: Int, width: number): Element {
  if (mask === ones(width)) return { resetValue: value };
  return mask ? { maskedResetValue: value, resetMask: mask } : {};
}

function enumerationOf({ value, mask, name, description, usage }: Value): Enumeration {
  return {
    ...given({ id: value ?? undefined, name, description, usage: usage || undefined, mask: mask ?? undefined }),
    _types: ["RegFieldEnumeration"],
  };
}

function describeField(field: Field, group: string): FieldDescription {
  const { title, reserved, writeOnce, writeConstraint, notes } = field.$spec?.details ?? {};
  return {
    name: field.name,
    description: field.description,
    group,
    ...given({ access: member(ACCESS_MEMBERS[field.access] ?? field.access, "RegFieldAccessType") }),
    volatile: field.volatile,
    enumerations: field.values.map(enumerationOf),
    _types: ["RegFieldDesc"],
    ...resetKeys(field.reset_value, field.reset_mask, field.width),
    ...given({
      wrType: member(field.write_effect, "RegFieldWrType"),
      rdAction: member(field.read_effect, "RegFieldRdAction"),
      writeOnce: (field.write_effect !== "ONCE" && writeOnce) || undefined,
      title,
      reserved,
      writeConstraint,
      properties: field.$spec?.properties,
      notes: notes && [...notes],
    }),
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
    ...given({ ...details, notes: details?.notes && [...details.notes], properties: register.properties }),
  };
}

export function viewOf(entries: readonly RegisterEntry[], unitBits: number): RegisterMapView {
  const registerFields: RegisterField[] = [];
  const groups: FieldGroup[] = [];
  for (const entry of entries) {
    const array = describeArray(entry);
    const declared = entry.fields.filter((field) => field.$spec);
    // A register is there only so long as it has a field.
    const fields = declared.length ? declared : entry.fields;
    for (const register of elementsOf(entry)) {
      const group = groupOf(register, unitBits);
      if (array) group.array = array;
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
