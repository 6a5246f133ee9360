import path from "node:path";
import type { Warn } from "../../runtime/model/warnings.js";
import { shown } from "../files/file-errors.js";
import type { Publisher } from "./manual.js";

const PUBLISHERS: readonly (readonly [RegExp, () => Promise<{ publish: Publisher }>])[] = [
  [/[/\\]$/, () => import("./site/site.js")],
  [/\.html?$/i, () => import("./html/single-page.js")],
  [/\.xml$/i, () => import("./docbook/docbook-manual.js")],
  [/\.pdf$/i, () => import("./pdf/pdf.js")],
  [/\.typ$/i, () => import("./typst/source-file.js")],
];

/** What loads the publisher for an output's name; nothing for AsciiDoc, which needs none. */
export function publisherFor(output: string): (() => Promise<{ publish: Publisher }>) | undefined {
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
  const reason = `this is AsciiDoc, not ${ending}; the other formats are .html, .xml, .pdf and a site, whose name ends in /`;
  warn("output-format", reason, { file: shown(output) });
}
