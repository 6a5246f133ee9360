// A column whose property nothing has is most likely a typo.

import { didYouMean } from "../jinja/suggest.js";
import { regionsOf } from "../model/addresses.js";
import { devicesIn } from "../model/device-groups.js";
import { entriesOf } from "../model/registers/region-entries.js";
import type { Warn } from "../model/warnings.js";
import type { PropertyColumn, PropertyColumns } from "../tables/registers/property-columns.js";

function warnOfUnused(
  setting: string,
  columns: readonly PropertyColumn[],
  kind: string,
  known: ReadonlySet<string>,
  warn: Warn,
): void {
  for (const { property } of columns) {
    if (known.has(property)) continue;
    warn("unused", `"${setting}" names the property "${property}", which no ${kind} has${didYouMean(property, known)}`);
  }
}

export function checkColumns(design: unknown, { ofFields, ofRegisters }: PropertyColumns, warn: Warn): void {
  if (!ofFields.length && !ofRegisters.length) return;
  const inFields = new Set<string>();
  const inRegisters = new Set<string>();
  const seen = new WeakSet<object>();
  for (const region of devicesIn(design).flatMap(regionsOf)) {
    const entries = entriesOf(region);
    if (seen.has(entries)) continue;
    seen.add(entries);
    for (const { details, fields } of entries) {
      for (const name in details?.properties) inRegisters.add(name);
      for (const field of fields) for (const name in field.$spec?.details?.properties) inFields.add(name);
    }
  }
  warnOfUnused("field_columns", ofFields, "field", inFields, warn);
  warnOfUnused("register_columns", ofRegisters, "register", inRegisters, warn);
}
