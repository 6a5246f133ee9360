// Questions about what a stretch of template mentions, asked before its names are resolved.
import {
  type AnyNode,
  type Arguments,
  type Body,
  type Expression,
  type Name,
  type Target,
  walk,
} from "../../grammar/parse-template.js";

/** The variables that a target assigns. */
export function namesIn(target: Target): Name[] {
  if (target.kind === "unpack") return target.targets.flatMap(namesIn);
  return target.kind === "name" ? [target] : [];
}

/** The variables that one statement assigns, in its own scope or the one that it opens. */
export function assignedBy(node: AnyNode): Name[] {
  switch (node.kind) {
    case "set":
    case "setBlock":
    case "for":
    case "import":
      return namesIn(node.target);
    case "with":
      return node.bindings.flatMap(({ target }) => namesIn(target));
    case "from":
      return node.names.map(({ target }) => target);
    case "macro":
      return [node.name, ...node.parameters.map(({ name }) => name)];
    case "callBlock":
      return node.parameters.map(({ name }) => name);
    default:
      return [];
  }
}

/** Which of these special names the body reads before it assigns them. Blocks are a world of their own. */
export function readsFirst(body: Body, names: readonly string[]): Set<string> {
  const open = new Set(names);
  const read = new Set<string>();
  walk(body, (node) => {
    for (const { name } of assignedBy(node)) open.delete(name);
    if (node.kind === "name" && open.has(node.name)) read.add(node.name);
    return node.kind !== "block";
  });
  return read;
}

export function contains(nodes: readonly AnyNode[], test: (node: AnyNode) => boolean): boolean {
  let found = false;
  walk(nodes, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

const MUTATOR =
  /^(?:__setitem__|add|append|clear|discard|extend|insert|next|pop|popitem|remove|reset|reverse|setdefault|sort|update)$/;

/** True for what changes a value in place. */
export const mutates = (node: AnyNode): boolean =>
  node.kind === "do" ||
  node.kind === "namespace" ||
  (node.kind === "call" && node.callee.kind === "attribute" && MUTATOR.test(node.callee.name.text));

const CALLING_OUT: ReadonlySet<AnyNode["kind"]> = new Set(["call", "include", "import", "from", "block"]);

/** True for what may run other template code. */
export const callsOut = ({ kind }: AnyNode): boolean => CALLING_OUT.has(kind);

/** True for a variable, an attribute or a subscript. */
export const isPath = ({ kind }: AnyNode): boolean => kind === "name" || kind === "attribute" || kind === "item";

/** What a call writes for the parameter of this place and name. */
export function writtenFor({ positional, named }: Arguments, at: number, name: string): Expression | undefined {
  return positional[at] ?? named.find((each) => each.name.text === name)?.value;
}

/** True for a string, a number, a boolean or `none` that is written out. */
export function isLiteral(node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "-" && node.operand.kind === "int";
  return node.kind === "string" || node.kind === "int" || node.kind === "float" || node.kind === "constant";
}
