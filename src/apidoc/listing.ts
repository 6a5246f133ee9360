// Listings, in the tags that Jinja24Doc's style sheets colour.

import { escapeXml } from "../publish/html-text.js";
import { highlight } from "../publish/prose/highlight.js";

const wordsIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const KEYWORDS =
  wordsIn(`and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`);
const BUILT_INS =
  wordsIn(`False None True NotImplemented Ellipsis abs all any ascii bin bool bytearray bytes callable chr
  classmethod compile complex delattr dict dir divmod enumerate eval exec filter float format frozenset getattr globals
  hasattr hash help hex id input int isinstance issubclass iter len list locals map max memoryview min next object oct
  open ord pow print property range repr reversed round set setattr slice sorted staticmethod str sum super tuple type
  vars zip`);
const PYTHON = new RegExp(
  [
    /(?<i>#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/,
    /(?<var>@(?<=^[ \t]*@)[\w.]+)/,
    /(?<u>\d[\w.]*)/,
    /(?<word>[\p{L}_][\p{L}\p{N}_]*)/u,
    /[&<>]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gmu",
);
/** For other languages, by the class that highlight.js gives. */
const TAGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    b: "keyword name section tag",
    em: "title attr",
    kbd: "built_in literal type",
    i: "string comment regexp",
    u: "number",
    var: "meta template-variable template-tag variable",
  }).flatMap(([tag, kinds]) => kinds.split(" ").map((kind) => [kind, tag] as const)),
);

const asText = (text: string): string => escapeXml(text).replaceAll("&quot;", '"');

function tagOfWord(word: string, before: string): string | undefined {
  if (/\b(?:def|class) +$/.test(before)) return "em";
  if (before.endsWith(".")) return undefined;
  if (KEYWORDS.has(word)) return "b";
  return BUILT_INS.has(word) ? "kbd" : undefined;
}

function pythonHtml(source: string): string {
  let html = "";
  let copied = 0;
  for (const { 0: text, index, groups = {} } of source.matchAll(PYTHON)) {
    const before = source.slice(Math.max(0, index - 12), index);
    const tag = groups.word ? tagOfWord(text, before) : Object.keys(groups).find((name) => groups[name]);
    html += asText(source.slice(copied, index));
    html += tag ? `<${tag}>${asText(text)}</${tag}>` : asText(text);
    copied = index + text.length;
  }
  return html + asText(source.slice(copied));
}

function otherHtml(source: string, language: string): string {
  const open: (string | undefined)[] = [];
  const html = highlight(source, language === "jinja" ? "django" : language) ?? asText(source);
  return html.replace(/<span class="(?:hljs-)?([\w-]+)[^>]*>|<\/span>/g, (_, kind?: string) => {
    if (!kind) {
      const closed = open.pop();
      return closed ? `</${closed}>` : "";
    }
    const tag = TAGS.get(kind);
    open.push(tag);
    return tag ? `<${tag}>` : "";
  });
}

/** An unknown language, such as `text`, is not highlighted. */
export function codeHtml(source: string, language: string): string {
  const html = /^py(?:thon3?)?$/i.test(language) ? pythonHtml(source) : otherHtml(source, language);
  return `<pre class="${escapeXml(language || "text")}">${html}</pre>\n`;
}
