// How a manual looks and what stands round its text: the theme, and Asciidoctor's own attributes for the same things.
import path from "node:path";
import { decodeEntities } from "../../runtime/jinja/entities.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { type Named, PAPERS, type Paper } from "../../runtime/scribble/settings/settings.js";
import { slotsOf } from "../../runtime/tables/labels.js";
import { escapeXml } from "./html-text.js";
import { type Manual, warnAt } from "./manual.js";
import { NamedFiles } from "./prose/named-files.js";
import type { NodeAttributes } from "./prose/nodes.js";
import { carriedFolder, dataUrlOf, diskFolder, type SourceFile } from "./sources.js";

/** Its words are plain text, but for `docinfo`. */
export interface Brand {
  readonly title: string;
  readonly language: string;
  readonly authors: string;
  /** The version, its date and its remark, as a line. */
  readonly revision: string;
  readonly description: string;
  readonly keywords: string;
  readonly copyright: string;
  readonly contentsTitle: string;
  readonly header: string;
  readonly footer: string;
  readonly notice: string;
  readonly paper: Paper;
  readonly logo?: SourceFile;
  readonly darkLogo?: SourceFile;
  readonly icon?: SourceFile;
  readonly cover?: SourceFile;
  /** A picture that is a page by itself, before the title. */
  readonly frontCover?: SourceFile;
  readonly stylesheets: readonly SourceFile[];
  readonly fontFiles: readonly SourceFile[];
  /** The user's own HTML, for the head and for each end of the body. */
  readonly docinfo: Readonly<Record<Location, string>>;
}

type Location = "head" | "header" | "footer";

function themeFile({ reader, configFolder }: Manual, named: Named): SourceFile {
  const { root } = named;
  const folder =
    root && !root.folder ? carriedFolder(root, "", reader) : diskFolder(root?.folder ?? configFolder, reader);
  const found = folder(named.path.replace(/^\{(?:here|config)\}\//, ""));
  if (found) return found;
  const place = root?.settings && { file: root.settings.file };
  throw new Fault(`the theme names "${named.path}", and there is no such file`, place);
}

function picture(source: SourceFile | undefined): SourceFile | undefined {
  if (source && !dataUrlOf(source)?.startsWith("data:image/"))
    throw new Fault("this is not a picture; use SVG, PNG or JPEG", { file: source.file });
  return source;
}

/** A document's header. */
class Header {
  readonly #files: NamedFiles;

  constructor(
    readonly manual: Manual,
    readonly attributes: NodeAttributes,
  ) {
    this.#files = new NamedFiles(manual.origins, manual.warn);
  }

  /** An attribute is escaped once when it is set, and the design's text was escaped before that. */
  text(name: string): string {
    const value = this.manual.origins.unmarked(`${this.attributes[name] ?? ""}`);
    return decodeEntities(value.replace(/&amp;(?=#?\w+;)/g, "&"));
  }

  #replaced(text: string, textFor: (name: string) => string): string {
    return text.replace(/\{(\w[\w-]*)\}/g, (all, name: string) => (name in this.attributes ? textFor(name) : all));
  }

  /** One of the theme's texts, with each `{attribute}` filled in. */
  filled(text = ""): string {
    for (const name of slotsOf(text)) {
      if (name in this.attributes) continue;
      const hint = didYouMean(name, Object.keys(this.attributes));
      warnAt(this.manual, "theme", `the theme has {${name}}, which is not a defined attribute${hint}`, "");
    }
    return this.#replaced(text, (name) => this.text(name));
  }

  /** The file that an attribute names, by itself or as an image. */
  file(name: string, folder = this.attributes.imagesdir): SourceFile | undefined {
    const value = this.attributes[name];
    if (!value) return undefined;
    const target = /^image::?(.+)\[.*\]$/.exec(value)?.[1] ?? value;
    return this.#files.find(target, folder);
  }

  docinfo(location: Location, suffix: string): string {
    const wanted = this.text("docinfo")
      .split(",")
      .map((kind) => kind.trim());
    if (!wanted.includes("shared") && !wanted.includes(`shared-${location}`)) return "";
    const stem = location === "head" ? "docinfo" : `docinfo-${location}`;
    const name = path.posix.join(this.text("docinfodir"), stem + suffix);
    const beside = this.manual.origins.used
      .filter(({ text }) => text.includes(":docinfo:"))
      .flatMap(({ folders }) => folders);
    const found = [...beside, ...this.manual.origins.tops].map((folder) => folder(name)).find(Boolean);
    return found ? this.#replaced(found.text(), (each) => escapeXml(this.text(each))) : "";
  }

  paper(): Paper | undefined {
    const given = this.text("pdf-page-size");
    const paper = PAPERS.find((name) => name.toLowerCase() === given.toLowerCase());
    if (given && !paper)
      warnAt(this.manual, "theme", `the paper "${given}" is not one of ${PAPERS.join(", ")}`, "pdf-page-size");
    return paper;
  }

  revision(): string {
    const number = this.text("revnumber");
    const version = number && `${this.text("version-label")} ${number}`.trim();
    const dated = [version, this.text("revdate")].filter(Boolean).join(", ");
    return [dated, this.text("revremark")].filter(Boolean).join(": ");
  }
}

function warnOfUnused({ manual, attributes }: Header): void {
  if (attributes.docinfo !== undefined && !attributes.docinfo.includes("shared"))
    warnAt(
      manual,
      "theme",
      'only shared docinfo files are read; set ":docinfo: shared" and call the file docinfo.html',
      ":docinfo:",
    );
  if (attributes.backend === "pdf" && attributes["pdf-theme"])
    warnAt(manual, "theme", 'a theme of Asciidoctor PDF is not read; use the setting "theme"', ":pdf-theme:");
}

/** The theme wins over an attribute. */
export function brandOf(manual: Manual, attributes: NodeAttributes): Brand {
  const { theme } = manual.settings;
  const header = new Header(manual, attributes);
  const own = (named: Named | undefined): SourceFile | undefined => named && themeFile(manual, named);
  const contentsTitle = header.text("toc-title");
  warnOfUnused(header);
  return {
    title: header.text("doctitle").replace(/<[^>]*>/g, ""),
    language: header.text("lang") || "en",
    authors: header.text("authors") || header.text("author"),
    revision: header.revision(),
    description: header.text("description"),
    keywords: header.text("keywords"),
    copyright: header.text("copyright"),
    contentsTitle: contentsTitle && contentsTitle !== "Table of Contents" ? contentsTitle : "Contents",
    header: header.filled(theme.header),
    footer: header.filled(theme.footer),
    notice: header.filled(theme.notice),
    paper: theme.paper ?? header.paper() ?? "A4",
    logo: picture(own(theme.logo) ?? header.file("title-logo-image")),
    darkLogo: picture(own(theme.dark_logo)),
    icon: picture(own(theme.icon) ?? header.file("favicon", "")),
    cover: picture(own(theme.cover)),
    frontCover: picture(header.file("front-cover-image")),
    stylesheets: [header.file("stylesheet", attributes.stylesdir), own(theme.stylesheet)].filter(
      (each) => each !== undefined,
    ),
    fontFiles: (theme.fonts?.files ?? []).map((named) => themeFile(manual, named)),
    docinfo: {
      head: header.docinfo("head", ".html"),
      header: header.docinfo("header", ".html"),
      footer: header.docinfo("footer", ".html"),
    },
  };
}

/** What the `info` of DocBook gets: the notice, and the user's own. */
export function docBookInfo(manual: Manual, attributes: NodeAttributes): string {
  const header = new Header(manual, attributes);
  const notice = header.filled(manual.settings.theme.notice);
  const legalNotice = notice && `<legalnotice><simpara>${escapeXml(notice)}</simpara></legalnotice>`;
  return legalNotice + header.docinfo("head", ".xml");
}
