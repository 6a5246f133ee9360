// Compiles a template straight to a function: the same code as on disk, less its types.
import { delimitersOf } from "../../grammar/syntax-options.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import { signatureOf } from "../../runtime/jinja/signature.js";
import {
  type Builtin,
  type Compiled,
  type CompilerOptions,
  compileToScript,
  type FindOutline,
  type TemplateSource,
} from "../compiler/compile-template.js";
import type { LanguageSettings } from "../sections/language-settings.js";
import * as runtime from "./whole-runtime.js";

/** The names of the user's own filters, tests and globals. */
export interface CustomNames {
  readonly filters?: readonly string[];
  readonly tests?: readonly string[];
  readonly globals?: readonly string[];
}

function signatures(
  builtins: ReadonlyMap<string, unknown>,
  own: readonly string[] = [],
): Map<string, Builtin | undefined> {
  const known = new Map([...builtins].map(([name, builtin]) => [name, signatureOf(builtin)]));
  for (const name of own) known.set(name, undefined);
  return known;
}

export function compilerOptions(settings: LanguageSettings = {}, custom: CustomNames = {}): CompilerOptions {
  const { filters, tests, globals } = runtime.BUILTINS;
  return {
    ...delimitersOf(settings),
    newlineSequence: settings.newlineSequence,
    undefined: settings.undefined ?? "scribble",
    autoescape: Boolean(settings.autoescape),
    escapesByName: typeof settings.autoescape === "function" ? settings.autoescape : undefined,
    trimBlocks: settings.trimBlocks,
    lstripBlocks: settings.lstripBlocks,
    keepTrailingNewline: settings.keepTrailingNewline,
    filters: signatures(filters, custom.filters),
    tests: signatures(tests, custom.tests),
    globals: signatures(globals, custom.globals),
  };
}

export interface EvaluatedTemplate extends Pick<Compiled, "diagnostics" | "references" | "outlines"> {
  /** Left out if there is an error among the diagnostics. */
  readonly template?: Template;
}

export function evaluateTemplate(
  source: TemplateSource,
  options: CompilerOptions,
  find?: FindOutline,
): EvaluatedTemplate {
  const { script, diagnostics, references, outlines } = compileToScript(source, options, find);
  const template: Template | undefined = script === undefined ? undefined : new Function("runtime", script)(runtime);
  return { template, diagnostics, references, outlines };
}

/** Stands for a template where only its name matters. */
export function emptyTemplate({ name, file, text }: TemplateSource): Template {
  return { name, file, source: text, undefined: "scribble", autoescape: false, body: () => "" };
}
