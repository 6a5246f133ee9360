// What stands in converted Markdown for all that depends on its page. No text of a design can hold a control character.
import { escapeXml } from "../html-text.js";

export type Flavour = "markdown" | "myst";

const LINK = "\x03";
const LINK_TEXT = "\x04";
const LINK_END = "\x05";
const HEADING = "\x06";
/** Sphinx would give a label of any other form another id. */
const LABEL = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;

const LINKS = new RegExp(`${LINK}([^${LINK_TEXT}]*)${LINK_TEXT}([^${LINK_END}]*)${LINK_END}`, "g");
const HEADINGS = new RegExp(`${HEADING}(\\d+)`, "g");

export const linkMark = (id: string, text: string): string => `${LINK}${id}${LINK_TEXT}${text}${LINK_END}`;
export const withLinksAs = (markdown: string, write: (id: string, text: string) => string): string =>
  markdown.includes(LINK) ? markdown.replace(LINKS, (_, id, text) => write(id, text)) : markdown;

/** `level` is AsciiDoc's, in which a chapter has 1. */
export const headingMark = (level: number): string => `${HEADING}${level}`;
export const withHeadingsAs = (markdown: string, write: (level: number) => string): string =>
  markdown.replace(HEADINGS, (_, level) => write(Number(level)));

export const anchorTag = (id: string): string => `<a id="${escapeXml(id)}"></a>`;
export const isLabel = (id: string, flavour: Flavour): boolean => flavour === "myst" && LABEL.test(id);

/** The lines above a block that has these ids. */
export function anchorLines(ids: readonly (string | undefined)[], flavour: Flavour): string {
  const given = ids.filter((id): id is string => Boolean(id));
  const tags = given.filter((id) => !isLabel(id, flavour)).map(anchorTag);
  const labels = given.filter((id) => isLabel(id, flavour)).map((id) => `(${id})=\n`);
  return (tags.length ? `${tags.join("")}\n\n` : "") + labels.join("");
}

export const labelsIn = (markdown: string): string[] =>
  Array.from(markdown.matchAll(/^[> ]*\(([a-z\d-]+)\)=$/gm), ([, id]) => id);
