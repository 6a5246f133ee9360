// Jinja's scopes. A loop's body, a macro, `with` and the capturing blocks each open one; `if` does not. A name
// belongs to a scope from its start if the scope assigns it anywhere.
import {
  type AnyNode,
  type Body,
  childrenOf,
  type Expression,
  filterValues,
  type Macro,
  type Name,
  type Target,
  walk,
} from "../../grammar/parse-template.js";
import { assignedBy, namesIn } from "./mentions.js";

export interface Binding {
  readonly name: string;
  /** Its JavaScript identifier, given once its scope is declared. */
  id: string;
  /** Its value on entering the scope: given by the statement, the context's, none yet, or an outer variable's. */
  readonly initial: "parameter" | "context" | "unset" | Binding;
  /** The statements that assign it. */
  readonly stores: AnyNode[];
  /** The name in the first of those. */
  firstTarget?: Name;
  /** It may be read where no assignment is sure to have run. */
  readsInitial?: boolean;
  /** How many calls name it. */
  calls: number;
  /** For `loop`: the attributes read from it, `cycle()` and `()` for plain calls, and `*` if it is used as a value. */
  loopUses?: Set<string>;
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly bindings: Map<string, Binding>;
  /** The context variables that its JavaScript function only reads, shared by the scopes in that function. */
  readonly inputs: Map<string, Binding>;
}

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  return scope && (scope.bindings.get(name) ?? lookUp(scope.parent, name));
}

export const newBinding = (name: string, initial: Binding["initial"]): Binding => ({
  name,
  id: "",
  initial,
  stores: [],
  calls: 0,
});

/** True for a variable of the context that its scope only reads. */
export const isInput = ({ initial, stores }: Binding): boolean => initial === "context" && stores.length === 0;

/** True if one statement gives the variable its only value, so that it can be a `const`. */
export const isConstant = ({ initial, stores, readsInitial }: Binding): boolean =>
  initial !== "parameter" && stores.length === 1 && !readsInitial;

/** The macro that the variable always holds, if there is one. */
export function macroOf(binding: Binding): Macro | undefined {
  const [store] = binding.stores;
  return isConstant(binding) && store.kind === "macro" ? store : undefined;
}

/** Adds to a scope every name that its own statements read or assign, in the order in which they run. */
export function declare(scope: Scope, nodes: readonly (Body[number] | Expression)[], conditional = false): void {
  const read = (...expressions: readonly AnyNode[]): void => {
    walk(expressions, (node) => {
      if (node.kind === "name" && !lookUp(scope, node.name)) {
        scope.bindings.set(node.name, newBinding(node.name, "context"));
      }
    });
  };
  const store = (names: readonly Name[], statement: AnyNode): void => {
    for (const target of names) {
      const { name } = target;
      const initial = lookUp(scope.parent, name) ?? (conditional ? "context" : "unset");
      const binding: Binding = scope.bindings.get(name) ?? newBinding(name, initial);
      scope.bindings.set(name, binding);
      binding.stores.push(statement);
      binding.firstTarget ??= target;
    }
  };
  const assign = (target: Target, statement: AnyNode): void => {
    const parts = target.kind === "unpack" ? target.targets : [target];
    for (const part of parts) if (part.kind === "namespace") read(part);
    store(namesIn(target), statement);
  };

  for (const node of nodes) {
    switch (node.kind) {
      case "if":
        for (const { test, body } of node.branches) {
          read(test);
          declare(scope, body, true);
        }
        declare(scope, node.otherwise, true);
        break;
      case "set":
        read(node.value);
        assign(node.target, node);
        break;
      case "setBlock":
        assign(node.target, node);
        break;
      case "for":
        read(node.items);
        break;
      case "with":
        for (const { value } of node.bindings) read(value);
        break;
      case "filterBlock":
        read(...filterValues(node.filters));
        break;
      case "macro":
        store([node.name], node);
        break;
      case "callBlock":
        read(node.call);
        break;
      case "import":
        read(node.template);
        store([node.target], node);
        break;
      case "from":
        read(node.template);
        store(assignedBy(node), node);
        break;
      case "block":
      case "autoescape":
        break;
      case "name":
        read(node);
        break;
      default:
        for (const child of childrenOf(node)) read(child);
    }
  }
}
