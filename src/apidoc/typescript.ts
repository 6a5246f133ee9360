// A TypeScript module's exports, read with ts-morph. None is ever run.
import { createRequire } from "node:module";
import type * as Morph from "ts-morph";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import { tuple } from "../../runtime/jinja/values.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import { byName, type Item } from "./item.js";

const oneLine = (text: string): string =>
  text
    .replace(/\/\*\*[\s\S]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .trim();

function loadMorph(file: string): typeof Morph {
  try {
    return createRequire(import.meta.url)("ts-morph");
  } catch {
    throw new Fault(
      "reading TypeScript needs the package ts-morph, which a bundle does not carry; install it beside the bundle",
      { file },
    );
  }
}

export function describeTypeScript(name: string, file: string, reader: Reader): Item[] {
  const { Node, Project, ts } = loadMorph(shown(file));
  const project = new Project({
    skipLoadingLibFiles: true,
    compilerOptions: { allowJs: true, types: [], module: ts.ModuleKind.Preserve },
  });
  const text = reader.text(file);
  const source = project.createSourceFile(file, text, { overwrite: true });
  const [mistake] = project.getProgram().getSyntacticDiagnostics(source);
  if (mistake) {
    const { line, column } = source.getLineAndColumnAtPos(mistake.getStart());
    throw new Fault(
      `this is not valid TypeScript: ${ts.flattenDiagnosticMessageText(mistake.compilerObject.messageText, " ")}`,
      placeIn(shown(file), text, line, column),
    );
  }

  const docOf = (node: Morph.Node): string => {
    const owner = Node.isVariableDeclaration(node) ? node.getVariableStatement() : node;
    const doc = Node.isJSDocable(owner) ? owner.getJsDocs().at(-1) : undefined;
    const tags = (doc?.getTags() ?? []).map(
      (tag) =>
        `${Node.isJSDocParameterTag(tag) ? tag.getName() : tag.getTagName()} - ${oneLine(tag.getCommentText() ?? "").replace(/^- /, "")}`,
    );
    return [doc?.getDescription().trim(), tags.join("\n")].filter(Boolean).join("\n\n");
  };
  const signatureOf = (node: Morph.Node | undefined): string | undefined => {
    if (!Node.isParametered(node) || Node.isGetAccessorDeclaration(node) || Node.isSetAccessorDeclaration(node))
      return undefined;
    const result = Node.isReturnTyped(node) ? node.getReturnTypeNode()?.getText() : undefined;
    const generic = Node.isTypeParametered(node)
      ? node
          .getTypeParameters()
          .map((each) => each.getText())
          .join(", ")
      : "";
    return oneLine(
      `${generic && `<${generic}>`}(${node
        .getParameters()
        .map((each) => each.getText())
        .join(", ")})${result ? `: ${result}` : ""}`,
    );
  };
  const membersOf = (owner: string, node: Morph.ClassDeclaration | Morph.InterfaceDeclaration): Item[] => {
    const statics = Node.isClassDeclaration(node)
      ? [...node.getStaticMembers(), ...node.getConstructors()].map((each): Morph.Node[] => [each])
      : [];
    return [
      ...node
        .getType()
        .getProperties()
        .map((symbol) => symbol.getDeclarations()),
      ...statics,
    ].flatMap((parts): Item[] => {
      const [first] = parts;
      const key = Node.isConstructorDeclaration(first) ? "constructor" : first?.getSymbol()?.getName();
      const has = (modifier: "private" | "protected" | "readonly" | "static"): boolean =>
        Node.isModifierable(first) && first.hasModifier(modifier);
      if (!key || /^(?:#|__@)/.test(key) || has("private") || has("protected")) return [];
      const [full, args, doc] = [`${owner}.${key}`, signatureOf(first), parts.map(docOf).find(Boolean) ?? ""];
      if (args) return [[has("static") ? "staticmethod" : "method", full, args, doc]];
      const writable = Node.isGetAccessorDeclaration(first) ? parts.length > 1 : !has("readonly");
      return [
        ["property", full, tuple([Number(!parts.every(Node.isSetAccessorDeclaration)), Number(writable), 0]), doc],
      ];
    });
  };

  const [classes, functions, variables]: Item[][] = [[], [], []];
  for (const [key, nodes] of [...source.getExportedDeclarations()].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const [node] = nodes;
    const value = Node.isVariableDeclaration(node)
      ? node.getInitializer()
      : Node.isTypeAliasDeclaration(node)
        ? node.getTypeNode()
        : node;
    const [args, doc] = [
      Node.isTypeAliasDeclaration(node) ? undefined : signatureOf(value),
      nodes.map(docOf).find(Boolean) ?? "",
    ];
    if (Node.isClassDeclaration(node) || Node.isInterfaceDeclaration(node)) {
      const members = membersOf(key, node).sort(byName);
      classes.push(
        ["class", key, null, doc],
        ...["property", "method"].flatMap((kind) => members.filter(([type]) => type.endsWith(kind))),
      );
    } else if (args) functions.push(["function", key, args, doc]);
    else if (node && !Node.isSourceFile(node))
      variables.push(["variable", key, oneLine(value?.getText() ?? "").replace(/^export /, ""), doc]);
  }
  const [, block, lines] = /^(?:#!.*\n)?\s*(?:\/\*\*?([\s\S]*?)\*\/\n(?=\n|import)|((?:\/\/.*\n)+))/.exec(text) ?? [];
  const used = [...new Set(source.getImportDeclarations().map((each) => each.getModuleSpecifierValue()))].sort();
  const doc = (block ?? lines ?? "").replace(/^ *(?:\*|\/\/) ?/gm, "").trim();
  return [
    ["module", name, tuple([null, null, null]), doc],
    ...used.map((each): Item => ["dependence", each, null, ""]),
    ...classes,
    ...functions,
    ...variables,
  ];
}
