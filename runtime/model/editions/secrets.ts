// The names that an edition no longer has, and the places where the rest of the design still says them.

import { isDict } from "../../jinja/values.js";
import { added, hideInternalKeys } from "../added-keys.js";
import { regionsOf } from "../addresses.js";
import type { Device, Element, MemoryRegion } from "../design-model.js";
import { deviceName, devicesIn } from "../device-groups.js";
import { typesOf } from "../elements.js";
import { groupsOf } from "../groups-of.js";
import { namesOf } from "../registers/array-elements.js";
import type { RegisterEntry } from "../registers/entry.js";
import { entriesOf } from "../registers/region-entries.js";
import { sourceOf } from "../registers/register-source.js";
import { NAMED_LISTS } from "./exclusion.js";
import { namesOfBlock } from "./exclusion-rules.js";

const WORD = /[A-Za-z_]\w*/g;
const IN_PLACE = "[…]";
/** The keys whose texts are names or words of the format, and say nothing of anything else. */
const NOT_PROSE =
  /^(?:_types|name|group|access|wrType|rdAction|format|direction|usage|kind|letter|indices|namePrefix|nameSuffix)$/;

/** The keys that hold one name, which goes whole. */
const NAME_KEYS: ReadonlySet<string> = new Set(["aliasOf", "typeName", "enumerationName"]);

export type SecretNames = Pick<ReadonlySet<string>, "size" | "has">;

function namesOfRegister(entry: RegisterEntry): string[] {
  const own = [entry.name.replace(/\[\w+\]/g, ""), ...namesOf(entry)];
  return [...own, ...entry.fields.filter(({ $named }) => $named).map(({ name }) => name)];
}

function namesIn(device: Device): Set<string> {
  const registers = regionsOf(device).flatMap((region) => entriesOf(region).flatMap(namesOfRegister));
  const items = NAMED_LISTS.flatMap((key) => [device[key] ?? []].flat() as Element[]);
  const listed = items.map((item) => item?.name).filter((name) => typeof name === "string");
  return new Set([...namesOfBlock(device), ...registers, ...listed]);
}

/** Every name in each block. */
export function namesByBlock(design: unknown): Map<Device, Set<string>> {
  return new Map(devicesIn(design).map((device) => [device, namesIn(device)]));
}

/** A name such as `data` or `EN` is also a word that any text may have. */
export const isDistinctive = (name: string): boolean => name.length > 2 && /^.+[A-Z\d_]/.test(name);

function secretIn(text: string, secrets: SecretNames): string | undefined {
  return secrets.size ? text.match(WORD)?.find((word) => secrets.has(word)) : undefined;
}

function textsOf({ description, details, fields, array }: RegisterEntry): string {
  const said = fields.map((field) => [field.description, field.$spec?.details]);
  return JSON.stringify([description, details, array?.elements, said], (_, value) => {
    if (typeof value === "string") return value.replace(/\s/g, " ");
    return typeof value === "bigint" ? 0 : value;
  });
}

/** Takes names out of the texts of a design. `found` hears of each. */
export class Redaction {
  constructor(
    readonly secrets: SecretNames,
    readonly found: (name: string) => void,
  ) {}

  #text(text: string): string {
    return text.replace(WORD, (word) => {
      if (!this.secrets.has(word)) return word;
      this.found(word);
      return IN_PLACE;
    });
  }

  /** Registers that are still their reader's stay so, unless they say a secret. */
  #needsView(region: MemoryRegion): boolean {
    return !sourceOf(region) || entriesOf(region).some((entry) => secretIn(textsOf(entry), this.secrets));
  }

  #element(element: Element, skips: (value: unknown) => boolean): void {
    for (const key of Object.keys(element)) {
      if (key === "registerMap" && !this.#needsView(element)) continue;
      const value = element[key];
      const isValueName = key === "name" && ("id" in element || "value" in element);
      if (key === "alternateOf" && this.secrets.has(`${value}`)) element[key] = "";
      else if (NAME_KEYS.has(key) && typeof value === "string" && secretIn(value, this.secrets)) element[key] = "";
      else if (!NOT_PROSE.test(key) || isValueName) {
        const redacted = this.value(value, skips);
        if (redacted !== value) element[key] = redacted;
      }
    }
  }

  /** Lists and dicts are changed in place. */
  value(value: unknown, skips: (value: unknown) => boolean = () => false): unknown {
    if (typeof value === "string") return this.#text(value);
    if (skips(value)) return value;
    if (Array.isArray(value)) for (const [at, item] of value.entries()) value[at] = this.value(item, skips);
    else if (isDict(value)) this.#element(value as Element, skips);
    return value;
  }
}

/** A type or a title may be made from the name of an instance that is gone. Then the first that is left gives its own. */
export function renameTypes(design: unknown, goneBlocks: ReadonlySet<string>): void {
  const devices = devicesIn(design);
  const says = (...texts: unknown[]): boolean => texts.some((text) => secretIn(`${text ?? ""}`, goneBlocks));
  const kinds = groupsOf(devices, (device) => typesOf(device)[0]).map((kind) => ({
    kind,
    names: kind.map(deviceName),
  }));
  for (const { device, names } of kinds.flatMap(({ kind, names }) => kind.map((device) => ({ device, names })))) {
    const apart = added(device, "apart");
    if (says(apart?.type, apart?.title, apart?.linkTitle)) delete device.apart;
    // The later types only find sections, so the old one can stay among them.
    if (says(typesOf(device)[0])) device._types = [...new Set([names[0], ...typesOf(device)])];
    const isListOfOne = added(device, "titleIsList") && names.length < 2;
    if (!says(device.title, added(device, "linkTitle")) && !isListOfOne) continue;
    device.title = names.join(", ");
    device.titleIsList = names.length > 1;
    delete device.linkTitle;
    hideInternalKeys(device);
  }
}
