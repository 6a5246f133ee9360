// What the two markups share.
import { Ids, slug } from "../../runtime/scribble/document-run.js";
import { highlight } from "../publish/prose/highlight.js";
import { escapeXml } from "../publish/text.js";
import type { Item } from "./item.js";

const URL_OR_STANDARD = /\b(?:(?:https?|ftp):\/\/(?:[^\s<>&"]|&amp;)*[\w/#=]|(PEP|RFC)[ -]?(\d{1,5})\b)/g;

/** A listing. An unknown language, such as `text`, is not highlighted. */
export function codeHtml(source: string, language: string): string {
  return `<pre class="code">${highlight(source, language === "jinja" ? "django" : language) ?? escapeXml(source)}</pre>\n`;
}

/** Changes the text of some HTML, but not what is in a link or a listing. */
export function inText(html: string, change: (text: string) => string): string {
  return html.replace(/<a\b[\s\S]*?<\/a>|<pre\b[\s\S]*?<\/pre>|<[^>]*>|([^<]+)/g, (whole, text?: string) =>
    text ? change(text) : whole,
  );
}

export function standardUrl(series: string, number: string): string {
  return series.toUpperCase() === "PEP"
    ? `https://peps.python.org/pep-${number.padStart(4, "0")}/`
    : `https://www.rfc-editor.org/rfc/rfc${Number(number)}`;
}

/** Links URLs, `PEP 333` and `RFC 2616`. */
export const withWebLinks = (html: string): string =>
  inText(html, (text) =>
    text.replace(
      URL_OR_STANDARD,
      (found, series, number) => `<a href="${series ? standardUrl(series, number) : found}">${found}</a>`,
    ),
  );

/** The headings of one text. `link` and `top` label the links after each; an empty one is left out. */
export class Headings {
  readonly items: Item[] = [];
  readonly #ids = new Ids();

  constructor(
    readonly link: string,
    readonly top: string,
    /** Added to each heading's level. */
    readonly offset: number,
  ) {}

  html(level: number, titleHtml: string, titleText: string): string {
    const [id, tag] = [this.#ids.claim(slug(titleText) || "section"), `h${Math.min(6, level + this.offset)}`];
    const links = [
      this.link && `<a href="#${id}">${escapeXml(this.link)}</a>`,
      this.top && `<a href="#">${escapeXml(this.top)}</a>`,
    ].filter(Boolean);
    if (level <= 4) this.items.push([`h${level}`, escapeXml(titleText), id, ""]);
    return `<${tag} id="${id}">${titleHtml}${links.length ? ` <span class="links">${links.join(" | ")}</span>` : ""}</${tag}>\n`;
  }
}
