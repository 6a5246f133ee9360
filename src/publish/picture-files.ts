// The pictures that go into a folder with its pages. Conversion has made each a `data:` address, which GitHub would not show.
import path from "node:path";
import { Ids, slug } from "../../runtime/tables/ids.js";
import { hashOf } from "../files/hashes.js";
import type { Origins } from "./origins.js";

const FOLDER = "images";

export class PictureFiles {
  /** By their paths in the output. */
  readonly files = new Map<string, Uint8Array>();
  readonly #paths = new Map<string, string>();
  readonly #names = new Ids();

  /** With `beside`, the folder of an output that is one file, a picture stays where it is. */
  constructor(
    readonly origins: Origins,
    readonly beside?: string,
  ) {}

  /** A path that no other picture has. */
  claim(stem: string, ending: string): string {
    return `${FOLDER}/${this.#names.claim(slug(stem).slice(0, 100) || "picture")}${ending.toLowerCase()}`;
  }

  /** Gives its path. */
  add(file: string, bytes: Uint8Array): string {
    const ending = path.extname(file);
    const name = this.claim(path.basename(file, ending), ending);
    this.files.set(name, bytes);
    return name;
  }

  #place(url: string): string {
    const source = this.origins.embedded.get(url);
    if (this.beside) return source?.path ? path.relative(this.beside, source.path).replaceAll(path.sep, "/") : url;
    const [, type, data] = /^data:\w+\/(\w+)[\w+-]*;base64,(.*)$/s.exec(url) ?? [];
    if (!type) return url;
    // One that was drawn has no name, and its number would change with those before it.
    const file = source?.file ?? `drawing-${hashOf(data).slice(0, 8)}.${type}`;
    return this.add(file, Buffer.from(data, "base64"));
  }

  pathOf(url: string): string {
    const found = this.#paths.get(url) ?? this.#place(url);
    this.#paths.set(url, found);
    return found;
  }
}
