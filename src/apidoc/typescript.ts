// A TypeScript module's exports, read with ts-morph. None is ever run.
import { createRequire } from "node:module";
import type * as Morph from "ts-morph";
import { Fault, placeIn } from "../../runtime/jinja/fault.js";
import { tuple } from "../../runtime/jinja/values.js";
import { shown } from "../files/file-errors.js";
import type { Reader } from "../files/reader.js";
import { type ApiItem, byName } from "./item.js";

const oneLine = (text: string): string =>
  text
    .replace(/\/\*\*[\s\S]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .trim();

type MorphLibrary = typeof Morph;
type ClassOrInterface = Morph.ClassDeclaration | Morph.InterfaceDeclaration;

/** A block comment with a blank line or an import after it, or a run of line comments. */
const OPENING_COMMENT = /^(?:#!.*\n)?\s*(?:\/\*\*?([\s\S]*?)\*\/\n(?=\n|import)|((?:\/\/.*\n)+))/;

function loadMorph(file: string): MorphLibrary {
  try {
    return createRequire(import.meta.url)("ts-morph");
  } catch {
    throw new Fault(
      "reading TypeScript needs the package ts-morph, which a bundle does not carry; install it beside the bundle",
      { file },
    );
  }
}

function parseTypeScript({ Project, ts }: MorphLibrary, file: string, text: string): Morph.SourceFile {
  const project = new Project({
    skipLoadingLibFiles: true,
    compilerOptions: { allowJs: true, types: [], module: ts.ModuleKind.Preserve },
  });
  const source = project.createSourceFile(file, text, { overwrite: true });
  const [mistake] = project.getProgram().getSyntacticDiagnostics(source);
  if (!mistake) return source;
  const { line, column } = source.getLineAndColumnAtPos(mistake.getStart());
  const reason = ts.flattenDiagnosticMessageText(mistake.compilerObject.messageText, " ");
  throw new Fault(`this is not valid TypeScript: ${reason}`, placeIn(shown(file), text, line, column));
}

function tagLine({ Node }: MorphLibrary, tag: Morph.JSDocTag): string {
  const name = Node.isJSDocParameterTag(tag) ? tag.getName() : tag.getTagName();
  const comment = oneLine(tag.getCommentText() ?? "").replace(/^- /, "");
  return `${name} - ${comment}`;
}

function docOf(morph: MorphLibrary, node: Morph.Node): string {
  const { Node } = morph;
  const owner = Node.isVariableDeclaration(node) ? node.getVariableStatement() : node;
  const doc = Node.isJSDocable(owner) ? owner.getJsDocs().at(-1) : undefined;
  if (!doc) return "";
  const tags = doc.getTags().map((tag) => tagLine(morph, tag));
  return [doc.getDescription().trim(), tags.join("\n")].filter(Boolean).join("\n\n");
}

const firstDoc = (morph: MorphLibrary, declarations: readonly Morph.Node[]): string =>
  declarations.map((node) => docOf(morph, node)).find(Boolean) ?? "";

const commaList = (nodes: readonly Morph.Node[]): string => nodes.map((node) => node.getText()).join(", ");

function signatureOf({ Node }: MorphLibrary, node: Morph.Node | undefined): string | undefined {
  if (!Node.isParametered(node) || Node.isGetAccessorDeclaration(node) || Node.isSetAccessorDeclaration(node))
    return undefined;
  const returnType = Node.isReturnTyped(node) ? node.getReturnTypeNode()?.getText() : undefined;
  const typeParameters = Node.isTypeParametered(node) ? commaList(node.getTypeParameters()) : "";
  const generic = typeParameters ? `<${typeParameters}>` : "";
  const result = returnType ? `: ${returnType}` : "";
  return oneLine(`${generic}(${commaList(node.getParameters())})${result}`);
}

/** Nothing for a member that is not public. */
function memberItem(morph: MorphLibrary, owner: string, declarations: readonly Morph.Node[]): ApiItem | undefined {
  const { Node } = morph;
  const [first] = declarations;
  const key = Node.isConstructorDeclaration(first) ? "constructor" : first?.getSymbol()?.getName();
  const has = (modifier: "private" | "protected" | "readonly" | "static"): boolean =>
    Node.isModifierable(first) && first.hasModifier(modifier);
  if (!key || /^(?:#|__@)/.test(key) || has("private") || has("protected")) return undefined;
  const name = `${owner}.${key}`;
  const args = signatureOf(morph, first);
  const doc = firstDoc(morph, declarations);
  if (args) return [has("static") ? "staticmethod" : "method", name, args, doc];
  const readable = !declarations.every(Node.isSetAccessorDeclaration);
  const writable = Node.isGetAccessorDeclaration(first) ? declarations.length > 1 : !has("readonly");
  return ["property", name, tuple([Number(readable), Number(writable), 0]), doc];
}

/** Properties, and then methods. */
function memberItems(morph: MorphLibrary, owner: string, node: ClassOrInterface): ApiItem[] {
  const statics = morph.Node.isClassDeclaration(node) ? [...node.getStaticMembers(), ...node.getConstructors()] : [];
  const properties = node.getType().getProperties();
  const members = [...properties.map((symbol) => symbol.getDeclarations()), ...statics.map((each) => [each])];
  const items = members.map((declarations) => memberItem(morph, owner, declarations));
  const sorted = items.filter((item) => item !== undefined).sort(byName);
  return ["property", "method"].flatMap((kind) => sorted.filter(([type]) => type.endsWith(kind)));
}

/** What a declaration gives its name to. */
function definitionOf({ Node }: MorphLibrary, node: Morph.Node): Morph.Node | undefined {
  if (Node.isVariableDeclaration(node)) return node.getInitializer();
  if (Node.isTypeAliasDeclaration(node)) return node.getTypeNode();
  return node;
}

function exportedItems(morph: MorphLibrary, source: Morph.SourceFile): ApiItem[] {
  const { Node } = morph;
  const classes: ApiItem[] = [];
  const functions: ApiItem[] = [];
  const variables: ApiItem[] = [];
  const exported = [...source.getExportedDeclarations()].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, declarations] of exported) {
    const [node] = declarations;
    const definition = definitionOf(morph, node);
    const args = Node.isTypeAliasDeclaration(node) ? undefined : signatureOf(morph, definition);
    const doc = firstDoc(morph, declarations);
    if (Node.isClassDeclaration(node) || Node.isInterfaceDeclaration(node)) {
      classes.push(["class", name, null, doc], ...memberItems(morph, name, node));
    } else if (args) {
      functions.push(["function", name, args, doc]);
    } else if (node && !Node.isSourceFile(node)) {
      const written = oneLine(definition?.getText() ?? "").replace(/^export /, "");
      variables.push(["variable", name, written, doc]);
    }
  }
  return [...classes, ...functions, ...variables];
}

function moduleDoc(text: string): string {
  const [, block, lines] = OPENING_COMMENT.exec(text) ?? [];
  return (block ?? lines ?? "").replace(/^ *(?:\*|\/\/) ?/gm, "").trim();
}

export function describeTypeScript(name: string, file: string, reader: Reader): ApiItem[] {
  const morph = loadMorph(shown(file));
  const text = reader.text(file);
  const source = parseTypeScript(morph, file, text);
  const exported = exportedItems(morph, source);
  const imported = new Set(source.getImportDeclarations().map((each) => each.getModuleSpecifierValue()));
  const dependences = [...imported].sort().map((each): ApiItem => ["dependence", each, null, ""]);
  return [["module", name, tuple([null, null, null]), moduleDoc(text)], ...dependences, ...exported];
}
