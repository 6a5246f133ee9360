// Checks templates as they would be called, from the top sections down, so that each knows what its callers give it.
import type { Macro } from "../../grammar/index.js";
import { placeIn } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { eachElement, typesOf } from "../../runtime/scribble/elements.js";
import type { Library } from "../../runtime/scribble/library.js";
import type { Element } from "../../runtime/scribble/model.js";
import { sectionName, sectionPath } from "../../runtime/scribble/paths.js";
import type { CompilerOptions } from "../compiler/index.js";
import { type Context, Scope, type Unit } from "../compiler/infer/scope.js";
import { checkBody } from "../compiler/infer/statements.js";
import { ANY, dataOf, dictWith, listOf, STR, type Type } from "../compiler/infer/type.js";
import { contains } from "../compiler/mentions.js";
import { positionsIn } from "../compiler/positions.js";
import type { Finding } from "./findings.js";
import { runtimeTypes } from "./runtime-types.js";

/** How often one template or macro is checked, each time for another caller. */
const MAX_VISITS = 12;
export const ROLE = /^components\.([^.]+)\.(Overview|Programming|HardwareInterface)$/;

export interface Setting {
  readonly units: readonly Unit[];
  readonly library: Library;
  readonly options: CompilerOptions;
  /** The names of the user's own globals. */
  readonly custom: ReadonlySet<string>;
  /** After fixups. */
  readonly design?: unknown;
  /** The whole config, if one is given. */
  readonly document?: Element;
}

export class Checker {
  readonly findings: Finding[] = [];
  readonly runtime = runtimeTypes();
  readonly options: CompilerOptions;
  readonly globals: ReadonlySet<string>;
  readonly custom: ReadonlySet<string>;
  /** With no config in sight, what a top section reads is taken to be among its `globals`. */
  readonly presumed = new Set<string>();
  /** Some template adds keys to the design. */
  readonly setsPaths: boolean;
  readonly #units: ReadonlyMap<string, Unit>;
  readonly #byType = new Map<string, Element[]>();
  readonly #designKeys = new Set<string>();
  readonly #visits = new Map<Unit | Macro, number>();
  readonly #running = new Set<Unit | Macro>();
  readonly #uncalled = new Map<Macro, () => void>();
  readonly #memory = new WeakMap<object, unknown>();

  constructor(readonly setting: Setting) {
    ({ options: this.options, custom: this.custom } = setting);
    this.globals = new Set([...setting.options.globals, ...setting.custom]);
    this.#units = new Map(setting.units.toReversed().map((unit) => [unit.source.name, unit]));
    this.setsPaths = setting.units.some(({ template }) => template.text.includes("set_path"));
    const before = (element: Element): void => {
      for (const key of Object.keys(element)) this.#designKeys.add(key);
      for (const type of typesOf(element))
        this.#byType
          .set(type, this.#byType.get(type) ?? [])
          .get(type)
          ?.push(element);
    };
    eachElement(setting.design, { before, enters: () => true });
  }

  /** True if some element of the design has this key, or one of the object model may. */
  isKnownKey(name: string): boolean {
    return this.#designKeys.has(name) || this.runtime.modelKeys().has(name);
  }

  /** True if some template assigns this name or gives it as an argument, or a top section reads it. */
  isEverGiven(name: string): boolean {
    const giving = new RegExp(`\\b${name}\\s*=(?!=)|["']${name}["']`);
    return this.presumed.has(name) || this.setting.units.some(({ template }) => giving.test(template.text));
  }

  remember<T>(key: object, make: () => T): T {
    if (!this.#memory.has(key)) this.#memory.set(key, make());
    return this.#memory.get(key) as T;
  }

  report(unit: Unit, offset: number, code: string, message: string): void {
    const { line, column } = this.remember(unit, () => positionsIn(unit.template.text))(offset);
    this.findings.push({
      ...placeIn(unit.source.file, unit.template.text, line, column),
      severity: "error",
      code,
      message,
    });
  }

  /** Runs a check of a template or macro, unless it is running already or has run often enough. */
  limited(subject: Unit | Macro, check: () => void): void {
    const visits = this.#visits.get(subject) ?? 0;
    if (this.#running.has(subject) || visits >= MAX_VISITS) return;
    this.#visits.set(subject, visits + 1);
    this.#running.add(subject);
    check();
    this.#running.delete(subject);
  }

  /** Keeps a check for the end, in case nothing calls the macro. */
  later(macro: Macro, check: () => void): void {
    this.#uncalled.set(macro, check);
  }

  #visit(unit: Unit, given: Context): Map<string, Type> | undefined {
    const variables = new Map([...given.variables, ["self", ANY]]);
    for (const [name, { type, optional }] of unit.declared) {
      const { call } = given;
      if (call && !given.open && !optional && !variables.has(name)) {
        this.report(
          call.unit,
          call.offset,
          "missing-variable",
          `this call does not give "${name}", which ${call.section} declares`,
        );
      }
      if (variables.get(name)?.kind !== "data") variables.set(name, this.runtime.declared(type));
    }
    // The blocks of a child also see what its parent sets, and the variables of the parent's loops.
    const inherits = contains(unit.template.body, ({ kind }) => kind === "extends");
    const open = inherits || (given.open && !unit.declared.size);
    let exported: Map<string, Type> | undefined;
    this.limited(unit, () => {
      const scope = new Scope(this, unit, { ...given, variables, open });
      checkBody(unit.template.body, scope);
      exported = scope.variables;
    });
    return exported;
  }

  /** Gives the names that the template exports. */
  include(name: string, from: Scope, withContext: boolean): Map<string, Type> | undefined {
    const unit = this.#units.get(this.setting.library.template(name, from.unit.source)?.name ?? "");
    if (!unit) return undefined;
    if (withContext) return this.#visit(unit, { variables: from.all(), open: from.context.open });
    // A Jinja project gives its globals when it renders.
    const open = this.options.undefined !== "scribble";
    return this.remember(unit.template, () => this.#visit(unit, { variables: new Map(), open }));
  }

  section(name: string, from: Unit, context: Context): void {
    const [entry] = this.setting.library.candidates(sectionPath(name, from.source.name));
    const unit = entry?.script ? undefined : this.#units.get(entry?.template?.name ?? "");
    if (unit) this.#visit(unit, context);
  }

  #instanceOf(type: string): Type {
    const elements = this.#byType.get(type);
    return elements ? this.remember(elements, () => dataOf(elements)) : this.runtime.named("Device");
  }

  /** A template beside a script is called by it, with whatever it adds. */
  #isPaired({ source }: Unit): boolean {
    return this.setting.library.candidates(sectionPath(sectionName(source.name), "")).some(({ script }) => script);
  }

  #visitComponent(unit: Unit, type: string, { variables, open }: Context): void {
    const scope = this.#instanceOf(type);
    const devices = variables.has("devices") ? [["devices", listOf(scope)] as const] : [];
    this.#visit(unit, {
      variables: new Map([...variables, ["scope", scope], ...devices]),
      open: open || this.#isPaired(unit),
    });
  }

  snippet(role: string, context: Context, from: Scope, where: { start: number }): void {
    const parts = this.setting.library
      .sectionNames()
      .flatMap((name) => /^components\.[^.]+\.(.*)/.exec(name)?.[1] ?? []);
    if (!parts.includes(role))
      from.report("missing-section", `no type of block has a section "${role}"${didYouMean(role, parts)}`, where);
    for (const unit of this.#units.values()) {
      const [, type, own] = /^components\.([^.]+)\.(.*)/.exec(sectionName(unit.source.name)) ?? [];
      // The globals that `**context` may hold are those that the top sections read.
      if (own === role) this.#visitComponent(unit, type, { ...context, open: false });
    }
  }

  #topContext(unit: Unit): Context {
    const { document, design } = this.setting;
    const name = sectionName(unit.source.name);
    const isTop = (document?.document_sections as string[] | undefined)?.includes(name);
    const globals = Object.entries(document?.globals ?? {}).map(([key, value]) => [key, dataOf([value])] as const);
    const known = new Map([["design", design ? dataOf([design]) : ANY]]);
    const type = /^components\.([^.]+)\./.exec(name)?.[1];
    const scope = type
      ? this.#instanceOf(type)
      : isTop || name.startsWith("document.")
        ? dictWith("the document", known, true)
        : ANY;
    return { variables: new Map([...globals, ["scope", scope]]), open: !isTop };
  }

  run(): void {
    const { library, units, document } = this.setting;
    const called = new Set<string | undefined>();
    for (const { source, references } of units) {
      for (const { kind, name } of references.filter((each) => each.name && each.kind !== "asset")) {
        called.add(
          kind === "section"
            ? library.candidates(sectionPath(name, source.name))[0]?.template?.name
            : library.template(name, source)?.name,
        );
      }
    }
    const unvisited = (): Unit[] => units.filter((unit) => !this.#visits.has(unit));
    const isComponent = ({ source }: Unit): boolean => source.name.startsWith("components/");
    for (const unit of units)
      if (!called.has(unit.source.name) && !isComponent(unit)) this.#visit(unit, this.#topContext(unit));
    // The built-in documents call the three sections of a block that nothing else does.
    const globals = Object.keys(document?.globals ?? {}).map((key) => [key, ANY] as const);
    const variables = new Map([...globals, ["devices", ANY], ["product_name", STR]]);
    for (const unit of unvisited()) {
      const type = ROLE.exec(sectionName(unit.source.name))?.[1];
      if (type) this.#visitComponent(unit, type, { variables, open: false });
    }
    for (const unit of unvisited()) if (!this.#visits.has(unit)) this.#visit(unit, this.#topContext(unit));
    for (const [macro, check] of this.#uncalled) if (!this.#visits.has(macro)) this.limited(macro, check);
  }
}
