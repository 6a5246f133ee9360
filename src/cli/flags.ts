// Reads a command line by a table, which also gives the help.
import { didYouMean } from "../../runtime/jinja/suggest.js";

export class UsageError extends Error {}

export interface Flag {
  readonly help: string;
  /** The name of its value, if it takes one. One that ends in `...` takes all the words up to the next flag. */
  readonly value?: string;
  readonly short?: string;
  readonly choices?: readonly string[];
  /** Its value may be left out. This says whether the next word is one. */
  readonly isValue?: (word: string) => boolean;
  /** Of a list: says whether a word after the first is one more value, and not an operand. */
  readonly isMore?: (word: string) => boolean;
  /** It may be given more than once. */
  readonly repeats?: true;
}

export type Flags = Readonly<Record<string, Flag>>;
export type Values<F extends Flags> = {
  readonly [Name in keyof F]?: F[Name] extends { value: `${string}...` } | { repeats: true }
    ? string[]
    : F[Name] extends { choices: readonly (infer Choice)[] }
      ? Choice
      : F[Name] extends { isValue: unknown }
        ? string | true
        : F[Name] extends { value: string }
          ? string
          : true;
};

export interface Command<F extends Flags = Flags> {
  /** What follows the program's name. */
  readonly usage: string;
  readonly about: string;
  readonly flags: F;
  /** Gives the exit code. */
  run(values: Values<F>, operands: readonly string[]): Promise<number>;
}

const COMMON_FLAGS = {
  stack: { help: "show the JavaScript stack of an error" },
  help: { short: "h", help: "show this help" },
} as const;

function usageOf(name: string, { short, value = "", choices }: Flag): string {
  const names = short ? `-${short}, --${name}` : `--${name}`;
  return `${names} ${choices?.join("|") ?? value}`;
}

export function helpText(program: string, { usage, about, flags }: Command): string {
  const all = Object.entries<Flag>({ ...flags, ...COMMON_FLAGS });
  const width = Math.max(...all.map(([name, flag]) => usageOf(name, flag).length)) + 2;
  const lines = all.map(([name, flag]) => `  ${usageOf(name, flag).padEnd(width)}${flag.help}\n`);
  return `usage: ${program} ${usage}\n\n${about}\n\n${lines.join("")}`;
}

const isFlag = (word: string): boolean => /^-(?:-?[A-Za-z]|-$|\d)/.test(word);
const isList = ({ value }: Flag): boolean => value?.endsWith("...") === true;

/** An underscore may stand for a dash, as in Python Scribble's flags. */
function findFlag(written: string, flags: Flags): [name: string, flag: Flag] {
  const long = written.replaceAll("_", "-");
  const found = Object.entries(flags).find(([name, { short }]) => long === `--${name}` || written === `-${short}`);
  if (found) return found;
  const known = Object.keys(flags).map((name) => `--${name}`);
  throw new UsageError(`there is no flag ${written}${didYouMean(written, known)}`);
}

/** A value may follow `=` or, as in `-Iinclude`, come straight after a capital letter. */
function splitFlag(word: string, flags: Flags): [written: string, attached: string | undefined] {
  const [, letter, rest] = /^-([A-Z])([^=].*)$/s.exec(word) ?? [];
  if (letter && Object.values(flags).some(({ short, repeats }) => repeats && short === letter))
    return [`-${letter}`, rest];
  const [, written, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  return [written, attached];
}

/** A flag's values: that after its `=`, and those that it takes from the front of `rest`. */
function takeValues(written: string, flag: Flag, attached: string | undefined, rest: string[]): string[] {
  const wanted = flag.value ?? flag.choices?.join(" or ");
  if (!wanted && attached !== undefined) throw new UsageError(`${written} takes no value`);
  if (!wanted) return [];
  const given = attached === undefined ? [] : [attached];
  const isValue = (word: string): boolean =>
    !isFlag(word) && ((given.length ? flag.isMore : flag.isValue)?.(word) ?? true);
  while ((isList(flag) || !given.length) && rest.length && isValue(rest[0])) given.push(rest.shift() as string);
  const isWrong = !given[0] || flag.choices?.includes(given[0]) === false;
  if (isWrong && !flag.isValue) throw new UsageError(`${written} needs ${wanted}`);
  return given;
}

export function parseFlags<F extends Flags>(
  words: readonly string[],
  own: F,
): { values: Values<F & typeof COMMON_FLAGS>; operands: string[] } {
  const flags = { ...own, ...COMMON_FLAGS };
  const values: Record<string, string[] | string | true> = {};
  const operands: string[] = [];
  const rest = [...words];
  while (rest.length) {
    const word = rest.shift() as string;
    if (word === "--") operands.push(...rest.splice(0));
    else if (!isFlag(word)) operands.push(word);
    else {
      const [written, attached] = splitFlag(word, flags);
      const [name, flag] = findFlag(written, flags);
      const given = takeValues(written, flag, attached, rest);
      if (isList(flag) || flag.repeats) values[name] = [...((values[name] as string[]) ?? []), ...given];
      else values[name] = given[0] ?? true;
    }
  }
  return { values: values as Values<F & typeof COMMON_FLAGS>, operands };
}

/** Each `NAME=VALUE` as a pair. */
export function assignments(words: readonly string[] = [], flag: string): [string, string][] {
  return words.map((word) => {
    const at = word.indexOf("=");
    if (at < 1) throw new UsageError(`${flag} needs NAME=VALUE, not "${word}"`);
    return [word.slice(0, at), word.slice(at + 1)];
  });
}
