// Runs SystemRDL's statements, which gives the tree of components with their properties.

import { didYouMean } from "../../../runtime/jinja/suggest.js";
import type { Report } from "../reading-report.js";
import { assignBelow } from "./dynamic-assignment.js";
import {
  type Component,
  type EnumMember,
  kindOf,
  type Properties,
  type RdlInstance,
  type RdlValue,
} from "./elaborated.js";
import type { RefuseAt } from "./origins-of-text.js";
import { ALL_KINDS, BUILT_IN_RULES, converted, mismatch, type PropertyDefinition, setProperty } from "./properties.js";
import { childIndex, evaluate, evaluateInteger, keyOf } from "./rdl-expressions.js";
import { type ComponentType, RdlScope } from "./rdl-scope.js";
import type {
  ComponentKind,
  InstanceSyntax,
  Instances,
  RdlExpression,
  RdlStatement,
  RdlWord,
  TypeName,
} from "./rdl-syntax.js";

type StatementOf<Name extends RdlStatement["kind"]> = Extract<RdlStatement, { kind: Name }>;

/** A parameter's value, and the place to blame for it. */
export interface ParameterValue {
  readonly value: RdlValue;
  readonly name: RdlWord;
}

const MAX_DEPTH = 64;
const NONE: Properties = new Map();
const MAY_HOLD: Readonly<Record<ComponentKind | "file", readonly ComponentKind[]>> = {
  file: ["signal"],
  addrmap: ["addrmap", "regfile", "reg", "mem", "signal"],
  regfile: ["regfile", "reg", "signal"],
  mem: ["reg", "signal"],
  reg: ["field", "signal"],
  field: ["signal"],
  signal: [],
};
/** These settle a component's shape, which its instances share. */
const STATIC = /^(?:regwidth|fieldwidth|signalwidth|mementries|memwidth|alignment|addressing|msb0|lsb0|bridge)$/;

/** A body while it is run. */
interface ComponentBody {
  readonly kind: ComponentKind | "file";
  readonly scope: RdlScope;
  readonly properties: Map<string, RdlValue>;
  readonly children: RdlInstance[];
  /** The properties that it has set itself. */
  readonly assigned: string[];
  defaults: Properties;
}

const typeText = ({ name, isArray }: TypeName): string => name.text + (isArray ? "[]" : "");
const withArticle = (kind: string): string => `${kind === "addrmap" ? "an" : "a"} ${kind}`;

export class Elaborator {
  /** The addrmaps that the file defines at its top, in order. */
  readonly maps: ComponentType[] = [];
  readonly scope: RdlScope;
  readonly #rules = new Map(BUILT_IN_RULES);
  #depth = 0;

  constructor(
    files: readonly (readonly RdlStatement[])[],
    readonly refuse: RefuseAt,
    readonly report: Report,
  ) {
    this.scope = new RdlScope(undefined, refuse);
    const body: ComponentBody = {
      kind: "file",
      scope: this.scope,
      properties: new Map(),
      children: [],
      assigned: [],
      defaults: NONE,
    };
    for (const statements of files) {
      // Definitions carry on to the next file, and defaults do not.
      body.defaults = NONE;
      for (const statement of statements) this.#run(statement, body);
    }
  }

  #ruleFor({ text, at }: RdlWord, kind?: string): PropertyDefinition {
    const rule = this.#rules.get(text);
    if (!rule) throw this.refuse(at, `there is no property "${text}"${didYouMean(text, this.#rules.keys())}`);
    if (kind && !rule.components.includes(kind))
      throw this.refuse(at, `${withArticle(kind)} has no property "${text}"`);
    return rule;
  }

  /** Nothing for a property of the user's that is only named, and has no default. */
  #valueFor(
    name: RdlWord,
    node: RdlExpression | undefined,
    rule: PropertyDefinition,
    scope: RdlScope,
  ): RdlValue | undefined {
    if (!node) {
      if (rule.usual === undefined && BUILT_IN_RULES.has(name.text))
        throw this.refuse(name.at, `${name.text} needs a value`);
      return rule.usual;
    }
    const given = evaluate(node, scope);
    const value = converted(given, rule.types);
    if (value === undefined) throw this.refuse(node.at, mismatch(name.text, given, rule.types));
    return value;
  }

  #assign({ name, value: node, isDefault, modifier }: StatementOf<"assignment">, body: ComponentBody): void {
    if (body.kind === "file" && !isDefault)
      throw this.refuse(
        name.at,
        `"${name.text}" belongs to no component here; "default" before it sets it for those that follow`,
      );
    const rule = this.#ruleFor(name, isDefault ? undefined : body.kind);
    const value = this.#valueFor(name, node, rule, body.scope);
    if (modifier && name.text !== "intr") throw this.refuse(name.at, `${modifier.text} can only come before intr`);
    if (!isDefault && name.text !== "intr" && body.assigned.includes(name.text))
      throw this.refuse(name.at, `${name.text} is set twice here`);
    const properties = isDefault ? new Map(body.defaults) : body.properties;
    if (isDefault) body.defaults = properties;
    else body.assigned.push(name.text);
    if (value !== undefined) setProperty(properties, name.text, value);
    if (modifier?.text === "nonsticky") properties.set("stickybit", false);
    else if (modifier) properties.set("intr_type", modifier.text);
  }

  /** A copy of a component, with the property that a dynamic assignment sets. */
  #withAssigned(
    component: Component,
    { name, value: node, at, steps }: StatementOf<"dynamic">,
    scope: RdlScope,
  ): Component {
    const rule = this.#ruleFor(name, component.kind);
    const value = this.#valueFor(name, node, rule, scope);
    if (STATIC.test(name.text)) throw this.refuse(at, `${name.text} cannot be set by a dynamic assignment`);
    // With compact addressing it would move that element's registers.
    if (name.text === "accesswidth" && steps.some(({ indices }) => indices.length))
      throw this.refuse(at, "accesswidth cannot be set for one element of an array");
    const properties = new Map(component.properties);
    if (value !== undefined) setProperty(properties, name.text, value);
    return { ...component, properties };
  }

  #defineEnum({ name, entries, at }: StatementOf<"enum">, scope: RdlScope): void {
    const members = new Map<string, EnumMember>();
    let next = 0n;
    for (const entry of entries) {
      const value = entry.value ? evaluateInteger(entry.value, scope) : next;
      const textOf = (wanted: string): string | undefined => {
        const given = entry.properties.find((property) => property.name.text === wanted);
        return given && (this.#valueFor(given.name, given.value, this.#ruleFor(given.name), scope) as string);
      };
      if (members.has(entry.name.text)) throw this.refuse(entry.name.at, `"${entry.name.text}" is declared twice here`);
      for (const property of entry.properties) this.#ruleFor(property.name, "signal");
      members.set(entry.name.text, {
        kind: "member",
        name: entry.name.text,
        value,
        title: textOf("name"),
        description: textOf("desc"),
      });
      next = value + 1n;
    }
    scope.addType(name, { kind: "enum", name: name.text, members }, at);
  }

  #defineStruct({ name, base, members, at }: StatementOf<"struct">, scope: RdlScope): void {
    const parent = base && scope.type(base);
    if (base && parent?.kind !== "struct type")
      throw this.refuse(base.at, `there is no struct "${base.text}"${didYouMean(base.text, scope.typeNames())}`);
    const inherited = parent?.kind === "struct type" ? parent.members : [];
    const own = members.map((member) => member.name.text);
    scope.addType(name, { kind: "struct type", members: [...inherited, ...own] }, at);
  }

  #defineProperty({ name, type, components, usual }: StatementOf<"property">, scope: RdlScope): void {
    if (this.#rules.has(name.text)) throw this.refuse(name.at, `there is a property "${name.text}" already`);
    if (!type) throw this.refuse(name.at, "this property needs a type");
    const kinds = components.map(({ text }) => text);
    const isForAll = kinds.includes("all") || !kinds.length;
    const rule = { types: [typeText(type)], components: isForAll ? ALL_KINDS : kinds };
    const implied = typeText(type) === "boolean" ? true : undefined;
    const value = usual ? this.#valueFor(name, usual, rule, scope) : implied;
    this.#rules.set(name.text, { ...rule, usual: value });
  }

  #parametersOf(
    { definition }: ComponentType,
    given: readonly ParameterValue[],
    scope: RdlScope,
    at: number,
  ): Properties {
    if (!given.length && !definition.parameters.length) return NONE;
    const names = definition.parameters.map(({ name }) => name.text);
    const stranger = given.find(({ name }) => !names.includes(name.text))?.name;
    if (stranger) {
      const owner = definition.name?.text ?? "it";
      const hint = didYouMean(stranger.text, names);
      throw this.refuse(stranger.at, `${owner} has no parameter "${stranger.text}"${hint}`);
    }
    const values = new Map<string, RdlValue>();
    for (const { name, type, usual } of definition.parameters) {
      const argument = given.find((each) => each.name.text === name.text);
      const written = argument ? argument.value : usual && evaluate(usual, scope);
      if (written === undefined) {
        scope.addElement(name, { parameter: this.refuse(at, `the parameter ${name.text} needs a value`) });
        continue;
      }
      const types = [typeText(type)];
      const value = converted(written, types);
      if (value === undefined) {
        const blamed = argument?.name ?? name;
        throw this.refuse(blamed.at, mismatch(name.text, written, types));
      }
      values.set(name.text, value);
      scope.addElement(name, { parameter: value });
    }
    return values;
  }

  #defaultsFor({ defaults, definition }: ComponentType): Map<string, RdlValue> {
    const properties = new Map<string, RdlValue>();
    for (const [name, value] of defaults) {
      const rule = this.#rules.get(name === "intr_type" ? "intr" : name);
      if (rule?.components.includes(definition.kind)) properties.set(name, value);
    }
    return properties;
  }

  /** A definition's body is run once for each set of values. */
  instantiate(type: ComponentType, given: readonly ParameterValue[], at: number): Component {
    const { definition } = type;
    const scope = new RdlScope(type.scope, this.refuse);
    const parameters = this.#parametersOf(type, given, scope, at);
    const key = parameters.size ? keyOf(parameters) : "";
    const known = type.made?.get(key);
    if (known) return known;
    this.report.spendEarly({ where: at }, 1);
    this.#depth++;
    if (this.#depth > MAX_DEPTH) throw this.refuse(at, `components are nested past the limit of ${MAX_DEPTH}`);
    const { kind } = definition;
    const body: ComponentBody = {
      kind,
      scope,
      properties: this.#defaultsFor(type),
      children: [],
      assigned: [],
      defaults: type.defaults,
    };
    for (const statement of definition.body) this.#run(statement, body);
    this.#depth--;
    const component = { kind, definition, parameters, properties: body.properties, children: body.children };
    if (definition.name) {
      type.made ??= new Map();
      type.made.set(key, component);
    }
    return component;
  }

  #shapeOf(
    { name, brackets }: InstanceSyntax,
    kind: ComponentKind,
    scope: RdlScope,
  ): Pick<RdlInstance, "counts" | "bits"> {
    const where = { where: name.at };
    if (kind === "field" || kind === "signal") {
      if (brackets.length > 1) throw this.refuse(brackets[1][0].at, `a ${kind} cannot be an array`);
      const [left, right] = brackets[0] ?? [];
      const bitAt = (node: RdlExpression): number => this.report.checkBits(where, evaluateInteger(node, scope));
      return { counts: [], bits: left && [bitAt(left), right && bitAt(right)] };
    }
    const counts = brackets.map(([count, end]) => {
      if (end) throw this.refuse(end.at, `an array of ${kind} takes a count, and not a range`);
      const value = this.report.checkCount(where, evaluateInteger(count, scope));
      if (!value) throw this.refuse(count.at, "an array cannot be empty");
      return value;
    });
    return { counts };
  }

  #withReset(component: Component, { name, reset }: InstanceSyntax, scope: RdlScope, isShared: boolean): Component {
    if (!reset) return component;
    const word = { text: "reset", at: name.at };
    const value = this.#valueFor(word, reset, this.#ruleFor(word, component.kind), scope) as RdlValue;
    const { kind, definition, parameters, children } = component;
    // Copying a map is slow, and most fields are the one instance of a definition without a name.
    const properties = isShared ? new Map(component.properties) : (component.properties as Map<string, RdlValue>);
    properties.set("reset", value);
    return { kind, definition, parameters, properties, children };
  }

  #checkPlacing({ brackets, address, stride, alignment }: InstanceSyntax, kind: ComponentKind): void {
    const placed = address ?? stride ?? alignment;
    if (placed && (kind === "field" || kind === "signal")) throw this.refuse(placed.at, `a ${kind} has no address`);
    if (address && alignment) throw this.refuse(alignment.at, 'give "@" or "%=", not both');
    if (stride && !brackets.length) throw this.refuse(stride.at, "only an array has a stride");
  }

  #addInstances(type: ComponentType, instances: Instances, body: ComponentBody, aliasOf?: RdlWord): void {
    const { scope } = body;
    const { kind } = type.definition;
    const { at } = instances.list[0].name;
    // An addrmap may be given a name at the top, which means nothing.
    if (body.kind === "file" && kind === "addrmap") return;
    if (!MAY_HOLD[body.kind].includes(kind))
      throw this.refuse(at, `${withArticle(body.kind)} cannot hold an instance of ${withArticle(kind)}`);
    const given = instances.arguments.map(({ name, value }) => ({ name, value: evaluate(value, scope) }));
    const made = this.instantiate(type, given, at);
    const shared = instances.isExternal
      ? { ...made, properties: new Map(made.properties).set("external", true) }
      : made;
    const isShared = type.definition.name !== undefined || instances.list.length > 1;
    if (aliasOf) childIndex(body.children, aliasOf, scope);
    for (const syntax of instances.list) {
      const { name, address, stride, alignment } = syntax;
      this.#checkPlacing(syntax, kind);
      const { counts, bits } = this.#shapeOf(syntax, kind, scope);
      const instance = {
        name: name.text,
        at: name.at,
        component: this.#withReset(shared, syntax, scope, isShared),
        counts,
        bits,
        address: address && evaluateInteger(address, scope),
        stride: stride && evaluateInteger(stride, scope),
        alignment: alignment && evaluateInteger(alignment, scope),
        aliasOf: aliasOf?.text,
      };
      body.children.push(instance);
      scope.addElement(name, { instance });
    }
  }

  #define({ definition, instances }: StatementOf<"definition">, body: ComponentBody): void {
    const type: ComponentType = { kind: "component", definition, scope: body.scope, defaults: body.defaults };
    const isTopMap = body.kind === "file" && definition.kind === "addrmap";
    const name = definition.name ?? (isTopMap ? instances?.list[0].name : undefined);
    if (!name && !instances)
      throw this.refuse(definition.at, `this ${definition.kind} has neither a name nor an instance`);
    if (name) body.scope.addType(name, type, definition.end);
    if (isTopMap) this.maps.push(definition.name ? type : { ...type, definition: { ...definition, name } });
    if (instances) this.#addInstances(type, instances, body);
  }

  #instantiateNamed({ type: name, instances, aliasOf }: StatementOf<"instantiation">, body: ComponentBody): void {
    const type = body.scope.type(name);
    if (!type) {
      const hint = didYouMean(name.text, [...body.scope.typeNames(), ...ALL_KINDS]);
      throw this.refuse(name.at, `there is no definition "${name.text}" before this${hint}`);
    }
    if (type.kind !== "component") {
      const what = type.kind === "enum" ? kindOf(type) : "a struct";
      throw this.refuse(name.at, `"${name.text}" is ${what}, and not a component`);
    }
    this.#addInstances(type, instances, body, aliasOf);
  }

  #run(statement: RdlStatement, body: ComponentBody): void {
    switch (statement.kind) {
      case "assignment":
        this.#assign(statement, body);
        break;
      case "definition":
        this.#define(statement, body);
        break;
      case "instantiation":
        this.#instantiateNamed(statement, body);
        break;
      case "dynamic":
        assignBelow(body.children, statement.steps, body.scope, (component) =>
          this.#withAssigned(component, statement, body.scope),
        );
        break;
      case "enum":
        this.#defineEnum(statement, body.scope);
        break;
      case "struct":
        this.#defineStruct(statement, body.scope);
        break;
      case "property":
        this.#defineProperty(statement, body.scope);
        break;
      case "constraint":
        break;
    }
  }
}
