// JavaScript's own prototypes, whose members no template may reach.

/** Those of the values that stand for Python's. Python's members alone are theirs. */
const ofPythonValues = (): object[] =>
  [Object, Array, String, Number, Boolean, BigInt, Function, Map, Set, Date].map(({ prototype }) => prototype);

function ofOtherValues(): object[] {
  const classes = [RegExp, Error, Promise, WeakMap, WeakSet, WeakRef, ArrayBuffer, DataView, Uint8Array];
  const iterators = [[].values(), new Set().values(), new Map().values(), (function* () {})()];
  const found = [...classes.map(({ prototype }) => prototype), ...iterators];
  for (const each of found) if (each !== Object.prototype) found.push(Object.getPrototypeOf(each));
  return found;
}

const OF_PYTHON_VALUES: ReadonlySet<unknown> = /* @__PURE__ */ new Set(/* @__PURE__ */ ofPythonValues());
const OF_OTHER_VALUES: ReadonlySet<unknown> = /* @__PURE__ */ new Set(/* @__PURE__ */ ofOtherValues());

/** A member that is the instance's, or its own classes'. An error's `name` and the like are data, and count too. */
export function instanceMember(value: object, name: string): unknown {
  for (let owner = value; owner && !OF_PYTHON_VALUES.has(owner); owner = Object.getPrototypeOf(owner)) {
    if (!Object.hasOwn(owner, name)) continue;
    const found = Reflect.get(value, name);
    return typeof found === "function" && OF_OTHER_VALUES.has(owner) ? undefined : found;
  }
  return undefined;
}

/**
 * Attribute names that compiled code never reads as `value.name`, since JavaScript would answer with something of its
 * own that is no function. Functions are turned away while rendering.
 */
export const GUARDED_NAMES: ReadonlySet<string> = /* @__PURE__ */ new Set([
  "__proto__",
  "arguments",
  "caller",
  "length",
  "prototype",
  "size",
]);

function arePrototypesKnown(): boolean {
  const isKnown = (prototype: object, name: string): boolean =>
    // A function's name is a macro's too.
    GUARDED_NAMES.has(name) ||
    (prototype === Function.prototype && name === "name") ||
    typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === "function";
  return ofPythonValues().every((each) => Object.getOwnPropertyNames(each).every((name) => isKnown(each, name)));
}

/** False if a later JavaScript, or a polyfill, has given them a getter or a constant that `value.name` would find. */
export const PROTOTYPES_ARE_KNOWN: boolean = /* @__PURE__ */ arePrototypesKnown();
