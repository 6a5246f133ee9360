import type { SCRIPT_PHRASES } from "../../../runtime/tables/phrases.js";
import { LABELS } from "../site/index-format.js";

/** A phrase in the manual's language, with its slots filled. */
export function say(phrase: (typeof SCRIPT_PHRASES)[number], values: Readonly<Record<string, unknown>> = {}): string {
  const text: string = Reflect.get(window, LABELS)?.[phrase] ?? phrase;
  return text.replace(/\{(\w+)\}/g, (_, name: string) => `${values[name]}`);
}
