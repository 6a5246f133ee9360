// Jinja24Doc's wiki markup.
import { escapeXml } from "../publish/text.js";
import { dedent, indentOf, linesOf } from "./item.js";
import { codeHtml, type Headings } from "./markup.js";

const HEADING = /^(={1,4}) *([^=].*?) *=+$/;
const PARAMETER = /^\s*([\w*.]+) +- +(.*)/;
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

export function wikiHtml(text: string, headings: Headings): string {
  const lines = dedent(linesOf(text));
  let [html, at] = ["", 0];
  const takeWhile = (test: (line: string) => boolean): string[] => {
    const start = at++;
    while (at < lines.length && test(lines[at])) at++;
    return lines.slice(start, at);
  };
  while (at < lines.length) {
    const line = lines[at];
    const [heading, parameter] = [HEADING.exec(line), PARAMETER.exec(line)];
    if (!line) at++;
    else if (heading) {
      html += headings.html(heading[1].length, inline(heading[2]), heading[2]);
      at++;
    } else if (parameter) {
      const [, ...more] = takeWhile((next) => indentOf(next) > indentOf(line) && !PARAMETER.test(next));
      html += `<p class="parameter"><code>${parameter[1]}</code> - ${inline([parameter[2], ...more.map((next) => next.trim())].join("\n"))}</p>\n`;
    } else if (indentOf(line) > 0 || /^#!\w+$/.test(line)) {
      const code = dedent(takeWhile((next) => (indentOf(line) ? indentOf(next) !== 0 : next !== "")));
      const language = /^#!(\w+)$/.exec(code[0])?.[1];
      html += codeHtml(
        code
          .slice(language ? 1 : 0)
          .join("\n")
          .trimEnd(),
        language ?? "python",
      );
    } else
      html += `<p>${inline(takeWhile((next) => indentOf(next) === 0 && !HEADING.test(next) && !PARAMETER.test(next)).join("\n"))}</p>\n`;
  }
  return html;
}
