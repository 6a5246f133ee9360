import { LineStates } from "../../runtime/scribble/adoc-lines.js";

const JINJA = /\{\{[-+]?\s*[A-Za-z_"'][^{}]*\}\}|\{%[-+]?\s*[a-z]+\b[^%]*%\}/;
const CODE = /`[^`]*`|\+[^+]*\+/g;

/** The number of the first line of some AsciiDoc that has Jinja outside a listing, where it will be shown as it is typed. */
export function lineOfJinja(text: string): number | undefined {
  if (!/\{[{%]/.test(text)) return undefined;
  const states = new LineStates();
  const at = text
    .split("\n")
    .findIndex((line) => !states.isVerbatim(line) && !/^\s/.test(line) && JINJA.test(line.replace(CODE, "")));
  return at < 0 ? undefined : at + 1;
}
