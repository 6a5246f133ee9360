// Jinja24Doc's wiki markup.
import { escapeXml } from "../publish/html-text.js";
import { dedent, indentOf, linesOf } from "./item.js";
import { codeHtml } from "./listing.js";
import type { Headings } from "./markup.js";

const HEADING = /^(={1,4}) *([^=].*?) *=+$/;
const PARAMETER = /^\s*([\w*.]+ +)(- +.*)/;
const INLINE =
  /\w+:\/\/\S+|(?<![\w*])\*(?=[^\s*])([^*\n]*[^\s*])\*(?![\w*])|(?<![^\s(])\/(?=[^\s/])([^/\n]*[^\s/])\/(?![^\s.,;:!?)])|(?<![^\s(])\{(?=[^\s{%#])([^{}\n]+)\}|`([^`\n]+)`/g;

function spanHtml([whole, bold, italic, braced, quoted]: RegExpMatchArray): string {
  if (bold) return `<b>${inline(bold)}</b>`;
  if (italic) return `<i>${inline(italic)}</i>`;
  const code = quoted ?? braced;
  return code ? `<code>${escapeXml(code)}</code>` : escapeXml(whole);
}

function inline(text: string): string {
  let html = "";
  let copied = 0;
  for (const match of text.matchAll(INLINE)) {
    html += escapeXml(text.slice(copied, match.index)) + spanHtml(match);
    copied = match.index + match[0].length;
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
    const goesOn = parameter ? indentOf(line) > indentOf(parameter) : indentOf(line) <= 0;
    if (PARAMETER.test(line)) parameter = line;
    else if (!goesOn) return at;
  }
  return lines.length;
}

function listingEnd(lines: readonly string[], start: number): number {
  const isIndented = indentOf(lines[start]) > 0;
  const belongs = (line: string): boolean => (isIndented ? indentOf(line) !== 0 : line !== "");
  let end = start + 1;
  while (end < lines.length && belongs(lines[end])) end++;
  return end;
}

function listingHtml(lines: readonly string[]): string {
  const code = dedent(lines);
  const language = /^#!(\w+)$/.exec(code[0])?.[1];
  const body = language ? code.slice(1) : code;
  return codeHtml(body.join("\n").trimEnd(), language ?? "python");
}

export function wikiHtml(text: string, headings: Headings): string {
  const lines = dedent(linesOf(text));
  let html = "";
  let at = 0;
  while (at < lines.length) {
    const line = lines[at];
    let end = at + 1;
    const [, marks, title] = HEADING.exec(line) ?? [];
    if (title) {
      const id = title.toLowerCase().replace(/\s/g, "-");
      html += headings.html(marks.length, inline(title), title, id);
    } else if (!PARAMETER.test(line) && (indentOf(line) > 0 || /^#!\w+$/.test(line))) {
      end = listingEnd(lines, at);
      html += listingHtml(lines.slice(at, end));
    } else if (line) {
      end = paragraphEnd(lines, at);
      html += paragraphHtml(lines.slice(at, end));
    }
    at = end;
  }
  return html;
}
