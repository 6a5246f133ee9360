import { Fault } from "../../../runtime/jinja/fault.js";
import { lineFinder } from "../lines.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "./node.js";
import { parseQuickly } from "./quick-xml.js";

/** With more, the tree would not fit in Node's usual heap. Most elements have two tags. */
const MAX_TAGS = 24_000_000;

function checkTags(text: string): void {
  if (text.length <= MAX_TAGS) return;
  let count = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    count++;
    if (count > MAX_TAGS) throw new Fault(`the file is past the limit of ${MAX_TAGS} tags for XML`);
  }
}

export async function parseXml(given: string, report: Report): Promise<XmlNode> {
  checkTags(given);
  const text = given.includes("\r") ? given.replace(/\r\n?/g, "\n") : given;
  const root = parseQuickly(text);
  if (!root) {
    const { parseWithSax } = await import("./sax-xml.js");
    return parseWithSax(text, report);
  }
  const lineOf = lineFinder(text);
  report.findings.locate = (where) => ({
    file: report.file,
    line: typeof where === "number" ? lineOf(where) : undefined,
  });
  return root;
}
