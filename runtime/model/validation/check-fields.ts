// What can be untidy inside one register.

import { hex } from "../hex.js";
import { bothBits, fits, knownBits } from "../registers/bits.js";
import { MEANINGS } from "../registers/details.js";
import type { RegisterEntry } from "../registers/entry.js";
import type { Field, FieldSpec } from "../registers/field.js";
import { READ_EFFECTS, USUAL_ACCESS, WRITE_EFFECTS } from "../registers/side-effects.js";
import type { WarningKind } from "../warnings.js";
import type { Finding, Notice } from "./design-report.js";

/** Hears of what is wrong with one field. */
type ComplainOfField = (kind: WarningKind, field: Field, reason: string, more?: Partial<Finding>) => void;

/** With more fields than this, a set finds repeated names sooner than a look at each pair. */
const FEW_FIELDS = 12;
/** A field is compared with up to this many before it, so that the time stays in proportion. */
const MOST_COMPARED = 1000;

export const mayRepeat = (name: string): boolean => /^(?:reserved|rsvd)/i.test(name);

/** What is only read may lie over what is only written. */
export const mayShare = (access: string, other: string): boolean =>
  (access === "RO" && other === "WO") || (access === "WO" && other === "RO");

function checkResets(field: Field, spec: FieldSpec, entry: RegisterEntry, complain: ComplainOfField): void {
  if (spec.reset === undefined) return;
  if (!fits(spec.reset, field.width))
    complain("reset-too-wide", field, `the reset value ${hex(spec.reset)} does not fit in ${bitCount(field.width)}`);
  if (entry.reset === undefined) return;
  const whole = knownBits(entry.reset, entry.resetMask, field.lsb, field.width);
  if (bothBits(whole.value, field.reset_mask) === bothBits(field.reset_value, whole.mask)) return;
  const reason = `its reset value is ${hex(field.reset_value)}, but its register's gives it ${hex(whole.value)}`;
  complain("reset-mismatch", field, reason, { onPurpose: true });
}

const bitCount = (count: number): string => `${count} bit${count === 1 ? "" : "s"}`;

function checkDetails(field: Field, { details = {} }: FieldSpec, complain: ComplainOfField): void {
  const { writeEffect, readEffect, writeConstraint } = details;
  if (writeEffect && !WRITE_EFFECTS.has(writeEffect))
    complain("unknown-word", field, `the side effect "${writeEffect}" is unknown, so it is shown as written`);
  if (readEffect && !READ_EFFECTS.has(readEffect))
    complain("unknown-word", field, `the side effect "${readEffect}" is unknown, so it is shown as written`);
  const { minimum = 0, maximum = minimum } = writeConstraint ?? {};
  if (minimum > maximum)
    complain("contradiction", field, `no value can be written: the minimum is ${minimum}, but the maximum ${maximum}`);
  for (const { value, name } of field.values) {
    if (value !== null && !fits(value, field.width))
      complain(
        "value-too-wide",
        field,
        `the enumerated value "${name}" is ${value}, which does not fit in ${bitCount(field.width)}`,
      );
  }
}

function checkOverlap(field: Field, earlier: readonly Field[], complain: ComplainOfField): void {
  const other = earlier.findLast((each) => each.msb >= field.lsb && each.$spec && !mayShare(field.access, each.access));
  if (other) complain("fields-overlap", field, `it overlaps ${other.name}`);
}

function hasNamesake(fields: readonly Field[], at: number, seen: Set<string> | undefined): boolean {
  const { name } = fields[at];
  if (seen) {
    const known = seen.has(name);
    seen.add(name);
    return known;
  }
  for (let other = 0; other < at; other++) if (fields[other].name === name) return true;
  return false;
}

/** `name` is what a warning calls the register. */
export function checkFields(entry: RegisterEntry, name: string, notice: Notice): void {
  const { fields, size, reset } = entry;
  const complain: ComplainOfField = (kind, field, reason, more) =>
    notice({ where: field.$spec?.where, subject: `${name}.${field.name}`, reason, kind, ...more });
  if (reset !== undefined && entry.resetMask !== 0 && !fits(reset, size)) {
    const reason = `the reset value ${hex(reset)} does not fit in ${bitCount(size)}`;
    notice({ where: entry.where, subject: name, reason, kind: "reset-too-wide" });
  }
  const seen = fields.length > FEW_FIELDS ? new Set<string>() : undefined;
  let end = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    const { lsb, width, access, $spec: spec } = field;
    if (!spec) continue;
    if (hasNamesake(fields, at, seen) && !mayRepeat(field.name))
      complain("repeated-name", field, "another field has this name");
    if (lsb + width > size)
      complain("outside-register", field, `bits ${field.msb}:${lsb} reach past the register's ${size}`);
    if (lsb < end) checkOverlap(field, fields.slice(Math.max(0, at - MOST_COMPARED), at), complain);
    if (!USUAL_ACCESS.has(access) && !MEANINGS.has(access))
      complain("unknown-word", field, `the access "${access}" is unknown, so it is shown as written`);
    checkResets(field, spec, entry, complain);
    if (spec.details) checkDetails(field, spec, complain);
    end = Math.max(end, lsb + width);
  }
}
