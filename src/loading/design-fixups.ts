import path from "node:path";
import type { RootFile } from "../../runtime/scribble/root.js";
import type { Entry } from "../../runtime/scribble/section-library.js";
import { shown } from "../files/file-errors.js";
import { isFile, type Reader } from "../files/reader.js";

/** The fixups beside a design's file, or beside the last of several. */
export async function fixupsBeside(designFiles: readonly string[], reader: Reader): Promise<Entry | undefined> {
  const designFile = designFiles.at(-1);
  if (!designFile) return undefined;
  const find = (...endings: string[]): string | undefined =>
    endings.map((ending) => path.resolve(designFile, "..", `Fixup.${ending}`)).find(isFile);
  const named = (file: string): RootFile => ({ name: path.basename(file), file: shown(file) });
  const script = find("ts", "js", "mjs");
  const yaml = find("yaml", "yml");
  const python = find("py");
  const entry: Entry = { python: python ? named(python) : undefined };
  if (script) {
    const { loadScripts } = await import("./run-scripts.js");
    const [loaded] = await loadScripts([script], reader);
    entry.script = { ...named(script), ...loaded };
  }
  if (yaml) {
    const { parseFixup } = await import("../design/yaml/full-yaml.js");
    const changes = parseFixup(reader.text(yaml), shown(yaml), reader.yamlVersion);
    entry.yaml = { ...named(yaml), changes };
  }
  return entry;
}
