// What each name in a template stands for, while its needs are followed.
import type { Block, Macro, Template } from "../../../grammar/index.js";
import type { Members } from "../infer/declarations.js";
import type { Shape } from "../infer/need.js";

export interface Parsed {
  readonly name: string;
  readonly template: Template;
  readonly declared: Members;
}

export interface Defined<Node> {
  readonly node: Node;
  readonly place: Place;
}

/** A part of the context, a macro, an imported template, `super`, or something else that a template has made. */
export type Value = Shape | Defined<Macro> | Names | Defined<Block>[] | undefined;

export class Names {
  readonly own = new Map<string, Value>();

  /** The outermost have a `context`, unless they are of a template that is used without one. */
  constructor(
    readonly parent?: Names,
    readonly context?: (name: string) => Shape | undefined,
  ) {}

  find(name: string): Value {
    if (this.own.has(name)) return this.own.get(name);
    return this.parent ? this.parent.find(name) : this.context?.(name);
  }
}

export interface Place {
  readonly unit: Parsed;
  readonly names: Names;
  /** Those of the template's top level, which are all that a block sees. */
  readonly top: Names;
  /** Every definition of each block, the most derived first. */
  readonly blocks: Map<string, Defined<Block>[]>;
}

export const inside = (place: Place): Place => ({ ...place, names: new Names(place.names) });
