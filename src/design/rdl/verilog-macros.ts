// The text of Verilog's macros: their definitions, their arguments and what they give.

export interface VerilogMacro {
  /** Left out if it is defined without parentheses. */
  readonly parameters?: readonly { readonly name: string; readonly usual?: string }[];
  readonly body: string;
}

const STRING = /"(?:[^"\\]|\\.)*"/.source;
const PIECE = new RegExp(`${STRING}|//[^\\n]*|/\\*.*?\\*/|[^]`, "sy");
/** The rest of a line, with its continuations, and with any comment that spans lines. */
const DEFINITION = new RegExp(`(?:\`"|${STRING}|/\\*.*?\\*/|\\\\\\n|[^\\n])*`, "sy");
const QUOTED_OR_LINE_COMMENT = new RegExp(`\`"|${STRING}|//.*?(?=\\\\?$)`, "gm");
const MARK_STRING_OR_WORD = new RegExp(`\`\\\\\`"|\`"|\`\`|${STRING}|\\w+`, "gs");
/** What each mark in a macro's body gives. */
const MARKS: Readonly<Record<string, string | undefined>> = { '`\\`"': '\\"', '`"': '"', "``": "" };

/** The arguments in the parentheses that open at `start`, and the place after those; nothing if they never close. */
export function argumentsAt(
  text: string,
  start: number,
): { readonly items: string[]; readonly end: number } | undefined {
  const items = [""];
  let depth = 0;
  PIECE.lastIndex = start + 1;
  for (let match = PIECE.exec(text); match; match = PIECE.exec(text)) {
    const [piece] = match;
    if (depth === 0 && piece === ")") return { items: items.map((item) => item.trim()), end: PIECE.lastIndex };
    if (/^[([{]$/.test(piece)) depth++;
    if (/^[)\]}]$/.test(piece)) depth--;
    if (depth === 0 && piece === ",") items.push("");
    else items[items.length - 1] += /^\/[/*]/.test(piece) ? " " : piece;
  }
  return undefined;
}

/** The macro whose name ends at `start`, and the place after it; nothing if its parameters are not a list of names. */
export function definitionAt(
  text: string,
  start: number,
): { readonly macro: VerilogMacro; readonly end: number } | undefined {
  const listed = text[start] === "(" ? argumentsAt(text, start) : { items: undefined, end: start };
  const pairs = listed?.items?.filter(Boolean).map((item) => /^(\w+)(?:\s*=\s*(.*))?$/s.exec(item));
  if (!listed || pairs?.includes(null)) return undefined;
  DEFINITION.lastIndex = listed.end;
  const written = DEFINITION.exec(text)?.[0] ?? "";
  const end = listed.end + written.length;
  const body = written.replace(QUOTED_OR_LINE_COMMENT, (piece) => (piece.startsWith("//") ? "" : piece));
  const parameters = pairs?.map((pair) => ({ name: pair?.[1] ?? "", usual: pair?.[2] }));
  return { macro: { parameters, body: body.replaceAll("\\\n", "\n").trim() }, end };
}

/** A macro's text with its arguments. Only a string whose quotes have a backtick takes arguments. */
export function substituted({ parameters = [], body }: VerilogMacro, given: readonly string[]): string {
  const values = new Map(parameters.map(({ name, usual = "" }, at) => [name, given[at] || usual]));
  return body.replace(MARK_STRING_OR_WORD, (piece) => {
    const replacement = piece.startsWith("`") ? MARKS[piece] : values.get(piece);
    return replacement ?? piece;
  });
}
