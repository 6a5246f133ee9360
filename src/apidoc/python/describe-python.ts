// A Python module's documentation, as `inspect` would give it.
import { repr } from "../../../runtime/jinja/printing.js";
import { tuple } from "../../../runtime/jinja/values.js";
import { byName, cleanDoc, type Item } from "../item.js";
import { evaluate } from "./python-expressions.js";
import type { Module } from "./python-loader.js";
import type { Namespace } from "./python-namespace.js";
import { docOf, itemsOf, oneLine, type Syntax } from "./python-syntax.js";
import { lineage, type Of, show, typeText, type Value } from "./python-values.js";

function annotation(node: Syntax, scope: Namespace): string {
  const written = node.children[node.children.length - 1];
  if (/^from __future__ import .*\bannotations\b/m.test(scope.module.source))
    return repr(oneLine(written.text).replace(/"([^"']*)"/g, "'$1'"));
  const value = evaluate(written, scope);
  return value.kind === "type" && value.typing ? value.text.replace(/(?<![\w.])typing\./g, "") : typeText(value);
}

function parameter(parts: readonly Syntax[], scope: Namespace): string {
  const at = parts.findIndex(({ kind }) => kind === "AssignOp");
  const type = parts.find(({ kind }) => kind === "TypeDef");
  const name = parts
    .slice(0, at < 0 ? undefined : at)
    .flatMap((part) => (part === type ? [] : part.text))
    .join("");
  return `${name}${type ? `: ${annotation(type, scope)}` : ""}${at < 0 ? "" : `${type ? " = " : "="}${show(evaluate(parts[at + 1], scope))}`}`;
}

function signature({ node, scope, binding }: Of<"function">): string {
  const [list, result] = ["ParamList", "TypeDef"].map((kind) => node.children.find((child) => child.kind === kind));
  const parameters = (list ? itemsOf(list) : []).map((parts) => parameter(parts, scope));
  // A class method is seen already bound.
  if (binding === "class" && !parameters[0]?.startsWith("*")) parameters.splice(0, parameters[1] === "/" ? 2 : 1);
  return `(${parameters.join(", ")})${result ? ` -> ${annotation(result, scope)}` : ""}`;
}

function ownDoc(value: Value | undefined): string | undefined {
  if (value?.kind === "function") return docOf(value.node.children.find(({ kind }) => kind === "Body"));
  if (value?.kind === "property") return value.doc ?? ownDoc(value.parts[0]);
  return value?.kind === "descriptor" ? ownDoc(value.of) : value?.kind === "class" ? value.doc : undefined;
}

/** The first that has a docstring gives it. */
const docFrom = (values: readonly (Value | undefined)[]): string =>
  cleanDoc(values.map(ownDoc).find((doc) => doc !== undefined) ?? "");

function dataclassInit(ancestors: readonly Of<"class">[]): string {
  const fields = ancestors.toReversed().flatMap(({ fields = [], members }) =>
    fields.flatMap(({ text, children }): [string, string][] => {
      if (!members || /\bClassVar\b|\binit=False/.test(text)) return [];
      const call =
        children[3]?.kind === "CallExpression" && /^(?:\w+\.)?field\(/.test(children[3].text)
          ? itemsOf(children[3].children[1])
          : undefined;
      const given = call?.find(([key]) => /^default/.test(key.text));
      const fallback =
        given?.[0].text === "default"
          ? given.slice(1)
          : given
            ? [given[1], { ...given[2], kind: "", text: "<factory>" }]
            : [];
      return [[children[0].text, parameter(call ? [...children.slice(0, 2), ...fallback] : children, members)]];
    }),
  );
  return `(${["self", ...new Map(fields).values()].join(", ")}) -> None`;
}

function classItems(name: string, value: Of<"class">): Item[] {
  const ancestors = lineage(value);
  const slots = ancestors.flatMap(({ members }) => {
    const listed = members?.own("__slots__");
    return listed?.kind === "constant"
      ? [listed.value].flat().filter((slot) => typeof slot === "string" && !/^__(?:dict|weakref)__$/.test(slot))
      : [];
  });
  const items = new Map<string, Item>(slots.map((slot) => [`${slot}`, ["descriptor", `${name}.${slot}`, null, ""]]));
  for (const key of new Set(ancestors.flatMap(({ members }) => members?.names() ?? []))) {
    const versions = ancestors.flatMap(({ members }) => members?.own(key) ?? []);
    const [[member], full, doc] = [versions, `${name}.${key}`, docFrom(versions)];
    if (member.kind === "function")
      items.set(key, [member.binding === "static" ? "staticmethod" : "method", full, signature(member), doc]);
    else if (member.kind === "property")
      items.set(key, ["property", full, tuple([0, 1, 2].map((at) => Number(member.parts[at] !== undefined))), doc]);
    else if (member.kind === "descriptor") items.set(key, ["descriptor", full, null, doc]);
  }
  if (
    ancestors.find(({ fields, members }) => fields || members?.own("__init__"))?.fields &&
    !value.members?.own("__init__")
  ) {
    items.set("__init__", ["method", `${name}.__init__`, dataclassInit(ancestors), ""]);
  }
  // Python sorts a private member by the name that it gives it.
  const owners = ancestors.map((each) => each.name.replace(/^.*\./, "").replace(/^_+/, ""));
  const given = new RegExp(`\\._(?:${owners.join("|")})(?=__\\w+$)`);
  const members = [...items.values()]
    .sort(byName)
    .map(([type, full, args, doc]): Item => [type, full.replace(given, "."), args, doc]);
  return [
    ["class", name, null, docFrom(ancestors)],
    ...["property", "descriptor", "method"].flatMap((kind) => members.filter(([type]) => type.endsWith(kind))),
  ];
}

/** The comment on the line before a variable's first definition. */
function commentAbove({ source, names }: Module, name: string): string {
  const statement = names.origin(name);
  const lines = statement?.kind === "AssignStatement" ? source.slice(0, statement.from).split("\n") : [];
  return /^\s*#(?!!):?\s*(.*)/.exec(lines.at(-2) ?? "")?.[1].trim() ?? "";
}

export function describeModule(module: Module): Item[] {
  const { names } = module;
  const submodules = new Set(module.importedChildren());
  const dependences = new Set<string>();
  const [classes, functions, variables]: Item[][] = [[], [], []];
  for (const name of names.names().sort()) {
    const value = names.own(name) as Value;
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
  const listed = (type: string, all: Set<string>): Item[] => [...all].sort().map((name) => [type, name, null, ""]);
  return [
    ["module", module.name, tuple(about), cleanDoc(docOf(module.tree) ?? "")],
    ...listed("submodule", submodules),
    ...listed("dependence", dependences),
    ...classes,
    ...functions,
    ...variables,
  ];
}
