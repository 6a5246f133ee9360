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
    end -= word[end - 1] === ";" ? 4 : 1;
  }
  for (const [open, close] of BRACKETS) {
    const count = (mark: string): number => word.slice(before.length, end).split(mark).length - 1;
    for (let left = count(open) > count(close) ? count(open) : 0; left > 0 && word.includes(close, end); left--) {
      end = word.indexOf(close, end) + close.length;
    }
  }
  return [before, word.slice(before.length, end), word.slice(end)];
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
  const schemes = toArray(extraSchemes ?? []).map(textOf);
  const invalid = schemes.find((scheme) => !schemePattern().test(scheme));
  if (invalid !== undefined) throw new Fault(`"${invalid}" is not a scheme such as "ftp:"`);
  const relations = new Set([...split(textOf(truthy(rel) ? rel : "")).map(String), "noopener"]);
  if (truthy(nofollow)) relations.add("nofollow");
  const attributes = ` rel="${html([...relations].sort().join(" "))}"${truthy(target) ? ` target="${html(target)}"` : ""}`;
  const shown = (url: string): string =>
    trimUrlLimit !== null && textLength(url) > toIndex(trimUrlLimit)
      ? `${str(sliceOf(url, 0, trimUrlLimit, null))}...`
      : url;

  const link = (word: string): string => {
    if (webPattern().test(word))
      return `<a href="${/^https?:\/\//.test(word) ? "" : "https://"}${word}"${attributes}>${shown(word)}</a>`;
    if (word.startsWith("mailto:") && mailPattern().test(word.slice(7)))
      return `<a href="${word}">${word.slice(7)}</a>`;
    if (!/^www\.|^@|:/.test(word) && mailPattern().test(word)) return `<a href="mailto:${word}">${word}</a>`;
    return schemes.some((scheme) => word !== scheme && word.startsWith(scheme))
      ? `<a href="${word}"${attributes}>${word}</a>`
      : word;
  };
  const text = html(value).replace(WORDS, (word) => {
    const [before, core, after] = peel(word);
    return before + link(core) + after;
  });
  return env.autoescape ? new Markup(text) : text;
}
