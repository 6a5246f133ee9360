import type { Publisher } from "./manual.js";

const PUBLISHERS: readonly (readonly [RegExp, () => Promise<{ publish: Publisher }>])[] = [
  [/[/\\]$/, () => import("./site/site.js")],
  [/\.html?$/i, () => import("./html/page.js")],
  [/\.xml$/i, () => import("./docbook/document.js")],
  [/\.pdf$/i, () => import("./pdf.js")],
];

/** What loads the publisher for an output's name; nothing for AsciiDoc, which needs none. */
export function publisherFor(output: string): (() => Promise<{ publish: Publisher }>) | undefined {
  return PUBLISHERS.find(([pattern]) => pattern.test(output))?.[1];
}
