// The types of a module's variables, and the tests that hold a caller's data to them.
import type { Keys, Type } from "../infer/type.js";
import { isUntyped, memberText, type TypeNaming, variableText } from "../type-text.js";
import type { Code, CodePlace } from "./expression-code.js";
import { type Frame, operation, placedCall } from "./frame.js";
import { objectLiteral, optionalProperty, property, stringLiteral } from "./source-literals.js";
import { FunctionWriter, type ModuleWriter } from "./writer.js";

const SIMPLE: Readonly<Record<string, string>> = { str: "string", bool: "boolean", int: "int", list: "list" };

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

/** Writes the interfaces and the functions that test for them, to go before the module's other functions. */
export class TypeWriter {
  readonly interfaces = new FunctionWriter();
  readonly tests = new FunctionWriter();
  readonly #interfaces = new Map<Keys, string>();
  readonly #tests = new Map<Keys, string>();

  constructor(readonly module: ModuleWriter) {}

  #naming(variable: string): TypeNaming {
    return {
      isInternal: true,
      ...this.module.typeNames,
      object: (keys) => this.#interface(keys, variable),
    };
  }

  #interface(keys: Keys, variable: string): string {
    const known = this.#interfaces.get(keys);
    if (known) return known;
    const name = this.module.fresh(typeNameFor(variable));
    this.#interfaces.set(keys, name);
    const members = [...keys.keys()].map((key) => memberText(key, keys.get(key) as Type, this.#naming(key)));
    this.interfaces.block(`interface ${name}`, () => {
      for (const member of members) this.interfaces.line(member);
    });
    this.interfaces.line("");
    return name;
  }

  #text(type: Type, variable: string): string {
    return isUntyped(type) ? this.module.runtimeType("Dynamic") : variableText(type, this.#naming(variable));
  }

  /** `: Type`. `variable` names any interface that it needs. */
  annotation(type: Type, variable: string): string {
    return this.module.typed ? this.module.typeOnly(`: ${this.#text(type, variable)}`) : "";
  }

  /** `<Type>`, unless that is `Dynamic`. */
  argument(type: Type, variable: string): string {
    return this.module.typed && !isUntyped(type) ? this.module.typeOnly(`<${this.#text(type, variable)}>`) : "";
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
    // The runtime's own objects are sure to be what their classes say.
    if (type.kind === "object") return [`${this.module.runtime(`is${type.exported}`)}(${value})`];
    if (keys) {
      const members = this.#reliedOn(keys);
      if (!members.length) return [`typeof ${value} === "object"`];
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
    const code = this.tests;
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
    const { module, tests: code } = this;
    const name = module.fresh(`as${type.exported ?? typeNameFor(variable)}`);
    this.#tests.set(keys, name);
    const parameters = [
      `value${module.annotation(type.kind === "object" ? "unknown" : "Dynamic")}`,
      `name${module.annotation("string")}`,
      `at${module.annotation("At")}`,
    ];
    code.block(`function ${name}(${parameters.join(", ")})${this.annotation(type, variable)}`, () => {
      this.#returnIfAll(this.#conditions("value", type));
      code.line(`return ${module.runtime("declared")}(value, name, ${this.#expected(type)}, at);`);
    });
    code.line("");
    return name;
  }

  /** True unless it is an object of which the template relies on nothing. */
  needsTest(type: Type): boolean {
    const keys = keysOf(type);
    return !keys || this.#reliedOn(keys).length > 0;
  }

  /** Code that gives the value, once it is held to its type. */
  tested(value: Code, type: Type, variable: string, site: CodePlace, frame: Frame): Code {
    const keys = keysOf(type);
    const name = stringLiteral(variable);
    if (!keys) return operation(frame, "declared", [value, name, this.#expected(type)], site);
    return placedCall(frame, this.#test(type, keys, variable), [value, name], site);
  }
}
