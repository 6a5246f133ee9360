// The inline markup of reStructuredText.
import { slug } from "../../../runtime/scribble/document-run.js";
import { escapeXml } from "../../publish/html-text.js";
import { standardUrl } from "../markup.js";

/** What a text defines, by name in lower case. */
export interface Definitions {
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
const INLINE = new RegExp(
  String.raw`\\(?<escaped>[\s\S])|(?<![^\s'"([{<\-/:])(?:${FORMS.map(({ source }) => source).join("|")})(?![^\s'")\]}>\-/:.,;!?\\])`,
  "g",
);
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

function link(text: string, target: string | undefined, { targets }: Definitions): string | undefined {
  const url = safeUrl(
    (target?.endsWith("_") ? targets.get(keyOf(target.slice(0, -1))) : (target ?? targets.get(keyOf(text)))) ?? ":",
  );
  return url && `<a href="${url}">${escapeXml(text)}</a>`;
}

function spanHtml(parts: Record<string, string | undefined>, known: Definitions): string | undefined {
  const { escaped, literal, strong, emphasis, role = "", quoted, refers, substitution, note, word } = parts;
  const wrap = (tag: string, text: string): string => `<${tag}>${escapeXml(text)}</${tag}>`;
  if (escaped) return escapeXml(escaped.trim());
  if (literal) return wrap("code", literal);
  if (strong || emphasis) return wrap(strong ? "strong" : "em", (strong ?? emphasis ?? "").replace(/\\(.)/g, "$1"));
  if (substitution) return known.substitutions.get(keyOf(substitution));
  if (note) return `<a href="#note-${slug(note)}">[${escapeXml(note.replace(/^#(?=.)/, ""))}]</a>`;
  if (word) return link(word, undefined, known);
  const [, label, target] = /^([\s\S]*?)\s*(?:<([^<>]+)>)?$/.exec(quoted ?? "") ?? [];
  if (refers) return link(label || target, target, known) ?? escapeXml(label);
  if (/^(?:pep|rfc)$/i.test(role) && /^\d+$/.test(label))
    return `<a href="${standardUrl(role, label)}">${role.toUpperCase()} ${label}</a>`;
  // Sphinx's roles, such as `:class:`, name code.
  return wrap(ROLES.get(role) ?? "code", role && label ? label.replace(/^[~!]/, "") : (quoted ?? ""));
}

export function inlineHtml(text: string, known: Definitions): string {
  let [html, copied] = ["", 0];
  for (const { 0: whole, index, groups = {} } of text.matchAll(INLINE)) {
    html += escapeXml(text.slice(copied, index)) + (spanHtml(groups, known) ?? escapeXml(whole));
    copied = index + whole.length;
  }
  return html + escapeXml(text.slice(copied));
}
