// Tells bundlers that making a chunk's top-level values has no effect, so that they drop those that nothing uses.
import { ts } from "ts-morph";

const isInert = (node: ts.Expression): boolean => ts.isArrowFunction(node) || ts.isLiteralExpression(node);

function pureDeclaration({ name, initializer }: ts.VariableDeclaration, file: ts.SourceFile): string {
  const id = name.getText(file);
  const value = initializer?.getText(file);
  if (!initializer || isInert(initializer)) return `var ${id}${value ? `=${value}` : ""};`;
  if (!ts.isIdentifier(name)) throw new Error(`the runtime cannot take a value apart at its top level: ${id}`);
  // A class is named after its variable.
  const made = ts.isClassExpression(initializer) ? `{var ${id}=${value};return ${id}}` : `(${value})`;
  return `var ${id}=/*@__PURE__*/(()=>${made})();`;
}

/** The chunk is esbuild's, with its white space minified. */
export function markedPure(chunk: string): string {
  // A namespace is one value.
  const code = chunk.replace(
    /var (\w+_exports)=\{\};__export\(\1,(\{[^}]*\})\);/g,
    "var $1=(all=>(__export(all,$2),all))({});",
  );
  const file = ts.createSourceFile("chunk.js", code, ts.ScriptTarget.Latest);
  const statements = file.statements.map((statement) => {
    if (ts.isExpressionStatement(statement))
      throw new Error(`the runtime must have no effect at its top level: ${statement.getText(file).slice(0, 80)}`);
    if (!ts.isVariableStatement(statement)) return statement.getFullText(file);
    return statement.declarationList.declarations.map((each) => pureDeclaration(each, file)).join("");
  });
  // Node prints the whole line that an uncaught error comes from.
  return `${statements.join("\n")}${file.endOfFileToken.getFullText(file)}`;
}
