// The types of a module's variables, and the tests that hold a caller's data to them.
import type { Keys, Type } from "../infer/type.js";
import { memberText, type Naming, typeText } from "../type-text.js";
import { objectLiteral, optionalProperty, property, stringLiteral } from "./source-literals.js";
import { type Frame, FunctionWriter, type ModuleWriter, operation } from "./writer.js";

const SIMPLE: Readonly<Record<string, string>> = { str: "string", bool: "boolean", int: "int" };

const keysOf = (type: Type): Keys | undefined =>
  type.kind === "dict" || type.kind === "object" ? type.keys : undefined;
const wordsOf = ({ choices }: Type): string[] | undefined =>
  choices?.map((choice) => stringLiteral(choice.kind === "str" ? (choice.literal ?? "") : ""));

/** `port_maps` gives `PortMap`. */
function typeNameFor(variable: string): string {
  const singular = variable.replace(/ies$/, "y").replace(/(?<![su])s$/, "");
  const name = singular.replace(/(?:^|_+)([a-z\d]?)/g, (_, letter: string) => letter.toUpperCase());
  return /^[A-Z]\w*$/.test(name) ? name : "Item";
}

/** True if a variable of this type is declared with it. `loop` is the runtime's own affair. */
export const isAnnotatable = (type: Type | undefined): type is Type =>
  type?.trust !== undefined && (type.kind !== "object" || type.exported !== undefined);

/** Writes the interfaces and the functions that test for them, to go before the module's other functions. */
export class TypeWriter {
  readonly code: FunctionWriter;
  readonly #interfaces = new Map<Keys, string>();
  readonly #tests = new Map<Keys, string>();

  constructor(readonly module: ModuleWriter) {
    this.code = new FunctionWriter(module);
  }

  #naming(variable: string): Naming {
    return { runtimeType: (name) => this.module.runtimeType(name), object: (keys) => this.#interface(keys, variable) };
  }

  #interface(keys: Keys, variable: string): string {
    const known = this.#interfaces.get(keys);
    if (known) return known;
    const name = this.module.fresh(typeNameFor(variable));
    this.#interfaces.set(keys, name);
    const members = [...keys.keys()].map((key) => memberText(key, keys.get(key) as Type, this.#naming(key)));
    this.code.block(`interface ${name}`, () => {
      for (const member of members) this.code.line(member);
    });
    this.code.line("");
    return name;
  }

  /** `variable` names any interface that it needs. */
  text(type: Type, variable: string): string {
    return typeText(type, this.#naming(variable));
  }

  #reliedOn(keys: Keys): [name: string, type: Type][] {
    return Array.from(this.module.knowledge.reliedOn(keys), (name) => [name, keys.get(name) as Type]);
  }

  /** What the runtime's `declared` is told to expect. */
  #expected(type: Type): string {
    const keys = keysOf(type);
    if (keys) return objectLiteral(this.#reliedOn(keys).map(([name, member]) => [name, this.#expected(member)]));
    const words = wordsOf(type);
    return words ? `[${words.join(", ")}]` : stringLiteral(SIMPLE[type.kind]);
  }

  /** Conditions that all hold if the value needs no closer look. */
  #conditions(value: string, type: Type): string[] {
    const keys = keysOf(type);
    if (keys) {
      const members = this.#reliedOn(keys);
      return members.flatMap(([name, member], at) =>
        this.#conditions(value + (at ? property(name) : optionalProperty(name)), member),
      );
    }
    const words = wordsOf(type);
    if (words) return [`(${words.map((word) => `${value} === ${word}`).join(" || ")})`];
    if (type.kind === "int") return [`${this.module.runtime("isInt")}(${value})`];
    return [`typeof ${value} === "${SIMPLE[type.kind]}"`];
  }

  #returnIfAll(conditions: readonly string[]): void {
    const { code } = this;
    if (conditions.length <= 2) {
      code.line(`if (${conditions.join(" && ")}) return value;`);
      return;
    }
    code.line("const fits =");
    code.indented(() => {
      for (const [at, each] of conditions.entries()) code.line(each + (at < conditions.length - 1 ? " &&" : ";"));
    });
    code.line("if (fits) return value;");
  }

  /** A function of its own for each kind of object, so that V8 sees one shape at each test. */
  #test(type: Type, keys: Keys, variable: string): string {
    const known = this.#tests.get(keys);
    if (known) return known;
    const { module, code } = this;
    const name = module.fresh(`as${type.exported ?? typeNameFor(variable)}`);
    this.#tests.set(keys, name);
    const result = module.typed ? `: ${this.text(type, variable)}` : "";
    const asString = module.annotation("string");
    const parameters = `value${module.annotation("Dynamic")}, name${asString}, _at${asString}`;
    code.block(`function ${name}(${parameters})${result}`, () => {
      this.#returnIfAll(this.#conditions("value", type));
      code.line(`return ${module.runtime("declared")}(value, name, ${this.#expected(type)});`);
    });
    code.line("");
    return name;
  }

  /** Code that gives the value, once it is held to its type. */
  tested(value: string, type: Type, variable: string, place: { start: number }, frame: Frame): string {
    const keys = keysOf(type);
    const name = stringLiteral(variable);
    if (!keys) return operation(frame, "declared", [value, name, this.#expected(type)], place);
    if (!this.#conditions(value, type).length) return value;
    return `${this.#test(type, keys, variable)}(${value}, ${name}, ${frame.code.site(place)})`;
  }
}
