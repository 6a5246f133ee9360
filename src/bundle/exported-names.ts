// The names by which a bundle renders, and what each leads to.

import { sectionName, sectionPath, stemOf } from "../../runtime/scribble/paths.js";
import type { Library } from "../../runtime/scribble/section-library.js";
import { neededMembers } from "../compiler/context-text.js";
import type { Need } from "../compiler/infer/need.js";
import { inferContext } from "../compiler/infer/walks.js";
import type { EmittedModule, Modules } from "./template-modules.js";
import { specifiersFrom } from "./type-specifiers.js";

export interface Exported {
  /** Left out for a script, and for a built-in section. */
  readonly module?: EmittedModule;
  /** It has a function of its own. */
  readonly hasFunction: boolean;
}

const isFixup = (file: string): boolean => /(?:^|\/)Fixup$/.test(stemOf(file));

export class ExportLookup {
  readonly #modules = new Map<string, EmittedModule>();

  constructor(
    readonly modules: Modules,
    readonly library: Library,
  ) {
    for (const { templates } of modules.trees.toReversed())
      for (const { source, result } of templates) this.#modules.set(source.name, result);
  }

  /** What `include` would find, if it is the user's. */
  template(name: string, from?: { readonly name: string }): EmittedModule | undefined {
    return this.#modules.get(this.library.template(name, from)?.name ?? "");
  }

  #needOf({ unit, need, references }: EmittedModule): Need | undefined {
    if (!unit || !references.length) return need;
    return inferContext(unit, this.modules.options, (name, from) => this.template(name, from.source)?.unit);
  }

  /** The type of an object with the variables that a template reads, itself or through the templates that it uses. It is for a file in `folder`. */
  needs(module: EmittedModule, folder: string): string {
    const need = this.#needOf(module);
    if (!need) return "{}";
    const members = neededMembers(need, {
      runtimeType: (name) => `$runtime.${name}`,
      specifierOf: specifiersFrom(folder),
    }).map((member) => `    ${member}\n`);
    return `{\n${members.join("")}  }`;
  }

  /** What `render` would find, if it is the user's template and no script comes before it. */
  #rendered(name: string): EmittedModule | undefined {
    const [entry] = this.library.candidates(sectionPath(name, ""));
    return entry?.script ? undefined : this.template(name);
  }

  #isSection(name: string): boolean {
    return this.library.candidates(sectionPath(name, "")).length > 0;
  }

  #mainName(file: string): string {
    const section = sectionName(file);
    return this.#isSection(section) && /\.(?:jinja2?|j2|[cm]?[jt]s)$/i.test(file) ? section : file;
  }

  /** Each file has a function by its main name. It also goes by its path, with or without the extension. */
  exported(): Map<string, Exported> {
    const names = new Map<string, Exported>();
    const files = this.modules.trees.flatMap(({ tree, templates }) => [
      ...tree.scripts,
      ...templates.map(({ file }) => file),
    ]);
    for (const file of files) {
      if (isFixup(file.name)) continue;
      const name = this.#mainName(file.name);
      names.set(name, { module: this.#rendered(name), hasFunction: true });
    }
    const paths = [...this.library.templateNames()];
    for (const name of [...paths, ...paths.map(stemOf), ...this.library.sectionNames()]) {
      if (names.has(name)) continue;
      if (this.library.template(name) || this.#isSection(name))
        names.set(name, { module: this.#rendered(name), hasFunction: false });
    }
    return names;
  }
}
