// A Python module's documentation, as `inspect` would give it.
import { repr } from "../../../runtime/jinja/printing.js";
import { tuple } from "../../../runtime/jinja/values.js";
import { type ApiItem, byName, cleanDoc } from "../item.js";
import { evaluate } from "./python-expressions.js";
import type { PythonModule } from "./python-loader.js";
import type { PythonNamespace } from "./python-namespace.js";
import { docOf, itemsOf, oneLine, type PythonSyntax } from "./python-syntax.js";
import { lineage, type PythonValue, type PythonValueOf, show, typeText } from "./python-values.js";

function annotation(node: PythonSyntax, scope: PythonNamespace): string {
  const written = node.children[node.children.length - 1];
  if (/^from __future__ import .*\bannotations\b/m.test(scope.module.source))
    return repr(oneLine(written.text).replace(/"([^"']*)"/g, "'$1'"));
  const value = evaluate(written, scope);
  return value.kind === "type" && value.typing ? value.text.replace(/(?<![\w.])typing\./g, "") : typeText(value);
}

function parameter(parts: readonly PythonSyntax[], scope: PythonNamespace): string {
  const equals = parts.findIndex(({ kind }) => kind === "AssignOp");
  const type = parts.find(({ kind }) => kind === "TypeDef");
  const declared = equals < 0 ? parts : parts.slice(0, equals);
  const name = declared.flatMap((part) => (part === type ? [] : part.text)).join("");
  const annotated = type ? `${name}: ${annotation(type, scope)}` : name;
  if (equals < 0) return annotated;
  const fallback = show(evaluate(parts[equals + 1], scope));
  return type ? `${annotated} = ${fallback}` : `${annotated}=${fallback}`;
}

function signature({ node, scope, binding }: PythonValueOf<"function">): string {
  const list = node.children.find(({ kind }) => kind === "ParamList");
  const result = node.children.find(({ kind }) => kind === "TypeDef");
  const parameters = (list ? itemsOf(list) : []).map((parts) => parameter(parts, scope));
  // A class method is seen already bound.
  if (binding === "class" && !parameters[0]?.startsWith("*")) parameters.splice(0, parameters[1] === "/" ? 2 : 1);
  const returns = result ? ` -> ${annotation(result, scope)}` : "";
  return `(${parameters.join(", ")})${returns}`;
}

function ownDoc(value: PythonValue | undefined): string | undefined {
  if (value?.kind === "function") return docOf(value.node.children.find(({ kind }) => kind === "Body"));
  if (value?.kind === "property") return value.doc ?? ownDoc(value.parts[0]);
  if (value?.kind === "descriptor") return ownDoc(value.of);
  return value?.kind === "class" ? value.doc : undefined;
}

/** The first that has a docstring gives it. */
const docFrom = (values: readonly (PythonValue | undefined)[]): string =>
  cleanDoc(values.map(ownDoc).find((doc) => doc !== undefined) ?? "");

/** A dataclass's field as the parts of a parameter. A call of `field` gives way to the default that it names. */
function fieldAsParameter({ children }: PythonSyntax): readonly PythonSyntax[] {
  const [name, type, , value] = children;
  const callsField = value?.kind === "CallExpression" && /^(?:\w+\.)?field\(/.test(value.text);
  if (!callsField) return children;
  const given = itemsOf(value.children[1]).find(([key]) => /^default/.test(key.text));
  if (!given) return [name, type];
  const [keyword, equals, factory] = given;
  if (keyword.text === "default") return [name, type, ...given.slice(1)];
  return [name, type, equals, { ...factory, kind: "", text: "<factory>" }];
}

function dataclassInit(ancestors: readonly PythonValueOf<"class">[]): string {
  const parameters = new Map<string, string>();
  for (const { fields = [], members } of ancestors.toReversed()) {
    if (!members) continue;
    for (const field of fields) {
      if (/\bClassVar\b|\binit=False/.test(field.text)) continue;
      parameters.set(field.children[0].text, parameter(fieldAsParameter(field), members));
    }
  }
  return `(${["self", ...parameters.values()].join(", ")}) -> None`;
}

/** True if `dataclass` makes the `__init__` that a class has. */
function hasDataclassInit(value: PythonValueOf<"class">, ancestors: readonly PythonValueOf<"class">[]): boolean {
  const nearest = ancestors.find(({ fields, members }) => fields || members?.own("__init__"));
  return nearest?.fields !== undefined && !value.members?.own("__init__");
}

function slotsOf({ members }: PythonValueOf<"class">): string[] {
  const listed = members?.own("__slots__");
  if (listed?.kind !== "constant") return [];
  const names = [listed.value].flat().filter((slot) => typeof slot === "string");
  return names.filter((slot) => !/^__(?:dict|weakref)__$/.test(slot));
}

/** `versions` has what each ancestor binds the name to, the nearest first. Nothing for plain data. */
function memberItem(name: string, versions: readonly PythonValue[]): ApiItem | undefined {
  const [member] = versions;
  const doc = docFrom(versions);
  switch (member.kind) {
    case "function":
      return [member.binding === "static" ? "staticmethod" : "method", name, signature(member), doc];
    case "property": {
      const [getter, setter, deleter] = member.parts;
      const abilities = [getter, setter, deleter].map((part) => Number(part !== undefined));
      return ["property", name, tuple(abilities), doc];
    }
    case "descriptor":
      return ["descriptor", name, null, doc];
    default:
      return undefined;
  }
}

function classItems(name: string, value: PythonValueOf<"class">): ApiItem[] {
  const ancestors = lineage(value);
  const items = new Map<string, ApiItem>();
  for (const slot of ancestors.flatMap(slotsOf)) items.set(slot, ["descriptor", `${name}.${slot}`, null, ""]);
  for (const key of new Set(ancestors.flatMap(({ members }) => members?.names() ?? []))) {
    const versions = ancestors.flatMap(({ members }) => members?.own(key) ?? []);
    const item = memberItem(`${name}.${key}`, versions);
    if (item) items.set(key, item);
  }
  if (hasDataclassInit(value, ancestors))
    items.set("__init__", ["method", `${name}.__init__`, dataclassInit(ancestors), ""]);
  // Python sorts a private member by the name that it gives it.
  const owners = ancestors.map((each) => each.name.replace(/^.*\./, "").replace(/^_+/, ""));
  const privatePrefix = new RegExp(`\\._(?:${owners.join("|")})(?=__\\w+$)`);
  const members = [...items.values()]
    .sort(byName)
    .map(([type, full, args, doc]): ApiItem => [type, full.replace(privatePrefix, "."), args, doc]);
  return [
    ["class", name, null, docFrom(ancestors)],
    ...["property", "descriptor", "method"].flatMap((kind) => members.filter(([type]) => type.endsWith(kind))),
  ];
}

/** The comment on the line before a variable's first definition. */
function commentAbove({ source, names }: PythonModule, name: string): string {
  const statement = names.origin(name);
  const lines = statement?.kind === "AssignStatement" ? source.slice(0, statement.from).split("\n") : [];
  return /^\s*#(?!!):?\s*(.*)/.exec(lines.at(-2) ?? "")?.[1].trim() ?? "";
}

export function describeModule(module: PythonModule): ApiItem[] {
  const { names } = module;
  const submodules = new Set(module.importedChildren());
  const dependences = new Set<string>();
  const classes: ApiItem[] = [];
  const functions: ApiItem[] = [];
  const variables: ApiItem[] = [];
  for (const name of names.names().sort()) {
    const value = names.own(name) as PythonValue;
    const imported = names.origin(name)?.kind === "ImportStatement";
    if (value.kind === "module") submodules.add(name);
    else if ("module" in value && value.module !== module.name) {
      if (value.module !== "builtins" && value.module !== "__future__") dependences.add(value.module);
    } else if (value.kind === "class") classes.push(...classItems(name, value));
    else if (value.kind === "function") functions.push(["function", name, signature(value), docFrom([value])]);
    else if (value.kind === "type" && imported) dependences.add("typing");
    else if (!imported && !/^__\w+__$/.test(name))
      variables.push(["variable", name, show(value), commentAbove(module, name)]);
  }
  const about = ["author", "date", "version"]
    .map((key) => names.own(`__${key}__`))
    .map((value) => (value?.kind === "constant" ? value.value : null));
  const listed = (type: string, all: Set<string>): ApiItem[] => [...all].sort().map((name) => [type, name, null, ""]);
  return [
    ["module", module.name, tuple(about), cleanDoc(docOf(module.tree) ?? "")],
    ...listed("submodule", submodules),
    ...listed("dependence", dependences),
    ...classes,
    ...functions,
    ...variables,
  ];
}
