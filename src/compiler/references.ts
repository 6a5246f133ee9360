import { type AnyNode, type Arguments, type Expression, type Template, walk } from "../../grammar/parse-template.js";
import type { Position, Reference } from "./compiler-types.js";

const CALLS: ReadonlyMap<string, Reference["kind"]> = new Map([
  ["Section", "section"],
  ["Figure", "asset"],
  ["Image", "asset"],
  ["Example", "asset"],
  ["rendertemplate", "template"],
]);

const firstArgument = ({ positional, named }: Arguments): Expression | undefined =>
  positional[0] ?? named.find(({ name }) => /^(?:name|path|source|img)$/.test(name.text))?.value;

/** The other files that a template names. */
export function findReferences(template: Template, position: (offset: number) => Position): Reference[] {
  const found: Reference[] = [];
  const add = (kind: Reference["kind"], node: Expression | undefined, optional: boolean): void => {
    if (node?.kind === "string") found.push({ kind, name: node.value, optional, ...position(node.start) });
    else if (node?.kind === "list" || node?.kind === "tuple") for (const item of node.items) add(kind, item, true);
    else if (node?.kind === "conditional") for (const item of [node.ifTrue, node.ifFalse]) add(kind, item, optional);
    else if (node) found.push({ kind, name: "", optional, ...position(node.start) });
  };
  walk(template.body, (node: AnyNode) => {
    if ("template" in node) add("template", node.template, node.kind === "include" && node.ignoreMissing);
    const kind = node.kind === "call" && node.callee.kind === "name" ? CALLS.get(node.callee.name) : undefined;
    const first = kind && node.kind === "call" ? firstArgument(node.args) : undefined;
    // An example may be its own text.
    const isText =
      node.kind === "call" &&
      node.callee.kind === "name" &&
      node.callee.name === "Example" &&
      !(first?.kind === "string" && first.value.startsWith("{here}"));
    // An image with a suffix may be its own bytes.
    const hasSuffix = node.kind === "call" && node.args.named.some(({ name }) => name.text === "suffix");
    if (kind) add(kind, first, isText || (kind === "asset" && hasSuffix));
  });
  return found;
}
