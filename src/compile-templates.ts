import { Bundle } from "../runtime/bundle.js";
import type { Extensions } from "../runtime/jinja/extensions.js";
import { Fault } from "../runtime/jinja/fault.js";
import { memoized } from "../runtime/jinja/format/memo.js";
import { templateOutline } from "./compiler/template-outline.js";
import { throwAll, toFaults } from "./loading/diagnostics.js";
import { compilerOptions, evaluateTemplate } from "./loading/in-memory.js";
import { checkOptions, type LanguageSettings } from "./sections/language-settings.js";

export interface CompileOptions extends LanguageSettings, Extensions {
  /** Give the bytes of SiFive's Python release where it differs from its guide. */
  readonly compat?: boolean;
  /** Gets each value that is printed, and gives what to print. */
  readonly finalize?: (value: never) => unknown;
}

export interface CompiledTemplates<Name extends string = string> {
  /** One template's text. Throws a `Fault` that names the template, line and column. */
  render(name: Name | (string & Record<never, never>), context?: object): string;
}

/** No template can write this name. */
const FINALIZE = "the option finalize";

/** Compiles templates, given by name, in memory. Rejects with one `Fault` that reports the errors of all of them. */
export async function compile<Name extends string>(
  templates: Readonly<Record<Name, string>>,
  options: CompileOptions = {},
): Promise<CompiledTemplates<Name>> {
  checkOptions(options, ["compat", "filters", "tests", "globals", "finalize"]);
  const { compat, finalize, tests = {}, globals = {} } = options;
  const filters = { ...options.filters, ...(finalize && { [FINALIZE]: finalize }) };
  const names = { filters: Object.keys(filters), tests: Object.keys(tests), globals: Object.keys(globals) };
  const settings = { ...compilerOptions(options, names), deferUnknown: true, printFilter: finalize && FINALIZE };

  const faults: Fault[] = [];
  const entries: [string, unknown][] = templates instanceof Map ? [...templates] : Object.entries(templates);
  const texts = new Map(entries);
  const find = memoized((name) => {
    const text = texts.get(name);
    return typeof text === "string" ? templateOutline(text, settings) : undefined;
  });
  const compiled = entries.flatMap(([name, text]) => {
    if (typeof text !== "string") throw new Fault("a template's source must be a string", { file: name });
    const source = { name, file: name, text };
    const { template, diagnostics } = evaluateTemplate(source, settings, find);
    faults.push(...toFaults(source, diagnostics));
    return template ?? [];
  });
  throwAll(faults);

  const bundle = new Bundle([{ templates: compiled, extensions: { filters, tests, globals } }], { compat });
  return { render: (name, context) => bundle.render(name, context) };
}
