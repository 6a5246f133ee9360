// The syntax tree of SystemRDL. `at` is an offset in the preprocessed text.

export interface Word {
  readonly text: string;
  readonly at: number;
}

export interface Step {
  readonly name: Word;
  readonly indices: readonly Expression[];
}

export interface Assigned {
  readonly name: Word;
  readonly value: Expression;
}

type Node<Kind extends string, Parts> = { readonly kind: Kind; readonly at: number } & Readonly<Parts>;

export type Expression =
  | Node<"number", { text: string }>
  | Node<"string", { text: string }>
  /** A parameter, an instance, or a word of the language such as `rw`. */
  | Node<"path", { steps: readonly Step[]; property?: Word }>
  | Node<"member", { type: Word; name: Word }>
  | Node<"unary", { operator: string; operand: Expression }>
  | Node<"binary", { operator: string; left: Expression; right: Expression }>
  | Node<"choice", { test: Expression; yes: Expression; no: Expression }>
  | Node<"concatenation", { items: readonly Expression[]; count?: Expression }>
  | Node<"cast", { to: Expression; operand: Expression }>
  | Node<"array", { items: readonly Expression[] }>
  | Node<"struct", { type: Word; members: readonly Assigned[] }>;

export type Kind = "addrmap" | "regfile" | "reg" | "field" | "mem" | "signal";

export interface TypeName {
  readonly name: Word;
  readonly isArray: boolean;
}

export interface Parameter {
  readonly type: TypeName;
  readonly name: Word;
  readonly usual?: Expression;
}

export interface Definition {
  readonly kind: Kind;
  readonly at: number;
  /** Its name can be used from here on. */
  readonly end: number;
  readonly name?: Word;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

/** `[count]` or `[left:right]`. */
export type Bracket = readonly [Expression, Expression | undefined];

export interface InstanceSyntax {
  readonly name: Word;
  readonly brackets: readonly Bracket[];
  readonly reset?: Expression;
  readonly address?: Expression;
  readonly stride?: Expression;
  readonly alignment?: Expression;
}

export interface Instances {
  readonly arguments: readonly Assigned[];
  readonly list: readonly InstanceSyntax[];
  readonly isExternal?: boolean;
}

export interface EnumEntry {
  readonly name: Word;
  readonly value?: Expression;
  readonly properties: readonly Assigned[];
}

/** `modifier` is such as the `posedge` before `intr`. */
export type Assignment = Node<"assignment", { name: Word; value?: Expression; isDefault: boolean; modifier?: Word }>;

export type Statement =
  | Node<"definition", { definition: Definition; instances?: Instances }>
  | Node<"instantiation", { type: Word; instances: Instances; aliasOf?: Word }>
  | Assignment
  | Node<"dynamic", { steps: readonly Step[]; name: Word; value?: Expression }>
  | Node<"enum", { name: Word; entries: readonly EnumEntry[] }>
  | Node<"struct", { name: Word; base?: Word; members: readonly Parameter[] }>
  | Node<"property", { name: Word; type?: TypeName; components: readonly Word[]; usual?: Expression }>
  /** Only test benches read one. */
  | Node<"constraint", object>;
