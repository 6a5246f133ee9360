// The files that AsciiDoc itself names. Only those inside the user's roots can be read.

import path from "node:path";
import { Fault, type Place } from "../../../runtime/jinja/fault.js";
import type { Warn } from "../../../runtime/model/warnings.js";
import type { Origin, Origins } from "../origins.js";
import { dataUrlOf, firstIn, isUrl, type SourceFile } from "../sources.js";
import type { LineReader, NodeAttributes } from "./nodes.js";
import { pickLines } from "./pick-lines.js";

const MAX_INCLUDE_DEPTH = 64;
const ASCIIDOC_FILE = /\.(?:adoc|asciidoc|asc|ad|txt)$/;

/** A file's name as a macro has it. */
interface FileNaming {
  readonly target: string;
  readonly origins: readonly Origin[];
  place(): Place | undefined;
}

/** `own` is the origin that a name's mark gives, and `spelling` are those whose text has the name. */
function likelyOrigins(own: Origin | undefined, spelling: readonly Origin[]): readonly Origin[] {
  if (!own) return spelling;
  if (spelling.includes(own)) return [own];
  return [...spelling, own];
}

export class NamedFiles {
  /** For each part of a file that has been included, by the name that Asciidoctor has for it. */
  readonly #parts = new Map<string, { readonly origin: Origin; readonly picked?: readonly number[] }>();

  constructor(
    readonly origins: Origins,
    readonly warn: Warn,
  ) {}

  /** A name in a macro's text or a generated table has no mark of its own, so any text that spells it may be its origin. */
  #naming(marked: string): FileNaming {
    const target = this.origins.unmarked(marked);
    const own = this.origins.originOf(marked);
    // In a macro, or as an attribute's value.
    const forms = [`:${target}[`, `: ${target}\n`];
    const spelling = this.origins.used.filter(({ text }) => forms.some((form) => text.includes(form)));
    const origins = likelyOrigins(own, spelling);
    const place = (): Place | undefined =>
      this.origins.placeOfText(`${target}[`, origins) ?? (own ? { file: own.file } : this.origins.placeOfText(target));
    return { target, origins, place };
  }

  #find({ target, origins }: FileNaming, subfolder = ""): SourceFile | undefined {
    const beside = origins.flatMap(({ folders }) => folders);
    const all = [...beside, ...this.origins.tops];
    if (isUrl(target)) return undefined;
    // `{docdir}` is empty, which leaves a slash in front.
    if (path.isAbsolute(target)) return firstIn(all, target) ?? firstIn(all, `.${target}`);
    return firstIn(all, path.posix.join(subfolder, target)) ?? firstIn(beside, target);
  }

  #warnOfMissing({ target, place }: FileNaming): void {
    const reason = `"${target}" is not a file in a search folder or beside the config, so it is left out`;
    this.warn("missing-file", reason, place());
  }

  /** Nothing, after a warning, if it is not there. */
  find(marked: string, subfolder?: string): SourceFile | undefined {
    const naming = this.#naming(marked);
    const found = this.#find(naming, subfolder);
    if (!found) this.#warnOfMissing(naming);
    return found;
  }

  /** A local image or film as a data URL, so that the page stands alone. */
  url(marked: string, subfolder = ""): string {
    const target = this.origins.unmarked(marked);
    if (isUrl(target) || isUrl(subfolder)) return target;
    const found = this.find(marked, subfolder);
    const url = found && dataUrlOf(found);
    if (found && url) this.origins.embedded.set(url, found);
    if (found && !url)
      this.warn("output-format", `no browser shows a file like "${target}"`, this.#naming(marked).place());
    return url ?? target;
  }

  include(reader: LineReader, marked: string, attributes: NodeAttributes): void {
    const naming = this.#naming(marked);
    const complain = (reason: string): void => this.warn("asciidoc", `"${naming.target}" ${reason}`, naming.place());
    if (reader.includeDepth >= MAX_INCLUDE_DEPTH)
      throw new Fault(`includes are nested past the limit of ${MAX_INCLUDE_DEPTH}`, naming.place());
    const found = this.#find(naming);
    if (!found) {
      if (!("optional-option" in attributes)) this.#warnOfMissing(naming);
    } else if (reader.exceedsMaxDepth()) {
      complain('is left out, since it is deeper than "depth" allows');
    } else {
      this.#push(reader, found, naming, attributes, complain);
    }
  }

  #push(
    reader: LineReader,
    found: SourceFile,
    { target, origins }: FileNaming,
    attributes: NodeAttributes,
    complain: (reason: string) => void,
  ): void {
    const text = found.text(attributes.encoding);
    const origin = { file: found.file, text, folders: [found.folder, ...origins.flatMap(({ folders }) => folders)] };
    this.origins.used.push(origin);
    const marked = ASCIIDOC_FILE.test(found.file) ? this.origins.marked(text, origin) : text;
    const lines = marked ? marked.replace(/\n$/, "").split("\n") : [];
    const picked = pickLines(lines, attributes, complain);
    const name = `${this.#parts.size}/${path.basename(found.file)}`;
    this.#parts.set(name, { origin, picked });
    if (!picked) {
      reader.pushInclude(lines, name, target, 1, attributes);
      return;
    }
    const pickedLines = picked.map((at) => lines[at]);
    reader.pushInclude(pickedLines, name, target, 1, { ...attributes, "partial-option": "" });
  }

  /** The place of what Asciidoctor calls a line of an included file. */
  placeOf(name: string, line: number): Place | undefined {
    const part = this.#parts.get(name);
    if (!part) return undefined;
    const indexInFile = part.picked?.[line - 1] ?? line - 1;
    return { file: part.origin.file, line: indexInFile + 1 };
  }
}
