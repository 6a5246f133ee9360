// The house style, and cross-references that lead nowhere. docs/publishing.md gives the rules.
import { type Call, type Expression, walk } from "../../grammar/parse-template.js";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { slug } from "../../runtime/scribble/document-run.js";
import { sectionName } from "../../runtime/scribble/paths.js";
import type { Unit } from "../compiler/infer/unit.js";
import { type Checker, ROLE } from "./checker.js";

/** Stands for each character of a printed value. */
const HOLE = "\u25a1";
const PREFIXES = ["chap", "sect", "tab", "fig", "ex", "eq", "idx", "bib"];
export const ANCHOR =
  /\[\[\[?([^\s,\]]+)[^\]\n]*\]\]|^\[[\w.%-]*#([^\s.,%\]]+)|^\[(?:.*,)? *id="?([^\s,"\]]+)|\banchor:([^\s[]+)\[/gm;
const REFERENCE = /(?<!\\)<<([^\s<>,][^<>,\n]*)(?:,[^\n]*?)?>>|\bxref:([^\s[]+)\[/g;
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

/** A template's own AsciiDoc at its own offsets, without statements, comments or listings. */
function proseOf({ template }: Unit): string {
  const characters = template.text.replace(/[^\n]/g, "\0").split("");
  walk(template.body, (node) => {
    if (node.kind === "text") for (let at = node.start; at < node.end; at++) characters[at] = template.text[at];
    else if (node.kind === "print") characters.fill(HOLE, node.start, node.end);
  });
  const blank = (text: string): string => text.replace(/[^\n]/g, "\0");
  return characters.join("").replace(/^([-./+])\1{3,}\n[\s\S]*?^\1{4,}$|^\/\/.*/gm, blank);
}

function patternOf(node: Expression | undefined): string | undefined {
  if (node?.kind === "concat") return node.parts.map((part) => patternOf(part)).join("");
  if (node?.kind === "call" && node.callee.kind === "name" && node.callee.name === "unique_id")
    return node.args.positional.map((part) => patternOf(part)?.split(HOLE).map(slug).join(HOLE)).join("-");
  return node?.kind === "string" ? node.value : node && node.kind !== "constant" ? HOLE : undefined;
}

class StyleCheck {
  readonly #ids: Id[] = [];
  /** Ids that helpers and Asciidoctor make, and the titles that a reference may use in place of one. */
  readonly #made: string[] = [];

  constructor(readonly checker: Checker) {}

  #call(unit: Unit, { callee, args, start }: Call): void {
    const name = callee.kind === "name" ? callee.name : callee.kind === "attribute" ? callee.name.text : "";
    const [prefix, titleAt = -1, idAt = -1] = MAKERS.get(name) ?? [];
    const argument = (at: number, names: RegExp): Expression | undefined =>
      args.positional[at] ?? args.named.find((each) => names.test(each.name.text))?.value;
    if (name === "unique_id") this.#made.push(patternOf({ kind: "call", callee, args, start, end: start }) ?? "");
    if (!prefix) return;
    const [title, idNode] = [
      patternOf(argument(titleAt, /^(?:title|caption)$/)),
      argument(idAt, /^(?:id|refid|reference_id)$/),
    ];
    const id = patternOf(idNode);
    if (id && idNode) this.#ids.push({ unit, offset: idNode.start, text: id, prefix });
    else if (title) this.#made.push(`${prefix}-${title.split(HOLE).map(slug).join(HOLE)}`);
    if (name === "Figure" && !title)
      this.checker.report(unit, start, "style-figure", "this figure has no caption; give it a title");
    else if (name === "Figure" && !argument(4, /^alt$/))
      this.checker.report(unit, start, "style-figure", "this figure has no description; give it an alt");
  }

  #blocks(unit: Unit, prose: string): void {
    let first = ROLE.test(sectionName(unit.source.name)) || unit.source.name.startsWith("document/");
    for (const { 0: whole, 1: above, 2: line, index } of prose.matchAll(
      /^((?:\0*(?:\[.*\]|\.[^ .].*)\0*\n)*)\0*(=+ +\S.*|image::.*|====+$)/gm,
    )) {
      const [offset, hasId] = [index + whole.length - line.length, above.replaceAll("\0", "").search(ANCHOR) >= 0];
      const report = (code: string, message: string): void => this.checker.report(unit, offset, code, message);
      const titled = /^\0*\.[^ .]/m.test(above);
      if (line.startsWith("image::")) {
        if (!titled) report("style-figure", "this figure has no caption; put a .Title line above it");
        else if (/\[(?:\]|,|(?!alt)\w+=)/.test(line) && !line.includes("alt="))
          report("style-figure", "this figure has no description; put one in its brackets");
        if (!hasId) report("style-id", 'this figure has no id; put one above it, such as "[[fig-name]]"');
      } else if (!line.includes(" ")) {
        if (titled && !hasId && !/\[[A-Z]+\]/.test(above))
          report("style-id", 'this example has no id; put one above it, such as "[[ex-name]]"');
      } else {
        const title = line.replace(/^=+ +|\0/g, "").trim();
        this.#made.push(title, `sect-${slug(title)}`, `_${slug(title).replaceAll("-", "_")}`);
        // The document gives an id to the heading that a block's section opens with, and its own title needs none.
        const exempt = first && (ROLE.test(sectionName(unit.source.name)) || line.startsWith("= "));
        if (!hasId && !exempt && !line.includes("[["))
          report("style-id", `this heading has no id; put one above it, such as "[[sect-${slug(title) || "name"}]]"`);
        first = false;
      }
    }
  }

  gather(unit: Unit, prose: string): void {
    for (const match of prose.matchAll(ANCHOR)) {
      const text = match.slice(1).find(Boolean) ?? "";
      this.#ids.push({ unit, offset: match.index + match[0].indexOf(text), text });
    }
    walk(unit.template.body, (node) => void (node.kind === "call" && this.#call(unit, node)));
    this.#blocks(unit, prose);
  }

  checkIds(): void {
    const seen = new Map<string, Id>();
    for (const id of this.#ids) {
      const { unit, offset, text, prefix } = id;
      const report = (message: string): void =>
        this.checker.report(
          unit,
          offset,
          "style-id",
          `the id "${text.replaceAll(new RegExp(`${HOLE}+`, "g"), "…")}" ${message}`,
        );
      const wanted = prefix ? [prefix] : PREFIXES;
      const earlier = seen.get(text);
      if (/[^a-z\d-]/.test(text.replaceAll(HOLE, ""))) report("may have only a-z, 0-9 and -");
      else if (text[0] !== HOLE && !wanted.some((each) => text.startsWith(`${each}-`)))
        report(`must start with ${wanted.map((each) => `${each}-`).join(", ")}`);
      else if (earlier && !text.includes(HOLE)) report(`is used already, in ${earlier.unit.source.file}`);
      seen.set(text, earlier ?? id);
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
    for (const match of prose.matchAll(REFERENCE)) {
      // A field's id is in no AsciiDoc, so its table's stands for it.
      const target = (match[1] ?? match[2]).trim().replace(/^#|(?<=^tab-.*)--.*/g, "");
      if (/[#\0]|\.adoc$/.test(target) || target.includes(HOLE) || written.includes(target)) continue;
      if (
        rendered
          ? rendered.has(target)
          : BUILT_IN_IDS.test(target) || computed.some((start) => target.startsWith(start))
      )
        continue;
      this.checker.report(
        unit,
        match.index,
        "dead-reference",
        `nothing has the id "${target}"${didYouMean(target, [...written, ...(rendered ?? [])])}`,
      );
    }
  }
}

export function checkStyle(checker: Checker, units: readonly Unit[], rendered?: ReadonlySet<string>): void {
  const check = new StyleCheck(checker);
  const proses = units.map(proseOf);
  const types = units.flatMap(({ source }) => /^components\/([^/]+)\//.exec(source.name)?.[1] ?? []);
  for (const [at, unit] of units.entries()) check.gather(unit, proses[at]);
  check.checkIds();
  for (const [at, unit] of units.entries()) check.checkReferences(unit, proses[at], rendered, types);
}
