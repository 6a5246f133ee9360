/** Offsets into `Template.text`; `end` is exclusive. */
export interface SourceSpan {
  readonly start: number;
  readonly end: number;
}

type SyntaxNode<Kind extends string, Fields = unknown> = SourceSpan & { readonly kind: Kind } & Readonly<Fields>;

/** A word with its own place, such as an attribute's or a filter's name. */
export interface Word extends SourceSpan {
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
export interface FilterCall extends SourceSpan {
  readonly name: Word;
  readonly args: Arguments;
}

export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in";
export interface ComparisonLink {
  readonly operator: CompareOperator;
  readonly at: number;
  readonly right: Expression;
}

export type Name = SyntaxNode<"name", { name: string }>;
export type Call = SyntaxNode<"call", { callee: Expression; args: Arguments }>;
export type Attribute = SyntaxNode<"attribute", { object: Expression; name: Word }>;

export type Expression =
  | Name
  | SyntaxNode<"string", { value: string }>
  | SyntaxNode<"int", { value: bigint }>
  | SyntaxNode<"float", { value: number }>
  | SyntaxNode<"constant", { value: boolean | null }>
  | SyntaxNode<"regex", { pattern: string; flags: string }>
  | SyntaxNode<"list", { items: readonly Expression[] }>
  | SyntaxNode<"tuple", { items: readonly Expression[] }>
  | SyntaxNode<"dict", { entries: readonly { readonly key: Expression; readonly value: Expression }[] }>
  | Attribute
  | SyntaxNode<"item", { object: Expression; key: Expression }>
  | SyntaxNode<"slice", { object: Expression; from?: Expression; to?: Expression; step?: Expression }>
  | Call
  | SyntaxNode<"filter", { value: Expression; filter: FilterCall }>
  | SyntaxNode<"test", { value: Expression; name: Word; args: Arguments }>
  | SyntaxNode<"unary", { operator: "-" | "+"; operand: Expression }>
  | SyntaxNode<"not", { operand: Expression }>
  | SyntaxNode<"binary", { operator: BinaryOperator; at: number; left: Expression; right: Expression }>
  | SyntaxNode<"logical", { operator: "and" | "or"; left: Expression; right: Expression }>
  | SyntaxNode<"concat", { parts: readonly Expression[] }>
  | SyntaxNode<"compare", { left: Expression; comparisons: readonly ComparisonLink[] }>
  | SyntaxNode<"conditional", { test: Expression; ifTrue: Expression; ifFalse?: Expression }>;

export type Target =
  | Name
  | SyntaxNode<"unpack", { targets: readonly Target[] }>
  | SyntaxNode<"namespace", { namespace: Name; name: Word }>;

export interface Parameter {
  readonly name: Name;
  readonly fallback?: Expression;
}

export type Body = readonly Statement[];
export interface Branch {
  readonly test: Expression;
  readonly body: Body;
}

export type If = SyntaxNode<"if", { branches: readonly Branch[]; otherwise: Body }>;
export type For = SyntaxNode<
  "for",
  { target: Target; items: Expression; filter?: Expression; recursive: boolean; body: Body; otherwise: Body }
>;
export type Macro = SyntaxNode<"macro", { name: Name; parameters: readonly Parameter[]; body: Body }>;
export type CallBlock = SyntaxNode<"callBlock", { parameters: readonly Parameter[]; call: Call; body: Body }>;
export type Block = SyntaxNode<"block", { name: Word; scoped: boolean; required: boolean; body: Body }>;

export type Statement =
  | SyntaxNode<"text", { text: string }>
  | SyntaxNode<"print", { value: Expression }>
  | If
  | For
  | SyntaxNode<"break">
  | SyntaxNode<"continue">
  | SyntaxNode<"set", { target: Target; value: Expression }>
  | SyntaxNode<"setBlock", { target: Target; filters: readonly FilterCall[]; body: Body }>
  | SyntaxNode<"do", { value: Expression }>
  | SyntaxNode<"with", { bindings: readonly { readonly target: Target; readonly value: Expression }[]; body: Body }>
  | SyntaxNode<"filterBlock", { filters: readonly FilterCall[]; body: Body }>
  | SyntaxNode<"autoescape", { enabled: Expression; body: Body }>
  | Macro
  | CallBlock
  | SyntaxNode<"include", { template: Expression; ignoreMissing: boolean; withContext: boolean }>
  | SyntaxNode<"import", { template: Expression; target: Name; withContext: boolean }>
  | SyntaxNode<
      "from",
      { template: Expression; names: readonly { readonly name: Word; readonly target: Name }[]; withContext: boolean }
    >
  | SyntaxNode<"extends", { template: Expression }>
  | Block;

/** The node of one kind. */
export type NodeOfKind<K extends (Statement | Expression)["kind"]> = Extract<Statement | Expression, { kind: K }>;

export interface ParsedTemplate {
  /** The source with its line ends as `\n`, which is what spans count in. */
  readonly text: string;
  readonly body: Body;
  /** All that is in the body, parents first. */
  readonly nodes: readonly (Statement | Expression | Target)[];
  /** The text between `{#` and `#}` of each comment. */
  readonly comments: readonly Word[];
}
