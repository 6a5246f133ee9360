/** A template that cannot be parsed. */
export class TemplateSyntaxError extends Error {
  override readonly name = "TemplateSyntaxError";

  constructor(
    message: string,
    /** In the text with its line ends as `\n`. */
    readonly offset: number,
    /** An unknown word and the known ones, for a suggestion. */
    readonly unknown?: { readonly name: string; readonly among: readonly string[] },
  ) {
    super(message);
  }
}

/** Characters in one template. */
export const MAX_TEMPLATE_SIZE = 10_000_000;
/** Blocks and expressions inside one another. */
export const MAX_NESTING = 100;
/** Brackets inside one another. Each takes the parser through every rule of precedence, and so much of the stack. */
export const MAX_BRACKETS = 50;
/** Operators, filters, attributes and calls stacked up in one expression. */
export const MAX_CHAIN = 500;
