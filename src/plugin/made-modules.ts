// The modules behind the templates that a program imports. They are never on the disk.
import { createHash } from "node:crypto";
import path from "node:path";

export interface MadeModule {
  readonly id: string;
  readonly code: string;
  readonly map?: string;
}

/** A development server may put a query after it. */
export const MADE_NAME = /\.([\da-f]{16})\.scribblec\.js(?:\?.*)?$/;

export const asSpecifier = (file: string): string => file.replaceAll(path.sep, "/");

/** Each is named by its content, so no bundler or browser can hold a stale one. */
export class MadeModules {
  readonly #byHash = new Map<string, MadeModule>();

  /** Gives the id of a module that seems to lie in `folder`. */
  add(folder: string, name: string, code: string, map?: string): string {
    const hash = createHash("sha1").update(`${folder}\0${name}\0${code}\0${map}`).digest("hex").slice(0, 16);
    const id = asSpecifier(path.join(folder, `${name.replace(/\W/g, "_")}.${hash}.scribblec.js`));
    this.#byHash.set(hash, { id, code, map });
    return id;
  }

  /** By its id, or by any URL that a server makes of that. */
  find(specifier: string): MadeModule | undefined {
    return this.#byHash.get(MADE_NAME.exec(specifier)?.[1] ?? "");
  }
}
