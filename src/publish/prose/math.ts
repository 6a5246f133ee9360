import { decodeEntities } from "../../../runtime/jinja/entities.js";
import { type Manual, warnAt } from "../manual.js";
import type { ProseNode } from "./nodes.js";

export const isMath = (node: ProseNode): boolean => node.type === "latexmath" || node.type === "asciimath";

/** What the author wrote, in a block or in a line of text. */
export async function formulaOf(node: ProseNode): Promise<string> {
  if (node.context !== "stem") return decodeEntities(node.text ?? "");
  const subs = node.subs.filter((sub) => sub !== "specialcharacters");
  const text = await node.applySubs(node.lines.join("\n"), subs);
  return text.trim().replace(/^\\[[$]([\s\S]*)\\[\]$]$/, "$1");
}

async function latexOf(asciiMath: string): Promise<string> {
  const { default: exported } = await import("asciimath2tex");
  const Parser = exported as unknown as new () => { parse(source: string): string };
  // A blank line, or a backslash at the end of one, starts another equation.
  const rows = asciiMath.split(/ *\\\n\s*|\n\s*\n/).map((row) => new Parser().parse(row.replaceAll("\n", " ")));
  return rows.length > 1 ? `\\begin{gathered}${rows.join("\\\\")}\\end{gathered}` : rows[0];
}

/** LaTeX or AsciiMath as MathML that keeps its source. Nothing, after a warning, if it cannot be read. */
export async function toMathMl(node: ProseNode, manual: Manual): Promise<string | undefined> {
  const formula = manual.origins.unmarked(await formulaOf(node));
  const displayMode = node.context === "stem";
  const { default: temml } = await import("temml");
  try {
    const notation = displayMode ? node.style : node.type;
    const latex = notation === "asciimath" ? await latexOf(formula) : formula;
    return temml.renderToString(latex, { displayMode, annotate: true, xml: true, throwOnError: true });
  } catch (error) {
    const [cause] = (error as Error).message.trim().split("\n");
    warnAt(manual, "asciidoc", `the equation "${formula}" is shown as text: ${cause}`, formula.split("\n")[0]);
    return undefined;
  }
}
