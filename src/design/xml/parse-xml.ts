import { Fault } from "../../../runtime/jinja/fault.js";
import { withNewlines } from "../../files/encoding.js";
import { lineFinder } from "../lines.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "./node.js";
import { parseQuickly } from "./quick-xml.js";

export { textsOf } from "./xml-pieces.js";

/** With more, the tree would not fit in Node's usual heap. Most elements have two tags. */
const MAX_TAGS = 24_000_000;

function checkTags(texts: readonly string[]): void {
  const length = texts.reduce((total, text) => total + text.length, 0);
  if (length <= MAX_TAGS) return;
  let count = 0;
  for (const text of texts) {
    for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
      count++;
      if (count > MAX_TAGS) throw new Fault(`the file is past the limit of ${MAX_TAGS} tags for XML`);
    }
  }
}

/** `given` is the whole text, or its pieces as `textsOf` cuts them. */
export async function parseXml(given: readonly string[], report: Report): Promise<XmlNode> {
  checkTags(given);
  const texts = given.map(withNewlines);
  const root = parseQuickly(texts);
  // A piece may have ended inside a comment.
  if (!root && texts.length > 1) return parseXml([texts.join("")], report);
  if (!root) {
    const { parseWithSax } = await import("./sax-xml.js");
    return parseWithSax(texts[0], report);
  }
  const lineOf = lineFinder(texts);
  report.findings.locate = (where) => ({
    file: report.file,
    line: typeof where === "number" ? lineOf(where) : undefined,
  });
  return root;
}
