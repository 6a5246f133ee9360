// The types that the types of contexts are made of.

type Empty = readonly [] | { readonly [key: string]: never };
/** What a test takes for false. */
export type Absent = null | undefined | false | 0 | "" | Empty;
/** A value that has no keys. */
export type Simple = string | number | bigint | boolean | null;
/** Text, safe or not. */
export type TextLike = string | { readonly $text: string };
/** What arithmetic takes. */
export type Operand = number | bigint | boolean | { readonly $value: number };
export type Callee = (...args: never[]) => unknown;
/** An object that is gone through by its keys. A `Promise` is none: it has a tag. */
type Keyed =
  | { readonly [key: string]: unknown }
  | (object & { readonly [Symbol.toStringTag]?: undefined; readonly [Symbol.iterator]?: undefined });
/** Any object but a `Promise`. */
export type Collection = Iterable<unknown> | Keyed;
/** What gives such items to `for`. */
export type Items<Item> = Iterable<Item> | ReadonlyMap<Item, unknown> | (string extends Item ? Keyed : Empty);
/** A declared `Record`. */
export type Dictionary<Key, Value> = Readonly<Record<Key & PropertyKey, Value>> | ReadonlyMap<Key, Value>;
/** Anything, so long as it is given. */
export type Given = Simple | symbol | Collection;

type LettersOf<Text> = Text extends `${infer First}${infer Rest}` ? First | LettersOf<Rest> : never;
type Letter = LettersOf<"abcdefghijklmnopqrstuvwxyz">;
type Swapped<Text> = Text extends `${infer A}${infer B}${infer Rest}` ? `${B}${A}${Rest}` : never;
type HasLetters<Text, Count extends string> = Count extends `.${infer Fewer}`
  ? Text extends `${infer _}${infer Rest}`
    ? HasLetters<Rest, Fewer>
    : false
  : true;

/** Each text with one letter of `After` dropped, doubled or swapped with the next, or changed to or led by one of `Other`. */
type Edits<
  Before extends string,
  After,
  Other extends string,
  Found = never,
> = After extends `${infer First}${infer Rest}`
  ? Edits<
      `${Before}${First}`,
      Rest,
      Other,
      Found | `${Before}${Rest | `${First}${After}` | Swapped<After> | `${Other}${Rest | After}`}`
    >
  : Found;

/** A short key is too like other words, and so is one with another first letter, or with an `s` or a number less. */
type Slips<Key> = Key extends `${infer First}${infer Rest}`
  ? HasLetters<Key, "...."> extends true
    ? Exclude<
        Edits<First, Rest, HasLetters<Key, "......"> extends true ? Letter : never>,
        Key extends `${infer Stem}${"s" | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}` ? Stem : never
      >
    : never
  : never;

type OptionalKeys<Keys> = {
  [Key in keyof Keys]-?: Partial<Pick<Keys, Key>> extends Pick<Keys, Key> ? Key : never;
}[keyof Keys];

/** Leaving an optional key out is no mistake, so its likely misspellings are refused by name. */
export type WellSpelt<Keys> = { readonly [Slip in Exclude<Slips<OptionalKeys<Keys>>, keyof Keys> & string]?: never };

/** An object with these keys, and perhaps others. */
export type Having<Keys> =
  | (Keys & WellSpelt<Keys> & object)
  | (Keys & WellSpelt<Keys> & { readonly [key: string]: unknown })
  | ReadonlyMap<string, unknown>;
