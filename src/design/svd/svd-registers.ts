// The registers of one SVD peripheral.
import type { Int } from "../../../runtime/jinja/values.js";
import type { View } from "../../../runtime/model/design-model.js";
import { bitsAt, withBits } from "../../../runtime/model/registers/bits.js";
import { unlessEmpty } from "../../../runtime/model/registers/details.js";
import { unitsIn } from "../../../runtime/model/registers/entry.js";
import type { FieldSpec } from "../../../runtime/model/registers/field.js";
import { withoutPlaceholder } from "../../../runtime/model/registers/name-patterns.js";
import { notesFrom, settleBehaviour } from "../behaviour.js";
import { filled, type Level } from "../declared-arrays.js";
import { type Declaration, wholeFieldName } from "../declared-registers.js";
import { wordingOf } from "../descriptions.js";
import { alternateClusterOf, type Sibling, Siblings } from "./alternates.js";
import type { SvdElement } from "./element.js";
import { membersOf, type SvdMember } from "./members.js";
import { behaviourOf, enumerationOf, fieldsOf } from "./svd-fields.js";

/** What registers take from the device, peripheral and clusters around them. */
export interface Defaults {
  readonly size: Int;
  readonly unitBits: number;
  readonly access?: string;
  readonly protection?: string;
  readonly reset?: Int;
  readonly resetMask?: Int;
}

const PROTECTIONS: Readonly<Record<string, string | undefined>> = { s: "secure", n: "non-secure", p: "privileged" };

export function protectionOf(element: SvdElement): string | undefined {
  const letter = element.text("protection");
  const word = letter && Object.hasOwn(PROTECTIONS, letter) ? PROTECTIONS[letter] : undefined;
  if (letter && !word) element.warn("unknown-word", `<protection> must be s, n or p, not "${letter}"`);
  return word;
}

export function defaultsOf(element: SvdElement, outer: Defaults): Defaults {
  // A value that cannot be read makes the reset unknown: the one from outside would be wrong.
  const hasValue = element.text("resetValue") !== undefined;
  const hasMask = element.text("resetMask") !== undefined;
  return {
    size: element.number("size") || outer.size,
    unitBits: outer.unitBits,
    access: element.text("access") ?? outer.access,
    protection: protectionOf(element) ?? outer.protection,
    reset: hasValue ? element.number("resetValue", true) : outer.reset,
    resetMask: hasMask ? (element.number("resetMask", true) ?? 0) : outer.resetMask,
  };
}

/** A peripheral or a cluster, as its members see it. */
interface SvdScope {
  readonly levels: readonly Level[];
  readonly defaults: Defaults;
  readonly view?: View;
  /** The cluster's, for a register that has none. */
  readonly description: string;
  /** What the manual calls a member of this name. */
  readonly fullName: (name: string) => string;
}

interface PlacedSibling extends Sibling {
  readonly defaults: Defaults;
}

/** A default from outside may be wider than the register, and gives way to any reset that a field has. */
function inheritedReset(given: Int | undefined, size: number, fields: readonly FieldSpec[]): Int | undefined {
  if (given === undefined) return undefined;
  let value = given;
  for (const { lsb, width, reset } of fields)
    if (reset !== undefined) value = withBits(value, lsb, width, bitsAt(reset, 0, width));
  return bitsAt(value, 0, size);
}

function renamed(level: Level, name: string, scope: SvdScope): Level {
  const except = level.except && new Set([...level.except].map(scope.fullName));
  return { ...level, name, except };
}

function registerOf(placed: PlacedSibling, scope: SvdScope, siblings: Siblings): Declaration {
  const { element, level, defaults } = placed;
  const { node, report } = element;
  const size = report.checkBits(node, defaults.size);
  const group = node.value("alternateGroup");
  const others = siblings.alternatesOf(placed);
  const name = scope.fullName(level.name) + (group ? `_${group}` : "");
  const displayName = filled(element.text("displayName") ?? "", element.inheritedIndex);
  const { description, title, note } = wordingOf(element.name, displayName, element.description);
  const behaviour = behaviourOf(element, defaults.access);
  const fields = fieldsOf(element, behaviour) ?? [
    {
      where: node.where,
      name: wholeFieldName(name),
      description: "",
      lsb: 0,
      width: size,
      ...settleBehaviour(behaviour, {}, enumerationOf(element, size)),
    },
  ];
  const own = name === level.name ? level : renamed(level, name, scope);
  return {
    where: node.where,
    levels: scope.levels.length ? [...scope.levels, own] : [own],
    description: description || scope.description,
    size,
    reset: element.text("resetValue") ? defaults.reset : inheritedReset(defaults.reset, size, fields),
    resetMask: defaults.resetMask,
    fields,
    alternates: typeof others === "object" ? others.map((other) => other && scope.fullName(other)) : undefined,
    details: unlessEmpty({
      title,
      alternateOf: typeof others === "string" ? scope.fullName(others) : undefined,
      view: group ? { kind: "alternate group", name: group, description: "", alternateOf: "" } : scope.view,
      protection: defaults.protection,
      dataType: element.text("dataType"),
      notes: note ? notesFrom(note) : undefined,
    }),
  };
}

/** A cluster is a view if it is another's alternate, or if another is its. */
function viewOf({ element, level }: PlacedSibling, scope: SvdScope, siblings: Siblings): View | undefined {
  const alternateOf = alternateClusterOf(element);
  const own = withoutPlaceholder(level.name);
  if (!alternateOf && !siblings.hasAlternateOf(own)) return undefined;
  const name = [...scope.levels.map((outer) => withoutPlaceholder(outer.name)), own].join(".");
  return { kind: "cluster", name, description: filled(element.description, "n"), alternateOf };
}

function clusterScope(cluster: PlacedSibling, outer: SvdScope, siblings: Siblings): SvdScope {
  const { element, level, defaults } = cluster;
  const view = viewOf(cluster, outer, siblings);
  const { description } = element;
  const facts = {
    description,
    typeName: element.text("headerStructName"),
    alternateOf: alternateClusterOf(element) || undefined,
  };
  return {
    levels: [...outer.levels, { ...level, description: view ? undefined : description, cluster: facts }],
    defaults,
    view: view ?? outer.view,
    description,
    fullName: (name) => name,
  };
}

function placeMember({ element, except }: SvdMember, outer: Defaults): PlacedSibling | undefined {
  element.report.spendEarly(element.node, 0.5);
  const offset = element.number("addressOffset");
  if (offset === undefined) {
    element.warn("incomplete", "it has no <addressOffset>, so it is left out");
    return undefined;
  }
  const defaults = defaultsOf(element, outer);
  const units = unitsIn(Number(defaults.size), defaults.unitBits);
  const level = element.level(offset, element.node.name === "register" ? units : undefined);
  return { element, level: except ? { ...level, except } : level, defaults, units };
}

function collect(owner: SvdElement, scope: SvdScope, found: Declaration[]): void {
  owner.report.checkDepth(owner.node, scope.levels.length);
  const members = membersOf(owner).filter(
    ({ element: { node } }) => node.name === "register" || node.name === "cluster",
  );
  const placed = members.map((member) => placeMember(member, scope.defaults)).filter((each) => each !== undefined);
  const siblings = new Siblings(placed);
  for (const each of placed) {
    if (each.element.node.name === "cluster") collect(each.element, clusterScope(each, scope, siblings), found);
    else found.push(registerOf(each, scope, siblings));
  }
}

export function registersOf(peripheral: SvdElement, defaults: Defaults): Declaration[] {
  const before = peripheral.text("prependToName") ?? "";
  const after = peripheral.text("appendToName") ?? "";
  const found: Declaration[] = [];
  collect(peripheral, { levels: [], defaults, description: "", fullName: (name) => before + name + after }, found);
  return found;
}
