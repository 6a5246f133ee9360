// Asciidoctor has no tree below a block: its inline text is HTML. This reads that, and MathML.
import { Parser } from "htmlparser2";

export interface HtmlTag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Child[];
}

export type Child = HtmlTag | string;

export function parseHtml(html: string): Child[] {
  const top: HtmlTag = { name: "", attributes: {}, children: [] };
  const open = [top];
  const parser = new Parser(
    {
      onopentag(name, attributes): void {
        const tag = { name, attributes, children: [] };
        open[open.length - 1].children.push(tag);
        open.push(tag);
      },
      onclosetag(): void {
        open.pop();
      },
      ontext(text): void {
        // Each character reference comes as a text of its own.
        const { children } = open[open.length - 1];
        const last = children.at(-1);
        if (typeof last === "string") children[children.length - 1] = last + text;
        else children.push(text);
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return top.children;
}

export const textIn = (child: Child): string =>
  typeof child === "string" ? child : child.children.map(textIn).join("");
