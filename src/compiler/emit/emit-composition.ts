// Statements that use other templates.

import type { Block, Name, NodeOfKind } from "../../../grammar/parse-template.js";
import { emitExpression } from "./emit-expressions.js";
import { prepareLinks } from "./emit-links.js";
import { emitUnlessExtended, emitWrite } from "./emit-statements.js";
import { assignName, passedLocals } from "./emit-variables.js";
import { type Code, type CodePlace, stable } from "./expression-code.js";
import { canStream, drainOutput, type Frame, mappedCall, operation, positionOf } from "./frame.js";
import { stringLiteral } from "./source-literals.js";

/** A call whose text comes next, and which may write that to the sink. Any `locals` are its last argument. */
function streamingCall(
  helper: string,
  args: readonly (Code | string)[],
  site: CodePlace,
  frame: Frame,
  locals?: Code,
): Code {
  drainOutput(frame);
  const all = [...args, positionOf(site, frame)];
  if (canStream(frame) || locals) all.push(canStream(frame) ? "env.sink" : "undefined");
  if (locals) all.push(locals);
  return mappedCall(frame, frame.module.runtime(helper), all, site);
}

export function emitInclude(node: NodeOfKind<"include">, frame: Frame): void {
  const locals = passedLocals(node, frame, frame.module.outline(node.template)?.reads);
  const args = ["env", emitExpression(node.template, frame), locals ?? "null"];
  emitWrite(streamingCall(node.ignoreMissing ? "includeIfThere" : "include", args, node.template, frame), frame);
}

function assignImported(target: Name, value: Code, frame: Frame): void {
  assignName(target, value, frame, true);
  prepareLinks(target, frame);
}

export function emitImport(node: NodeOfKind<"import" | "from">, frame: Frame): void {
  const args = ["env", emitExpression(node.template, frame), passedLocals(node, frame) ?? "null"];
  const module = operation(frame, "importTemplate", args, node.template);
  if (node.kind === "import") {
    assignImported(node.target, module, frame);
    return;
  }
  const source = node.names.length > 1 ? stable(frame.module.fresh("source")) : module;
  if (source !== module) frame.code.line(`const ${source.text} = ${module.text};`);
  for (const { name, target } of node.names)
    assignImported(target, operation(frame, "imported", ["env", source, stringLiteral(name.text)]), frame);
}

export function emitExtends(node: NodeOfKind<"extends">, frame: Frame): void {
  const { parent, module, code } = frame;
  if (!parent) return;
  const args = ["env", emitExpression(node.template, frame), positionOf(node.template, frame)];
  const chosen = mappedCall(
    frame,
    module.runtime("extend"),
    parent.isConstant ? args : [...args, parent.id],
    node.template,
  );
  code.line(`${parent.isConstant ? "const " : ""}${parent.id} = ${chosen.text};`);
  // The parent's blocks are now part of `self`.
  if (parent.self) code.line(`${module.runtime("selfReference")}(env, ${parent.self});`);
  if (parent.state !== "known") parent.state = frame.conditional ? "maybe" : "known";
}

/** The place where a block's output goes. Its own function is written with the module. */
export function emitBlockCall(node: Block, frame: Frame): void {
  const args = ["env", stringLiteral(node.name.text)];
  const write = (): void => {
    if (node.required) frame.code.line(`${operation(frame, "requireBlock", args, node).text};`);
    emitWrite(streamingCall("renderBlock", args, node, frame, passedLocals(node, frame)), frame);
  };
  if (frame.topLevel) emitUnlessExtended(write, frame);
  else write();
}
