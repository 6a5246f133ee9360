// The sections `components.TYPE.registers.NAME`, each of which follows its register's title.

import { didYouMean } from "../jinja/suggest.js";
import type { Device } from "../model/design-model.js";
import { typesOf } from "../model/elements.js";
import { namesOf } from "../model/registers/array-elements.js";
import type { Warn } from "../model/warnings.js";
import type { Item } from "../tables/registers/subject.js";
import type { Entry, Library } from "./section-library.js";

const SECTION = /^components\.([^.]+)\.registers\.(.+)$/;

/** What a section may call a register: by its name, with or without its indices, or by that of an element. */
export function namesFor({ entry, names = [] }: Item): string[] {
  const bare = entry.name.replace(/\[\w\]/g, "");
  return [...new Set([entry.name, bare, ...names, ...(entry.array ? namesOf(entry) : [])])];
}

export class RegisterSections {
  /** For each type, its sections by the names of their registers. */
  readonly #byType = new Map<string, Map<string, Entry>>();
  /** For each type whose tables have been written, the names of its registers. */
  readonly #seen = new Map<string, Set<string>>();

  constructor(library: Library) {
    for (const section of library.sectionNames()) {
      const [, type, name] = SECTION.exec(section) ?? [];
      if (!type) continue;
      const [entry] = library.candidates(section.replaceAll(".", "/"));
      if (!entry) continue;
      const sections = this.#byType.get(type) ?? new Map<string, Entry>();
      sections.set(name, entry);
      this.#byType.set(type, sections);
    }
  }

  /** What gives the sections of each of a device's registers; nothing if its types have none. */
  finderFor(device: Device, items: () => readonly Item[]): ((item: Item) => Entry[]) | undefined {
    const types = this.#byType.size ? typesOf(device).filter((type) => this.#byType.has(type)) : [];
    if (!types.length) return undefined;
    const names = items().flatMap(namesFor);
    for (const type of types) {
      const earlier = this.#seen.get(type) ?? [];
      this.#seen.set(type, new Set([...earlier, ...names]));
    }
    const sectionOf = (name: string): Entry[] =>
      types.flatMap((type) => this.#byType.get(type)?.get(name) ?? []).slice(0, 1);
    return (item) => namesFor(item).flatMap(sectionOf);
  }

  /** `excluded` are the names that the edition has left out. */
  warnOfUnused(warn: Warn, excluded: ReadonlySet<string>): void {
    for (const [type, names] of this.#seen) {
      for (const [name, { template, script }] of this.#byType.get(type) ?? []) {
        if (names.has(name) || excluded.has(name)) continue;
        const reason = `${type} has no register "${name}", so this section is left out${didYouMean(name, names)}`;
        warn("unused", reason, { file: (script ?? template)?.file ?? "" });
      }
    }
  }
}
