// The blocks of Asciidoctor Diagram: `[wavedrom]` is drawn, and the others are told of.
import type { NamedFiles } from "./named-files.js";
import type { Attributes, Extension, Node, Registry } from "./nodes.js";

/** `words` are in the template, at the place that the warning should name. */
export type Complain = (reason: string, words: string) => void;

const OTHER_DIAGRAMS = [
  "plantuml",
  "ditaa",
  "graphviz",
  "mermaid",
  "bytefield",
  "svgbob",
  "blockdiag",
  "seqdiag",
  "symbolator",
  "d2",
  "tikz",
];
const KEPT = ["id", "role", "title", "caption", "width", "height", "align", "alt", "reftext"];

async function drawn(
  extension: Extension<never>,
  parent: Node,
  lines: string[],
  given: Attributes,
  complain: (reason: string) => void,
): Promise<Node> {
  const attributes = Object.fromEntries(Object.entries(given).filter(([name]) => KEPT.includes(name)));
  const { drawWaves } = await import("./wavedrom.js");
  try {
    const svg = drawWaves(lines.join("\n"));
    const target = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
    return extension.createImageBlock(parent, { alt: given.title ?? "WaveDrom", ...attributes, target });
  } catch (error) {
    complain(`this diagram is shown as text: ${(error as Error).message}`);
    return extension.createBlock(parent, "literal", lines, attributes);
  }
}

export function registerDiagrams(registry: Registry, files: NamedFiles, complain: Complain): void {
  registry.block("wavedrom", function () {
    this.onContexts("literal", "listing", "open", "pass", "paragraph");
    this.parseContentAs("raw");
    this.process(async (parent, reader, attributes) => {
      const lines = (await reader.readLines()).map((line) => files.origins.unmarked(line));
      const longest = lines.reduce((most, line) => (line.length > most.length ? line : most), "");
      return drawn(this as Extension<never>, parent, lines, attributes, (reason) => complain(reason, longest));
    });
  });
  registry.blockMacro("wavedrom", function () {
    this.process((parent, target, attributes) => {
      const lines = files.find(target)?.text().split("\n");
      const words = `wavedrom::${files.origins.unmarked(target)}`;
      return lines && drawn(this as Extension<never>, parent, lines, attributes, (reason) => complain(reason, words));
    });
  });
}

export function complainOfDiagram({ attributes }: Node, complain: Complain): void {
  const kind = attributes[1] ?? "";
  if (OTHER_DIAGRAMS.includes(kind))
    complain(`a ${kind} diagram is shown as its source; only wavedrom is drawn`, `[${kind}`);
}
