// The types that a template declares for its variables, in a comment that Jinja2 ignores:
//
//   {# @types name: string; ports: { width: int; note?: string }[] #}

import type { Word } from "../../../grammar/parse-template.js";
import { namedType } from "./builtin-types.js";
import {
  ANY,
  BOOL,
  type DeclaredParameter,
  dictWith,
  either,
  guess,
  INT,
  isNumber,
  listOf,
  NUMBER,
  PLAIN_STR,
  recordOf,
  type Type,
  tupleOf,
} from "./type.js";

export type Members = ReadonlyMap<string, Type>;

const declared = (type: Type): Type => ({ ...type, trust: "declared" });

const SIMPLE: ReadonlyMap<string, Type> = new Map([
  ["string", declared(PLAIN_STR)],
  ["boolean", declared(BOOL)],
  ["int", declared(INT)],
  ["number", NUMBER],
  ["null", { kind: "none" }],
  ["unknown", ANY],
]);
/** The runtime exports these. */
const NAMED =
  "Element Device MemoryRegion Interrupt Port BusInterface RegisterMap Register Field CodeModel CodeBlock CodeStruct".split(
    " ",
  );
const MAX_DEPTH = 30;

/** Gives a type of the application's, or the reason why there is none. */
export type FindType = (specifier: string, name: string) => Type | string;

const isQuoted = (token: string): boolean => /^(["']).*\1$/.test(token);
const isName = (token: string): boolean => /^[\p{L}_$]/u.test(token);

export class DeclarationError extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly unknown?: { readonly name: string; readonly among: readonly string[] },
  ) {
    super(message);
  }
}

const objectOf = (members: Members): Type =>
  declared({ ...dictWith("the declared object", members, false), spelled: true });

/** What may be `null` is checked as what it is otherwise. Only a choice among fixed words can be relied on. */
function unionOf(choices: readonly Type[]): Type {
  const present = choices.filter(({ kind }) => kind !== "none");
  const shared = present.every(({ kind }) => kind === "str") && present.length ? PLAIN_STR : guess(either(present));
  const areWords = choices.every((choice) => choice.kind === "str" && choice.literal !== undefined);
  return { ...(areWords ? declared(PLAIN_STR) : shared), exported: undefined, choices };
}

class DeclarationParser {
  /** The last is the next. */
  readonly #tokens: RegExpMatchArray[];

  constructor(
    readonly comment: Word,
    readonly findType: FindType | undefined,
  ) {
    this.#tokens = [...comment.text.matchAll(/"[^"\n]*"|'[^'\n]*'|\[\]|=>|\.\.\.|[\p{L}\p{N}_$]+|\S/gu)].reverse();
  }

  get #next(): string {
    return this.#tokens.at(-1)?.[0] ?? "";
  }

  /** That of the next token. */
  get #offset(): number {
    const { start, text } = this.comment;
    return start + (this.#tokens.at(-1)?.index ?? text.trimEnd().length);
  }

  #error(message: string, unknown?: DeclarationError["unknown"]): DeclarationError {
    return new DeclarationError(message, this.#offset, unknown);
  }

  #take(mark: string): boolean {
    const isNext = this.#next === mark;
    if (isNext) this.#tokens.pop();
    return isNext;
  }

  #need(mark: string): void {
    if (!this.#take(mark)) throw this.#error(`expected "${mark}" in the types`);
  }

  #checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) throw this.#error(`the types are nested past the limit of ${MAX_DEPTH}`);
  }

  #members(depth: number): Members {
    const found = new Map<string, Type>();
    while (isName(this.#next)) {
      const name = this.#next;
      this.#take(name);
      const optional = this.#take("?");
      this.#need(":");
      const type = this.#union(depth + 1);
      found.set(name, optional ? { ...guess(type), optional } : type);
      if (!this.#take(";")) this.#take(",");
    }
    return found;
  }

  #named(): Type {
    const name = this.#next;
    const isLiteral = isQuoted(name);
    const among = [...SIMPLE.keys(), ...NAMED, "Record"];
    if (!isLiteral && !among.includes(name))
      throw this.#error(name ? `there is no type "${name}"` : "expected a type", { name, among });
    this.#take(name);
    if (isLiteral) return unionOf([{ kind: "str", literal: name.slice(1, -1) }]);
    return SIMPLE.get(name) ?? { ...declared(namedType(name)), exported: name };
  }

  /** Items between commas, up to a closing mark. */
  #until<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#take(closer)) {
      items.push(item());
      if (this.#next !== closer) this.#need(",");
    }
    return items;
  }

  #word(isRight: (token: string) => boolean, wanted: string): string {
    const word = this.#next;
    if (!isRight(word)) throw this.#error(`expected ${wanted} in the types`);
    this.#tokens.pop();
    return word;
  }

  #record(depth: number): Type {
    this.#need("<");
    const offset = this.#offset;
    const key = this.#union(depth + 1);
    this.#need(",");
    const value = this.#union(depth + 1);
    this.#need(">");
    const words = key.choices?.flatMap((choice) => (choice.kind === "str" ? (choice.literal ?? []) : []));
    if (words && words.length === key.choices?.length) return objectOf(new Map(words.map((word) => [word, value])));
    if (key.kind !== "str" && !isNumber(key))
      throw new DeclarationError("the keys of a Record must be string, int or a choice of words", offset);
    return { ...recordOf(key, value), spelling: { form: "record", key, value } };
  }

  #tuple(depth: number): Type {
    const places = this.#until("]", () => this.#union(depth + 1));
    return { ...tupleOf(...places.map(guess)), spelling: { form: "tuple", places } };
  }

  /** True after a "(" that parameters follow. */
  #seesParameters(): boolean {
    const second = this.#tokens.at(-2)?.[0];
    return this.#next === ")" || this.#next === "..." || second === ":" || second === "?";
  }

  #parameter(depth: number): DeclaredParameter {
    const isRest = this.#take("...");
    this.#word(isName, "the name of a parameter");
    const optional = this.#take("?");
    this.#need(":");
    return { isRest, type: { ...this.#union(depth + 1), optional } };
  }

  #function(depth: number): Type {
    const parameters = this.#until(")", () => this.#parameter(depth));
    this.#need("=>");
    const result = this.#take("void") ? undefined : this.#union(depth + 1);
    return { kind: "any", spelling: { form: "function", parameters, result } };
  }

  #imported(): Type {
    this.#need("(");
    const offset = this.#offset;
    const specifier = this.#word(isQuoted, "a path in quotes").slice(1, -1);
    this.#need(")");
    this.#need(".");
    const names = [this.#word(isName, "the name of a type")];
    while (this.#take(".")) names.push(this.#word(isName, "the name of a type"));
    if (this.#next === "<")
      throw this.#error("an imported type cannot take arguments here; export an alias that has them");
    const found = this.findType?.(specifier, names.join(".")) ?? ANY;
    if (typeof found === "string") throw new DeclarationError(found, offset);
    return found;
  }

  #single(depth: number): Type {
    if (this.#take("Record")) return this.#record(depth);
    if (this.#take("import")) return this.#imported();
    if (this.#take("[")) return this.#tuple(depth);
    if (this.#take("{")) {
      const members = this.#members(depth);
      this.#need("}");
      return objectOf(members);
    }
    if (!this.#take("(")) return this.#named();
    if (this.#seesParameters()) return this.#function(depth);
    const inner = this.#union(depth + 1);
    this.#need(")");
    return inner;
  }

  #list(depth: number): Type {
    this.#checkDepth(depth);
    let type = this.#single(depth);
    for (let level = depth; this.#take("[]"); level++) {
      this.#checkDepth(level);
      type = declared(listOf(type));
    }
    return type;
  }

  #union(depth: number): Type {
    const choices = [this.#list(depth)];
    while (this.#take("|")) choices.push(this.#list(depth));
    return choices.length > 1 ? unionOf(choices.flatMap((choice) => choice.choices ?? choice)) : choices[0];
  }

  parse(): Members {
    const found = this.#members(0);
    if (this.#tokens.length) throw this.#error("expected the name of a variable in the types");
    return found;
  }
}

/** Throws a `DeclarationError`. */
export function readDeclarations(comments: readonly Word[], findType?: FindType): Members {
  const members = new Map<string, Type>();
  for (const comment of comments) {
    const tag = /^\s*@types\s/.exec(comment.text)?.[0];
    if (!tag) continue;
    const afterTag = { ...comment, start: comment.start + tag.length, text: comment.text.slice(tag.length) };
    for (const [name, type] of new DeclarationParser(afterTag, findType).parse()) members.set(name, type);
  }
  return members;
}
