import { ts } from "ts-morph";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import type { TreeFile } from "../sections/search-folder.js";

/** The source of each `StringTemplate` in a script. One that is not a literal is added to `faults`. */
export function findStringTemplates({ file }: TreeFile, text: string, faults: Fault[]): string[] {
  const script = ts.createSourceFile("script.ts", text, ts.ScriptTarget.Latest);
  const found = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && /(?:^|\.)StringTemplate$/.test(node.expression.getText(script))) {
      const [source] = node.arguments;
      if (source && ts.isStringLiteralLike(source)) found.add(source.text);
      else {
        const { line, character } = script.getLineAndCharacterOfPosition((source ?? node).getStart(script));
        const reason = "StringTemplate needs a literal string, so that it can be compiled ahead of time";
        faults.push(new Fault(reason, placeIn(file, text, line + 1, character + 1)));
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(script);
  return [...found];
}
