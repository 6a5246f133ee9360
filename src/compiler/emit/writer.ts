// The state of writing one module, and of one JavaScript function in it.

import type { AnyNode, Body, Expression, Macro, Name, Word } from "../../../grammar/parse-template.js";
import type { CompilerOptions, Diagnostic, FindOutline, ModuleHome, Outline, Position } from "../compiler-types.js";
import type { Knowledge } from "../infer/knowledge.js";
import type { Need } from "../infer/need.js";
import type { Unit } from "../infer/unit.js";
import { inferAlone, inferContext } from "../infer/walks.js";
import type { Resolution } from "../resolve.js";
import type { Binding, Scope } from "../scopes.js";
import type { TypeNames } from "../type-text.js";
import type { Code } from "./expression-code.js";
import { type CodeLine, onlyInTypeScript } from "./printer.js";

/** How a loop that has no `loop` object keeps its place. */
export interface Counter {
  readonly index: string;
  /** Only there if the loop looks ahead. */
  readonly items?: string;
  /** In a recursive loop: its function, and the variable that holds `loop.depth0`. */
  readonly recursion?: { readonly descend: string; readonly depth: string };
}

export interface MacroLinks {
  /** Each function's name, by the code that makes it. */
  readonly ids: Map<string, string>;
  /** Where they are declared, for a variable that is assigned. */
  readonly line?: { text: string };
}

const probesNames = (node: AnyNode): boolean => node.kind === "test" && /^(?:filter|test)$/.test(node.name.text);

export class ModuleWriter {
  /** The local name of each import from the runtime. */
  readonly imports = new Map<string, string>();
  readonly typeImports = new Map<string, string>();
  /** By its code, the name of each value that is made once, at the top of the module. */
  readonly constants = new Map<string, string>();
  readonly diagnostics = new Map<Word, Diagnostic>();
  readonly resolution: Resolution;
  readonly counters = new Map<Binding, Counter>();
  /** The variables of a loop's filter, which have no declaration of their own. */
  readonly aliases = new Map<Binding, Code>();
  /** The reads of the statement being written that have a variable of their own. */
  readonly hoisted = new Map<Expression, Code>();
  /** The context's variables that the code reads. */
  readonly read = new Set<Binding>();
  /** For each global that is called, its variables by their number of unnamed arguments; -1 if none has a name. */
  readonly callees = new Map<Binding, Map<number, string>>();
  /** For each variable that holds another template's macros, the declarations of the functions that call them. */
  readonly links = new Map<Binding, MacroLinks>();
  readonly outlines = new Map<string, Outline | undefined>();
  readonly knowledge: Knowledge;
  /** It is written to a file, with types and a source map. */
  readonly typed: boolean;
  #generalKnowledge: Knowledge | undefined;
  #need: Need | undefined;
  readonly #sharedIds = new Map<string, string>();
  readonly #generalIds = new Map<Macro, string>();

  constructor(
    readonly unit: Unit,
    readonly options: CompilerOptions,
    readonly position: (offset: number) => Position,
    readonly home: ModuleHome | undefined,
    readonly findOutline?: FindOutline,
  ) {
    this.resolution = unit.resolution;
    this.typed = home !== undefined;
    this.knowledge = inferAlone(unit, options);
  }

  /** What is known where a macro's callers are not. */
  get generalKnowledge(): Knowledge {
    this.#generalKnowledge ??= inferAlone(this.unit, this.options, false);
    return this.#generalKnowledge;
  }

  /** What the template itself needs of its context. */
  get need(): Need {
    this.#need ??= inferContext(this.unit, this.options);
    return this.#need;
  }

  /** The name of the copy of a macro that serves any caller. */
  generalId(macro: Macro): string {
    if (!this.knowledge.specialised.has(macro)) return this.binding(macro.name).id;
    const id = this.#generalIds.get(macro) ?? this.fresh(`${macro.name.name}ForAny`);
    this.#generalIds.set(macro, id);
    return id;
  }

  /** That of the template that a literal name means. */
  outline(name: Expression): Outline | undefined {
    if (name.kind !== "string") return undefined;
    if (!this.outlines.has(name.value)) this.outlines.set(name.value, this.findOutline?.(name.value));
    return this.outlines.get(name.value);
  }

  fresh(name: string): string {
    return this.resolution.identifiers.claim(name);
  }

  /** A name for variables that are never needed inside one another. */
  sharedId(name: string): string {
    const id = this.#sharedIds.get(name) ?? this.fresh(name);
    this.#sharedIds.set(name, id);
    return id;
  }

  /** The local name of something that the runtime exports. */
  runtime(name: string, imports = this.imports): string {
    const known = imports.get(name);
    if (known) return known;
    const prefixed = `${imports === this.imports ? "builtin" : "Builtin"}${name[0].toUpperCase()}${name.slice(1)}`;
    const local = this.fresh(this.resolution.identifiers.isFree(name) ? name : prefixed);
    imports.set(name, local);
    return local;
  }

  runtimeType(name: string): string {
    return this.runtime(name, this.typeImports);
  }

  get typeNames(): TypeNames {
    return { runtimeType: (name) => this.runtimeType(name), specifierOf: this.home?.specifierOf ?? String };
  }

  constant(name: string, code: string): string {
    const id = this.constants.get(code) ?? this.fresh(name);
    this.constants.set(code, id);
    return id;
  }

  /** Text that only the TypeScript has. */
  typeOnly(text: string): string {
    return this.typed ? onlyInTypeScript(text) : "";
  }

  /** A type that starts with a capital is the runtime's. */
  annotation(type: string, optional = false): string {
    if (!this.typed) return "";
    const local = type.replace(/^[A-Z]\w+/, (name) => this.runtimeType(name));
    return onlyInTypeScript(`${optional ? "?" : ""}: ${local}`);
  }

  /** An expression of which TypeScript is to know nothing. */
  untyped(text: string): string {
    return this.typed ? onlyInTypeScript("(") + text + onlyInTypeScript(` as ${this.runtimeType("Dynamic")})`) : text;
  }

  binding(node: Name): Binding {
    const binding = this.resolution.bindings.get(node);
    if (!binding) throw new Error(`"${node.name}" was never resolved`);
    return binding;
  }

  scope(key: Body | Expression): Scope {
    const scope = this.resolution.scopes.get(key);
    if (!scope) throw new Error("a scope was never opened");
    return scope;
  }

  reportUnknown(kind: "filter" | "test", name: Word, conditional: boolean): void {
    const deferred = conditional && (this.options.deferUnknown || this.unit.template.nodes.some(probesNames));
    this.diagnostics.set(name, {
      severity: deferred ? "warning" : "error",
      message: `there is no ${kind} "${name.text}"`,
      unknown: { name: name.text, among: [...this.options[`${kind}s`].keys()] },
      ...this.position(name.start),
    });
  }
}

export class FunctionWriter {
  readonly lines: CodeLine[] = [];
  /** Something in it can fail. */
  fallible = false;
  /** A loop in it moves finished output from `out` to `chunks`. */
  spills = false;
  origin: Position | undefined;
  #depth = 0;

  constructor(origin?: Position) {
    this.origin = origin;
  }

  line(text: string): void {
    this.lines.push({ text, depth: this.#depth, origin: this.origin });
  }

  /** A line whose text is given later. It is left out if it stays empty. */
  gap(): { text: string } {
    const line = { text: "", depth: this.#depth, origin: this.origin, isGap: true };
    this.lines.push(line);
    return line;
  }

  indented(write: () => void): void {
    this.#depth++;
    write();
    this.#depth--;
  }

  block(head: string, write: () => void, tail = "}"): void {
    this.line(head ? `${head} {` : "{");
    this.indented(write);
    this.line(tail);
  }

  append(lines: readonly CodeLine[]): void {
    for (const { text, depth, origin, isGap } of lines)
      if (text || !isGap) this.lines.push({ text, depth: depth + this.#depth, origin });
  }
}
