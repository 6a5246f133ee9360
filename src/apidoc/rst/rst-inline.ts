// The inline markup of reStructuredText.
import { slug } from "../../../runtime/tables/ids.js";
import { escapeXml } from "../../publish/html-text.js";
import { standardUrl } from "../markup.js";

/** What a text defines, by name in lower case. */
export interface RstDefinitions {
  readonly targets: Map<string, string>;
  readonly substitutions: Map<string, string>;
}

const FORMS = [
  /``(?<literal>\S(?:[\s\S]*?\S)??)``/,
  /\*\*(?<strong>\S(?:[\s\S]*?\S)??)\*\*/,
  /\*(?<emphasis>[^\s*](?:[\s\S]*?[^\s\\])??)\*/,
  /(?::(?<role>[\w:.+-]+):)?`(?<quoted>[^\s`](?:[^`]*[^\s`])?)`(?<refers>__?)?/,
  /\|(?<substitution>[^\s|](?:[^|]*[^\s|])?)\|_{0,2}/,
  /\[(?<note>[\w#*.-]+)\]_/,
  /(?<word>[A-Za-z\d]+(?:[-_.+][A-Za-z\d]+)*)__?/,
];
const ANY_FORM = FORMS.map(({ source }) => source).join("|");
/** Markup counts only at the edges of words. */
const AT_START = String.raw`(?<![^\s'"([{<\-/:])`;
const AT_END = String.raw`(?![^\s'")\]}>\-/:.,;!?\\])`;
const INLINE = new RegExp(String.raw`\\(?<escaped>[\s\S])|${AT_START}(?:${ANY_FORM})${AT_END}`, "g");
const ROLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "": "cite",
    title: "cite",
    emphasis: "em",
    strong: "strong",
    sub: "sub",
    subscript: "sub",
    sup: "sup",
    superscript: "sup",
  }),
);

export const keyOf = (name: string): string => name.toLowerCase().replace(/\s+/g, " ").trim();

/** Nothing for a scheme that could run a script. */
export function safeUrl(url: string): string | undefined {
  const plain = url.replace(/[\s\p{Cc}]+/gu, "");
  return /^(?:(?:https?|ftp|mailto):|[^:]*(?:[/?#]|$))/i.test(plain) ? escapeXml(plain) : undefined;
}

/** A target is a URL, or a name with `_` after it. Without one, the text is the name. */
function urlOf(text: string, target: string | undefined, { targets }: RstDefinitions): string | undefined {
  if (target === undefined) return targets.get(keyOf(text));
  return target.endsWith("_") ? targets.get(keyOf(target.slice(0, -1))) : target;
}

function link(text: string, target: string | undefined, known: RstDefinitions): string | undefined {
  const written = urlOf(text, target, known);
  if (written === undefined) return undefined;
  const url = safeUrl(written);
  return url && `<a href="${url}">${escapeXml(text)}</a>`;
}

const wrap = (tag: string, text: string): string => `<${tag}>${escapeXml(text)}</${tag}>`;
const withoutBackslashes = (text: string): string => text.replace(/\\(.)/g, "$1");

function spanHtml(parts: Record<string, string | undefined>, known: RstDefinitions): string | undefined {
  const { escaped, literal, strong, emphasis, role = "", quoted = "", refers, substitution, note, word } = parts;
  if (escaped) return escapeXml(escaped.trim());
  if (literal) return wrap("code", literal);
  if (strong) return wrap("strong", withoutBackslashes(strong));
  if (emphasis) return wrap("em", withoutBackslashes(emphasis));
  if (substitution) return known.substitutions.get(keyOf(substitution));
  if (note) return `<a href="#note-${slug(note)}">[${escapeXml(note.replace(/^#(?=.)/, ""))}]</a>`;
  if (word) return link(word, undefined, known);
  const [, label, target] = /^([\s\S]*?)\s*(?:<([^<>]+)>)?$/.exec(quoted) ?? [];
  if (refers) return link(label || target, target, known) ?? escapeXml(label);
  if (/^(?:pep|rfc)$/i.test(role) && /^\d+$/.test(label))
    return `<a href="${standardUrl(role, label)}">${role.toUpperCase()} ${label}</a>`;
  // Sphinx's roles, such as `:class:`, name code.
  const tag = ROLES.get(role) ?? "code";
  return wrap(tag, role && label ? label.replace(/^[~!]/, "") : quoted);
}

export function inlineHtml(text: string, known: RstDefinitions): string {
  let html = "";
  let copied = 0;
  for (const { 0: whole, index, groups = {} } of text.matchAll(INLINE)) {
    html += escapeXml(text.slice(copied, index)) + (spanHtml(groups, known) ?? escapeXml(whole));
    copied = index + whole.length;
  }
  return html + escapeXml(text.slice(copied));
}
