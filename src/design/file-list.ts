// A `.f` file: a list of design files and of the flags that go with them, as PeakRDL and simulators take it.
import path from "node:path";
import { Fault, placeAt } from "../../runtime/jinja/fault.js";
import { shown } from "../files/file-errors.js";
import { isFile, isFolder, type Reader } from "../files/reader.js";
import { type DesignOptions, defineIn, joinOptions } from "./design-options.js";

const COMMENT = /#[^\n]*|\/\/[^\n]*|\/\*[\s\S]*?\*\//;
const WORD = /(?:"[^"\n]*"|'[^'\n]*'|[^\s"'])+/;
const LIST_TOKEN = new RegExp(`${COMMENT.source}|(${WORD.source})|(["'])`, "g");
const VARIABLE = /\$\{\{this_dir\}\}|\$\{(\w+)\}|\$\((\w+)\)|\$(\w+)/g;
const LONG_FLAGS: ReadonlyMap<string, string> = new Map([["--top", "-t"]]);

const isFileList = (file: string): boolean => /\.f$/i.test(file);

interface ListWord {
  readonly text: string;
  refuse(reason: string): Fault;
}

function wordsOfList(file: string, text: string): ListWord[] {
  return Array.from(text.matchAll(LIST_TOKEN)).flatMap(({ 1: written, 2: strayQuote, index }) => {
    const refuse = (reason: string): Fault => new Fault(reason, placeAt(shown(file), text, index));
    if (strayQuote) throw refuse("this quote is never closed");
    if (!written) return [];
    const unquoted = written.replace(/"([^"]*)"|'([^']*)'/g, "$1$2");
    const expanded = unquoted.replace(VARIABLE, (_, braced, bracketed, bare) => {
      const name: string | undefined = braced ?? bracketed ?? bare;
      const value = name ? process.env[name] : path.dirname(path.resolve(file));
      if (value === undefined) throw refuse(`the environment has no variable ${name}`);
      return value;
    });
    return { text: expanded, refuse };
  });
}

class Listing {
  readonly files: string[] = [];
  readonly libraries: string[] = [];
  readonly defines = new Map<string, string>();
  readonly parameters = new Map<string, string>();
  top: string | undefined;
  readonly #open: string[] = [];

  constructor(readonly reader: Reader) {}

  /** Beside the list, or else in the working folder, where PeakRDL looks. */
  #find(given: string, kind: "file" | "folder", word: ListWord): string {
    const folder = path.dirname(this.#open[this.#open.length - 1]);
    const found = [path.resolve(folder, given), path.resolve(given)].find(kind === "file" ? isFile : isFolder);
    if (!found) throw word.refuse(`there is no ${kind} "${given}" beside this list, or in the working folder`);
    return found;
  }

  #nested(file: string, word: ListWord): void {
    if (this.#open.includes(file)) throw word.refuse("this list names itself");
    this.read(file);
  }

  #flag(flag: string, value: string, word: ListWord): void {
    if (flag === "-I") this.libraries.push(this.#find(value, "folder", word));
    else if (flag === "-t") this.top = value;
    else if (flag === "-f" || flag === "-F") this.#nested(this.#find(value, "file", word), word);
    else {
      const pair = defineIn(value);
      if (!pair || (flag === "-P" && !value.includes("=")))
        throw word.refuse(`${flag} needs NAME=VALUE, not "${value}"`);
      (flag === "-D" ? this.defines : this.parameters).set(...pair);
    }
  }

  /** Takes the flag's value from `rest`, unless it is attached. */
  #dashed(word: ListWord, rest: ListWord[]): void {
    const [, long, afterEquals] = /^(--[\w-]+)(?:=(.*))?$/s.exec(word.text) ?? [];
    const flag = long ? LONG_FLAGS.get(long) : /^-[IDPtfF]/.exec(word.text)?.[0];
    if (!flag)
      throw word.refuse(`a list of files may have -I, -D, -P, -t, -f, +incdir+ and +define+, but not ${word.text}`);
    const attached = long ? afterEquals : word.text.slice(2);
    const value = attached || rest.shift()?.text;
    if (!value) throw word.refuse(`${flag} needs a value`);
    this.#flag(flag, value, word);
  }

  read(list: string): void {
    this.#open.push(path.resolve(list));
    const rest = wordsOfList(list, this.reader.text(list));
    for (let word = rest.shift(); word; word = rest.shift()) {
      const [, kind, values] = /^\+(incdir|define)\+(.*)$/s.exec(word.text) ?? [];
      if (kind) {
        for (const value of values.split("+").filter(Boolean)) this.#flag(kind === "incdir" ? "-I" : "-D", value, word);
      } else if (/^[-+]/.test(word.text)) this.#dashed(word, rest);
      else if (isFileList(word.text)) this.#flag("-f", word.text, word);
      else this.files.push(this.#find(word.text, "file", word));
    }
    this.#open.pop();
  }
}

export interface DesignFiles {
  readonly files: readonly string[];
  readonly options: DesignOptions;
}

/** Each list gives way to what it names. `options` win over the lists' flags. */
export function withoutLists(given: readonly string[], options: DesignOptions, reader: Reader): DesignFiles {
  const listing = new Listing(reader);
  for (const file of given) {
    if (isFileList(file)) listing.read(file);
    else listing.files.push(file);
  }
  if (!listing.files.length) throw new Fault("this list names no design file", { file: shown(given[0]) });
  return { files: listing.files, options: joinOptions(options, listing) };
}
