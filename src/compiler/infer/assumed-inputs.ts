// What a template's place in a search folder says of its variables. The code names these types, but tests each use.
import { namedType } from "./builtin-types.js";
import { listOf, type Type } from "./type.js";
import type { Unit } from "./unit.js";

const IN_A_COMPONENT = /^components\/[^/]+\//;

export function assumedInput({ source }: Unit, name: string): Type | undefined {
  if (!IN_A_COMPONENT.test(source.name)) return undefined;
  if (name === "scope") return namedType("Device");
  return name === "devices" ? listOf(namedType("Device")) : undefined;
}
