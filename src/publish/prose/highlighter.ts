// Colours source code through Asciidoctor's interface for that, which then puts the callouts back.
import { escapeSpecialCharacters } from "../html-text.js";
import type { ProseNode } from "./nodes.js";

export const HIGHLIGHTER = {
  name: "scribblec",
  hasDocinfo: (): boolean => false,
  handlesHighlighting: (): boolean => true,

  async highlight({ subs }: ProseNode, source: string, language = "text"): Promise<string> {
    // Any other substitution would work on our markup.
    const isVerbatim = subs.every((sub) => sub === "highlight" || sub === "callouts");
    if (!language || language === "text" || !isVerbatim) return escapeSpecialCharacters(source);
    const { highlight } = await import("./highlight.js");
    return highlight(source, language) || escapeSpecialCharacters(source);
  },

  async format(node: ProseNode, language?: string): Promise<string> {
    const wrapping = node.hasOption("nowrap") ? " nowrap" : "";
    const named = language ? ` class="language-${language}" data-lang="${language}"` : "";
    return `<pre class="highlight${wrapping}"><code${named}>${await node.content()}</code></pre>`;
  },
};
