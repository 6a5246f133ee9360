// The types that a template declares for its variables, in a comment that Jinja2 ignores:
//
//   {# @types name: string; ports: { width: int; note?: string }[] #}
import type { Word } from "../../../grammar/index.js";
import { propertyName, stringLiteral } from "../emit/literals.js";

export type Declared =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "literal"; readonly value: string }
  | { readonly kind: "list"; readonly item: Declared }
  | { readonly kind: "union"; readonly members: readonly Declared[] }
  | { readonly kind: "object"; readonly members: Members };
export type Members = ReadonlyMap<string, { readonly type: Declared; readonly optional: boolean }>;

/** Each simple type's name, with what it is in TypeScript. */
const SIMPLE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    string: "string",
    boolean: "boolean",
    int: "number | bigint",
    number: "number | bigint",
    null: "null",
    unknown: "unknown",
  }),
);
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

function parseMembers({ text, start }: Word, from: number): Members {
  const tokens = [...text.slice(from).matchAll(/"[^"\n]*"|\[\]|[\p{L}\p{N}_]+|\S/gu)].reverse();
  const refuse = (message: string, unknown?: DeclarationError["unknown"]): never => {
    throw new DeclarationError(message, start + from + (tokens.at(-1)?.index ?? text.trimEnd().length - from), unknown);
  };
  const next = (): string => tokens.at(-1)?.[0] ?? "";
  const take = (mark: string): boolean => next() === mark && tokens.pop() !== undefined;
  const need = (mark: string): boolean => take(mark) || refuse(`expected "${mark}" in the types`);
  const members = (depth: number): Members => {
    const found = new Map<string, { type: Declared; optional: boolean }>();
    while (/^[\p{L}_]/u.test(next())) {
      const [name, optional] = [tokens.pop()?.[0] ?? "", take("?")];
      need(":");
      found.set(name, { type: union(depth + 1), optional });
      if (!take(";")) take(",");
    }
    return found;
  };
  const single = (depth: number): Declared => {
    const name = next();
    if (take("{") || take("(")) {
      const inner: Declared = name === "{" ? { kind: "object", members: members(depth) } : union(depth + 1);
      need(name === "{" ? "}" : ")");
      return inner;
    }
    const among = [...SIMPLE.keys(), ...NAMED];
    if (!/^"[^"]*"$/.test(name) && !among.includes(name))
      refuse(name ? `there is no type "${name}"` : "expected a type", { name, among });
    tokens.pop();
    return name[0] === '"' ? { kind: "literal", value: name.slice(1, -1) } : { kind: "name", name };
  };
  const union = (depth: number): Declared => {
    const choices: Declared[] = [];
    do {
      let [type, level] = [depth > MAX_DEPTH ? undefined : single(depth), depth];
      for (; type && take("[]"); level++) type = level > MAX_DEPTH ? undefined : { kind: "list", item: type };
      choices.push(type ?? refuse(`the types are nested past the limit of ${MAX_DEPTH}`));
    } while (take("|"));
    return choices.length > 1 ? { kind: "union", members: choices } : choices[0];
  };
  const found = members(0);
  return tokens.length ? refuse("expected the name of a variable in the types") : found;
}

/** Throws a `DeclarationError`. */
export function readDeclarations(comments: readonly Word[]): Members {
  return new Map(
    comments.flatMap((comment) => {
      const tag = /^[-+]?\s*@types\s/.exec(comment.text);
      return tag ? [...parseMembers({ ...comment, text: comment.text.replace(/[-+]$/, "") }, tag[0].length)] : [];
    }),
  );
}

/** Members as TypeScript. `runtimeType` gives the local name of one of the runtime's types. */
export function membersText(members: Members, runtimeType: (name: string) => string): string[] {
  const text = (type: Declared): string => {
    switch (type.kind) {
      case "name":
        return SIMPLE.get(type.name) ?? runtimeType(type.name);
      case "literal":
        return stringLiteral(type.value);
      case "list":
        return `readonly (${text(type.item)})[]`;
      case "union":
        return type.members.map(text).join(" | ");
      case "object":
        return `${runtimeType("Having")}<{ ${membersText(type.members, runtimeType).join(" ")} }>`;
    }
  };
  return [...members].map(
    ([name, { type, optional }]) => `readonly ${propertyName(name)}${optional ? "?" : ""}: ${text(type)};`,
  );
}
