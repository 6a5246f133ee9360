// MathML as calls of Typst's functions for mathematics.
import { lookupTable } from "../../../runtime/lookup-table.js";
import type { HtmlTag } from "../prose/html-tree.js";
import { textIn } from "../prose/html-tree.js";
import { array, joined, quoted, type TypstCode } from "./code.js";

const ACCENTS = lookupTable({
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  "˜": "\u0303",
  "˙": "\u0307",
  "¨": "\u0308",
  "→": "\u20d7",
  "⃗": "\u20d7",
  ˇ: "\u030c",
  "˘": "\u0306",
  "´": "\u0301",
  "`": "\u0300",
});
const BRACES = lookupTable({
  "⏞": "overbrace",
  "⏟": "underbrace",
  "‾": "overline",
  "¯": "overline",
  _: "underline",
});
/** Function application, and the like. */
const INVISIBLE = /[\u2061-\u2064\u200b]|\ufe0e|\ufe00/g;

const tagsIn = ({ children }: HtmlTag): HtmlTag[] =>
  children.filter((child): child is HtmlTag => typeof child !== "string");
const isFence = (tag: HtmlTag | undefined): boolean =>
  tag?.name === "mo" && tag.attributes.stretchy !== "false" && tag.attributes.fence === "true";

function token(tag: HtmlTag): TypstCode {
  const text = textIn(tag).replace(INVISIBLE, "");
  if (!text) return "";
  if (tag.name === "mtext" || tag.name === "mn") return `[#${quoted(text)}]`;
  if ([...text].length > 1) return `math.op(${quoted(text)})`;
  const symbol = `[#symbol(${quoted(text)})]`;
  return tag.attributes.mathvariant === "normal" ? `math.upright(${symbol})` : symbol;
}

function row(tag: HtmlTag): TypstCode {
  const tags = tagsIn(tag);
  const body = joined(["[]", ...tags.map(mathCode)]);
  return isFence(tags[0]) || isFence(tags.at(-1)) ? `math.lr(${body})` : body;
}

function stacked(tag: HtmlTag, side: "t" | "b"): TypstCode {
  const [base, script] = tagsIn(tag);
  const mark = script?.name === "mo" ? textIn(script) : "";
  if (BRACES[mark]) return `math.${BRACES[mark]}(${part(base)})`;
  const accent = side === "t" && ACCENTS[mark];
  if (accent) return `math.accent(${part(base)},"${accent}")`;
  return `math.attach(math.limits(${part(base)}),${side}:${part(script)})`;
}

function enclosed(tag: HtmlTag): TypstCode {
  const { notation = "" } = tag.attributes;
  if (/strike/.test(notation)) return `math.cancel(${row(tag)})`;
  if (notation === "top") return `math.overline(${row(tag)})`;
  if (notation === "bottom") return `math.underline(${row(tag)})`;
  return row(tag);
}

function matrix(tag: HtmlTag): TypstCode {
  const rows = tagsIn(tag).map((each) => array(tagsIn(each).map(row)));
  return `math.mat(delim:none,${rows.join(",")})`;
}

const part = (tag: HtmlTag | undefined): TypstCode => (tag && mathCode(tag)) || "[]";

function mathCode(tag: HtmlTag): TypstCode {
  const [first, second, third] = tagsIn(tag);
  switch (tag.name) {
    case "mi":
    case "mn":
    case "mo":
    case "mtext":
      return tagsIn(tag).length ? row(tag) : token(tag);
    case "mfrac":
      return /^0\D*$/.test(tag.attributes.linethickness ?? "")
        ? `math.vec(delim:none,${part(first)},${part(second)})`
        : `math.frac(${part(first)},${part(second)})`;
    case "msqrt":
      return `math.sqrt(${row(tag)})`;
    case "mroot":
      return `math.root(${part(second)},${part(first)})`;
    case "msub":
      return `math.attach(${part(first)},br:${part(second)})`;
    case "msup":
      return `math.attach(${part(first)},tr:${part(second)})`;
    case "msubsup":
      return `math.attach(${part(first)},br:${part(second)},tr:${part(third)})`;
    case "mover":
      return stacked(tag, "t");
    case "munder":
      return stacked(tag, "b");
    case "munderover":
      return `math.attach(math.limits(${part(first)}),b:${part(second)},t:${part(third)})`;
    case "mtable":
      return matrix(tag);
    case "mspace":
      return `h(${Number.parseFloat(tag.attributes.width ?? "") || 0}em)`;
    case "mphantom":
      return `hide(${row(tag)})`;
    case "menclose":
      return enclosed(tag);
    case "annotation":
      return "";
    default:
      return row(tag);
  }
}

export function equationCode(math: HtmlTag): TypstCode {
  return `math.equation(block:${math.attributes.display === "block"},${row(math)})`;
}
