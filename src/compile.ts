import { Bundle } from "../runtime/bundle.js";
import { Fault } from "../runtime/jinja/fault.js";
import type { Extensions } from "../runtime/scribble/root.js";
import { throwAll, toFaults } from "./bundle/diagnostics.js";
import { compilerOptions, evaluateTemplate, type LanguageSettings } from "./bundle/in-memory.js";

export interface CompileOptions extends LanguageSettings, Extensions {
  /** Give the bytes of SiFive's Python release where it differs from its guide. */
  readonly compat?: boolean;
}

export interface CompiledTemplates<Name extends string = string> {
  /** One template's text. Throws a `Fault` that names the template, line and column. */
  render(name: Name | (string & Record<never, never>), context?: object): string;
}

const MODES: readonly unknown[] = [undefined, "scribble", "jinja", "strict"];

/** Compiles templates, given by name, in memory. Rejects with one `Fault` that reports the errors of all of them. */
export async function compile<Name extends string>(
  templates: Readonly<Record<Name, string>>,
  options: CompileOptions = {},
): Promise<CompiledTemplates<Name>> {
  if (!MODES.includes(options.undefined)) {
    throw new TypeError(`the option "undefined" must be "scribble", "jinja" or "strict", not "${options.undefined}"`);
  }
  const { compat, filters = {}, tests = {}, globals = {} } = options;
  const names = { filters: Object.keys(filters), tests: Object.keys(tests), globals: Object.keys(globals) };
  const settings = { ...compilerOptions(options, names), deferUnknown: true };

  const faults: Fault[] = [];
  const entries: [string, unknown][] = templates instanceof Map ? [...templates] : Object.entries(templates);
  const compiled = entries.flatMap(([name, text]) => {
    if (typeof text !== "string") throw new Fault("a template's source must be a string", { file: name });
    const source = { name, file: name, text };
    const { template, diagnostics } = evaluateTemplate(source, settings);
    faults.push(...toFaults(source, diagnostics));
    return template ?? [];
  });
  throwAll(faults);

  const bundle = new Bundle([{ templates: compiled, extensions: { filters, tests, globals } }], { compat });
  return { render: (name, context) => bundle.render(name, context) };
}
