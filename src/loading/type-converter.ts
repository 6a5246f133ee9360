// A type of TypeScript's as one of the compiler's. It is only assumed: it finds mistakes, and never changes what renders.
import type { Type as Checked, Node } from "ts-morph";
import {
  ANY,
  BOOL,
  dictWith,
  either,
  lazyOf,
  listOf,
  NUMBER,
  PLAIN_STR,
  recordOf,
  type Type,
  tupleOf,
} from "../compiler/infer/type.js";

/** Past these nothing is known, so that a template that names one row of a large schema does not get all of it. */
const MAX_DEPTH = 8;
const MAX_OBJECTS = 200;

const isText = (type: Checked): boolean => type.isString() || type.isStringLiteral() || type.isTemplateLiteral();
const isNumeric = (type: Checked): boolean => type.isNumber() || type.isNumberLiteral() || type.isBigInt();
const isNothing = (type: Checked): boolean => type.isNull() || type.isUndefined();

/** Such as `Date`: templates see Python's members in place of its own. */
function isJavaScripts(type: Checked): boolean {
  const declarations = (type.getTargetType() ?? type).isClassOrInterface() ? type.getSymbol()?.getDeclarations() : [];
  return declarations?.some((each) => /\/lib\.[\w.]+\.d\.ts$/.test(each.getSourceFile().getFilePath())) === true;
}

/** An object that is any of these has the keys of each. */
function merged(choices: readonly Type[], name: string): Type {
  const members = new Map<string, Type[]>();
  for (const choice of choices) {
    if (choice.kind !== "dict" || !choice.spelled) return ANY;
    for (const key of choice.keys.keys()) members.set(key, [...(members.get(key) ?? []), choice.keys.get(key) as Type]);
  }
  const keys = Array.from(members, ([key, types]): [string, Type] => [key, { ...either(types), optional: true }]);
  return { ...dictWith(name, new Map(keys), false), spelled: true };
}

function nameOf(type: Checked): string {
  const name = (type.getAliasSymbol() ?? type.getSymbol())?.getName();
  return !name || name.startsWith("__") ? "the declared object" : name;
}

export class TypeConverter {
  readonly #objects = new Map<Checked, Type>();
  /** The objects whose members are still being read. */
  readonly #open = new Set<Type>();

  /** `place` is any node of the program. */
  constructor(readonly place: Node) {}

  convert(type: Checked, depth = 0): Type {
    const parts = type.isIntersection() ? type.getIntersectionTypes() : [type];
    if (parts.some(isText)) return PLAIN_STR;
    if (parts.some(isNumeric)) return NUMBER;
    if (type.isBoolean() || type.isBooleanLiteral()) return BOOL;
    if (depth > MAX_DEPTH) return ANY;
    if (type.isUnion()) return this.#union(type, depth);
    const isData = parts.every((part) => part.isObject()) && !type.getCallSignatures().length;
    if (!isData) return ANY;
    if (type.isTuple()) return tupleOf(...type.getTupleElements().map((each) => this.convert(each, depth + 1)));
    if (parts.some(isJavaScripts)) return this.#collection(type, depth);
    // A class that is gone through may have members of a list or a map.
    if (type.getProperties().some((each) => each.getName().startsWith("__@iterator"))) return ANY;
    return this.#objects.get(type) ?? this.#object(type, depth);
  }

  #union(type: Checked, depth: number): Type {
    const all = type.getUnionTypes();
    const present = all.filter((each) => !isNothing(each));
    const choices = present.map((each) => this.convert(each, depth));
    const optional = present.length < all.length || undefined;
    if (choices.length === 1) return { ...choices[0], optional };
    if (choices.some((each) => this.#open.has(each))) return ANY;
    const areObjects = choices.some(({ kind }) => kind === "dict");
    return { ...(areObjects ? merged(choices, nameOf(type)) : either(choices)), optional };
  }

  #collection(type: Checked, depth: number): Type {
    const [first = ANY, second = ANY] = type.getTypeArguments().map((each) => this.convert(each, depth + 1));
    if (type.isArray() || type.isReadonlyArray()) return listOf(first);
    const name = type.getSymbol()?.getName();
    if (name === "Map" || name === "ReadonlyMap") return recordOf(first, second);
    return name === "Iterable" ? lazyOf(first) : ANY;
  }

  #object(type: Checked, depth: number): Type {
    const properties = type.getProperties();
    const values = type.getStringIndexType() ?? type.getNumberIndexType();
    if (values) return properties.length ? ANY : recordOf(ANY, this.convert(values, depth + 1));
    if (!properties.length || this.#objects.size >= MAX_OBJECTS) return ANY;
    const members = new Map<string, Type>();
    const object = { ...dictWith(nameOf(type), members, false), spelled: true };
    this.#objects.set(type, object);
    this.#open.add(object);
    for (const property of properties) {
      const name = property.getName();
      if (!/^(?:#|__[@#])/.test(name))
        members.set(name, this.convert(property.getTypeAtLocation(this.place), depth + 1));
    }
    this.#open.delete(object);
    return object;
  }
}
