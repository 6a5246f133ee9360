// What switches an element of IP-XACT on or off.
import type { XmlNode } from "../xml/node.js";

/** The elements that may hold registers. */
export const HOLDERS: ReadonlySet<string> = new Set([
  "addressSpace",
  "localMemoryMap",
  "memoryMap",
  "memoryRemap",
  "bank",
  "addressBlock",
  "registerFile",
]);

/** Its `isPresent`, and Vivado's `isEnabled`. */
export function switchesOf(node: XmlNode): XmlNode[] {
  const extensions = node.all("vendorExtensions").flatMap((each) => [each, ...each.children]);
  return [node, ...extensions].flatMap((each) => [...each.all("isPresent"), ...each.all("enablement", "isEnabled")]);
}

export function registersBelow(holder: XmlNode): XmlNode[] {
  return [...holder.all("register"), ...holder.childrenNamed(HOLDERS).flatMap(registersBelow)];
}
