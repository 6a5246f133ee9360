// One walk through some templates, as they would render. It finds the type of each value, and mistakes on the way.
import type { Block, CallBlock, Macro } from "../../../grammar/parse-template.js";
import type { CompilerOptions } from "../compiler-types.js";
import type { KnownContext, TypeScope } from "./infer-scope.js";
import type { Knowledge } from "./knowledge.js";
import type { Unit } from "./unit.js";

/** Calls are followed no deeper, to spare the stack. */
const MAX_DEPTH = 40;

export type InferredBody = Unit | Macro | CallBlock | Block;

/** What only a search for mistakes knows and wants: the design, the sections, and each mistake. */
export interface Judge {
  /** With no config in sight, what a top section reads is taken to be among its `globals`. */
  readonly presumed: Set<string>;
  /** Some template adds keys to the design. */
  readonly setsPaths: boolean;
  /** True if some element of the design has this key, or one of the object model may. */
  isKnownKey(name: string): boolean;
  /** True if some template assigns this name or gives it as an argument, or a top section reads it. */
  isEverGiven(name: string): boolean;
  report(unit: Unit, offset: number, code: string, message: string): void;
  section?(name: string, from: Unit, context: KnownContext): void;
  snippet?(role: string, context: KnownContext, from: TypeScope, where: { start: number }): void;
}

/** What a walk is for. */
export interface Purpose {
  readonly options: CompilerOptions;
  /** The template that another means by a name. */
  readonly find?: (name: string, from: Unit) => Unit | undefined;
  /** How often one template, macro or block is followed, each time for another caller. */
  readonly visits: number;
  readonly judge?: Judge;
  /** Gathers what holds for every caller, for the emitter. A macro is then followed once, after all its calls. */
  readonly knowledge?: Knowledge;
}

export class Inference {
  readonly options: CompilerOptions;
  readonly judge: Judge | undefined;
  readonly knowledge: Knowledge | undefined;
  readonly #visits = new Map<InferredBody, number>();
  readonly #running = new Set<InferredBody>();
  readonly #waiting = new Map<InferredBody, () => void>();
  readonly #memory = new WeakMap<object, unknown>();

  constructor(readonly purpose: Purpose) {
    this.options = purpose.options;
    this.judge = purpose.judge;
    this.knowledge = purpose.knowledge;
  }

  remember<T>(key: object, make: () => T): T {
    if (!this.#memory.has(key)) this.#memory.set(key, make());
    return this.#memory.get(key) as T;
  }

  hasVisited(subject: InferredBody): boolean {
    return this.#visits.has(subject);
  }

  /** Follows a subject, unless that is under way already or has been done often enough. */
  limited(subject: InferredBody, follow: () => void): void {
    const visits = this.#visits.get(subject) ?? 0;
    if (this.#running.has(subject) || this.#running.size >= MAX_DEPTH || visits >= this.purpose.visits) return;
    this.#visits.set(subject, visits + 1);
    this.#running.add(subject);
    follow();
    this.#running.delete(subject);
  }

  /** Keeps a subject for the end, in case nothing leads to it. */
  later(subject: InferredBody, follow: () => void): void {
    this.#waiting.set(subject, follow);
  }

  finish(): void {
    while (this.#waiting.size) {
      const ready = [...this.#waiting.keys()].filter((subject) => this.#isReady(subject));
      const [first] = this.#waiting.keys();
      for (const subject of ready.length ? ready : [first]) this.#followWaiting(subject);
    }
  }

  #isReady(subject: InferredBody): boolean {
    const isMacro = "kind" in subject && subject.kind === "macro";
    return !isMacro || !this.knowledge?.trustsCallers || this.knowledge.callsOf(subject) !== undefined;
  }

  #followWaiting(subject: InferredBody): void {
    const follow = this.#waiting.get(subject) as () => void;
    this.#waiting.delete(subject);
    if (!this.hasVisited(subject)) this.limited(subject, follow);
  }
}
