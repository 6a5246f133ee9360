// What a template needs to write code: files, and the chip under names that code can have.
import { type CodeBlock, codeBlocks } from "../code/code-blocks.js";
import { CodeNames } from "../code/code-names.js";
import { codeLanguage } from "../code/languages.js";
import { callText } from "../jinja/dynamic-calls.js";
import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { textOf } from "../jinja/strings.js";
import type { Keywords } from "../jinja/values.js";
import type { DocumentEnvironment } from "./document-run.js";

/**
 * `{% call File("uart.h") %}...{% endcall %}` writes that text to a file of the output folder, with `--format files`.
 * @global File
 * @takes path=text
 */
export function outputFile(env: DocumentEnvironment, path: unknown, kwargs: Keywords = {}): string {
  const { caller, ...others } = kwargs;
  const [unknown] = Object.keys(others);
  if (unknown) throw new Fault(`File has no argument "${unknown}"`);
  if (!caller) throw new Fault('File takes its text from a block: {% call File("name") %}...{% endcall %}');
  const { takeFile } = env.run.options;
  if (!takeFile) throw new Fault("File writes into a folder, so it needs --format files");
  takeFile(textOf(path), callText(env, caller, []));
  return "";
}

/** A chip's blocks under names that are allowed in a language, and given once. */
export class CodeModel {
  readonly blocks: readonly CodeBlock[];
  /** What the setting `code_prefix` puts before the names of types, instances and interrupts. */
  readonly prefix: string;
  readonly #names: CodeNames;

  constructor(design: unknown, names: CodeNames, prefix: string) {
    this.blocks = codeBlocks(design, names, prefix);
    this.prefix = prefix;
    this.#names = names;
  }

  /**
   * A name in capitals that nothing else has, alone or with each of some endings such as `_Pos`. If it had to change,
   * there is a warning.
   * @method
   */
  claim(name: unknown, ...endings: unknown[]): string {
    return this.#names.claim(str(name), endings.length ? endings.map((ending) => str(ending)) : undefined);
  }

  /**
   * Warns of something that the language cannot say.
   * @method
   */
  cannot(reason: unknown): string {
    this.#names.warn("code-limit", str(reason));
    return "";
  }
}

export const isCodeModel = (value: unknown): value is CodeModel => value instanceof CodeModel;

/**
 * A design's blocks for a generator of code, with their structs, registers and instances.
 * @global CodeModel
 */
export function codeModel(env: DocumentEnvironment, design: unknown, language: unknown = "c"): CodeModel {
  const { run } = env;
  return new CodeModel(design, new CodeNames(codeLanguage(language), run.warn), run.settings.codePrefix ?? "");
}
