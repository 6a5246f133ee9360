import type { ParserOptions } from "../../grammar/parse-template.js";
import type { WarningKind } from "../../runtime/model/warnings.js";
import type { Need } from "./infer/need.js";
import type { FindType } from "./infer/type-comments.js";
import type { Unit } from "./infer/unit.js";

export interface TemplateSource {
  /** Its path under its root, or its key in `compile`. */
  readonly name: string;
  /** The file that messages name. It goes into the output, so keep it relative. */
  readonly file: string;
  readonly text: string;
  /** The text is to be given as it is, with no tags in it. */
  readonly isPlain?: boolean;
  /** Without it, nothing is known of the types that the template imports. */
  readonly findType?: FindType;
}

/** What a template's code needs to know when it is written as a module. */
export interface ModuleHome {
  /** The specifier of the runtime. */
  readonly runtime: string;
  /** The specifier of a module that has a type, from its absolute path or its package's name. */
  readonly specifierOf: (module: string) => string;
  /** The template's own text is left out. */
  readonly omitsSource?: boolean;
}

/** A type that a template imports, and what was found. */
export type TypeImport = readonly [specifier: string, name: string, found: ReturnType<FindType>];

/** What the compiler needs to know of a filter, test or global to call it directly. The runtime's signatures fit. */
export interface Builtin {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly aliases?: Readonly<Record<string, string>>;
  readonly required?: number;
  readonly env?: boolean;
  readonly kwargs?: boolean;
  readonly varargs?: boolean;
  readonly exported?: string;
}

export interface CompilerOptions extends ParserOptions {
  readonly undefined: "scribble" | "jinja" | "strict";
  readonly autoescape: boolean;
  /** Decides `autoescape` for each template, by its name. */
  readonly escapesByName?: (name: string) => boolean;
  /** Every filter by name; the user's own have no signature. */
  readonly filters: ReadonlyMap<string, Builtin | undefined>;
  readonly tests: ReadonlyMap<string, Builtin | undefined>;
  /** Names that a template has without being given them. */
  readonly globals: ReadonlyMap<string, Builtin | undefined>;
  /** As in Jinja2, an unknown filter or test under an `if` is a fault only when it is reached. */
  readonly deferUnknown?: boolean;
}

export interface MacroOutline {
  readonly name: string;
  readonly parameters: readonly string[];
  /** It takes the body of a `call` block. */
  readonly caller?: boolean;
}

/** What a template exports and reads. */
export interface Outline {
  readonly macros: readonly MacroOutline[];
  readonly reads: readonly string[];
}

/** The outline of the template that a name is likely to mean. */
export type FindOutline = (name: string) => Outline | undefined;

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A column of the JavaScript, from 0, and the place in the template that it comes from. */
export interface SourceMapping extends Position {
  readonly from: number;
}

export interface Diagnostic extends Position {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** That of a warning, if not `template`. */
  readonly kind?: WarningKind;
  /** An unknown name and the known ones, for the reporter to suggest the nearest. */
  readonly unknown?: { readonly name: string; readonly among: readonly string[] };
}

/** Another file that a template names. */
export interface Reference extends Position {
  /** `template` is for `include`, `import`, `extends` and `rendertemplate`; `asset` for `Figure` and `Image`. */
  readonly kind: "template" | "section" | "asset";
  /** Empty if it is computed. */
  readonly name: string;
  /** It may be missing: `ignore missing`, or one of a list. */
  readonly optional: boolean;
}

export interface Compiled {
  /** The JavaScript. Left out, with the next three, if there is an error among the diagnostics. */
  readonly script?: string;
  /** For a module: its TypeScript and its `.d.ts`. */
  readonly code?: string;
  readonly declarations?: string;
  /** For a module: where each line of its JavaScript comes from. */
  readonly mappings?: readonly (readonly SourceMapping[])[];
  /** For a module: what the template itself needs of its context. */
  readonly need?: Need;
  readonly diagnostics: readonly Diagnostic[];
  readonly references: readonly Reference[];
  /** The outlines that its code was shaped by. */
  readonly outlines: ReadonlyMap<string, Outline | undefined>;
  readonly typeImports: readonly TypeImport[];
  /** Left out if it cannot be parsed. */
  readonly unit?: Unit;
}
