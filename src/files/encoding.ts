// Bytes as text, however they were saved.

import { isAscii, isUtf8 } from "node:buffer";
import { WINDOWS_1252 } from "../../runtime/jinja/entities.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../../runtime/model/warnings.js";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_SEQUENCE_OR_HIGH_BYTE = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g");
/** As XML declares its encoding, or a Python comment. */
const DECLARATION = /^(?:\s*<\?xml[^>]*encoding=["']|(?:.*\n)?#.*coding[:=] *)([\w-]+)/;
const LAST_CODE_POINT = 0x10ffff;

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0;
const hasKana = (text: string): boolean => /[\u3041-\u30ff]{2}/.test(text);

/** Encodings that write whole words in high bytes, each with what its ordinary text looks like. */
const SCRIPTS: readonly (readonly [encoding: string, test: (text: string, bytes: string) => boolean])[] = [
  ["shift_jis", hasKana],
  ["euc-jp", hasKana],
  ["windows-1251", (_, bytes) => countOf(/[\xe0-\xff]/g, bytes) > 3 * countOf(/[\x80-\xdf]/g, bytes)],
  ["euc-kr", (text) => /[\uac00-\ud7a3] [\uac00-\ud7a3]/.test(text) && !/\p{Script=Han}/u.test(text)],
  ["gb18030", (text) => /\p{Script=Han}/u.test(text) && !/\p{Co}/u.test(text)],
];

function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  } catch {
    return undefined;
  }
  // Some releases of Node 20 read this one as Latin-1.
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/** By its byte-order mark, or by where the zeros of ASCII characters fall. */
function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000") return "utf-32le";
  if (head === "0000feff") return "utf-32be";
  if (head.startsWith("fffe")) return "utf-16le";
  if (head.startsWith("feff")) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const evenZeros = start.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const oddZeros = start.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  if (Math.abs(evenZeros - oddZeros) <= start.length / 8) return undefined;
  return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
}

function decodeWide(encoding: string, bytes: Buffer): string | undefined {
  if (!encoding.startsWith("utf-32")) return decodeAs(encoding, bytes);
  if (bytes.length % 4 !== 0) return undefined;
  const read = encoding.endsWith("le") ? "readUInt32LE" : "readUInt32BE";
  const afterMark = bytes.subarray(4);
  const codes = Array.from({ length: afterMark.length / 4 }, (_, at) => afterMark[read](4 * at));
  if (codes.some((code) => code > LAST_CODE_POINT)) return undefined;
  return codes.map((code) => String.fromCodePoint(code)).join("");
}

/** `raw` has a character for each byte. */
function decodeMixed(raw: string): string {
  return raw.replace(UTF8_SEQUENCE_OR_HIGH_BYTE, (run) => {
    const bytes = Buffer.from(run, "latin1");
    return decodeAs("utf-8", bytes) ?? decodeAs("latin1", bytes) ?? run;
  });
}

function guess(bytes: Buffer): [encoding: string, text: string] {
  const raw = bytes.toString("latin1");
  const highRuns = raw.match(/[\x80-\xff]+/g) ?? [];
  const highBytes = highRuns.join("").length;
  const utf8Bytes = raw.match(UTF8_SEQUENCE)?.join("").length ?? 0;
  if (utf8Bytes > highBytes * 0.6) return ["UTF-8 mixed with windows-1252", decodeMixed(raw)];
  const hasLongRuns = highBytes > highRuns.length * 2.5;
  for (const [encoding, test] of SCRIPTS) {
    if (!hasLongRuns && encoding !== "shift_jis") continue;
    const text = decodeAs(encoding, bytes);
    if (text !== undefined && test(text, raw)) return [encoding, text];
  }
  return ["windows-1252", decodeAs("windows-1252", bytes) ?? raw];
}

/** In the encoding that the user or the file itself names, unless that is a form of Unicode. */
function decodeAsNamed(bytes: Buffer, declared: string | undefined): string | undefined {
  const named = declared ?? DECLARATION.exec(bytes.toString("latin1", 0, 300))?.[1];
  if (!named || /^utf/i.test(named)) return undefined;
  return decodeAs(named.replace(/^latin-1$/i, "latin1"), bytes);
}

/** An encoding that has to be guessed gets a warning. `declared` is one that the user names. */
export function decode(bytes: Buffer, file: string, warn: Warn, declared?: string): string {
  const wide = wideEncoding(bytes);
  if (wide) {
    const text = decodeWide(wide, bytes);
    if (text === undefined) throw new Fault(`the file is cut short or is not valid ${wide.toUpperCase()}`, { file });
    return text;
  }
  if (isAscii(bytes)) return bytes.toString("latin1");
  // Editors save as UTF-8 without changing a declaration, and legacy text is almost never valid UTF-8 by chance.
  if (isUtf8(bytes)) return bytes.toString("utf8").replace(/^\ufeff/, "");
  const hasUtf8Mark = bytes.toString("hex", 0, 3) === "efbbbf";
  const body = hasUtf8Mark ? bytes.subarray(3) : bytes;
  const asNamed = decodeAsNamed(body, declared);
  if (asNamed !== undefined) return asNamed;
  const [encoding, text] = guess(body);
  const line = text.slice(0, text.search(/\P{ASCII}/u)).split("\n").length;
  warn("encoding", `the file is not UTF-8, so it is read as ${encoding}`, { file, line });
  return text;
}

/** Text whose lines all end in `\n`. */
export const withNewlines = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);
