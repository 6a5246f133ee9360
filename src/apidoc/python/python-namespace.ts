// The names that a module or class binds. Each is worked out only when it is asked for.
import { truthy } from "../../../runtime/jinja/comparisons.js";
import { decorated, evaluate } from "./python-expressions.js";
import type { Module } from "./python-loader.js";
import { docOf, itemsOf, oneLine, type Syntax, splitAt } from "./python-syntax.js";
import type { Value } from "./python-values.js";

interface Binding {
  /** Where its statement ends, and so from where it holds. */
  readonly from: number;
  readonly statement: Syntax;
  readonly find: () => Value | undefined;
  value?: Value;
  busy?: boolean;
}

export class Namespace {
  readonly #bindings = new Map<string, Binding[]>();

  /** `prefix` is the qualified name of a class, with its dot. */
  constructor(
    readonly module: Module,
    readonly outer?: Namespace,
    readonly prefix = "",
  ) {}

  names(): string[] {
    return [...this.#bindings.keys()].filter((name) => this.own(name));
  }

  /** The statement that first binds a name. */
  origin(name: string): Syntax | undefined {
    return this.#bindings.get(name)?.[0].statement;
  }

  /** A name's value at a place in the file, or at its end. */
  own(name: string, at = Number.POSITIVE_INFINITY): Value | undefined {
    const binding = this.#bindings.get(name)?.findLast(({ from, busy }) => from <= at && !busy);
    if (!binding || binding.value) return binding?.value;
    binding.busy = true;
    try {
      binding.value = binding.find();
    } finally {
      binding.busy = false;
    }
    return binding.value;
  }

  lookUp(name: string, at: number): Value | undefined {
    return (
      this.own(name, at) ?? (this.outer ? this.outer.lookUp(name, at) : this.module.loader.builtin(name, this.module))
    );
  }

  /** A `weak` binding, from a branch that may not run, only fills a gap. */
  #bind(written: string, statement: Syntax, weak: boolean, find: Binding["find"]): void {
    const owner = this.prefix.split(".").at(-2)?.replace(/^_+/, "");
    const name = owner && /^__.*(?<!__)$/.test(written) ? `_${owner}${written}` : written;
    const earlier = this.#bindings.get(name) ?? [];
    const chosen = (): Value | undefined => {
      const [old, own] = [
        weak || statement.kind === "ImportStatement" ? this.own(name, statement.from) : undefined,
        find,
      ];
      if (weak && old && old.kind !== "foreign") return old;
      // A faster version in C, whose source is not there, does not hide the one in Python.
      const value = own();
      return old && (weak ? !/^(?:class|function)$/.test(value?.kind ?? "") : value?.kind === "foreign") ? old : value;
    };
    this.#bindings.set(name, [...earlier, { from: statement.to, statement, find: chosen }]);
  }

  #import(node: Syntax, weak: boolean): void {
    const { loader } = this.module;
    const at = node.children.findIndex(({ kind }) => kind === "import");
    const source = at
      ? this.module.absolute(
          node.children
            .slice(1, at)
            .map(({ text }) => text)
            .join(""),
        )
      : "";
    for (const part of itemsOf({ ...node, children: node.children.slice(at + 1) })) {
      const [path, alias] = splitAt(part, "as").map((words) => words.map(({ text }) => text).join(""));
      for (const name of at ? [source, `${source}.${path}`] : [path]) this.module.imports.add(name);
      if (!at)
        this.#bind(alias ?? path.split(".")[0], node, weak, () => ({
          kind: "module",
          name: alias ? path : path.split(".")[0],
        }));
      else
        for (const name of path === "*" ? loader.publicNames(source) : [path])
          this.#bind(alias ?? name, node, weak, () => loader.member(source, name));
    }
  }

  #assign(node: Syntax, weak: boolean): void {
    const parts = splitAt(
      node.children.filter(({ kind }) => kind !== "TypeDef"),
      "AssignOp",
    );
    const values = parts.pop() ?? [];
    const sequence = (nodes: Syntax[]): Syntax => ({
      kind: "TupleExpression",
      from: nodes[0].from,
      to: node.to,
      text: nodes.map(({ text }) => text).join(""),
      children: nodes,
    });
    const give = (target: Syntax, source: Syntax): void => {
      if (target.kind === "VariableName") this.#bind(target.text, node, weak, () => evaluate(source, this));
      if (!/^(?:Tuple|Array)Expression$/.test(target.kind)) return;
      const items = /^(?:Tuple|Array)Expression$/.test(source.kind) ? itemsOf(source) : [];
      for (const [at, [each]] of itemsOf(target).entries())
        give(each, items[at]?.[0] ?? { ...source, kind: "", text: `${source.text}[${at}]` });
    };
    for (const target of parts)
      give(target.length > 1 ? sequence(target) : target[0], values.length > 1 ? sequence(values) : values[0]);
  }

  #define(statement: Syntax, weak: boolean): void {
    const node =
      statement.kind === "DecoratedStatement" ? statement.children[statement.children.length - 1] : statement;
    const decorators = statement.children
      .filter(({ kind }) => kind === "Decorator")
      .map(({ text }) => /[\w.]+/.exec(text)?.[0].split(".") ?? []);
    const child = (kind: string): Syntax | undefined => node.children.find((each) => each.kind === kind);
    const written = child("VariableName")?.text ?? "";
    const named = { module: this.module.name, name: this.prefix + written };
    this.#bind(written, statement, weak, () => {
      if (node.kind === "FunctionDefinition") {
        const implied =
          { __new__: "staticmethod", __init_subclass__: "classmethod", __class_getitem__: "classmethod" }[written] ??
          "";
        return decorators.reduceRight(
          (value: Value, path): Value => {
            const [part, property] = [
              ["getter", "setter", "deleter"].indexOf(path[1]),
              path[1] ? this.own(path[0], statement.from) : undefined,
            ];
            if (part < 0 || property?.kind !== "property") return decorated(value, path[path.length - 1]);
            return { ...property, parts: Object.assign([...property.parts], { [part]: value }) };
          },
          decorated({ kind: "function", ...named, node, scope: this }, `${implied}`),
        );
      }
      const members = new Namespace(this.module, this.outer ?? this, `${named.name}.`);
      const body = child("Body")?.children ?? [];
      members.run(body);
      const bases = itemsOf(child("ArgList") ?? { ...node, children: [] }).filter((item) => item.length === 1);
      // `Base[T]` has the members of `Base`.
      const bare = (base: Syntax): Syntax =>
        base.kind === "MemberExpression" && base.text.endsWith("]") ? base.children[0] : base;
      const fields = decorators.some((path) => path.at(-1) === "dataclass")
        ? body.filter(({ kind, children }) => kind === "AssignStatement" && children[1]?.kind === "TypeDef")
        : undefined;
      return {
        kind: "class",
        ...named,
        doc: docOf(child("Body")),
        members,
        fields,
        bases: () => bases.map(([base]) => evaluate(bare(base), this)),
      };
    });
  }

  /** Takes the branch that a constant condition picks; failing that the first, with what only the others bind. */
  #branch({ kind, children }: Syntax, weak: boolean): void {
    let taken = false;
    for (const [at, body] of children.entries()) {
      if (body.kind !== "Body") continue;
      const keyword = children
        .slice(0, at)
        .findLast((each) => /^(?:if|elif|else|try|except|finally|with)$/.test(each.kind))?.kind;
      const test = keyword?.endsWith("if") ? evaluate(children[at - 1], this) : undefined;
      if (test?.kind === "constant" && !truthy(test.value)) continue;
      this.run(body.children, weak || (kind === "IfStatement" ? taken : keyword === "except"));
      if (test?.kind === "constant") return;
      taken = true;
    }
  }

  run(statements: readonly Syntax[], weak = false): void {
    for (const node of statements) {
      const [first, operator, last] = node.children;
      if (node.kind === "ImportStatement") this.#import(node, weak);
      else if (node.kind === "AssignStatement") this.#assign(node, weak);
      else if (/^(?:Function|Class)Definition$|^DecoratedStatement$/.test(node.kind)) this.#define(node, weak);
      else if (/^(?:If|Try|With)Statement$/.test(node.kind)) this.#branch(node, weak);
      else if (node.kind === "StatementGroup") this.run(node.children, weak);
      else if (node.kind === "DeleteStatement")
        for (const { kind, text } of node.children)
          kind === "VariableName" && this.#bind(text, node, weak, () => undefined);
      else if (node.kind === "UpdateStatement" && first.kind === "VariableName") {
        this.#bind(first.text, node, weak, () =>
          evaluate(
            {
              ...node,
              kind: "BinaryExpression",
              text: oneLine(node.text),
              children: [first, { ...operator, text: operator.text.slice(0, -1) }, last],
            },
            this,
          ),
        );
      }
    }
  }
}
