// Attributes and subscripts: a property read, with the runtime's full lookup behind it.

import type { Attribute, Expression, NodeOfKind } from "../../../grammar/parse-template.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { GUARDED_NAMES } from "../../../runtime/jinja/prototypes.js";
import { factsOf } from "../infer/builtin-types.js";
import { isSure, SURE_BOOL, SURE_STR, type Type } from "../infer/type.js";
import { emitExpression } from "./emit-expressions.js";
import { emitLoopAttribute } from "./emit-loop-variable.js";
import { variableCode } from "./emit-variables.js";
import { atom, type Code, type CodePlace, fallingBack, stable } from "./expression-code.js";
import { type Frame, operation } from "./frame.js";
import { optionalProperty, property, stringLiteral } from "./source-literals.js";

/** `.name`, or `["name"]`. */
export interface AccessStep {
  readonly name: string;
  readonly isItem: boolean;
  readonly site: CodePlace;
}

/** A chain of steps from a variable, in its two forms. */
export interface PropertyRead {
  /** What JavaScript finds there, and where it looks for the last step. */
  readonly found: string;
  readonly owner: string;
  /** No built-in method or property has the last step's name. */
  readonly isOnlyKey: boolean;
  readonly full: Code;
}

const isDictMethod = (name: string): boolean => factsOf("method", `dict.${name}`) !== undefined;
const BUILTIN_MEMBERS = new Set(
  [...BUILTINS.methods.keys(), ...BUILTINS.properties.keys()].map((key) => key.split(".")[1]),
);

/** True if a property that JavaScript finds, and that is no function, is the one that Jinja means. */
function isReadable({ name, isItem }: AccessStep, { module }: Frame): boolean {
  // An index, or a field of the runtime's own.
  if (GUARDED_NAMES.has(name) || /^[\d$]/.test(name)) return false;
  return isItem || module.options.undefined === "scribble" || !isDictMethod(name);
}

export function lookUp(object: Code, { name, isItem, site }: AccessStep, frame: Frame): Code {
  return operation(frame, isItem ? "subscript" : "attr", ["env", object, stringLiteral(name)], site);
}

/** True if TypeScript lets the steps be read from a value of this type. */
function allows(type: Type, [step, ...rest]: readonly AccessStep[]): boolean {
  if (!step || type.exported === "Namespace") return true;
  if ((type.kind !== "dict" && type.kind !== "object") || type.choices) return false;
  const member = type.keys.get(step.name);
  if (member) return allows(member, rest);
  return type.kind === "dict" && type.open && !rest.length;
}

/** Nothing if the steps can only be looked up in full. */
export function readFrom(base: Code, steps: readonly AccessStep[], frame: Frame): PropertyRead | undefined {
  const isScalar = isSure(base.type, "str") || isSure(base.type, "int") || base.type.kind === "none";
  if (!base.isStable || isScalar || !steps.every((step) => isReadable(step, frame))) return undefined;
  let owner = base.text;
  let found = !base.annotated || allows(base.annotated, steps) ? base.text : frame.module.untyped(base.text);
  for (const [at, { name }] of steps.entries()) {
    // A function has a name of its own.
    if (at > 0) owner = name === "name" ? operation(frame, "own", [found]).text : found;
    found = (at > 0 ? owner : found) + optionalProperty(name);
  }
  const { name } = steps[steps.length - 1];
  const full = steps.reduce((object, step) => lookUp(object, step, frame), base);
  return { found, owner, isOnlyKey: !BUILTIN_MEMBERS.has(name), full };
}

function stepOf(node: Expression): AccessStep | undefined {
  if (node.kind === "attribute") return { name: node.name.text, isItem: false, site: node.name };
  return node.kind === "item" && node.key.kind === "string"
    ? { name: node.key.value, isItem: true, site: node.key }
    : undefined;
}

/** True if the attribute is sure to be a property of its object. */
function isTested(node: Expression, { knowledge }: Frame): boolean {
  return (
    node.kind === "attribute" &&
    knowledge.typeOf(node).trust === "sure" &&
    knowledge.typeOf(node.object).trust === "sure"
  );
}

const isOfLoop = (node: Expression, { module }: Frame): boolean =>
  node.kind === "attribute" && node.object.kind === "name" && module.binding(node.object).loopUses !== undefined;

/** A chain of literal steps from a variable; nothing for any other expression. */
function pathOf(node: Expression, frame: Frame): { base: Expression; steps: AccessStep[] } | undefined {
  const steps: AccessStep[] = [];
  let base = node;
  while ("object" in base && !isTested(base, frame) && !isOfLoop(base, frame)) {
    const step = stepOf(base);
    if (!step || !isReadable(step, frame)) return undefined;
    steps.unshift(step);
    base = base.object;
  }
  const isVariable = base.kind === "name" || isTested(base, frame) || isOfLoop(base, frame);
  return steps.length && isVariable ? { base, steps } : undefined;
}

export const isRead = (node: Expression, frame: Frame): boolean => pathOf(node, frame) !== undefined;

/** Nothing unless the expression is such a chain, and has no variable of its own. */
export function readOf(node: Expression, frame: Frame): PropertyRead | undefined {
  const path = frame.module.hoisted.has(node) ? undefined : pathOf(node, frame);
  return path && readFrom(emitExpression(path.base, frame), path.steps, frame);
}

export function valueOfRead({ found, full }: PropertyRead, frame: Frame): Code {
  return fallingBack(operation(frame, "own", [found]), full);
}

/** Its value, for a use that does not ask why one is missing. */
export function peekAt(read: PropertyRead, frame: Frame): Code {
  if (!read.isOnlyKey) return valueOfRead(read, frame);
  return fallingBack(operation(frame, "peek", ["env", read.found, read.owner]), read.full);
}

export function truthOfRead(read: PropertyRead, site: CodePlace, frame: Frame): Code {
  const mayLack = read.isOnlyKey && frame.module.options.undefined !== "strict";
  const quick = operation(frame, "asTruth", mayLack ? [read.found, read.owner] : [read.found]);
  return fallingBack(quick, operation(frame, "truthy", [read.full], site), SURE_BOOL);
}

/** `printer` is the runtime's function for any value. */
export function textOfRead(read: PropertyRead, printer: string, site: CodePlace, frame: Frame): Code {
  const quick = operation(frame, printer === "str" ? "asText" : "asHtml", [read.found]);
  return fallingBack(quick, operation(frame, printer, [read.full], site), SURE_STR);
}

/** An expression of which it matters only whether it is there, and what it is if so. */
export function emitProbe(node: Expression, frame: Frame): Code {
  if (node.kind === "name")
    return { ...variableCode(frame.module.binding(node), frame), type: frame.knowledge.typeOf(node) };
  const read = readOf(node, frame);
  return read ? peekAt(read, frame) : emitExpression(node, frame);
}

/** The same, for a use that only a strict undefined refuses. */
export function emitLoose(node: Expression, frame: Frame): Code {
  const read = frame.module.options.undefined === "strict" ? undefined : readOf(node, frame);
  return read ? peekAt(read, frame) : emitExpression(node, frame);
}

export function emitAttribute(node: Attribute, frame: Frame): Code {
  const ofLoop = isOfLoop(node, frame) && emitLoopAttribute(node, frame);
  if (ofLoop) return ofLoop;
  const read = readOf(node, frame);
  if (read) return valueOfRead(read, frame);
  const object = emitExpression(node.object, frame);
  const step = stepOf(node) as AccessStep;
  // The two lookups differ only for a dict's methods, and that of a key is the quicker to succeed.
  if (!isTested(node, frame)) return lookUp(object, { ...step, isItem: !isDictMethod(step.name) }, frame);
  const text = object.text + property(node.name.text);
  const type = frame.knowledge.typeOf(node);
  return object.isStable ? stable(text, type, type) : atom(text, type);
}

export function emitItem(node: NodeOfKind<"item">, frame: Frame): Code {
  const read = readOf(node, frame);
  if (read) return valueOfRead(read, frame);
  return operation(
    frame,
    "subscript",
    ["env", emitExpression(node.object, frame), emitExpression(node.key, frame)],
    node.key,
  );
}
