// The files that templates make with `File`: the user's own, or the C headers.
import path from "node:path";
import { type Bundle, type Prepared, tracesFor } from "../../runtime/bundle.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { findSection } from "../../runtime/scribble/sections.js";
import { Draft } from "../files/draft.js";
import type { Outputs } from "../files/outputs.js";
import { type AddFile, fillFolder } from "../files/write-folder.js";
import { isFolderName } from "../publish/formats.js";

type TakeFile = (name: string, text: string) => void;

/** Refuses a path that leaves the folder, or that some file system would take for an earlier one. */
class FileNames {
  readonly #files = new Map<string, string>();
  readonly #folders = new Set<string>();

  claim(given: string): string {
    const name = path.posix.normalize(given);
    if (/^(?:\/|[a-z]:|\.\.(?:\/|$))|\\/i.test(name))
      throw new Fault(`the file "${given}" is not inside the output folder; give a path from there, with /`);
    if (/(?:^\.|\/)$|^\.scribblec|\p{Cc}/iu.test(name)) throw new Fault(`"${given}" cannot be the name of a file`);
    const key = name.normalize().toLowerCase();
    const earlier = this.#files.get(key);
    if (earlier)
      throw new Fault(`the file "${given}" is written twice${earlier === given ? "" : `, first as "${earlier}"`}`);
    const folders = Array.from(key.matchAll(/\//g), ({ index }) => key.slice(0, index));
    if (this.#folders.has(key) || folders.some((folder) => this.#files.has(folder)))
      throw new Fault(`"${given}" needs one name to be both a file and a folder`);
    this.#files.set(key, given);
    for (const folder of folders) this.#folders.add(folder);
    return name;
  }

  get count(): number {
    return this.#files.size;
  }
}

/** The document was prepared for its own top sections, so that the headers get the fixups that its manual does. */
function asHeaders(prepared: Prepared, isOneFile: boolean): Prepared {
  if (prepared.excused) throw prepared.excused;
  // Headers have no chapter on changes.
  prepared.run.comparison = undefined;
  const document = { ...prepared.document, globals: { ...(prepared.document.globals as object), one_file: isOneFile } };
  return { ...prepared, document, tops: [findSection(prepared.run, "document.Headers")], builtIn: false };
}

export class CodeWriter {
  readonly #names = new FileNames();
  #take: TakeFile | undefined;

  constructor(
    readonly bundle: Bundle,
    readonly outputs: Outputs,
  ) {}

  readonly takeFile: TakeFile = (name, text) => {
    if (!this.#take) throw new Fault("a fixup cannot write a file");
    this.#take(this.#names.claim(name), text);
  };

  #render(prepared: Prepared, add: TakeFile): void {
    const traces = tracesFor(prepared);
    this.#take = (name, text) => {
      traces?.scan(`${name}\n${text}`);
      add(name, text);
    };
    const [outside] = this.bundle.renderPrepared(prepared).trim().split("\n", 1);
    if (!this.#names.count) throw new Fault('the sections wrote no file; each is made by {% call File("name") %}');
    if (outside) this.outputs.warn("output-format", `text outside any File is left out: "${outside.slice(0, 60)}"`);
  }

  #writeJoined(prepared: Prepared, output: string): void {
    const draft = new Draft(output, this.outputs);
    this.outputs.check(output);
    try {
      this.#render(prepared, (_, text) => draft.add(this.#names.count > 1 ? `\n${text}` : text));
      this.outputs.settle(output);
      draft.commit();
    } finally {
      draft.close();
    }
  }

  write(given: Prepared, output: string, isHeaders: boolean): void {
    const isOneFile = !isFolderName(output);
    const prepared = isHeaders ? asHeaders(given, isOneFile) : { ...given, builtIn: false };
    if (isOneFile) this.#writeJoined(prepared, output);
    else fillFolder(output, this.outputs, (add: AddFile) => this.#render(prepared, add));
  }
}
