// What `value.name` is, and whether it is a mistake.

import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { dictGet, dictKeys } from "../../../runtime/jinja/dict.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { didYouMean, nearest } from "../../../runtime/jinja/suggest.js";
import type { Dict } from "../../../runtime/jinja/values.js";
import { factsOf, fromStored, MODEL_KEYS } from "./builtin-types.js";
import type { TypeScope } from "./infer-scope.js";
import type { Judge } from "./inference.js";
import { DERIVED_KEYS } from "./knowledge.js";
import { ANY, dataOf, guess, hasKind, type Keys, kindOf, nameOf, type Type } from "./type.js";

/** `probe` is a test of whether the value is there. `loose` is a use that a missing key allows, such as `for`. */
export type AttributeUse = "value" | "loose" | "probe";

/** Without a design, a shorter key is too like other words for a near miss to mean a slip. */
const SHORTEST_SURE = 7;
const SHORTEST_PROBED = 3;
const OWNERS: Readonly<Record<string, readonly string[] | undefined>> = {
  dict: ["dict", "element"],
  bool: ["int"],
  str: ["str", "Markup"],
  int: ["int", "float"],
  list: ["list", "range"],
};

const ownersOf = (type: Type): readonly string[] => OWNERS[kindOf(type)] ?? [kindOf(type)];

function keysOf(type: Type, scope: TypeScope): Keys | undefined {
  if (type.kind === "list") return type.named;
  if (type.kind === "dict" || type.kind === "object") return type.keys;
  if (type.kind !== "data" || kindOf(type) === "list") return undefined;
  const dicts = type.values as Dict[];
  return scope.inference.remember(type, () => {
    const known = new Map<string, Type | undefined>();
    const read = (name: string): Type | undefined => {
      const values = dicts.map((dict) => dictGet(dict, name));
      return values.some((value) => value !== undefined) ? dataOf(values) : undefined;
    };
    return {
      keys: () => new Set(dicts.flatMap(dictKeys).map(String)),
      get: (name) => {
        const found = known.get(name) ?? read(name);
        known.set(name, found);
        return found;
      },
    };
  });
}

function builtinOf(type: Type, name: string): Type | undefined {
  for (const owner of ownersOf(type)) {
    const key = `${owner}.${name}`;
    const property = factsOf("property", key);
    if (property) return fromStored(property.result);
    const signature = signatureOf(BUILTINS.methods.get(key) ?? {});
    const facts = factsOf("method", key);
    if (!signature || !facts) continue;
    const unbound = {
      ...signature,
      parameters: signature.parameters.slice(1),
      required: (signature.required ?? 1) - 1,
    };
    return { kind: "helper", signature: unbound, facts, self: type, returns: fromStored(facts.result) };
  }
  return undefined;
}

function namesOf(type: Type, scope: TypeScope): string[] {
  const owners = ownersOf(type);
  const builtins = [...BUILTINS.methods.keys(), ...BUILTINS.properties.keys()].map((key) => key.split("."));
  return [
    ...(keysOf(type, scope)?.keys() ?? []),
    ...builtins.flatMap(([owner, name]) => (owners.includes(owner) ? name : [])),
  ];
}

/** The attribute's type; nothing if the value has no such attribute. */
function attributeOf(type: Type, name: string, scope: TypeScope): Type | undefined {
  if (type.need && !DERIVED_KEYS.test(name)) return type.need.key(name).type;
  if (hasKind(type, ["any", "none", "function"])) return ANY;
  const keys = keysOf(type, scope);
  const own = keys?.get(name);
  if (!keys || !own) return builtinOf(type, name) ?? (type.kind === "dict" ? type.entry?.[1] : undefined);
  if (own.kind === "helper") return { ...own, self: type };
  return scope.inference.knowledge?.member(type, keys, name, own) ?? guess(own);
}

/** A key of the value that a name is most likely a slip for, even where a missing key is allowed. */
function slipFor(name: string, type: Type, scope: TypeScope, judge: Judge): string | undefined {
  const mayHave = type.kind === "data" && name.length >= SHORTEST_SURE ? MODEL_KEYS : [];
  const near = nearest(name, [...(keysOf(type, scope)?.keys() ?? []), ...mayHave]);
  if (!near || judge.isKnownKey(name)) return undefined;
  if (type.kind === "dict" && type.open && !type.built) return name.length >= SHORTEST_SURE ? near : undefined;
  return name.length >= SHORTEST_PROBED ? near : undefined;
}

const isDeclared = (type: Type): boolean =>
  type.exported !== undefined || (type.kind === "dict" && type.spelled === true);

/** True if the template may rely on a key's being absent, so that only a near miss is a mistake. */
function isDoubtful(type: Type, use: AttributeUse, scope: TypeScope, judge: Judge): boolean {
  // In Jinja's mode what is missing is empty, which a template may rely on in values of its own making.
  if (type.kind !== "data") return scope.inference.options.undefined === "jinja" && !isDeclared(type);
  return kindOf(type) === "dict" && (use === "loose" || scope.unlikely || judge.setsPaths);
}

function judgeMissing(
  type: Type,
  name: string,
  where: { start: number },
  use: AttributeUse,
  scope: TypeScope,
  judge: Judge,
): void {
  const slip = slipFor(name, type, scope, judge);
  const names = namesOf(type, scope);
  const mayLack = use === "probe" || (type.kind === "dict" && type.open);
  const isFair = mayLack || (isDoubtful(type, use, scope, judge) && !nearest(name, names));
  if (isFair && !slip) return;
  const hint = didYouMean(name, [...names, slip ?? name]);
  scope.report("unknown-attribute", `${nameOf(type)} has no attribute "${name}"${hint}`, where);
}

/** Reports an attribute that is not there, unless this use of it is fair. */
export function readAttribute(
  type: Type,
  name: string,
  where: { start: number },
  use: AttributeUse,
  scope: TypeScope,
): Type {
  const found = attributeOf(type, name, scope);
  if (found) return found;
  const { judge, knowledge } = scope.inference;
  if (knowledge) knowledge.missesAttribute = true;
  if (judge) judgeMissing(type, name, where, use, scope, judge);
  if (use === "probe") scope.unlikely ||= type.kind === "data";
  return ANY;
}
