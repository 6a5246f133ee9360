import { Fault, type Place } from "../../../runtime/jinja/fault.js";
import { lineFinder } from "../lines.js";
import type { ParsedData } from "../read-design.js";
import { checkSize, MOST_BYTES } from "../size-limits.js";
import { QuickYaml } from "./quick-yaml.js";
import type { YamlVersion } from "./scalars.js";
import { UnusualYaml } from "./scanner.js";

/** YAML gives these meanings of their own, or refuses them. */
const ODD_CHARACTER = /[^\t\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/;

function placeFinder(text: string, file: string): (offset: number) => Place {
  const lineOf = lineFinder([text]);
  return (offset) => {
    const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
    const excerpt = text.slice(start, Math.max(start, text.indexOf("\n", offset)));
    return { file, line: lineOf(offset), column: offset - start + 1, excerpt };
  };
}

/** Keys' places are not kept, so the text is read again for the one that an error needs. */
function offsetOfKey(text: string, start: number, wanted: string, version?: YamlVersion): number {
  const again = new QuickYaml(text, version);
  let found = start;
  again.onKey = (mapping, key, offset) => {
    if (mapping === start && key === wanted) found = offset;
  };
  again.read();
  return found;
}

/** Throws `Unusual` if the library must read it. */
export function parseQuickly(given: string, file: string, version?: YamlVersion): ParsedData {
  const lines = given.includes("\r") ? given.replace(/\r\n?/g, "\n") : given;
  const text = lines.endsWith("\n") ? lines : `${lines}\n`;
  const odd = text.search(ODD_CHARACTER);
  const placeOf = placeFinder(text, file);
  const yaml = new QuickYaml(text, version);
  try {
    if (odd >= 0) throw new UnusualYaml(odd);
    const value = yaml.read();
    const locate = (element: object | number, key?: string): Place | undefined => {
      const written = yaml.originals.get(element as object) ?? (element as object);
      const start = yaml.starts[yaml.mappings.indexOf(written)];
      if (start === undefined) return undefined;
      return placeOf(key ? offsetOfKey(text, start, key, version) : start);
    };
    return { value, locate };
  } catch (error) {
    const limit = MOST_BYTES["unusual YAML"];
    if (!(error instanceof UnusualYaml) || text.length <= limit) throw error;
    const reason = `this is invalid YAML, or rare syntax such as a tag or a tab, which is read only in files of up to ${limit / 2 ** 20} MiB`;
    throw new Fault(reason, placeOf(error.offset));
  }
}

export async function parseYaml(text: string, file: string, version?: YamlVersion): Promise<ParsedData> {
  checkSize(text.length, "YAML", file);
  try {
    return parseQuickly(text, file, version);
  } catch (error) {
    if (!(error instanceof UnusualYaml)) throw error;
    const { parseWithLibrary } = await import("./full-yaml.js");
    return parseWithLibrary(text, file, version);
  }
}
