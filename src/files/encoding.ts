// Bytes as text, however they were saved.
import { isAscii, isUtf8 } from "node:buffer";
import { WINDOWS_1252 } from "../../runtime/jinja/entities.js";
import { describe, Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "./file-errors.js";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Encodings that write whole words in high bytes, each with what its ordinary text looks like. */
const SCRIPTS: readonly (readonly [encoding: string, test: (text: string, bytes: string) => boolean])[] = [
  ["shift_jis", (text) => /[\u3041-\u30ff]{2}/.test(text)],
  ["euc-jp", (text) => /[\u3041-\u30ff]{2}/.test(text)],
  [
    "windows-1251",
    (_, bytes) => (bytes.match(/[\xe0-\xff]/g)?.length ?? 0) > 3 * (bytes.match(/[\x80-\xdf]/g)?.length ?? 0),
  ],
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
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 128]);
}

/** By its byte-order mark, or by where the zeros of ASCII characters fall. */
function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000" || head === "0000feff") return head[0] === "f" ? "utf-32le" : "utf-32be";
  if (/^(?:fffe|feff)/.test(head)) return head[1] === "f" ? "utf-16le" : "utf-16be";
  const start = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  return Math.abs(even - odd) > start.length / 8 ? (odd > even ? "utf-16le" : "utf-16be") : undefined;
}

function decodeWide(encoding: string, bytes: Buffer): string | undefined {
  if (!encoding.startsWith("utf-32")) return decodeAs(encoding, bytes);
  const read = encoding.endsWith("le") ? "readUInt32LE" : "readUInt32BE";
  const codes = Array.from({ length: (bytes.length >> 2) - 1 }, (_, at) => bytes[read](4 * at + 4));
  return bytes.length % 4 || codes.some((code) => code > 0x10ffff)
    ? undefined
    : codes.map((code) => String.fromCodePoint(code)).join("");
}

function guess(bytes: Buffer): [encoding: string, text: string] {
  const raw = bytes.toString("latin1");
  const high = raw.match(/[\x80-\xff]+/g) ?? [];
  const total = high.join("").length;
  if ((raw.match(UTF8_SEQUENCE)?.join("").length ?? 0) > total * 0.6) {
    const piece = (run: string): string =>
      decodeAs("utf-8", Buffer.from(run, "latin1")) ?? decodeAs("latin1", Buffer.from(run, "latin1")) ?? run;
    return [
      "UTF-8 mixed with windows-1252",
      raw.replace(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g"), piece),
    ];
  }
  for (const [encoding, test] of SCRIPTS) {
    const text = encoding === "shift_jis" || total > high.length * 2.5 ? decodeAs(encoding, bytes) : undefined;
    if (text !== undefined && test(text, raw)) return [encoding, text];
  }
  return ["windows-1252", decodeAs("windows-1252", bytes) ?? raw];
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
  const body = bytes.toString("hex", 0, 3) === "efbbbf" ? bytes.subarray(3) : bytes;
  const named =
    declared ??
    /^(?:\s*<\?xml[^>]*encoding=["']|(?:.*\n)?#.*coding[:=] *)([\w-]+)/.exec(body.toString("latin1", 0, 300))?.[1];
  const asNamed = named && !/^utf/i.test(named) ? decodeAs(named.replace(/^latin-1$/i, "latin1"), body) : undefined;
  if (asNamed !== undefined) return asNamed;
  const [encoding, text] = guess(body);
  const line = text.slice(0, text.search(/\P{ASCII}/u)).split("\n").length;
  warn(describe("warning", `the file is not UTF-8, so it is read as ${encoding}`, { file, line }));
  return text;
}
