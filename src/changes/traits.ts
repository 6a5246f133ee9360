// What is compared of a part beside its name, place, size and reset.

import { repr } from "../../runtime/jinja/printing.js";
import { isDict } from "../../runtime/jinja/values.js";
import { added } from "../../runtime/model/added-keys.js";
import { unitBitsOf } from "../../runtime/model/addresses.js";
import type { MemoryRegion } from "../../runtime/model/design-model.js";
import type { AttributeTable, Details } from "../../runtime/model/registers/attributes.js";

export interface Trait {
  /** What a change in it is called. */
  readonly word: string;
  readonly text: string;
  readonly value?: unknown;
  /** Gets the `value` of each. Without it, every change is breaking. */
  isCompatible?(before: unknown, after: unknown): boolean;
  /** Formats mean different things by it. */
  readonly isFormatsOwn?: boolean;
}

/** By a key that is the same for one trait in two designs. */
export type Traits = Map<string, Trait>;

const wordsIn = (text: string): ReadonlySet<string> => new Set(text.split(" "));
/** SystemRDL's properties that are compared as a place, size, access, reset or enumeration. */
const COMPARED_ELSEWHERE = wordsIn(
  "sw onread onwrite rclr rset woclr woset encode regwidth fieldwidth mementries memwidth ispresent alignment addressing msb0 lsb0 _types",
);
/** Those that change what software sees. Any other is for the hardware, or for tools. */
const SEEN_BY_SOFTWARE = wordsIn(
  "singlepulse swwe swwel hwset hwclr counter intr intr_type sticky stickybit precedence reset resetsignal accesswidth bigendian littleendian",
);

export function addProperties(traits: Traits, properties: unknown): void {
  for (const [name, value] of Object.entries(isDict(properties) ? properties : {})) {
    // A reset that is a number is the field's, and one that is another's value is only here.
    if (COMPARED_ELSEWHERE.has(name) || value === false || (name === "reset" && typeof value !== "string")) continue;
    const text = value === true ? name : `${name} = ${typeof value === "string" ? value : repr(value)}`;
    traits.set(`property ${name}`, {
      word: "property",
      text,
      isCompatible: () => !SEEN_BY_SOFTWARE.has(name),
      isFormatsOwn: true,
    });
  }
}

/** The same marks, and reading or writing where there was none. */
function grantsMore(before: unknown, after: unknown): boolean {
  const [was, ...marks] = `${before}`.split(" ");
  const [now, ...others] = `${after}`.split(" ");
  const isWider = was === "NA" || (now === "RW" && (was === "RO" || was === "WO"));
  return isWider && marks.join() === others.join();
}

/** `access` is a field's, if the design gives it. Its side effects count as a part of it. */
export function traitsOf(table: AttributeTable, details: Details | undefined, access = ""): Traits {
  const traits: Traits = new Map();
  const marks = [access];
  for (const [name, { noticed }] of Object.entries(table)) {
    const value = details?.[name];
    if (!noticed || value === undefined) continue;
    const { word, isCompatible } = noticed;
    if (word === "access") marks.push(noticed.text(value));
    else traits.set(name, { word, text: noticed.text(value), value, isCompatible });
  }
  const text = marks.filter(Boolean).join(" ");
  if (text) traits.set("access", { word: "access", text, value: text, isCompatible: grantsMore });
  addProperties(traits, details?.properties);
  return traits;
}

const PERMISSIONS = { R: "readable", W: "writeable", X: "executable", C: "cacheable", A: "atomics" };

const keepsEachLetter = (before: unknown, after: unknown): boolean =>
  [...`${before ?? ""}`].every((letter) => `${after ?? ""}`.includes(letter));

export function traitsOfRegion(region: MemoryRegion): Traits {
  const traits: Traits = new Map([["units", { word: "address unit", text: `${unitBitsOf(region)}` }]]);
  const letters = Object.entries(PERMISSIONS).map(([letter, key]) => (region.permissions?.[key] ? letter : ""));
  const text = letters.join("");
  if (text)
    traits.set("permissions", { word: "access", text, value: text, isCompatible: keepsEachLetter, isFormatsOwn: true });
  const view = added(region, "view");
  if (view) traits.set("view", { word: "view", text: view.name });
  const space = added(region, "addressSpace");
  if (space) traits.set("space", { word: "address space", text: space, isFormatsOwn: true });
  return traits;
}
