import { Fault } from "../jinja/fault.js";
import { Bytes } from "../jinja/methods/bytes-methods.js";
import { str } from "../jinja/printing.js";
import { textOf } from "../jinja/strings.js";
import { didYouMean } from "../jinja/suggest.js";
import { isAbsent, type Keywords } from "../jinja/values.js";
import { blockHead } from "../tables/asciidoc-table.js";
import { slug } from "../tables/ids.js";
import type { DocumentEnvironment } from "./document-run.js";
import { assetPaths, baseOf } from "./paths.js";

/** An argument that may be left out, as text. */
export const optionalText = (value: unknown): string | undefined =>
  isAbsent(value) ? undefined : str(value) || undefined;

/** A file that a template names, in base64. */
export function findAsset({ run, template }: DocumentEnvironment, path: string): string | undefined {
  for (const inRoot of assetPaths(path, template.name)) {
    const data = run.library.asset(inRoot, template.name);
    if (data !== undefined) return data;
  }
  return path.startsWith("{here}") ? undefined : run.options.readFile?.(path);
}

export function missingFile(env: DocumentEnvironment, what: string, path: string): Fault {
  const known = env.run.library.assetNames().map(baseOf);
  return new Fault(`there is no ${what} "${path}"${didYouMean(baseOf(path), known)}`);
}

/** The id that the user gave or, by the house style, one made from a title. */
export function idFor(
  { run }: DocumentEnvironment,
  given: unknown,
  prefix: string,
  title: string | undefined,
): string | undefined {
  const id = optionalText(given);
  if (id) return run.ids.keep(id);
  return run.compat || !title ? undefined : run.ids.claim(slug(`${prefix}-${title}`));
}

function imageData(env: DocumentEnvironment, source: unknown): string {
  if (source instanceof Bytes) return btoa(source.$values.map((byte) => String.fromCharCode(byte)).join(""));
  const data = findAsset(env, textOf(source));
  if (data === undefined) throw missingFile(env, "image", textOf(source));
  return data;
}

/** Bytes have no name, so they get one with their suffix. */
function imagePath(source: unknown, suffix: unknown): string {
  if (!(source instanceof Bytes)) return textOf(source);
  const extension = optionalText(suffix)?.replace(/^\./, "") ?? "";
  return `image.${extension}`;
}

/** Text as one attribute of a macro, in quotes if it needs them. */
function attributeText(text: string): string {
  if (!/[,="\]\n]/.test(text)) return text;
  const escaped = text.replace(/["\]]/g, "\\$&").replace(/\s+/g, " ");
  return `"${escaped}"`;
}

/** What follows `image:`. `source` is a path, or else bytes, which need a `suffix`. */
function imageTarget(
  env: DocumentEnvironment,
  source: unknown,
  suffix: unknown,
  alt: string | undefined,
  width: unknown,
): string {
  const path = imagePath(source, suffix);
  const kind = /\.(svg|png)$/i.exec(path)?.[1].toLowerCase();
  if (!kind && source instanceof Bytes) throw new Fault('the bytes of an image need suffix=".svg" or ".png"');
  if (!kind) throw new Fault(`"${path}" is not an SVG or PNG file`);
  const data = imageData(env, source);
  const stem = baseOf(path).slice(0, -`.${kind}`.length);
  let attributes = env.run.compat ? (alt ?? "") : attributeText(alt ?? stem);
  const size = optionalText(width);
  if (size) attributes += `, width=${size}`;
  const mediaType = kind === "svg" ? "image/svg+xml" : "image/png";
  return `data:${mediaType};base64,${data}[${attributes}]`;
}

/**
 * An SVG or PNG file as a numbered figure. `{here}` in the path is the caller's folder; `alt` describes the picture.
 * In place of a path it takes bytes, with a `suffix`.
 * @global Figure
 * @alias img=path
 * @takes path=file
 */
export function figure(
  env: DocumentEnvironment,
  path: unknown,
  title: unknown = null,
  id: unknown = null,
  width: unknown = null,
  alt: unknown = null,
  kwargs: Keywords = {},
): string {
  const caption = optionalText(title);
  const target = imageTarget(env, path, kwargs.suffix, optionalText(alt) ?? caption, width);
  const anchor = idFor(env, id ?? kwargs.reference_id, "fig", caption);
  return `${blockHead(anchor, caption)}image::${target}`;
}

/**
 * An SVG or PNG file within a line of text; with `--compat`, as a block.
 * @global Image
 * @alias img=path
 * @takes path=file
 */
export function image(
  env: DocumentEnvironment,
  path: unknown,
  alt: unknown = null,
  width: unknown = null,
  kwargs: Keywords = {},
): string {
  const macro = env.run.compat ? "image::" : "image:";
  return macro + imageTarget(env, path, kwargs.suffix, optionalText(alt ?? kwargs.title), width);
}
