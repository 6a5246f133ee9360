// The names that a body can use.
import type { Component, EnumType, Instance, Properties, StructType, Value } from "./elaborated.js";
import type { Refuse } from "./origins-of-text.js";
import type { Definition, Word } from "./rdl-syntax.js";

/** A definition, with all that was in force where it stands. */
export interface ComponentType {
  readonly kind: "component";
  readonly definition: Definition;
  readonly scope: Scope;
  readonly defaults: Properties;
  /** By the values of its parameters. */
  made?: Map<string, Component>;
}

export type Type = ComponentType | EnumType | StructType;
/** A parameter that was given no value has the error for reading it. */
export type Element = { readonly parameter: Value | Error } | { readonly instance: Instance };

/** A body is run when it is instantiated, which may be after more has been declared round it. So each name has its place. */
type Names<T> = Map<string, { readonly at: number; readonly meaning: T }>;

export class Scope {
  #types: Names<Type> | undefined;
  #elements: Names<Element> | undefined;

  constructor(
    readonly outer: Scope | undefined,
    readonly refuse: Refuse,
  ) {}

  #add<T>(names: Names<T>, { text, at }: Word, meaning: T, from: number): void {
    if (names.has(text)) throw this.refuse(at, `"${text}" is declared twice here`);
    names.set(text, { at: from, meaning });
  }

  addType(name: Word, type: Type, from: number): void {
    this.#types ??= new Map();
    this.#add(this.#types, name, type, from);
  }

  addElement(name: Word, element: Element): void {
    this.#elements ??= new Map();
    this.#add(this.#elements, name, element, name.at);
  }

  type(name: Word): Type | undefined {
    const found = this.#types?.get(name.text);
    return found && found.at <= name.at ? found.meaning : this.outer?.type(name);
  }

  /** Of the bodies round this one, only the parameters and signals can be named. */
  element(name: Word, isOwn = true): Element | undefined {
    const found = this.#elements?.get(name.text);
    const isVisible =
      found &&
      found.at < name.at &&
      (isOwn || "parameter" in found.meaning || found.meaning.instance.component.kind === "signal");
    return isVisible ? found.meaning : this.outer?.element(name, false);
  }

  /** For suggestions. */
  typeNames(): string[] {
    return [...(this.#types?.keys() ?? []), ...(this.outer?.typeNames() ?? [])];
  }

  elementNames(): string[] {
    return [...(this.#elements?.keys() ?? []), ...(this.outer?.elementNames() ?? [])];
  }
}
