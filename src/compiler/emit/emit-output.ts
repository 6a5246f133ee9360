// Text and printed values, gathered into template literals.
import type { Body, Call, Expression, Statement } from "../../../grammar/parse-template.js";
import { isSure, SURE_STR } from "../infer/type.js";
import { emitCondition, emitExpression } from "./emit-expressions.js";
import { inlinedPieces } from "./inline-macros.js";
import { stringLiteral, templateText } from "./source-literals.js";
import { type Code, type Frame, operation } from "./writer.js";

/** Fixed text, or code that gives a string or an integer. */
export type Piece = string | Code;

/** Printing one is a statement of its own, so that the section's text can stream. */
export function callsSection(node: Expression): node is Call {
  return node.kind === "call" && node.callee.kind === "name" && /^(?:Section|Snippet)$/.test(node.callee.name);
}

/** True for a statement that only gives output, and so can be part of one string expression. An `if` must choose words. */
export function isOutput(node: Statement): boolean {
  if (node.kind !== "if") return node.kind === "text" || (node.kind === "print" && !callsSection(node.value));
  const parts = [...node.branches.flatMap(({ body }) => body), ...node.otherwise];
  return node.branches.length === 1 && parts.every(({ kind }) => kind === "text");
}

/** A value as text, escaped if the frame says so. */
export function printed(value: Code, node: { start: number }, frame: Frame): Code {
  if (isSure(value.type, "int") || (isSure(value.type, "str") && !frame.escaping)) return value;
  if (frame.escaping !== "dynamic") {
    return { text: operation(frame, frame.escaping ? "html" : "str", [value.text], node), type: SURE_STR };
  }
  const printer = `(env.autoescape ? ${frame.module.runtime("html")} : ${frame.module.runtime("str")})`;
  return { text: `${printer}(${value.text}, ${frame.code.site(node)})`, type: SURE_STR };
}

export function textPiece(node: Expression, frame: Frame): Piece {
  return node.kind === "string" && !frame.escaping ? node.value : printed(emitExpression(node, frame), node, frame);
}

/** The pieces of statements that pass `isOutput`. */
export function piecesOf(body: Body, frame: Frame): Piece[] {
  return body.flatMap((node): Piece | Piece[] => {
    if (node.kind === "print") return inlinedPieces(node.value, frame) ?? textPiece(node.value, frame);
    if (node.kind !== "if") return node.kind === "text" ? node.text : "";
    const inner = { ...frame, conditional: true };
    const choices = node.branches.map(
      ({ test, body }) => `${emitCondition(test, inner).text} ? ${joinPieces(piecesOf(body, inner))} : `,
    );
    return { text: `(${choices.join("")}${joinPieces(piecesOf(node.otherwise, inner))})`, type: SURE_STR };
  });
}

/** One expression that gives the pieces as a string. */
export function joinPieces(pieces: readonly Piece[]): string {
  if (pieces.every((piece) => typeof piece === "string")) return stringLiteral(pieces.join(""));
  const [first] = pieces;
  if (pieces.length === 1 && typeof first === "object" && isSure(first.type, "str")) return first.text;
  const parts = pieces.map((piece) => (typeof piece === "string" ? templateText(piece) : `\${${piece.text}}`));
  return `\`${parts.join("")}\``;
}
