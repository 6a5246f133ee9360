// What templates need of a value of their context.
import type { Declared } from "./declarations.js";

/** `always` and `sometimes` say whether a use is under a condition; `probe` is a test that allows a missing value. */
export type Use = "always" | "sometimes" | "probe";

export class Shape {
  /** Some use of it is not under a condition. */
  required = false;
  /** Some use allows it to be missing or false. */
  probed = false;
  /** A template asks what kind of value it is, so it may be any. */
  mixed = false;
  numeric = false;
  declared: { readonly type: Declared; readonly optional: boolean } | undefined;
  readonly keys = new Map<string, Shape>();
  items: Shape | undefined;

  key(name: string): Shape {
    const key = this.keys.get(name) ?? new Shape();
    this.keys.set(name, key);
    return key;
  }

  item(): Shape {
    this.items ??= new Shape();
    return this.items;
  }

  use(use: Use): this {
    this.required ||= use === "always";
    this.probed ||= use === "probe";
    return this;
  }
}
