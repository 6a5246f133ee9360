// Lays out XML by the house style: four spaces a level, no tabs and no CDATA.
import { decodeEntities } from "../../../runtime/jinja/entities.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import { expandtabs } from "../../../runtime/jinja/methods/str-methods.js";
import { printable } from "../../../runtime/tables/escape.js";
import { escapeXml } from "../html-text.js";

const TOKEN = /<!\[CDATA\[[\s\S]*?\]\]>|<!--[\s\S]*?-->|<[^<>]*>|[^<]+|</g;
const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
/** Their content is text, where a line break would add a space. */
const TEXTUAL = words(`simpara para title subtitle titleabbrev term phrase alt mathphrase math date firstname surname
  othername email authorinitials revnumber revremark orgname bibliomisc citetitle primary secondary tertiary see seealso`);
const VERBATIM = words("programlisting screen literallayout synopsis");
/** These hold either text or blocks. */
const MIXED = words("entry attribution");
const BLOCK_START =
  /^\s*<(?:simpara|para|\w+list|\w*table|\w*figure|screen|programlisting|literallayout|note|tip|warning|caution|important|blockquote|sidebar|\w*example|formalpara|section|bridgehead)\b/;
const NEEDS_CONTENT = words("chapter section appendix preface article");

/** How much of what follows a start tag shows whether a block comes next. */
const LOOKAHEAD = 40;
/** An ampersand that starts no reference which XML knows. */
const FOREIGN_ENTITY = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)(?:\w+;)?/gi;

function withXmlEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(FOREIGN_ENTITY, (entity) => escapeXml(decodeEntities(entity)));
}

/** `start` is where the element's content starts in `xml`. */
function holdsText(name: string, xml: string, start: number): boolean {
  if (TEXTUAL.has(name) || VERBATIM.has(name)) return true;
  return MIXED.has(name) && !BLOCK_START.test(xml.slice(start, start + LOOKAHEAD));
}

/** It takes a document in parts, each of which ends between two tags. */
export class Indenter {
  readonly #open: string[] = [];
  /** How many elements were open when text began; -1 outside text. */
  #textFrom = -1;
  #verbatim = 0;
  #closedLast = "";

  #line(): string {
    return `\n${"    ".repeat(this.#open.length)}`;
  }

  #text(token: string): string {
    const raw = token.startsWith("<![") ? escapeXml(token.slice("<![CDATA[".length, -"]]>".length)) : token;
    const known = withXmlEntities(raw);
    const text = /[^\n -~]/.test(known) ? printable(`${expandtabs(known)}`) : known;
    return this.#verbatim ? text : text.replace(/\n\s*/g, this.#line());
  }

  #close(token: string): string {
    const name = token.slice(2, -1).trim();
    if (this.#open.at(-1) !== name) throw new Fault(`a passthrough has made the DocBook ill-formed, at ${token}`);
    const lacksContent = NEEDS_CONTENT.has(name) && /^(?:title|info)$/.test(this.#closedLast);
    const filler = lacksContent ? `${this.#line()}<simpara/>` : "";
    this.#open.pop();
    this.#closedLast = name;
    if (VERBATIM.has(name)) this.#verbatim--;
    if (this.#textFrom < 0) return filler + this.#line() + token;
    if (this.#textFrom === this.#open.length) this.#textFrom = -1;
    return token;
  }

  /** A start tag, an empty element, a comment or an instruction, which stands at `index` in `xml`. */
  #start(token: string, xml: string, index: number): string {
    const inText = this.#textFrom >= 0;
    const lineBreak = inText || token.startsWith("<?xml") ? "" : this.#line();
    const out = lineBreak + token.replaceAll("\t", " ");
    const name = /^<([\w:]+)/.exec(token)?.[1];
    if (!name) return out;
    this.#closedLast = "";
    if (token.endsWith("/>")) return out;
    if (!inText && holdsText(name, xml, index + token.length)) this.#textFrom = this.#open.length;
    if (VERBATIM.has(name)) this.#verbatim++;
    this.#open.push(name);
    return out;
  }

  add(xml: string): string {
    let out = "";
    for (const { 0: token, index } of xml.matchAll(TOKEN)) {
      const isText = token[0] !== "<" || token.startsWith("<![") || token === "<";
      if (isText) {
        if (this.#textFrom >= 0 || token.trim()) out += this.#text(token === "<" ? "&lt;" : token);
      } else if (token[1] === "/") out += this.#close(token);
      else out += this.#start(token, xml, index);
    }
    return out;
  }
}
