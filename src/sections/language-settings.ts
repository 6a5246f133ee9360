// The options that change what a template means, and which files are templates.
import { flawIn, type SyntaxOptions } from "../../grammar/syntax-options.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import type { UndefinedMode } from "../../runtime/jinja/values.js";

export interface LanguageSettings extends SyntaxOptions {
  /** What a missing value does. The default is `"scribble"`. */
  readonly undefined?: UndefinedMode;
  /** Escape printed values for HTML: in every template, or in those whose name passes a test. */
  readonly autoescape?: boolean | ((name: string) => boolean);
}

export interface FolderSettings extends LanguageSettings {
  /** The endings of the files to compile, in place of `.jinja2`, `.jinja` and `.j2`. */
  readonly suffixes?: readonly string[];
  readonly compat?: boolean;
  /** The names of the top sections. */
  readonly tops?: readonly string[];
  /** The file that the run writes, which is no section. */
  readonly output?: string;
}

const MODES: readonly unknown[] = [undefined, "scribble", "jinja", "strict"];
const NAMES: readonly (keyof LanguageSettings)[] = [
  "undefined",
  "autoescape",
  "trimBlocks",
  "lstripBlocks",
  "keepTrailingNewline",
  "newlineSequence",
  "blockStartString",
  "blockEndString",
  "variableStartString",
  "variableEndString",
  "commentStartString",
  "commentEndString",
  "lineStatementPrefix",
  "lineCommentPrefix",
];

/** Throws a `TypeError` on a program's options. `others` are the names that it may give beside the language's. */
export function checkOptions(options: LanguageSettings, others: readonly string[]): void {
  const known = [...NAMES, ...others];
  const stranger = Object.keys(options).find((name) => !known.includes(name));
  if (stranger) {
    const camelCase = stranger.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
    const hint = known.includes(camelCase) ? `; did you mean "${camelCase}"?` : didYouMean(stranger, known);
    throw new TypeError(`there is no option "${stranger}"${hint}`);
  }
  if (!MODES.includes(options.undefined))
    throw new TypeError(`the option "undefined" must be "scribble", "jinja" or "strict", not "${options.undefined}"`);
  const flaw = flawIn(options);
  if (flaw) throw new TypeError(flaw);
}
