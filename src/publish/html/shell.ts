// What stands round the text of a page.
import type { Brand } from "../brand.js";
import { escapeXml, textOfHtml } from "../html-text.js";
import type { Manual } from "../manual.js";
import type { ManualBody } from "../manual-structure.js";
import type { SourceFile } from "../sources.js";

type PictureRole = "logo" | "dark-logo" | "icon" | "cover" | "front-cover";

function element(tag: string, text: string, className = ""): string {
  if (!text) return "";
  const classAttribute = className && ` class="${className}"`;
  return `<${tag}${classAttribute}>${escapeXml(text)}</${tag}>`;
}

export class Shell {
  readonly #brand: Brand;

  /** `urlOf` gives the way to one of the theme's pictures. */
  constructor(
    readonly body: ManualBody,
    readonly manual: Manual,
    readonly urlOf: (source: SourceFile, role: PictureRole) => string,
  ) {
    this.#brand = body.brand;
  }

  #picture(source: SourceFile | undefined, role: PictureRole): string {
    return source ? `<img class="${role.replace("front-", "")}" src="${this.urlOf(source, role)}" alt="">` : "";
  }

  head(titleHtml: string, more: string): string {
    const { language, icon, description, keywords, copyright, docinfo } = this.#brand;
    const metas = Object.entries({ description, keywords, copyright }).map(
      ([name, text]) => text && `<meta name="${name}" content="${escapeXml(text)}">\n`,
    );
    const iconUrl = icon ? this.urlOf(icon, "icon") : "data:,";
    const title = textOfHtml(titleHtml) || this.manual.labels.word("Manual");
    return `<!DOCTYPE html>
<html lang="${escapeXml(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="scribblec">
${metas.join("")}<link rel="icon" href="${iconUrl}">
<title>${escapeXml(title)}</title>
${more}
${docinfo.head}</head>
`;
  }

  logo(): string {
    const { logo, darkLogo } = this.#brand;
    const image = this.#picture(logo ?? darkLogo, "logo");
    if (!logo || !darkLogo) return image;
    const dark = `<source media="screen and (prefers-color-scheme: dark)" srcset="${this.urlOf(darkLogo, "dark-logo")}">`;
    return `<picture>${dark}${image}</picture>`;
  }

  masthead(): string {
    const { header, notice, docinfo } = this.#brand;
    const words = element("span", header) + element("strong", notice, "notice");
    return docinfo.header + (words && `<div class="masthead">${words}</div>\n`);
  }

  titleBlock(more = ""): string {
    const { titleHtml } = this.body;
    const { authors, revision, cover, frontCover } = this.#brand;
    const details = element("p", [authors, revision].filter(Boolean).join(" · "));
    const pictures = this.#picture(cover, "cover") + this.#picture(frontCover, "front-cover");
    const parts = [this.logo(), titleHtml && `<h1>${titleHtml}</h1>`, titleHtml && details, pictures].filter(Boolean);
    return parts.length ? `<header id="title">\n${parts.join("\n")}\n${more}</header>\n` : "";
  }

  footer(): string {
    const { footer, copyright, docinfo } = this.#brand;
    const words = element("span", footer) + element("span", copyright);
    return (words && `<footer>${words}</footer>\n`) + docinfo.footer;
  }
}
