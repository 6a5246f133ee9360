// Designs and whole documents, for programs that use the package.

import { roots } from "../generated/roots.js";
import { Bundle, type Document } from "../runtime/bundle.js";
import type { Element } from "../runtime/model/design-model.js";
import { checkDesign } from "../runtime/model/validation/check-design.js";
import { reportOn } from "../runtime/model/validation/design-report.js";
import { readDesignFiles } from "./design/design-files.js";
import type { DesignOptions } from "./design/design-options.js";
import { MOST_BYTES } from "./design/size-limits.js";
import { Reader } from "./files/reader.js";

/** As the flags of the same names. */
export interface ReadOptions {
  readonly top?: string;
  readonly parameters?: Readonly<Record<string, string | number | bigint | boolean>>;
  /** As `-D`. */
  readonly defines?: Readonly<Record<string, string | number | bigint | boolean>>;
  readonly libraries?: readonly string[];
}

export function designOptionsFrom({ top, libraries, parameters = {}, defines = {} }: ReadOptions): DesignOptions {
  const asTexts = (values: object): Map<string, string> =>
    new Map(Object.entries(values).map(([name, value]) => [name, `${value}`]));
  return { top, libraries, parameters: asTexts(parameters), defines: asTexts(defines) };
}

/** A design file of any format, or several, as the object model. Warnings go to `warn`, or else to standard error. */
export async function readDesign(
  file: string | readonly string[],
  warn: (message: string) => void = console.error,
  options: ReadOptions = {},
): Promise<Element> {
  const reader = new Reader(warn);
  // A program may write the file again while it holds the design.
  reader.mostInMemory = MOST_BYTES.text;
  const design = await readDesignFiles([file].flat(), reader, designOptionsFrom(options));
  checkDesign(design, reportOn(design), { lenient: true });
  return design;
}

/** A whole document as AsciiDoc, from the built-in sections. A bundle has the same function, with its own sections too. */
export function renderDocument(document: Document, warn: (message: string) => void = console.error): string {
  return new Bundle(roots).renderDocument(document, { warn });
}
