import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../../runtime/model/warnings.js";
import { shown } from "../files/file-errors.js";
import { isFolder } from "../files/reader.js";
import type { FolderFormat } from "./folder-formats.js";
import type { Publisher } from "./manual.js";

type PublisherLoader = () => Promise<{ publish: Publisher }>;

const PUBLISHERS: readonly (readonly [RegExp, PublisherLoader])[] = [
  [/[/\\]$/, () => import("./site/site.js")],
  [/\.html?$/i, () => import("./html/single-page.js")],
  [/\.xml$/i, () => import("./docbook/docbook-manual.js")],
  [/\.pdf$/i, () => import("./pdf/pdf.js")],
  [/\.typ$/i, () => import("./typst/source-file.js")],
];

export const ASCIIDOC_NAME = /^-$|\.(?:adoc|asciidoc|asc|ad)$/i;
const ONE_MARKDOWN_FILE = /^-$|\.(?:md|markdown)$/i;
const MARKDOWN_NAME = /\.(?:md|markdown)$/i;
/** A format is one file under such a name, and a folder under any other. */
const ONE_FILE: Readonly<Partial<Record<FolderFormat, RegExp>>> = {
  markdown: ONE_MARKDOWN_FILE,
  myst: ONE_MARKDOWN_FILE,
  asciidoc: ASCIIDOC_NAME,
  c: /^-$|\.h$/i,
};

export const isFolderName = (output: string): boolean => /[/\\]$/.test(output);

/** A folder's name ends in a slash. */
export function outputFor(given: string, format: FolderFormat | undefined): string {
  if (given !== "-" && isFolder(given)) return path.join(given, path.sep);
  if (!format || isFolderName(given) || ONE_FILE[format]?.test(given)) return given;
  if (given === "-" || /\.[a-z]+$/i.test(path.basename(given)))
    throw new Fault(`the format ${format} is a folder, so --output needs a name that ends in /`);
  return path.join(given, path.sep);
}

/** A user's own top section may well write Markdown or a header itself. */
export function formatOfName(output: string, hasBuiltInTops: () => boolean): FolderFormat | undefined {
  if (MARKDOWN_NAME.test(output)) return hasBuiltInTops() ? "markdown" : undefined;
  return /\.h$/i.test(output) && hasBuiltInTops() ? "c" : undefined;
}

/** What loads the publisher for an output; nothing for AsciiDoc and code, which need none. */
export function publisherFor(output: string, format: FolderFormat | undefined): PublisherLoader | undefined {
  if (format === "asciidoc" || format === "files" || format === "c") return undefined;
  if (format === "markdown" || format === "myst")
    return async () => (await import("./markdown/markdown-manual.js")).publisherOf(format);
  return PUBLISHERS.find(([pattern]) => pattern.test(output))?.[1];
}

const endings = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** No template writes these. */
const BINARY_FORMATS = endings("doc docx odt epub xls xlsx ods ppt pptx chm zip gz");
/** A user's own template may well write these. */
const TEXT_FORMATS = endings("md markdown mdx rst rtf tex org wiki dita dbk xhtml json yml yaml csv svd rdl c h v sv");

/** Warns if an output that we leave as it was rendered is named as another format. */
export function warnOfName(output: string, isAsciiDoc: boolean, warn: Warn): void {
  const ending = path.extname(output);
  const format = ending.slice(1).toLowerCase();
  if (!BINARY_FORMATS.has(format) && !(isAsciiDoc && TEXT_FORMATS.has(format))) return;
  const reason = `this is AsciiDoc, not ${ending}; for another format, name the output .html, .xml or .pdf, or give --format`;
  warn("output-format", reason, { file: shown(output) });
}
