// SystemRDL's values and components, once its statements have been run.
import type { ComponentKind, Definition } from "./rdl-syntax.js";

export interface Bits {
  readonly kind: "bits";
  readonly value: bigint;
  readonly width: number;
}

export interface EnumMember {
  readonly kind: "member";
  readonly name: string;
  readonly value: bigint;
  readonly title?: string;
  readonly description?: string;
}

export interface EnumType {
  readonly kind: "enum";
  readonly name: string;
  readonly members: ReadonlyMap<string, EnumMember>;
}

export interface StructType {
  readonly kind: "struct type";
  readonly members: readonly string[];
}

export type RdlValue =
  | boolean
  | string
  | Bits
  | EnumMember
  | EnumType
  /** One of the language's own, such as `rw`. */
  | { readonly kind: "word"; readonly word: string }
  /** To an instance, or to one of its properties. `isUsualReset` marks the signal that resets fields which name no other. */
  | { readonly kind: "reference"; readonly path: string; readonly isUsualReset: boolean }
  | { readonly kind: "array"; readonly items: readonly RdlValue[] }
  | { readonly kind: "struct"; readonly members: ReadonlyMap<string, RdlValue> };

export type Properties = ReadonlyMap<string, RdlValue>;

/** Instances share one, so a dynamic assignment makes a copy. */
export interface Component {
  readonly kind: ComponentKind;
  readonly definition: Definition;
  readonly parameters: Properties;
  readonly properties: Properties;
  readonly children: readonly RdlInstance[];
}

export interface RdlInstance {
  readonly name: string;
  readonly at: number;
  readonly component: Component;
  /** Of an array. */
  readonly counts: readonly number[];
  /** A field's width, or its two ends as they are written. */
  readonly bits?: readonly [left: number, right?: number];
  readonly address?: bigint;
  readonly stride?: bigint;
  readonly alignment?: bigint;
  readonly aliasOf?: string;
  /** The elements of an array that a dynamic assignment has made differ, by their number. The last index is the closest. */
  readonly elements?: ReadonlyMap<number, Component>;
}

export const bits = (value: bigint, width = 64): Bits => ({ kind: "bits", value, width });

/** Nothing unless it is a number, or can stand for one. */
export function integerOf(value: RdlValue | undefined): bigint | undefined {
  if (typeof value === "boolean") return BigInt(value);
  return typeof value === "object" && (value.kind === "bits" || value.kind === "member") ? value.value : undefined;
}

export const wordIn = (value: RdlValue | undefined): string | undefined =>
  typeof value === "object" && value.kind === "word" ? value.word : undefined;

/** For a message. */
export function kindOf(value: RdlValue): string {
  if (typeof value !== "object") return `a ${typeof value}`;
  if (value.kind === "word") return `"${value.word}"`;
  const names = {
    bits: "a number",
    member: "an enumerated value",
    enum: "an enumeration",
    reference: "a reference",
    array: "an array",
    struct: "a struct",
  };
  return names[value.kind];
}
