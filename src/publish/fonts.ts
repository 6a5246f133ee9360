// What a TrueType or OpenType file says of itself.
import { Fault } from "../../runtime/jinja/fault.js";
import type { SourceFile } from "./sources.js";

export interface Face {
  readonly family: string;
  /** From 100 to 900. */
  readonly weight: number;
  readonly isItalic: boolean;
}

const FAMILY = 1;
const TYPOGRAPHIC_FAMILY = 16;
const MACINTOSH = 1;

function tableIn(font: Buffer, tag: string): Buffer {
  for (let at = 0; at < font.readUInt16BE(4); at++) {
    const record = 12 + 16 * at;
    if (font.toString("latin1", record, record + 4) === tag) return font.subarray(font.readUInt32BE(record + 8));
  }
  throw new RangeError(`no table ${tag}`);
}

function nameIn(names: Buffer, wanted: number): string | undefined {
  for (let at = 0; at < names.readUInt16BE(2); at++) {
    const record = 6 + 12 * at;
    if (names.readUInt16BE(record + 6) !== wanted) continue;
    const start = names.readUInt16BE(4) + names.readUInt16BE(record + 10);
    const bytes = Buffer.from(names.subarray(start, start + names.readUInt16BE(record + 8)));
    return names.readUInt16BE(record) === MACINTOSH ? bytes.toString("latin1") : bytes.swap16().toString("utf16le");
  }
  return undefined;
}

export function faceOf(source: SourceFile): Face {
  const font = source.bytes();
  try {
    const names = tableIn(font, "name");
    const metrics = tableIn(font, "OS/2");
    const family = nameIn(names, TYPOGRAPHIC_FAMILY) ?? nameIn(names, FAMILY) ?? "";
    return { family, weight: metrics.readUInt16BE(4), isItalic: (metrics.readUInt16BE(62) & 1) === 1 };
  } catch {
    throw new Fault("a theme's font must be a TrueType or OpenType file, and this is neither", { file: source.file });
  }
}
