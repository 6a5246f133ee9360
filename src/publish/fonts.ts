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
const ITALIC_FLAG = 1;

function tableIn(font: Buffer, tag: string): Buffer {
  const tableCount = font.readUInt16BE(4);
  for (let at = 0; at < tableCount; at++) {
    const record = 12 + 16 * at;
    if (font.toString("latin1", record, record + 4) !== tag) continue;
    const offset = font.readUInt32BE(record + 8);
    return font.subarray(offset);
  }
  throw new RangeError(`no table ${tag}`);
}

function nameIn(names: Buffer, wanted: number): string | undefined {
  const nameCount = names.readUInt16BE(2);
  for (let at = 0; at < nameCount; at++) {
    const record = 6 + 12 * at;
    const nameId = names.readUInt16BE(record + 6);
    if (nameId !== wanted) continue;
    const platform = names.readUInt16BE(record);
    const length = names.readUInt16BE(record + 8);
    const storage = names.readUInt16BE(4);
    const start = storage + names.readUInt16BE(record + 10);
    const bytes = Buffer.from(names.subarray(start, start + length));
    return platform === MACINTOSH ? bytes.toString("latin1") : bytes.swap16().toString("utf16le");
  }
  return undefined;
}

export function faceOf(source: SourceFile): Face {
  const font = source.bytes();
  try {
    const names = tableIn(font, "name");
    const metrics = tableIn(font, "OS/2");
    const family = nameIn(names, TYPOGRAPHIC_FAMILY) ?? nameIn(names, FAMILY) ?? "";
    const weight = metrics.readUInt16BE(4);
    const styleFlags = metrics.readUInt16BE(62);
    return { family, weight, isItalic: (styleFlags & ITALIC_FLAG) !== 0 };
  } catch {
    throw new Fault("a theme's font must be a TrueType or OpenType file, and this is neither", { file: source.file });
  }
}
