// Checks templates as they would be called, from the top sections down, so that each knows what its callers give it.
import { walk } from "../../grammar/parse-template.js";
import { placeIn } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import type { Element } from "../../runtime/model/design-model.js";
import { eachElement, typesOf } from "../../runtime/model/elements.js";
import { sectionName, sectionPath } from "../../runtime/scribble/paths.js";
import type { Library } from "../../runtime/scribble/section-library.js";
import type { CompilerOptions, Reference } from "../compiler/compile-template.js";
import { MODEL_KEYS, namedType } from "../compiler/infer/builtin-types.js";
import type { KnownContext, TypeScope } from "../compiler/infer/infer-scope.js";
import { followTemplate } from "../compiler/infer/infer-templates.js";
import { Inference, type Judge } from "../compiler/infer/inference.js";
import { ANY, dataOf, dictWith, listOf, STR, type Type } from "../compiler/infer/type.js";
import type { Unit } from "../compiler/infer/unit.js";
import { assignedBy } from "../compiler/mentions.js";
import { positionsIn } from "../compiler/positions.js";
import type { CheckFinding } from "./findings.js";

/** How often one template or macro is checked, each time for another caller. */
const MAX_VISITS = 12;
export const ROLE = /^components\.([^.]+)\.(Overview|Programming|HardwareInterface)$/;

export interface CheckSetting {
  /** Each with the other files that it names. */
  readonly units: ReadonlyMap<Unit, readonly Reference[]>;
  readonly library: Library;
  readonly options: CompilerOptions;
  /** After fixups. */
  readonly design?: unknown;
  /** The whole config, if one is given. */
  readonly document?: Element;
}

/** The names that templates assign, give as arguments, or spell in a string, as a dict for `**` would. */
function namesGivenIn(units: Iterable<Unit>): Set<string> {
  const names = new Set<string>();
  for (const { template } of units) {
    walk(template.body, (node) => {
      if (node.kind !== "for") for (const { name } of assignedBy(node)) names.add(name);
      if (node.kind === "call") for (const { name } of node.args.named) names.add(name.text);
      if (node.kind === "string") names.add(node.value);
    });
  }
  return names;
}

function keysWrittenIn(units: Iterable<Unit>): Set<string> {
  const keys = new Set<string>();
  for (const { template } of units) {
    walk(template.body, (node) => {
      if (node.kind === "dict") for (const { key } of node.entries) if (key.kind === "string") keys.add(key.value);
      const makesDict = node.kind === "call" && node.callee.kind === "name" && node.callee.name === "dict";
      if (makesDict) for (const { name } of node.args.named) keys.add(name.text);
    });
  }
  return keys;
}

export class Checker implements Judge {
  readonly findings: CheckFinding[] = [];
  readonly presumed = new Set<string>();
  readonly setsPaths: boolean;
  readonly #inference: Inference;
  readonly #units: ReadonlyMap<string, Unit>;
  readonly #given: ReadonlySet<string>;
  readonly #byType = new Map<string, Element[]>();
  /** Those of the design, and of the dicts that templates write out. */
  readonly #knownKeys: Set<string>;

  constructor(readonly setting: CheckSetting) {
    const { options, library } = setting;
    const units = [...setting.units.keys()];
    const find = (name: string, from: Unit): Unit | undefined =>
      this.#units.get(library.template(name, from.source)?.name ?? "");
    this.#inference = new Inference({ options, find, visits: MAX_VISITS, judge: this });
    this.#units = new Map(units.toReversed().map((unit) => [unit.source.name, unit]));
    this.#given = namesGivenIn(units);
    this.#knownKeys = keysWrittenIn(units);
    this.setsPaths = units.some(({ template }) => template.text.includes("set_path"));
    eachElement(setting.design, { before: (element) => this.#index(element), enters: () => true });
  }

  #index(element: Element): void {
    for (const key of Object.keys(element)) this.#knownKeys.add(key);
    for (const type of typesOf(element)) {
      const same = this.#byType.get(type) ?? [];
      same.push(element);
      this.#byType.set(type, same);
    }
  }

  isKnownKey(name: string): boolean {
    return this.#knownKeys.has(name) || MODEL_KEYS.has(name);
  }

  isEverGiven(name: string): boolean {
    return this.presumed.has(name) || this.#given.has(name);
  }

  report(unit: Unit, offset: number, code: string, message: string): void {
    const { text } = unit.template;
    const position = this.#inference.remember(unit, () => positionsIn(text));
    const { line, column } = position(offset);
    const place = placeIn(unit.source.file, text, line, column);
    this.findings.push({ ...place, severity: "error", code, message });
  }

  #visit(unit: Unit, context: KnownContext): void {
    followTemplate(unit, context, this.#inference);
  }

  section(name: string, from: Unit, context: KnownContext): void {
    const [entry] = this.setting.library.candidates(sectionPath(name, from.source.name));
    const unit = entry?.script ? undefined : this.#units.get(entry?.template?.name ?? "");
    if (unit) this.#visit(unit, context);
  }

  #instanceOf(type: string): Type {
    const elements = this.#byType.get(type);
    return elements ? this.#inference.remember(elements, () => dataOf(elements)) : namedType("Device");
  }

  /** A template beside a script is called by it, with whatever it adds. */
  #isPaired({ source }: Unit): boolean {
    return this.setting.library.candidates(sectionPath(sectionName(source.name), "")).some(({ script }) => script);
  }

  #visitComponent(unit: Unit, type: string, { variables, open }: KnownContext): void {
    const scope = this.#instanceOf(type);
    const given = new Map(variables).set("scope", scope);
    if (given.has("devices")) given.set("devices", listOf(scope));
    this.#visit(unit, { variables: given, open: open || this.#isPaired(unit) });
  }

  snippet(role: string, context: KnownContext, from: TypeScope, where: { start: number }): void {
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

  /** What `scope` is in a section that nothing calls. */
  #topScope(name: string, isTop: boolean): Type {
    const type = /^components\.([^.]+)\./.exec(name)?.[1];
    if (type) return this.#instanceOf(type);
    if (!isTop && !name.startsWith("document.")) return ANY;
    const { design } = this.setting;
    const known = new Map([["design", design ? dataOf([design]) : ANY]]);
    return dictWith("the document", known, true);
  }

  #topContext(unit: Unit): KnownContext {
    const { document } = this.setting;
    const name = sectionName(unit.source.name);
    const tops = document?.document_sections as string[] | undefined;
    const isTop = tops?.includes(name) ?? false;
    const globals = Object.entries(document?.globals ?? {}).map(([key, value]) => [key, dataOf([value])] as const);
    return { variables: new Map([...globals, ["scope", this.#topScope(name, isTop)]]), open: !isTop };
  }

  /** The names of the templates that another calls, includes, imports or extends. */
  #calledTemplates(): Set<string> {
    const { library, units } = this.setting;
    const called = new Set<string>();
    for (const [{ source }, references] of units) {
      for (const { kind, name } of references) {
        if (!name || kind === "asset") continue;
        const template =
          kind === "section"
            ? library.candidates(sectionPath(name, source.name))[0]?.template
            : library.template(name, source);
        if (template) called.add(template.name);
      }
    }
    return called;
  }

  run(): void {
    const { document } = this.setting;
    const units = [...this.setting.units.keys()];
    const called = this.#calledTemplates();
    const isComponent = ({ source }: Unit): boolean => source.name.startsWith("components/");
    for (const unit of units)
      if (!called.has(unit.source.name) && !isComponent(unit)) this.#visit(unit, this.#topContext(unit));
    // The built-in documents call the three sections of a block that nothing else does.
    const globals = Object.keys(document?.globals ?? {}).map((key) => [key, ANY] as const);
    const variables = new Map([...globals, ["devices", ANY], ["product_name", STR]]);
    const unvisited = units.filter((unit) => !this.#inference.hasVisited(unit));
    for (const unit of unvisited) {
      const type = ROLE.exec(sectionName(unit.source.name))?.[1];
      if (type) this.#visitComponent(unit, type, { variables, open: false });
    }
    for (const unit of units) if (!this.#inference.hasVisited(unit)) this.#visit(unit, this.#topContext(unit));
    this.#inference.finish();
  }
}
