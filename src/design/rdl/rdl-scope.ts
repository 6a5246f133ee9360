// The names that a body can use.
import type { Component, EnumType, Properties, RdlInstance, RdlValue, StructType } from "./elaborated.js";
import type { RefuseAt } from "./origins-of-text.js";
import type { Definition, RdlWord } from "./rdl-syntax.js";

/** A definition, with all that was in force where it stands. */
export interface ComponentType {
  readonly kind: "component";
  readonly definition: Definition;
  readonly scope: RdlScope;
  readonly defaults: Properties;
  /** By the values of its parameters. */
  made?: Map<string, Component>;
}

export type RdlType = ComponentType | EnumType | StructType;
/** A parameter that was given no value has the error for reading it. */
export type ScopeElement = { readonly parameter: RdlValue | Error } | { readonly instance: RdlInstance };

/** A body is run when it is instantiated, which may be after more has been declared round it. So each name has its place. */
type DeclaredNames<T> = Map<string, { readonly at: number; readonly meaning: T }>;

export class RdlScope {
  #types: DeclaredNames<RdlType> | undefined;
  #elements: DeclaredNames<ScopeElement> | undefined;

  constructor(
    readonly outer: RdlScope | undefined,
    readonly refuse: RefuseAt,
  ) {}

  #add<T>(names: DeclaredNames<T>, { text, at }: RdlWord, meaning: T, from: number): void {
    if (names.has(text)) throw this.refuse(at, `"${text}" is declared twice here`);
    names.set(text, { at: from, meaning });
  }

  addType(name: RdlWord, type: RdlType, from: number): void {
    this.#types ??= new Map();
    this.#add(this.#types, name, type, from);
  }

  addElement(name: RdlWord, element: ScopeElement): void {
    this.#elements ??= new Map();
    this.#add(this.#elements, name, element, name.at);
  }

  type(name: RdlWord): RdlType | undefined {
    const found = this.#types?.get(name.text);
    return found && found.at <= name.at ? found.meaning : this.outer?.type(name);
  }

  /** Of the bodies round this one, only the parameters and signals can be named. */
  element(name: RdlWord, isOwn = true): ScopeElement | undefined {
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
