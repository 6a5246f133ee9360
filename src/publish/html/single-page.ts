// The manual as one page that stands alone.
import { MANUAL_STYLE } from "../../../generated/assets.js";
import { escapeXml } from "../html-text.js";
import type { Manual, Publisher } from "../manual.js";
import type { ManualBody } from "../manual-structure.js";
import { indicesOf, type Mark } from "../marks.js";
import { dataUrlOf } from "../sources.js";
import { backMatterHtml, contentsHtml, footnotesHtml, registersHtml } from "./back-matter.js";
import { convertBody } from "./body.js";
import { tableHtml } from "./html-table.js";
import { Shell } from "./shell.js";
import { themeStyle } from "./theme-style.js";

/** With more tables than this, the browser is told to lay out only the chapters in view. */
const MANY_TABLES = 400;
const LEAD_LENGTH = 600;
const PART_LENGTH = 30_000;

export interface PageOptions {
  /** More for its head. */
  readonly head?: string;
  /** Gives the page number for an entry of the contents, which then lists no registers. */
  readonly pageOf?: (id: string) => string;
}

function tocHtml(body: ManualBody, { store, labels }: Manual, { pageOf }: PageOptions): string {
  const summary = `<summary>${escapeXml(labels.word("Registers"))}</summary>`;
  const under = (id: string): string => {
    const links = registersHtml(id, body, store);
    return links && `<details class="registers">${summary}${links}</details>`;
  };
  const contents = contentsHtml(body.contents, pageOf ? { after: pageOf } : { under });
  const title = escapeXml(body.brand.contentsTitle);
  return contents && `<nav id="toc" aria-label="${title}">\n<h2>${title}</h2>\n${contents}\n</nav>\n`;
}

/** The page, a part at a time. */
export function* pageParts(body: ManualBody, manual: Manual, options: PageOptions = {}): Iterable<string> {
  const { store, progress } = manual;
  const shell = new Shell(body, manual, (source) => dataUrlOf(source) ?? "");
  const [first, second] = body.pieces;
  // A short preamble belongs with the title.
  const isLead = typeof first === "string" && first.length < LEAD_LENGTH && (second as Mark)?.kind === "chapter";
  const lead = body.titleHtml && isLead ? first : "";
  const style = (MANUAL_STYLE + themeStyle(body.brand, manual)).replace(/<\/(?=style)/gi, "<\\/");
  yield shell.head(body.titleHtml, `<style>${style}</style>${options.head ?? ""}`);
  yield `<body class="page${store.tables.length > MANY_TABLES ? " large" : ""}">\n`;
  yield `${shell.masthead()}${shell.titleBlock(lead)}${tocHtml(body, manual, options)}<main>\n`;
  let part = "";
  for (const piece of body.pieces.slice(lead ? 1 : 0)) {
    if (typeof piece === "string") part += piece;
    else if (piece.kind !== "tables") part += backMatterHtml(piece.kind, body, manual);
    else {
      progress(`writing table ${piece.numbers[0] + 1} of ${store.tables.length}`);
      for (const at of indicesOf(piece)) {
        part += tableHtml(store.withLinkedFields(store.tables[at]), store.ruled);
        if (part.length < PART_LENGTH) continue;
        yield part;
        part = "";
      }
    }
  }
  yield `${part}\n${footnotesHtml(body.footnotes)}</main>\n${shell.footer()}</body>\n</html>\n`;
}

export const publish: Publisher = async (manual, output) => {
  const body = await convertBody(manual);
  function* parts(): Iterable<string> {
    yield* pageParts(body, manual);
    manual.outputs.settle(output);
  }
  manual.outputs.check(output);
  manual.outputs.write(output, parts());
};
