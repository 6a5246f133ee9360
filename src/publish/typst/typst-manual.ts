// A whole manual as Typst's source.
import { TYPST_TEMPLATE } from "../../../generated/assets.js";
import type { Brand } from "../brand.js";
import { textOfHtml } from "../html-text.js";
import type { Manual } from "../manual.js";
import { type Body, convertStructured, type Heading } from "../manual-structure.js";
import { indicesOf, type Mark, type MarkKind } from "../marks.js";
import { type Code, quoted, statements } from "./code.js";
import { contentsCode, indexCode, listCode } from "./front-and-back.js";
import type { Picture } from "./pictures.js";
import { storedTableCode } from "./stored-tables.js";
import { blockHandlers } from "./typst-blocks.js";
import { Inline } from "./typst-inline.js";

export interface Source {
  /** It needs `picture-N` to be defined for each picture. */
  readonly text: string;
  readonly pictures: readonly Picture[];
  readonly brand: Brand;
}

const LEAD_LENGTH = 600;
/** In millimetres. */
const PAPER_SIZES = {
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  B5: [176, 250],
  Letter: [215.9, 279.4],
  Legal: [215.9, 355.6],
};
const USUAL_COLORS = { accent: "#1a56a8", text: "#1b2430", tint: "#f2f4f8", rule: "#d5dae3", muted: "#566173" };

function languageCode(language: string): string {
  const [, main = "en", region] = /^([a-z]{2,3})(?:[-_](?:[a-z]{4}[-_])?([a-z]{2})\b)?/i.exec(language) ?? [];
  return `lang: "${main.toLowerCase()}", region: ${region ? `"${region}"` : "none"}`;
}

/** What `template.typ` calls `brand`. */
function brandCode({ brand, titleHtml }: Body, { settings }: Manual, { pictures }: Inline): Code {
  const { colors = {}, fonts = {} } = settings.theme;
  const [width, height] = PAPER_SIZES[brand.paper];
  const { authors, revision, description, copyright, header, footer, notice } = brand;
  const texts = { title: textOfHtml(titleHtml), authors, revision, description, copyright, header, footer, notice };
  const entries = [
    ...Object.entries(texts).map(([name, text]) => `${name}: ${quoted(text)}`),
    ...Object.entries(USUAL_COLORS).map(
      ([name, usual]) => `${name}: rgb("${colors[name as keyof typeof USUAL_COLORS] ?? usual}")`,
    ),
    `background: ${colors.background ? `rgb("${colors.background}")` : "auto"}`,
    `text-font: (${fonts.text ? `${quoted(fonts.text)},` : ""})`,
    `code-font: (${fonts.code ? `${quoted(fonts.code)},` : ""})`,
    `width: ${width}mm, height: ${height}mm`,
    languageCode(brand.language),
    `logo: ${pictures.ofTheme(brand.logo)}`,
    `cover: ${pictures.ofTheme(brand.cover)}`,
    `front-cover: ${pictures.ofTheme(brand.frontCover)}`,
  ];
  return `(\n  ${entries.join(",\n  ")},\n)`;
}

function tablesCode(mark: Mark, { store, progress }: Manual, inline: Inline): Code {
  progress(`writing table ${mark.numbers[0] + 1} of ${store.tables.length}`);
  return indicesOf(mark)
    .map((at) => storedTableCode(store.withLinkedFields(store.tables[at]), inline))
    .join("\n");
}

const isMark = (piece: string | Mark | undefined, kind: MarkKind): boolean =>
  typeof piece === "object" && piece.kind === kind;

/** What stands for any mark but a run of tables. */
function backMatterCode(kind: MarkKind, index: Code, body: Body, manual: Manual, inline: Inline): Code {
  if (kind === "index") return `\n${index}\n`;
  if (kind === "list-of-tables") return `\n${listCode(body.tables, manual, inline)}\n`;
  if (kind === "list-of-figures") return `\n${listCode(body.figures, manual, inline)}\n`;
  return "";
}

function frontCode(contents: readonly Heading[], { contentsTitle }: Brand, inline: Inline): Code {
  const entries = contentsCode(contents, inline);
  if (!entries.length) return "";
  return `contents(${quoted(contentsTitle)},${entries.length},{\n${entries.join("\n")}\n})\n`;
}

export async function typstSource(manual: Manual): Promise<Source> {
  const inline = new Inline(manual);
  const body = await convertStructured(manual, "pdf", blockHandlers(manual, inline), true);
  // The back matter comes last, when all ids are known.
  const pieces = body.pieces.map((piece) =>
    typeof piece !== "string" && piece.kind === "tables" ? tablesCode(piece, manual, inline) : piece,
  );
  const index = indexCode(body, manual, inline);
  const parts = pieces.map((piece) =>
    typeof piece === "string" ? piece : backMatterCode(piece.kind, index, body, manual, inline),
  );
  const contents = [...body.contents];
  if (index && !pieces.some((piece) => isMark(piece, "index"))) {
    const title = manual.labels.word("Index");
    const anchor = inline.anchor("the index");
    parts.push(`\nchapter(${quoted(title)},true);heading({${anchor};${quoted(title)}})\n${index}`);
    contents.push({ id: "the index", html: title.replaceAll("<", "&lt;"), children: [] });
  }
  // A short preamble belongs with the title.
  const isLead = body.titleHtml && parts[0].length < LEAD_LENGTH && isMark(pieces[1], "chapter");
  const lead = isLead ? parts[0] : "";
  const main = parts.slice(isLead ? 1 : 0).join("");
  const front = frontCode(contents, body.brand, inline);
  const settings = `#let brand = ${brandCode(body, manual, inline)}\n#let dead-links = ${inline.deadLinks()}\n`;
  const document = `#{\ncover(${statements(lead)})\n${front}${main}\n}\n`;
  const text = manual.origins.unmarked(`${settings}${TYPST_TEMPLATE}\n${document}`);
  return { text, pictures: [...inline.pictures.all.values()], brand: body.brand };
}
