import type { LanguageSettings } from "../bundle/in-memory.js";
import type { Values } from "./flags.js";

export const LANGUAGE_FLAGS = {
  undefined: { choices: ["scribble", "jinja", "strict"], help: "what a missing value does (default: scribble)" },
  autoescape: { help: "escape printed values for HTML" },
  "trim-blocks": { help: "drop the first newline after a block tag" },
  "lstrip-blocks": { help: "drop the indent before a block tag" },
  "keep-trailing-newline": { help: "keep each template's final newline" },
} as const;

export function languageSettings(values: Values<typeof LANGUAGE_FLAGS>): LanguageSettings {
  return {
    undefined: values.undefined,
    autoescape: values.autoescape,
    trimBlocks: values["trim-blocks"],
    lstripBlocks: values["lstrip-blocks"],
    keepTrailingNewline: values["keep-trailing-newline"],
  };
}
