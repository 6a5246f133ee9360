import { normalizeLineEnds, parse, plainTemplate, TemplateSyntaxError } from "../../grammar/parse-template.js";
import type { Compiled, CompilerOptions, Diagnostic, TemplateSource } from "./compiler-types.js";
import { emitModule } from "./emit/emit-module.js";
import { type Line, ModuleWriter } from "./emit/writer.js";
import { DeclarationError } from "./infer/type-comments.js";
import { type Unit, unitOf } from "./infer/unit.js";
import { inferAlone } from "./infer/walks.js";
import { positionsIn } from "./positions.js";
import { findReferences } from "./references.js";

export type * from "./compiler-types.js";

/** Deeper code is not indented further, so that its size stays in proportion to the template's. */
const MAX_INDENT = 20;

function lineText({ text, depth }: Line): string {
  const indent = text ? "  ".repeat(Math.min(depth, MAX_INDENT)) : "";
  return `${indent}${text}\n`;
}

function generate(source: TemplateSource, options: CompilerOptions, runtimeSpecifier?: string): Compiled {
  const position = positionsIn(normalizeLineEnds(source.text));
  let unit: Unit;
  try {
    const template = source.isPlain ? plainTemplate(source.text) : parse(source.text, options);
    unit = unitOf(source, template);
  } catch (error) {
    if (!(error instanceof TemplateSyntaxError || error instanceof DeclarationError)) throw error;
    const { message, offset, unknown } = error;
    return { diagnostics: [{ severity: "error", message, unknown, ...position(offset) }], references: [], origins: [] };
  }

  const module = new ModuleWriter(options, inferAlone(unit, options), position, runtimeSpecifier !== undefined);
  const lines = emitModule(module, runtimeSpecifier);
  const mistakes = unit.resolution.mistakes.map(
    ({ message, offset }): Diagnostic => ({ severity: "error", message, ...position(offset) }),
  );
  const diagnostics = [...mistakes, ...module.diagnostics].sort((a, b) => a.line - b.line || a.column - b.column);

  const failed = diagnostics.some(({ severity }) => severity === "error");
  return {
    code: failed ? undefined : lines.map(lineText).join(""),
    diagnostics,
    references: findReferences(unit.template, position),
    unit,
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
