// Python's `str.format`.

import { dictGet } from "../dict.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { attr, item } from "../lookup.js";
import { ascii, escapeHtml, isSafe, repr, str } from "../printing.js";
import { isDict, type Keywords, Markup, requireDefined, wrongType } from "../values.js";
import { formatValue, parseSpec, type Spec } from "./format-spec.js";
import { memoized } from "./memo.js";

interface Field {
  /** A position, a name, or "" for the next position. */
  readonly source: number | string;
  readonly steps: readonly string[];
  readonly conversion?: string;
  /** Text if it has fields of its own. */
  readonly spec?: Spec | string;
}

const PIECE = /\{\{|\}\}|\{((?:[^{}]|\{[^{}]*\})*)\}|[{}]|[^{}]+/g;
const FIELD = /^([^.[!:{]*)((?:\.[^.[!:{]+|\[[^\]]+\])*)(?:!([rsa]))?(?::(.*))?$/s;

const parse = memoized((template): (string | Field)[] =>
  Array.from(template.matchAll(PIECE), ([piece, inner]): string | Field => {
    if (piece === "{" || piece === "}") throw new Fault(`the format has a lone "${piece}"; write it twice`);
    if (inner === undefined) return piece === "{{" || piece === "}}" ? piece[0] : piece;
    const match = FIELD.exec(inner);
    if (!match) throw new Fault(`"${piece}" is not a valid format`);
    const [, source, steps, conversion, spec] = match;
    return {
      source: /^\d+$/.test(source) ? Number(source) : source,
      steps: steps.match(/\.[^.[]+|\[[^\]]+/g) ?? [],
      conversion,
      spec: spec ? (spec.includes("{") ? spec : parseSpec(spec)) : undefined,
    };
  }),
);

class Filler {
  #next = 0;
  #numbered = false;

  constructor(
    readonly env: Environment,
    readonly values: readonly unknown[],
    readonly named: unknown,
    readonly safe: boolean,
  ) {}

  #value({ source, steps }: Field): unknown {
    let value: unknown;
    if (typeof source === "number" || source === "") {
      this.#numbered ||= source !== "";
      value = this.values[source === "" ? this.#next++ : source];
      if (this.#numbered && this.#next) throw new Fault("a format cannot mix {} with numbered fields");
    } else if (isDict(this.named)) value = dictGet(this.named, source);
    else throw wrongType(this.named, "a dict");
    if (value === undefined) throw new Fault(`the format has no value for {${source}}`);
    for (const step of steps) {
      const key = step.slice(1);
      value =
        step[0] === "." ? attr(this.env, value, key) : item(this.env, value, /^\d+$/.test(key) ? Number(key) : key);
      requireDefined(value);
    }
    return value;
  }

  fill(template: string): string {
    let text = "";
    for (const piece of parse(template)) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      let value = this.#value(piece);
      const { conversion, spec } = piece;
      if (conversion) value = conversion === "s" ? str(value) : conversion === "r" ? repr(value) : ascii(repr(value));
      const inner = typeof spec === "string" ? this.fill(spec) : spec;
      if (this.safe && inner && isSafe(value)) throw new Fault("a safe string cannot take format options");
      const shown = formatValue(value, typeof inner === "string" ? (inner ? parseSpec(inner) : undefined) : inner);
      text += this.safe && !isSafe(value) ? escapeHtml(shown) : shown;
    }
    return text;
  }
}

/** @method str.format_map */
export function formatMap(
  env: Environment,
  self: string | Markup,
  mapping: unknown,
  ...values: unknown[]
): string | Markup {
  const text = new Filler(env, values, mapping, self instanceof Markup).fill(self.toString());
  return self instanceof Markup ? new Markup(text) : text;
}

/** @method str.format */
export function formatBraces(
  env: Environment,
  self: string | Markup,
  kwargs: Keywords,
  ...values: unknown[]
): string | Markup {
  return formatMap(env, self, kwargs, ...values);
}
