// What templates need of a value of their context, learnt from its uses.
import type { Type } from "./type.js";

export class Need {
  /** Some use of it is not under a condition. */
  required = false;
  /** Some use allows it to be missing or false. */
  probed = false;
  /** A template asks what kind of value it is, so it may be any. */
  mixed = false;
  numeric = false;
  /** What `@types` says of it, which counts in place of its uses. */
  declared: Type | undefined;
  readonly keys = new Map<string, Need>();
  items: Need | undefined;
  /** The type of a value that has this need. */
  readonly type: Type = { kind: "any", need: this };

  key(name: string): Need {
    const key = this.keys.get(name) ?? new Need();
    this.keys.set(name, key);
    return key;
  }

  item(): Need {
    this.items ??= new Need();
    return this.items;
  }
}

/** Notes that only a number will do for a value, and so for those that it is the sum or product of. */
export function needNumber(type: Type): void {
  if (type.need) type.need.numeric = true;
  for (const operand of type.operands ?? []) needNumber(operand);
}
