import type { Extensions } from "../jinja/extensions.js";
import type { Template } from "../jinja/render-run.js";
import type { FixupChange } from "../model/fixups/fixup-changes.js";

/** Something to look up by name. A `Map` fits. */
export interface NameLookup<T> {
  get(name: string): T | undefined;
}

/**
 * One search folder, compiled. Paths are relative to it, with `/`, after mounting: a folder named `components` has
 * its files under `components/`, and those of its `document` subfolder under `document/`.
 */
export interface Root {
  /** It holds the templates that come with scribblec. */
  readonly builtIn?: boolean;
  /** Where it is on the disk; left out in a bundle. */
  readonly folder?: string;
  readonly templates: readonly Template[];
  /** TypeScript and JavaScript sections and fixups. */
  readonly scripts?: readonly Script[];
  /** The files that `Figure`, `Image`, `Example` and prose can name, in base64, by path. */
  readonly assets?: NameLookup<string> & { keys(): Iterable<string> };
  /** Each `Fixup.yaml`. */
  readonly fixups?: readonly FixupFile[];
  /** Sections and fixups in Python, which cannot run. */
  readonly python?: readonly RootFile[];
  /** What its `scribblec.yaml` holds. */
  readonly settings?: { readonly file: string; readonly value: unknown };
  /** What its `extensions.ts` exports. */
  readonly extensions?: Extensions;
}

export interface RootFile {
  /** Such as `components/Uart/Overview.ts`. */
  readonly name: string;
  /** The file that messages name. */
  readonly file: string;
}

export interface Script extends RootFile {
  readonly exports: Readonly<Record<string, unknown>>;
  /** A stack trace with the places in its source, where it runs as part of something else. */
  readonly sourceStack?: (stack: string) => string;
  /** The argument of each `StringTemplate` call in the file, compiled, by its source. */
  readonly stringTemplates?: NameLookup<Template>;
}

export interface FixupFile extends RootFile {
  /** In file order. */
  readonly changes: readonly FixupChange[];
}
