// Follows the path of a dynamic assignment. Instances share their components, so each on the way is replaced by a copy.
import { counted } from "../../../runtime/model/warnings.js";
import type { Component, RdlInstance } from "./elaborated.js";
import { childIndex, evaluateInteger } from "./rdl-expressions.js";
import type { RdlScope } from "./rdl-scope.js";
import type { ReferenceStep } from "./rdl-syntax.js";

type Assign = (component: Component) => Component;

function elementNumber({ name, indices }: ReferenceStep, { counts }: RdlInstance, scope: RdlScope): number {
  if (!counts.length) throw scope.refuse(indices[0].at, `${name.text} is not an array`);
  if (indices.length !== counts.length)
    throw scope.refuse(
      indices[0].at,
      `${name.text} needs an index for each dimension, or none; it has ${counts.length}`,
    );
  let number = 0;
  for (const [at, node] of indices.entries()) {
    const index = evaluateInteger(node, scope);
    if (index >= counts[at])
      throw scope.refuse(
        node.at,
        `${name.text} has ${counted(counts[at], "element")}, so the index ${index} is out of range`,
      );
    number = number * counts[at] + Number(index);
  }
  return number;
}

/** An assignment to a whole array is also one to each element that differs already. */
function changed(instance: RdlInstance, step: ReferenceStep, scope: RdlScope, change: Assign): RdlInstance {
  const { component, elements } = instance;
  if (!step.indices.length) {
    const each = elements && new Map(Array.from(elements, ([number, own]) => [number, change(own)]));
    return { ...instance, component: change(component), elements: each };
  }
  const number = elementNumber(step, instance, scope);
  const own = change(elements?.get(number) ?? component);
  return { ...instance, elements: new Map(elements).set(number, own) };
}

export function assignBelow(
  children: RdlInstance[],
  [step, ...rest]: readonly ReferenceStep[],
  scope: RdlScope,
  assign: Assign,
): void {
  const inside: Assign = (component) => {
    const inner = [...component.children];
    assignBelow(inner, rest, scope, assign);
    return { ...component, children: inner };
  };
  const place = childIndex(children, step.name, scope);
  children[place] = changed(children[place], step, scope, rest.length ? inside : assign);
}
