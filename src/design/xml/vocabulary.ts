// Which elements an XML format may have where, so that none goes unread without a word.
import type { Finding } from "../../../runtime/model/validation/design-report.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "./node.js";

/** Lists of tags, with spaces between. A tag that ends in `*` may come more than once. */
export interface Children {
  readonly read: string;
  /** They say nothing that a manual of registers states. */
  readonly passed?: string;
  /** They do, but we cannot show it. */
  readonly warned?: string;
}

type Treatment = "once" | "many" | "passed" | "warned";

function treatmentsOf({ read, passed = "", warned = "" }: Children): Map<string, Treatment> {
  const tags = (list: string): string[] => list.split(/\s+/).filter(Boolean);
  return new Map<string, Treatment>([
    ...tags(read).map((tag): [string, Treatment] => (tag.endsWith("*") ? [tag.slice(0, -1), "many"] : [tag, "once"])),
    ...tags(passed).map((tag): [string, Treatment] => [tag, "passed"]),
    ...tags(warned).map((tag): [string, Treatment] => [tag, "warned"]),
  ]);
}

/** True if there is nothing to warn of in children of these names. */
function isInOrder(names: readonly string[], treatments: ReadonlyMap<string, Treatment>): boolean {
  for (let at = 0; at < names.length; at++) {
    const treatment = treatments.get(names[at]);
    if (!treatment || treatment === "warned") return false;
    if (treatment === "once" && names.indexOf(names[at]) < at) return false;
  }
  return true;
}

/** `first` is the parent's first child of that name. */
function complaintOf(
  child: XmlNode,
  first: XmlNode,
  parent: XmlNode,
  treatment: Treatment | undefined,
): Pick<Finding, "kind" | "reason"> | undefined {
  if (!treatment) {
    const reason = `"${child.name}" is not a known element of <${parent.name}>, so it is left out`;
    return { kind: "unknown-element", reason };
  }
  if (treatment === "warned")
    return { kind: "unsupported", reason: `its <${child.name}> cannot be shown, and is left out` };
  if (treatment !== "once" || first === child) return undefined;
  if (!child.children.length && first.text === child.text) return undefined;
  return { kind: "repeated-element", reason: `it has a second "${child.name}", which is left out` };
}

export class XmlVocabulary {
  readonly #byParent: ReadonlyMap<string, ReadonlyMap<string, Treatment>>;

  /** A key of `table` may name several parents, with spaces between. */
  constructor(table: Readonly<Record<string, Children>>) {
    const pairs = Object.entries(table).flatMap(([parents, children]) => {
      const treatments = treatmentsOf(children);
      return parents.split(" ").map((parent) => [parent, treatments] as const);
    });
    this.#byParent = new Map(pairs);
  }

  readonly #isInOrder = (name: string, childNames: readonly string[]): boolean => {
    const treatments = this.#byParent.get(name);
    return !treatments || isInOrder(childNames, treatments);
  };

  /** Warns of what will not be read, at and below an element. `isAbsent` tells of those that are switched off. */
  check(top: XmlNode, report: Report, isAbsent?: (node: XmlNode) => boolean): void {
    const isSuspect = top.suspects(this.#isInOrder);
    const visit = (node: XmlNode): void => {
      const treatments = this.#byParent.get(node.name);
      if (!treatments || !isSuspect(node) || isAbsent?.(node)) return;
      const firsts = new Map<string, XmlNode>();
      for (const child of node.children) {
        const first = firsts.get(child.name) ?? child;
        firsts.set(child.name, first);
        const treatment = treatments.get(child.name);
        const complaint = complaintOf(child, first, node, treatment);
        if (complaint) report.warn(complaint.kind, child, complaint.reason, node.path());
        else if (treatment !== "passed") visit(child);
      }
    };
    visit(top);
  }
}
