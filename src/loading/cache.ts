import type { Compiled, CompilerOptions, FindOutline, Outline, TemplateSource } from "../compiler/compile-template.js";

const listingCollections = (_key: string, value: unknown): unknown =>
  value instanceof Map || value instanceof Set ? [...value].map(String) : value;

/** What one build leaves for the next, so that `--watch` redoes only what changed. It keeps one result for each slot. */
export class Cache {
  readonly #slots = new Map<string, { readonly input: string; readonly result: unknown }>();
  readonly #optionKeys = new WeakMap<CompilerOptions, string>();

  get<T>(slot: string, input: string, make: () => T): T {
    const known = this.#slots.get(slot);
    if (known?.input === input) return known.result as T;
    const result = make();
    this.#slots.set(slot, { input, result });
    return result;
  }

  /** A cache for what depends on these options, and on one file. */
  #of(file: string, options: CompilerOptions): Cache {
    const key = this.#optionKeys.get(options) ?? JSON.stringify(options, listingCollections);
    this.#optionKeys.set(options, key);
    return this.get(`options of ${file}`, key, () => new Cache());
  }

  outline(file: string, text: string, options: CompilerOptions, make: () => Outline | undefined): Outline | undefined {
    return this.#of(file, options).get("outline", text, make);
  }

  /** `variant` is anything else that the result depends on. */
  template<T extends Pick<Compiled, "outlines"> & Partial<Pick<Compiled, "typeImports">>>(
    source: TemplateSource,
    options: CompilerOptions,
    find: FindOutline | undefined,
    make: () => T,
    variant = "",
  ): T {
    const kept = this.#of(source.file, options);
    const input = `${variant}\0${source.name}\0${source.text}`;
    const result = kept.get("template", input, make);
    const { outlines, typeImports = [] } = result;
    const hasSameOutlines = [...outlines].every(([name, outline]) => find?.(name) === outline);
    const hasSameTypes = typeImports.every(([specifier, name, found]) => source.findType?.(specifier, name) === found);
    if (hasSameOutlines && hasSameTypes) return result;
    kept.#slots.delete("template");
    return kept.get("template", input, make);
  }
}
