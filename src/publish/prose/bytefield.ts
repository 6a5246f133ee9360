// Diagrams of bytefield-svg. Its language is Clojure; we draw those that only list boxes, and refuse any that compute.
import { escapeXml } from "../html-text.js";
import { type EdnForm, readEdn } from "./edn.js";

type DiagramStyle = Readonly<Record<string, EdnForm>>;

const MOST_CHARACTERS = 50_000;
const MONOSPACE = "Courier New, monospace";
const SERIF = "Palatino, Georgia, Times New Roman, serif";
const SIDES = ["top", "bottom", "right", "left"] as const;
/** Those that reach the SVG. */
const TEXT_STYLES = /^(?:font-(?:size|family|weight|style)|text-(?:anchor|decoration)|fill|d[xy]|writing-mode)$/;
const LINE_STYLES = /^stroke(?:-dasharray|-width)?$/;
const USUAL_SIZES = {
  "left-margin": 40,
  "right-margin": 1,
  "bottom-margin": 1,
  "box-width": 40,
  "boxes-per-row": 16,
  "row-height": 30,
};
const USUAL_STYLES = readEdn(`
  (defattrs :hex {:font-size 18 :font-family "${MONOSPACE}"})
  (defattrs :plain {:font-size 18 :font-family "${SERIF}"})
  (defattrs :math [:plain {:font-style "italic"}])
  (defattrs :sub {:font-size "70%" :dy "0.5ex"})
  (defattrs :super {:font-size "70%" :dy "-0.8ex"})
  (defattrs :bold {:font-weight "bold"})
  (defattrs :dotted {:stroke-dasharray "1,1"})
  (defattrs :border-unrelated {})
  (defattrs :border-related {:stroke-dasharray "1,3"})
  (defattrs :box-first {:borders {:top {} :bottom {} :left {} :right :border-related}})
  (defattrs :box-related {:borders {:top {} :bottom {} :left :border-related :right :border-related}})
  (defattrs :box-last {:borders {:top {} :bottom {} :left :border-related :right {}}})
  (defattrs :box-above {:borders #{:top :left :right}})
  (defattrs :box-below {:borders #{:bottom :left :right}})`);

const isAtom = (form: EdnForm | undefined): form is string | number | boolean | null | undefined =>
  !form || typeof form !== "object";

function nameOf(form: EdnForm): string {
  if (isAtom(form) || !("name" in form)) throw new Error("a name is missing");
  return form.name;
}

function refuse(form: EdnForm): never {
  const head = !isAtom(form) && form.kind === "call" ? form.items[0] : form;
  const word = !isAtom(head) && "name" in head ? `"${head.name}"` : "a value";
  throw new Error(`${word} cannot be drawn without running the diagram as a program`);
}

/** What a call has after its name, if it calls this. */
function argumentsOf(form: EdnForm, name: string): EdnForm[] | undefined {
  if (isAtom(form) || form.kind !== "call") return undefined;
  const [head, ...rest] = form.items;
  return nameOf(head) === name ? rest : undefined;
}

function listOf(form: EdnForm): readonly EdnForm[] {
  const reversed = argumentsOf(form, "reverse");
  if (reversed) return listOf(reversed[0]).toReversed();
  return !isAtom(form) && form.kind === "vector" ? form.items : refuse(form);
}

function numberOf(form: EdnForm | undefined, usual: number): number {
  if (form === undefined) return usual;
  return typeof form === "number" ? form : refuse(form);
}

const hexOf = (value: number, digits: number): string => value.toString(16).padStart(Math.min(digits, 64), "0");

function attributesOf(style: DiagramStyle, wanted: RegExp): string {
  const kept = Object.entries(style).filter(([name]) => wanted.test(name));
  return kept.map(([name, value]) => ` ${name}="${escapeXml(`${isAtom(value) ? value : refuse(value)}`)}"`).join("");
}

interface Label {
  readonly style: DiagramStyle;
  readonly markup: string;
}

class Drawing {
  readonly #sizes: Record<string, number> = { ...USUAL_SIZES };
  readonly #styles = new Map<string, DiagramStyle>();
  readonly #shapes: string[] = [];
  #hasAddresses = true;
  #column = 0;
  #row = 0;
  #top = 1;

  #styleOf(form: EdnForm | undefined): DiagramStyle {
    if (form === undefined || form === null) return {};
    if (isAtom(form)) return refuse(form);
    if (form.kind === "vector") return Object.assign({}, ...form.items.map((each) => this.#styleOf(each)));
    if (form.kind === "keyword") return this.#styles.get(form.name) ?? refuse(form);
    if (form.kind === "set") return Object.fromEntries(form.items.map((side) => [nameOf(side), null]));
    if (form.kind !== "map") return refuse(form);
    const { items } = form;
    return Object.fromEntries(items.flatMap((key, at) => (at % 2 ? [] : [[nameOf(key), items[at + 1] ?? null]])));
  }

  #markupOf(form: EdnForm): string {
    if (isAtom(form)) return escapeXml(`${form ?? ""}`);
    const [style, ...inside] = listOf(form);
    const markup = inside.map((each) => this.#markupOf(each)).join("");
    return `<tspan${attributesOf(this.#styleOf(style), TEXT_STYLES)} dominant-baseline="middle">${markup}</tspan>`;
  }

  #labelOf(form: EdnForm, span: number): Label {
    const [hex, plain] = [this.#styles.get("hex") ?? {}, this.#styles.get("plain") ?? {}];
    if (typeof form === "number") return { style: hex, markup: hexOf(form, 2 * span) };
    if (typeof form === "boolean") return { style: hex, markup: form ? "1" : "0" };
    if (isAtom(form)) return { style: plain, markup: this.#markupOf(form) };
    const number = argumentsOf(form, "hex-text");
    if (number)
      return {
        style: { ...hex, ...this.#styleOf(number[2]) },
        markup: hexOf(numberOf(number[0], 0), numberOf(number[1], 2)),
      };
    const [first, style, ...more] = argumentsOf(form, "text") ?? refuse(form);
    const markup = [first, ...more].map((each) => this.#markupOf(each)).join("");
    return { style: style ? this.#styleOf(style) : plain, markup };
  }

  #addText(x: number, y: number, { style, markup }: Label): void {
    if (markup)
      this.#shapes.push(
        `<text x="${x}" y="${y}"${attributesOf(style, TEXT_STYLES)} dominant-baseline="middle">${markup}</text>`,
      );
  }

  #addAddress(row: number, top: number): void {
    const style = { "font-size": 11, "font-family": MONOSPACE, "text-anchor": "end" };
    const markup = hexOf(row * this.#sizes["boxes-per-row"], 2);
    if (this.#hasAddresses)
      this.#addText(this.#sizes["left-margin"] - 5, top + this.#sizes["row-height"] / 2, { style, markup });
  }

  #nextRow(): void {
    if (this.#row === 0) this.#addAddress(0, this.#top);
    this.#top += this.#sizes["row-height"];
    this.#column = 0;
    this.#addAddress(++this.#row, this.#top);
  }

  #addBorders(borders: EdnForm | undefined, left: number, right: number, bottom: number): void {
    const top = this.#top;
    const ends = {
      top: [left, top, right, top],
      bottom: [left, bottom, right, bottom],
      right: [right, top, right, bottom],
      left: [left, top, left, bottom],
    };
    const given = borders === undefined ? undefined : this.#styleOf(borders);
    for (const side of SIDES.filter((each) => !given || each in given)) {
      const [x1, y1, x2, y2] = ends[side];
      const style = { stroke: "#000000", ...this.#styleOf(given?.[side]) };
      this.#shapes.push(`<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"${attributesOf(style, LINE_STYLES)}/>`);
    }
  }

  #addBox(label: EdnForm, style: DiagramStyle): void {
    const sizes = this.#sizes;
    if ("next-row-height" in style) throw new Error('"next-row-height" is not drawn');
    if (this.#column === sizes["boxes-per-row"]) this.#nextRow();
    const span = numberOf(style.span, 1);
    if (this.#column + span > sizes["boxes-per-row"]) throw new Error("a box goes past the end of its row");
    const left = sizes["left-margin"] + this.#column * sizes["box-width"];
    const width = span * sizes["box-width"];
    const height = numberOf(style.height, sizes["row-height"]);
    if (style.fill)
      this.#shapes.push(
        `<rect x="${left}" y="${this.#top}" width="${width}" height="${height}"${attributesOf(style, /^fill$/)}/>`,
      );
    this.#addBorders(style.borders, left, left + width, this.#top + height);
    const anchor = style["text-anchor"] ?? "middle";
    const margin = numberOf(style.margin, 4);
    const x = { start: left + margin, end: left + width - margin }[`${anchor}`] ?? left + width / 2;
    const { style: own, markup } = this.#labelOf(label, span);
    this.#addText(x, this.#top + height / 2 + 1, { style: { ...own, "text-anchor": anchor }, markup });
    this.#column += span;
  }

  #addRelatedBoxes(labels: readonly EdnForm[], style: DiagramStyle): void {
    const last = labels.length - 1;
    for (const [at, label] of labels.entries()) {
      const place = at === last ? "box-last" : "box-related";
      const borders = last ? this.#styles.get(at ? place : "box-first") : undefined;
      this.#addBox(label, { ...borders, ...style });
    }
  }

  #addColumnHeads({ labels, height: given, ...own }: DiagramStyle): void {
    const sizes = this.#sizes;
    const height = numberOf(given, 14);
    const words = labels ? listOf(labels) : [..."0123456789abcdef"];
    const style = { "font-size": 11, "font-family": MONOSPACE, ...own, "text-anchor": "middle" };
    for (const [at, word] of words.slice(0, sizes["boxes-per-row"]).entries()) {
      const x = sizes["left-margin"] + (at + 0.5) * sizes["box-width"];
      this.#addText(x, this.#top + height / 2, { style, markup: this.#markupOf(word) });
    }
    this.#top += height;
  }

  #define(name: EdnForm, value: EdnForm): void {
    const word = nameOf(name);
    if (word === "row-header-fn" && value === null) this.#hasAddresses = false;
    else if (Object.hasOwn(this.#sizes, word)) this.#sizes[word] = numberOf(value, 0);
    else refuse(name);
  }

  add(form: EdnForm): void {
    // A value that stands alone draws nothing.
    if (isAtom(form) || form.kind !== "call") return;
    const [head, first, second] = form.items;
    const name = nameOf(head);
    if (name === "def") this.#define(first, second);
    else if (name === "defattrs") this.#styles.set(nameOf(first), this.#styleOf(second));
    else if (name === "draw-column-headers") this.#addColumnHeads(this.#styleOf(first));
    else if (name === "draw-box") this.#addBox(first, this.#styleOf(second));
    else if (name === "draw-boxes") for (const label of listOf(first)) this.#addBox(label, this.#styleOf(second));
    else if (name === "draw-related-boxes") this.#addRelatedBoxes(listOf(first), this.#styleOf(second));
    else refuse(form);
  }

  svg(): string {
    const sizes = this.#sizes;
    const width = sizes["left-margin"] + sizes["boxes-per-row"] * sizes["box-width"] + sizes["right-margin"];
    const height = this.#top + sizes["row-height"] + sizes["bottom-margin"];
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-size="16" font-family="serif">${this.#shapes.join("")}</svg>`;
  }
}

/** SVG. It throws if the source is no diagram that we can draw. */
export function drawBytes(source: string): string {
  if (source.length > MOST_CHARACTERS) throw new Error(`it is past the limit of ${MOST_CHARACTERS} characters`);
  const drawing = new Drawing();
  for (const form of [...USUAL_STYLES, ...readEdn(source)]) drawing.add(form);
  return drawing.svg();
}
