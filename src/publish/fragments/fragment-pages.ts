// Cuts a manual's AsciiDoc into chapters, each of which starts with `=` and needs nothing from the others.
import { LineStates } from "../../../runtime/scribble/adoc-lines.js";
import { slug } from "../../../runtime/tables/ids.js";
import { GENERATED, type PageNames } from "../page-names.js";

const HEADING = /^(={1,6}) +(\S.*)$/;
const ENTRY = /^:(!?)(\w[\w-]*)(!?):(?: +(.*))?$/;
/** What may stand above a heading, and belongs to it. */
const ABOVE_HEADING = /^\[.*\]$/;
const GIVEN_ID = /^\[\[([^\],]+)|^\[[^\]]*#([\w-]+)/;
/** A comment, a condition's line, a heading or an attribute's entry. */
const WHOLE_ON_ITS_LINE = /^(?:\/\/|(?:ifdef|ifndef|ifeval|endif)::|=+ |:\w)/;
/** A heading cannot be inside one of these blocks. */
const CONTAINER = /^(?:[|,:!]={3,}|={4,}|\*{4,}|_{4,}|--)$/;
/** These are for the book to set. */
const OF_THE_BOOK =
  /^(?:doctype|toc\w*|sect\w+|chapter-signifier|xrefstyle|idprefix|idseparator|author|revnumber|imagesdir)$/;

export class FragmentPages {
  readonly #states = new LineStates();
  readonly #containers: string[] = [];
  /** The line that last set each attribute. */
  readonly #entries = new Map<string, string>();
  /** As they were when this page began. */
  #inherited = new Map<string, string>();
  #name = "index";
  #lines: string[] = [];
  #hasChapter = false;
  #isInHeader = false;
  #offset = 0;
  #title = "";

  constructor(
    readonly names: PageNames,
    readonly write: (name: string, text: string) => void,
  ) {}

  /** Gives its lines, and takes them off the page. */
  #takeLinesAbove(): string[] {
    const start = this.#lines.findLastIndex((line) => !ABOVE_HEADING.test(line)) + 1;
    return this.#lines.splice(start);
  }

  #closePage(): void {
    const text = this.#lines.join("\n").trim();
    const isUsed = (name: string): boolean => new RegExp(`\\{${name}\\}|^ifn?def::.*\\b${name}\\b`, "m").test(text);
    const entries = [...this.#inherited]
      .filter(([name]) => name === "stem" || isUsed(name))
      .map(([, line]) => `${line}\n`);
    // The blank line at the end keeps it apart from what the book includes next.
    this.write(`${this.#name}.adoc`, `// ${GENERATED}\n${entries.join("")}\n${text}\n\n`);
    this.#lines = [];
    this.#inherited = new Map(this.#entries);
  }

  #startChapter(title: string): void {
    const above = this.#takeLinesAbove();
    const [, anchor, shorthand] = above.map((line) => GIVEN_ID.exec(line)).find(Boolean) ?? [];
    const id = anchor ?? shorthand ?? slug(title);
    if (!this.#hasChapter && this.names.isOverview(id)) {
      // The words that opened the manual follow the overview's heading.
      this.#lines = [...above, `= ${title}`, "", ...this.#lines];
    } else {
      if (!this.#hasChapter && this.#title) this.#lines.unshift(`= ${this.#title}`, "");
      this.#closePage();
      this.#name = this.names.claim(id);
      this.#lines = [...above, `= ${title}`];
    }
    this.#hasChapter = true;
  }

  #addHeading(written: number, title: string): void {
    const level = written - 1 + this.#offset;
    const isDiscrete = /\b(?:discrete|float)\b/.test(this.#lines.at(-1) ?? "") || this.#containers.length > 0;
    if (level <= 0 && !this.#hasChapter && !this.#title) {
      this.#title = title;
      this.#isInHeader = true;
    } else if (level <= 1 && !isDiscrete && !this.#states.isConditional) this.#startChapter(title);
    else this.#lines.push(`${"=".repeat(Math.min(6, Math.max(1, level)))} ${title}`);
  }

  #addEntry(line: string, name: string, value = ""): void {
    if (name === "leveloffset") {
      this.#offset = (/^[-+]/.test(value) ? this.#offset : 0) + Number(value);
      return;
    }
    if (OF_THE_BOOK.test(name)) return;
    if (!this.#states.isConditional) this.#entries.set(name, line);
    if (this.#isInHeader && !this.#states.isConditional) this.#inherited.set(name, line);
    else this.#lines.push(line);
  }

  add(given: string): void {
    if (this.#states.isVerbatim(given)) {
      this.#lines.push(given);
      return;
    }
    const line = given.trimEnd();
    const previous = this.#lines.at(-1) ?? "";
    const startsBlock = !previous || ABOVE_HEADING.test(previous) || WHOLE_ON_ITS_LINE.test(previous);
    const entry = startsBlock || this.#isInHeader ? ENTRY.exec(line) : null;
    const heading = startsBlock && !this.#containers.at(-1)?.startsWith("|") ? HEADING.exec(line) : null;
    if (CONTAINER.test(line)) {
      if (this.#containers.at(-1) === line) this.#containers.pop();
      else this.#containers.push(line);
    }
    if (!line) this.#isInHeader = false;
    if (entry) this.#addEntry(line, entry[2], entry[4]);
    else if (heading) this.#addHeading(heading[1].length, heading[2]);
    else if (line || previous) this.#lines.push(line);
  }

  close(): void {
    if (!this.#hasChapter && this.#title) this.#lines.unshift(`= ${this.#title}`, "");
    this.#closePage();
  }
}
