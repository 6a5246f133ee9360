// The white space, comments and scalars of the YAML that we read ourselves.
import { foldLines, unescaped } from "./scalars.js";

/** The text has something here that is left to the library, or a mistake. */
export class UnusualYaml extends Error {
  constructor(readonly offset: number) {
    super("unusual YAML");
  }
}

const FIRST = String.raw`[^ \t\n\-?:,[\]{}#&*!|>'"%@\x60]`;
const BLOCK_REST = String.raw`(?:[^ \t\n:]+|:(?=[^ \t\n])| +(?=[^ \t\n#:]|:[^ \t\n]))`;
const FLOW_REST = String.raw`(?:[^ \t\n:,[\]{}]+|:(?=[^ \t\n,[\]{}])| +(?=[^ \t\n#:,[\]{}]|:[^ \t\n,[\]{}]))`;

/** A scalar without quotes: its first line, and any further one. */
interface PlainScalar {
  readonly first: RegExp;
  readonly next: RegExp;
}

export const IN_BLOCK: PlainScalar = {
  first: new RegExp(`(?:${FIRST}|-(?=[^ \\t\\n]))${BLOCK_REST}*`, "y"),
  next: new RegExp(`(?!#)${BLOCK_REST}+`, "y"),
};
export const IN_FLOW: PlainScalar = {
  first: new RegExp(`(?:${FIRST}|-(?=[^ \\t\\n,[\\]{}]))${FLOW_REST}*`, "y"),
  next: new RegExp(`(?![#:])${FLOW_REST}+`, "y"),
};
const SINGLE_QUOTED = /'[^']*(?:''[^']*)*'/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/y;
const BLOCK_HEAD = /[|>]-?(?: +#.*| *)\n/y;
const NAME = /[\w-]+(?=[ \n,\]}])/y;

export const SPACE = 32;
export const NEWLINE = 10;
const HASH = 35;
export const COLON = 58;
export const DASH = 45;
const DOUBLE_QUOTE = 34;

export class Scanner {
  at = 0;
  #lineStart = 0;

  /** The text ends in a line break. */
  constructor(readonly text: string) {}

  get code(): number {
    return this.text.charCodeAt(this.at);
  }

  /** -1 at the end of the text. */
  get column(): number {
    return this.at < this.text.length ? this.at - this.#lineStart : -1;
  }

  unusual(): UnusualYaml {
    return new UnusualYaml(this.at);
  }

  /** True if this character is next, with white space after it. */
  isMark(code: number): boolean {
    const after = this.text.charCodeAt(this.at + 1);
    return this.code === code && (after === SPACE || after === NEWLINE);
  }

  /** Passes white space and comments. True if that has led to another line. */
  skip(): boolean {
    const { text } = this;
    const line = this.#lineStart;
    let at = this.at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) this.#lineStart = at + 1;
      else if (code === HASH && (at === this.#lineStart || text.charCodeAt(at - 1) === SPACE))
        at = text.indexOf("\n", at) - 1;
      else if (code !== SPACE) break;
    }
    this.at = at;
    if (at === this.#lineStart && (text.startsWith("---", at) || text.startsWith("...", at))) throw this.unusual();
    return this.#lineStart !== line;
  }

  #match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  #need(pattern: RegExp): string {
    const found = this.#match(pattern);
    if (found === undefined) throw this.unusual();
    return found;
  }

  /** Of an anchor or an alias. */
  name(): string {
    this.at++;
    return this.#need(NAME);
  }

  plainLine(plain: PlainScalar): string {
    return this.#need(plain.first);
  }

  /** A scalar with any further lines that it has, which are indented past `indent`. */
  plainRest(first: string, plain: PlainScalar, indent: number): string {
    const { text } = this;
    let whole = first;
    for (;;) {
      const end = this.at;
      let lineStart = -1;
      let at = end;
      let code = text.charCodeAt(at);
      while (code === SPACE || code === NEWLINE) {
        at++;
        if (code === NEWLINE) lineStart = at;
        code = text.charCodeAt(at);
      }
      if (lineStart < 0 || at - lineStart <= Math.max(0, indent) || at === text.length) return whole;
      this.at = at;
      const line = this.#match(plain.next);
      if (line === undefined) {
        this.at = end;
        return whole;
      }
      this.#lineStart = lineStart;
      whole += foldLines(text.slice(end, at)) + line;
    }
  }

  quoted(indent: number): string {
    const isDouble = this.code === DOUBLE_QUOTE;
    const start = this.at;
    const body = this.#need(isDouble ? DOUBLE_QUOTED : SINGLE_QUOTED).slice(1, -1);
    const lastBreak = body.lastIndexOf("\n");
    if (lastBreak >= 0) {
      const isShallow = (line: string): boolean => line !== "" && line.search(/[^ ]|$/) <= Math.max(0, indent);
      const laterLines = `${body}"`.split("\n").slice(1);
      if (body.includes("\t") || laterLines.some(isShallow)) throw new UnusualYaml(start);
      this.#lineStart = start + lastBreak + 2;
    }
    if (!isDouble) return (lastBreak < 0 ? body : foldLines(body)).replaceAll("''", "'");
    const text = lastBreak < 0 && !body.includes("\\") ? body : unescaped(body);
    if (text === undefined) throw new UnusualYaml(start);
    return text;
  }

  /** After `|` or `>`. It stops at the line break that ends the scalar. */
  blockScalar(indent: number): string {
    const { text } = this;
    const head = this.#need(BLOCK_HEAD);
    const lines: string[] = [];
    let margin = 0;
    for (let end = text.indexOf("\n", this.at); end >= 0; end = text.indexOf("\n", this.at)) {
      const line = text.slice(this.at, end);
      const depth = line.search(/[^ ]|$/);
      margin ||= depth;
      if (line && depth === line.length) throw this.unusual();
      if (line && (depth < margin || depth <= indent)) break;
      lines.push(line.slice(margin));
      this.at = end + 1;
    }
    const body = lines.join("\n").replace(/\n+$/, "");
    const isFolded = head[0] === ">";
    const oddIndent = isFolded ? /^[ \t]/m : /^\t/m;
    if (!lines[0] || margin < 1 || oddIndent.test(body)) throw this.unusual();
    this.at--;
    const joined = isFolded ? body.replace(/\n+/g, (breaks) => breaks.slice(1) || " ") : body;
    return head[1] === "-" ? joined : `${joined}\n`;
  }
}
