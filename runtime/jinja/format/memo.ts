const MAX_REMEMBERED = 500;

/** Remembers what a pure parser made of each text, so that a format in a loop is parsed once. */
export function memoized<T>(parse: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let parsed = known.get(text);
    if (parsed === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      parsed = parse(text);
      known.set(text, parsed);
    }
    return parsed;
  };
}
