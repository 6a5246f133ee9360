import type { Template, Templates } from "../jinja/render-run.js";
import { baseOf, folderOf, joinPath, sectionName, sectionPath, stemOf } from "./paths.js";
import type { FixupFile, Root, RootFile, Script } from "./root.js";

/** The files of one root that share a stem. */
export interface Entry {
  template?: Template;
  script?: Script;
  yaml?: FixupFile;
  python?: RootFile;
}

/**
 * The globals of the first release. A user's function of such a name replaces it in the built-in templates too. Any later
 * name may have been the user's before it was ours, so this list never grows.
 */
const FIRST_HELPERS: ReadonlySet<string> = new Set(
  `_ address_ranges assert BackMatter base_addr base_address Cell consistent_values cycler debug device_groups device_name
  device_title dict Equation Example Figure HeaderCell Image IndexTerm joiner len lipsum MemoryTable minus n_bytes namespace
  ObjectTable plus Query range RegisterMap rendertemplate Row same_registers Section Snippet Table unique_id watchchanges
  wunits`.split(/\s+/),
);

function entriesOf(root: Root): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const add = (kind: keyof Entry, files: readonly { readonly name: string }[] | undefined): void => {
    for (const file of files ?? []) {
      const stem = stemOf(file.name);
      entries.set(stem, { [kind]: file, ...entries.get(stem) });
    }
  };
  add("template", root.templates);
  add("script", root.scripts);
  add("yaml", root.fixups);
  add("python", root.python);
  return entries;
}

/** Every root, indexed once. Earlier roots win. */
export class Library implements Templates {
  readonly #templates = new Map<string, Template>();
  /** By the caller, and then by a name that is no template's path from a root. */
  readonly #found = new Map<string | undefined, Map<string, Template>>();
  readonly #sections = new Map<string, Entry | undefined>();
  readonly #entries: readonly Map<string, Entry>[];

  constructor(readonly roots: readonly Root[]) {
    this.#entries = roots.map(entriesOf);
    for (const root of roots.toReversed())
      for (const template of root.templates) this.#templates.set(template.name, template);
  }

  /** By its path from a root or from the caller, or by its name as a section. */
  template(name: string, from?: Pick<Template, "name">): Template | undefined {
    const known = this.#templates.get(name) ?? this.#found.get(from?.name)?.get(name);
    if (known) return known;
    const found = this.#search(name, from);
    if (found) this.#found.set(from?.name, (this.#found.get(from?.name) ?? new Map()).set(name, found));
    return found;
  }

  /** The best candidate for a section's whole name. */
  section(name: string): Entry | undefined {
    const known = this.#sections.get(name);
    if (known || this.#sections.has(name)) return known;
    const [entry] = this.candidates(sectionPath(name, ""));
    if (entry || this.#templates.has(name)) this.#sections.set(name, entry);
    return entry;
  }

  #search(name: string, from?: Pick<Template, "name">): Template | undefined {
    return (
      (from && this.#templates.get(joinPath(folderOf(from.name), name))) ??
      this.#templates.get(joinPath(name)) ??
      this.candidates(sectionPath(name, from?.name ?? "")).find(({ template }) => template)?.template
    );
  }

  get #builtIn(): readonly Template[] {
    return this.roots.find(({ builtIn }) => builtIn)?.templates ?? [];
  }

  /** A bundle or a search folder may hold an exact copy of one. */
  isBuiltIn(template: Template | undefined): boolean {
    return this.#builtIn.some(({ source }) => source === template?.source);
  }

  keepsGlobal(template: Template, name: string, hiding: unknown): boolean {
    const isMeantToReplace = typeof hiding === "function" && FIRST_HELPERS.has(name);
    return !isMeantToReplace && this.isBuiltIn(template);
  }

  /** A user's copy of a built-in template lacks the macros that were added after it was made. */
  expectedBy(importer: Template, name: string): Template | undefined {
    return this.isBuiltIn(importer) ? this.#builtIn.find((template) => template.name === name) : undefined;
  }

  templateNames(): Iterable<string> {
    return this.#templates.keys();
  }

  /** What could be the section at a path, the best first: `a/Name.*`, then `a/Name/Name.*`, in each root. */
  candidates(path: string): Entry[] {
    const nested = `${path}/${baseOf(path)}`;
    return this.#entries.flatMap((entries) => [entries.get(path) ?? [], entries.get(nested) ?? []].flat());
  }

  /** Every section's dotted name. */
  sectionNames(): string[] {
    const files = this.roots.flatMap(({ templates, scripts = [] }) => [...templates, ...scripts]);
    const sections = files.filter(({ name }) => baseOf(stemOf(name)) !== "Fixup");
    return [...new Set(sections.map(({ name }) => sectionName(name)))];
  }

  hasSectionsFor(type: string): boolean {
    return this.sectionNames().some((name) => name.startsWith(`components.${type}.`));
  }

  /** The fixups of each folder that has any. Unless `all` roots count, a root's hide those of later ones. */
  fixups(all: boolean): Map<string, Entry[]> {
    const found = new Map<string, Entry[]>();
    for (const [stem, entry] of this.#entries.flatMap((entries) => [...entries])) {
      if (baseOf(stem) !== "Fixup") continue;
      const earlier = found.get(folderOf(stem)) ?? [];
      found.set(folderOf(stem), all ? [...earlier, entry] : [{ ...entry, ...earlier[0] }]);
    }
    return found;
  }

  /** A file in base64, from the caller's own root if it is there. */
  asset(path: string, caller: string): string | undefined {
    const home = this.#entries.findIndex((entries) => entries.has(stemOf(caller)));
    const own = this.roots[home]?.assets?.get(path);
    if (own !== undefined) return own;
    const holder = this.roots.find((root) => root.assets?.get(path) !== undefined);
    return holder?.assets?.get(path);
  }

  assetNames(): string[] {
    return this.roots.flatMap((root) => [...(root.assets?.keys() ?? [])]);
  }
}
