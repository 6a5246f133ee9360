// What is known of a value. The emitter, a bundle's context types and `check` all read this.
import type { Block, Macro } from "../../../grammar/parse-template.js";
import type { Signature } from "../../../runtime/jinja/signature.js";
import { isDict, isFloat, typeName } from "../../../runtime/jinja/values.js";
import { typesOf } from "../../../runtime/model/elements.js";
import type { TypeScope } from "./infer-scope.js";
import type { Need } from "./need.js";
import type { Facts } from "./stored-types.js";

/** Names and their types, worked out when they are asked for. */
export interface Keys {
  get(name: string): Type | undefined;
  keys(): Iterable<string>;
}

/**
 * How far emitted code may rely on a type. A `sure` one is JavaScript's own string, boolean and so on, and is never
 * missing. A `declared` one is sure once it has been tested. With neither it is only assumed: it finds mistakes
 * and names a variable's type, but the code still tests the value.
 */
export type Trust = "declared" | "sure";

export interface BlockDefinition {
  readonly node: Block;
  /** The top of the template that it is in. */
  readonly scope: TypeScope;
}

type TypeForm =
  /** Nothing is known, so nothing is wrong. */
  | { readonly kind: "any" }
  /** A `plain` one is no safe string. */
  | { readonly kind: "str"; readonly literal?: string; readonly plain?: boolean }
  /** One that has a number of `bits` fits in so many, and is a JavaScript number. */
  | { readonly kind: "int"; readonly bits?: number }
  | { readonly kind: "float" | "bool" | "none" }
  /** `places` are a tuple's items, and `named` its attributes. `appended` grows as the template fills the list. */
  | {
      readonly kind: "list";
      item: Type;
      readonly places?: readonly Type[];
      readonly named?: Keys;
      readonly appended?: Type[];
      /** It may be a generator. */
      readonly lazy?: boolean;
    }
  /** An `open` dict may have other keys too. A `built` one is any of several that the template makes, and a `literal` one is written out. */
  | {
      readonly kind: "dict";
      readonly name: string;
      readonly keys: Keys;
      readonly open: boolean;
      readonly built?: boolean;
      readonly literal?: boolean;
      /** It is spelled out in `@types`. */
      readonly spelled?: boolean;
      /** For a `Record`: its keys and its values. */
      readonly entry?: readonly [key: Type, value: Type];
    }
  /** Any one of these values from the design. */
  | { readonly kind: "data"; readonly values: readonly unknown[] }
  /** `item` is what a query holds, or the device of a register map. */
  | { readonly kind: "object"; readonly name: string; readonly keys: Keys; readonly item?: Type }
  /** One of the runtime's functions. `self` is what a method was read from. */
  | {
      readonly kind: "helper";
      readonly signature: Signature;
      readonly returns: Type;
      readonly facts?: Facts;
      readonly self?: Type;
    }
  | { readonly kind: "macro"; readonly node: Macro; readonly signature: Signature; readonly scope: TypeScope }
  /** The definitions of a block that lie behind the one that is running. */
  | { readonly kind: "super"; readonly behind: readonly BlockDefinition[] };

export interface DeclaredParameter {
  readonly type: Type;
  readonly isRest: boolean;
}

/** What a declaration tells a caller, beyond what the compiler makes of it. */
export type Spelling =
  | { readonly form: "record"; readonly key: Type; readonly value: Type }
  | { readonly form: "tuple"; readonly places: readonly Type[] }
  /** With no `result`, it gives nothing. */
  | { readonly form: "function"; readonly parameters: readonly DeclaredParameter[]; readonly result?: Type }
  /** `module` is a package's name, or the absolute path of a file. */
  | { readonly form: "imported"; readonly module: string; readonly name: string };

export type Type = TypeForm & {
  readonly trust?: Trust;
  /** It comes from a context that is not known, and this gathers what its uses ask of it. */
  readonly need?: Need;
  /** It is not the value that has that need, but a list made of `all` or `some` of its items. */
  readonly made?: "all" | "some";
  /** It is a number, of whatever kind. */
  readonly numeric?: boolean;
  /** It is their sum or product, so it is a number only if they are. */
  readonly operands?: readonly Type[];
  /** For a tuple that is written out: its items, with their needs. */
  readonly written?: readonly Type[];
  /** In a declaration: it may be left out. */
  readonly optional?: boolean;
  /** In a declaration: the members of a union. */
  readonly choices?: readonly Type[];
  readonly spelling?: Spelling;
  /** The name that the runtime exports it by. */
  readonly exported?: string;
};

export const ANY: Type = { kind: "any" };
export const STR: Type = { kind: "str" };
export const INT: Type = { kind: "int" };
export const BOOL: Type = { kind: "bool" };

export const NUMBER: Type = { kind: "any", numeric: true };

export const sure = (type: Type): Type => ({ ...type, trust: "sure" });
export const guess = (type: Type): Type => (type.trust ? { ...type, trust: undefined } : type);
export const PLAIN_STR: Type = { kind: "str", plain: true };
export const SURE_STR = sure(PLAIN_STR);
export const SURE_INT = sure(INT);
/** A length or an index. */
export const SURE_COUNT = sure({ kind: "int", bits: 32 });
export const SURE_BOOL = sure(BOOL);

export const isSure = (type: Type | undefined, kind: Type["kind"]): boolean =>
  type?.trust === "sure" && type.kind === kind;
/** The most that a JavaScript number holds exactly. */
const EXACT_BITS = 53;

/** An integer that is sure to fit in so many bits. */
export const sureInt = (bits: number): Type => (bits <= EXACT_BITS ? sure({ kind: "int", bits }) : SURE_INT);

/** Infinite unless JavaScript's own operators can be used on it. */
export const bitsOf = (type: Type): number =>
  (type.kind === "int" && type.trust === "sure" ? type.bits : undefined) ?? Number.POSITIVE_INFINITY;

export const isNumber = ({ kind, numeric }: Type): boolean => numeric === true || kind === "int" || kind === "float";

export const listOf = (item: Type): Type => ({ kind: "list", item });
export const lazyOf = (item: Type): Type => ({ kind: "list", item, lazy: true });
export const tupleOf = (...places: Type[]): Type => ({ kind: "list", item: either(places), places });
export const dictWith = (name: string, keys: Keys, open: boolean): Extract<Type, { kind: "dict" }> => ({
  kind: "dict",
  name,
  keys,
  open,
});

export const recordOf = (key: Type, value: Type): Type => ({
  ...dictWith("the record", new Map(), true),
  entry: [guess(key), guess(value)],
});

const SCALAR_KINDS = ["str", "int", "float", "bool"];

/** The type of some values from the design. Only dicts and lists need to be kept. */
export function dataOf(given: readonly unknown[]): Type {
  const values = given.filter((value) => value !== null && value !== undefined);
  if (values.length && (values.every(isDict) || values.every(Array.isArray))) return { kind: "data", values };
  const kinds = new Set(values.map((value) => (isFloat(value) ? "float" : typeName(value))));
  const [kind] = kinds;
  return kinds.size === 1 && SCALAR_KINDS.includes(kind) ? ({ kind } as Type) : ANY;
}

/** A type that covers all of these. */
export function either(types: readonly Type[]): Type {
  const [first = ANY] = types;
  if (types.every((type) => type === first)) return first;
  if (types.some(({ kind }) => kind !== first.kind)) return ANY;
  if (first.kind === "data") return dataOf(types.flatMap((type) => (type.kind === "data" ? type.values : [])));
  const shared = sharedForm(first, types);
  if (shared === ANY) return ANY;
  const optional = types.some((type) => type.optional) || undefined;
  const isAlwaysSure = first.kind !== "list" && types.every(({ trust }) => trust === "sure");
  return { ...shared, optional, trust: isAlwaysSure ? "sure" : undefined };
}

/** All are of the first one's kind. */
function sharedForm(first: Type, types: readonly Type[]): Type {
  switch (first.kind) {
    case "list":
      return { kind: "list", item: either(types.map(itemOf)), lazy: types.some((type) => "lazy" in type && type.lazy) };
    case "str":
      return { kind: "str", plain: types.every((type) => "plain" in type && type.plain) };
    case "int": {
      const bits = Math.max(...new Set(types.map(bitsOf)));
      return { kind: "int", bits: bits <= EXACT_BITS ? bits : undefined };
    }
    case "float":
    case "bool":
    case "none":
      return { kind: first.kind };
    case "dict":
    case "object":
      return types.every((type) => "keys" in type && type.keys === first.keys) ? first : ANY;
    default:
      return types.every(({ numeric }) => numeric) ? NUMBER : ANY;
  }
}

export type PythonKind = "any" | "none" | "str" | "int" | "float" | "bool" | "list" | "dict" | "object" | "function";

/** Python's name for it. */
export function kindOf(type: Type): PythonKind {
  if (type.kind === "data") return Array.isArray(type.values[0]) ? "list" : "dict";
  if (type.kind === "super") return "any";
  return type.kind === "helper" || type.kind === "macro" ? "function" : type.kind;
}

export const hasKind = (type: Type, kinds: readonly PythonKind[]): boolean => kinds.includes(kindOf(type));

/** What `for` gives. Whatever a list was made of, a call may have added to it since. */
export function itemOf(type: Type): Type {
  if (type.kind === "list") return type.item.trust === "sure" ? guess(type.item) : type.item;
  if (type.kind === "data" && kindOf(type) === "list") return dataOf(type.values.flat());
  if (type.kind === "dict" && type.entry) return type.entry[0];
  if (type.kind === "object" && type.name === "Query") return type.item ?? ANY;
  return type.kind === "str" ? STR : ANY;
}

const WORDS: Readonly<Record<string, string>> = {
  str: "text",
  int: "an integer",
  float: "a float",
  bool: "a boolean",
  none: "none",
  list: "a list",
  dict: "a dict",
  function: "a function",
};

/** In a template author's words. */
export function nameOf(type: Type): string {
  if (type.kind === "dict" || type.kind === "object") return type.name;
  if (type.kind !== "data") return WORDS[kindOf(type)];
  const { values } = type;
  const shared = typesOf(values[0]).find((name) => values.every((value) => typesOf(value).includes(name)));
  return shared || WORDS[kindOf(type)];
}
