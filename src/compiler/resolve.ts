// Works out which variable each name means, before any code is written.
import {
  type AnyNode,
  type Block,
  type Body,
  type Call,
  type CallBlock,
  childrenOf,
  type Expression,
  type For,
  filterValues,
  type If,
  type Macro,
  type Name,
  type ParsedTemplate,
  walk,
} from "../../grammar/parse-template.js";
import { Identifiers } from "./identifiers.js";
import { assignedBy, contains, namesIn, readsFirst } from "./mentions.js";
import { type Binding, declare, isInput, lookUp, newBinding, type Scope } from "./scopes.js";

export interface Resolution {
  readonly identifiers: Identifiers;
  readonly bindings: ReadonlyMap<Name, Binding>;
  /** By the body, or the loop filter, that opens each. */
  readonly scopes: ReadonlyMap<Body | Expression, Scope>;
  /** The local variables that an include, import, scoped block or context-reading call passes on. */
  readonly passedLocals: ReadonlyMap<AnyNode, readonly Binding[]>;
  readonly blocks: readonly Block[];
  readonly mistakes: readonly { readonly message: string; readonly offset: number }[];
}

/** The names that a macro gets if its body reads them, in the order of its JavaScript parameters. */
export const MACRO_EXTRAS = ["caller", "kwargs", "varargs"] as const;
/** Globals that see the caller's variables. */
const CONTEXT_READERS = ["rendertemplate", "debug"];

interface ResolvingPlace {
  readonly scope: Scope;
  readonly topLevel?: boolean;
  /** `break` would reach a loop from here. */
  readonly inLoop?: boolean;
}

class Resolver implements Resolution {
  readonly identifiers = new Identifiers();
  readonly bindings = new Map<Name, Binding>();
  readonly scopes = new Map<Body | Expression, Scope>();
  readonly passedLocals = new Map<AnyNode, Binding[]>();
  readonly blocks: Block[] = [];
  readonly mistakes: { message: string; offset: number }[] = [];
  /** Those that an earlier statement assigns. */
  readonly #assigned = new Set<Binding>();
  /** Those that are sure to have been assigned by now, and the same in order. */
  readonly #certain = new Set<Binding>();
  readonly #certainInOrder: Binding[] = [];
  /** The identifiers that each name has had. Scopes that cannot see one another share them. */
  readonly #ids = new Map<string, string[]>();
  readonly #blockNames = new Set<string>();
  readonly #loopScopes = new Set<Scope>();
  #top: Scope | undefined;
  #macroDepth = 0;

  open(
    key: Body | Expression,
    parent: Scope | undefined,
    parameters: Iterable<string>,
    nodes: readonly (Body[number] | Expression)[],
    startsFunction = !parent,
  ): Scope {
    const inputs = parent && !startsFunction ? parent.inputs : new Map<string, Binding>();
    const scope: Scope = { parent, bindings: new Map(), inputs };
    for (const name of parameters) scope.bindings.set(name, newBinding(name, "parameter"));
    declare(scope, nodes);
    for (const [name, own] of scope.bindings) {
      const binding = isInput(own) ? (scope.inputs.get(name) ?? own) : own;
      binding.id ||= this.#idFor(name, [lookUp(parent, name), scope.inputs.get(name)]);
      if (isInput(own)) scope.inputs.set(name, binding);
      scope.bindings.set(name, binding);
      if (typeof binding.initial === "object") this.#use(binding.initial, "*");
    }
    this.scopes.set(key, scope);
    return scope;
  }

  #idFor(name: string, visible: readonly (Binding | undefined)[]): string {
    const ids = this.#ids.get(name) ?? [];
    const free = ids.find((id) => visible.every((other) => other?.id !== id));
    if (free) return free;
    const id = this.identifiers.claim(name);
    this.#ids.set(name, [...ids, id]);
    return id;
  }

  #use(binding: Binding, attribute: string): void {
    if (!this.#certain.has(binding)) binding.readsInitial = true;
    binding.loopUses?.add(attribute);
  }

  #bind(node: Name, scope: Scope): Binding {
    const binding = lookUp(scope, node.name);
    if (!binding) throw new Error(`"${node.name}" was never declared`);
    this.bindings.set(node, binding);
    return binding;
  }

  #assign(names: readonly Name[], scope: Scope): void {
    for (const node of names) {
      if (node.name === "loop" && this.#inLoopBody(scope)) this.#mistake('"loop" cannot be assigned in a loop', node);
      const binding = this.#bind(node, scope);
      this.#assigned.add(binding);
      this.#makeCertain(binding);
    }
  }

  #makeCertain(binding: Binding): void {
    if (!this.#certain.has(binding)) this.#certainInOrder.push(binding);
    this.#certain.add(binding);
  }

  #inLoopBody(scope: Scope | undefined): boolean {
    return scope !== undefined && (this.#loopScopes.has(scope) || this.#inLoopBody(scope.parent));
  }

  #mistake(message: string, { start }: { start: number }): void {
    this.mistakes.push({ message, offset: start });
  }

  #read(nodes: readonly AnyNode[], scope: Scope): void {
    walk(nodes, (node) => {
      if (node.kind === "name" && !this.bindings.has(node)) this.#use(this.#bind(node, scope), "*");
      if (node.kind === "attribute" && node.object.kind === "name" && !this.bindings.has(node.object)) {
        this.#use(this.#bind(node.object, scope), node.name.text);
      }
      if (node.kind === "call") this.#call(node, scope);
    });
  }

  #call(node: Call, scope: Scope): void {
    const { callee, args } = node;
    if (callee.kind === "attribute" && callee.object.kind === "name" && callee.name.text === "cycle") {
      const onlyPositional = args.positional.length > 0 && childrenOf(node).length === args.positional.length + 1;
      this.#use(this.#bind(callee.object, scope), onlyPositional ? "cycle()" : "*");
    }
    if (callee.kind !== "name") return;
    const binding = this.#bind(callee, scope);
    binding.calls++;
    // Macros may call themselves, and those defined after them.
    const forward = binding.stores[0]?.kind === "macro" && binding.initial === "unset" && this.#macroDepth > 0;
    const hasOneArgument = args.positional.length === 1 && childrenOf(node).length === 2;
    if (!forward || binding.stores.length > 1) this.#use(binding, hasOneArgument ? "()" : "*");
    if (binding.initial === "context" && CONTEXT_READERS.includes(callee.name)) this.#passLocals(node, scope);
  }

  #passLocals(node: AnyNode, innermost: Scope): void {
    const locals = new Map<string, Binding>();
    // The top level's own variables are in the context already.
    for (let scope: Scope | undefined = innermost; scope && scope !== this.#top; scope = scope.parent) {
      for (const [name, binding] of scope.bindings) {
        const local = binding.initial === "parameter" || binding.stores.length > 0;
        const waiting = binding.initial === "unset" && !this.#assigned.has(binding);
        // A macro may be called after a later assignment.
        const ready = !waiting || this.#macroDepth > 0;
        if (local && ready && !locals.has(name) && name !== "self") locals.set(name, binding);
      }
    }
    for (const binding of locals.values()) this.#use(binding, "*");
    this.passedLocals.set(node, [...locals.values()]);
  }

  template({ body }: ParsedTemplate): void {
    this.#top = this.open(body, undefined, readsFirst(body, ["self"]), body);
    this.#body(body, { scope: this.#top, topLevel: true });
  }

  #inner(
    body: Body,
    where: ResolvingPlace,
    parameters: readonly Name[] = [],
    expressions: readonly Expression[] = [],
  ): void {
    const names = parameters.map(({ name }) => name);
    const scope = this.open(body, where.scope, names, [...body, ...expressions]);
    this.#assign(parameters, scope);
    this.#body(body, { scope, inLoop: where.inLoop });
    this.#read(expressions, scope);
  }

  #body(body: Body, where: ResolvingPlace): void {
    const { scope } = where;
    for (const node of body) {
      switch (node.kind) {
        case "if":
          this.#if(node, where);
          break;
        case "for":
          this.#loop(node, where);
          break;
        case "break":
        case "continue":
          if (!where.inLoop) this.#mistake(`"${node.kind}" is outside a loop`, node);
          break;
        case "set":
        case "setBlock":
          if (node.kind === "set") this.#read([node.value], scope);
          else this.#inner(node.body, where, [], filterValues(node.filters));
          this.#assign(namesIn(node.target), scope);
          this.#read([node.target], scope);
          break;
        case "with":
          for (const { value } of node.bindings) this.#read([value], scope);
          this.#inner(node.body, where, assignedBy(node));
          break;
        case "filterBlock":
          this.#inner(node.body, where, [], filterValues(node.filters));
          break;
        case "autoescape":
          this.#inner(node.body, where, [], [node.enabled]);
          break;
        case "macro":
          this.#macro(node, scope);
          this.#assign([node.name], scope);
          break;
        case "callBlock":
          this.#macro(node, scope);
          this.#read([node.call], scope);
          break;
        case "include":
        case "import":
        case "from":
          this.#read([node.template], scope);
          if (node.withContext) this.#passLocals(node, scope);
          this.#assign(assignedBy(node), scope);
          break;
        case "extends":
          if (!where.topLevel) this.#mistake('"extends" must be at the top level, or under an "if" there', node);
          this.#read([node.template], scope);
          break;
        case "block":
          this.#block(node, scope);
          break;
        case "text":
        case "print":
        case "do":
          this.#read(childrenOf(node), scope);
      }
    }
  }

  /** Gives the variables that a branch is sure to assign, and forgets them. */
  #branch(body: Body, where: ResolvingPlace): Set<Binding> {
    const before = this.#certainInOrder.length;
    this.#body(body, where);
    const added = this.#certainInOrder.splice(before);
    for (const binding of added) this.#certain.delete(binding);
    return new Set(added);
  }

  #if({ branches, otherwise }: If, where: ResolvingPlace): void {
    const assigned = branches.map(({ test, body }) => {
      this.#read([test], where.scope);
      return this.#branch(body, where);
    });
    for (const binding of this.#branch(otherwise, where))
      if (assigned.every((each) => each.has(binding))) this.#makeCertain(binding);
  }

  #loop(node: For, where: ResolvingPlace): void {
    const targets = namesIn(node.target);
    const names = targets.map(({ name }) => name);
    this.#read([node.items], where.scope);
    if (node.filter) {
      const filterScope = this.open(node.filter, where.scope, names, [node.filter]);
      this.#read([node.filter], filterScope);
    }
    const hasLoop =
      node.recursive ||
      readsFirst(node.body, ["loop"]).size > 0 ||
      contains(node.body, (inner) => inner.kind === "block" && inner.scoped);
    const scope = this.open(node.body, where.scope, hasLoop ? ["loop", ...names] : names, node.body);
    const loop = hasLoop ? scope.bindings.get("loop") : undefined;
    if (loop) loop.loopUses = new Set();
    this.#loopScopes.add(scope);
    this.#assign(targets, scope);
    this.#body(node.body, { scope, inLoop: true });
    // A recursive loop is a function, which a `break` in its `else` could not leave.
    this.#inner(node.otherwise, { scope: where.scope, inLoop: where.inLoop && !node.recursive });
  }

  #macro(node: Macro | CallBlock, parent: Scope): void {
    const parameters = node.parameters.map(({ name }) => name);
    const fallbacks = node.parameters.flatMap(({ fallback }) => fallback ?? []);
    const extras = readsFirst(node.body, MACRO_EXTRAS);
    const caller = node.parameters.find(({ name }) => name.name === "caller");
    if (caller && !caller.fallback && extras.has("caller")) {
      this.#mistake('a parameter named "caller" needs a default', caller.name);
    }
    const names = [...parameters.map(({ name }) => name), ...extras];
    const scope = this.open(node.body, parent, names, [...fallbacks, ...node.body], true);
    this.#assign(parameters, scope);
    this.#macroDepth++;
    this.#read(fallbacks, scope);
    this.#body(node.body, { scope });
    this.#macroDepth--;
  }

  #block(node: Block, outer: Scope): void {
    if (this.#blockNames.has(node.name.text))
      this.#mistake(`there are two blocks named "${node.name.text}"`, node.name);
    this.#blockNames.add(node.name.text);
    this.blocks.push(node);
    if (node.scoped) this.#passLocals(node, outer);
    const scope = this.open(node.body, undefined, readsFirst(node.body, ["self", "super"]), node.body);
    this.#body(node.body, { scope });
  }
}

export function resolve(template: ParsedTemplate): Resolution {
  const resolver = new Resolver();
  resolver.template(template);
  return resolver;
}
