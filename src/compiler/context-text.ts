// What a context must hold, as TypeScript.
import type { ParsedTemplate } from "../../grammar/parse-template.js";
import { propertyName } from "./emit/source-literals.js";
import { factsOf } from "./infer/builtin-types.js";
import type { Need } from "./infer/need.js";
import type { Keys, Type } from "./infer/type.js";
import { memberText, type TypeNames, type TypeNaming } from "./type-text.js";

const MAX_DEPTH = 8;
export const ANY_KEY = "readonly [name: string]: unknown;";

const membersText = (keys: Keys, naming: TypeNaming): string[] =>
  Array.from(keys.keys(), (name) => memberText(name, keys.get(name) as Type, naming));

/** A caller's object may have other keys too. */
function namingForCallers(names: TypeNames): TypeNaming {
  const naming = {
    ...names,
    object: (keys: Keys): string => `${names.runtimeType("Having")}<{ ${membersText(keys, naming).join(" ")} }>`,
  };
  return naming;
}

const isVital = (need: Need): boolean => !need.probed && (need.vital || [...need.keys.values()].some(isVital));

function isRequired(need: Need): boolean {
  if (need.declared) return !need.declared.optional;
  return (need.required && !need.probed) || isVital(need);
}

type NeededKey = readonly [name: string, need: Need];

const isMethod = ([, { demands }]: NeededKey): boolean => demands.has("function");

/** True if the runtime gives this key to every value of one of these types of Python's. */
const isBuiltInto = (owners: readonly string[], key: NeededKey): boolean =>
  owners.some((owner) => factsOf(isMethod(key) ? "method" : "property", `${owner}.${key[0]}`));

/** The kinds of value, other than objects, that have all these keys. */
function kindsHaving(keys: readonly NeededKey[], { runtimeType }: TypeNames): string[] {
  const have = (...owners: string[]): boolean => keys.every((key) => isBuiltInto(owners, key));
  const kinds: string[] = [];
  if (have("str", "Markup")) kinds.push(runtimeType("TextLike"));
  if (have("int", "float")) kinds.push(runtimeType("Operand"));
  if (have("list")) kinds.push("readonly unknown[]");
  if (have("set")) kinds.push("globalThis.ReadonlySet<unknown>");
  if (have("datetime")) kinds.push("globalThis.Date");
  return kinds;
}

function objectText(need: Need, names: TypeNames, depth: number): string {
  const own = [...need.keys].filter((key) => !isBuiltInto(["dict", "element"], key));
  const members = own.map((key) => neededMember(key, names, depth));
  return members.length
    ? `${names.runtimeType("Having")}<{ ${members.join(" ")} }>`
    : `${names.runtimeType("Collection")} & object`;
}

function itemsText({ items }: Need, names: TypeNames, depth: number): string {
  const { runtimeType } = names;
  const item = items && needText(items, names, depth + 1);
  if (!item) return `${runtimeType("Collection")} | string`;
  return `${runtimeType("Items")}<${items.probed || items.mayBeFalse ? `${item} | ${runtimeType("Absent")}` : item}>`;
}

/** Nothing if any value will do. */
function needText(need: Need, names: TypeNames, depth: number): string | undefined {
  const { runtimeType } = names;
  const { demands } = need;
  if (depth > MAX_DEPTH || need.mixed) return undefined;
  if (demands.has("function")) return runtimeType("Callee");
  if (demands.has("number")) return runtimeType("Operand");
  if (demands.has("text")) return runtimeType("TextLike");
  const required = [...need.keys].filter(([, key]) => isRequired(key));
  if (demands.has("items") && required.every(isMethod)) return itemsText(need, names, depth);
  if (required.length) return [objectText(need, names, depth), ...kindsHaving(required, names)].join(" | ");
  if (demands.has("object")) return objectText(need, names, depth);
  // What is left may never be used, so only a misspelt key is refused.
  if (need.keys.size) return `${objectText(need, names, depth)} | ${runtimeType("Simple")}`;
  return need.items?.keys.size ? `${itemsText(need, names, depth)} | ${runtimeType("Simple")}` : undefined;
}

function neededMember([name, need]: NeededKey, names: TypeNames, depth: number): string {
  if (need.declared) return memberText(name, need.declared, namingForCallers(names));
  const type = needText(need, names, depth + 1);
  const head = `readonly ${propertyName(name)}${isRequired(need) ? "" : "?"}`;
  if (!type) return `${head}: ${isRequired(need) ? names.runtimeType("Given") : "unknown"};`;
  if (need.probed || need.mayBeFalse) return `${head}: ${type} | ${names.runtimeType("Absent")};`;
  return `${head}: ${type}${isRequired(need) ? "" : " | null"};`;
}

/** The text of each member of a context's type. */
export function neededMembers({ keys }: Need, names: TypeNames): string[] {
  return Array.from(keys, (key) => neededMember(key, names, 0));
}

/** True if it hands its context to other templates or sections, which may read anything in it. */
export const handsOnContext = ({ nodes }: ParsedTemplate): boolean =>
  nodes.some(
    (node) =>
      node.kind === "extends" ||
      ("withContext" in node && node.withContext) ||
      (node.kind === "name" && /^(?:context|kwargs|rendertemplate|debug)$/.test(node.name)),
  );
