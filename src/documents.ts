// Designs and whole documents, for programs that use the package.
import { roots } from "../generated/roots.js";
import { Bundle, type Document } from "../runtime/bundle.js";
import type { Element } from "../runtime/model/design-model.js";
import { checkDesign } from "../runtime/model/validation/check-design.js";
import { reportOn } from "../runtime/model/validation/design-report.js";
import { readDesignFile } from "./design/read-design.js";
import { MOST_BYTES } from "./design/size-limits.js";
import { Reader } from "./files/reader.js";

/** As the flags of the same names. */
export interface ReadOptions {
  readonly top?: string;
  readonly parameters?: Readonly<Record<string, string | number | bigint | boolean>>;
  readonly libraries?: readonly string[];
}

/** A design file of any format as the object model. Warnings go to `warn`, or else to standard error. */
export async function readDesign(
  file: string,
  warn: (message: string) => void = console.error,
  options: ReadOptions = {},
): Promise<Element> {
  const reader = new Reader(warn);
  // A program may write the file again while it holds the design.
  reader.mostInMemory = MOST_BYTES.text;
  const parameters = new Map(Object.entries(options.parameters ?? {}).map(([name, value]) => [name, `${value}`]));
  const design = await readDesignFile(file, reader, { ...options, parameters });
  checkDesign(design, reportOn(design), { lenient: true });
  return design;
}

/** A whole document as AsciiDoc, from the built-in sections. A bundle has the same function, with its own sections too. */
export function renderDocument(document: Document, warn: (message: string) => void = console.error): string {
  return new Bundle(roots).renderDocument(document, { warn });
}
