// What templates need of a value of their context, learnt from its uses.
import type { TypeScope } from "./infer-scope.js";
import type { Type } from "./type.js";

/** What a use cannot do without. */
export type Demand = "number" | "text" | "function" | "object" | "items";

export class Need {
  /** Some use of it is not under a condition. */
  required = false;
  /** Some use allows it to be missing or false. */
  probed = false;
  /** Some use takes a false value for an empty list. */
  mayBeFalse = false;
  /** A template asks what kind of value it is, so it may be any. */
  mixed = false;
  /** Those of the uses that every render comes to, if the value is there. */
  readonly demands = new Set<Demand>();
  /** Every render that has its owner comes to a use that fails without it. */
  vital = false;
  /** What `@types` says of it, which counts in place of its uses. */
  declared: Type | undefined;
  readonly keys = new Map<string, Need>();
  items: Need | undefined;
  /** The type of a value that has this need. */
  readonly type: Type = { kind: "any", need: this };

  /** It is a key or an item of its `owner`. */
  constructor(readonly owner?: Need) {}

  key(name: string): Need {
    const key = this.keys.get(name) ?? new Need(this);
    this.keys.set(name, key);
    return key;
  }

  item(): Need {
    this.items ??= new Need(this);
    return this.items;
  }

  isWithin(other: Need): boolean {
    return this === other || this.owner?.isWithin(other) === true;
  }
}

/** True if a render that has the value is sure to come to this scope. */
export const isSureFor = (need: Need, { provided }: TypeScope): boolean =>
  provided?.every((tested) => need.isWithin(tested)) === true;

/** Notes that only one kind of value will do. A sum or a product is a number only if its operands are. */
export function demand(kind: Demand, { need, made, operands = [] }: Type, scope: TypeScope): void {
  if (kind === "number") for (const operand of operands) demand(kind, operand, scope);
  if (!need || (made && kind !== "items") || !isSureFor(need, scope)) return;
  need.demands.add(kind);
  need.vital ||= kind === "function" || (kind !== "items" && scope.provided?.length === 0);
}
