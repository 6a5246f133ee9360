import { regionsOf } from "../../model/addresses.js";
import { devicesIn } from "../../model/device-groups.js";
import { MEANINGS } from "../../model/registers/details.js";
import { surveyOf } from "../../model/registers/survey.js";

export interface RegisterMark {
  readonly mark: string;
  readonly meaning: string;
}

/**
 * The marks beyond `RW`, `RO` and `WO` that the register tables of some devices use, each with its `mark` and `meaning`.
 * @global register_marks
 */
export function registerMarks(devices: unknown): RegisterMark[] {
  const regions = devicesIn(devices).flatMap(regionsOf);
  const used = new Set(regions.flatMap((region) => surveyOf(region).marks));
  const ordered = new Set([...MEANINGS.keys(), ...used].filter((mark) => used.has(mark)));
  return [...ordered].map((mark) => ({
    mark,
    meaning: MEANINGS.get(mark) ?? "The design uses this word, and does not say what it means.",
  }));
}
