import type { Template } from "../jinja/run.js";

/**
 * One search folder, compiled. Paths are relative to it, with `/`, after mounting: a folder named `components` has
 * its files under `components/`, and those of its `document` subfolder under `document/`.
 */
export interface Root {
  readonly templates: readonly Template[];
  /** TypeScript and JavaScript sections and fixups. */
  readonly scripts?: readonly Script[];
  /** The files that `Figure` and `Image` can name, in base64, by path. */
  readonly assets?: ReadonlyMap<string, string>;
  /** Each `Fixup.yaml`. */
  readonly fixups?: readonly FixupFile[];
  /** Sections and fixups in Python, which cannot run. */
  readonly python?: readonly RootFile[];
}

export interface RootFile {
  /** Such as `components/Uart/Overview.ts`. */
  readonly name: string;
  /** The file that messages name. */
  readonly file: string;
}

export interface Script extends RootFile {
  readonly exports: Readonly<Record<string, unknown>>;
  /** The literal argument of each `StringTemplate` call in the file, compiled, by its source. */
  readonly stringTemplates?: ReadonlyMap<string, Template>;
}

export interface FixupFile extends RootFile {
  /** Paths with their values, in file order. Each call gives fresh values, since elements must not share them. */
  readonly changes: () => readonly (readonly [path: string, value: unknown, line: number])[];
}
