import { escapeXml, idsIn } from "../html-text.js";
import { type Manual, warnOfDeadLink } from "../manual.js";
import { convertStructured, type ManualBody } from "../manual-structure.js";
import { tablesIn } from "../prose/convert.js";
import { iconAsSvg, iconHandler } from "../prose/icons.js";
import { toMathMl } from "../prose/math.js";
import type { Handlers, ProseNode } from "../prose/nodes.js";
import { idOf } from "../table-store.js";

function stemHtml(node: ProseNode, math: string): string {
  const id = node.id ? ` id="${node.id}"` : "";
  const title = node.hasTitle() ? `<div class="title">${node.title}</div>\n` : "";
  const role = node.role ? ` ${node.role}` : "";
  return `<div${id} class="stemblock${role}">\n${title}<div class="content">\n${math}\n</div>\n</div>`;
}

function handlersFor(manual: Manual, isPrinted: boolean): Handlers {
  return {
    embedded: (node, standard) => (node.document.parentDocument ? standard() : node.content()),
    inline_image: iconHandler(manual, iconAsSvg),
    async section(_, standard) {
      const label = escapeXml(manual.labels.word("Link to this section"));
      const html = await standard();
      return html.replace('<a class="anchor" href', () => `<a class="anchor" aria-label="${label}" href`);
    },
    async pass(node, standard) {
      const id = tablesIn(node) && node.attributes.anchor;
      return (id ? `<a id="${escapeXml(id)}"></a>` : "") + (await standard());
    },
    example(node, standard) {
      if (isPrinted) node.attributes["open-option"] = "";
      if (node.hasOption("collapsible") && !node.hasTitle()) node.title = escapeXml(manual.labels.word("Details"));
      return standard();
    },
    async stem(node, standard) {
      const math = await toMathMl(node, manual);
      return math ? stemHtml(node, math) : standard();
    },
  };
}

/** Warns of links that lead nowhere, and of ids that a stored table shares with something else. */
function checkLinks({ pieces, footnotes }: ManualBody, manual: Manual): void {
  const { store, warn } = manual;
  const texts = [...pieces.filter((piece) => typeof piece === "string"), ...footnotes.map(({ text }) => text)];
  const ids = new Set(texts.flatMap(idsIn));
  const placed = store.tables.filter((table) => table.inline && store.byId.has(idOf(table) ?? ""));
  const shared = [...ids].filter((id) => store.byId.has(id));
  for (const id of [...store.repeated, ...shared]) warn("repeated-id", `the id "${id}" is used twice`);
  const cellTexts = placed.flatMap(({ inline }) => [...(inline?.values() ?? [])]);
  for (const html of [...texts, ...cellTexts]) {
    for (const [, target] of html.matchAll(/<a href="#([^"]+)"/g)) {
      if (!ids.has(target) && !store.has(target) && !target.startsWith("_footnote")) warnOfDeadLink(manual, target);
    }
  }
}

export async function convertBody(manual: Manual, backend: "html5" | "pdf" = "html5"): Promise<ManualBody> {
  const body = await convertStructured(manual, backend, handlersFor(manual, backend === "pdf"));
  checkLinks(body, manual);
  return body;
}
