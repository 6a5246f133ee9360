// Types as TypeScript: what a context must hold, and what a variable of emitted code is.
import type { Template } from "../../grammar/parse-template.js";
import { propertyName, stringLiteral } from "./emit/source-literals.js";
import type { Need } from "./infer/need.js";
import type { Keys, Type } from "./infer/type.js";

const MAX_DEPTH = 8;
export const ANY_KEY = "readonly [name: string]: unknown;";

/** Gives the local name of one of the runtime's types. */
type RuntimeType = (name: string) => string;

export interface Naming {
  /** It is for a variable of emitted code, and not for what a caller gives. */
  readonly isInternal?: boolean;
  readonly runtimeType: RuntimeType;
  /** The text for an object with these keys. */
  readonly object: (keys: Keys) => string;
}

function choiceText(choice: Type, naming: Naming): string {
  if (choice.kind === "str" && choice.literal !== undefined) return stringLiteral(choice.literal);
  return typeText(choice, naming);
}

function listText({ item, lazy }: Extract<Type, { kind: "list" }>, naming: Naming): string {
  const text = variableText(item, naming);
  if (lazy) return `Iterable<${text}>`;
  return /^[\w$.]+$/.test(text) ? `readonly ${text}[]` : `readonly (${text})[]`;
}

export function typeText(type: Type, naming: Naming): string {
  const { runtimeType, isInternal } = naming;
  const unknown = (): string => (isInternal ? runtimeType("Dynamic") : "unknown");
  if (type.choices) return type.choices.map((choice) => choiceText(choice, naming)).join(" | ");
  if (type.exported) return runtimeType(type.exported);
  switch (type.kind) {
    case "str":
      return type.plain ? "string" : runtimeType("Text");
    case "bool":
      return "boolean";
    case "int":
      return type.bits ? "number" : runtimeType("Int");
    case "float":
      return runtimeType("Numeric");
    case "none":
      return "null";
    case "list":
      return listText(type, naming);
    case "dict":
      return type.spelled || type.literal ? naming.object(type.keys) : unknown();
    default:
      if (!type.numeric) return unknown();
      return isInternal ? runtimeType("Numeric") : "number | bigint";
  }
}

/** The same, for a value that may have been left out. */
export function variableText(type: Type, naming: Naming): string {
  const text = typeText(type, naming);
  return type.optional && !isUntyped(type) ? `${text} | undefined` : text;
}

/** True if a variable of this type can only be `Dynamic`. */
export function isUntyped(type: Type): boolean {
  if (type.choices) return type.choices.some(isUntyped);
  if (type.exported || type.numeric) return false;
  if (type.kind === "dict") return !type.spelled && !type.literal;
  return !["str", "bool", "int", "float", "none", "list"].includes(type.kind);
}

export const memberText = (name: string, type: Type, naming: Naming): string =>
  `readonly ${propertyName(name)}${type.optional ? "?" : ""}: ${typeText(type, naming)};`;

const membersText = (keys: Keys, naming: Naming): string[] =>
  Array.from(keys.keys(), (name) => memberText(name, keys.get(name) as Type, naming));

/** A caller's object may have other keys too. */
function namingForCallers(runtimeType: RuntimeType): Naming {
  const naming = {
    runtimeType,
    object: (keys: Keys): string => `${runtimeType("Having")}<{ ${membersText(keys, naming).join(" ")} }>`,
  };
  return naming;
}

const isRequired = ({ required, probed, declared }: Need): boolean =>
  declared ? !declared.optional : required && !probed;

/** Nothing if any value will do. */
function needText(need: Need, runtimeType: RuntimeType, depth: number): string | undefined {
  if (depth > MAX_DEPTH || need.mixed) return undefined;
  if (need.keys.size) {
    const object = `${runtimeType("Having")}<{ ${neededMembers(need, runtimeType, depth).join(" ")} }>`;
    return [...need.keys.values()].some(isRequired) ? object : `${object} | ${runtimeType("Simple")}`;
  }
  if (!need.items) return need.numeric ? "number | bigint | boolean" : undefined;
  const item = needText(need.items, runtimeType, depth + 1);
  if (!item) return `${runtimeType("Collection")} | string`;
  return need.items.probed ? `Iterable<${item} | ${runtimeType("Absent")}>` : `Iterable<${item}>`;
}

/** The text of each member of an object's type. */
export function neededMembers({ keys }: Need, runtimeType: RuntimeType, depth = 0): string[] {
  return Array.from(keys, ([name, key]) => {
    if (key.declared) return memberText(name, key.declared, namingForCallers(runtimeType));
    const type = needText(key, runtimeType, depth + 1);
    if (isRequired(key)) return `readonly ${propertyName(name)}: ${type ?? runtimeType("Given")};`;
    if (!type) return `readonly ${propertyName(name)}?: unknown;`;
    return `readonly ${propertyName(name)}?: ${type} | ${key.probed ? runtimeType("Absent") : "null"};`;
  });
}

/** True if it hands its context to other templates or sections, which may read anything in it. */
export const handsOnContext = ({ nodes }: Template): boolean =>
  nodes.some(
    (node) =>
      node.kind === "extends" ||
      ("withContext" in node && node.withContext) ||
      (node.kind === "name" && /^(?:context|kwargs|rendertemplate|debug)$/.test(node.name)),
  );
