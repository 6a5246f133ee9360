import { normalizeLineEnds, parse, type Template, TemplateSyntaxError } from "../../grammar/index.js";
import { emitModule } from "./emit/module.js";
import { ModuleWriter } from "./emit/writer.js";
import { DeclarationError, type Members, readDeclarations } from "./infer/declarations.js";
import { contains, mutates } from "./mentions.js";
import { positionsIn } from "./positions.js";
import { findReferences } from "./references.js";
import { resolve } from "./resolve.js";
import type { Compiled, CompilerOptions, Diagnostic, TemplateSource } from "./types.js";

export type * from "./types.js";

/** Deeper code is not indented further, so that its size stays in proportion to the template's. */
const MAX_INDENT = 20;

function generate(source: TemplateSource, options: CompilerOptions, runtimeSpecifier?: string): Compiled {
  const position = positionsIn(normalizeLineEnds(source.text));
  let [template, declared]: [Template?, Members?] = [];
  try {
    template = parse(source.text, options);
    declared = readDeclarations(template.comments);
  } catch (error) {
    if (!(error instanceof TemplateSyntaxError || error instanceof DeclarationError)) throw error;
    const { message, offset, unknown } = error;
    return { diagnostics: [{ severity: "error", message, unknown, ...position(offset) }], references: [], origins: [] };
  }

  const resolution = resolve(template);
  const module = new ModuleWriter(options, resolution, position, runtimeSpecifier !== undefined, {
    declared,
    mutates: contains(template.body, mutates),
    switchesEscaping: contains(template.body, ({ kind }) => kind === "autoescape"),
    probesNames: contains(template.body, (node) => node.kind === "test" && /^(?:filter|test)$/.test(node.name.text)),
  });
  const lines = emitModule(source, template, module, runtimeSpecifier);
  const diagnostics: Diagnostic[] = [
    ...resolution.mistakes.map(({ message, offset }) => ({ severity: "error" as const, message, ...position(offset) })),
    ...module.diagnostics,
  ].sort((a, b) => a.line - b.line || a.column - b.column);

  const failed = diagnostics.some(({ severity }) => severity === "error");
  const text = lines.map(({ text, depth }) => `${text && "  ".repeat(Math.min(depth, MAX_INDENT))}${text}\n`);
  return {
    code: failed ? undefined : text.join(""),
    diagnostics,
    references: findReferences(template, position),
    parsed: { name: source.name, template, declared },
    origins: lines.map(({ origin }) => origin),
  };
}

/** A TypeScript module that exports the type `Context` and the value `template`. */
export function compileToModule(source: TemplateSource, options: CompilerOptions, runtimeSpecifier: string): Compiled {
  return generate(source, options, runtimeSpecifier);
}

/** The same code without its types, as the body of a function that takes `runtime` and returns the template. */
export function compileToScript(source: TemplateSource, options: CompilerOptions): Compiled {
  return generate(source, options);
}
