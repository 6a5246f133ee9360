import type { Arguments, Expression, FilterCall, Parameter, Statement, Target } from "./ast.js";

/** Any part of the tree. A `name` is a variable that is read or, as a target or parameter, one that is assigned. */
export type AnyNode = Statement | Expression | Target;

const NO_NODES: readonly AnyNode[] = [];

const present = (...nodes: (Expression | undefined)[]): Expression[] => nodes.filter((node) => node !== undefined);

export function argumentValues({ positional, named, spread, namedSpread }: Arguments): readonly Expression[] {
  if (!named.length && !spread && !namedSpread) return positional;
  return [...positional, ...named.map(({ value }) => value), ...present(spread, namedSpread)];
}
export const filterValues = (filters: readonly FilterCall[]): Expression[] =>
  filters.flatMap(({ args }) => argumentValues(args));
const parameterNodes = (parameters: readonly Parameter[]): Expression[] =>
  parameters.flatMap(({ name, fallback }) => present(name, fallback));

/** A node's direct children, in source order. */
export function childrenOf(node: AnyNode): readonly AnyNode[] {
  switch (node.kind) {
    case "name":
    case "string":
    case "int":
    case "float":
    case "constant":
    case "regex":
    case "text":
    case "break":
    case "continue":
      return NO_NODES;
    case "list":
    case "tuple":
      return node.items;
    case "dict":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "attribute":
      return [node.object];
    case "item":
      return [node.object, node.key];
    case "slice":
      return present(node.object, node.from, node.to, node.step);
    case "call":
      return [node.callee, ...argumentValues(node.args)];
    case "filter":
      return [node.value, ...argumentValues(node.filter.args)];
    case "test":
      return [node.value, ...argumentValues(node.args)];
    case "unary":
    case "not":
      return [node.operand];
    case "binary":
    case "logical":
      return [node.left, node.right];
    case "concat":
      return node.parts;
    case "compare":
      return [node.left, ...node.comparisons.map(({ right }) => right)];
    case "conditional":
      return present(node.ifTrue, node.test, node.ifFalse);
    case "unpack":
      return node.targets;
    case "namespace":
      return [node.namespace];
    case "print":
    case "do":
      return [node.value];
    case "if":
      return [...node.branches.flatMap(({ test, body }) => [test, ...body]), ...node.otherwise];
    case "for":
      return [node.target, ...present(node.items, node.filter), ...node.body, ...node.otherwise];
    case "set":
      return [node.target, node.value];
    case "setBlock":
      return [node.target, ...filterValues(node.filters), ...node.body];
    case "with":
      return [...node.bindings.flatMap(({ target, value }) => [target, value]), ...node.body];
    case "filterBlock":
      return [...filterValues(node.filters), ...node.body];
    case "autoescape":
      return [node.enabled, ...node.body];
    case "macro":
      return [node.name, ...parameterNodes(node.parameters), ...node.body];
    case "callBlock":
      return [...parameterNodes(node.parameters), node.call, ...node.body];
    case "include":
    case "extends":
      return [node.template];
    case "import":
      return [node.template, node.target];
    case "from":
      return [node.template, ...node.names.map(({ target }) => target)];
    case "block":
      return node.body;
  }
}

/** Visits nodes and all below them, parents first. A visit that returns false leaves that node's children out. */
export function walk(nodes: readonly AnyNode[], visit: (node: AnyNode, depth: number) => unknown, depth = 0): void {
  for (let at = 0; at < nodes.length; at++) {
    if (visit(nodes[at], depth) === false) continue;
    const children = childrenOf(nodes[at]);
    if (children.length) walk(children, visit, depth + 1);
  }
}
