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
  /** Gives the exit code, if that is not 0. */
  run(values: Values<F>, operands: readonly string[]): Promise<number | undefined>;
}

const COMMON_FLAGS = {
  stack: { help: "show the JavaScript stack of an error" },
  help: { short: "h", help: "show this help" },
} as const;

export function helpText(program: string, { usage, about, flags }: Command): string {
  const rows = Object.entries<Flag>({ ...flags, ...COMMON_FLAGS }).map(([name, { short, value, choices, help }]) => [
    `${short ? `-${short}, ` : ""}--${name} ${choices?.join("|") ?? value ?? ""}`,
    help,
  ]);
  const width = Math.max(...rows.map(([flag]) => flag.length)) + 2;
  return `usage: ${program} ${usage}\n\n${about}\n\n${rows.map(([flag, help]) => `  ${flag.padEnd(width)}${help}\n`).join("")}`;
}

const isFlag = (word: string | undefined): boolean => word !== undefined && /^-(?:-?[A-Za-z]|-$|\d)/.test(word);

export function parseFlags<F extends Flags>(
  words: readonly string[],
  own: F,
): { values: Values<F & typeof COMMON_FLAGS>; operands: string[] } {
  const flags = new Map(Object.entries<Flag>({ ...own, ...COMMON_FLAGS }));
  const values: Record<string, string[] | string | true> = {};
  const [rest, operands]: string[][] = [[...words], []];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") operands.push(...rest.splice(0));
    else if (!isFlag(word)) operands.push(word);
    else {
      const [, written, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      const [name, flag] =
        [...flags].find(
          ([long, { short }]) => written.replaceAll("_", "-") === `--${long}` || written === `-${short}`,
        ) ?? [];
      if (!name || !flag)
        throw new UsageError(
          `there is no flag ${written}${didYouMean(
            written,
            [...flags.keys()].map((long) => `--${long}`),
          )}`,
        );
      const isBare =
        flag.isValue && attached === undefined && (!rest.length || isFlag(rest[0]) || !flag.isValue(rest[0]));
      const takes = isBare ? undefined : (flag.value ?? flag.choices?.join(" or "));
      if (!takes && attached !== undefined) throw new UsageError(`${written} takes no value`);
      const given = attached === undefined ? [] : [attached];
      const many = takes?.endsWith("...");
      while (takes && (many || !given.length) && rest.length && !isFlag(rest[0])) given.push(rest.shift() as string);
      if (takes && !flag.isValue && (!given[0] || flag.choices?.includes(given[0]) === false))
        throw new UsageError(`${written} needs ${takes}`);
      values[name] = many || flag.repeats ? [...((values[name] as string[]) ?? []), ...given] : (given[0] ?? true);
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
