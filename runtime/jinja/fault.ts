/** A place in a user's file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** The text of that line, to show above a caret. */
  readonly excerpt?: string;
}

const EXCERPT_WIDTH = 160;
const CHAIN_SHOWN = 12;

/** A mistake in the user's files. Its message is complete: place, cause, the line with a caret, and the callers. */
export class Fault extends Error {
  override readonly name = "Fault";
  readonly reason: string;
  place: Place | undefined;
  /** The sections and templates that led here, innermost first. */
  readonly chain: { name: string; verb?: string; calledFrom?: Place }[] = [];

  constructor(reason: string, place?: Place, options?: { cause?: unknown }) {
    super(describe("error", reason, place), options);
    this.reason = reason;
    this.place = place;
  }

  /** Records a place that the fault passed on its way out: the first is where it happened, later ones are callers. */
  passing(place: Place): this {
    const callee = this.chain.at(-1);
    if (callee && this.place) callee.calledFrom ??= place;
    else if (callee) this.chain.length = 0;
    this.place ??= place;
    return this.#reword();
  }

  /** Records that the fault left a section, template, macro or file. `verb` says how that was reached, if not by a call. */
  leaving(name: string, verb?: string): this {
    this.chain.push(verb ? { name, verb } : { name });
    return this.#reword();
  }

  #reword(): this {
    const links = this.chain.map(({ name, verb = "called", calledFrom }) => {
      if (!calledFrom) return `  in ${name}`;
      const line = calledFrom.line ? `:${calledFrom.line}` : "";
      return `  in ${name}, ${verb} from ${calledFrom.file}${line}`;
    });
    const hidden = links.length - CHAIN_SHOWN;
    if (hidden > 1) links.splice(CHAIN_SHOWN / 2, hidden, `  ... ${hidden} more`);
    this.message = [describe("error", this.reason, this.place), ...links].join("\n");
    return this;
  }
}

/** Whatever was thrown, as a fault. */
export function toFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  const message = error instanceof Error ? error.message : String(error);
  const overflow = error instanceof RangeError && message.includes("call stack");
  const reason = overflow ? "calls or values are nested too deeply, past the limit of the stack" : message;
  return new Fault(reason, undefined, { cause: error });
}

/** The place of a line and column in a text, with its excerpt. */
export function placeIn(file: string, text: string, line: number, column: number): Place {
  return { file, line, column, excerpt: text.split(/\r\n?|\n/, line)[line - 1] ?? "" };
}

/** The place of an offset in a text. */
export function placeAt(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return placeIn(file, text, lines.length, lines[lines.length - 1].length + 1);
}

/** An error or warning as it is printed. */
export function describe(severity: "error" | "warning", reason: string, place?: Place): string {
  if (!place) return `${severity}: ${reason}`;
  const { file, line, column, excerpt } = place;
  const where = [file, line, column].filter((part) => part !== undefined).join(":");
  const head = `${where}: ${severity}: ${reason}`;
  if (excerpt === undefined || line === undefined) return head;
  return `${head}\n${withCaret(excerpt, line, column ?? 1)}`;
}

/** A numbered line, or the part of a long one around the column, and a caret below it. */
function withCaret(excerpt: string, line: number, column: number): string {
  const before = column - 1;
  const from = excerpt.length > EXCERPT_WIDTH ? Math.max(0, before - EXCERPT_WIDTH / 2) : 0;
  const shown = excerpt.slice(from, from + EXCERPT_WIDTH).replace(/[^\P{Cc}\t]/gu, "?");
  const indent = shown.slice(0, before - from).replace(/[^\t]/gu, " ");
  const gutter = " ".repeat(String(line).length);
  return `  ${line} | ${shown}\n  ${gutter} | ${indent}^`;
}
