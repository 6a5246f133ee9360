// How the build stores the types that it reads from the runtime's declarations: see scripts/read-builtin-types.ts.

export type Stored =
  /** `exported` names a type of the runtime's whose members are not known. */
  | { readonly kind: "any"; readonly exported?: string }
  /** An `exact` one is never missing, and its text is never `Markup`. A `count` is never a `bigint`. */
  | {
      readonly kind: "str" | "int" | "bool";
      readonly exact?: boolean;
      readonly markup?: boolean;
      readonly count?: boolean;
    }
  /** An `exact` one is an array. */
  | { readonly kind: "list"; readonly item: Stored; readonly exact?: boolean; readonly lazy?: boolean }
  /** `item` is the argument of a generic class, and `parameter` stands for it in that class's members. */
  | { readonly kind: "named"; readonly key: string; readonly item?: Stored }
  | { readonly kind: "parameter" };

export interface NamedType {
  readonly name: string;
  readonly isClass: boolean;
  /** Compiled code can import it by its name. */
  readonly exported: boolean;
  /** It may have other keys too. */
  readonly open: boolean;
  readonly members: Readonly<Record<string, Stored>>;
  /** What each gives. */
  readonly methods: Readonly<Record<string, Stored>>;
}

/**
 * The words of a built-in's `@takes`. At run time it takes any value, to word its own faults.
 *
 * - `int`, `number`, `text`, `list`, `element`: a value of that kind. An `operand` is a number that nothing converts to.
 * - `file`: a path, or bytes.
 * - `loose`: what is missing is empty. `items` is a loose list, and `count` a loose number or list.
 * - `probe`: it asks whether the value is there. `kind` asks what kind it is.
 * - `path`: attributes to read from each item. `name`, `filter`, `test`: the name of an attribute, filter or test.
 */
export const TAKES =
  "int number operand text file list element loose items count probe kind path name filter test".split(" ");

/**
 * The words of a built-in's `@gives`, where its declaration cannot say it. `T` is an item of its first argument, and `P`
 * what its path reads from one. A `fallback` is its value if that is there, and `text` is a safe string only
 * if its value is.
 */
export const GIVES = [
  "T",
  "T[]",
  "T[][]",
  "P[]",
  "Query<T>",
  "groups",
  "reversed",
  "fallback",
  "number",
  "text",
] as const;

export interface Facts {
  readonly result: Stored;
  /** By parameter. `args` has a word for each further argument. */
  readonly takes?: Readonly<Record<string, readonly string[] | undefined>>;
  readonly gives?: (typeof GIVES)[number];
  /** It never throws. */
  readonly infallible?: boolean;
  /**
   * What it looks up while it runs: `nothing`, any `attributes`, the global of this name, or `all`, which is any built-in or
   * template, and the state of a whole document.
   */
  readonly reaches?: string;
}

export interface TypeLibrary {
  /** By kind and name, as in `filter sort` and `method str.upper`. */
  readonly builtins: Readonly<Record<string, Facts | undefined>>;
  readonly named: Readonly<Record<string, NamedType>>;
  /** The keys that any kind of element may have. */
  readonly modelKeys: readonly string[];
}
