// Statements that use other templates.
import type { Block, Kind } from "../../../grammar/parse-template.js";
import { emitExpression } from "./emit-expressions.js";
import { emitUnlessExtended, emitWrite } from "./emit-statements.js";
import { assignName, environmentWithLocals, passedLocals } from "./emit-variables.js";
import { stringLiteral } from "./source-literals.js";
import { type Code, type Frame, lentEnvironment, locatedCall, quiet } from "./writer.js";

function load(
  helper: string,
  node: Kind<"include" | "import" | "from" | "extends">,
  more: string[],
  frame: Frame,
  env = "env",
): string {
  const args: Code[] = [quiet(env), emitExpression(node.template, frame), ...more.map((text) => quiet(text))];
  return locatedCall(frame, frame.module.runtime(helper), args, node.template);
}

export function emitInclude(node: Kind<"include">, frame: Frame): void {
  const more = [passedLocals(node, frame)];
  if (node.ignoreMissing) more.push("true");
  const env = lentEnvironment("env", frame);
  emitWrite(load("include", node, more, frame, env), frame);
}

export function emitImport(node: Kind<"import" | "from">, frame: Frame): void {
  const { module, code } = frame;
  const text = load("importTemplate", node, [passedLocals(node, frame)], frame);
  if (node.kind === "import") {
    assignName(node.target, { text }, frame, true);
    return;
  }
  const source = module.fresh("source");
  code.line(`const ${source} = ${text};`);
  for (const { name, target } of node.names) {
    const value = `${module.runtime("imported")}(env, ${source}, ${stringLiteral(name.text)})`;
    assignName(target, { text: value }, frame, true);
  }
}

export function emitExtends(node: Kind<"extends">, frame: Frame): void {
  const { parent } = frame;
  if (!parent) return;
  frame.code.line(`${parent.id} = ${load("extend", node, [parent.id], frame)};`);
  // The parent's blocks are now part of `self`.
  if (parent.self) frame.code.line(`${frame.module.runtime("selfReference")}(env, ${parent.self});`);
  if (parent.state !== "known") parent.state = frame.conditional ? "maybe" : "known";
}

/** The place where a block's output goes. Its own function is written with the module. */
export function emitBlockCall(node: Block, frame: Frame): void {
  const env = lentEnvironment(environmentWithLocals(node, frame), frame);
  const args = [quiet(env), quiet(stringLiteral(node.name.text))];
  if (node.required) args.push(quiet("true"));
  const text = (): string => locatedCall(frame, frame.module.runtime("renderBlock"), args, node);
  if (frame.topLevel) emitUnlessExtended(text, frame);
  else emitWrite(text(), frame);
}
