// Jinja24Doc's wiki markup.
import { escapeXml } from "../publish/html-text.js";
import { dedent, indentOf, linesOf } from "./item.js";
import { codeHtml } from "./listing.js";
import type { Headings } from "./markup.js";

const HEADING = /^(={1,4}) *([^=].*?) *=+$/;
const PARAMETER = /^\s*([\w*.]+ +)(- +.*)/;
const INLINE =
  /\w+:\/\/\S+|(?<![\w*])\*(?=[^\s*])([^*\n]*[^\s*])\*(?![\w*])|(?<![^\s(])\/(?=[^\s/])([^/\n]*[^\s/])\/(?![^\s.,;:!?)])|(?<![^\s(])\{(?=[^\s{%#])([^{}\n]+)\}|`([^`\n]+)`/g;

function inline(text: string): string {
  let [html, copied] = ["", 0];
  for (const { 0: whole, 1: bold, 2: italic, 3: braced, 4: code = braced, index } of text.matchAll(INLINE)) {
    html += escapeXml(text.slice(copied, index));
    html += bold
      ? `<b>${inline(bold)}</b>`
      : italic
        ? `<i>${inline(italic)}</i>`
        : code
          ? `<code>${escapeXml(code)}</code>`
          : escapeXml(whole);
    copied = index + whole.length;
  }
  return html + escapeXml(text.slice(copied));
}

/** Each parameter starts a line of its own. */
function paragraphHtml(lines: readonly string[]): string {
  const entries = lines
    .map((line) => line.trim())
    .join("\n")
    .split(/\n(?=[\w*.]+ +- )/);
  const parts = entries.map((entry) => {
    const name = PARAMETER.exec(entry)?.[1];
    return name ? `<code class="param">${name}</code>${inline(entry.slice(name.length))}` : inline(entry);
  });
  return `<p>${parts.join("<br>\n")}</p>\n`;
}

/** Where the paragraph that starts at a line ends. Only what follows a parameter may be indented. */
function paragraphEnd(lines: readonly string[], start: number): number {
  let parameter: string | undefined;
  for (let at = start; at < lines.length; at++) {
    const line = lines[at];
    if (!line || HEADING.test(line)) return at;
    if (PARAMETER.test(line)) parameter = line;
    else if (parameter ? indentOf(line) <= indentOf(parameter) : indentOf(line) > 0) return at;
  }
  return lines.length;
}

function listingEnd(lines: readonly string[], start: number): number {
  const isIndented = indentOf(lines[start]) > 0;
  let end = start + 1;
  while (end < lines.length && (isIndented ? indentOf(lines[end]) !== 0 : lines[end] !== "")) end++;
  return end;
}

function listingHtml(lines: readonly string[]): string {
  const code = dedent(lines);
  const language = /^#!(\w+)$/.exec(code[0])?.[1];
  return codeHtml(
    code
      .slice(language ? 1 : 0)
      .join("\n")
      .trimEnd(),
    language ?? "python",
  );
}

export function wikiHtml(text: string, headings: Headings): string {
  const lines = dedent(linesOf(text));
  let html = "";
  for (let at = 0, end = 1; at < lines.length; at = end++) {
    const line = lines[at];
    const [, marks, title] = HEADING.exec(line) ?? [];
    if (title) html += headings.html(marks.length, inline(title), title, title.toLowerCase().replace(/\s/g, "-"));
    else if (!PARAMETER.test(line) && (indentOf(line) > 0 || /^#!\w+$/.test(line))) {
      end = listingEnd(lines, at);
      html += listingHtml(lines.slice(at, end));
    } else if (line) {
      end = paragraphEnd(lines, at);
      html += paragraphHtml(lines.slice(at, end));
    }
  }
  return html;
}
