// The syntax tree of SystemRDL. `at` is an offset in the preprocessed text.

export interface RdlWord {
  readonly text: string;
  readonly at: number;
}

export interface ReferenceStep {
  readonly name: RdlWord;
  readonly indices: readonly RdlExpression[];
}

export interface Assigned {
  readonly name: RdlWord;
  readonly value: RdlExpression;
}

type RdlNode<Kind extends string, Parts> = { readonly kind: Kind; readonly at: number } & Readonly<Parts>;

export type RdlExpression =
  | RdlNode<"number", { text: string }>
  | RdlNode<"string", { text: string }>
  /** A parameter, an instance, or a word of the language such as `rw`. */
  | RdlNode<"path", { steps: readonly ReferenceStep[]; property?: RdlWord }>
  | RdlNode<"member", { type: RdlWord; name: RdlWord }>
  | RdlNode<"unary", { operator: string; operand: RdlExpression }>
  | RdlNode<"binary", { operator: string; left: RdlExpression; right: RdlExpression }>
  | RdlNode<"choice", { test: RdlExpression; yes: RdlExpression; no: RdlExpression }>
  | RdlNode<"concatenation", { items: readonly RdlExpression[]; count?: RdlExpression }>
  | RdlNode<"cast", { to: RdlExpression; operand: RdlExpression }>
  | RdlNode<"array", { items: readonly RdlExpression[] }>
  | RdlNode<"struct", { type: RdlWord; members: readonly Assigned[] }>;

export type ComponentKind = "addrmap" | "regfile" | "reg" | "field" | "mem" | "signal";

export interface TypeName {
  readonly name: RdlWord;
  readonly isArray: boolean;
}

export interface RdlParameter {
  readonly type: TypeName;
  readonly name: RdlWord;
  readonly usual?: RdlExpression;
}

export interface Definition {
  readonly kind: ComponentKind;
  readonly at: number;
  /** Its name can be used from here on. */
  readonly end: number;
  readonly name?: RdlWord;
  readonly parameters: readonly RdlParameter[];
  readonly body: readonly RdlStatement[];
}

/** `[count]` or `[left:right]`. */
export type Bracket = readonly [RdlExpression, RdlExpression | undefined];

export interface InstanceSyntax {
  readonly name: RdlWord;
  readonly brackets: readonly Bracket[];
  readonly reset?: RdlExpression;
  readonly address?: RdlExpression;
  readonly stride?: RdlExpression;
  readonly alignment?: RdlExpression;
}

export interface Instances {
  readonly arguments: readonly Assigned[];
  readonly list: readonly InstanceSyntax[];
  readonly isExternal?: boolean;
}

export interface EnumEntry {
  readonly name: RdlWord;
  readonly value?: RdlExpression;
  readonly properties: readonly Assigned[];
}

/** `modifier` is such as the `posedge` before `intr`. */
export type Assignment = RdlNode<
  "assignment",
  { name: RdlWord; value?: RdlExpression; isDefault: boolean; modifier?: RdlWord }
>;

export type RdlStatement =
  | RdlNode<"definition", { definition: Definition; instances?: Instances }>
  | RdlNode<"instantiation", { type: RdlWord; instances: Instances; aliasOf?: RdlWord }>
  | Assignment
  | RdlNode<"dynamic", { steps: readonly ReferenceStep[]; name: RdlWord; value?: RdlExpression }>
  | RdlNode<"enum", { name: RdlWord; entries: readonly EnumEntry[] }>
  | RdlNode<"struct", { name: RdlWord; base?: RdlWord; members: readonly RdlParameter[] }>
  | RdlNode<"property", { name: RdlWord; type?: TypeName; components: readonly RdlWord[]; usual?: RdlExpression }>
  /** Only test benches read one. */
  | RdlNode<"constraint", object>;
