import { propertyName, stringLiteral } from "./emit/source-literals.js";
import type { DeclaredParameter, Keys, Spelling, Type } from "./infer/type.js";

/** How one file names the types of others. */
export interface TypeNames {
  /** The local name of one of the runtime's. */
  readonly runtimeType: (name: string) => string;
  /** The specifier of a module, from its absolute path or its package's name. */
  readonly specifierOf: (module: string) => string;
}

export interface TypeNaming extends TypeNames {
  /** It is for a variable of emitted code, and not for what a caller gives. */
  readonly isInternal?: boolean;
  /** The text for an object with these keys. */
  readonly object: (keys: Keys) => string;
}

function choiceText(choice: Type, naming: TypeNaming): string {
  if (choice.kind === "str" && choice.literal !== undefined) return stringLiteral(choice.literal);
  return typeText(choice, naming);
}

function listText({ item, lazy }: Extract<Type, { kind: "list" }>, naming: TypeNaming): string {
  const text = variableText(item, naming);
  if (lazy) return `Iterable<${text}>`;
  return /^[\w$.]+$/.test(text) ? `readonly ${text}[]` : `readonly (${text})[]`;
}

function parameterText({ type, isRest }: DeclaredParameter, at: number, naming: TypeNaming): string {
  return `${isRest ? "..." : ""}p${at}${type.optional ? "?" : ""}: ${typeText(type, naming)}`;
}

function speltText(spelling: Spelling, naming: TypeNaming): string {
  const textOf = (type: Type): string => typeText(type, naming);
  switch (spelling.form) {
    case "record":
      return `${naming.runtimeType("Dictionary")}<${textOf(spelling.key)}, ${textOf(spelling.value)}>`;
    case "tuple":
      return `readonly [${spelling.places.map(textOf).join(", ")}]`;
    case "function": {
      const parameters = spelling.parameters.map((each, at) => parameterText(each, at, naming));
      // As a method, it may take less than it is declared to get: a `number` for an `int`.
      return `{ call(${parameters.join(", ")}): ${spelling.result ? textOf(spelling.result) : "unknown"} }["call"]`;
    }
    case "imported":
      return `import(${stringLiteral(naming.specifierOf(spelling.module))}).${spelling.name}`;
  }
}

export function typeText(type: Type, naming: TypeNaming): string {
  const { runtimeType, isInternal } = naming;
  const unknown = (): string => (isInternal ? runtimeType("Dynamic") : "unknown");
  if (type.choices) return type.choices.map((choice) => choiceText(choice, naming)).join(" | ");
  if (type.spelling && !isInternal) return speltText(type.spelling, naming);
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
      return isInternal ? runtimeType("Numeric") : `Exclude<${runtimeType("Operand")}, boolean>`;
  }
}

/** The same, for a value that may have been left out. */
export function variableText(type: Type, naming: TypeNaming): string {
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

export const memberText = (name: string, type: Type, naming: TypeNaming): string =>
  `readonly ${propertyName(name)}${type.optional ? "?" : ""}: ${typeText(type, naming)};`;
