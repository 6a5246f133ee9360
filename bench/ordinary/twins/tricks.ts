// What compiled code does to be quick, so that the twins do it too.
import { flat } from "../../../runtime/jinja/printing.js";

export { fixed } from "../../../runtime/jinja/format/decimal.js";
export { hexDigits as hex } from "../../../runtime/jinja/format/digits.js";
export { escapeHtml as e } from "../../../runtime/jinja/printing.js";
export { capitalized } from "../../../runtime/jinja/strings.js";

/** Gathers a long text in flat pieces, as compiled loops do. */
export class Chunks {
  #done = "";

  /** What is left of the text to add to. */
  spill(text: string): string {
    if (text.length <= 16_000) return text;
    this.#done += flat(text);
    return "";
  }

  end(text: string): string {
    return this.#done + text;
  }
}

const JSON_ESCAPES: Readonly<Record<string, string>> = {
  "<": "\\u003c",
  ">": "\\u003e",
  "&": "\\u0026",
  "'": "\\u0027",
};

function json(value: unknown): string {
  if (typeof value === "string") return /[^ !#-%(-;=?-[\]-~]/.test(value) ? escapedJson(value) : `"${value}"`;
  if (value === null || typeof value !== "object") return `${value}`;
  let text = "";
  if (Array.isArray(value)) {
    for (const item of value) text += text ? `, ${json(item)}` : json(item);
    return `[${text}]`;
  }
  for (const key of Object.keys(value).sort()) {
    const member = `${json(key)}: ${json((value as Record<string, unknown>)[key])}`;
    text += text ? `, ${member}` : member;
  }
  return `{${text}}`;
}

const escapedJson = (text: string): string => JSON.stringify(text).replace(/[<>&']/g, (mark) => JSON_ESCAPES[mark]);

export { json as toJson };
