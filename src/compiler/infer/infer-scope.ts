// Where the inference is: a template, its variables, and what the conditions around have tested.
import type { Inference } from "./inference.js";
import type { Need } from "./need.js";
import type { BlockDefinition, Type } from "./type.js";
import type { Unit } from "./unit.js";

/** The variables that a template is given. If it is `open` there may be others. */
export interface KnownContext {
  readonly variables: ReadonlyMap<string, Type>;
  readonly open: boolean;
  /** Gathers those others. */
  readonly need?: Need;
  /** Every definition of each block so far, the most derived first. */
  readonly blocks?: Map<string, BlockDefinition[]>;
  /** The `Section` call that gave them, and the names that it writes out. */
  readonly call?: {
    readonly unit: Unit;
    readonly offset: number;
    readonly section: string;
    readonly named: readonly string[];
  };
}

export class TypeScope {
  readonly variables = new Map<string, Type>();
  /** Expressions, as written, that a condition around has tested for. */
  readonly guards = new Set<string>();
  /** By an expression as it is written, what a condition around makes of its type. */
  readonly narrowed = new Map<string, (known: Type) => Type>();
  /** A condition around tests for something that this design lacks, and so may lack more. */
  unlikely = false;
  /** What is read here may never be, or may only be handed on. */
  conditional = false;
  /** Every render comes here if these values of the context are there and true. Nothing if more decides it. */
  provided: readonly Need[] | undefined = [];

  constructor(
    readonly inference: Inference,
    readonly unit: Unit,
    readonly context: KnownContext,
    readonly parent?: TypeScope,
  ) {}

  /** That of the template's top level, which is all that a block sees. */
  get top(): TypeScope {
    return this.parent?.top ?? this;
  }

  /** `if` has guards of its own, but its assignments outlast it. */
  inner(conditional = this.conditional): TypeScope {
    const scope = new TypeScope(this.inference, this.unit, this.context, this);
    scope.unlikely = this.unlikely;
    scope.conditional = conditional;
    scope.provided = this.provided;
    return scope;
  }

  sometimes(): TypeScope {
    return this.inner(true);
  }

  /** For what a render may never come to. */
  perhaps(): TypeScope {
    return this.inner().doubt(true);
  }

  /** Notes, if `unsure`, that a render may never come here. */
  doubt(unsure: boolean): this {
    this.conditional ||= unsure;
    if (unsure) this.provided = undefined;
    return this;
  }

  find(name: string): Type | undefined {
    return this.variables.get(name) ?? (this.parent ? this.parent.find(name) : this.context.variables.get(name));
  }

  all(): Map<string, Type> {
    return new Map([...(this.parent?.all() ?? this.context.variables), ...this.variables]);
  }

  narrow(text: string, known: Type): Type {
    const own = this.narrowed.get(text);
    if (own) return own(known);
    return this.variables.has(text) || !this.parent ? known : this.parent.narrow(text, known);
  }

  isGuarded(text: string): boolean {
    return this.guards.has(text) || this.parent?.isGuarded(text) === true;
  }

  /** An expression as it is written, with `["a"]` as `.a`. */
  textOf({ start, end }: { start: number; end: number }): string {
    return this.unit.template.text
      .slice(start, end)
      .replace(/\[\s*["'](\w+)["']\s*\]/g, ".$1")
      .replace(/\s+/g, "")
      .replaceAll("'", '"');
  }

  report(code: string, message: string, { start }: { start: number }): void {
    this.inference.judge?.report(this.unit, start, code, message);
  }
}
