// Verilog's preprocessor: includes, macros and conditions.

import path from "node:path";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { shown } from "../../files/file-errors.js";
import type { Reader } from "../../files/reader.js";
import type { DesignOptions } from "../design-options.js";
import { type FileSpot, faultAt, Preprocessed, type RdlFile } from "./origins-of-text.js";
import { argumentsAt, definitionAt, substituted, type VerilogMacro } from "./verilog-macros.js";

const MAX_DEPTH = 64;
const MAX_EXPANSIONS = 200_000;
const MAX_CHARACTERS = 64 << 20;
const TOO_LONG = `the text is past the limit of ${MAX_CHARACTERS >> 20} MiB`;

/** Where a comment or a string starts, or something that we act on. */
const NOTABLE = /\/[/*]|"|`\w*|<%/g;
const NAME = /[ \t]+(\w+)/y;
const INCLUDED = /\s*(?:"([^"\n]+)"|<([^>\n]+)>)/y;
const PERL =
  "this is embedded Perl, which is not supported: nothing in a design is run; give the file that `peakrdl preprocess` writes";

interface Condition {
  readonly spot: FileSpot;
  isActive: boolean;
  /** One of its branches has been, or it is itself in one that is not. */
  isSettled: boolean;
  hasElse: boolean;
}

/** A file, or what a macro gives. */
interface Input {
  readonly text: string;
  readonly file: RdlFile;
  /** Where the macro is used. */
  readonly use?: FileSpot;
  readonly conditions: Condition[];
  /** What has been dealt with so far. */
  done: number;
}

const spotIn = ({ file, use }: Input, offset: number): FileSpot => use ?? { file, offset };
const isActive = ({ conditions }: Input): boolean => conditions.every((condition) => condition.isActive);

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

/** The lexer tells of one that never ends. */
function endOfSkipped(text: string, start: number, opening: string): number {
  if (opening === '"') return endOfString(text, start);
  const closing = opening === "//" ? "\n" : "*/";
  const end = text.indexOf(closing, start + 2);
  return end < 0 ? text.length : end + closing.length;
}

/** Empty parentheses read as one empty argument, which a macro without parameters takes as none. */
function fitsParameters(items: readonly string[], parameters: NonNullable<VerilogMacro["parameters"]>): boolean {
  if (!parameters.length) return items.length === 1 && !items[0];
  if (items.length > parameters.length) return false;
  return parameters.slice(items.length).every(({ usual }) => usual !== undefined);
}

function lineOf({ file, offset }: FileSpot): number {
  return file.text.slice(0, offset).split("\n").length;
}

class Preprocessor {
  readonly #macros: Map<string, VerilogMacro>;
  readonly #open: string[] = [];
  #expansions = 0;

  constructor(
    readonly reader: Reader,
    readonly libraries: readonly string[],
    defines: ReadonlyMap<string, string>,
    readonly output: Preprocessed,
  ) {
    this.#macros = new Map(Array.from(defines, ([name, body]) => [name, { body }]));
  }

  #take(input: Input, pattern: RegExp, wanted: string, spot: FileSpot): string {
    pattern.lastIndex = input.done;
    const match = pattern.exec(input.text);
    if (!match) throw faultAt(spot, `this needs ${wanted}`);
    input.done = pattern.lastIndex;
    return match[1] ?? match[2];
  }

  #takeName(input: Input, spot: FileSpot): string {
    return this.#take(input, NAME, "a macro's name", spot);
  }

  /** Runs the work inside a file or a macro. */
  #nested(name: string, spot: FileSpot, work: () => void): void {
    if (this.#open.length >= MAX_DEPTH) {
      const cycle = this.#open.slice(Math.max(0, this.#open.lastIndexOf(name)));
      const chain = [...cycle, name].join(" -> ");
      throw faultAt(spot, `includes and macros are nested past the limit of ${MAX_DEPTH}: ${chain}`);
    }
    this.#expansions++;
    if (this.#expansions > MAX_EXPANSIONS)
      throw faultAt(spot, `includes and macros are used past the limit of ${MAX_EXPANSIONS} times`);
    this.#open.push(name);
    work();
    this.#open.pop();
  }

  #include(input: Input, spot: FileSpot): void {
    const name = this.#take(input, INCLUDED, "a file's name in quotes", spot);
    const found = this.reader.find([path.dirname(input.file.path), ...this.libraries], name.replaceAll("\\", "/"));
    if (!found) throw faultAt(spot, `there is no file "${name}" beside this one, or in a folder of -I or --libraries`);
    this.#nested(shown(found), spot, () => this.readFile(found, spot));
  }

  #define(input: Input, spot: FileSpot): void {
    const name = this.#takeName(input, spot);
    const defined = definitionAt(input.text, input.done);
    if (!defined) throw faultAt(spot, `the parameters of the macro ${name} must be a list of names`);
    input.done = defined.end;
    if (isActive(input)) this.#macros.set(name, defined.macro);
  }

  #argumentsOf(name: string, { parameters }: VerilogMacro, input: Input, spot: FileSpot): string[] {
    if (!parameters) return [];
    const ahead = input.text.slice(input.done, input.done + 200);
    const spaces = ahead.length - ahead.trimStart().length;
    const start = input.done + spaces;
    const given = input.text[start] === "(" ? argumentsAt(input.text, start) : undefined;
    if (!given || !fitsParameters(given.items, parameters)) {
      const names = parameters.map((each) => each.name).join(", ");
      throw faultAt(spot, `the macro ${name} takes (${names})`);
    }
    input.done = given.end;
    return given.items;
  }

  #expand(name: string, input: Input, spot: FileSpot): void {
    const macro = this.#macros.get(name);
    if (!macro) {
      const hint = didYouMean(name, [...this.#macros.keys(), "include", "define", "ifdef"]);
      throw faultAt(spot, `there is no macro "${name}"${hint}`);
    }
    const given = this.#argumentsOf(name, macro, input, spot);
    const text = substituted(macro, given);
    if (text.length > MAX_CHARACTERS) throw faultAt(spot, TOO_LONG);
    this.#nested(`\`${name}`, spot, () => this.#read({ text, file: input.file, use: spot, conditions: [], done: 0 }));
  }

  /** Reads the test of a branch, and says whether it holds. */
  #takeTest(word: string, input: Input, spot: FileSpot): boolean {
    if (word === "else") return true;
    const name = this.#takeName(input, spot);
    const isDefined = this.#macros.has(name);
    return word === "ifndef" ? !isDefined : isDefined;
  }

  #branch(word: string, input: Input, spot: FileSpot): void {
    if (word.startsWith("if"))
      input.conditions.push({ spot, isActive: true, isSettled: !isActive(input), hasElse: false });
    const condition = input.conditions.at(-1);
    if (!condition || (condition.hasElse && word !== "endif"))
      throw faultAt(spot, `this \`${word} has no \`ifdef to belong to`);
    if (word === "endif") {
      input.conditions.pop();
      return;
    }
    const holds = this.#takeTest(word, input, spot);
    condition.isActive = holds && !condition.isSettled;
    condition.isSettled ||= holds;
    condition.hasElse = word === "else";
  }

  #directive(word: string, input: Input, spot: FileSpot): void {
    if (/^(?:ifn?def|elsif|else|endif)$/.test(word)) this.#branch(word, input, spot);
    else if (word === "define") this.#define(input, spot);
    else if (!isActive(input)) return;
    else if (word === "include") this.#include(input, spot);
    else if (word === "undef") this.#macros.delete(this.#takeName(input, spot));
    else if (word === "line") this.#take(input, /([^\n]*)/y, "a line", spot);
    else if (word === "__LINE__") this.output.add(`${lineOf(spot)}`, spot, true);
    else if (word === "__FILE__") this.output.add(JSON.stringify(path.basename(spot.file.path)), spot, true);
    else this.#expand(word, input, spot);
  }

  #copy(input: Input, end: number): void {
    const spot = spotIn(input, input.done);
    if (isActive(input)) this.output.add(input.text.slice(input.done, end), spot, input.use !== undefined);
    if (this.output.text.length > MAX_CHARACTERS) throw faultAt(spot, TOO_LONG);
  }

  #read(input: Input): void {
    const { text } = input;
    const notable = new RegExp(NOTABLE);
    let perl = text.indexOf("<%");
    for (let match = notable.exec(text); match; match = notable.exec(text)) {
      const found = match[0];
      const { index } = match;
      if (found === "<%") throw faultAt(spotIn(input, index), PERL);
      if (found.startsWith("`")) {
        this.#copy(input, index);
        input.done = notable.lastIndex;
        this.#directive(found.slice(1), input, spotIn(input, index));
        notable.lastIndex = input.done;
        continue;
      }
      notable.lastIndex = endOfSkipped(text, index, found);
      if (perl >= 0 && perl < index) perl = text.indexOf("<%", index);
      // Perl works inside a string too.
      const isInString = found === '"' && perl >= 0 && perl < notable.lastIndex;
      if (isInString && text.slice(perl, notable.lastIndex).includes("%>")) throw faultAt(spotIn(input, perl), PERL);
    }
    this.#copy(input, text.length);
    const [unclosed] = input.conditions;
    if (unclosed) throw faultAt(unclosed.spot, "this condition has no `endif");
  }

  readFile(file: string, includedAt?: FileSpot): void {
    const text = this.reader.text(file).replace(/\r\n?/g, "\n");
    const source = { path: file, file: shown(file), text, includedAt };
    this.#read({ text, file: source, conditions: [], done: 0 });
    // A comment on its last line must not take in what follows.
    this.output.add("\n", { file: source, offset: text.length }, true);
  }
}

/** Each file starts with only the macros that are given. */
export function preprocess(
  files: readonly string[],
  reader: Reader,
  { libraries = [], defines = new Map() }: DesignOptions,
): Preprocessed {
  const output = new Preprocessed();
  for (const file of files) {
    new Preprocessor(reader, libraries, defines, output).readFile(file);
    output.ends.push(output.text.length);
  }
  return output;
}
