// What holds in one template whoever calls it, and so may shape its code.
import type { Expression } from "../../../grammar/parse-template.js";
import { GUARDED_NAMES } from "../guarded-names.js";
import { type Binding, isConstant } from "../scopes.js";
import { ANY, guess, type Keys, sure, type Type } from "./type.js";
import type { Unit } from "./unit.js";

/** The runtime supplies these for any element, so they are no properties. */
export const DERIVED_KEYS = /^(?:_type|documentationType)$/;

const hasOneValue = (binding: Binding): boolean =>
  isConstant(binding) || (binding.initial === "parameter" && !binding.stores.length);

export class Knowledge {
  readonly #expressions = new Map<Expression, Type>();
  readonly #variables = new Map<Binding, Type>();
  readonly #tested = new Set<Binding>();
  readonly #reliedOn = new Map<Keys, Set<string>>();
  /** Its text may be `Markup`. */
  readonly escapes: boolean;

  constructor(
    readonly unit: Unit,
    autoescape: boolean,
  ) {
    this.escapes = autoescape || unit.switchesEscaping;
  }

  /** True if one test, when a variable gets the value, can stand for those at each use. */
  #isTestable({ kind, trust }: Type): boolean {
    if (trust !== "declared" || kind === "list") return false;
    if (kind === "dict" || kind === "object") return !this.unit.changesDicts;
    return kind !== "str" || !this.escapes;
  }

  note(node: Expression, type: Type): void {
    if (type.trust) this.#expressions.set(node, type);
  }

  /** Notes what a variable is given. With `tests`, the emitter will hold the value to its declared type. */
  assign(binding: Binding | undefined, type: Type, tests = false): void {
    if (!binding || !hasOneValue(binding)) return;
    this.#hold(binding, type, tests);
  }

  #hold(binding: Binding, type: Type, tests: boolean): void {
    const isTested = tests && this.#isTestable(type);
    if (isTested) this.#tested.add(binding);
    this.#variables.set(binding, isTested ? sure(type) : type);
  }

  /** Nothing for a variable of the context that is not declared. */
  read(binding: Binding): Type | undefined {
    const isInput = binding.initial === "context" && !binding.stores.length;
    const declared = isInput ? this.unit.declared.get(binding.name) : undefined;
    if (declared && !this.#variables.has(binding)) this.#hold(binding, declared, true);
    return this.#variables.get(binding) ?? (isInput ? undefined : ANY);
  }

  /** A member of a value that has been tested is tested with it. */
  member(owner: Type, keys: Keys, name: string, member: Type): Type {
    if (owner.trust !== "sure" || GUARDED_NAMES.has(name) || DERIVED_KEYS.test(name)) return guess(member);
    // Only the runtime's own objects are sure to keep what they were made with.
    if (member.trust === "sure") return owner.kind === "object" ? member : guess(member);
    if (member.kind === "list") return member;
    if (!this.#isTestable(member) || (owner.kind === "dict" && owner.literal)) return guess(member);
    this.#reliedOn.set(keys, this.reliedOn(keys).add(name));
    return sure(member);
  }

  typeOf(node: Expression): Type | undefined {
    return this.#expressions.get(node);
  }

  typeOfVariable(binding: Binding): Type | undefined {
    return this.#variables.get(binding);
  }

  isTested(binding: Binding): boolean {
    return this.#tested.has(binding);
  }

  /** The members that the template reads without a test. */
  reliedOn(keys: Keys): Set<string> {
    return this.#reliedOn.get(keys) ?? new Set();
  }
}
