import path from "node:path";
import { describe } from "../../runtime/jinja/fault.js";
import { shown, type Warn } from "../files/file-errors.js";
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

/** No template writes these. */
const BINARY_FORMATS = /^\.(?:docx?|odt|epub|xlsx?|ods|pptx?|chm|zip|gz)$/i;
/** A user's own template may well write these. */
const TEXT_FORMATS = /^\.(?:md|markdown|mdx|rst|rtf|tex|org|wiki|dita|dbk|xhtml|json|ya?ml|csv|svd|rdl|[ch]|s?v)$/i;

/** Warns if an output that we leave as it was rendered is named as another format. */
export function warnOfName(output: string, isAsciiDoc: boolean, warn: Warn): void {
  const ending = path.extname(output);
  if (!BINARY_FORMATS.test(ending) && !(isAsciiDoc && TEXT_FORMATS.test(ending))) return;
  const reason = `this is AsciiDoc, not ${ending}; the other formats are .html, .xml, .pdf and a site, whose name ends in /`;
  warn(describe("warning", reason, { file: shown(output) }));
}
