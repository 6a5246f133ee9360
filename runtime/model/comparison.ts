// How a design differs from an earlier one.

/** One difference between two designs. */
export interface Change {
  readonly kind: "block" | "register" | "field" | "value" | "interrupt";
  /** `new`, `gone`, `moved`, `renumbered`, `renamed` or `resized`; or what differs, such as `access`, `reset` or `protection`. */
  readonly change: string;
  /** More than one, where instances of a type have all changed alike. */
  readonly blocks: readonly string[];
  readonly register?: string;
  readonly field?: string;
  /** An enumerated one. */
  readonly value?: string;
  readonly interrupt?: string;
  /** All those names as one. */
  readonly name: string;
  readonly before?: string;
  readonly after?: string;
  /** Software that was written for the earlier design may not work, or not compile. */
  readonly breaking: boolean;
}

export interface Comparison {
  /** The version of the earlier design, if it gives one. */
  readonly since?: string;
  readonly changes: readonly Change[];
}
