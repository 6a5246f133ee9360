// What an IP-XACT element is called and how it is described.
import { prose, type Wording, wordingOf } from "../descriptions.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { pathOf } from "./parameters.js";

export function nameOf(node: XmlNode, report: Report): string {
  const name = node.value("name");
  if (!name) throw report.fault(node, `this ${node.name} has no name`);
  return name;
}

export function wordsOn(node: XmlNode): Wording {
  const long = node.value("description");
  const short = node.value("shortDescription");
  const title = node.value("displayName") ?? (long && short);
  return wordingOf(node.value("name") ?? "", title, prose(long ?? short));
}

/** For what has no title of its own in the manual. */
export function descriptionOf(node: XmlNode): string {
  const { description, title } = wordsOn(node);
  return title ? `${title}\n${description}` : description;
}

/** True, after a warning, if what an element says is in another file. */
export function isDefinedElsewhere(node: XmlNode, report: Report): boolean {
  const reference = node.children.find(({ name }) => name.endsWith("DefinitionRef"));
  if (!reference) return false;
  const what = node.child("name") ? "it is" : `its ${node.name} is`;
  const reason = `${what} defined elsewhere, by ${reference.name} "${reference.text}", and is left out`;
  report.warn("missing-reference", reference, reason, pathOf(node));
  return true;
}

/** The modes that an element is for; empty if it is the default. */
export const modesOf = (node: XmlNode): string =>
  node
    .all("modeRef")
    .map(({ text }) => text)
    .join(" or ");

export const named = (nodes: readonly XmlNode[], name: string | undefined): XmlNode | undefined =>
  nodes.find((node) => node.value("name") === name);
