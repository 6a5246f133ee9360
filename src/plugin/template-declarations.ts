// The type of a template that is imported, in a file beside it where tsc looks.
import fs from "node:fs";
import { isFile } from "../files/reader.js";
import { writeWhole } from "../files/write-file.js";

const HEAD = "// Written by scribblec's plugin.\n";

/** `context` names the runtime's types as `$runtime`. A file of the user's own is left as it is. */
export function writeDeclarations(template: string, context: string): void {
  const file = `${template}.d.ts`;
  const text = `${HEAD}import type * as $runtime from "scribblec/types";

export type Context = ${context};

export default function render(context: Context): string;
`;
  const before = isFile(file) ? fs.readFileSync(file, "utf8") : HEAD;
  if (before.startsWith(HEAD.trim()) && before !== text) writeWhole(file, text);
}
