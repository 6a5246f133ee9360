// Where a manual's text came from, so that a file is looked for beside its template and a warning names a line.

import path from "node:path";
import type { Place } from "../../runtime/jinja/fault.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import { FILE_MACRO, folderOf } from "../../runtime/scribble/paths.js";
import type { Root } from "../../runtime/scribble/root.js";
import type { Reader } from "../files/reader.js";
import { OriginLines } from "./origin-lines.js";
import type { SourceFile } from "./sources.js";
import { carriedFolder, diskFolder, type Folder } from "./sources.js";

/** A template, or a file that one includes. */
export interface Origin {
  readonly file: string;
  readonly text: string;
  /** Its own folder, and then those of what included it. */
  readonly folders: readonly Folder[];
}

/** A mark is a character for private use. It goes before a file's name, and Asciidoctor hands it back with that. */
const FIRST_MARK = 0x10_0000;
const MOST_MARKS = 0xfffd;
const MARK = /[\udbc0-\udbff][\udc00-\udfff]/g;

const NAMES_FILE_OR_FIELD = /\b(?:include:|wavedrom:|image):\S|\btab-[\w-]+--/;

const numberOf = (mark: string): number => (mark.codePointAt(0) ?? 0) - FIRST_MARK;

export class Origins {
  /** The tops of the search folders, and the config's folder. */
  readonly tops: readonly Folder[];
  /** Those that have been rendered or included. */
  readonly used: Origin[] = [];
  /** The file that each picture's `data:` was made from. */
  readonly embedded = new Map<string, SourceFile>();
  readonly #homes = new Map<Template, Root>();
  readonly #lines = new Map<Origin, OriginLines>();
  readonly #rewriters = new Map<Template, ((text: string) => string) | undefined>();

  /** `roots` are the user's. No file outside `bounds` is read. */
  constructor(
    roots: readonly Root[],
    readonly bounds: readonly string[],
    readonly reader: Reader,
  ) {
    const carried = roots.filter(({ folder }) => !folder);
    this.tops = [
      ...bounds.map((folder) => diskFolder(folder, reader, bounds)),
      ...carried.flatMap((root) => [carriedFolder(root, "", reader), carriedFolder(root, "components", reader)]),
    ];
    for (const root of roots) for (const template of root.templates) this.#homes.set(template, root);
  }

  #use(template: Template, root: Root): Origin {
    const { name, file, source } = template;
    const folder = root.folder
      ? diskFolder(path.dirname(path.resolve(file)), this.reader, this.bounds)
      : carriedFolder(root, folderOf(name), this.reader);
    const origin = { file, text: source, folders: [folder] };
    this.used.push(origin);
    return origin;
  }

  /** For `RunOptions.rewriter`: notes each template that runs, and has `rewrite` see the text of any that names a file or a field. */
  rewriter(
    rewrite: (text: string, origin: Origin) => string,
  ): (template: Template) => ((text: string) => string) | undefined {
    return (template) => {
      const root = this.#homes.get(template);
      if (!root) return undefined;
      if (!this.#rewriters.has(template)) {
        const origin = this.#use(template, root);
        const isWanted = NAMES_FILE_OR_FIELD.test(origin.text);
        this.#rewriters.set(template, isWanted ? (text) => rewrite(text, origin) : undefined);
      }
      return this.#rewriters.get(template);
    };
  }

  /** Text in which each file's name is marked with its origin, unless it has been already. */
  readonly marked = (text: string, origin: Origin): string => {
    const number = this.used.indexOf(origin);
    if (number < 0 || number >= MOST_MARKS) return text;
    const mark = String.fromCodePoint(FIRST_MARK + number);
    return text.replace(FILE_MACRO, (all, macro: string, target: string) =>
      this.originOf(target) ? all : macro + mark + target,
    );
  };

  originOf(target: string): Origin | undefined {
    return this.used[numberOf(target)];
  }

  unmarked(text: string): string {
    return text.replace(MARK, (mark) => (this.used[numberOf(mark)] ? "" : mark));
  }

  linesOf(origin: Origin): OriginLines {
    const lines = this.#lines.get(origin) ?? new OriginLines(origin.file, origin.text);
    this.#lines.set(origin, lines);
    return lines;
  }

  /** The first cross-reference to an id. */
  placeOfLink(target: string): Place | undefined {
    for (const origin of this.used) {
      const place = this.linesOf(origin).placeOfLink(target);
      if (place) return place;
    }
    return undefined;
  }

  /** The first place that has these words. */
  placeOfText(words: string, origins: readonly Origin[] = this.used): Place | undefined {
    const origin = words ? origins.find(({ text }) => text.includes(words)) : undefined;
    return origin && this.linesOf(origin).placeAt(origin.text.indexOf(words));
  }
}
