import { flawIn } from "../../grammar/syntax-options.js";
import type { FolderSettings } from "../sections/language-settings.js";
import { UsageError, type Values } from "./flags.js";

export const LANGUAGE_FLAGS = {
  undefined: { choices: ["scribble", "jinja", "strict"], help: "what a missing value does (default: scribble)" },
  autoescape: { help: "escape printed values for HTML" },
  "trim-blocks": { help: "drop the first newline after a block tag" },
  "lstrip-blocks": { help: "drop the indent before a block tag" },
  "keep-trailing-newline": { help: "keep each template's final newline" },
  "block-start-string": { value: "TEXT", help: "in place of {%" },
  "block-end-string": { value: "TEXT", help: "in place of %}" },
  "variable-start-string": { value: "TEXT", help: "in place of {{" },
  "variable-end-string": { value: "TEXT", help: "in place of }}" },
  "comment-start-string": { value: "TEXT", help: "in place of {#" },
  "comment-end-string": { value: "TEXT", help: "in place of #}" },
  "line-statement-prefix": { value: "TEXT", help: "a line that starts with it is a statement" },
  "line-comment-prefix": { value: "TEXT", help: "the rest of a line after it is a comment" },
  "newline-sequence": { value: "ENDING", help: "what a template's line ends become: lf, crlf or cr" },
  suffixes: { value: "SUFFIX...", help: "the files to compile (default: .jinja2 .jinja .j2)" },
} as const;

/** An ending by its name, as its escapes, or as it is. */
function newlineOf(word: string | undefined): FolderSettings["newlineSequence"] {
  const ending = word?.replace(/^cr|\\r/i, "\r").replace(/lf$|\\n/i, "\n");
  if (ending === undefined || ending === "\n" || ending === "\r\n" || ending === "\r") return ending;
  throw new UsageError("--newline-sequence needs lf, crlf or cr");
}

export function languageSettings(values: Values<typeof LANGUAGE_FLAGS>): FolderSettings {
  const settings = {
    undefined: values.undefined,
    autoescape: values.autoescape,
    trimBlocks: values["trim-blocks"],
    lstripBlocks: values["lstrip-blocks"],
    keepTrailingNewline: values["keep-trailing-newline"],
    blockStartString: values["block-start-string"],
    blockEndString: values["block-end-string"],
    variableStartString: values["variable-start-string"],
    variableEndString: values["variable-end-string"],
    commentStartString: values["comment-start-string"],
    commentEndString: values["comment-end-string"],
    lineStatementPrefix: values["line-statement-prefix"],
    lineCommentPrefix: values["line-comment-prefix"],
    newlineSequence: newlineOf(values["newline-sequence"]),
    suffixes: values.suffixes,
  };
  const flaw = flawIn(settings);
  if (flaw) throw new UsageError(flaw);
  return settings;
}
