// The files of a bundle that its users call.
import type { Library } from "../../runtime/scribble/library.js";
import { sectionName, sectionPath, stemOf } from "../../runtime/scribble/paths.js";
import { stringLiteral } from "../compiler/emit/literals.js";
import { Identifiers } from "../compiler/identifiers.js";
import type { Modules } from "./modules.js";

/** Raised only if a bundle's interface ever changes. A bundle carries its own runtime, so old ones keep working. */
const FORMAT_VERSION = 1;
const TAKEN =
  "render renderDocument formatVersion parseJson Fault Bundle Contexts Document Record Partial bundle roots builtIn".split(
    " ",
  );

export function indexSource({ trees }: Modules, library: Library, compat: boolean): string {
  const identifiers = new Identifiers();
  for (const name of TAKEN) identifiers.claim(name);
  const contexts = new Map<string, string>();
  const functions: string[] = [];
  for (const { tree, templates } of trees) {
    const own = [
      ...tree.scripts.map(({ name }) => ({ name, type: "Readonly<Record<string, unknown>>" })),
      ...templates.map(({ file, result }) => ({ name: file.name, type: `import("./${result.path}.js").Context` })),
    ];
    for (const { name, type } of own.filter((file) => !/(?:^|\/)Fixup$/.test(stemOf(file.name)))) {
      const section = sectionName(name);
      const key =
        library.candidates(sectionPath(section, "")).length && /\.(?:jinja2?|j2|[cm]?[jt]s)$/.test(name)
          ? section
          : name;
      if (/\.jinja2$/.test(name) && !contexts.has(name)) contexts.set(name, type);
      if (key !== name && contexts.has(key)) continue;
      contexts.set(key, type);
      const id = identifiers.claim(key.replace(/[^\w]+/g, "_").replace(/^(?=\d)/, "_"));
      functions.push(
        `export function ${id}(context: Contexts[${stringLiteral(key)}]): string {\n  return bundle.render(${stringLiteral(key)}, context);\n}\n`,
      );
    }
  }
  return `// Compiled by scribblec.
import { roots as builtIn } from "./lib/components.js";
import { Bundle, type Document } from "./lib/runtime.js";
import { roots } from "./roots.js";

export { type Document, Fault, parseJson } from "./lib/runtime.js";

export const formatVersion: number = ${FORMAT_VERSION};

/** The variables that each template reads, by its name as a section and by its path. */
export interface Contexts {
${[...contexts].map(([name, type]) => `  ${stringLiteral(name)}: ${type};\n`).join("")}}

const bundle = new Bundle([...roots, ...builtIn], { compat: ${compat} });

/** One template's text. */
export function render<Name extends keyof Contexts>(name: Name, context: Contexts[Name]): string {
  return bundle.render(name, context);
}

/** A whole document as AsciiDoc, with its fixups applied to the design in place. */
export function renderDocument(document: Document, warn?: (message: string) => void): string {
  return bundle.renderDocument(document, { warn });
}

${functions.join("\n")}`;
}

export const cliSource = (compat: boolean): string => `#!/usr/bin/env node
// Compiled by scribblec. Renders a document with this bundle's sections: node cli.js --help
import { main } from "./lib/standalone.js";
import { roots } from "./roots.js";

await main({ roots, compat: ${compat} });
`;

export const PACKAGE_JSON = `${JSON.stringify({ private: true, type: "module", main: "index.js", scribblec: { formatVersion: FORMAT_VERSION } }, null, 2)}\n`;
