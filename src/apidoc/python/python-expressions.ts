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
import type { Namespace } from "./python-namespace.js";
import { itemsOf, oneLine, type Syntax, splitAt, stringOf } from "./python-syntax.js";
import { constant, lineage, show, typeText, type Value } from "./python-values.js";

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

const isNone = (value: Value): boolean => value.kind === "constant" && value.value === null;
const isTyping = (value: Value): boolean => value.kind === "type" && value.typing === true;
const nameOf = (value: Value): string =>
  value.kind === "class" || value.kind === "foreign" || value.kind === "function" ? value.name : "";

function union(parts: readonly Value[], typing: boolean): Value {
  const members = [
    ...new Set(
      parts.flatMap(
        (part) => (part.kind === "type" && part.members) || [isNone(part) ? "NoneType" : argumentText(part, typing)],
      ),
    ),
  ];
  const others = members.filter((member) => member !== "NoneType");
  const written =
    members.length === 2 && others.length === 1 ? `typing.Optional[${others}]` : `typing.Union[${members.join(", ")}]`;
  return {
    kind: "type",
    members,
    typing,
    text: typing && members.length > 1 ? written : members.join(" | ").replace("NoneType", "None"),
  };
}

function argumentText(value: Value, typing: boolean): string {
  if (typing && isNone(value)) return "NoneType";
  return typing && value.kind === "constant" && typeof value.value === "string"
    ? `ForwardRef(${show(value)})`
    : typeText(value);
}

function subscript(owner: Value, node: Syntax, scope: Namespace): Value | undefined {
  const parts = itemsOf(node).map(([part]) => part);
  const text = typeText(owner);
  if (!/^(?:type|class|foreign)$/.test(owner.kind)) return undefined;
  if (text === "typing.Union" || text === "typing.Optional") {
    return union(
      [...parts.map((part) => evaluate(part, scope)), ...(text === "typing.Union" ? [] : [constant(null)])],
      true,
    );
  }
  const typing =
    isTyping(owner) || (owner.kind === "class" && owner.module !== "builtins" && !owner.module.includes("collections"));
  const written = (part: Syntax): string =>
    part.kind === "ArrayExpression"
      ? `[${itemsOf(part)
          .map(([each]) => written(each))
          .join(", ")}]`
      : argumentText(evaluate(part, scope), typing && text !== "typing.Literal");
  return { kind: "type", typing, text: `${text}[${parts.map(written).join(", ")}]` };
}

function called(callee: Value, list: Syntax, scope: Namespace): Value | undefined {
  const args = itemsOf(list);
  const read = (at: number, name: string): Value | undefined => {
    const part = args.find((each, place) => (each.length > 1 ? each[0].text === name : place === at))?.at(-1);
    const value = part && evaluate(part, scope);
    return value && isNone(value) ? undefined : value;
  };
  const name = callee.kind === "type" ? callee.text : nameOf(callee);
  const first = /^(?:property|\w+method|cached_property|namedtuple|typing\.\w+)$/.test(name)
    ? read(0, "fget")
    : undefined;
  const label = first?.kind === "constant" ? `${first.value}` : "";
  if (name === "property") {
    const doc = read(3, "doc");
    return {
      kind: "property",
      parts: [first, read(1, "fset"), read(2, "fdel")],
      doc: doc?.kind === "constant" ? `${doc.value}` : undefined,
    };
  }
  if (/^typing\.(?:TypeVar|ParamSpec)$/.test(name))
    return { kind: "type", typing: true, text: `${/covariant=True/.test(list.text) ? "+" : "~"}${label}` };
  if (/^(?:namedtuple|typing\.NamedTuple)$/.test(name) && label)
    return { kind: "class", module: scope.module.name, name: label, bases: () => [] };
  return first && decorated(first, name) !== first ? decorated(first, name) : undefined;
}

/** Any other decorator is taken to keep the name, signature and docstring, as `functools.wraps` does. */
export function decorated(value: Value, decorator: string): Value {
  if (/^(?:abstract)?property$/.test(decorator)) return { kind: "property", parts: [value] };
  if (decorator === "cached_property") return { kind: "descriptor", of: value };
  const binding = /^(?:abstract)?(static|class)method$/.exec(decorator)?.[1] as "static" | "class" | undefined;
  return binding && value.kind === "function" ? { ...value, binding } : value;
}

function attribute(owner: Value, name: string, scope: Namespace): Value | undefined {
  if (owner.kind === "module") return scope.module.loader.member(owner.name, name);
  if (owner.kind === "foreign") return scope.module.loader.member(`${owner.module}.${owner.name}`, name);
  const found = lineage(owner)
    .map(({ members }) => members?.own(name))
    .find(Boolean);
  const isEnum = lineage(owner).some(({ bases }) =>
    bases().some((base) => /^(?:Int|Str)?(?:Enum|Flag)$/.test(nameOf(base))),
  );
  return found && isEnum && found.kind === "constant"
    ? { kind: "unknown", text: `<${nameOf(owner)}.${name}: ${show(found)}>` }
    : found;
}

function collection(node: Syntax, scope: Namespace): Value | undefined {
  const isDict = node.kind === "DictionaryExpression";
  const items = itemsOf(node).map((item) =>
    splitAt(item, ":").map(
      (part): Value => (part.length === 1 ? evaluate(part[0], scope) : { kind: "unknown", text: "" }),
    ),
  );
  if (
    items.some((item) => item.length !== (isDict ? 2 : 1) || item.some((part) => part.kind === "unknown" && !part.text))
  )
    return undefined;
  const values = items.map((item) => item.map((part) => (part.kind === "constant" ? part.value : undefined)));
  if (!values.flat().includes(undefined))
    return constant(
      isDict
        ? dictOf(values as [unknown, unknown][])
        : node.kind === "TupleExpression"
          ? tuple(values.flat())
          : values.flat(),
    );
  const text = items.map((item) => item.map(show).join(": ")).join(", ");
  return {
    kind: "unknown",
    text: isDict
      ? `{${text}}`
      : node.kind === "ArrayExpression"
        ? `[${text}]`
        : `(${text}${items.length === 1 ? "," : ""})`,
  };
}

function operate(operator: string, left: Value, right: Value): Value | undefined {
  if (left.kind === "constant" && right.kind === "constant") {
    const result = OPERATORS.get(operator)?.(left.value, right.value);
    return result === undefined ? undefined : constant(result);
  }
  const isType = (value: Value): boolean =>
    value.kind === "type" ||
    value.kind === "class" ||
    isNone(value) ||
    (value.kind === "foreign" && /[a-z]/.test(value.name));
  return operator === "|" && isType(left) && isType(right)
    ? union([left, right], isTyping(left) || isTyping(right))
    : undefined;
}

function fold(node: Syntax, scope: Namespace): Value | undefined {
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
    case "Number": {
      const digits = text.replaceAll("_", "");
      return /j$/i.test(text)
        ? undefined
        : constant(/^(?:0[xob]|\d+$)/i.test(digits) ? int(BigInt(digits)) : float(Number(digits)));
    }
    case "String":
    case "ContinuedString":
      return stringOf(node) === undefined
        ? { kind: "unknown", text: oneLine(text).replace(/^b"([^"']*)"$/, "b'$1'") }
        : constant(stringOf(node));
    case "ParenthesizedExpression":
      return children.length === 3 ? evaluate(second, scope) : undefined;
    case "TupleExpression":
    case "ArrayExpression":
    case "DictionaryExpression":
      return collection(node, scope);
    case "LambdaExpression":
      return { kind: "function", module: scope.module.name, name: "<lambda>", node, scope };
    case "UnaryExpression": {
      const operand = evaluate(second, scope);
      if (operand.kind !== "constant" || first.text === "+") return undefined;
      return constant(
        first.text === "not"
          ? !truthy(operand.value)
          : first.text === "-"
            ? negate(operand.value)
            : subtract(-1, operand.value),
      );
    }
    case "BinaryExpression":
      return children.length === 3 ? operate(second.text, evaluate(first, scope), evaluate(third, scope)) : undefined;
    case "MemberExpression":
      return second.kind === "."
        ? attribute(evaluate(first, scope), third.text, scope)
        : subscript(evaluate(first, scope), third ? { ...node, children: children.slice(1) } : second, scope);
    case "CallExpression":
      return called(evaluate(first, scope), second, scope);
    default:
      return undefined;
  }
}

export function evaluate(node: Syntax, scope: Namespace): Value {
  try {
    return fold(node, scope) ?? { kind: "unknown", text: oneLine(node.text) };
  } catch (error) {
    // An operation that fails, or is past a limit, is shown as it is written. A file that cannot be read is reported.
    if (error instanceof Fault && error.place) throw error;
    return { kind: "unknown", text: oneLine(node.text) };
  }
}
