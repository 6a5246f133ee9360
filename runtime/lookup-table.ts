/** A table that is asked with users' words: it has nothing under `constructor`, as a plain object would. */
export function lookupTable<T>(entries: Readonly<Record<string, T>>): Readonly<Record<string, T | undefined>> {
  return Object.assign(Object.create(null), entries);
}
