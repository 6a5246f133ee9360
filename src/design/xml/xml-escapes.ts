// Entities and attributes, as far as the quick reader takes them.
import { localName } from "./node.js";

const ATTRIBUTE = /([^ \t\n=]+)[ \t\n]*=[ \t\n]*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Readonly<Record<string, string | undefined>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
};

const RETURN = 13;
const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const FIRST_SURROGATE = 0xd800;

/** The quick reader gives up. */
export class UnusualXml extends Error {}

function entityText(entity: string): string {
  const [, decimal, hex] = /^&#(?:([1-9]\d{0,6})|x0*([1-9a-fA-F][\da-fA-F]{0,5}));$/.exec(entity) ?? [];
  const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
  const isText = code === TAB || code === NEWLINE || code === RETURN || (code >= SPACE && code < FIRST_SURROGATE);
  const text = isText ? String.fromCharCode(code) : ENTITIES[entity];
  if (text === undefined) throw new UnusualXml();
  return text;
}

export const unescaped = (text: string): string => (text.includes("&") ? text.replace(/&[^;&]*;?/g, entityText) : text);

export function attributesIn(written: string): Record<string, string> {
  const pairs = Array.from(written.matchAll(ATTRIBUTE), ([, name, double, single]) => [
    localName(name),
    unescaped(double ?? single),
  ]);
  const attributes = Object.fromEntries(pairs);
  if (Object.keys(attributes).length < pairs.length || /hasOwnProperty|__proto__/.test(written)) throw new UnusualXml();
  return attributes;
}
