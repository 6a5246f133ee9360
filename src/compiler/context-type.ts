// Infers the type of a template's context from how the template uses it.

import { type AnyNode, childrenOf, type Template } from "../../grammar/index.js";
import { type Members, membersText } from "./declarations.js";
import { propertyName } from "./emit/literals.js";
import { contains } from "./mentions.js";
import type { Resolution } from "./resolve.js";
import { type Binding, isConstant } from "./scopes.js";

interface Shape {
  /** Some use of it is not under a condition, nor a test of whether it is there. */
  required: boolean;
  tested: boolean;
  numeric: boolean;
  readonly keys: Map<string, Shape>;
  items?: Shape;
}

const MAX_DEPTH = 8;
/** The runtime supplies these for any element. */
const DERIVED_KEYS = /^(?:_type|documentationType)$/;
const newShape = (): Shape => ({ required: false, tested: false, numeric: false, keys: new Map() });

function keyOf(shape: Shape, name: string): Shape {
  const key = shape.keys.get(name) ?? newShape();
  shape.keys.set(name, key);
  return key;
}

/** `always` and `sometimes` say whether the use is under a condition; `probe` is a test that allows a missing value. */
type Use = "always" | "sometimes" | "probe";

function inferShape(template: Template, { bindings }: Resolution, globals: ReadonlySet<string>): Shape {
  const context = newShape();
  const shapes = new Map<Binding | undefined, Shape>();

  const shapeOf = (node: AnyNode, use: Use): Shape | undefined => {
    let shape: Shape | undefined;
    if (node.kind === "name") {
      const binding = bindings.get(node);
      const supplied = globals.has(node.name) || /^(?:context|kwargs|undefined)$/.test(node.name);
      shape = binding?.initial === "context" && !supplied ? keyOf(context, node.name) : shapes.get(binding);
      if (shape && binding?.initial === "context" && binding.stores.length > 0) shape.tested = true;
    } else if (node.kind === "attribute") {
      const owner = shapeOf(node.object, use);
      shape = owner && !DERIVED_KEYS.test(node.name.text) ? keyOf(owner, node.name.text) : undefined;
    } else visit(node, use === "always" ? use : "sometimes");
    if (shape && use === "always") shape.required = true;
    if (shape && use === "probe") shape.tested = true;
    return shape;
  };
  const each = (nodes: readonly AnyNode[], use: Use): void => {
    for (const node of nodes) shapeOf(node, use);
  };

  function visit(node: AnyNode, use: Use): void {
    const children = childrenOf(node);
    switch (node.kind) {
      case "if":
        for (const { test, body } of node.branches) {
          shapeOf(test, "probe");
          each(body, "sometimes");
        }
        each(node.otherwise, "sometimes");
        break;
      case "conditional":
        for (const child of children) shapeOf(child, child === node.test ? "probe" : "sometimes");
        break;
      case "logical":
      case "not":
      case "test":
        each(children, "probe");
        break;
      case "filter":
        each(children, /^(?:d|default|yesno)$/.test(node.filter.name.text) ? "probe" : use);
        break;
      case "call":
        shapeOf(node.callee.kind === "attribute" ? node.callee.object : node.callee, use);
        each(children.slice(1), "sometimes");
        break;
      case "binary":
        for (const shape of children.map((child) => shapeOf(child, use))) {
          if (shape && /^(?:-|\/\/?|\*\*)$/.test(node.operator)) shape.numeric = true;
        }
        break;
      case "for": {
        const list = shapeOf(node.items, use);
        if (list && node.target.kind === "name") {
          list.items ??= newShape();
          shapes.set(bindings.get(node.target), list.items);
        }
        each(node.otherwise, "sometimes");
        each(node.body, node.filter ? "sometimes" : use);
        break;
      }
      case "set": {
        const binding = node.target.kind === "name" ? bindings.get(node.target) : undefined;
        const shape = shapeOf(node.value, "sometimes");
        if (shape && binding && isConstant(binding)) shapes.set(binding, shape);
        break;
      }
      case "macro":
      case "block":
        each(node.body, "sometimes");
        break;
      default:
        each(children, use);
    }
  }

  each(template.body, "always");
  return context;
}

/** The text of the `Context` type's members, one for each line. */
export function contextMembers(
  template: Template,
  resolution: Resolution,
  globals: ReadonlySet<string>,
  declared: Members,
  runtimeType: (name: string) => string,
): string[] {
  const members = (shape: Shape, depth: number): string[] =>
    [...shape.keys].map(([name, key]) => {
      const required = key.required && !key.tested;
      const type = key.tested ? undefined : typeOf(key, depth + 1);
      if (required) return `readonly ${propertyName(name)}: ${type ?? runtimeType("Given")};`;
      return `readonly ${propertyName(name)}?: ${type ? `${type} | null` : "unknown"};`;
    });
  const typeOf = (shape: Shape, depth: number): string | undefined => {
    if (depth > MAX_DEPTH) return undefined;
    if (shape.keys.size > 0) return `${runtimeType("Having")}<{ ${members(shape, depth).join(" ")} }>`;
    const item = shape.items && typeOf(shape.items, depth + 1);
    if (item) return `Iterable<${item}>`;
    if (shape.items) return "object | string";
    return shape.numeric ? "number | bigint" : undefined;
  };

  // Templates and sections that this one hands its context to may read anything in it.
  const open = contains(
    template.body,
    (node) =>
      node.kind === "extends" ||
      ("withContext" in node && node.withContext) ||
      (node.kind === "name" &&
        /^(?:context|kwargs|rendertemplate|debug)$/.test(node.name) &&
        resolution.bindings.get(node)?.initial === "context"),
  );
  const inferred = inferShape(template, resolution, globals);
  for (const name of declared.keys()) inferred.keys.delete(name);
  const own = [...membersText(declared, runtimeType), ...members(inferred, 0)];
  return open ? [...own, "readonly [name: string]: unknown;"] : own;
}
