// The files that prose and themes name, whether they are on the disk or inside a bundle.
import fs from "node:fs";
import path from "node:path";
import { folderOf, joinPath } from "../../runtime/scribble/paths.js";
import type { Root } from "../../runtime/scribble/root.js";
import { decode, withNewlines } from "../files/encoding.js";
import { shown } from "../files/file-errors.js";
import { isFile, type Reader } from "../files/reader.js";

export interface SourceFile {
  /** As messages name it. */
  readonly file: string;
  /** Left out if a bundle carries it. */
  readonly path?: string;
  readonly folder: Folder;
  bytes(): Buffer;
  /** Its lines end in `\n`. */
  text(encoding?: string): string;
}

/** Finds a file by its path from some folder. */
export type Folder = (target: string) => SourceFile | undefined;

const MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".avif", "image/avif"],
  [".bmp", "image/bmp"],
  [".ico", "image/x-icon"],
  [".ttf", "font/ttf"],
  [".otf", "font/otf"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
  [".mp4", "video/mp4"],
  [".webm", "video/webm"],
  [".mp3", "audio/mpeg"],
  [".ogg", "audio/ogg"],
  [".wav", "audio/wav"],
]);

export const isUrl = (target: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(target);

/** Nothing if no browser shows such a file. */
export const mediaTypeOf = (file: string): string | undefined => MEDIA_TYPES.get(path.extname(file).toLowerCase());

export function dataUrlOf(source: SourceFile): string | undefined {
  const type = mediaTypeOf(source.file);
  return type && `data:${type};base64,${source.bytes().toString("base64")}`;
}

function isInside(file: string, folders: readonly string[]): boolean {
  const real = fs.realpathSync(file);
  return folders.some((folder) => real.startsWith(path.join(fs.realpathSync(folder), path.sep)));
}

/** With `bounds`, it finds only files that are inside one of those folders. */
export function diskFolder(folder: string, reader: Reader, bounds?: readonly string[]): Folder {
  return (target) => {
    const file = path.resolve(folder, target);
    if (!isFile(file) || (bounds && !isInside(file, bounds))) return undefined;
    return {
      file: shown(file),
      path: file,
      folder: diskFolder(path.dirname(file), reader, bounds),
      bytes: () => reader.bytes(file),
      text: (encoding) => withNewlines(reader.text(file, encoding)),
    };
  };
}

export function carriedFolder(root: Root, folder: string, reader: Reader): Folder {
  return (target) => {
    const name = joinPath(folder, target);
    const data = root.assets?.get(name);
    if (data === undefined) return undefined;
    const bytes = (): Buffer => Buffer.from(data, "base64");
    return {
      file: name,
      folder: carriedFolder(root, folderOf(name), reader),
      bytes,
      text: (encoding) => withNewlines(decode(bytes(), name, reader.warn, encoding)),
    };
  };
}

export function firstIn(folders: readonly Folder[], target: string): SourceFile | undefined {
  for (const folder of folders) {
    const found = folder(target);
    if (found) return found;
  }
  return undefined;
}
