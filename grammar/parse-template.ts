import type { IToken } from "chevrotain";
import type { Body, ParsedTemplate } from "./ast.js";
import { tokenize } from "./lexer.js";
import type { ParserOptions } from "./operand-parser.js";
import { TemplateParser } from "./parser.js";
import { MAX_BRACKETS, MAX_CHAIN, MAX_TEMPLATE_SIZE, TemplateSyntaxError } from "./syntax-errors.js";
import { type AnyNode, walk } from "./walk.js";

export type * from "./ast.js";
export type { ParserOptions } from "./operand-parser.js";
export { MAX_CHAIN, TemplateSyntaxError } from "./syntax-errors.js";
export type { SyntaxOptions } from "./syntax-options.js";
export { type AnyNode, argumentValues, childrenOf, filterValues, walk } from "./walk.js";

// Building a parser takes far longer than using it, and it keeps nothing between templates.
const PARSER = new TemplateParser();

/** A source with every line end as `\n`. Lines and columns are unchanged. */
export const normalizeLineEnds = (source: string): string => source.replace(/\r\n?/g, "\n");

function checkBrackets(tokens: readonly IToken[]): void {
  let depth = 0;
  for (const { tokenType, startOffset } of tokens) {
    if (tokenType.PUSH_MODE === "brackets") depth++;
    if (tokenType.POP_MODE) depth--;
    if (depth > MAX_BRACKETS) {
      throw new TemplateSyntaxError(`brackets are nested past the limit of ${MAX_BRACKETS}`, startOffset);
    }
  }
}

/** `a + b + c` is parsed by a loop but makes a deep tree, which later passes walk by recursion. So its depth has a limit. */
function nodesIn(body: Body): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(body, (node, depth) => {
    if (depth > MAX_CHAIN) {
      throw new TemplateSyntaxError(`this expression is past the limit of ${MAX_CHAIN} chained operations`, node.start);
    }
    nodes.push(node);
  });
  return nodes;
}

/** A template's syntax tree. Throws a `TemplateSyntaxError` at the first mistake. */
export function parse(source: string, options: ParserOptions = {}): ParsedTemplate {
  if (source.length > MAX_TEMPLATE_SIZE) {
    throw new TemplateSyntaxError(`this template is past the limit of ${MAX_TEMPLATE_SIZE} characters`, 0);
  }
  const text = normalizeLineEnds(source);
  const { tokens, comments } = tokenize(text, options);
  checkBrackets(tokens);
  const body = PARSER.parse(tokens, options);
  return { text, body, nodes: nodesIn(body), comments };
}

/** A template that gives this text, whatever is in it. */
export function plainTemplate(source: string): ParsedTemplate {
  const text = normalizeLineEnds(source);
  const body: Body = [{ kind: "text", text, start: 0, end: text.length }];
  return { text, body, nodes: body, comments: [] };
}
