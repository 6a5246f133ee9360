// What the two markups share.
import { Ids, slug } from "../../runtime/tables/ids.js";
import { escapeXml } from "../publish/html-text.js";
import type { ApiItem } from "./item.js";

const URL_OR_STANDARD = /\b(?:(?:https?|ftp):\/\/(?:[^\s<>&"]|&amp;)*[\w/#=]|(PEP|RFC)[ -]?(\d{1,5})\b)/g;

/** Changes the text of some HTML, but not what is in a link. */
export function inText(html: string, change: (text: string) => string): string {
  return html.replace(/<a\b[\s\S]*?<\/a>|<[^>]*>|([^<]+)/g, (whole, text?: string) => (text ? change(text) : whole));
}

/** A text that is one paragraph gets no tags round it, so that it can stand in a line. */
export function finished(html: string): string {
  const inner = /^<p>([\s\S]*)<\/p>\n$/.exec(html)?.[1];
  return inner === undefined || inner.includes("</p>") ? html.trimEnd() : inner;
}

export function standardUrl(series: string, number: string): string {
  return series.toUpperCase() === "PEP"
    ? `https://peps.python.org/pep-${number.padStart(4, "0")}/`
    : `https://www.rfc-editor.org/rfc/rfc${Number(number)}`;
}

const linkTo = (found: string, series?: string, number = ""): string =>
  `<a href="${series ? standardUrl(series, number) : found}">${found}</a>`;

/** Links URLs, `PEP 333` and `RFC 2616`, but not in a listing. */
export function withWebLinks(html: string): string {
  const parts = html.split(/(<pre\b[\s\S]*?<\/pre>)/);
  const withLinks = (text: string): string => text.replace(URL_OR_STANDARD, linkTo);
  // Splitting leaves the listings at the odd places.
  return parts.map((part, at) => (at % 2 ? part : inText(part, withLinks))).join("");
}

/** The headings of one text. `link` and `top` label the links after each; an empty one is left out. */
export class Headings {
  readonly items: ApiItem[] = [];
  readonly #ids = new Ids();
  readonly #slugs = new Ids();

  constructor(
    readonly link: string,
    readonly top: string,
    /** Added to each heading's level. */
    readonly offset: number,
  ) {}

  /** A place to link to, for a title that is not shown. */
  anchor(titleText: string): string {
    const id = this.#slugs.claim(slug(titleText) || "section");
    return `<span id="${id}"></span>\n`;
  }

  /** With a `wanted` id, the one that is made from its words leads to it too. */
  html(ownLevel: number, titleHtml: string, titleText: string, wanted?: string): string {
    const made = this.#slugs.claim(slug(titleText) || "section");
    const id = wanted ? this.#ids.claim(escapeXml(wanted).replaceAll("'", "&#39;")) : made;
    const level = Math.min(6, ownLevel + this.offset);
    const links = [
      this.link && `<a href="#${id}">${escapeXml(this.link)}</a>`,
      this.top && `<a href="#">${escapeXml(this.top)}</a>`,
    ].filter(Boolean);
    if (level <= 4) this.items.push([`h${level}`, escapeXml(titleText), id, ""]);
    const alias = id === made ? "" : `<span id="${made}"></span>`;
    const after = links.length ? ` <span class="links">${links.join(" | ")}</span>` : "";
    return `<h${level} id="${id}">${alias}${titleHtml}${after}</h${level}>\n`;
  }
}
