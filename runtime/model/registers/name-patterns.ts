// Names that have `%s` where an index goes.

/** A name with its own word for each `%s`. If there are too few words, the last is used again. */
export function filledName(name: string, words: readonly string[]): string {
  if (!words.length) return name;
  let count = 0;
  return name.replaceAll("%s", () => {
    const word = words[Math.min(count, words.length - 1)];
    count++;
    return word;
  });
}

/** An array's name with no index, as a path or another element may give it. */
export const withoutPlaceholder = (name: string): string => name.replace(/\[?%s\]?/g, "");
