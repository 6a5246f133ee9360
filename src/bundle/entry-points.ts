// The files of a bundle that its users call.
import type { Library } from "../../runtime/scribble/section-library.js";
import { stringLiteral } from "../compiler/emit/source-literals.js";
import { Identifiers } from "../compiler/identifiers.js";
import { contextTypes } from "./context-declarations.js";
import { Lookup } from "./exported-names.js";
import { aloneFunction, templateId } from "./lone-templates.js";
import type { Modules } from "./template-modules.js";

/** Raised only if a bundle's interface ever changes. A bundle carries its own runtime, so old ones keep working. */
const FORMAT_VERSION = 1;
const TAKEN = `render renderDocument formatVersion parseJson Fault Bundle Contexts Document Record Partial bundle roots
  builtIn`.split(/\s+/);

export interface Index {
  readonly source: string;
  /** By the absolute path of each template that has one: its function's name, and the type of its context. */
  readonly functions: ReadonlyMap<string, { readonly id: string; readonly context: string }>;
}

const asIdentifier = (name: string): string => name.replace(/[^\w]+/g, "_").replace(/^(?=\d)/, "_");

/** An import for each template that the code names. */
function templateImports(code: string, { templates }: Modules): string[] {
  const used = new Set(code.match(/\$template\d+/g));
  return templates.flatMap(({ path }, at) => {
    const id = templateId(at);
    return used.has(id) ? `import { template as ${id} } from "./${path}.js";\n` : [];
  });
}

export function indexOf(modules: Modules, library: Library, compat: boolean): Index {
  const lookup = new Lookup(modules, library);
  const names = lookup.exported();
  const identifiers = new Identifiers();
  for (const name of TAKEN) identifiers.claim(name);
  const functions: string[] = [];
  const byFile = new Map<string, { id: string; context: string }>();
  for (const [name, { module, hasFunction }] of names) {
    if (!hasFunction) continue;
    const id = identifiers.claim(asIdentifier(name));
    const key = stringLiteral(name);
    const alone = module && aloneFunction(module, lookup, compat);
    const call = alone ? `$render_${id}(context)` : `$bundle().render(${key}, context)`;
    const made = alone ? `const $render_${id} = ${alone};\n` : "";
    functions.push(`${made}export function ${id}(context: $Accepted[${key}]): string {\n  return ${call};\n}\n`);
    const origin = lookup.template(name)?.origin;
    if (!origin) continue;
    const context = module ? `$runtime.Having<${lookup.needs(module)}>` : "object";
    byFile.set(origin, { id, context });
  }
  // A template that has one of these names keeps it.
  const helpers = ["float", "safe"].filter((name) => identifiers.claim(name) === name);
  const imports = templateImports(functions.join(""), modules);
  const source = `// Compiled by scribblec.
import { roots as builtIn } from "./lib/components.js";
import * as $runtime from "./lib/runtime.js";
import { roots } from "./roots.js";
${imports.join("")}
export { type Document, ${["Fault", "parseJson", ...helpers].join(", ")} } from "./lib/runtime.js";

export const formatVersion: number = ${FORMAT_VERSION};

${contextTypes(names, lookup)}
let bundle: $runtime.Bundle | undefined;

function $bundle(): $runtime.Bundle {
  bundle ??= new $runtime.Bundle([...roots, ...builtIn], { compat: ${compat} });
  return bundle;
}

/** One template's text. */
export function render<Name extends keyof Contexts>(name: Name, context: $Accepted[Name] | Contexts[Name]): string {
  return $bundle().render(name, context);
}

/** A whole document as AsciiDoc, with its fixups applied to the design in place. */
export function renderDocument(document: $runtime.Document, warn?: (message: string) => void): string {
  return $bundle().renderDocument(document, { warn });
}

${functions.join("\n")}`;
  return { source, functions: byFile };
}

export const cliSource = (compat: boolean): string => `#!/usr/bin/env node
// Compiled by scribblec. Renders a document with this bundle's sections: node cli.js --help
import { main } from "./lib/standalone.js";
import { roots } from "./roots.js";

await main({ roots, compat: ${compat} });
`;

const PACKAGE = { private: true, type: "module", main: "index.js", scribblec: { formatVersion: FORMAT_VERSION } };
export const PACKAGE_JSON = `${JSON.stringify(PACKAGE, null, 2)}\n`;
