// The types of the runtime's helpers and of the object model, read from their declarations with ts-morph.
import path from "node:path";
import { Project, type SourceFile, type Type as TsType, ts } from "ts-morph";
import { signatureOf } from "../../runtime/jinja/signature.js";
import { Query } from "../../runtime/scribble/query.js";
import { RegisterMap } from "../../runtime/scribble/registers/map.js";
import { LIB } from "../bundle/package.js";
import type { Declared, Members } from "../compiler/infer/declarations.js";
import { ANY, BOOL, dictWith, either, INT, type Keys, listOf, STR, type Type } from "../compiler/infer/type.js";

/** The classes whose methods take named arguments. */
const PROTOTYPES = new Map<string, object>([
  ["Query", Query.prototype],
  ["RegisterMap", RegisterMap.prototype],
]);
const SIMPLE: Readonly<Record<string, Type | undefined>> = {
  string: STR,
  boolean: BOOL,
  int: INT,
  number: ANY,
  null: { kind: "none" },
  unknown: ANY,
};

export class RuntimeTypes {
  readonly #index: SourceFile;
  #modelKeys: ReadonlySet<string> | undefined;
  readonly #results = new Map<string, Type>();

  constructor() {
    const project = new Project({
      compilerOptions: {
        strict: true,
        types: [],
        lib: ["lib.es2022.d.ts"],
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.Preserve,
      },
    });
    this.#index = project.addSourceFileAtPath(path.join(LIB, "types/runtime/index.d.ts"));
  }

  #exported(name: string): TsType | undefined {
    return this.#index.getSymbolOrThrow().getExport(name)?.getAliasedSymbol()?.getDeclaredType();
  }

  #keys(type: TsType, name: string, parameter: Type): Keys {
    const known = new Map<string, Type>();
    const visible = (key: string): boolean => !/^(?:[#$]|__@)/.test(key);
    const convert = (key: string): Type | undefined => {
      const own = visible(key) ? type.getProperty(key)?.getTypeAtLocation(this.#index) : undefined;
      const [call] = own?.getCallSignatures() ?? [];
      if (!own || !call) return own && this.#convert(own, parameter);
      const signature = signatureOf(Reflect.get(PROTOTYPES.get(name) ?? {}, key) ?? {});
      return signature
        ? { kind: "helper", signature, returns: () => this.#convert(call.getReturnType(), parameter) }
        : ANY;
    };
    return {
      keys: () =>
        type
          .getProperties()
          .map((property) => property.getName())
          .filter(visible),
      get(key) {
        const found = known.get(key) ?? convert(key);
        if (found) known.set(key, found);
        return found;
      },
    };
  }

  /** `parameter` stands for the `T` of a generic class. */
  #convert(type: TsType, parameter: Type = ANY): Type {
    if (type.isTypeParameter()) return parameter;
    if (type.isBoolean() || type.isBooleanLiteral()) return BOOL;
    if (type.isUnion()) {
      const present = type
        .getUnionTypes()
        .filter((each) => !each.isNull() && !each.isUndefined() && each.getSymbol()?.getName() !== "Undefined");
      return either(present.map((each) => this.#convert(each, parameter)));
    }
    const name = type.getSymbol()?.getName() ?? "";
    if (type.isString() || name === "Markup") return STR;
    if (type.isNumber() || type.isBigInt()) return INT;
    const [argument] = type.getTypeArguments();
    if (type.isArray() || type.isReadonlyArray() || /^(?:Lazy|Tuple)$/.test(name))
      return listOf(argument ? this.#convert(argument, parameter) : ANY);
    if (name === "Range") return listOf(INT);
    if (!type.isObject() && !type.isIntersection()) return ANY;
    if (type.getCallSignatures().length || /^(?:Float|Namespace|DictView|Map)$/.test(name)) return ANY;
    const declared = type.getTargetType() ?? type;
    if (declared.isClass()) {
      const item = argument ? this.#convert(argument, parameter) : undefined;
      return this.object(declared, item);
    }
    return dictWith(
      /^[A-Z]/.test(name) ? name : "the element",
      this.#keys(type, name, parameter),
      type.getStringIndexType() !== undefined,
    );
  }

  object(declared: TsType | string, item?: Type): Type {
    const type = typeof declared === "string" ? this.#exported(declared) : declared;
    const name = type?.getSymbol()?.getName();
    return type && name ? { kind: "object", name, item, keys: this.#keys(type, name, item ?? ANY) } : ANY;
  }

  /** One of the runtime's exported types, such as `Device`. */
  named(name: string): Type {
    return this.#cached(name, () => this.#exported(name));
  }

  /** The keys that any kind of element may have. */
  modelKeys(): ReadonlySet<string> {
    this.#modelKeys ??= new Set(
      this.#index
        .getProject()
        .addSourceFileAtPath(path.join(LIB, "types/runtime/scribble/model.d.ts"))
        .getDescendantsOfKind(ts.SyntaxKind.PropertySignature)
        .map((property) => property.getName()),
    );
    return this.#modelKeys;
  }

  /** What a filter, global, method or property gives. */
  resultOf(kind: string, name: string): Type {
    return this.#cached(`${kind} ${name}`, () =>
      this.#exported("Builtins")
        ?.getProperty(`${kind} ${name}`)
        ?.getTypeAtLocation(this.#index)
        .getCallSignatures()[0]
        ?.getReturnType(),
    );
  }

  #cached(key: string, find: () => TsType | undefined): Type {
    let type = this.#results.get(key);
    if (!type) {
      const found = find();
      type = found ? this.#convert(found) : ANY;
      this.#results.set(key, type);
    }
    return type;
  }

  declared(type: Declared): Type {
    switch (type.kind) {
      case "name":
        return SIMPLE[type.name] ?? this.named(type.name);
      case "literal":
        return STR;
      case "list":
        return listOf(this.declared(type.item));
      case "union":
        return either(type.members.map((each) => this.declared(each)).filter(({ kind }) => kind !== "none"));
      case "object":
        return dictWith("the declared object", this.members(type.members), false);
    }
  }

  members(members: Members): Map<string, Type> {
    return new Map([...members].map(([name, { type }]) => [name, this.declared(type)]));
  }
}

let loaded: RuntimeTypes | undefined;

/** They take a second to load, and never change. */
export function runtimeTypes(): RuntimeTypes {
  loaded ??= new RuntimeTypes();
  return loaded;
}
