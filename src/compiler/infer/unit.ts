// One template, parsed, with what is asked of it as a whole.

import type { AnyNode, ParsedTemplate } from "../../../grammar/parse-template.js";
import type { TemplateSource } from "../compiler-types.js";
import { mutates } from "../mentions.js";
import { type Resolution, resolve } from "../resolve.js";
import { type FindType, type Members, readDeclarations } from "./type-comments.js";

export interface Unit {
  readonly source: TemplateSource;
  readonly template: ParsedTemplate;
  readonly resolution: Resolution;
  readonly declared: Members;
  /** It changes lists or dicts in place, so a literal does not show all that one will hold. */
  readonly mutates: boolean;
  /** It does so other than by adding to lists and setting a namespace's names. */
  readonly changesDicts: boolean;
  /** It has an `autoescape` block. */
  readonly switchesEscaping: boolean;
  /** It runs code that looks in its context for what its top level assigns. */
  readonly showsContext: boolean;
}

function changesDict(node: AnyNode): boolean {
  const call = node.kind === "do" ? node.value : node;
  const appends = call.kind === "call" && call.callee.kind === "attribute" && call.callee.name.text === "append";
  return mutates(node) && node.kind !== "namespace" && !appends;
}

/** These read the context while rendering. The helpers for translation look there for one another. */
const CONTEXT_READERS = new Set(["context", "kwargs", "rendertemplate", "debug", "self", "gettext", "_"]);

function showsContext(node: AnyNode): boolean {
  if (node.kind === "name") return CONTEXT_READERS.has(node.name);
  return node.kind === "block" || node.kind === "extends" || ("withContext" in node && node.withContext);
}

/** Throws a `DeclarationError`. */
export function unitOf(source: TemplateSource, template: ParsedTemplate, findType?: FindType): Unit {
  const { nodes, comments } = template;
  return {
    source,
    template,
    declared: readDeclarations(comments, findType),
    resolution: resolve(template),
    mutates: nodes.some(mutates),
    changesDicts: nodes.some(changesDict),
    switchesEscaping: nodes.some(({ kind }) => kind === "autoescape"),
    showsContext: nodes.some(showsContext),
  };
}
