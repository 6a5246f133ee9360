// What is known in one template whoever calls it, and so may shape its code.
import type { Expression, Macro, Name } from "../../../grammar/parse-template.js";
import { GUARDED_NAMES } from "../../../runtime/jinja/prototypes.js";
import { type Binding, isInput } from "../scopes.js";
import { assumedInput } from "./assumed-inputs.js";
import { ANY, either, guess, type Keys, sure, type Type } from "./type.js";
import type { Unit } from "./unit.js";

/** The runtime supplies these for any element, so they are no properties. */
export const DERIVED_KEYS = /^(?:_type|documentationType)$/;

type GivenTypes = readonly (Type | undefined)[];

/** A parameter is given once by its statement, beside any assignments. */
const valuesGiven = ({ initial, stores }: Binding): number => stores.length + (initial === "parameter" ? 1 : 0);

export class Knowledge {
  readonly #expressions = new Map<Expression, Type>();
  /** What each variable has been given so far, by the place that gives it. */
  readonly #given = new Map<Binding, Map<Name | undefined, Type>>();
  readonly #variables = new Map<Binding, Type>();
  readonly #tested = new Set<Binding>();
  readonly #reliedOn = new Map<Keys, Set<string>>();
  /** For each call of a macro, the type of each argument that is given. */
  readonly #calls = new Map<Macro, GivenTypes[]>();
  /** The macros whose code relies on what their callers here give. */
  readonly specialised = new Set<Macro>();
  /** It reads an attribute that a known type lacks, which may be a mistake. */
  missesAttribute = false;
  /** Its text may be `Markup`. */
  readonly escapes: boolean;

  /** Without `trustsCallers`, nothing is known of a macro's parameters. */
  constructor(
    readonly unit: Unit,
    autoescape: boolean,
    readonly trustsCallers: boolean,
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
    if (type !== ANY) this.#expressions.set(node, type);
  }

  /** Notes what a variable is given at a place. With `tests`, the emitter will hold the value to its declared type. */
  assign(binding: Binding | undefined, place: Name | undefined, type: Type, tests = false): void {
    if (!binding) return;
    const given = this.#given.get(binding) ?? new Map<Name | undefined, Type>();
    this.#given.set(binding, given.set(place, type));
    // A variable's assignments are all in its own scope, so no loop can bring a later one to an earlier read.
    const mayBeUnassigned = binding.readsInitial && binding.initial !== "parameter";
    if (mayBeUnassigned || given.size < valuesGiven(binding)) return;
    this.#hold(binding, either([...given.values()]), tests && given.size === 1);
  }

  #hold(binding: Binding, type: Type, tests: boolean): void {
    const isTested = tests && this.#isTestable(type);
    if (isTested) this.#tested.add(binding);
    else this.#tested.delete(binding);
    this.#variables.set(binding, isTested ? sure(type) : type);
  }

  /** Nothing for a variable of the context of which nothing is declared or assumed. */
  read(binding: Binding): Type | undefined {
    const known = this.#variables.get(binding);
    if (known || !isInput(binding)) return known ?? ANY;
    const type = this.unit.declared.get(binding.name) ?? assumedInput(this.unit, binding.name);
    if (type) this.#hold(binding, type, true);
    return this.#variables.get(binding);
  }

  /** A member of a value that has been tested is tested with it. */
  member(owner: Type, keys: Keys, name: string, member: Type): Type {
    const isGuarded = owner.kind !== "object" && GUARDED_NAMES.has(name);
    if (owner.trust !== "sure" || isGuarded || DERIVED_KEYS.test(name)) return guess(member);
    // Only the runtime's own objects are sure to keep what they were made with.
    if (member.trust === "sure") return owner.kind === "object" ? member : guess(member);
    if (member.kind === "list" && (owner.kind === "dict" || !member.trust)) return member;
    const isTestable = member.kind === "list" || this.#isTestable(member);
    if (!isTestable || (owner.kind === "dict" && owner.literal)) return guess(member);
    this.#reliedOn.set(keys, this.reliedOn(keys).add(name));
    return sure(member);
  }

  noteCall(macro: Macro, parameters: GivenTypes): void {
    const calls = this.#calls.get(macro) ?? [];
    calls.push(parameters);
    this.#calls.set(macro, calls);
  }

  /** Nothing until each call by the macro's name has been seen. */
  callsOf(macro: Macro): readonly GivenTypes[] | undefined {
    const calls = this.#calls.get(macro) ?? [];
    return calls.length === this.unit.resolution.bindings.get(macro.name)?.calls ? calls : undefined;
  }

  typeOf(node: Expression): Type {
    return this.#expressions.get(node) ?? ANY;
  }

  typeOfVariable(binding: Binding): Type {
    return this.#variables.get(binding) ?? ANY;
  }

  isTested(binding: Binding): boolean {
    return this.#tested.has(binding);
  }

  /** The members that the template reads without a test. */
  reliedOn(keys: Keys): Set<string> {
    return this.#reliedOn.get(keys) ?? new Set();
  }
}
