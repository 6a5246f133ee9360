// What a context needs, as TypeScript.
import type { Template } from "../../../grammar/index.js";
import { propertyName } from "../emit/literals.js";
import { membersText } from "../infer/declarations.js";
import type { Shape } from "../infer/need.js";
import { contains } from "../mentions.js";

const MAX_DEPTH = 8;
export const ANY_KEY = "readonly [name: string]: unknown;";

/** Gives the local name of one of the runtime's types. */
type RuntimeType = (name: string) => string;

const isRequired = ({ required, probed, declared }: Shape): boolean =>
  declared ? !declared.optional : required && !probed;

/** Nothing if any value will do. */
function typeOf(shape: Shape, runtimeType: RuntimeType, depth: number): string | undefined {
  if (depth > MAX_DEPTH || shape.mixed) return undefined;
  if (shape.keys.size) {
    const object = `${runtimeType("Having")}<{ ${membersOf(shape, runtimeType, depth).join(" ")} }>`;
    return [...shape.keys.values()].some(isRequired) ? object : `${object} | ${runtimeType("Simple")}`;
  }
  const item = shape.items && typeOf(shape.items, runtimeType, depth + 1);
  if (item) return `Iterable<${item}${shape.items?.probed ? ` | ${runtimeType("Absent")}` : ""}>`;
  if (shape.items) return `${runtimeType("Collection")} | string`;
  return shape.numeric ? "number | bigint | boolean" : undefined;
}

/** The text of each member of an object's type. */
export function membersOf({ keys }: Shape, runtimeType: RuntimeType, depth = 0): string[] {
  return [...keys].flatMap(([name, key]) => {
    if (key.declared) return membersText(new Map([[name, key.declared]]), runtimeType);
    const type = typeOf(key, runtimeType, depth + 1);
    if (isRequired(key)) return `readonly ${propertyName(name)}: ${type ?? runtimeType("Given")};`;
    return `readonly ${propertyName(name)}?: ${type ? `${type} | ${key.probed ? runtimeType("Absent") : "null"}` : "unknown"};`;
  });
}

/** True if it hands its context to other templates or sections, which may read anything in it. */
export const handsOnContext = ({ body }: Template): boolean =>
  contains(
    body,
    (node) =>
      node.kind === "extends" ||
      ("withContext" in node && node.withContext) ||
      (node.kind === "name" && /^(?:context|kwargs|rendertemplate|debug)$/.test(node.name)),
  );
