// How an IP-XACT block, register or field may be accessed. From 2022 on that is in policies, one for each mode.

import type { WriteConstraint } from "../../../runtime/model/design-model.js";
import { effectsOf, Field } from "../../../runtime/model/registers/field.js";
import { accessMark, numberText } from "../../../runtime/model/registers/side-effects.js";
import { type Behaviour, notesFrom, settleBehaviour } from "../behaviour.js";
import { isTrue } from "../svd/svd-numbers.js";
import type { XmlNode } from "../xml/node.js";
import { isDefinedElsewhere, modesOf } from "./ipxact-wording.js";
import type { Parameters } from "./parameters.js";

/** What is handed down from a block to its registers and their fields. */
export interface Access {
  readonly access?: string;
  readonly volatile?: boolean;
  /** On other modes, as in `In mode debug: RW.` */
  readonly notes?: readonly string[];
}

export interface Policy extends Behaviour {
  readonly reserved: boolean;
  readonly notes: readonly string[];
}

const policiesOf = (node: XmlNode): XmlNode[] => [
  ...node.all("accessPolicies", "accessPolicy"),
  ...node.all("fieldAccessPolicies", "fieldAccessPolicy"),
];

const defaultPolicy = (node: XmlNode): XmlNode | undefined => policiesOf(node).find((policy) => !modesOf(policy));

export function accessOf(node: XmlNode, outer: Access): Access {
  const others = policiesOf(node).filter((policy) => modesOf(policy) && policy.value("access"));
  const isRegister = node.name === "register" || node.name === "alternateRegister";
  const subject = isRegister ? "" : ` for all of ${node.value("name")}`;
  const notes = others.map(
    (policy) => `In mode ${modesOf(policy)}${subject}: ${accessMark(policy.value("access") ?? "")}.`,
  );
  return {
    access: node.value("access") ?? defaultPolicy(node)?.value("access") ?? outer.access,
    volatile: node.value("volatile") ? isTrue(node.value("volatile")) : outer.volatile,
    notes: notesFrom(...(outer.notes ?? []), ...notes),
  };
}

function constraintOf(node: XmlNode | undefined, width: number, parameters: Parameters): WriteConstraint | undefined {
  if (!node) return undefined;
  if (isTrue(node.value("writeAsRead"))) return { kind: "as-read" };
  if (isTrue(node.value("useEnumeratedValues"))) return { kind: "enumerated" };
  const minimum = parameters.optional(node.child("minimum"), width);
  const maximum = parameters.optional(node.child("maximum"), width);
  return minimum === undefined && maximum === undefined ? undefined : { kind: "range", minimum, maximum };
}

/** `holders` are the elements that may have each tag, the first of which wins. */
function readPolicy(holders: readonly XmlNode[], width: number, parameters: Parameters): Policy {
  const child = (tag: string): XmlNode | undefined => holders.map((holder) => holder.child(tag)).find(Boolean);
  const text = (tag: string): string | undefined => child(tag)?.text || undefined;
  const onWrite = child("modifiedWriteValue")?.attributes.modify;
  const onRead = child("readAction")?.attributes.modify;
  const response = parameters.optional(child("readResponse"), width);
  const isUnknown = holders.slice(1).some((holder) => isDefinedElsewhere(holder, parameters.report));
  const notes = notesFrom(
    onWrite && `On a write: ${onWrite}.`,
    onRead && `On a read: ${onRead}.`,
    response !== undefined && `It reads as ${numberText(response)}.`,
    isUnknown && "Its access is defined in another file.",
  );
  return {
    access: isUnknown ? "" : text("access"),
    writeEffect: text("modifiedWriteValue"),
    readEffect: text("readAction"),
    writeConstraint: constraintOf(child("writeValueConstraint"), width, parameters),
    reserved: Boolean(parameters.optional(child("reserved"))),
    notes: notes ?? [],
  };
}

function modeNote(modes: string, policy: Policy, outer: Access): string {
  const { access, details } = settleBehaviour(policy, outer);
  const field = new Field(0, 1, { where: undefined, name: "", description: "", lsb: 0, width: 1, access, details });
  const sentences = [...effectsOf(field).map(({ sentence }) => sentence), ...policy.notes];
  const summary = policy.reserved ? "reserved" : access || "not known";
  return [`In mode ${modes}: ${summary}.`, ...sentences].join(" ");
}

/** A field's default policy, with a note on each of the others. */
export function policyOf(field: XmlNode, width: number, outer: Access, parameters: Parameters): Policy {
  const usual = defaultPolicy(field);
  const policy = readPolicy(usual ? [field, usual] : [field], width, parameters);
  const others = policiesOf(field).filter(modesOf);
  const notes = others.map((other) => {
    const inMode = readPolicy([field, other], width, parameters);
    return modeNote(modesOf(other), inMode, outer);
  });
  return { ...policy, notes: [...policy.notes, ...notes] };
}
