// `trans` as the statements that it stands for: a call of `gettext` or its kin, whose result is filled in.
import type { Expression, Name, NodeOfKind, SourceSpan, Statement } from "./ast.js";
import { TemplateSyntaxError } from "./syntax-errors.js";
import { SPACE } from "./tokens.js";

/** Text, and the variables that are printed in it. */
export type TranslatedMessage = readonly (string | Name)[];

export interface Translation {
  readonly context?: string;
  /** Those that the tag names. */
  readonly variables: readonly { readonly target: Name; readonly value: Expression }[];
  readonly trimmed: boolean;
  readonly singular: TranslatedMessage;
  readonly plural?: TranslatedMessage;
  /** The variable after `pluralize`. */
  readonly count?: Name;
}

const ENDS = new RegExp(`^[${SPACE}]+|[${SPACE}]+$`, "g");
const GAPS = new RegExp(`[${SPACE}]+`, "g");

const namesIn = (message: TranslatedMessage = []): Name[] => message.filter((part) => typeof part !== "string");

/** The text that a translation is looked up by. */
function idOf(message: TranslatedMessage, { trimmed, singular, plural }: Translation): string {
  const hasNames = namesIn(singular).length + namesIn(plural).length > 0;
  const parts = message.map((part) => {
    if (typeof part !== "string") return `%(${part.name})s`;
    return hasNames ? part.replaceAll("%", "%%") : part;
  });
  const text = parts.join("");
  if (!trimmed) return text;
  return text.replace(ENDS, "").replace(GAPS, (gap) => (gap.includes("\n") ? " " : gap));
}

function countOf({ count, variables, singular }: Translation, span: SourceSpan): Name {
  if (count && !variables.some(({ target }) => target.name === count.name))
    throw new TemplateSyntaxError(`the "trans" tag gives no variable "${count.name}" to count by`, count.start);
  const found = count ?? variables[0]?.target ?? namesIn(singular)[0];
  if (!found) throw new TemplateSyntaxError('"pluralize" needs a variable to count by', span.start);
  return { ...found };
}

/** Those that the tag names, then the others that the messages print. */
function variablesIn({ variables, singular, plural }: Translation): Name[] {
  const names = new Map<string, Name>();
  for (const { target } of variables) {
    if (names.has(target.name)) throw new TemplateSyntaxError(`"${target.name}" is given twice`, target.start);
    names.set(target.name, { ...target });
  }
  for (const printed of [...namesIn(singular), ...namesIn(plural)]) {
    if (!names.has(printed.name)) names.set(printed.name, printed);
  }
  return [...names.values()];
}

function helperFor({ context, plural }: Translation): string {
  if (context === undefined) return plural ? "ngettext" : "gettext";
  return plural ? "npgettext" : "pgettext";
}

export function translated(translation: Translation, span: SourceSpan): Omit<NodeOfKind<"with">, "start" | "end"> {
  const { context, variables, singular, plural } = translation;
  const text = (value: string): Expression => ({ kind: "string", value, ...span });
  const names = variablesIn(translation);

  const positional = [text(idOf(singular, translation))];
  if (context !== undefined) positional.unshift(text(context));
  if (plural) positional.push(text(idOf(plural, translation)), countOf(translation, span));
  const callee: Name = { kind: "name", name: helperFor(translation), ...span };
  const call: Expression = { kind: "call", callee, args: { positional, named: [] }, ...span };

  const entries = names.map((value) => ({ key: text(value.name), value }));
  const values: Expression[] = entries.length ? [{ kind: "dict", entries, ...span }] : [];
  const filter = { name: { text: "fill_message", ...span }, args: { positional: values, named: [] }, ...span };
  const print: Statement = { kind: "print", value: { kind: "filter", value: call, filter, ...span }, ...span };
  return { kind: "with", bindings: variables, body: [print] };
}
