// An expression as JavaScript, and how such are put together.
import { ANY, SURE_BOOL, type Type } from "../infer/type.js";

/** How tightly an expression binds. `??` may not stand beside `||` or `&&` without brackets, so it is the looser. */
export const LEVEL = { choice: 0, fallback: 1, or: 2, and: 3, compare: 4, sum: 5, unary: 6, atom: 7 } as const;

export interface Code {
  readonly text: string;
  readonly type: Type;
  readonly level: number;
  /** It is a variable, a literal or a plain property, so it may be written twice. */
  readonly isStable?: boolean;
  /** For such a one, the type that TypeScript has for it, unless that is `Dynamic`. */
  readonly annotated?: Type;
  /** For `!test`, that test. */
  readonly opposite?: Code;
}

/** Where an operation is in the template. */
export interface CodePlace {
  readonly start: number;
}

export const atom = (text: string, type: Type = ANY): Code => ({ text, type, level: LEVEL.atom });
export const stable = (text: string, type: Type = ANY, annotated?: Type): Code => ({
  text,
  type,
  level: LEVEL.atom,
  isStable: true,
  annotated,
});

export const textOf = (code: Code | string): string => (typeof code === "string" ? code : code.text);

/** Its text, in brackets if it binds less tightly than `level`. */
export const operand = (code: Code, level: number): string => (code.level < level ? `(${code.text})` : code.text);

/** Characters of an expression, past which it is spread over lines. */
export const LINE_LENGTH = 110;
/** Past this it is indented no further, so that its size stays in proportion to the template's. */
const LONGEST_INDENTED = 4000;

const isLong = (text: string): boolean => text.length > LINE_LENGTH || text.includes("\n");
const indented = (text: string): string => (text.length > LONGEST_INDENTED ? text : text.replaceAll("\n", "\n  "));

/** Items between brackets, on one line or on a line each. */
export function bracketed(open: string, items: readonly (Code | string)[], close: string, gap = ""): string {
  const texts = items.map(textOf);
  const line = texts.join(", ");
  if (texts.length === 1 && !gap) return open + line + close;
  if (!isLong(line)) return line ? open + gap + line + gap + close : open + close;
  // A rest parameter may have no comma after it.
  const comma = texts.at(-1)?.startsWith("...") ? "" : ",";
  return `${open}${indented(`\n${texts.join(",\n")}`)}${comma}\n${close}`;
}

export const callText = (callee: string, args: readonly (Code | string)[]): string =>
  callee + bracketed("(", args, ")");
export const listText = (items: readonly (Code | string)[]): string => bracketed("[", items, "]");

/** `left` may be of the same level, and `right` may not. */
export function infix(left: Code, operator: string, right: Code, level: number, type: Type): Code {
  const head = `${operand(left, level)} ${operator}`;
  const tail = operand(right, level + 1);
  const lastLine = head.slice(head.lastIndexOf("\n") + 1);
  const gap = level <= LEVEL.and && lastLine.length + tail.length > LINE_LENGTH ? "\n  " : " ";
  return { text: head + gap + (gap === " " ? tail : indented(tail)), type, level };
}

export function fallingBack(first: Code, second: Code, type: Type = ANY): Code {
  const tight = (code: Code): Code => atom(code.level === LEVEL.fallback ? code.text : operand(code, LEVEL.compare));
  return infix(tight(first), "??", tight(second), LEVEL.fallback, type);
}

export function choice(test: Code, yes: Code, no: Code, type: Type = ANY): Code {
  const parts = [
    operand(test, LEVEL.or),
    `? ${operand(yes, LEVEL.or)}`,
    `: ${operand(no, no.level === LEVEL.fallback ? LEVEL.or : LEVEL.choice)}`,
  ];
  const line = parts.join(" ");
  const isBroken = isLong(line) && (line.includes("\n") || !(yes.isStable && no.isStable));
  return {
    text: isBroken ? [parts[0], ...parts.slice(1).map(indented)].join("\n  ") : line,
    type,
    level: LEVEL.choice,
  };
}

export function negated(test: Code): Code {
  return (
    test.opposite ?? { text: `!${operand(test, LEVEL.unary)}`, type: SURE_BOOL, level: LEVEL.unary, opposite: test }
  );
}
