// What expressions need of the context.
import { type Call, childrenOf, type Expression, type Kind } from "../../../grammar/index.js";
import { Shape, type Use } from "../infer/need.js";
import { PROBING, SAME_ITEMS } from "../mentions.js";
import type { Follower } from "./follow.js";
import { Names, type Place, type Value } from "./names.js";

/** The runtime supplies these for any element. */
const DERIVED_KEYS = /^(?:_type|documentationType)$/;
const PRESENCE_TESTS = /^(?:(?:un)?defined|none)$/;
const ON_NUMBERS_ONLY = /^(?:-|\/\/?|\*\*)$/;

const weaker = (use: Use): Use => (use === "always" ? use : "sometimes");

function givesNumber(node: Expression): boolean {
  if (node.kind === "filter") return /^(?:length|count|int|float|round|abs)$/.test(node.filter.name.text);
  if (node.kind !== "binary") return node.kind === "int" || node.kind === "float" || node.kind === "unary";
  if (node.operator === "+") return givesNumber(node.left) || givesNumber(node.right);
  return (
    ON_NUMBERS_ONLY.test(node.operator) || (node.operator === "*" && givesNumber(node.left) && givesNumber(node.right))
  );
}

export class Reads {
  constructor(readonly follower: Follower) {}

  /** With `numeric`, only a number will do. */
  read(node: Expression, place: Place, use: Use, numeric = false): Value {
    const value = this.#valueOf(node, place, use, numeric);
    if (value instanceof Shape) value.use(use).numeric ||= numeric;
    return value;
  }

  all(nodes: readonly Expression[], place: Place, use: Use): undefined {
    for (const node of nodes) this.read(node, place, use);
    return undefined;
  }

  #key(object: Expression, name: string, place: Place, use: Use): Value {
    const owner = this.read(object, place, weaker(use));
    if (owner instanceof Names) return owner.own.get(name);
    return owner instanceof Shape && !DERIVED_KEYS.test(name) ? owner.key(name) : undefined;
  }

  /** `*` repeats text and `%` fills it, so they need numbers only where their result must be one. */
  #binary({ operator, left, right }: Kind<"binary">, place: Place, use: Use, numeric: boolean): undefined {
    const needsNumber = (other: Expression): boolean => {
      if (operator === "+") return givesNumber(other);
      return operator === "*" ? other.kind === "float" || other.kind === "string" : operator !== "%";
    };
    this.read(left, place, weaker(use), numeric || needsNumber(right));
    this.read(right, place, weaker(use), numeric || needsNumber(left));
    return undefined;
  }

  #filter(node: Kind<"filter">, place: Place, use: Use): Value {
    const name = node.filter.name.text;
    const isProbing = PROBING.test(name);
    const value = this.read(node.value, place, isProbing ? "probe" : use, name === "round" || name === "abs");
    this.all((childrenOf(node) as Expression[]).slice(1), place, isProbing ? "sometimes" : weaker(use));
    return SAME_ITEMS.test(name) || (isProbing && name !== "yesno") ? value : undefined;
  }

  call(node: Call, place: Place, use: Use): undefined {
    const { callee, args } = node;
    const owner = callee.kind === "attribute" ? this.read(callee.object, place, weaker(use)) : undefined;
    const method = callee.kind === "attribute" && owner instanceof Names ? owner.own.get(callee.name.text) : undefined;
    const target = callee.kind === "attribute" ? method : this.read(callee, place, weaker(use));
    const positional = args.positional.map((each) => this.read(each, place, "sometimes"));
    const named = new Map(args.named.map(({ name, value }) => [name.text, this.read(value, place, "sometimes")]));
    this.all([args.spread ?? [], args.namedSpread ?? []].flat(), place, "sometimes");
    if (Array.isArray(target)) this.follower.block(target, place.top, weaker(use));
    else if (target && "node" in target) this.follower.macro(target, weaker(use), positional, named);
    return undefined;
  }

  #valueOf(node: Expression, place: Place, use: Use, numeric: boolean): Value {
    const children = childrenOf(node) as Expression[];
    switch (node.kind) {
      case "name":
        return place.names.find(node.name);
      case "attribute":
        return this.#key(node.object, node.name.text, place, use);
      case "item":
        if (node.key.kind === "string") return this.#key(node.object, node.key.value, place, use);
        return this.all(children, place, weaker(use));
      case "conditional":
        this.read(node.test, place, "probe");
        return this.all(node.ifFalse ? [node.ifTrue, node.ifFalse] : [node.ifTrue], place, "sometimes");
      case "logical": {
        const left = this.read(node.left, place, "probe");
        this.read(node.right, place, "probe");
        return node.operator === "or" && node.right.kind === "list" ? left : undefined;
      }
      case "not":
        return this.all(children, place, "probe");
      case "test": {
        const value = this.read(node.value, place, "probe");
        if (value instanceof Shape && !PRESENCE_TESTS.test(node.name.text)) value.mixed = true;
        return this.all(children.slice(1), place, "probe");
      }
      case "filter":
        return this.#filter(node, place, use);
      case "call":
        return this.call(node, place, use);
      case "unary":
        this.read(node.operand, place, weaker(use), true);
        return undefined;
      case "binary":
        return this.#binary(node, place, use, numeric);
      case "compare": {
        const isOrdering = node.comparisons.every(({ operator }) => /[<>]/.test(operator));
        for (const child of children) this.read(child, place, weaker(use), isOrdering && children.some(givesNumber));
        return undefined;
      }
      default:
        return this.all(children, place, weaker(use));
    }
  }
}
