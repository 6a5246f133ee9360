// The manual as DocBook 5.
import { decodeEntities } from "../../../runtime/jinja/entities.js";
import { slug } from "../../../runtime/scribble/document-run.js";
import { INDEX_ROLES } from "../../../runtime/scribble/house-style.js";
import { writeWhole } from "../../files/write.js";
import { deadLinkWarning, type Manual, type Publisher } from "../manual.js";
import { indicesOf, splitAtMarks } from "../marks.js";
import { convertProse, type Handlers } from "../prose/asciidoctor.js";
import { toMathMl } from "../prose/math.js";
import { Indenter } from "./indent.js";
import { tableXml } from "./table.js";

function handlersFor({ warn }: Manual): Handlers {
  let terms = 0;
  const withMath = async (xml: string, latex: string, display: boolean): Promise<string> => {
    const math = await toMathMl(latex, display, warn);
    return math ? xml.replace(/<mathphrase>[\s\S]*<\/mathphrase>/, () => math) : xml;
  };
  return {
    stem: async (node, standard) =>
      node.style === "latexmath" ? withMath(await standard(), node.lines.join("\n"), true) : standard(),
    inline_quoted: async (node, standard) =>
      node.type === "latexmath" ? withMath(await standard(), decodeEntities(node.text ?? ""), false) : standard(),
    // A DocBook processor makes these lists itself.
    section: (node, standard) => (/list-of-(?:tables|figures)/.test(node.role ?? "") ? "" : standard()),
    async inline_indexterm(node, standard) {
      const [term, word = "", third] = (node.attributes.terms ?? [node.text]) as unknown as string[];
      const role = node.type !== "visible" && !third && [...INDEX_ROLES].find(([, known]) => known === word)?.[0];
      if (!role) return standard();
      return `<indexterm xml:id="idx-${slug(decodeEntities(term)) || "term"}-${++terms}" role="${role}"><primary>${term}</primary></indexterm>`;
    },
  };
}

/** A link to an id that is not there would make the whole file invalid, so it becomes its text. */
function withoutDeadLinks(xml: string, ids: ReadonlySet<string>, { warn }: Manual): string {
  return xml.replace(
    /<xref linkend="([^"]*)"\/>|<link linkend="([^"]*)">([\s\S]*?)<\/link>/g,
    (link, bare, target = bare, text = `[${bare}]`) => {
      if (ids.has(target)) return link;
      warn(deadLinkWarning(target));
      return text;
    },
  );
}

export const publish: Publisher = async (manual, output) => {
  const { store } = manual;
  const { text } = await convertProse(manual, "docbook5", handlersFor(manual));
  const ids = new Set([...Array.from(text.matchAll(/ xml:id="([^"]*)"/g), ([, id]) => id), ...store.byId.keys()]);
  function* parts(): Iterable<string> {
    const indenter = new Indenter();
    for (const piece of splitAtMarks(withoutDeadLinks(text, ids, manual))) {
      if (typeof piece === "string") yield indenter.add(piece);
      else
        for (const at of indicesOf(piece))
          yield indenter.add(withoutDeadLinks(tableXml(store.finished(store.tables[at]), store.ruled), ids, manual));
    }
    manual.outputs.settle(output);
    yield "\n";
  }
  manual.outputs.check(output);
  manual.progress("writing DocBook");
  writeWhole(output, parts());
};
