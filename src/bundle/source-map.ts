// Leads from a template's JavaScript back to the template.
import path from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMapping } from "../compiler/compile-template.js";
import type { EmittedModule } from "./template-modules.js";

const segmentOf = ({ from, line, column }: SourceMapping): SourceMapSegment => [from, 0, line - 1, column - 1];

/** `file` is the template's path from the map's folder. */
export function sourceMap({ path: name, source, mappings = [], omitsSource }: EmittedModule, file: string): string {
  return JSON.stringify({
    version: 3,
    file: `${path.posix.basename(name)}.js`,
    sources: [file.split(path.sep).map(encodeURIComponent).join("/")],
    sourcesContent: omitsSource ? undefined : [source.text],
    names: [],
    mappings: encode(mappings.map((line) => line.map(segmentOf))),
  });
}
