// A whole manual as Typst's source.
import type { Brand } from "../brand.js";
import { textOfHtml } from "../html-text.js";
import type { Manual } from "../manual.js";
import { convertStructured, type ManualBody } from "../manual-structure.js";
import { indicesOf, type Mark, type MarkKind } from "../marks.js";
import { joined, quoted, type Segment, statements, type TypstCode } from "./code.js";
import { contentsSegments, indexSegments, listSegments } from "./front-and-back.js";
import type { Picture } from "./pictures.js";
import { storedTableCode } from "./stored-tables.js";
import { blockHandlers } from "./typst-blocks.js";
import { InlineTypst } from "./typst-inline.js";

export interface TypstSource {
  /** Defines `brand` and `dead-links`. It needs `picture-N` to be defined for each picture. */
  readonly settings: string;
  readonly segments: readonly Segment[];
  readonly pictures: readonly Picture[];
  readonly brand: Brand;
}

type BodyPiece = string | Mark;

const CUT: Mark = { kind: "cut", numbers: [] };
const STARTS_PAGE = /^\s*chapter\("(?:[^"\\]|\\.)*",true\)/;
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
function brandCode({ brand, titleHtml }: ManualBody, { settings }: Manual, { pictures }: InlineTypst): TypstCode {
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

const isMark = (piece: BodyPiece | undefined, kind: MarkKind): boolean =>
  typeof piece === "object" && piece.kind === kind;

/** The code of each table, in more than one piece if it is very long. */
function tablesCode(mark: Mark, { store, progress }: Manual, { brand }: ManualBody, inline: InlineTypst): TypstCode[] {
  progress(`writing table ${mark.numbers[0] + 1} of ${store.tables.length}`);
  const [paperWidth] = PAPER_SIZES[brand.paper];
  return indicesOf(mark).flatMap((at) => storedTableCode(store.withLinkedFields(store.tables[at]), inline, paperWidth));
}

/** The body with its tables as code. Those that are in no other block have a cut between them. */
function withTables(pieces: readonly BodyPiece[], manual: Manual, body: ManualBody, inline: InlineTypst): BodyPiece[] {
  return pieces.flatMap((piece, at) => {
    if (typeof piece === "string" || piece.kind !== "tables") return piece;
    const isOutermost = pieces[at + 1] === "" && isMark(pieces[at + 2], "cut");
    const between = isOutermost ? CUT : "\n";
    return tablesCode(piece, manual, body, inline).flatMap((code, place) => (place ? [between, code] : code));
  });
}

/** `listFor` gives what stands for a mark of the back matter. */
function segmentsOf(pieces: readonly BodyPiece[], listFor: (kind: MarkKind) => readonly Segment[]): Segment[] {
  const segments: Segment[] = [];
  let code = "";
  const close = (list: readonly Segment[]): void => {
    // A list stays with its heading.
    const [first, ...more] = list;
    const startsPage = STARTS_PAGE.test(code);
    if (first) segments.push({ ...first, code: `${code}\n${first.code}`, startsPage }, ...more);
    else if (code.trim()) segments.push({ code, startsPage });
    code = "";
  };
  for (const piece of pieces) {
    if (typeof piece === "string") code += piece;
    else close(listFor(piece.kind));
  }
  close([]);
  return segments;
}

/** A short preamble belongs with the title. Gives how many pieces it has. */
function leadCount({ pieces, titleHtml }: ManualBody): number {
  const end = pieces.findIndex((piece) => typeof piece === "object" && piece.kind !== "cut");
  if (!titleHtml || !isMark(pieces[end], "chapter")) return 0;
  return codeIn(pieces.slice(0, end)).length < LEAD_LENGTH ? end : 0;
}

const codeIn = (pieces: readonly BodyPiece[]): TypstCode =>
  pieces.filter((piece) => typeof piece === "string").join("");

export async function typstSource(manual: Manual): Promise<TypstSource> {
  const inline = new InlineTypst(manual);
  const body = await convertStructured(manual, "pdf", blockHandlers(manual, inline), true);
  const count = leadCount(body);
  const cover = { code: `cover(${statements(codeIn(body.pieces.slice(0, count)))})` };
  const pieces = withTables(body.pieces.slice(count), manual, body, inline);
  // The front and the back come last, when all ids are known.
  const index = indexSegments(body, manual, inline);
  const headings = [...body.contents];
  if (index.length && !pieces.some((piece) => isMark(piece, "index"))) {
    const title = manual.labels.word("Index");
    const heading = joined([inline.anchor("the index"), `listed(1,${quoted(title)})`, quoted(title)]);
    pieces.push(CUT, `chapter(${quoted(title)},true);heading(${heading})`, { kind: "index", numbers: [] });
    headings.push({ id: "the index", html: title.replaceAll("<", "&lt;"), children: [] });
  }
  const [first, ...rest] = segmentsOf(pieces, (kind) => {
    if (kind === "list-of-tables") return listSegments(body.tables, manual, inline);
    if (kind === "list-of-figures") return listSegments(body.figures, manual, inline);
    return kind === "index" ? index : [];
  });
  const contents = contentsSegments(headings, body.brand.contentsTitle, inline);
  const main = first ? [{ ...first, startsPage: contents.length > 0 }, ...rest] : [];
  const { origins } = manual;
  const segments = [cover, ...contents, ...main].map((each) => ({ ...each, code: origins.unmarked(each.code) }));
  const settings = `#let brand = ${brandCode(body, manual, inline)}\n#let dead-links = ${inline.deadLinks()}\n`;
  return {
    settings: origins.unmarked(settings),
    segments,
    pictures: [...inline.pictures.all.values()],
    brand: body.brand,
  };
}

/** Some segments as one block of code, in pieces. */
export const blockOf = (segments: readonly Segment[]): string[] => [
  "#{\n",
  ...segments.flatMap(({ code }) => [code, "\n"]),
  "}\n",
];
