// Attributes and subscripts, in full. Compiled code comes here when a quick read gives nothing.

import { isMarked } from "./compat-marks.js";
import { dictGet, dictKeys, ownValue } from "./dict.js";
import { type Environment, missing } from "./environment.js";
import { type At, placed } from "./placing.js";
import { byCodePoint, repr } from "./printing.js";
import { instanceMember } from "./prototypes.js";
import type { Lookup } from "./render-run.js";
import { type Callable, sign, signatureOf } from "./signature.js";
import { didYouMean } from "./suggest.js";
import {
  type Dict,
  type Dynamic,
  isDict,
  isInt,
  isList,
  isNumeric,
  isPlain,
  isText,
  isUndefined,
  isView,
  Markup,
  ReleaseUndefined,
  refusePromise,
  requireDefined,
  tuple,
  typeName,
  Undefined,
} from "./values.js";

const NEITHER_INDEX_NOR_LENGTH = /^(?!length$)\D/;

const AS_LIST = Symbol("as a list");
const BEHIND = Symbol("behind a list");

/** Makes templates get a list in place of a method's result. The list keeps the result's own methods. */
export function seenAsList<T extends object>(result: T, list: unknown[]): T {
  Object.defineProperty(list, BEHIND, { value: result });
  return Object.defineProperty(result, AS_LIST, { value: list });
}

export const forTemplates = (result: unknown): unknown =>
  (result as { [AS_LIST]?: unknown } | null)?.[AS_LIST] ?? result;
export const behind = (list: unknown): unknown => (list as { [BEHIND]?: unknown } | null)?.[BEHIND];

/** A field, getter or method of a class instance, short of JavaScript's own prototypes. */
export function member(value: unknown, name: string): unknown {
  if (typeof value === "function") return functionMember(value, name);
  if (typeof value !== "object" || value === null || name === "constructor" || name.startsWith("$")) return undefined;
  if (isList(value) || isDict(value) || isText(value) || isNumeric(value)) return undefined;
  if (Array.isArray(value) && !NEITHER_INDEX_NOR_LENGTH.test(name)) return undefined;
  return instanceMember(value, name);
}

function functionMember(value: object, name: string): unknown {
  const signature = signatureOf(value);
  if (signature?.macro) {
    if (name === "name") return signature.name === "caller" ? null : signature.name;
    if (name === "arguments") return tuple([...signature.parameters]);
    if (name === "catch_kwargs") return signature.kwargs === true;
    if (name === "catch_varargs") return signature.varargs === true;
    if (name === "caller") return signature.caller === true || signature.parameters.includes("caller");
  }
  return Object.prototype.propertyIsEnumerable.call(value, name) ? (value as Record<string, unknown>)[name] : undefined;
}

type MemberTable = "methods" | "properties";
/** By a member's name, and then by each type that has it, its key in the table. */
type Index = ReadonlyMap<string, ReadonlyMap<string, string>>;

const INDEXES = new WeakMap<object, Index>();

function indexOf(table: Lookup<Callable>): Index {
  const index = new Map<string, Map<string, string>>();
  for (const key of table.keys()) {
    const [owner, name] = key.split(".");
    index.set(name, (index.get(name) ?? new Map()).set(owner, key));
  }
  INDEXES.set(table, index);
  return index;
}

function ownersOf(
  { run: { vocabulary } }: Environment,
  table: MemberTable,
  name: string,
): ReadonlyMap<string, string> | undefined {
  const known = table === "methods" ? vocabulary.methods : vocabulary.properties;
  return (INDEXES.get(known) ?? indexOf(known)).get(name);
}

/** The type whose members a value has when its own type lacks the name. */
function secondOwner(env: Environment, type: string, value: unknown, name: string): string | undefined {
  if (type === "Markup") return "str";
  if (type === "bool") return "int";
  if (type === "function") return signatureOf(value)?.name;
  // A key of the design wins over a helper of the same name.
  if (type === "dict" && isElement(env, value as Dict) && dictGet(value as Dict, name) === undefined) return "element";
  return undefined;
}

/** One of the runtime's methods or properties for this value's type. */
export function builtin(env: Environment, table: MemberTable, value: unknown, name: string): Callable | undefined {
  const owners = ownersOf(env, table, name);
  if (!owners) return undefined;
  const type = isPlain(value) ? "dict" : typeName(value);
  const key = owners.get(type) ?? owners.get(secondOwner(env, type, value, name) ?? "");
  return key === undefined ? undefined : env.run.vocabulary[table].get(key);
}

export const isElement = (env: Environment, dict: Dict): boolean =>
  env.template.undefined === "scribble" || dictGet(dict, "_types") !== undefined;

/** What Python's `getattr` would find: never a dict's key. JavaScript's `undefined` if there is none. */
export function pureAttribute(env: Environment, value: unknown, name: string): unknown {
  const found = member(value, name);
  if (typeof found === "function" && !Object.hasOwn(value as object, name)) {
    const signature = signatureOf(found);
    return signature ? sign(found.bind(value), signature) : found.bind(value);
  }
  if (found !== undefined) return found;
  const property = builtin(env, "properties", value, name) as ((self: unknown) => unknown) | undefined;
  return property ? property(value) : boundBuiltin(env, value, name);
}

function boundBuiltin(env: Environment, value: unknown, name: string): Callable | undefined {
  const method = builtin(env, "methods", value, name) as ((...args: unknown[]) => unknown) | undefined;
  const signature = method && signatureOf(method);
  if (!method || !signature) return undefined;
  const bound = signature.env ? method.bind(undefined, env, value) : method.bind(undefined, value);
  const required = (signature.required ?? 1) - 1;
  return sign(bound, { ...signature, env: false, parameters: signature.parameters.slice(1), required });
}

/** `value.name`: an attribute, else a key. In Scribble's mode a key comes first. */
export function attr(env: Environment, value: unknown, name: string, at?: At): Dynamic {
  try {
    return findAttribute(env, value, name);
  } catch (error) {
    throw placed(error, at);
  }
}

function findAttribute(env: Environment, value: unknown, name: string): unknown {
  if (isUndefined(value)) return readFurther(env, value);
  const keyed = isDict(value) ? dictGet(value, name) : undefined;
  const keyWins = keyed !== undefined && (env.template.undefined === "scribble" || !ownersOf(env, "methods", name));
  const found = keyWins ? keyed : pureAttribute(env, value, name);
  return orMissing(env, found === undefined ? keyed : found, value, name);
}

/** `value[key]`: a key or index, else an attribute. */
export function item(env: Environment, value: unknown, key: unknown, at?: At): Dynamic {
  try {
    return quickItem(value, key) ?? findItem(env, value, key);
  } catch (error) {
    throw placed(error, at);
  }
}

function quickItem(value: unknown, key: unknown): unknown {
  if (typeof key === "string") return isPlain(value) ? ownValue(value, key) : undefined;
  if (typeof key !== "number" || !Array.isArray(value) || isView(value)) return undefined;
  return Number.isSafeInteger(key) ? value[key < 0 ? key + value.length : key] : undefined;
}

function findItem(env: Environment, value: unknown, key: unknown): unknown {
  if (isUndefined(value)) return readFurther(env, value);
  let found: unknown;
  if (isDict(value)) found = isList(key) || isDict(key) ? undefined : dictGet(value, key);
  else if (isInt(key) || typeof key === "boolean") {
    found = atIndex(value, Number(key));
    if (found !== undefined) return found;
  }
  if (found === undefined && isText(key)) found = pureAttribute(env, value, key.toString());
  return orMissing(env, found, value, key);
}

function atIndex(value: unknown, index: number): unknown {
  if (Array.isArray(value)) return isView(value) ? undefined : value.at(index);
  if (!isText(value)) return undefined;
  const character = byCodePoint(value.toString()).at(index);
  return value instanceof Markup && character !== undefined ? new Markup(character) : character;
}

function readFurther(env: Environment, value: Undefined | undefined): unknown {
  const chains = value ? value.$kind !== "jinja" && value.$kind !== "strict" : env.template.undefined === "scribble";
  if (!chains) requireDefined(value);
  return value ?? missing(env, () => "the value is undefined");
}

const isReleaseElement = (value: unknown): boolean =>
  isDict(value) && (isMarked(value) || dictGet(value, "_types") !== undefined);

function orMissing(env: Environment, found: unknown, owner: unknown, key: unknown): unknown {
  if (found !== undefined && found !== null) return found;
  refusePromise(owner);
  if (env.run.compat && env.template.undefined === "scribble" && isReleaseElement(owner))
    return new ReleaseUndefined("key", () => lacks(env, owner, key));
  if (found === undefined) return missing(env, () => lacks(env, owner, key));
  if (env.template.undefined !== "scribble") return found;
  return new Undefined("null", () => `${quoted(key)} of ${nameOf(owner)} is null`);
}

const quoted = (key: unknown): string => (typeof key === "string" ? `"${key}"` : repr(key));

/** An element goes by its own type. */
function nameOf(value: unknown): string {
  const types = isDict(value) ? dictGet(value, "_types") : undefined;
  return Array.isArray(types) && typeof types[0] === "string" ? types[0] : `the ${typeName(value)}`;
}

function lacks(env: Environment, owner: unknown, key: unknown): string {
  if (typeof key !== "string") return `${nameOf(owner)} has no item ${quoted(key)}`;
  const prefixes = isDict(owner) ? ["dict.", "element."] : [`${typeName(owner)}.`];
  const { methods, properties } = env.run.vocabulary;
  const appliesToOwner = (name: string): boolean => prefixes.some((prefix) => name.startsWith(prefix));
  const helpers = [...methods.keys(), ...properties.keys()].filter(appliesToOwner);
  const helperNames = helpers.map((name) => name.slice(name.indexOf(".") + 1));
  const known = [...ownNames(owner), ...helperNames];
  return `${nameOf(owner)} has no attribute "${key}"${didYouMean(key, known)}`;
}

function ownNames(owner: unknown): string[] {
  if (isDict(owner)) return dictKeys(owner).filter((key) => typeof key === "string");
  if (typeof owner !== "object" || owner === null || Array.isArray(owner)) return [];
  const names = [...Object.keys(owner), ...Object.getOwnPropertyNames(Object.getPrototypeOf(owner))];
  return names.filter((name) => member(owner, name) !== undefined);
}
