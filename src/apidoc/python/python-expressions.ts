// The value of an expression: constants are folded, names are followed, and anything else stays as it is written.
import {
  add,
  divide,
  floorDivide,
  modulo,
  multiply,
  negate,
  power,
  subtract,
} from "../../../runtime/jinja/arithmetic.js";
import { compare, equals, truthy, within } from "../../../runtime/jinja/comparisons.js";
import { dictOf } from "../../../runtime/jinja/dict.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import { float, int, isInt, tuple } from "../../../runtime/jinja/values.js";
import type { PythonNamespace } from "./python-namespace.js";
import { itemsOf, oneLine, type PythonSyntax, splitAt, stringOf } from "./python-syntax.js";
import { constant, lineage, type PythonValue, show, typeText } from "./python-values.js";

type Operator = (a: unknown, b: unknown) => unknown;

const bits =
  (apply: (a: bigint, b: bigint) => bigint): Operator =>
  (a, b) => {
    if (!isInt(a) || !isInt(b)) throw new Fault("not integers");
    return int(apply(BigInt(a), BigInt(b)));
  };
const OPERATORS = new Map<string, Operator>(
  Object.entries({
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "//": floorDivide,
    "%": modulo,
    "**": power,
    "|": bits((a, b) => a | b),
    "&": bits((a, b) => a & b),
    "^": bits((a, b) => a ^ b),
    ">>": bits((a, b) => a >> b),
    "<<": (a, b) => multiply(a, power(2, b)),
    "==": equals,
    is: equals,
    "!=": (a, b) => !equals(a, b),
    in: within,
    "<": (a, b) => compare(a, b) < 0,
    "<=": (a, b) => compare(a, b) <= 0,
    ">": (a, b) => compare(a, b) > 0,
    ">=": (a, b) => compare(a, b) >= 0,
    and: (a, b) => (truthy(a) ? b : a),
    or: (a, b) => (truthy(a) ? a : b),
  } satisfies Record<string, Operator>),
);

const isNone = (value: PythonValue): boolean => value.kind === "constant" && value.value === null;
const isTyping = (value: PythonValue): boolean => value.kind === "type" && value.typing === true;
const nameOf = (value: PythonValue): string =>
  value.kind === "class" || value.kind === "foreign" || value.kind === "function" ? value.name : "";

/** The texts that one part adds to a union. */
function unionMembers(part: PythonValue, typing: boolean): readonly string[] {
  if (part.kind === "type" && part.members) return part.members;
  return [isNone(part) ? "NoneType" : argumentText(part, typing)];
}

function unionText(members: readonly string[], typing: boolean): string {
  if (!typing || members.length <= 1) return members.join(" | ").replace("NoneType", "None");
  const others = members.filter((member) => member !== "NoneType");
  if (members.length === 2 && others.length === 1) return `typing.Optional[${others[0]}]`;
  return `typing.Union[${members.join(", ")}]`;
}

function union(parts: readonly PythonValue[], typing: boolean): PythonValue {
  const members = [...new Set(parts.flatMap((part) => unionMembers(part, typing)))];
  return { kind: "type", members, typing, text: unionText(members, typing) };
}

function argumentText(value: PythonValue, typing: boolean): string {
  if (typing && isNone(value)) return "NoneType";
  if (typing && value.kind === "constant" && typeof value.value === "string") return `ForwardRef(${show(value)})`;
  return typeText(value);
}

function subscript(owner: PythonValue, node: PythonSyntax, scope: PythonNamespace): PythonValue | undefined {
  const parts = itemsOf(node).map(([part]) => part);
  const text = typeText(owner);
  if (!/^(?:type|class|foreign)$/.test(owner.kind)) return undefined;
  if (text === "typing.Union" || text === "typing.Optional") {
    const members = parts.map((part) => evaluate(part, scope));
    if (text === "typing.Optional") members.push(constant(null));
    return union(members, true);
  }
  const typing =
    isTyping(owner) || (owner.kind === "class" && owner.module !== "builtins" && !owner.module.includes("collections"));
  const written = (part: PythonSyntax): string => {
    if (part.kind !== "ArrayExpression")
      return argumentText(evaluate(part, scope), typing && text !== "typing.Literal");
    const items = itemsOf(part).map(([each]) => written(each));
    return `[${items.join(", ")}]`;
  };
  return { kind: "type", typing, text: `${text}[${parts.map(written).join(", ")}]` };
}

function called(callee: PythonValue, list: PythonSyntax, scope: PythonNamespace): PythonValue | undefined {
  const args = itemsOf(list);
  /** By its position or its keyword. Nothing for `None`. */
  const argument = (at: number, keyword: string): PythonValue | undefined => {
    const given = args.find((each, place) => (each.length > 1 ? each[0].text === keyword : place === at));
    if (!given) return undefined;
    const value = evaluate(given[given.length - 1], scope);
    return isNone(value) ? undefined : value;
  };
  const name = callee.kind === "type" ? callee.text : nameOf(callee);
  const isKnown = /^(?:property|\w+method|cached_property|namedtuple|typing\.\w+)$/.test(name);
  if (!isKnown) return undefined;
  const first = argument(0, "fget");
  const label = first?.kind === "constant" ? `${first.value}` : "";
  if (name === "property") {
    const doc = argument(3, "doc");
    return {
      kind: "property",
      parts: [first, argument(1, "fset"), argument(2, "fdel")],
      doc: doc?.kind === "constant" ? `${doc.value}` : undefined,
    };
  }
  if (/^typing\.(?:TypeVar|ParamSpec)$/.test(name)) {
    const variance = /covariant=True/.test(list.text) ? "+" : "~";
    return { kind: "type", typing: true, text: variance + label };
  }
  if (/^(?:namedtuple|typing\.NamedTuple)$/.test(name) && label)
    return { kind: "class", module: scope.module.name, name: label, bases: () => [] };
  if (!first) return undefined;
  const result = decorated(first, name);
  return result === first ? undefined : result;
}

/** Any other decorator is taken to keep the name, signature and docstring, as `functools.wraps` does. */
export function decorated(value: PythonValue, decorator: string): PythonValue {
  if (/^(?:abstract)?property$/.test(decorator)) return { kind: "property", parts: [value] };
  if (decorator === "cached_property") return { kind: "descriptor", of: value };
  const binding = /^(?:abstract)?(static|class)method$/.exec(decorator)?.[1] as "static" | "class" | undefined;
  return binding && value.kind === "function" ? { ...value, binding } : value;
}

function attribute(owner: PythonValue, name: string, scope: PythonNamespace): PythonValue | undefined {
  if (owner.kind === "module") return scope.module.loader.member(owner.name, name);
  if (owner.kind === "foreign") return scope.module.loader.member(`${owner.module}.${owner.name}`, name);
  const found = lineage(owner)
    .map(({ members }) => members?.own(name))
    .find(Boolean);
  const isEnum = lineage(owner).some(({ bases }) =>
    bases().some((base) => /^(?:Int|Str)?(?:Enum|Flag)$/.test(nameOf(base))),
  );
  if (isEnum && found?.kind === "constant")
    return { kind: "unknown", text: `<${nameOf(owner)}.${name}: ${show(found)}>` };
  return found;
}

/** Stands for what is more than one expression in a collection, such as `*rest`. */
const UNREADABLE: PythonValue = { kind: "unknown", text: "" };

const isUnreadable = (value: PythonValue): boolean => value.kind === "unknown" && !value.text;

/** Each item is a key and a value, or one value. */
function constantCollection(kind: string, items: unknown[][]): PythonValue {
  if (kind === "DictionaryExpression") return constant(dictOf(items as [unknown, unknown][]));
  if (kind === "TupleExpression") return constant(tuple(items.flat()));
  return constant(items.flat());
}

function collectionText(kind: string, items: readonly PythonValue[][]): string {
  const text = items.map((item) => item.map(show).join(": ")).join(", ");
  if (kind === "DictionaryExpression") return `{${text}}`;
  if (kind === "ArrayExpression") return `[${text}]`;
  return items.length === 1 ? `(${text},)` : `(${text})`;
}

function collection(node: PythonSyntax, scope: PythonNamespace): PythonValue | undefined {
  const partValue = (part: PythonSyntax[]): PythonValue => (part.length === 1 ? evaluate(part[0], scope) : UNREADABLE);
  const items = itemsOf(node).map((item) => splitAt(item, ":").map(partValue));
  const partsPerItem = node.kind === "DictionaryExpression" ? 2 : 1;
  if (items.some((item) => item.length !== partsPerItem || item.some(isUnreadable))) return undefined;
  const values = items.map((item) => item.map((part) => (part.kind === "constant" ? part.value : undefined)));
  if (values.flat().includes(undefined)) return { kind: "unknown", text: collectionText(node.kind, items) };
  return constantCollection(node.kind, values);
}

function operate(operator: string, left: PythonValue, right: PythonValue): PythonValue | undefined {
  if (left.kind === "constant" && right.kind === "constant") {
    const result = OPERATORS.get(operator)?.(left.value, right.value);
    return result === undefined ? undefined : constant(result);
  }
  const isType = (value: PythonValue): boolean =>
    value.kind === "type" ||
    value.kind === "class" ||
    isNone(value) ||
    (value.kind === "foreign" && /[a-z]/.test(value.name));
  if (operator !== "|" || !isType(left) || !isType(right)) return undefined;
  return union([left, right], isTyping(left) || isTyping(right));
}

function unary(operator: string, operand: PythonValue): PythonValue | undefined {
  if (operand.kind !== "constant" || operator === "+") return undefined;
  if (operator === "not") return constant(!truthy(operand.value));
  if (operator === "-") return constant(negate(operand.value));
  // `~x` is `-1 - x`.
  return constant(subtract(-1, operand.value));
}

function numberLiteral(text: string): PythonValue | undefined {
  const isImaginary = /j$/i.test(text);
  if (isImaginary) return undefined;
  const digits = text.replaceAll("_", "");
  const isInteger = /^(?:0[xob]|\d+$)/i.test(digits);
  return constant(isInteger ? int(BigInt(digits)) : float(Number(digits)));
}

function stringLiteral(node: PythonSyntax): PythonValue {
  const value = stringOf(node);
  if (value !== undefined) return constant(value);
  return { kind: "unknown", text: oneLine(node.text).replace(/^b"([^"']*)"$/, "b'$1'") };
}

function fold(node: PythonSyntax, scope: PythonNamespace): PythonValue | undefined {
  const { kind, text, children } = node;
  const [first, second, third] = children;
  switch (kind) {
    case "VariableName":
      return scope.lookUp(text, node.from);
    case "None":
    case "Boolean":
      return constant(text === "None" ? null : text === "True");
    case "Ellipsis":
      return { kind: "unknown", text: "Ellipsis" };
    case "Number":
      return numberLiteral(text);
    case "String":
    case "ContinuedString":
      return stringLiteral(node);
    case "ParenthesizedExpression":
      return children.length === 3 ? evaluate(second, scope) : undefined;
    case "TupleExpression":
    case "ArrayExpression":
    case "DictionaryExpression":
      return collection(node, scope);
    case "LambdaExpression":
      return { kind: "function", module: scope.module.name, name: "<lambda>", node, scope };
    case "UnaryExpression":
      return unary(first.text, evaluate(second, scope));
    case "BinaryExpression":
      return children.length === 3 ? operate(second.text, evaluate(first, scope), evaluate(third, scope)) : undefined;
    case "MemberExpression": {
      const owner = evaluate(first, scope);
      if (second.kind === ".") return attribute(owner, third.text, scope);
      const brackets = third ? { ...node, children: children.slice(1) } : second;
      return subscript(owner, brackets, scope);
    }
    case "CallExpression":
      return called(evaluate(first, scope), second, scope);
    default:
      return undefined;
  }
}

export function evaluate(node: PythonSyntax, scope: PythonNamespace): PythonValue {
  try {
    return fold(node, scope) ?? { kind: "unknown", text: oneLine(node.text) };
  } catch (error) {
    // An operation that fails, or is past a limit, is shown as it is written. A file that cannot be read is reported.
    if (error instanceof Fault && error.place) throw error;
    return { kind: "unknown", text: oneLine(node.text) };
  }
}
