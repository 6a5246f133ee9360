import { normalizeLineEnds, parse, plainTemplate, TemplateSyntaxError } from "../../grammar/parse-template.js";
import type {
  Compiled,
  CompilerOptions,
  Diagnostic,
  FindOutline,
  ModuleHome,
  TemplateSource,
  TypeImport,
} from "./compiler-types.js";
import { type Emitted, emitModule } from "./emit/emit-module.js";
import { javaScriptOf, typeScriptOf } from "./emit/printer.js";
import { ModuleWriter } from "./emit/writer.js";
import { DeclarationError, type FindType } from "./infer/type-comments.js";
import { type Unit, unitOf } from "./infer/unit.js";
import { unknownAttributes } from "./infer/unknown-attributes.js";
import { positionsIn } from "./positions.js";
import { findReferences } from "./references.js";

export type * from "./compiler-types.js";

function textsOf({ head, types, body, declarations }: Emitted, typed: boolean): Partial<Compiled> {
  if (!typed) return { script: typeScriptOf([...head, ...body]) };
  const blank = { text: "", depth: 0 };
  return { code: typeScriptOf([...head, ...types, ...body]), declarations, ...javaScriptOf([...head, blank, ...body]) };
}

function optionsFor({ name }: TemplateSource, common: CompilerOptions): CompilerOptions {
  return common.escapesByName ? { ...common, autoescape: Boolean(common.escapesByName(name)) } : common;
}

function noting(findType: FindType, imports: TypeImport[]): FindType {
  return (specifier, name) => {
    const found = findType(specifier, name);
    imports.push([specifier, name, found]);
    return found;
  };
}

/** Only for a module: code that is run at once meets its mistakes then. */
function misspellings({ typed, knowledge, unit, options, position }: ModuleWriter): Diagnostic[] {
  if (!typed || !knowledge.missesAttribute) return [];
  return Array.from(unknownAttributes(unit, options), ([offset, message]) => ({
    severity: "warning",
    kind: "unknown-attribute",
    message,
    ...position(offset),
  }));
}

function generate(source: TemplateSource, common: CompilerOptions, find?: FindOutline, home?: ModuleHome): Compiled {
  const options = optionsFor(source, common);
  const position = positionsIn(normalizeLineEnds(source.text));
  const typeImports: TypeImport[] = [];
  let unit: Unit;
  try {
    const template = source.isPlain ? plainTemplate(source.text) : parse(source.text, options);
    unit = unitOf(source, template, source.findType && noting(source.findType, typeImports));
  } catch (error) {
    if (!(error instanceof TemplateSyntaxError || error instanceof DeclarationError)) throw error;
    const { message, offset, unknown } = error;
    return {
      diagnostics: [{ severity: "error", message, unknown, ...position(offset) }],
      references: [],
      outlines: new Map(),
      typeImports,
    };
  }

  const module = new ModuleWriter(unit, options, position, home, find);
  const emitted = emitModule(module);
  const mistakes = unit.resolution.mistakes.map(
    ({ message, offset }): Diagnostic => ({ severity: "error", message, ...position(offset) }),
  );
  const diagnostics = [...mistakes, ...module.diagnostics.values(), ...misspellings(module)].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );

  const failed = diagnostics.some(({ severity }) => severity === "error");
  return {
    ...(failed ? {} : textsOf(emitted, module.typed)),
    diagnostics,
    references: findReferences(unit.template, position),
    outlines: module.outlines,
    typeImports,
    need: module.typed ? module.need : undefined,
    unit,
  };
}

/** A TypeScript module that exports the type `Context` and the value `template`. */
export function compileToModule(
  source: TemplateSource,
  options: CompilerOptions,
  home: ModuleHome,
  find?: FindOutline,
): Compiled {
  return generate(source, options, find, home);
}

/** The same code without its types, as the body of a function that takes `runtime` and returns the template. */
export function compileToScript(source: TemplateSource, options: CompilerOptions, find?: FindOutline): Compiled {
  return generate(source, options, find);
}
