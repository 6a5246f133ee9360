import type { Manual } from "./manual.js";

/** Prose is the user's, so a name that the edition leaves out stays in it, and is told of. */
export function warnOfSecrets(
  text: string,
  { secrets, origins, warn }: Pick<Manual, "secrets" | "origins" | "warn">,
): void {
  for (const word of new Set(text.match(/[A-Za-z_]\w*/g))) {
    if (secrets.has(word))
      warn("excluded-name", `the text names ${word}, which this edition leaves out`, origins.placeOfText(word));
  }
}
