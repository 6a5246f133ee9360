// The files of a bundle that its users call.

import type { Library } from "../../runtime/scribble/section-library.js";
import { inBothLanguages, type ModuleText, onlyInTypeScript } from "../compiler/emit/printer.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import { Identifiers } from "../compiler/identifiers.js";
import { contextTypes } from "./context-declarations.js";
import { ExportLookup } from "./exported-names.js";
import { aloneFunction } from "./lone-templates.js";
import { Imports, type Specifiers } from "./module-names.js";
import type { Modules } from "./template-modules.js";

/** Raised only if a bundle's interface ever changes. A bundle carries its own runtime, so old ones keep working. */
const FORMAT_VERSION = 1;
const TAKEN = `render renderDocument formatVersion parseJson Fault Bundle Contexts Document Record Partial bundle roots
  builtIn`.split(/\s+/);

const asIdentifier = (name: string): string => name.replace(/[^\w]+/g, "_").replace(/^(?=\d)/, "_");

/** A function that `index.js` exports. */
interface EntryPoint {
  /** What comes before it, in the code alone. */
  readonly setUp?: string;
  readonly about?: string;
  /** Its name and parameters, with their types marked. */
  readonly head: string;
  readonly result: string;
}

const typed = (name: string, type: string): string => name + onlyInTypeScript(type);

const GENERAL_ENTRIES: readonly EntryPoint[] = [
  {
    about: "One template's text.",
    head: `${typed("render", "<Name extends keyof Contexts>")}(${typed("name", ": Name")}, ${typed("context", ": $Accepted[Name] | Contexts[Name]")})`,
    result: "$bundle().render(name, context)",
  },
  {
    about: "A whole document as AsciiDoc, with its fixups applied to the design in place.",
    head: `renderDocument(${typed("document", ": $runtime.Document")}, ${typed("warn", "?: (message: string) => void")})`,
    result: "$bundle().renderDocument(document, { warn })",
  },
];

const commentOf = ({ about }: EntryPoint): string => (about ? `/** ${about} */\n` : "");

function definitionOf(entry: EntryPoint): string {
  const { setUp = "", head, result } = entry;
  return `${setUp}${commentOf(entry)}export function ${typed(head, ": string")} {\n  return ${result};\n}\n`;
}

const declarationOf = (entry: EntryPoint): string =>
  `${commentOf(entry)}export declare function ${entry.head}: string;\n`;

/** `alone` is the code of the template's function, if it needs no whole bundle. */
function templateEntry(name: string, id: string, alone: string | undefined): EntryPoint {
  const key = stringLiteral(name);
  const head = `${id}(${typed("context", `: $Accepted[${key}]`)})`;
  if (!alone) return { head, result: `$bundle().render(${key}, context)` };
  return { setUp: `const $render_${id} = ${alone};\n`, head, result: `$render_${id}(context)` };
}

const HEAD = "// Compiled by scribblec.";

export function indexOf(modules: Modules, library: Library, specifiers: Specifiers, compat: boolean): ModuleText {
  const lookup = new ExportLookup(modules, library);
  const names = lookup.exported();
  const imports = new Imports(modules);
  const identifiers = new Identifiers();
  for (const name of TAKEN) identifiers.claim(name);
  const entries = [...GENERAL_ENTRIES];
  for (const [name, { module, hasFunction }] of names) {
    if (!hasFunction) continue;
    const id = identifiers.claim(asIdentifier(name));
    entries.push(templateEntry(name, id, module && aloneFunction(module, lookup, imports, compat)));
  }
  // A template that has one of these names keeps it.
  const helpers = ["float", "safe"].filter((name) => identifiers.claim(name) === name);
  const runtime = stringLiteral(specifiers.runtime);
  const passedOn = `export { ${onlyInTypeScript("type Document, ")}${["Fault", "parseJson", ...helpers].join(", ")} } from ${runtime};`;
  const types = contextTypes(names, lookup);
  const marked = `${HEAD}
import { roots as builtIn } from "./lib/components.js";
import { roots } from "./roots.js";
${imports.statements(specifiers)}
${passedOn}

export const ${typed("formatVersion", ": number")} = ${FORMAT_VERSION};

${onlyInTypeScript(`${types}\n`)}let ${typed("bundle", ": $runtime.Bundle | undefined")};

function ${typed("$bundle()", ": $runtime.Bundle")} {
  bundle ??= new $runtime.Bundle([...roots, ...builtIn], { compat: ${compat} });
  return bundle;
}

${entries.map(definitionOf).join("\n")}`;
  const declared = `${HEAD}
import type * as $runtime from ${runtime};

${passedOn}

export declare const formatVersion: number;

${types}
${entries.map(declarationOf).join("")}`;
  return { ...inBothLanguages(marked), declarations: inBothLanguages(declared).code };
}

export const cliSource = (compat: boolean): string => `#!/usr/bin/env node
// Compiled by scribblec. Renders a document with this bundle's sections: node cli.js --help
import { main } from "./lib/standalone.js";
import { roots } from "./roots.js";

await main({ roots, compat: ${compat} });
`;

const PACKAGE = { private: true, type: "module", main: "index.js", scribblec: { formatVersion: FORMAT_VERSION } };
export const PACKAGE_JSON = `${JSON.stringify(PACKAGE, null, 2)}\n`;
