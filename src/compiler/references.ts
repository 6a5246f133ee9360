import type { Arguments, Expression, ParsedTemplate } from "../../grammar/parse-template.js";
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

/** An example may be its own text, and an image with a suffix its own bytes. */
function mayBeContent(callee: string, args: Arguments): boolean {
  if (CALLS.get(callee) !== "asset") return false;
  const first = firstArgument(args);
  const isBeside = first?.kind === "string" && first.value.startsWith("{here}");
  if (callee === "Example" && !isBeside) return true;
  return args.named.some(({ name }) => name.text === "suffix");
}

/** The other files that a template names. */
export function findReferences(template: ParsedTemplate, position: (offset: number) => Position): Reference[] {
  const found: Reference[] = [];
  const add = (kind: Reference["kind"], node: Expression | undefined, optional: boolean): void => {
    if (node?.kind === "string") found.push({ kind, name: node.value, optional, ...position(node.start) });
    else if (node?.kind === "list" || node?.kind === "tuple") for (const item of node.items) add(kind, item, true);
    else if (node?.kind === "conditional") for (const item of [node.ifTrue, node.ifFalse]) add(kind, item, optional);
    else if (node) found.push({ kind, name: "", optional, ...position(node.start) });
  };
  for (const node of template.nodes) {
    if ("template" in node) add("template", node.template, node.kind === "include" && node.ignoreMissing);
    if (node.kind !== "call" || node.callee.kind !== "name") continue;
    const kind = CALLS.get(node.callee.name);
    if (kind) add(kind, firstArgument(node.args), mayBeContent(node.callee.name, node.args));
  }
  return found;
}
