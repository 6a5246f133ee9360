// Follows a template as it would render, into its macros and the templates that it uses, to learn what its context needs.
import {
  type Block,
  type Body,
  childrenOf,
  type Expression,
  type For,
  type Kind,
  type Macro,
  type Statement,
  type Target,
  walk,
} from "../../../grammar/index.js";
import { Shape, type Use } from "../infer/need.js";
import { contains, namesIn } from "../mentions.js";
import { type Defined, inside, Names, type Parsed, type Place, type Value } from "./names.js";
import { Reads } from "./reads.js";

/** Templates, blocks and macros that are followed for one context. Past this, the rest is left out of its type. */
const MAX_VISITS = 500;
const SUPPLIED = /^(?:context|kwargs|varargs|caller|self|undefined)$/;

/** The template that another means by a name. */
export type Finder = (name: string, from: Parsed) => Parsed | undefined;

const isJump = ({ kind }: { kind: string }): boolean => kind === "break" || kind === "continue";
const isSelection = (node: { kind: string; filter?: unknown }): boolean =>
  node.kind === "filter" && /^(?:select|reject|unique)/.test((node as Kind<"filter">).filter.name.text);

function assign(target: Target, value: Value, { names }: Place): void {
  for (const { name } of namesIn(target)) names.own.set(name, target.kind === "name" ? value : undefined);
}

export class Follower {
  readonly #reads = new Reads(this);
  readonly #running = new Set<object>();
  readonly #uncalled = new Map<Macro, Place>();
  #visits = 0;

  constructor(readonly find: Finder) {}

  #once(subject: object, follow: () => void): void {
    if (this.#running.has(subject) || ++this.#visits > MAX_VISITS) return;
    this.#running.add(subject);
    follow();
    this.#running.delete(subject);
  }

  #named(name: Expression, { unit }: Place): Parsed | undefined {
    return name.kind === "string" ? this.find(name.value, unit) : undefined;
  }

  macro({ node, place }: Defined<Macro>, use: Use, positional: readonly Value[], named: Map<string, Value>): void {
    const inner = inside(place);
    this.#uncalled.delete(node);
    this.#once(node, () => {
      for (const [at, { name, fallback }] of node.parameters.entries()) {
        if (fallback) this.#reads.read(fallback, inner, "sometimes");
        assign(name, positional[at] ?? named.get(name.name), inner);
      }
      this.#body(node.body, inner, use);
    });
  }

  block([first, ...behind]: readonly Defined<Block>[], around: Names, use: Use): void {
    if (!first) return;
    const names = new Names(around);
    names.own.set("super", behind);
    this.#once(first.node, () => this.#body(first.node.body, { ...first.place, names }, use));
  }

  #parentOf(node: Kind<"extends">, place: Place, use: Use): void {
    const parent = this.#named(node.template, place);
    if (parent) this.template(parent, place.top, use, place.blocks);
    else for (const definitions of place.blocks.values()) this.block(definitions, place.top, "sometimes");
  }

  template(unit: Parsed, names: Names, use: Use, blocks: Place["blocks"] = new Map()): void {
    const place = { unit, names, top: names, blocks };
    const { body } = unit.template;
    const parents: Kind<"extends">[] = [];
    this.#once(unit, () => {
      for (const [name, declared] of unit.declared) {
        const value = names.find(name);
        if (value instanceof Shape) value.declared ??= { ...declared, optional: declared.optional || use !== "always" };
      }
      walk(body, (node) => {
        if (node.kind === "block") blocks.set(node.name.text, [...(blocks.get(node.name.text) ?? []), { node, place }]);
        if (node.kind === "extends") parents.push(node);
      });
      const isChild = body.some(({ kind }) => kind === "extends");
      const shown = isChild ? body.filter(({ kind }) => kind !== "block" && kind !== "print") : body;
      this.#body(shown, place, parents.length && !isChild ? "sometimes" : use);
      for (const parent of parents) this.#parentOf(parent, place, isChild ? use : "sometimes");
    });
  }

  /** Gives the template's top-level names, if it is known. */
  #load(node: Kind<"include" | "import" | "from">, place: Place, use: Use): Names | undefined {
    this.#reads.read(node.template, place, use);
    const unit = this.#named(node.template, place);
    const names = new Names(node.withContext ? place.names : undefined);
    if (unit) this.template(unit, names, use);
    return unit && names;
  }

  #loop(node: For, place: Place, use: Use): void {
    const list = this.#reads.read(node.items, place, use);
    const inner = inside(place);
    const item = list instanceof Shape ? list.item() : undefined;
    const skipsSome = node.filter || contains(node.body, isJump) || contains([node.items], isSelection);
    assign(node.target, item, inner);
    inner.names.own.set("loop", undefined);
    if (node.filter) this.#reads.read(node.filter, inner, "probe");
    this.#body(node.body, inner, skipsSome ? "sometimes" : use);
    this.#body(node.otherwise, inside(place), "sometimes");
  }

  #branches({ branches, otherwise }: Kind<"if">, place: Place): void {
    const { own } = place.names;
    const before = new Map(own);
    for (const { test, body } of branches) {
      this.#reads.read(test, place, "probe");
      this.#body(body, place, "sometimes");
    }
    this.#body(otherwise, place, "sometimes");
    // What a branch has assigned may be any of several values.
    for (const [name, value] of own) if (value instanceof Shape && value !== before.get(name)) own.set(name, undefined);
  }

  #statement(node: Statement, place: Place, use: Use): void {
    const reads = this.#reads;
    const inner = inside(place);
    switch (node.kind) {
      case "if":
        this.#branches(node, place);
        break;
      case "for":
        this.#loop(node, place, use);
        break;
      case "set":
        assign(node.target, reads.read(node.value, place, "sometimes"), place);
        break;
      case "with":
        for (const { target, value } of node.bindings) assign(target, reads.read(value, place, "sometimes"), inner);
        this.#body(node.body, inner, use);
        break;
      case "macro":
        assign(node.name, { node, place }, place);
        this.#uncalled.set(node, place);
        break;
      case "callBlock":
        reads.call(node.call, place, use);
        for (const { name } of node.parameters) assign(name, undefined, inner);
        this.#body(node.body, inner, "sometimes");
        break;
      case "block":
        this.block(place.blocks.get(node.name.text) ?? [], node.scoped ? place.names : place.top, use);
        break;
      case "include":
        this.#load(node, place, use);
        break;
      case "import":
        assign(node.target, this.#load(node, place, use), place);
        break;
      case "from": {
        const exported = this.#load(node, place, use);
        for (const { name, target } of node.names) assign(target, exported?.own.get(name.text), place);
        break;
      }
      case "setBlock":
      case "filterBlock":
      case "autoescape":
        for (const filter of node.kind === "autoescape" ? [] : node.filters)
          reads.all(filter.args.positional, place, use);
        if (node.kind === "autoescape") reads.read(node.enabled, place, use);
        this.#body(node.body, inner, use);
        if (node.kind === "setBlock") assign(node.target, undefined, place);
        break;
      default:
        reads.all(childrenOf(node) as Expression[], place, use);
    }
  }

  #body(body: Body, place: Place, use: Use): void {
    for (const node of body) this.#statement(node, place, use);
  }

  /** A macro that no call in sight leads to may still be called. */
  finish(): void {
    for (const [node, place] of [...this.#uncalled]) this.macro({ node, place }, "sometimes", [], new Map());
  }
}

/** `globals` are the names that a template has without being given them. */
export function contextShape(unit: Parsed, globals: ReadonlySet<string>, find: Finder = () => undefined): Shape {
  const context = new Shape();
  const isGiven = (name: string): boolean => unit.declared.has(name) || !(globals.has(name) || SUPPLIED.test(name));
  const follower = new Follower(find);
  follower.template(unit, new Names(undefined, (name) => (isGiven(name) ? context.key(name) : undefined)), "always");
  follower.finish();
  return context;
}
