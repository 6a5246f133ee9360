// The names that a module or class binds. Each is worked out only when it is asked for.
import { truthy } from "../../../runtime/jinja/comparisons.js";
import { decorated, evaluate } from "./python-expressions.js";
import type { PythonModule } from "./python-loader.js";
import { docOf, itemsOf, oneLine, type PythonSyntax, splitAt } from "./python-syntax.js";
import type { PythonValue } from "./python-values.js";

interface PythonBinding {
  /** Where its statement ends, and so from where it holds. */
  readonly from: number;
  readonly statement: PythonSyntax;
  readonly find: () => PythonValue | undefined;
  value?: PythonValue;
  busy?: boolean;
}

/** Python gives these methods a decorator unasked. */
const IMPLIED_DECORATORS: ReadonlyMap<string, string> = new Map([
  ["__new__", "staticmethod"],
  ["__init_subclass__", "classmethod"],
  ["__class_getitem__", "classmethod"],
]);
/** In the order of a property's `parts`. */
const PROPERTY_PARTS = ["getter", "setter", "deleter"];

/** The words of a decorator's dotted name. */
type DecoratorPath = readonly string[];

const joinedText = (nodes: readonly PythonSyntax[]): string => nodes.map(({ text }) => text).join("");
const childOf = (node: PythonSyntax, kind: string): PythonSyntax | undefined =>
  node.children.find((each) => each.kind === kind);
const isSequence = ({ kind }: PythonSyntax): boolean => kind === "TupleExpression" || kind === "ArrayExpression";
const isBranchKeyword = ({ kind }: PythonSyntax): boolean => /^(?:if|elif|else|try|except|finally|with)$/.test(kind);
const isAnnotatedAssignment = ({ kind, children }: PythonSyntax): boolean =>
  kind === "AssignStatement" && children[1]?.kind === "TypeDef";

/** One side of an assignment. Several nodes are a tuple without its brackets. */
function asExpression(nodes: PythonSyntax[], statement: PythonSyntax): PythonSyntax {
  if (nodes.length <= 1) return nodes[0];
  return { kind: "TupleExpression", from: nodes[0].from, to: statement.to, text: joinedText(nodes), children: nodes };
}

/** `Base[T]` has the members of `Base`. */
const withoutSubscript = (base: PythonSyntax): PythonSyntax =>
  base.kind === "MemberExpression" && base.text.endsWith("]") ? base.children[0] : base;

export class PythonNamespace {
  readonly #bindings = new Map<string, PythonBinding[]>();

  /** `prefix` is the qualified name of a class, with its dot. */
  constructor(
    readonly module: PythonModule,
    readonly outer?: PythonNamespace,
    readonly prefix = "",
  ) {}

  names(): string[] {
    return [...this.#bindings.keys()].filter((name) => this.own(name));
  }

  /** The statement that first binds a name. */
  origin(name: string): PythonSyntax | undefined {
    return this.#bindings.get(name)?.[0].statement;
  }

  /** A name's value at a place in the file, or at its end. */
  own(name: string, at = Number.POSITIVE_INFINITY): PythonValue | undefined {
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

  lookUp(name: string, at: number): PythonValue | undefined {
    const own = this.own(name, at);
    if (own) return own;
    return this.outer ? this.outer.lookUp(name, at) : this.module.loader.builtin(name, this.module);
  }

  /** In a class, Python puts the class's name before a private one. */
  #mangled(name: string): string {
    const owner = this.prefix.split(".").at(-2)?.replace(/^_+/, "");
    return owner && /^__.*(?<!__)$/.test(name) ? `_${owner}${name}` : name;
  }

  /** A `weak` binding, from a branch that may not run, only fills a gap. */
  #bind(written: string, statement: PythonSyntax, weak: boolean, find: PythonBinding["find"]): void {
    const name = this.#mangled(written);
    const chosen = (): PythonValue | undefined => {
      const mayKeepOld = weak || statement.kind === "ImportStatement";
      const old = mayKeepOld ? this.own(name, statement.from) : undefined;
      if (!old) return find();
      if (weak && old.kind !== "foreign") return old;
      // A faster version in C, whose source is not there, does not hide the one in Python.
      const value = find();
      if (weak) return value?.kind === "class" || value?.kind === "function" ? value : old;
      return value?.kind === "foreign" ? old : value;
    };
    const earlier = this.#bindings.get(name) ?? [];
    this.#bindings.set(name, [...earlier, { from: statement.to, statement, find: chosen }]);
  }

  #import(node: PythonSyntax, weak: boolean): void {
    const { loader, imports } = this.module;
    const keywordAt = node.children.findIndex(({ kind }) => kind === "import");
    const hasFrom = keywordAt !== 0;
    const source = hasFrom ? this.module.absolute(joinedText(node.children.slice(1, keywordAt))) : "";
    for (const part of itemsOf({ ...node, children: node.children.slice(keywordAt + 1) })) {
      const [path, alias] = splitAt(part, "as").map(joinedText);
      if (hasFrom) {
        imports.add(source);
        imports.add(`${source}.${path}`);
        const names = path === "*" ? loader.publicNames(source) : [path];
        for (const name of names) this.#bind(alias ?? name, node, weak, () => loader.member(source, name));
      } else {
        imports.add(path);
        const name = alias ? path : path.split(".")[0];
        this.#bind(alias ?? name, node, weak, () => ({ kind: "module", name }));
      }
    }
  }

  #assignTo(target: PythonSyntax, source: PythonSyntax, statement: PythonSyntax, weak: boolean): void {
    if (target.kind === "VariableName") this.#bind(target.text, statement, weak, () => evaluate(source, this));
    if (!isSequence(target)) return;
    const items = isSequence(source) ? itemsOf(source) : [];
    for (const [at, [each]] of itemsOf(target).entries()) {
      const item = items[at]?.[0] ?? { ...source, kind: "", text: `${source.text}[${at}]` };
      this.#assignTo(each, item, statement, weak);
    }
  }

  #assign(node: PythonSyntax, weak: boolean): void {
    const withoutType = node.children.filter(({ kind }) => kind !== "TypeDef");
    const sides = splitAt(withoutType, "AssignOp").map((side) => asExpression(side, node));
    const source = sides[sides.length - 1];
    for (const target of sides.slice(0, -1)) this.#assignTo(target, source, node, weak);
  }

  /** `a += b` is taken as `a = a + b`. */
  #update(node: PythonSyntax, weak: boolean): void {
    const [target, assignment, operand] = node.children;
    if (target.kind !== "VariableName") return;
    this.#bind(target.text, node, weak, () => {
      const operator = { ...assignment, text: assignment.text.slice(0, -1) };
      const children = [target, operator, operand];
      return evaluate({ ...node, kind: "BinaryExpression", text: oneLine(node.text), children }, this);
    });
  }

  #delete(node: PythonSyntax, weak: boolean): void {
    for (const { kind, text } of node.children)
      if (kind === "VariableName") this.#bind(text, node, weak, () => undefined);
  }

  /** One such as `@size.setter` adds the function to the property that `size` is at that place. */
  #decorate(value: PythonValue, path: DecoratorPath, at: number): PythonValue {
    const [owner, member] = path;
    const part = PROPERTY_PARTS.indexOf(member);
    const property = member ? this.own(owner, at) : undefined;
    if (part < 0 || property?.kind !== "property") return decorated(value, path[path.length - 1]);
    const parts = [...property.parts];
    parts[part] = value;
    return { ...property, parts };
  }

  #functionValue(node: PythonSyntax, written: string, decorators: readonly DecoratorPath[], at: number): PythonValue {
    const plain: PythonValue = {
      kind: "function",
      module: this.module.name,
      name: this.prefix + written,
      node,
      scope: this,
    };
    let value = decorated(plain, IMPLIED_DECORATORS.get(written) ?? "");
    for (const path of decorators.toReversed()) value = this.#decorate(value, path, at);
    return value;
  }

  #classValue(node: PythonSyntax, written: string, decorators: readonly DecoratorPath[]): PythonValue {
    const name = this.prefix + written;
    const body = childOf(node, "Body");
    const statements = body?.children ?? [];
    const members = new PythonNamespace(this.module, this.outer ?? this, `${name}.`);
    members.run(statements);
    const argumentList = childOf(node, "ArgList");
    const bases = argumentList ? itemsOf(argumentList).filter((item) => item.length === 1) : [];
    const isDataclass = decorators.some((path) => path.at(-1) === "dataclass");
    return {
      kind: "class",
      module: this.module.name,
      name,
      doc: docOf(body),
      members,
      fields: isDataclass ? statements.filter(isAnnotatedAssignment) : undefined,
      bases: () => bases.map(([base]) => evaluate(withoutSubscript(base), this)),
    };
  }

  #define(statement: PythonSyntax, weak: boolean): void {
    const node =
      statement.kind === "DecoratedStatement" ? statement.children[statement.children.length - 1] : statement;
    const decorators = statement.children
      .filter(({ kind }) => kind === "Decorator")
      .map(({ text }) => /[\w.]+/.exec(text)?.[0].split(".") ?? []);
    const written = childOf(node, "VariableName")?.text ?? "";
    this.#bind(written, statement, weak, () => {
      if (node.kind === "FunctionDefinition") return this.#functionValue(node, written, decorators, statement.from);
      return this.#classValue(node, written, decorators);
    });
  }

  /** Takes the branch that a constant condition picks; failing that the first, with what only the others bind. */
  #branch({ kind, children }: PythonSyntax, weak: boolean): void {
    let taken = false;
    for (const [at, body] of children.entries()) {
      if (body.kind !== "Body") continue;
      const keyword = children.slice(0, at).findLast(isBranchKeyword)?.kind;
      const test = keyword?.endsWith("if") ? evaluate(children[at - 1], this) : undefined;
      if (test?.kind === "constant" && !truthy(test.value)) continue;
      const isFallback = kind === "IfStatement" ? taken : keyword === "except";
      this.run(body.children, weak || isFallback);
      if (test?.kind === "constant") return;
      taken = true;
    }
  }

  run(statements: readonly PythonSyntax[], weak = false): void {
    for (const node of statements) {
      if (node.kind === "ImportStatement") this.#import(node, weak);
      else if (node.kind === "AssignStatement") this.#assign(node, weak);
      else if (/^(?:Function|Class)Definition$|^DecoratedStatement$/.test(node.kind)) this.#define(node, weak);
      else if (/^(?:If|Try|With)Statement$/.test(node.kind)) this.#branch(node, weak);
      else if (node.kind === "StatementGroup") this.run(node.children, weak);
      else if (node.kind === "DeleteStatement") this.#delete(node, weak);
      else if (node.kind === "UpdateStatement") this.#update(node, weak);
    }
  }
}
