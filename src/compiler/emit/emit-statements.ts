import type { Body, FilterCall, If, Kind, Statement, Target } from "../../../grammar/parse-template.js";
import { SURE_STR } from "../infer/type.js";
import { isConstant } from "../scopes.js";
import { emitFullAttribute } from "./emit-access.js";
import { emitCall, emitFilter } from "./emit-calls.js";
import { emitBlockCall, emitExtends, emitImport, emitInclude } from "./emit-composition.js";
import { emitCondition, emitExpression } from "./emit-expressions.js";
import { emitMacro } from "./emit-functions.js";
import { emitFor } from "./emit-loops.js";
import { callsSection, isOutput, joinPieces, type Piece, piecesOf, printed } from "./emit-output.js";
import { assignName, declareTargets, destructure, enterScope, shareIfTopLevel } from "./emit-variables.js";
import { type Code, type Frame, quiet } from "./writer.js";

/** Characters of one expression of output, past which another statement is started. */
const USUAL_LENGTH = 100;
/** A longer chain of `else if` would be too deep for JavaScript's parsers. */
const MAX_ELSE_IF = 50;

export function emitWrite(text: string, { code, buffer }: Frame): void {
  code.line(`${buffer} += ${text};`);
}

/** Once a template has chosen a parent, its own output is dropped. */
export function emitUnlessExtended(text: () => string, frame: Frame): void {
  const { parent, code, buffer } = frame;
  if (parent?.state === "maybe") code.line(`if (!${parent.id}) ${buffer} += ${text()};`);
  else if (parent?.state !== "known") emitWrite(text(), frame);
}

const endsLine = (node: Statement): boolean => node.kind === "text" && node.text.includes("\n");
const lengthOf = (piece: Piece): number => (typeof piece === "string" ? piece.length : piece.text.length + 3);

/** Writes output as a statement for each line of the template, or several if one would be long. */
function emitOutput(nodes: Body, frame: Frame): void {
  const { code, module } = frame;
  if (frame.parent?.state === "known") return;
  let pieces: Piece[] = [];
  let length = 0;
  const flush = (): void => {
    if (pieces.length) emitUnlessExtended(() => joinPieces(pieces), frame);
    pieces = [];
    length = 0;
  };
  for (const node of nodes) {
    for (const piece of piecesOf([node], frame)) {
      if (typeof piece !== "string" && length && length + lengthOf(piece) > USUAL_LENGTH) flush();
      if (!pieces.length) code.origin = module.position(node.start);
      pieces.push(piece);
      length += lengthOf(piece);
    }
    if (endsLine(node) && pieces.length > 1) flush();
  }
  flush();
}

export function emitBody(body: Body, frame: Frame): void {
  let start = 0;
  while (start < body.length) {
    const node = body[start];
    frame.code.origin = frame.module.position(node.start);
    let end = start + 1;
    if (isOutput(node)) {
      while (end < body.length && isOutput(body[end])) end++;
      emitOutput(body.slice(start, end), frame);
    } else emitStatement(node, frame);
    start = end;
  }
}

/** A body that has a scope of its own, as a JavaScript block. */
export function emitScoped(
  head: string,
  body: Body,
  outer: Frame,
  write = (frame: Frame) => emitBody(body, frame),
): void {
  const frame = { ...outer, topLevel: false };
  frame.code.block(head, () => {
    enterScope(frame.module.scope(body), frame);
    write(frame);
  });
}

function emitStatement(node: Statement, frame: Frame): void {
  const { module, code } = frame;
  switch (node.kind) {
    case "text":
      emitBody([node], frame);
      break;
    case "print":
      emitPrint(node, frame);
      break;
    case "if":
      emitIf(node, { ...frame, conditional: true });
      break;
    case "for":
      emitFor(node, frame);
      break;
    case "break":
    case "continue":
      code.line(`${node.kind};`);
      break;
    case "set":
      emitAssignment(node.target, emitSetValue(node, frame), frame);
      break;
    case "setBlock":
      emitAssignment(node.target, emitSetBlock(node, frame), frame);
      break;
    case "do":
      code.line(`void (${emitExpression(node.value, frame).text});`);
      break;
    case "with":
      emitWith(node, frame);
      break;
    case "filterBlock":
      emitRaw(emitCapture(node.body, node.filters, frame, frame.parent), node, frame);
      break;
    case "autoescape":
      emitAutoescape(node, frame);
      break;
    case "macro": {
      const binding = module.binding(node.name);
      const declaration = isConstant(binding) ? `const ${binding.id}${module.annotation("Dynamic")}` : binding.id;
      emitMacro(node, `${declaration} = `, frame);
      shareIfTopLevel(binding, frame);
      break;
    }
    case "callBlock": {
      const caller = module.fresh("caller");
      emitMacro(node, `const ${caller} = `, frame);
      emitRaw(emitCall(node.call, frame, caller), node.call, frame);
      break;
    }
    case "include":
      emitInclude(node, frame);
      break;
    case "import":
    case "from":
      emitImport(node, frame);
      break;
    case "extends":
      emitExtends(node, frame);
      break;
    case "block":
      emitBlockCall(node, frame);
      break;
    default:
      node satisfies never;
  }
}

function emitAssignment(target: Target, value: Code, frame: Frame): void {
  destructure(target, value, frame, (name, part) => assignName(name, part, frame));
}

function emitSetValue({ target, value }: Kind<"set">, frame: Frame): Code {
  const isCalled = target.kind === "name" && frame.module.binding(target).called;
  return isCalled && value.kind === "attribute" ? emitFullAttribute(value, frame) : emitExpression(value, frame);
}

function emitWith({ bindings, body }: Kind<"with">, outer: Frame): void {
  const frame = { ...outer, topLevel: false };
  const scope = outer.module.scope(body);
  outer.code.block("", () => {
    const pairs = bindings.map(({ target, value }) => [target, emitExpression(value, outer)] as const);
    declareTargets(pairs, scope, frame);
    enterScope(scope, frame);
    emitBody(body, frame);
  });
}

function emitPrint({ value }: Kind<"print">, frame: Frame): void {
  // Text that is escaped cannot go straight to the sink.
  const lends = callsSection(value) && !frame.escaping;
  const result = (): Code => (lends ? emitCall(value, frame, undefined, true) : emitExpression(value, frame));
  emitUnlessExtended(() => joinPieces([printed(result(), value, frame)]), frame);
}

/** Writes a value without escaping it. */
function emitRaw(value: Code, node: { start: number }, frame: Frame): void {
  emitWrite(printed(value, node, { ...frame, escaping: false }).text, frame);
}

/** Each branch is an `if` of its own, which leaves a labelled block. */
function emitLongIf({ branches, otherwise }: If, frame: Frame): void {
  const { code, module } = frame;
  const label = module.fresh("choice");
  code.block(`${label}:`, () => {
    for (const { test, body } of branches) {
      code.block(`if (${emitCondition(test, frame).text})`, () => {
        emitBody(body, frame);
        code.line(`break ${label};`);
      });
    }
    emitBody(otherwise, frame);
  });
}

function emitIf(node: If, frame: Frame): void {
  const { branches, otherwise } = node;
  const { code, module } = frame;
  if (branches.length > MAX_ELSE_IF) {
    emitLongIf(node, frame);
    return;
  }
  for (const [index, { test, body }] of branches.entries()) {
    code.origin = module.position(test.start);
    code.line(`${index ? "} else " : ""}if (${emitCondition(test, frame).text}) {`);
    code.indented(() => emitBody(body, frame));
  }
  if (otherwise.length) code.block("} else", () => emitBody(otherwise, frame));
  else code.line("}");
}

function markedSafe(text: string, frame: Frame, escaping: Frame["escaping"]): Code {
  if (!escaping) return quiet(text, SURE_STR);
  const safe = `new ${frame.module.runtime("Markup")}(${text})`;
  return quiet(escaping === true ? safe : `(env.autoescape ? ${safe} : ${text})`);
}

/** Runs a body into a variable, through any filters. With none, the result is its plain text. */
function emitCapture(body: Body, filters: readonly FilterCall[], outer: Frame, parent?: Frame["parent"]): Code {
  const { module, code } = outer;
  const buffer = module.fresh("captured");
  code.line(`let ${buffer}${module.annotation("Dynamic")} = "";`);
  emitScoped("", body, { ...outer, buffer, parent }, (frame) => {
    emitBody(body, frame);
    if (filters.length === 0) return;
    const start = markedSafe(buffer, frame, frame.escaping);
    const filtered = filters.reduce((value, filter) => emitFilter(value, filter, frame), start);
    code.line(`${buffer} = ${filtered.text};`);
  });
  return filters.length ? quiet(buffer) : quiet(buffer, SURE_STR);
}

function emitSetBlock(node: Kind<"setBlock">, frame: Frame): Code {
  const value = emitCapture(node.body, node.filters, frame);
  const escaping = frame.module.unit.switchesEscaping ? "dynamic" : frame.escaping;
  if (!escaping) return value;
  const { text } = printed(value, node, { ...frame, escaping: false });
  const safe = markedSafe(text, frame, true).text;
  return { text: escaping === true ? safe : `(env.autoescape ? ${safe} : ${value.text})` };
}

function emitAutoescape({ enabled, body }: Kind<"autoescape">, outer: Frame): void {
  const { module, code } = outer;
  const fixed = enabled.kind === "constant" && outer.escaping !== "dynamic";
  emitScoped("", body, { ...outer, escaping: fixed ? Boolean(enabled.value) : "dynamic" }, (frame) => {
    const before = module.fresh("escaped");
    code.line(`const ${before} = env.autoescape;`);
    code.line(`env.autoescape = ${emitCondition(enabled, frame).text};`);
    code.block("try", () => emitBody(body, frame), "} finally {");
    code.indented(() => code.line(`env.autoescape = ${before};`));
    code.line("}");
  });
}
