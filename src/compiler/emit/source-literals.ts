// Users' text as JavaScript source. Everything that the emitter copies from a template passes through here.
import { bracketed } from "./expression-code.js";

export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

/** Text for the inside of a template literal. */
export function templateText(text: string): string {
  const inside = stringLiteral(text).slice(1, -1);
  return inside.replace(/\\.|`|\$(?=\{|$)/g, (piece) => {
    if (piece === '\\"') return '"';
    return piece.startsWith("\\") ? piece : `\\${piece}`;
  });
}

const isPlainName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

/** A key in a type. */
export const propertyName = (name: string): string => (isPlainName(name) ? name : stringLiteral(name));

/** `.name` */
export const property = (name: string): string => (isPlainName(name) ? `.${name}` : `[${stringLiteral(name)}]`);

/** `?.name` */
export const optionalProperty = (name: string): string =>
  isPlainName(name) ? `?.${name}` : `?.[${stringLiteral(name)}]`;

/** An object literal. `__proto__` is a key like any other. */
export function objectLiteral(entries: readonly (readonly [name: string, code: string])[]): string {
  const members = entries.map(([name, code]) => {
    if (name === "__proto__") return `["__proto__"]: ${code}`;
    const isShorthand = name === code && !/^(?:true|false|null)$/.test(name) && isPlainName(name);
    return isShorthand ? name : `${propertyName(name)}: ${code}`;
  });
  return bracketed("{", members, "}", " ");
}
