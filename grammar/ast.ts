/** Offsets into `Template.text`; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** A word with its own place, such as an attribute's or a filter's name. */
export interface Word extends Span {
  readonly text: string;
}

export interface Arguments {
  readonly positional: readonly Expression[];
  readonly named: readonly { readonly name: Word; readonly value: Expression }[];
  /** `*args` */
  readonly spread?: Expression;
  /** `**kwargs` */
  readonly namedSpread?: Expression;
}

/** One step of a filter chain. */
export interface FilterCall extends Span {
  readonly name: Word;
  readonly args: Arguments;
}

export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in";
export interface Comparison {
  readonly operator: CompareOperator;
  readonly at: number;
  readonly right: Expression;
}

export type Name = Node<"name", { name: string }>;
export type Call = Node<"call", { callee: Expression; args: Arguments }>;
export type Attribute = Node<"attribute", { object: Expression; name: Word }>;

export type Expression =
  | Name
  | Node<"string", { value: string }>
  | Node<"int", { value: bigint }>
  | Node<"float", { value: number }>
  | Node<"constant", { value: boolean | null }>
  | Node<"regex", { pattern: string; flags: string }>
  | Node<"list", { items: readonly Expression[] }>
  | Node<"tuple", { items: readonly Expression[] }>
  | Node<"dict", { entries: readonly { readonly key: Expression; readonly value: Expression }[] }>
  | Attribute
  | Node<"item", { object: Expression; key: Expression }>
  | Node<"slice", { object: Expression; from?: Expression; to?: Expression; step?: Expression }>
  | Call
  | Node<"filter", { value: Expression; filter: FilterCall }>
  | Node<"test", { value: Expression; name: Word; args: Arguments }>
  | Node<"unary", { operator: "-" | "+"; operand: Expression }>
  | Node<"not", { operand: Expression }>
  | Node<"binary", { operator: BinaryOperator; at: number; left: Expression; right: Expression }>
  | Node<"logical", { operator: "and" | "or"; left: Expression; right: Expression }>
  | Node<"concat", { parts: readonly Expression[] }>
  | Node<"compare", { left: Expression; comparisons: readonly Comparison[] }>
  | Node<"conditional", { test: Expression; ifTrue: Expression; ifFalse?: Expression }>;

export type Target =
  Name | Node<"unpack", { targets: readonly Target[] }> | Node<"namespace", { namespace: Name; name: Word }>;

export interface Parameter {
  readonly name: Name;
  readonly fallback?: Expression;
}

export type Body = readonly Statement[];
export interface Branch {
  readonly test: Expression;
  readonly body: Body;
}

export type If = Node<"if", { branches: readonly Branch[]; otherwise: Body }>;
export type For = Node<
  "for",
  { target: Target; items: Expression; filter?: Expression; recursive: boolean; body: Body; otherwise: Body }
>;
export type Macro = Node<"macro", { name: Name; parameters: readonly Parameter[]; body: Body }>;
export type CallBlock = Node<"callBlock", { parameters: readonly Parameter[]; call: Call; body: Body }>;
export type Block = Node<"block", { name: Word; scoped: boolean; required: boolean; body: Body }>;

export type Statement =
  | Node<"text", { text: string }>
  | Node<"print", { value: Expression }>
  | If
  | For
  | Node<"break">
  | Node<"continue">
  | Node<"set", { target: Target; value: Expression }>
  | Node<"setBlock", { target: Target; filters: readonly FilterCall[]; body: Body }>
  | Node<"do", { value: Expression }>
  | Node<"with", { bindings: readonly { readonly target: Target; readonly value: Expression }[]; body: Body }>
  | Node<"filterBlock", { filters: readonly FilterCall[]; body: Body }>
  | Node<"autoescape", { enabled: Expression; body: Body }>
  | Macro
  | CallBlock
  | Node<"include", { template: Expression; ignoreMissing: boolean; withContext: boolean }>
  | Node<"import", { template: Expression; target: Name; withContext: boolean }>
  | Node<
      "from",
      { template: Expression; names: readonly { readonly name: Word; readonly target: Name }[]; withContext: boolean }
    >
  | Node<"extends", { template: Expression }>
  | Block;

/** The node of one kind. */
export type Kind<K extends (Statement | Expression)["kind"]> = Extract<Statement | Expression, { kind: K }>;

export interface Template {
  /** The source with its line ends as `\n`, which is what spans count in. */
  readonly text: string;
  readonly body: Body;
  /** All that is in the body, parents first. */
  readonly nodes: readonly (Statement | Expression | Target)[];
  /** The text between `{#` and `#}` of each comment. */
  readonly comments: readonly Word[];
}
