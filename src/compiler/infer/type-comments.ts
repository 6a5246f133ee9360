// The types that a template declares for its variables, in a comment that Jinja2 ignores:
//
//   {# @types name: string; ports: { width: int; note?: string }[] #}
import type { Word } from "../../../grammar/parse-template.js";
import { namedType } from "./builtin-types.js";
import { ANY, BOOL, dictWith, either, guess, INT, listOf, NUMBER, PLAIN_STR, type Type } from "./type.js";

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
const NAMED = "Element Device MemoryRegion Interrupt Port BusInterface RegisterMap Register Field".split(" ");
const MAX_DEPTH = 30;

export class DeclarationError extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly unknown?: { readonly name: string; readonly among: readonly string[] },
  ) {
    super(message);
  }
}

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

  constructor(readonly comment: Word) {
    this.#tokens = [...comment.text.matchAll(/"[^"\n]*"|\[\]|[\p{L}\p{N}_]+|\S/gu)].reverse();
  }

  get #next(): string {
    return this.#tokens.at(-1)?.[0] ?? "";
  }

  #error(message: string, unknown?: DeclarationError["unknown"]): DeclarationError {
    const { start, text } = this.comment;
    const offset = this.#tokens.at(-1)?.index ?? text.trimEnd().length;
    return new DeclarationError(message, start + offset, unknown);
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
    while (/^[\p{L}_]/u.test(this.#next)) {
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
    const isLiteral = /^"[^"]*"$/.test(name);
    const among = [...SIMPLE.keys(), ...NAMED];
    if (!isLiteral && !among.includes(name))
      throw this.#error(name ? `there is no type "${name}"` : "expected a type", { name, among });
    this.#take(name);
    if (isLiteral) return unionOf([{ kind: "str", literal: name.slice(1, -1) }]);
    return SIMPLE.get(name) ?? { ...declared(namedType(name)), exported: name };
  }

  #single(depth: number): Type {
    if (this.#take("{")) {
      const members = this.#members(depth);
      this.#need("}");
      return declared({ ...dictWith("the declared object", members, false), spelled: true });
    }
    if (!this.#take("(")) return this.#named();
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
export function readDeclarations(comments: readonly Word[]): Members {
  const members = new Map<string, Type>();
  for (const comment of comments) {
    const tag = /^\s*@types\s/.exec(comment.text)?.[0];
    if (!tag) continue;
    const afterTag = { ...comment, start: comment.start + tag.length, text: comment.text.slice(tag.length) };
    for (const [name, type] of new DeclarationParser(afterTag).parse()) members.set(name, type);
  }
  return members;
}
