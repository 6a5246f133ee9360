// How the modules that gather templates name them, and what they import.
import { stringLiteral } from "../compiler/emit/source-literals.js";
import type { TreeFile } from "../sections/search-folder.js";
import type { EmittedModule, Modules } from "./template-modules.js";

export interface Specifiers {
  readonly runtime: string;
  readonly scripts: string;
  template(module: EmittedModule): string;
}

/** Those of the modules at the top of an output folder. */
export const inFolder = (runtime: string): Specifiers => ({
  runtime,
  scripts: "./scripts.js",
  template: ({ path }) => `./${path}.js`,
});

/** What one module imports. No template's function has a `$` in its name, so these do. */
export class Imports {
  readonly #ids = new Map<EmittedModule, string>();
  readonly #scripts = new Set<string>();

  constructor(readonly modules: Modules) {}

  template(module: EmittedModule): string {
    const id = this.#ids.get(module) ?? `$template${this.#ids.size + 1}`;
    this.#ids.set(module, id);
    return id;
  }

  /** The code for a script's exports. */
  script(file: TreeFile): string {
    const id = `$script${this.modules.scripts.indexOf(file)}`;
    this.#scripts.add(id);
    return id;
  }

  /** For all that has been asked for so far, and the runtime. */
  statements(specifiers: Specifiers): string {
    const lines = [`import * as $runtime from ${stringLiteral(specifiers.runtime)};`];
    if (this.#scripts.size)
      lines.push(`import { ${[...this.#scripts].join(", ")} } from ${stringLiteral(specifiers.scripts)};`);
    for (const [module, id] of this.#ids)
      lines.push(`import { template as ${id} } from ${stringLiteral(specifiers.template(module))};`);
    return `${lines.join("\n")}\n`;
  }
}
