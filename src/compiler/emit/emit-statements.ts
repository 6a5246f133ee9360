import type { Body, If, NodeOfKind, Statement, Target } from "../../../grammar/parse-template.js";
import { isInput } from "../scopes.js";
import { emitCall } from "./emit-calls.js";
import { emitAutoescape, emitCapture, emitSetBlock } from "./emit-captures.js";
import { emitBlockCall, emitExtends, emitImport, emitInclude } from "./emit-composition.js";
import { emitCondition } from "./emit-conditions.js";
import { emitExpression } from "./emit-expressions.js";
import { emitFor } from "./emit-loops.js";
import { emitCallBody, emitMacro } from "./emit-macros.js";
import {
  callsSection,
  isOutput,
  joinPieces,
  type OutputPiece,
  piecesOf,
  piecesOfPrint,
  printed,
} from "./emit-output.js";
import { assignName, declareTargets, destructure, enterScope } from "./emit-variables.js";
import { type Code, LINE_LENGTH } from "./expression-code.js";
import { canStream, type Frame } from "./frame.js";
import { emitLeading, readsToHoist, withReadsHoisted } from "./hoist-reads.js";

/** A longer chain of `else if` would be too deep for JavaScript's parsers. */
const MAX_ELSE_IF = 50;

export function emitWrite(text: Code, { code, buffer }: Frame): void {
  code.line(`${buffer} += ${text.text};`);
}

/** Once a template has chosen a parent, its own output is dropped. */
export function emitUnlessExtended(write: () => void, { parent, code }: Frame): void {
  if (parent?.state === "maybe") code.block(`if (!${parent.id})`, write);
  else if (parent?.state !== "known") write();
}

const endsLine = (node: Statement): boolean => node.kind === "text" && node.text.includes("\n");
const lengthOf = (piece: OutputPiece): number => (typeof piece === "string" ? piece.length : piece.text.length);

/** Writes output as a statement for each line of the template, or several if one would be long. */
function emitOutput(nodes: Body, frame: Frame): void {
  const { code, module } = frame;
  let pieces: OutputPiece[] = [];
  let length = 0;
  let hasCode = false;
  const flush = (): void => {
    if (length) emitWrite(joinPieces(pieces), frame);
    pieces = [];
    length = 0;
    hasCode = false;
  };
  for (const node of nodes) {
    const reads = node.kind === "print" ? readsToHoist(node.value, frame) : [];
    if (reads.length) {
      flush();
      code.origin = module.position(node.start);
    }
    for (const piece of withReadsHoisted(reads, frame, () => piecesOf([node], frame))) {
      const isCode = typeof piece !== "string";
      const standsAlone = isCode && piece.text.includes("\n");
      if (standsAlone || (isCode && hasCode && length + lengthOf(piece) > LINE_LENGTH)) flush();
      if (!pieces.length) code.origin = module.position(node.start);
      pieces.push(piece);
      length += lengthOf(piece);
      hasCode ||= isCode;
      if (standsAlone) flush();
    }
    if (hasCode && endsLine(node)) flush();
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
      emitUnlessExtended(() => emitOutput(body.slice(start, end), frame), frame);
    } else emitStatement(node, frame);
    start = end;
  }
}

/** A body that has a scope of its own. With no head, it needs a JavaScript block only for its variables. */
export function emitScoped(
  head: string,
  body: Body,
  outer: Frame,
  write = (frame: Frame) => emitBody(body, frame),
): void {
  const frame = { ...outer, topLevel: false };
  const scope = frame.module.scope(body);
  const enter = (): void => {
    enterScope(scope, frame);
    write(frame);
  };
  if (head || ![...scope.bindings.values()].every(isInput)) frame.code.block(head, enter);
  else enter();
}

function emitStatement(node: Statement, frame: Frame): void {
  switch (node.kind) {
    case "text":
      emitBody([node], frame);
      break;
    case "print":
      emitUnlessExtended(() => emitSectionCall(node, frame), frame);
      break;
    case "if":
      emitIf(node, { ...frame, conditional: true });
      break;
    case "for":
      emitFor(node, frame);
      break;
    case "break":
    case "continue":
      frame.code.line(`${node.kind};`);
      break;
    case "set":
      emitAssignment(node.target, emitLeading(node.value, frame, emitExpression), frame);
      break;
    case "setBlock":
      emitAssignment(node.target, emitSetBlock(node, frame), frame);
      break;
    case "do":
      emitDo(node, frame);
      break;
    case "with":
      emitWith(node, frame);
      break;
    case "filterBlock":
      emitWrite(printed(emitCapture(node.body, node.filters, frame, frame.parent), "str", node, frame), frame);
      break;
    case "autoescape":
      emitAutoescape(node, frame);
      break;
    case "macro":
      emitMacro(node, frame);
      break;
    case "callBlock":
      emitWrite(emitCall(node.call, frame, { caller: emitCallBody(node, frame), printer: "str" }), frame);
      break;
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

function emitDo({ value }: NodeOfKind<"do">, frame: Frame): void {
  const { text } = emitExpression(value, frame);
  frame.code.line(value.kind === "call" ? `${text};` : `void (${text});`);
}

function emitWith({ bindings, body }: NodeOfKind<"with">, outer: Frame): void {
  emitScoped("", body, outer, (frame) => {
    const pairs = bindings.map(({ target, value }) => [target, emitExpression(value, outer)] as const);
    declareTargets(pairs, frame.module.scope(body), frame);
    emitBody(body, frame);
  });
}

function emitSectionCall({ value }: NodeOfKind<"print">, frame: Frame): void {
  // Text that is escaped cannot go straight to the sink.
  if (!callsSection(value) || frame.escaping) emitWrite(joinPieces(piecesOfPrint(value, frame)), frame);
  else emitWrite(emitCall(value, frame, { printer: "str", lends: canStream(frame) }), frame);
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
    const condition = index ? emitCondition(test, frame) : emitLeading(test, frame, emitCondition);
    code.line(`${index ? "} else " : ""}if (${condition.text}) {`);
    code.indented(() => emitBody(body, frame));
  }
  if (otherwise.length) code.block("} else", () => emitBody(otherwise, frame));
  else code.line("}");
}
