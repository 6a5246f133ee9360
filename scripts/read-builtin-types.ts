// The types of the built-ins and of the object model, from their declarations, as data for the inference.
import { type Type as Checked, Node, type Project, ts } from "ts-morph";
import type { NamedType, Stored, TypeLibrary } from "../src/compiler/infer/stored-types.js";
import type { Builtin } from "./find-builtins.js";

const ANY: Stored = { kind: "any" };
/** The names that `@types` may use, and those that the inference asks for. */
const WANTED =
  "Element Device MemoryRegion Interrupt Port BusInterface RegisterMap Register Field Query CodeModel CodeBlock CodeStruct".split(
    " ",
  );

const isVisible = (key: string): boolean => !/^(?:[#$]|__@)/.test(key);
const isMissing = (type: Checked): boolean =>
  type.isNull() || type.isUndefined() || type.getSymbol()?.getName() === "Undefined";

class Converter {
  readonly named: Record<string, NamedType> = {};
  /** The file of each type that compiled code can name. */
  readonly homes = new Map<string, string>();
  readonly #keys = new Map<ts.Type, string>();

  constructor(readonly place: Node) {}

  /** It is exact only if every choice is, and none is a missing value. */
  #union(type: Checked): Stored {
    const all = type.getUnionTypes();
    const present = all.filter((each) => !isMissing(each)).map((each) => this.convert(each));
    const [first = ANY] = present;
    if (present.some(({ kind }) => kind !== first.kind)) return ANY;
    if (first.kind === "list") return present.length === 1 ? { ...first, exact: false } : ANY;
    if (first.kind === "named") return present.length === 1 ? first : ANY;
    const exact = present.length === all.length && present.every((each) => "exact" in each && each.exact);
    if (first.kind === "any" || first.kind === "parameter") return first;
    const markup = present.some((each) => "markup" in each && each.markup) || undefined;
    return { kind: first.kind, exact, markup };
  }

  #declare(type: Checked, name: string): string {
    const known = this.#keys.get(type.compilerType);
    if (known) return known;
    const isProper = /^[A-Z]/.test(name);
    const key = isProper && !this.named[name] ? name : `${name}#${this.#keys.size}`;
    const members: Record<string, Stored> = {};
    const methods: Record<string, Stored> = {};
    const open = type.getStringIndexType() !== undefined;
    this.#keys.set(type.compilerType, key);
    const [declaration] = type.getSymbol()?.getDeclarations() ?? [];
    const exported = key === name && Node.isExportable(declaration) && declaration.isExported();
    if (exported) this.homes.set(name, declaration.getSourceFile().getFilePath());
    const isClass = type.isClass();
    this.named[key] = { name: isProper ? name : "the element", isClass, exported, open, members, methods };
    for (const property of type.getProperties()) {
      if (!isVisible(property.getName())) continue;
      const own = property.getTypeAtLocation(this.place);
      const [call] = own.getCallSignatures();
      if (call) methods[property.getName()] = this.convert(call.getReturnType());
      else members[property.getName()] = this.convert(own);
    }
    return key;
  }

  convert(type: Checked): Stored {
    const name = type.getSymbol()?.getName() ?? "";
    if (type.isTypeParameter()) return { kind: "parameter" };
    if (type.isBoolean() || type.isBooleanLiteral()) return { kind: "bool", exact: true };
    if (type.isUnion()) return this.#union(type);
    if (type.isString()) return { kind: "str", exact: true };
    if (name === "Markup") return { kind: "str", markup: true };
    if (type.isNumber() || type.isBigInt()) return { kind: "int", exact: true, count: type.isNumber() || undefined };
    const [argument] = type.getTypeArguments();
    const item = argument && this.convert(argument);
    if (name === "Lazy") return { kind: "list", item: item ?? ANY, lazy: true };
    if (type.isArray() || type.isReadonlyArray() || name === "Tuple")
      return { kind: "list", item: item ?? ANY, exact: true };
    if (name === "Namespace") return { kind: "any", exported: name };
    if (name === "Range") return { kind: "list", item: { kind: "int" } };
    if (!type.isObject() && !type.isIntersection()) return ANY;
    if (type.getCallSignatures().length || /^(?:Float|DictView|Map)$/.test(name)) return ANY;
    const declared = type.getTargetType() ?? type;
    return { kind: "named", key: this.#declare(declared.isClass() ? declared : type, name), item };
  }
}

function wantedType(project: Project, name: string): Checked {
  const files = project
    .getSourceFiles()
    .filter((file) => /\/runtime\/(?:model|tables|code|scribble)\//.test(file.getFilePath()));
  const [declaration] = files
    .flatMap((file) => file.getInterface(name) ?? file.getClass(name) ?? [])
    .filter((each) => each.isExported());
  return declaration.getType();
}

/** With the file of each type that compiled code can name. */
export function libraryOf(
  project: Project,
  builtins: readonly Builtin[],
): [TypeLibrary, homes: ReadonlyMap<string, string>] {
  const converter = new Converter(
    project.getSourceFileOrThrow((file) => file.getFilePath().endsWith("/runtime/runtime.ts")),
  );
  for (const name of WANTED) converter.convert(wantedType(project, name));
  const entries = builtins.flatMap(({ kind, names, declaration, takes, gives, infallible, reaches }) => {
    if (kind === "member" || !declaration) return [];
    const environment = declaration.getParameter("env")?.getTypeNode()?.getText();
    // A filter that sees no document uses the environment only to look up what its arguments name.
    const reachesAll = environment && (environment !== "Environment" || kind === "global" || kind === "method");
    const facts = {
      result: converter.convert(declaration.getReturnType()),
      takes,
      gives,
      infallible,
      reaches: reaches ?? (reachesAll ? "all" : undefined),
    };
    return names.map((name) => [`${kind} ${name}`, facts] as const);
  });
  const model = project.getSourceFileOrThrow((file) => file.getFilePath().endsWith("/model/design-model.ts"));
  const keys = model.getDescendantsOfKind(ts.SyntaxKind.PropertySignature).map((property) => property.getName());
  const library = { builtins: Object.fromEntries(entries), named: converter.named, modelKeys: [...new Set(keys)] };
  return [library, converter.homes];
}
