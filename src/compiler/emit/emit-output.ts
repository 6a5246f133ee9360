// Text and printed values, gathered into template literals.

import type { Body, Call, Expression, NodeOfKind, Statement } from "../../../grammar/parse-template.js";
import { escapeHtml } from "../../../runtime/jinja/printing.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { readOf, textOfRead } from "./emit-access.js";
import { emitCall } from "./emit-calls.js";
import { emitCondition } from "./emit-conditions.js";
import { emitExpression } from "./emit-expressions.js";
import { bareFilterOf } from "./emit-filters.js";
import { formatPieces } from "./emit-formats.js";
import { hasNativeTwin, nativeCall } from "./emit-methods.js";
import { atom, type Code, type CodePlace, choice, stable } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { inlinedPieces } from "./inline-macros.js";
import { stringLiteral, templateText } from "./source-literals.js";

/** Fixed text, or code that gives a string or an integer. A harmless one has nothing to escape. */
export type OutputPiece = string | (Code & { readonly isHarmless?: boolean });

/** The runtime's function that makes text of any value: as it is, escaped, or escaped as a part of `a ~ b`. */
export type Printer = "str" | "html" | "htmlPart";

/** Printing one is a statement of its own, so that the section's text can stream. */
export function callsSection(node: Expression): node is Call {
  return (
    node.kind === "call" &&
    node.callee.kind === "name" &&
    (node.callee.name === "Section" || node.callee.name === "Snippet")
  );
}

/** True for a statement that only gives output, and so can be part of one string expression. An `if` must choose words. */
export function isOutput(node: Statement): boolean {
  if (node.kind !== "if") return node.kind === "text" || (node.kind === "print" && !callsSection(node.value));
  const isText = ({ kind }: Statement): boolean => kind === "text";
  return node.branches.length === 1 && node.branches[0].body.every(isText) && node.otherwise.every(isText);
}

/** A value as a piece of text. */
export function printed(value: Code, printer: Printer, site: CodePlace, frame: Frame): Code {
  if (isSure(value.type, "int")) return value;
  if (!isSure(value.type, "str")) return operation(frame, printer, [value], site, SURE_STR);
  return printer === "str" ? value : operation(frame, "escapeHtml", [value], undefined, SURE_STR);
}

/** Pieces of plain text, as a printer would give them. */
function escapedPieces(pieces: OutputPiece[], printer: Printer, site: CodePlace, frame: Frame): OutputPiece[] {
  if (printer === "str") return pieces;
  return pieces.map((piece) => {
    if (typeof piece === "string") return escapeHtml(piece);
    return piece.isHarmless ? piece : printed(piece, printer, site, frame);
  });
}

function concatPieces(node: NodeOfKind<"concat">, printer: Printer, frame: Frame): OutputPiece[] {
  const keepsSafe = frame.escaping === true;
  if (keepsSafe && printer !== "str") return node.parts.flatMap((part) => piecesOfValue(part, node, "htmlPart", frame));
  if (keepsSafe && !isSure(frame.knowledge.typeOf(node), "str"))
    return [printed(emitExpression(node, frame), "str", node, frame)];
  const pieces = node.parts.flatMap((part) => piecesOfValue(part, part, "str", frame));
  return escapedPieces(pieces, printer, node, frame);
}

function conditionalPiece(
  { test, ifTrue, ifFalse }: NodeOfKind<"conditional">,
  site: CodePlace,
  printer: Printer,
  outer: Frame,
): Code {
  const frame = { ...outer, conditional: true };
  const condition = emitCondition(test, frame);
  const yes = joinPieces(piecesOfValue(ifTrue, site, printer, frame));
  const no = joinPieces(ifFalse ? piecesOfValue(ifFalse, site, printer, frame) : []);
  return choice(condition, yes, no, SURE_STR);
}

/** For the filters whose result need not be made only to be printed. */
function filterPieces(node: NodeOfKind<"filter">, printer: Printer, frame: Frame): OutputPiece[] | undefined {
  const { value, filter } = node;
  const name = bareFilterOf(node, frame);
  if (name === "markSafe") return piecesOfValue(value, filter.name, "str", frame);
  if (name === "escapeMarkup") return piecesOfValue(value, filter.name, "html", frame);
  if (!name || printer !== "str") return undefined;
  if (name === "toText") return piecesOfValue(value, filter.name, "str", frame);
  return hasNativeTwin(name)
    ? [nativeCall(joinPieces(piecesOfValue(value, filter.name, "str", frame)), name)]
    : undefined;
}

/** Nothing if the expression's value must be made first. */
function specialPieces(node: Expression, site: CodePlace, printer: Printer, frame: Frame): OutputPiece[] | undefined {
  const formatted = formatPieces(node, frame);
  if (formatted) return escapedPieces(formatted, printer, site, frame);
  switch (node.kind) {
    case "string":
      return escapedPieces([node.value], printer, site, frame);
    case "int":
      return [`${node.value}`];
    case "concat":
      return concatPieces(node, printer, frame);
    case "conditional":
      return [conditionalPiece(node, site, printer, frame)];
    case "binary":
      if (node.operator !== "+" || !isSure(frame.knowledge.typeOf(node), "str")) return undefined;
      return [node.left, node.right].flatMap((part) => piecesOfValue(part, site, printer, frame));
    case "filter":
      return filterPieces(node, printer, frame);
    case "call":
      return inlinedPieces(node, printer, frame) ?? [emitCall(node, frame, { printer, site })];
    default:
      return undefined;
  }
}

/** What a printer makes of an expression. `site` is where a fault points if its value cannot be printed. */
export function piecesOfValue(node: Expression, site: CodePlace, printer: Printer, frame: Frame): OutputPiece[] {
  const special = specialPieces(node, site, printer, frame);
  if (special) return special;
  const read = readOf(node, frame);
  return [read ? textOfRead(read, printer, site, frame) : printed(emitExpression(node, frame), printer, site, frame)];
}

/** What `{{ value }}` prints. */
export function piecesOfPrint(value: Expression, frame: Frame): OutputPiece[] {
  if (frame.escaping !== "dynamic") return piecesOfValue(value, value, frame.escaping ? "html" : "str", frame);
  const { module } = frame;
  const printer = `(env.autoescape ? ${module.runtime("html")} : ${module.runtime("str")})`;
  return [placedCall(frame, printer, [emitExpression(value, frame)], value, SURE_STR)];
}

/** The pieces of statements that pass `isOutput`. */
export function piecesOf(body: Body, frame: Frame): OutputPiece[] {
  return body.flatMap((node): OutputPiece | OutputPiece[] => {
    if (node.kind === "print") return piecesOfPrint(node.value, frame);
    if (node.kind !== "if") return node.kind === "text" ? node.text : "";
    const [{ test, body: words }] = node.branches;
    const condition = emitCondition(test, { ...frame, conditional: true });
    return choice(condition, joinPieces(piecesOf(words, frame)), joinPieces(piecesOf(node.otherwise, frame)), SURE_STR);
  });
}

/** One expression that gives the pieces as a string. */
export function joinPieces(pieces: readonly OutputPiece[]): Code {
  if (pieces.every((piece) => typeof piece === "string"))
    return stable(stringLiteral(pieces.join("")), SURE_STR, SURE_STR);
  const [first] = pieces;
  if (pieces.length === 1 && typeof first === "object" && isSure(first.type, "str")) return first;
  let text = "";
  for (const piece of pieces) text += typeof piece === "string" ? templateText(piece) : `\${${piece.text}}`;
  return atom(`\`${text}\``, SURE_STR);
}
