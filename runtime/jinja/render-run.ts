import type { Environment } from "./environment.js";
import { Fault } from "./fault.js";
import { type At, placed } from "./placing.js";
import { MAX_CALL_DEPTH } from "./render-limits.js";
import type { Callable } from "./signature.js";
import type { Dynamic, UndefinedMode } from "./values.js";

/** A compiled `block`, or a template's whole body. */
export type TemplateBody = (env: Environment<Dynamic>) => string;

/** What the compiler makes of one template. */
export interface Template {
  /** Its path under its root, such as `components/Uart/Overview.jinja2`; in `compile`, its key. */
  readonly name: string;
  /** The file that messages name. */
  readonly file: string;
  /** Kept so that a message can show the line; empty if it was left out. */
  readonly source: string;
  readonly undefined: UndefinedMode;
  readonly autoescape: boolean;
  /** Its `newlineSequence`. */
  readonly newline?: string;
  /** Names that its top level assigns and may keep to itself, for suggestions. */
  readonly assigns?: readonly string[];
  readonly body: TemplateBody;
  readonly blocks?: ReadonlyMap<string, TemplateBody>;
}

export type Lookup<T> = Pick<ReadonlyMap<string, T>, "get" | "has"> & { keys(): Iterable<string> };

/** Everything that templates reach by name. */
export interface WholeVocabulary {
  readonly filters: ReadonlyMap<string, Callable>;
  readonly tests: ReadonlyMap<string, Callable>;
  readonly globals: ReadonlyMap<string, unknown>;
  /** By owner and name, as in `str.upper`. The owner `element` is any dict of the design. */
  readonly methods: ReadonlyMap<string, Callable>;
  /** Like methods, but read without a call, as in `element._type`. */
  readonly properties: ReadonlyMap<string, Callable>;
}

/** What a rendering needs of it. */
export type Vocabulary = {
  readonly [Table in keyof WholeVocabulary]: Lookup<Table extends "globals" ? unknown : Callable>;
} & {
  /** Those of the globals that are the user's, if any are. */
  readonly ownGlobals?: Lookup<unknown>;
};

/** Where `include`, `import` and `extends` find templates. */
export interface Templates {
  template(name: string, from?: Template): Template | undefined;
  /** For suggestions. */
  templateNames(): Iterable<string>;
  /** True if a template gets the built-in global of this name, though the user has given `hiding` the same name. */
  keepsGlobal?(template: Template, name: string, hiding: unknown): boolean;
  /** The template whose exports `importer` expects, where the user has put another of this name in its place. */
  expectedBy?(importer: Template, name: string): Template | undefined;
}

/** The end of the message about depth: the calls that lead from `name` back to it, if any do. */
function cycleNote(calls: readonly string[], name: string): string {
  const start = calls.lastIndexOf(name);
  if (start < 0) return "";
  const cycle = [...calls.slice(start), name];
  return `: ${cycle.join(" -> ")} never ends`;
}

/** The state of one rendering, shared by every template that takes part in it. */
export class Run {
  /** Gives what must see all of a template's text and may change it, if anything must. */
  rewriter: ((template: Template) => ((text: string) => string) | undefined) | undefined;
  readonly #calls: string[] = [];
  #modules: Map<Template, unknown> | undefined;
  #plain: WeakSet<object> | undefined;

  constructor(
    readonly templates: Templates,
    readonly vocabulary: Vocabulary,
    /** Give the bytes of SiFive's Python release. */
    readonly compat = false,
  ) {}

  /** Templates imported without context, which run once. */
  get modules(): Map<Template, unknown> {
    this.#modules ??= new Map();
    return this.#modules;
  }

  /** Lists and dicts that the user's functions can be given as they are. */
  get plain(): WeakSet<object> {
    this.#plain ??= new WeakSet();
    return this.#plain;
  }

  /** Counts a call of a macro, template or section; pair it with `leave` in a `finally`. */
  enter(name: string, at?: At): void {
    const calls = this.#calls;
    if (calls.length >= MAX_CALL_DEPTH) {
      const cycle = cycleNote(calls, name);
      throw placed(new Fault(`calls are nested past the limit of ${MAX_CALL_DEPTH}${cycle}`), at);
    }
    calls.push(name);
  }

  leave(): void {
    this.#calls.pop();
  }
}
