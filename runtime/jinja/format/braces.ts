// Python's `str.format`.

import { dictGet } from "../dict.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { attr, item } from "../lookup.js";
import { ascii, escapeHtml, isSafe, repr, str } from "../printing.js";
import { isDict, type Keywords, Markup, requireDefined, wrongType } from "../values.js";
import { formatValue, parseSpec, type Spec } from "./format-spec.js";
import { braceStep, type Formatter } from "./formatters.js";
import { memoized } from "./memo.js";

export interface BraceField {
  /** A position, a name, or "" for the next position. */
  readonly source: number | string;
  readonly steps: readonly string[];
  readonly conversion?: string;
  /** Text if it has fields of its own. */
  readonly spec?: Spec | string;
}

const PIECE = /\{\{|\}\}|\{((?:[^{}]|\{[^{}]*\})*)\}|[{}]|[^{}]+/g;
const FIELD = /^([^.[!:{]*)((?:\.[^.[!:{]+|\[[^\]]+\])*)(?:!([rsa]))?(?::(.*))?$/s;

const positionOrName = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

function specOf(text: string | undefined): Spec | undefined {
  return text ? parseSpec(text) : undefined;
}

function parsePiece([piece, inner]: RegExpMatchArray): string | BraceField {
  if (piece === "{" || piece === "}") throw new Fault(`the format has a lone "${piece}"; write it twice`);
  if (inner === undefined) return piece === "{{" || piece === "}}" ? piece[0] : piece;
  const match = FIELD.exec(inner);
  if (!match) throw new Fault(`"${piece}" is not a valid format`);
  const [, source, steps, conversion, spec] = match;
  return {
    source: positionOrName(source),
    steps: steps.match(/\.[^.[]+|\[[^\]]+/g) ?? [],
    conversion,
    spec: spec?.includes("{") ? spec : specOf(spec),
  };
}

/** A format's fixed texts and fields. */
export const braceParts = (template: string): (string | BraceField)[] =>
  Array.from(template.matchAll(PIECE), parsePiece);

type PreparedBraceField = BraceField & { readonly step?: Formatter };

const withStep = (part: string | BraceField): string | PreparedBraceField =>
  typeof part !== "string" && typeof part.spec === "object" ? { ...part, step: braceStep(part.spec) } : part;

const parse = memoized((template) => braceParts(template).map(withStep));

/** `!s`, `!r` or `!a`. */
function converted(value: unknown, conversion: string): string {
  if (conversion === "s") return str(value);
  return conversion === "r" ? repr(value) : ascii(repr(value));
}

class Filler {
  #next = 0;
  #numbered = false;

  constructor(
    readonly env: Environment,
    readonly values: readonly unknown[],
    readonly named: unknown,
    readonly safe: boolean,
  ) {}

  #argument(source: number | string): unknown {
    if (typeof source === "string" && source !== "") {
      if (!isDict(this.named)) throw wrongType(this.named, "a dict");
      return dictGet(this.named, source);
    }
    const position = source === "" ? this.#next : source;
    if (source === "") this.#next++;
    else this.#numbered = true;
    if (this.#numbered && this.#next) throw new Fault("a format cannot mix {} with numbered fields");
    return this.values[position];
  }

  #value({ source, steps }: BraceField): unknown {
    let value = this.#argument(source);
    if (value === undefined) throw new Fault(`the format has no value for {${source}}`);
    for (const step of steps) {
      const key = step.slice(1);
      if (step[0] === ".") value = attr(this.env, value, key);
      else value = item(this.env, value, positionOrName(key));
      requireDefined(value);
    }
    return value;
  }

  #format(field: PreparedBraceField): string {
    let value = this.#value(field);
    if (field.conversion) value = converted(value, field.conversion);
    if (field.step && !this.safe) return field.step(value);
    const options = typeof field.spec === "string" ? this.fill(field.spec) : field.spec;
    if (this.safe && options && isSafe(value)) throw new Fault("a safe string cannot take format options");
    const spec = typeof options === "string" ? specOf(options) : options;
    const shown = formatValue(value, spec);
    return this.safe && !isSafe(value) ? escapeHtml(shown) : shown;
  }

  fill(template: string): string {
    let text = "";
    for (const piece of parse(template)) text += typeof piece === "string" ? piece : this.#format(piece);
    return text;
  }
}

/**
 * @method str.format_map
 * @reaches attributes
 */
export function formatMap(
  env: Environment,
  self: string | Markup,
  mapping: unknown,
  ...values: unknown[]
): string | Markup {
  const text = new Filler(env, values, mapping, self instanceof Markup).fill(self.toString());
  return self instanceof Markup ? new Markup(text) : text;
}

/**
 * @method str.format
 * @reaches attributes
 */
export function formatBraces(
  env: Environment,
  self: string | Markup,
  kwargs: Keywords,
  ...values: unknown[]
): string | Markup {
  return formatMap(env, self, kwargs, ...values);
}
