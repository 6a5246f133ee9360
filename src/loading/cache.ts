import type { CompilerOptions, TemplateSource } from "../compiler/compile-template.js";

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

  /** `variant` is anything else that the result depends on. */
  template<T>(source: TemplateSource, options: CompilerOptions, make: () => T, variant = ""): T {
    const key = this.#optionKeys.get(options) ?? JSON.stringify(options, listingCollections);
    this.#optionKeys.set(options, key);
    const kept = this.get(`options of ${source.file}`, key, () => new Cache());
    return kept.get("template", `${variant}\0${source.name}\0${source.text}`, make);
  }
}
