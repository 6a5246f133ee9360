// The house style, and cross-references that lead nowhere. docs/publishing.md gives the rules.
import { type Call, type Expression, walk } from "../../grammar/parse-template.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { sectionName } from "../../runtime/scribble/paths.js";
import { slug } from "../../runtime/tables/ids.js";
import type { Unit } from "../compiler/infer/unit.js";
import { type Checker, ROLE } from "./checker.js";

/** Stands for each character of a printed value. */
const HOLE = "\u25a1";
const PREFIXES = ["chap", "sect", "tab", "fig", "ex", "eq", "idx", "bib"];
const ANCHOR =
  /\[\[\[?([^\s,\]]+)[^\]\n]*\]\]|^\[[\w.%-]*#([^\s.,%\]]+)|^\[(?:.*,)? *id="?([^\s,"\]]+)|\banchor:([^\s[]+)\[/gm;
const REFERENCE = /(?<!\\)<<([^\s<>,][^<>,\n]*)(?:,[^\n]*?)?>>|\bxref:([^\s[]+)\[/g;
/** A heading, a figure or an example's delimiter, after any lines of attributes and titles. */
const BLOCK = /^((?:\0*(?:\[.*\]|\.[^ .].*)\0*\n)*)\0*(=+ +\S.*|image::.*|====+$)/gm;
const LISTING_OR_COMMENT = /^([-./+])\1{3,}\n[\s\S]*?^\1{4,}$|^\/\/.*/gm;
/** For each helper that makes a block: its id's prefix, and the places of its title and its id among the arguments. */
const MAKERS: ReadonlyMap<string, readonly [prefix: string, title: number, id: number]> = new Map([
  ["Figure", ["fig", 1, 2]],
  ["Example", ["ex", 1, 2]],
  ["Equation", ["eq", 2, 1]],
  ["Table", ["tab", 0, 3]],
  ["ObjectTable", ["tab", 0, 3]],
  ["MemoryTable", ["tab", 0, 2]],
  ["table", ["tab", 0, 1]],
  ["fields", ["tab", -1, 1]],
]);
const BUILT_IN_IDS = /^(?:chap-(?:overview|index|list-of-\w+)|(?:sect|tab)-(?:memory-map|interrupts))$/;

interface Id {
  readonly unit: Unit;
  readonly offset: number;
  /** With a hole for each part that is computed. */
  readonly text: string;
  readonly prefix?: string;
}

/** The line that opens a block, with what the lines above give it. */
interface Opening {
  readonly line: string;
  readonly above: string;
  readonly hasId: boolean;
  readonly hasTitle: boolean;
  readonly report: (code: string, message: string) => void;
}

/** The id in a match of `ANCHOR`. */
const idOf = (match: RegExpMatchArray): string => match.slice(1).find(Boolean) ?? "";

const blank = (text: string): string => text.replace(/[^\n]/g, "\0");

/** A template's own AsciiDoc at its own offsets, without statements, comments or listings. */
function proseOf({ template }: Unit): string {
  const characters = blank(template.text).split("");
  walk(template.body, (node) => {
    if (node.kind === "text") for (let at = node.start; at < node.end; at++) characters[at] = template.text[at];
    else if (node.kind === "print") characters.fill(HOLE, node.start, node.end);
  });
  return characters.join("").replace(LISTING_OR_COMMENT, blank);
}

const slugAroundHoles = (pattern: string): string => pattern.split(HOLE).map(slug).join(HOLE);

/** What `unique_id` makes of a call's arguments. */
function uniqueIdPattern({ args }: Call): string {
  return args.positional.map((part) => slugAroundHoles(patternOf(part) ?? "")).join("-");
}

/** An expression's text, with a hole for each part that is computed. */
function patternOf(node: Expression | undefined): string | undefined {
  if (!node || node.kind === "constant") return undefined;
  if (node.kind === "string") return node.value;
  if (node.kind === "concat") return node.parts.map((part) => patternOf(part)).join("");
  const isUniqueId = node.kind === "call" && node.callee.kind === "name" && node.callee.name === "unique_id";
  return isUniqueId ? uniqueIdPattern(node) : HOLE;
}

function calleeName({ callee }: Call): string {
  if (callee.kind === "name") return callee.name;
  return callee.kind === "attribute" ? callee.name.text : "";
}

function checkFigure({ line, hasId, hasTitle, report }: Opening): void {
  const lacksAlt = /\[(?:\]|,|(?!alt)\w+=)/.test(line) && !line.includes("alt=");
  if (!hasTitle) report("style-figure", "this figure has no caption; put a .Title line above it");
  else if (lacksAlt) report("style-figure", "this figure has no description; put one in its brackets");
  if (!hasId) report("style-id", 'this figure has no id; put one above it, such as "[[fig-name]]"');
}

function checkExample({ above, hasId, hasTitle, report }: Opening): void {
  const isAdmonition = /\[[A-Z]+\]/.test(above);
  if (hasTitle && !hasId && !isAdmonition)
    report("style-id", 'this example has no id; put one above it, such as "[[ex-name]]"');
}

/** What is wrong with an id, if anything. `earlier` has the same text. */
function flawIn({ text, prefix }: Id, earlier: Id | undefined): string | undefined {
  if (/[^a-z\d-]/.test(text.replaceAll(HOLE, ""))) return "may have only a-z, 0-9 and -";
  const starts = (prefix ? [prefix] : PREFIXES).map((each) => `${each}-`);
  if (text[0] !== HOLE && !starts.some((start) => text.startsWith(start)))
    return `must start with ${starts.join(", ")}`;
  if (earlier && !text.includes(HOLE)) return `is used already, in ${earlier.unit.source.file}`;
  return undefined;
}

class StyleCheck {
  readonly #ids: Id[] = [];
  /** Ids that helpers and Asciidoctor make, and the titles that a reference may use in place of one. */
  readonly #made: string[] = [];

  constructor(readonly checker: Checker) {}

  #call(unit: Unit, call: Call): void {
    const { callee, args, start } = call;
    const name = calleeName(call);
    const [prefix, titleAt = -1, idAt = -1] = MAKERS.get(name) ?? [];
    const argument = (at: number, names: RegExp): Expression | undefined =>
      args.positional[at] ?? args.named.find((each) => names.test(each.name.text))?.value;
    if (name === "unique_id") this.#made.push(callee.kind === "name" ? uniqueIdPattern(call) : HOLE);
    if (!prefix) return;
    const title = patternOf(argument(titleAt, /^(?:title|caption)$/));
    const idNode = argument(idAt, /^(?:id|refid|reference_id)$/);
    const id = patternOf(idNode);
    if (id && idNode) this.#ids.push({ unit, offset: idNode.start, text: id, prefix });
    else if (title) this.#made.push(`${prefix}-${slugAroundHoles(title)}`);
    if (name !== "Figure") return;
    if (!title) this.checker.report(unit, start, "style-figure", "this figure has no caption; give it a title");
    else if (!argument(4, /^alt$/))
      this.checker.report(unit, start, "style-figure", "this figure has no description; give it an alt");
  }

  #heading({ source }: Unit, { line, hasId, report }: Opening, isFirst: boolean): void {
    const title = line.replace(/^=+ +|\0/g, "").trim();
    const name = slug(title);
    this.#made.push(title, `sect-${name}`, `_${name.replaceAll("-", "_")}`);
    if (hasId || line.includes("[[")) return;
    // The document gives an id to the heading that a block's section opens with, and its own title needs none.
    const isDocumentTitle = source.name.startsWith("document/") && line.startsWith("= ");
    if (isFirst && (isDocumentTitle || ROLE.test(sectionName(source.name)))) return;
    report("style-id", `this heading has no id; put one above it, such as "[[sect-${name || "name"}]]"`);
  }

  #blocks(unit: Unit, prose: string): void {
    let isFirstHeading = true;
    for (const match of prose.matchAll(BLOCK)) {
      const [whole, above, line] = match;
      const offset = match.index + whole.length - line.length;
      const opening: Opening = {
        line,
        above,
        hasId: above.replaceAll("\0", "").search(ANCHOR) >= 0,
        hasTitle: /^\0*\.[^ .]/m.test(above),
        report: (code, message) => this.checker.report(unit, offset, code, message),
      };
      if (line.startsWith("image::")) checkFigure(opening);
      else if (!line.includes(" ")) checkExample(opening);
      else {
        this.#heading(unit, opening, isFirstHeading);
        isFirstHeading = false;
      }
    }
  }

  gather(unit: Unit, prose: string): void {
    for (const match of prose.matchAll(ANCHOR)) {
      const text = idOf(match);
      this.#ids.push({ unit, offset: match.index + match[0].indexOf(text), text });
    }
    walk(unit.template.body, (node) => {
      if (node.kind === "call") this.#call(unit, node);
    });
    this.#blocks(unit, prose);
  }

  checkIds(): void {
    const seen = new Map<string, Id>();
    for (const id of this.#ids) {
      const earlier = seen.get(id.text);
      if (!earlier) seen.set(id.text, id);
      const flaw = flawIn(id, earlier);
      if (!flaw) continue;
      const shown = id.text.replaceAll(new RegExp(`${HOLE}+`, "g"), "…");
      this.checker.report(id.unit, id.offset, "style-id", `the id "${shown}" ${flaw}`);
    }
  }

  /** `rendered` has every id of the manual, if there is a design to render. */
  checkReferences(
    unit: Unit,
    prose: string,
    rendered: ReadonlySet<string> | undefined,
    types: readonly string[],
  ): void {
    const written = [...this.#ids.map(({ text }) => text), ...this.#made];
    // With no design, any id that a template or the built-in documents could compute may exist.
    const computed = [
      ...written.filter((text) => text.indexOf(HOLE) > 0).map((text) => text.slice(0, text.indexOf(HOLE))),
      ...types.flatMap((type) => ["chap", "sect", "tab"].map((prefix) => `${prefix}-${slug(type)}`)),
    ];
    const mayExist = (target: string): boolean => {
      if (rendered) return rendered.has(target);
      return BUILT_IN_IDS.test(target) || computed.some((start) => target.startsWith(start));
    };
    for (const match of prose.matchAll(REFERENCE)) {
      // A field's id is in no AsciiDoc, so its table's stands for it.
      const target = (match[1] ?? match[2]).trim().replace(/^#|(?<=^tab-.*)--.*/g, "");
      if (/[#\0]|\.adoc$/.test(target) || target.includes(HOLE) || written.includes(target)) continue;
      if (mayExist(target)) continue;
      const hint = didYouMean(target, [...written, ...(rendered ?? [])]);
      this.checker.report(unit, match.index, "dead-reference", `nothing has the id "${target}"${hint}`);
    }
  }
}

export function idsIn(asciidoc: string): Set<string> {
  return new Set(Array.from(asciidoc.matchAll(ANCHOR), idOf));
}

export function checkStyle(checker: Checker, units: readonly Unit[], rendered?: ReadonlySet<string>): void {
  const check = new StyleCheck(checker);
  const proses = units.map(proseOf);
  const types = units.flatMap(({ source }) => /^components\/([^/]+)\//.exec(source.name)?.[1] ?? []);
  for (const [at, unit] of units.entries()) check.gather(unit, proses[at]);
  check.checkIds();
  for (const [at, unit] of units.entries()) check.checkReferences(unit, proses[at], rendered, types);
}
