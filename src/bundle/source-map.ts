// Leads from a template's JavaScript back to the template.
import path from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { ts } from "ts-morph";
import type { Position } from "../compiler/compile-template.js";
import type { Module } from "./template-modules.js";

/** The place that `at = "4:8"` notes. */
function notedBy(node: ts.Node | undefined): Position | undefined {
  if (!node || !ts.isBinaryExpression(node)) return undefined;
  const { left, right } = node;
  if (!ts.isIdentifier(left) || left.text !== "at" || !ts.isStringLiteral(right)) return undefined;
  const [line, column] = right.text.split(":").map(Number);
  return line ? { line, column } : undefined;
}

/** A call's place is noted in its last argument, in `noting` around one of them, or just before it. */
function placeOf(node: ts.Node): Position | undefined {
  if (ts.isBinaryExpression(node)) return notedBy(node.left);
  if (!ts.isCallExpression(node)) return undefined;
  const noting = node.arguments.findLast(
    (each): each is ts.CallExpression =>
      ts.isCallExpression(each) && ts.isIdentifier(each.expression) && /^noting\b/.test(each.expression.text),
  );
  return notedBy(node.arguments.at(-1)) ?? notedBy(noting?.arguments.at(-1));
}

const segmentAt = (column: number, origin: Position): SourceMapSegment => [
  column,
  0,
  origin.line - 1,
  origin.column - 1,
];

/** Stripping types keeps every line where it is. `file` is the template's path from the map's folder. */
export function sourceMap({ path: name, source, origins }: Module, script: string, file: string): string {
  const lines = origins.map((origin) => (origin ? [segmentAt(0, origin)] : []));
  const parsed = ts.createSourceFile("template.js", script, ts.ScriptTarget.Latest);
  const pending: ts.Node[] = [parsed];
  for (const node of pending) {
    const place = placeOf(node);
    if (place) {
      const { line, character } = parsed.getLineAndCharacterOfPosition(node.getStart(parsed));
      lines[line]?.push(segmentAt(character, place));
    }
    // `forEachChild` stops at the first callback that gives a value.
    node.forEachChild((child) => void pending.push(child));
  }
  return JSON.stringify({
    version: 3,
    file: `${path.posix.basename(name)}.js`,
    sources: [file.split(path.sep).map(encodeURIComponent).join("/")],
    sourcesContent: [source.text],
    names: [],
    mappings: encode(lines.map((segments) => segments.sort((a, b) => a[0] - b[0]))),
  });
}
