// The manual as AsciiDoc for someone's own book: a file for each chapter, with its pictures, which includes nothing.
import { type Bundle, type DocumentOptions, type Prepared, tracesFor } from "../../../runtime/bundle.js";
import { FILE_MACRO } from "../../../runtime/scribble/paths.js";
import { tableToAsciiDoc } from "../../../runtime/tables/asciidoc-table.js";
import { type Cell, type Row, spansOf, type TableData } from "../../../runtime/tables/table-data.js";
import type { Outputs } from "../../files/outputs.js";
import { fillFolder } from "../../files/write-folder.js";
import { fieldAnchors, withFieldIds } from "../field-links.js";
import type { Origins } from "../origins.js";
import { PageNames } from "../page-names.js";
import { PictureFiles } from "../picture-files.js";
import { inlineIncludes } from "../prose/inline-includes.js";
import { NamedFiles } from "../prose/named-files.js";
import { isUrl } from "../sources.js";
import { FIELD_IN_LINK } from "../write-asciidoc.js";
import { FragmentPages } from "./fragment-pages.js";

function withoutAnchors(row: Row): Row {
  const bare = (cell: Cell): Cell => ({
    ...cell,
    content: spansOf(cell.content).filter((span) => typeof span === "string" || span.kind !== "anchor"),
  });
  return row.map((cell) => (typeof cell === "string" ? cell : bare(cell)));
}

/**
 * Asciidoctor knows of an anchor before it comes to it only if that is in a paragraph, or first in its cell. It would make
 * a dash of `--` in a link, so a field's id has `_` there.
 */
function registerText(table: TableData, ruled: boolean): string | undefined {
  const { subject, introduces, aliases = [], id = table.follows } = table;
  if (!id || !(subject ?? introduces)) return undefined;
  const anchors = subject ? fieldAnchors(subject.entry) : [];
  const ids = anchors.flatMap((anchor, at): [number, string][] =>
    anchor ? [[at, id + anchor.replace("--", "_")]] : [],
  );
  const linked = withFieldIds(table, new Map(ids));
  const bare = introduces
    ? { ...linked, body: linked.body.map(withoutAnchors) }
    : { ...linked, head: linked.head.map(withoutAnchors) };
  const others = aliases.length ? `\n${aliases.map((alias) => `[[${alias}]]`).join(" ")}{empty}\n` : "";
  return others + tableToAsciiDoc(bare, ruled);
}

export function fragmentOptions(origins: Origins, compat: boolean): DocumentOptions {
  return { rewriter: origins.rewriter(origins.marked), takeTable: (table) => registerText(table, !compat) };
}

/** Each picture that a text names is copied, and the text then names the copy. */
function withOwnPictures(text: string, files: NamedFiles, pictures: PictureFiles, copies: Map<string, string>): string {
  return text.replace(FILE_MACRO, (all, macro: string, marked: string) => {
    const source = macro === "include::" || isUrl(files.origins.unmarked(marked)) ? undefined : files.find(marked);
    if (!source) return all;
    const copy = copies.get(source.file) ?? pictures.add(source.file, source.bytes());
    copies.set(source.file, copy);
    return macro + copy;
  });
}

export function writeFragmentsTo(
  output: string,
  bundle: Bundle,
  prepared: Prepared,
  { outputs, origins }: { readonly outputs: Outputs; readonly origins: Origins },
): void {
  const files = new NamedFiles(origins, outputs.warn);
  const pictures = new PictureFiles(origins);
  const copies = new Map<string, string>();
  const traces = tracesFor(prepared);
  fillFolder(output, outputs, (add) => {
    const pages = new FragmentPages(new PageNames(prepared.run.ids.prefix), (name, text) => {
      const finished = origins.unmarked(withOwnPictures(text, files, pictures, copies)).replace(FIELD_IN_LINK, "");
      traces?.scan(finished);
      add(name, finished);
    });
    let unfinishedLine = "";
    const addText = (part: string): void => {
      const text = unfinishedLine + part;
      const end = text.lastIndexOf("\n");
      unfinishedLine = text.slice(end + 1);
      if (end >= 0) for (const line of inlineIncludes(text.slice(0, end), files).split("\n")) pages.add(line);
    };
    bundle.renderPrepared(prepared, addText);
    addText("\n");
    pages.close();
    for (const [name, bytes] of pictures.files) add(name, bytes);
  });
}
