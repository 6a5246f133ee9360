import { truthy } from "../comparisons.js";
import type { Environment } from "../environment.js";
import { Fault } from "../fault.js";
import { sliceOf, toArray } from "../iteration.js";
import { split } from "../methods/str-methods.js";
import { html, str, textLength } from "../printing.js";
import { lazyPattern, SPACE, type Text, textOf, WORD } from "../strings.js";
import { Markup, toIndex } from "../values.js";

const LABEL = `[${WORD}%-]`;
const NAMED_HOST = `(?:https?://|www\\.)(?:${LABEL}+\\.)*(?:[a-z]{2,63}|xn--[${WORD}%]{2,59})`;
const BARE_HOST = `(?:${LABEL}{2,63}\\.)+(?:com|edu|gov|info|int|mil|net|org)`;
const NUMBERED_HOST = String.raw`https?://(?:\d{1,3}(?:\.\d{1,3}){3}|\[(?:[\da-f]{0,4}:){2}(?:[\da-f]{0,4}:?){1,6}\])`;
const webPattern = lazyPattern(`^(?:${NAMED_HOST}|${BARE_HOST}|${NUMBERED_HOST})(?::\\d{1,5})?(?:[/?#].*)?$`, "isu");
const mailPattern = lazyPattern(`^.+@[${WORD}][${WORD}.-]*\\.[${WORD}]+$`, "su");
const schemePattern = lazyPattern(`^[${WORD}.+-]{2,}:/{0,2}$`, "u");
const WORDS = new RegExp(`[^${SPACE}]+`, "g");
const BRACKETS = [
  ["(", ")"],
  ["&lt;", "&gt;"],
  ["<", ">"],
];

/** Sets a word's punctuation apart, but for brackets that close one inside it. */
function peel(word: string): [before: string, core: string, after: string] {
  const before = /^(?:[(<]|&lt;)*/.exec(word)?.[0] ?? "";
  let end = word.length;
  while (end > before.length && (/[)>.,]/.test(word[end - 1]) || word.endsWith("&gt;", end))) {
    end -= word[end - 1] === ";" ? "&gt;".length : 1;
  }
  for (const [open, close] of BRACKETS) {
    const count = (mark: string): number => word.slice(before.length, end).split(mark).length - 1;
    const opened = count(open);
    if (opened <= count(close)) continue;
    for (let left = opened; left > 0 && word.includes(close, end); left--) {
      end = word.indexOf(close, end) + close.length;
    }
  }
  return [before, word.slice(before.length, end), word.slice(end)];
}

function checkedSchemes(extraSchemes: unknown): string[] {
  const schemes = toArray(extraSchemes ?? []).map(textOf);
  const invalid = schemes.find((scheme) => !schemePattern().test(scheme));
  if (invalid !== undefined) throw new Fault(`"${invalid}" is not a scheme such as "ftp:"`);
  return schemes;
}

function linkAttributes(rel: unknown, nofollow: unknown, target: unknown): string {
  const given = truthy(rel) ? textOf(rel) : "";
  const relations = new Set([...split(given).map(String), "noopener"]);
  if (truthy(nofollow)) relations.add("nofollow");
  const sorted = [...relations].sort().join(" ");
  const relAttribute = ` rel="${html(sorted)}"`;
  return truthy(target) ? `${relAttribute} target="${html(target)}"` : relAttribute;
}

function shortened(url: string, limit: unknown): string {
  if (limit === null || textLength(url) <= toIndex(limit)) return url;
  return `${str(sliceOf(url, 0, limit, null))}...`;
}

/** A link if the word is an address, else the word. */
function linked(word: string, attributes: string, schemes: readonly string[], limit: unknown): string {
  if (webPattern().test(word)) {
    const url = /^https?:\/\//.test(word) ? word : `https://${word}`;
    return `<a href="${url}"${attributes}>${shortened(word, limit)}</a>`;
  }
  if (word.startsWith("mailto:")) {
    const address = word.slice("mailto:".length);
    if (mailPattern().test(address)) return `<a href="${word}">${address}</a>`;
  }
  if (!/^www\.|^@|:/.test(word) && mailPattern().test(word)) return `<a href="mailto:${word}">${word}</a>`;
  const hasScheme = schemes.some((scheme) => word !== scheme && word.startsWith(scheme));
  return hasScheme ? `<a href="${word}"${attributes}>${word}</a>` : word;
}

/**
 * Makes web and mail addresses into HTML links. `trim_url_limit` shortens the text that is shown.
 * @filter urlize
 */
export function urlize(
  env: Environment,
  value: unknown,
  trimUrlLimit: unknown = null,
  nofollow: unknown = false,
  target: unknown = null,
  rel: unknown = null,
  extraSchemes: unknown = null,
): Text {
  const schemes = checkedSchemes(extraSchemes);
  const attributes = linkAttributes(rel, nofollow, target);
  const text = html(value).replace(WORDS, (word) => {
    if (!/[.@:]/.test(word)) return word;
    const [before, core, after] = peel(word);
    return before + linked(core, attributes, schemes, trimUrlLimit) + after;
  });
  return env.autoescape ? new Markup(text) : text;
}
