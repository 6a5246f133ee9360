// Where an IP-XACT element lies, and its array if it is one.
import type { Int } from "../../../runtime/jinja/values.js";
import { times } from "../../../runtime/model/registers/bits.js";
import type { Axis, Level } from "../declared-arrays.js";
import type { XmlNode } from "../xml/node.js";
import { nameOf } from "./ipxact-wording.js";
import { type Parameters, pathOf } from "./parameters.js";

export function required(node: XmlNode, tag: string, parameters: Parameters): Int {
  const value = parameters.number(node.child(tag));
  if (value === undefined) throw parameters.report.fault(node, `${pathOf(node)}: this ${node.name} has no ${tag}`);
  return value;
}

/** Arrays are laid out as in C, with the last index closest. `extent` is the stride unless one is given. */
export function levelOf(node: XmlNode, offset: Int, extent: Int, parameters: Parameters): Level {
  const { report } = parameters;
  const array = node.child("array") ?? node;
  const counts = array
    .all("dim")
    .map((dim) => report.checkCount(dim, parameters.number(dim) ?? 0))
    .filter(Boolean);
  // Tools write a `dim` of 0 or 1 for what is no array.
  if (array === node && counts.length === 1 && counts[0] === 1) counts.pop();
  let stride = parameters.number(array.child("stride") ?? array.child("bitStride")) ?? extent;
  const axes: Axis[] = [];
  for (const count of counts.toReversed()) {
    axes.unshift({ count, stride });
    stride = times(stride, count);
  }
  return { name: nameOf(node, report) + "[%s]".repeat(axes.length), offset, axes };
}
