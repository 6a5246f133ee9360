// Reads a design, and gives each register as one line, so that a test can state all of it.

import { resetOf } from "../../runtime/model/registers/entry.js";
import { entriesOf } from "../../runtime/model/registers/region-entries.js";
import { readDesign } from "../../src/documents.js";
import { folder } from "../support.js";

const UNLISTED = new Set(["hierarchy", "properties"]);

const hex = (value) => value.toString(16);
const quoted = (text) => text && `"${text}"`;
const words = (...all) => all.flat().filter(Boolean).join(" ");

function shown(value) {
  if (Array.isArray(value)) return value.map(shown).join(" / ");
  if (typeof value !== "object") return `${value}`;
  const given = Object.values(value).filter((each) => (each ?? "") !== "");
  return `{${given.join(" ")}}`;
}

function detailWords(details = {}) {
  const listed = Object.entries(details).filter(([name, value]) => value !== undefined && !UNLISTED.has(name));
  return listed.map(([name, value]) => (value === true ? name : `${name}=${shown(value)}`)).sort();
}

/** `=a5` if every bit is known, and `=5&f` if only those of the mask are. */
function resetWord(value, mask, width) {
  if (!mask) return "";
  return BigInt(mask) + 1n === 1n << BigInt(width) ? `=${hex(value)}` : `=${hex(value)}&${hex(mask)}`;
}

function fieldText({ name, msb, lsb, width, access, reset_value, reset_mask, description, $spec }) {
  const head = `${name}[${msb}:${lsb}]${resetWord(reset_value, reset_mask, width)}`;
  return words(head, access, quoted(description), detailWords($spec.details));
}

/** Such as `R[n]@10+4*(0..7)/32=1 "Words" | F[3:0]=1 RW`. Offsets, strides and resets are in hex. */
export function lineOf(entry) {
  const { name, offset, array, size, description, details, fields } = entry;
  const steps = (array?.dimensions ?? []).map(
    ({ stride, first, count }) => `+${hex(stride)}*(${first}..${first + count - 1})`,
  );
  const { value, mask } = resetOf(entry);
  const head = `${name}@${hex(offset)}${steps.join("")}/${size}${resetWord(value, mask, size)}`;
  const declared = fields.filter(({ $spec }) => $spec);
  return [words(head, quoted(description), detailWords(details)), ...declared.map(fieldText)].join(" | ");
}

export const regionsIn = (design) => [design.components ?? []].flat().flatMap((each) => each?.memoryRegions ?? []);

export const linesOf = (design) => regionsIn(design).flatMap((region) => entriesOf(region).map(lineOf));

/** Such as `uart 1000-10ff 2000-20ff`, with `r` before a reserved range. */
export function rangesText({ name, addressSets = [], reservedSets = [] }) {
  const joined = (sets, mark) => {
    const ranges = [];
    for (const { base, mask } of sets) {
      const top = BigInt(base) + BigInt(mask);
      if (ranges.at(-1)?.top === BigInt(base) - 1n) ranges.at(-1).top = top;
      else ranges.push({ base, top });
    }
    return ranges.map(({ base, top }) => `${mark}${hex(base)}-${hex(top)}`);
  };
  return words(name, joined(addressSets, ""), joined(reservedSets, "r"));
}

/** Reads the first of some files, or those that `given` names. `warnings` and `error` are without their places. */
export async function readFiles(files, { given = Object.keys(files).slice(0, 1), libraries, ...options } = {}) {
  const here = folder(files);
  const local = (text) => text.replaceAll(`${here.root}/`, "");
  const warnings = [];
  const places = [];
  const warn = (message) => {
    const [place, reason] = local(message).split(/:? ?warning: /);
    places.push(place);
    warnings.push(reason);
  };
  try {
    const design = await readDesign(given.map(here.at), warn, { ...options, libraries: libraries?.map(here.at) });
    const ranges = regionsIn(design).map(rangesText);
    const devices = design.components;
    return {
      design,
      devices,
      ranges,
      warnings,
      places,
      get lines() {
        return linesOf(design);
      },
    };
  } catch (error) {
    if (!error.place) throw error;
    const { file, line, column } = error.place;
    return {
      error: local(error.reason),
      place: local([file, line, column].filter(Boolean).join(":")),
      warnings,
      places,
    };
  }
}

export const read = (text, name = "design", options = {}) => readFiles({ [name]: text }, options);

/** The lines of a design's registers, then its warnings; or else its error. */
export async function outline(...given) {
  const { lines, warnings, error } = await read(...given);
  return error ? [`error: ${error}`] : [...lines, ...warnings];
}
