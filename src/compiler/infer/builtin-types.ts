// The types of the built-ins and of the object model.
import { memoized } from "../../../runtime/jinja/format/memo.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { Query } from "../../../runtime/scribble/query.js";
import { RegisterMap } from "../../../runtime/scribble/register-map.js";
import { LIBRARY_JSON } from "./library.generated.js";
import type { Facts, NamedType, Stored, TypeLibrary } from "./stored-types.js";
import { ANY, guess, type Keys, SURE_COUNT, type Trust, type Type } from "./type.js";

/** The classes whose methods take named arguments. */
const PROTOTYPES = new Map<string, object>([
  ["Query", Query.prototype],
  ["RegisterMap", RegisterMap.prototype],
]);

const LIBRARY: TypeLibrary = JSON.parse(LIBRARY_JSON);

export const MODEL_KEYS: ReadonlySet<string> = new Set(LIBRARY.modelKeys);

export const factsOf = (kind: string, name: string): Facts | undefined => LIBRARY.builtins[`${kind} ${name}`];

function keysOf({ name, isClass, members, methods }: NamedType, parameter: Type): Keys {
  const convert = (key: string): Type | undefined => {
    // A design may lack what the object model promises; the runtime's own classes cannot.
    if (Object.hasOwn(members, key)) return fromStored(members[key], isClass ? "declared" : undefined, parameter);
    if (!Object.hasOwn(methods, key)) return undefined;
    const signature = signatureOf(Reflect.get(PROTOTYPES.get(name) ?? {}, key) ?? {});
    if (!signature) return ANY;
    return { kind: "helper", signature, returns: guess(fromStored(methods[key], undefined, parameter)) };
  };
  return { keys: () => [...Object.keys(members), ...Object.keys(methods)], get: memoized(convert) };
}

/** One of the runtime's types, such as `Device`. `item` is what a query holds, or the device of a register map. */
export function namedType(key: string, item?: Type): Type {
  if (!item) return plainType(key);
  const named = LIBRARY.named[key];
  return { kind: "object", name: named.name, item, keys: keysOf(named, item), ...originOf(key) };
}

/** The classes whose members compiled code reads without a test, once the object itself has been tested. */
const RELIABLE = ["Register", "RegisterMap", "Field", "CodeModel", "CodeBlock"];

const originOf = (key: string): Pick<Type, "exported" | "trust"> => ({
  exported: LIBRARY.named[key].exported ? key : undefined,
  trust: RELIABLE.includes(key) ? "declared" : undefined,
});

const plainType = memoized((key: string): Type => {
  const named = LIBRARY.named[key];
  const { name, isClass, open } = named;
  const keys = keysOf(named, ANY);
  return isClass
    ? { kind: "object", name, keys, ...originOf(key) }
    : { kind: "dict", name, keys, open, ...originOf(key) };
});

/** What a stored type says of a list, beside its items. */
export function listTraits(stored: Stored, trust?: Trust): { lazy?: boolean; trust?: Trust } {
  return stored.kind === "list" ? { lazy: stored.lazy, trust: stored.exact ? trust : undefined } : {};
}

/** `trust` is that of a string, boolean, integer or list that is exact. */
export function fromStored(stored: Stored, trust?: Trust, parameter: Type = ANY): Type {
  switch (stored.kind) {
    case "any":
      return stored.exported ? { kind: "any", exported: stored.exported } : ANY;
    case "parameter":
      return parameter;
    case "list":
      return { kind: "list", item: fromStored(stored.item, undefined, parameter), ...listTraits(stored, trust) };
    case "named": {
      if (!LIBRARY.named[stored.key].isClass || !stored.item) return namedType(stored.key);
      return namedType(stored.key, fromStored(stored.item, undefined, parameter));
    }
    case "str":
      return { kind: "str", plain: !stored.markup, trust: stored.exact ? trust : undefined };
    case "int":
      if (stored.count && trust === "sure") return SURE_COUNT;
      return { kind: "int", trust: stored.exact ? trust : undefined };
    case "bool":
      return { kind: "bool", trust: stored.exact ? trust : undefined };
  }
}
