// The manual as DocBook 5.

import { decodeEntities } from "../../../runtime/jinja/entities.js";
import { INDEX_ROLES } from "../../../runtime/scribble/house-style.js";
import { slug } from "../../../runtime/tables/ids.js";
import { escapeXml } from "../html-text.js";
import { scanManual } from "../leaks.js";
import { type Manual, type Publisher, warnOfDeadLink } from "../manual.js";
import { indicesOf, splitAtMarks } from "../marks.js";
import { convertProse, tablesIn } from "../prose/convert.js";
import { formulaOf, isMath, toMathMl } from "../prose/math.js";
import type { Handlers, ProseNode } from "../prose/nodes.js";
import { tableXml } from "./docbook-table.js";
import { Indenter } from "./indent.js";

const LINK = /<xref linkend="([^"]*)"\/>|<link linkend="([^"]*)">([\s\S]*?)<\/link>/g;

function equationXml(node: ProseNode, math: string): string {
  const tag = node.hasTitle() ? "equation" : "informalequation";
  const names = (node.id ? ` xml:id="${node.id}"` : "") + (node.role ? ` role="${node.role}"` : "");
  const title = node.hasTitle() ? `<title>${node.title}</title>` : "";
  return `<${tag}${names}>${title}${math}</${tag}>`;
}

function indexRoleOf(word: string): string | undefined {
  for (const [role, known] of INDEX_ROLES) if (known === word) return role;
  return undefined;
}

function handlersFor(manual: Manual): Handlers {
  let termCount = 0;
  const mathOf = async (node: ProseNode): Promise<string | undefined> => {
    const math = await toMathMl(node, manual);
    return math && `<alt>${escapeXml(await formulaOf(node))}</alt>${math}`;
  };
  return {
    async pass(node, standard) {
      const id = tablesIn(node) && node.attributes.anchor;
      return (id ? `<anchor xml:id="${escapeXml(id)}"/>\n` : "") + (await standard());
    },
    async stem(node, standard) {
      const math = await mathOf(node);
      return math ? equationXml(node, math) : standard();
    },
    async inline_quoted(node, standard) {
      const math = isMath(node) && (await mathOf(node));
      return math ? `<inlineequation>${math}</inlineequation>` : standard();
    },
    // A DocBook processor makes these lists itself.
    section: (node, standard) => (/list-of-(?:tables|figures)/.test(node.role ?? "") ? "" : standard()),
    async inline_indexterm(node, standard) {
      const [term, word = "", third] = (node.attributes.terms ?? [node.text]) as unknown as string[];
      if (node.type === "visible" || third) return standard();
      const role = indexRoleOf(word);
      if (!role) return standard();
      termCount++;
      const id = `idx-${slug(decodeEntities(term)) || "term"}-${termCount}`;
      return `<indexterm xml:id="${id}" role="${role}"><primary>${term}</primary></indexterm>`;
    },
  };
}

/** A link to an id that is not there would make the whole file invalid, so it becomes its text. */
function withoutDeadLinks(xml: string, ids: ReadonlySet<string>, manual: Manual): string {
  return xml.replace(LINK, (link, xrefTarget?: string, linkTarget?: string, text?: string) => {
    const target = linkTarget ?? xrefTarget ?? "";
    if (ids.has(target) || manual.store.has(target)) return link;
    warnOfDeadLink(manual, target);
    return text ?? `[${target}]`;
  });
}

export const publish: Publisher = async (manual, output) => {
  const { store } = manual;
  const converted = await convertProse(manual, "docbook5", handlersFor(manual));
  scanManual(manual, converted);
  const { text } = converted;
  const ids = new Set(Array.from(text.matchAll(/ xml:id="([^"]*)"/g), ([, id]) => id));
  function* parts(): Iterable<string> {
    const indenter = new Indenter();
    for (const piece of splitAtMarks(withoutDeadLinks(text, ids, manual))) {
      if (typeof piece === "string") {
        yield indenter.add(piece);
        continue;
      }
      for (const at of indicesOf(piece)) {
        const xml = tableXml(store.withLinkedFields(store.tables[at]), store.ruled);
        yield indenter.add(withoutDeadLinks(xml, ids, manual));
      }
    }
    manual.outputs.settle(output);
    yield "\n";
  }
  manual.outputs.check(output);
  manual.progress("writing DocBook");
  manual.outputs.write(output, parts());
};
