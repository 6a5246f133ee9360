// The state of writing one module, and of one JavaScript function in it.

import type { AnyNode, Body, Expression, Name, Span, Word } from "../../../grammar/parse-template.js";
import type { CompilerOptions, Diagnostic, Position } from "../compiler-types.js";
import type { Knowledge } from "../infer/knowledge.js";
import type { Type } from "../infer/type.js";
import type { Unit } from "../infer/unit.js";
import { contains } from "../mentions.js";
import type { Resolution } from "../resolve.js";
import type { Binding, Scope } from "../scopes.js";
import type { TypeWriter } from "./typed.js";

export interface Line {
  readonly text: string;
  readonly depth: number;
  readonly origin?: Position;
}

/** An expression as JavaScript, safe to use as an argument. */
export interface Code {
  readonly text: string;
  readonly type?: Type;
  /** It cannot fail, and leaves `at` alone. */
  readonly quiet?: boolean;
}

/** How a loop that has no `loop` object keeps its place. */
export interface Counter {
  readonly index: string;
  readonly items: string;
}

const probesNames = (node: AnyNode): boolean => node.kind === "test" && /^(?:filter|test)$/.test(node.name.text);

export class ModuleWriter {
  /** The local name of each import from the runtime. */
  readonly imports = new Map<string, string>();
  readonly typeImports = new Map<string, string>();
  readonly diagnostics: Diagnostic[] = [];
  readonly unit: Unit;
  readonly resolution: Resolution;
  readonly counters = new Map<Binding, Counter>();

  constructor(
    readonly options: CompilerOptions,
    readonly knowledge: Knowledge,
    readonly position: (offset: number) => Position,
    /** TypeScript, or the same code without its types. */
    readonly typed: boolean,
  ) {
    this.unit = knowledge.unit;
    this.resolution = this.unit.resolution;
  }

  fresh(name: string): string {
    return this.resolution.identifiers.claim(name);
  }

  /** The local name of something that the runtime exports. */
  runtime(name: string, imports = this.imports): string {
    const local = imports.get(name) ?? this.fresh(name);
    imports.set(name, local);
    return local;
  }

  runtimeType(name: string): string {
    return this.runtime(name, this.typeImports);
  }

  /** A type annotation, if the output has them. */
  annotation(type: string): string {
    return this.typed ? `: ${type.replace(/^[A-Z]\w+/, (name) => this.runtimeType(name))}` : "";
  }

  /** Code of which the runtime's declarations know less than we do. */
  asserted(text: string, type: string): string {
    if (!this.typed) return text;
    const local = /^[A-Z]/.test(type) ? this.runtimeType(type) : type;
    return `(${text} as ${local})`;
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

  reportUnknown(kind: "filter" | "test", { text, start }: Word, conditional: boolean): void {
    const deferred = conditional && (this.options.deferUnknown || contains(this.unit.template.body, probesNames));
    this.diagnostics.push({
      severity: deferred ? "warning" : "error",
      message: `there is no ${kind} "${text}"`,
      unknown: { name: text, among: [...this.options[`${kind}s`].keys()] },
      ...this.position(start),
    });
  }
}

export class FunctionWriter {
  readonly lines: Line[] = [];
  readonly temporaries: string[] = [];
  /** Something in it can fail, so it needs `at` and a `catch`. */
  fallible = false;
  /** A loop in it moves finished output from `out` to `done`. */
  spills = false;
  origin: Position | undefined;
  #depth = 0;

  constructor(readonly module: ModuleWriter) {}

  line(text: string): void {
    this.lines.push({ text, depth: this.#depth, origin: this.origin });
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

  append(lines: readonly Line[]): void {
    for (const line of lines) this.lines.push({ ...line, depth: line.depth + this.#depth });
  }

  returnOutput(): void {
    this.line(this.spills ? "return done + out;" : "return out;");
  }

  temporary(): string {
    const name = this.module.fresh("value");
    this.temporaries.push(name);
    return name;
  }

  /** An expression that notes a place in the template, for a fault to point at. */
  site({ start }: Pick<Span, "start">): string {
    const { line, column } = this.module.position(start);
    this.fallible = true;
    return `at = "${line}:${column}"`;
  }
}

/** Where in the template the emitter is. */
export interface Frame {
  readonly module: ModuleWriter;
  readonly types: TypeWriter;
  readonly code: FunctionWriter;
  /** The variable that output is added to. */
  readonly buffer: string;
  /** `dynamic` is inside an `autoescape` whose setting is known only while rendering. */
  readonly escaping: boolean | "dynamic";
  readonly topLevel: boolean;
  /** In the body of a template or a block, whose `out` may go to the environment's sink. */
  readonly streams?: boolean;
  /** Under an `if`. */
  readonly conditional: boolean;
  /** In a template that extends another, outside anything that captures output. */
  readonly parent?: { readonly id: string; readonly self?: string; state: "none" | "maybe" | "known" };
}

/** A call of a runtime function that takes the place as its last argument. */
export function operation(frame: Frame, name: string, args: readonly string[], place: Pick<Span, "start">): string {
  return `${frame.module.runtime(name)}(${[...args, frame.code.site(place)].join(", ")})`;
}

/** A call of any other function, with the place noted after its arguments are evaluated. */
export function locatedCall(frame: Frame, callee: string, args: readonly Code[], place: Pick<Span, "start">): string {
  const texts = args.map(({ text }) => text);
  const site = frame.code.site(place);
  const last = args.findLastIndex(({ quiet }) => !quiet);
  if (last < 0) return `(${site}, ${callee}(${texts.join(", ")}))`;
  texts[last] = `${frame.module.runtime("noting")}(${texts[last]}, ${site})`;
  return `${callee}(${texts.join(", ")})`;
}

export const quiet = (text: string, type?: Type): Code => ({ text, type, quiet: true });
export const allQuiet = (codes: readonly Code[]): boolean => codes.every((code) => code.quiet);
export const listed = (codes: readonly Code[]): string => codes.map(({ text }) => text).join(", ");

/** The environment for a call whose text is written next, so that the callee can stream too. */
export function lentEnvironment(env: string, { module, code, buffer, streams }: Frame): string {
  if (!streams || buffer !== "out") return env;
  code.line(`out = ${module.runtime("drain")}(env, out);`);
  return `${module.runtime("lending")}(${env})`;
}
