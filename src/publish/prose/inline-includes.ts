// Puts the text of included files in the place of their `include::`, as Asciidoctor would.
import type { NamedFiles } from "./named-files.js";
import type { LineReader, NodeAttributes } from "./nodes.js";

const INCLUDE = /^include::([^[\n]+)\[(.*)\][ \t]*$/gm;
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^,]*))/g;

function attributesIn(list: string): NodeAttributes {
  const pairs = Array.from(list.matchAll(ATTRIBUTE), ([, name, ...values]) => [
    name,
    values.find(Boolean)?.trim() ?? "",
  ]);
  const attributes: NodeAttributes = Object.fromEntries(pairs);
  if (/\boptional\b/.test(attributes.opts ?? attributes.options ?? "")) attributes["optional-option"] = "";
  return attributes;
}

/** An absolute offset is taken as a relative one, since a fragment does not know its book's. */
function withOffset(text: string, offset: string | undefined): string {
  const by = Number(offset);
  if (!by) return text;
  const line = (amount: number): string => `:leveloffset: ${amount > 0 ? "+" : ""}${amount}`;
  return `${line(by)}\n\n${text}\n\n${line(-by)}`;
}

/** The file names in the text are marked with their origins. `isWanted` sees each file's text, with its own includes put in. */
export function inlineIncludes(
  text: string,
  files: NamedFiles,
  isWanted: (text: string) => boolean = () => true,
  depth = 0,
): string {
  return text.replace(INCLUDE, (directive, target: string, list: string) => {
    const attributes = attributesIn(list);
    let included = "";
    const reader: LineReader = {
      includeDepth: depth,
      lines: [],
      readLines: async () => [],
      exceedsMaxDepth: () => false,
      pushInclude(lines): void {
        included = lines.join("\n");
      },
    };
    files.include(reader, target, attributes);
    const whole = inlineIncludes(included, files, isWanted, depth + 1);
    return isWanted(whole) ? withOffset(whole, attributes.leveloffset) : directive;
  });
}
