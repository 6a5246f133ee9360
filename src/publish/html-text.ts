import { decodeEntities } from "../../runtime/jinja/entities.js";
import { linesOf, spaceAtStart } from "../../runtime/tables/escape.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const UNUSUAL = /[^ !#-%'-;=?-~]/;

/** One line of text for HTML or XML, in an element or in double quotes. */
export const escapeXml = (text: string): string =>
  /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character]) : text;

/** As Asciidoctor escapes text, which leaves quotes as they are. */
export const escapeSpecialCharacters = (text: string): string =>
  text.replace(/[&<>]/g, (character) => ENTITIES[character]);

/** Text from a design, with `lineBreak` between its lines. */
export function escapeText(text: string, lineBreak: string): string {
  if (!text || !UNUSUAL.test(text)) return text;
  const after = text.endsWith(" ") ? " " : "";
  return spaceAtStart(text) + linesOf(text).map(escapeXml).join(lineBreak) + after;
}

/** What a reader sees of some HTML. */
export const textOfHtml = (html: string): string => decodeEntities(html.replace(/<[^>]*>/g, ""));

/** Every id in some HTML. */
export const idsIn = (html: string): string[] => Array.from(html.matchAll(/<[^<>]* id="([^"]*)"/g), ([, id]) => id);
