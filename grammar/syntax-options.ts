// The options that decide how a template's text is cut up. Their names are Jinja2's, in camel case.

export interface Delimiters {
  readonly blockStartString: string;
  readonly blockEndString: string;
  readonly variableStartString: string;
  readonly variableEndString: string;
  readonly commentStartString: string;
  readonly commentEndString: string;
  /** A line that starts with it is a statement. */
  readonly lineStatementPrefix?: string | null;
  /** The rest of a line after it is a comment. */
  readonly lineCommentPrefix?: string | null;
}

export interface SyntaxOptions extends Partial<Delimiters> {
  /** Drop the first newline after a block tag or comment. */
  readonly trimBlocks?: boolean;
  /** Drop the indent before a block tag or comment that starts a line. */
  readonly lstripBlocks?: boolean;
  /** Keep each template's final newline. */
  readonly keepTrailingNewline?: boolean;
  /** What each line end of the template's own text becomes. */
  readonly newlineSequence?: "\n" | "\r\n" | "\r";
}

export function delimitersOf(options: SyntaxOptions): Delimiters {
  return {
    blockStartString: options.blockStartString ?? "{%",
    blockEndString: options.blockEndString ?? "%}",
    variableStartString: options.variableStartString ?? "{{",
    variableEndString: options.variableEndString ?? "}}",
    commentStartString: options.commentStartString ?? "{#",
    commentEndString: options.commentEndString ?? "#}",
    lineStatementPrefix: options.lineStatementPrefix ?? undefined,
    lineCommentPrefix: options.lineCommentPrefix ?? undefined,
  };
}

/** What is wrong with the options, if anything. */
export function flawIn(options: SyntaxOptions): string | undefined {
  const delimiters = delimitersOf(options);
  for (const [option, text] of Object.entries(delimiters)) {
    if (text === undefined) continue;
    if (typeof text !== "string" || !text) return `the option "${option}" must be text, and not empty`;
  }
  const { blockStartString, variableStartString, commentStartString } = delimiters;
  if (new Set([blockStartString, variableStartString, commentStartString]).size < 3)
    return "blocks, variables and comments must each start with a delimiter of their own";
  const isNewline = /^(?:\n|\r\n?)$/.test(options.newlineSequence ?? "\n");
  return isNewline ? undefined : 'the option "newlineSequence" must be "\\n", "\\r\\n" or "\\r"';
}
