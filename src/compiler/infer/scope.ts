// Where the checker is: a template, its variables, and what the conditions around have tested.
import type { Template } from "../../../grammar/index.js";
import type { Checker } from "../../check/checker.js";
import type { Reference, TemplateSource } from "../index.js";
import type { Members } from "./declarations.js";
import type { Type } from "./type.js";

/** One template, parsed. */
export interface Unit {
  readonly source: TemplateSource;
  readonly template: Template;
  readonly references: readonly Reference[];
  readonly declared: Members;
  /** It changes lists or dicts in place, so a literal does not show all that one will hold. */
  readonly mutates: boolean;
  readonly changesDicts: boolean;
}

/** The variables that a template is given. If it is `open` there may be others. */
export interface Context {
  readonly variables: ReadonlyMap<string, Type>;
  readonly open: boolean;
  /** The `Section` call that gave them, and the names that it writes out. */
  readonly call?: {
    readonly unit: Unit;
    readonly offset: number;
    readonly section: string;
    readonly named: readonly string[];
  };
}

export class Scope {
  readonly variables = new Map<string, Type>();
  /** Expressions, as written, that a condition around has tested for. */
  readonly guards = new Set<string>();
  /** By an expression as it is written, what a condition around makes of its type. */
  readonly narrowed = new Map<string, (known: Type) => Type>();
  /** A condition around tests for something that this design lacks, and so may lack more. */
  unlikely = false;

  constructor(
    readonly checker: Checker,
    readonly unit: Unit,
    readonly context: Context,
    readonly parent?: Scope,
  ) {}

  /** `if` has guards of its own, but its assignments outlast it. */
  inner(): Scope {
    const scope = new Scope(this.checker, this.unit, this.context, this);
    scope.unlikely = this.unlikely;
    return scope;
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
    this.checker.report(this.unit, start, code, message);
  }
}
