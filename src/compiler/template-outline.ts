// What one template's code may expect of another. It only chooses a quicker way, which is tested while rendering,
// since a search folder may replace that other.
import { type Macro, parse, TemplateSyntaxError } from "../../grammar/parse-template.js";
import type { CompilerOptions, MacroOutline, Outline } from "./compiler-types.js";
import { readsFirst } from "./mentions.js";
import { MACRO_EXTRAS, resolve } from "./resolve.js";

/** Nothing for one that takes any arguments at all. */
export function macroOutline({ name, parameters, body }: Macro): MacroOutline | undefined {
  const names = parameters.map((each) => each.name.name);
  const extras = [...readsFirst(body, MACRO_EXTRAS)].filter((extra) => !names.includes(extra));
  if (extras.some((extra) => extra !== "caller")) return undefined;
  return { name: name.name, parameters: names, caller: extras.length ? true : undefined };
}

/** Nothing if the text is no template. */
export function templateOutline(text: string, options: CompilerOptions): Outline | undefined {
  try {
    const template = parse(text, options);
    const inputs = resolve(template).scopes.get(template.body)?.inputs.keys() ?? [];
    return {
      macros: template.body.flatMap((node) => (node.kind === "macro" && macroOutline(node)) || []),
      reads: [...inputs].filter((name) => !options.globals.has(name)),
    };
  } catch (error) {
    if (error instanceof TemplateSyntaxError) return undefined;
    throw error;
  }
}
