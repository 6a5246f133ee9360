// Text as Markdown that shows it as typed on every host. Backslashes mean different things to them, and character references do not.
import { printable } from "../../../runtime/tables/escape.js";

const SPECIAL_CASES = [
  /[<>|*`\\{}$~^"]/,
  /&(?=[\w#])|&$/,
  // An apostrophe inside a word is safe, but not Verilog's.
  /(?<![A-Za-z])'|'(?![A-Za-z])/,
  /(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
  /(?<=-)-|(?<==)=|(?<=\+)\+|(?<=\.)\./,
  // A host that makes a link of an address would show the references in it.
  /:(?=\/\/)|(?<=\bwww)\./,
  // What follows may be a link.
  /!$/,
];
/** Bits or an index, which are no link. */
const SUBSCRIPT = /\[(?:\d+(?::\d+)?|[a-n])\](?![(:])/;
const EMOJI_COLON = /:(?=[\w+-]+:)/;
const SPECIAL = new RegExp(
  `(?=[^A-Za-z\\d ])(?:(${SUBSCRIPT.source})|(${EMOJI_COLON.source})|[[\\]]|${SPECIAL_CASES.map(({ source }) => source).join("|")})`,
  "g",
);
/** Most names and descriptions. */
const HARMLESS = /^(?!.*\bwww)[A-Za-z\d]+(?:(?:[ _/-]|[.,] )[A-Za-z\d]+)*[.,]?$/;
const LONGEST_MATCHED = 10_000;
const NAMED: Readonly<Record<string, string | undefined>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What would start a block, a label, a comment or a statement of MDX. */
const LINE_START = /^(?:[-+#=:%]|!(?!\[)|\((?=.*\)=$)|i(?=mport\b)|e(?=xport\b))|(?<=^\d{1,9})[.)](?= |$)/gm;
/** Code that has one of these cannot be between backticks. */
const UNSAFE_IN_CODE = /[`|\\{}<>&$\n]|^ | $/;

const referenceTo = (character: string): string => NAMED[character] ?? `&#${character.charCodeAt(0)};`;

/** Line breaks stay as they are. */
export function escapeMarkdown(text: string): string {
  if (!text || (text.length < LONGEST_MATCHED && HARMLESS.test(text))) return text;
  return printable(text).replace(SPECIAL, (character, subscript: string | undefined, colon: string | undefined) => {
    if (subscript) return subscript;
    return colon ? `${referenceTo(colon)}<span></span>` : referenceTo(character);
  });
}

/** For inline Markdown that is a paragraph. */
export const escapeLineStarts = (markdown: string): string => markdown.replace(LINE_START, referenceTo);

/** For inline Markdown that is a heading, where a last `#` would be dropped. */
export const asHeading = (markdown: string): string => markdown.replaceAll("\n", " ").trim().replace(/#$/, referenceTo);

export function codeTag(text: string): string {
  const kept = escapeMarkdown(text).replace(/^ +| {2,}/gm, (spaces) => "&#160;".repeat(spaces.length));
  return `<code>${kept.replaceAll("\n", "<br />")}</code>`;
}

export function codeSpan(text: string): string {
  if (!text) return "";
  return UNSAFE_IN_CODE.test(text) ? codeTag(text) : `\`${printable(text)}\``;
}

/** As the target of a link or a picture. */
export function addressOf(url: string): string {
  return url.replace(/[^\w:/?#@!&=%.,;~+-]/gu, (character) => {
    const encoded = encodeURIComponent(printable(character));
    return encoded === character ? `%${character.charCodeAt(0).toString(16)}` : encoded;
  });
}

export function fenced(info: string, text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${info}\n${text}\n${fence}`;
}

/** Outside a fence, more than one blank line means nothing. */
export function withSingleBlanks(markdown: string): string {
  if (!markdown.includes("\n\n\n")) return markdown;
  return markdown.replace(/^( *`{3,}).*\n[\s\S]*?\n\1$|\n{3,}/gm, (all, fence) => (fence ? all : "\n\n"));
}
