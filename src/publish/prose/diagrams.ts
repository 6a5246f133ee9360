// The blocks of Asciidoctor Diagram: `[wavedrom]` and `[bytefield]` are drawn, and the others are told of.
import type { NamedFiles } from "./named-files.js";
import type { Extension, NodeAttributes, ProseNode, Registry } from "./nodes.js";

/** `words` are in the template, at the place that the warning should name. */
export type ComplainOfDiagram = (reason: string, words: string) => void;

const OTHER_DIAGRAMS = [
  "plantuml",
  "ditaa",
  "graphviz",
  "mermaid",
  "svgbob",
  "blockdiag",
  "seqdiag",
  "symbolator",
  "d2",
  "tikz",
];
const KEPT = ["id", "role", "title", "caption", "width", "height", "align", "alt", "reftext"];

interface Notation {
  readonly title: string;
  /** Gives what makes SVG of a source, or throws. */
  readonly load: () => Promise<(source: string) => string>;
}

const NOTATIONS: Readonly<Record<string, Notation>> = {
  wavedrom: { title: "WaveDrom", load: async () => (await import("./wavedrom.js")).drawWaves },
  bytefield: { title: "Bit fields", load: async () => (await import("./bytefield.js")).drawBytes },
};

async function drawn(
  notation: Notation,
  extension: Extension<never>,
  parent: ProseNode,
  lines: string[],
  given: NodeAttributes,
  complain: (reason: string) => void,
): Promise<ProseNode> {
  const attributes = Object.fromEntries(Object.entries(given).filter(([name]) => KEPT.includes(name)));
  const draw = await notation.load();
  try {
    const svg = draw(lines.join("\n"));
    const target = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
    return extension.createImageBlock(parent, { alt: given.title ?? notation.title, ...attributes, target });
  } catch (error) {
    complain(`this diagram is shown as text: ${(error as Error).message}`);
    return extension.createBlock(parent, "literal", lines, attributes);
  }
}

function registerNotation(name: string, registry: Registry, files: NamedFiles, complain: ComplainOfDiagram): void {
  const notation = NOTATIONS[name];
  registry.block(name, function () {
    this.onContexts("literal", "listing", "open", "pass", "paragraph");
    this.parseContentAs("raw");
    this.process(async (parent, reader, attributes) => {
      const lines = (await reader.readLines()).map((line) => files.origins.unmarked(line));
      const longest = lines.reduce((most, line) => (line.length > most.length ? line : most), "");
      return drawn(notation, this as Extension<never>, parent, lines, attributes, (reason) =>
        complain(reason, longest),
      );
    });
  });
  registry.blockMacro(name, function () {
    this.process((parent, target, attributes) => {
      const lines = files.find(target)?.text().split("\n");
      const words = `${name}::${files.origins.unmarked(target)}`;
      return (
        lines &&
        drawn(notation, this as Extension<never>, parent, lines, attributes, (reason) => complain(reason, words))
      );
    });
  });
}

export function registerDiagrams(registry: Registry, files: NamedFiles, complain: ComplainOfDiagram): void {
  for (const name of Object.keys(NOTATIONS)) registerNotation(name, registry, files, complain);
}

export function complainOfDiagram({ attributes }: ProseNode, complain: ComplainOfDiagram): void {
  const kind = attributes[1] ?? "";
  if (OTHER_DIAGRAMS.includes(kind))
    complain(`a ${kind} diagram is shown as its source; only wavedrom and bytefield are drawn`, `[${kind}`);
}
