// What a Python name stands for, so far as that can be known without running anything.
import { repr } from "../../../runtime/jinja/printing.js";
import type { PythonNamespace } from "./python-namespace.js";
import type { PythonSyntax } from "./python-syntax.js";

export type PythonValue =
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "module"; readonly name: string }
  | {
      readonly kind: "class";
      readonly module: string;
      readonly name: string;
      readonly doc?: string;
      readonly bases: () => readonly PythonValue[];
      readonly members?: PythonNamespace;
      readonly fields?: readonly PythonSyntax[];
    }
  | {
      readonly kind: "function";
      readonly module: string;
      readonly name: string;
      readonly node: PythonSyntax;
      readonly scope: PythonNamespace;
      readonly binding?: "static" | "class";
    }
  | { readonly kind: "property"; readonly parts: readonly (PythonValue | undefined)[]; readonly doc?: string }
  | { readonly kind: "descriptor"; readonly of?: PythonValue }
  /** An annotation's form, such as `typing.List[int]`. A union keeps its members. */
  | { readonly kind: "type"; readonly text: string; readonly members?: readonly string[]; readonly typing?: boolean }
  /** A name from a module whose source is not on the path. */
  | { readonly kind: "foreign"; readonly module: string; readonly name: string }
  | { readonly kind: "unknown"; readonly text: string };

export type PythonValueOf<Kind extends PythonValue["kind"]> = Extract<PythonValue, { kind: Kind }>;

export const constant = (value: unknown): PythonValue => ({ kind: "constant", value });
export const qualified = ({ module, name }: { module: string; name: string }): string =>
  module === "builtins" ? name : `${module}.${name}`;

/** A value as a default or a variable shows it. */
export function show(value: PythonValue): string {
  switch (value.kind) {
    case "constant":
      return repr(value.value);
    case "module":
      return value.name;
    case "class":
      return `<class '${qualified(value)}'>`;
    case "function":
    case "foreign":
      return qualified(value);
    case "property":
    case "descriptor":
      return `<${value.kind}>`;
    default:
      return value.text;
  }
}

/** A value inside an annotation. */
export function typeText(value: PythonValue): string {
  if (value.kind === "class") return qualified(value);
  if (value.kind === "unknown" && value.text === "Ellipsis") return "...";
  return show(value);
}

/** A class and its ancestors, in the order in which Python searches them. */
export function lineage(value: PythonValue, depth = 0): PythonValueOf<"class">[] {
  if (value.kind !== "class" || depth > 50) return [];
  const all = [value, ...value.bases().flatMap((base) => lineage(base, depth + 1))];
  return all.filter((each, at) => all.lastIndexOf(each) === at);
}
