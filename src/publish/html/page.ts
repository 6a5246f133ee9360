// The manual as one page that stands alone.
import { MANUAL_STYLE } from "../../../generated/assets.js";
import { writeWhole } from "../../files/write.js";
import type { Manual, Publisher } from "../manual.js";
import { indicesOf, type Mark } from "../marks.js";
import { backMatterHtml, contentsHtml, footnotesHtml } from "./back-matter.js";
import { type Body, convertBody } from "./body.js";
import { documentHead, titleBlock } from "./shell.js";
import { tableHtml } from "./table.js";

/** With more tables than this, the browser is told to lay out only the chapters in view. */
const MANY_TABLES = 400;
const LEAD_LENGTH = 600;
const PART_LENGTH = 30_000;

/** The page, a part at a time. `head` is more for its head; `pageOf` adds page numbers to the contents. */
export function* pageParts(
  body: Body,
  { store, progress }: Manual,
  head = "",
  pageOf?: (id: string) => string,
): Iterable<string> {
  const contents = contentsHtml(body.contents, pageOf);
  const [first, second] = body.pieces;
  // A short preamble belongs with the title.
  const lead =
    body.titleHtml && typeof first === "string" && first.length < LEAD_LENGTH && (second as Mark)?.kind === "chapter"
      ? first
      : "";
  yield `${documentHead(body, body.titleHtml, `<style>${MANUAL_STYLE}</style>${head}`)}<body class="page${store.tables.length > MANY_TABLES ? " large" : ""}">
${titleBlock(body, lead)}${contents && `<nav id="toc" aria-label="Contents">\n<h2>Contents</h2>\n${contents}\n</nav>\n`}<main>\n`;
  let part = "";
  for (const piece of body.pieces.slice(lead ? 1 : 0)) {
    if (typeof piece === "string") part += piece;
    else if (piece.kind !== "tables") part += backMatterHtml(piece.kind, body, store);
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
  yield `${part}\n${footnotesHtml(body.footnotes)}</main>\n</body>\n</html>\n`;
}

export const publish: Publisher = async (manual, output) => {
  const body = await convertBody(manual);
  manual.outputs.settle(output);
  writeWhole(output, pageParts(body, manual));
};
