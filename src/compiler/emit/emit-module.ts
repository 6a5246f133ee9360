// A whole template: its context type, its functions and the `Template` that holds them.
import { type Block, type Body, type Statement, walk } from "../../../grammar/parse-template.js";
import { ANY_KEY, handsOnContext, neededMembers } from "../context-text.js";
import { SURE_STR } from "../infer/type.js";
import { contains } from "../mentions.js";
import type { Scope } from "../scopes.js";
import { emitFunction, emitReturned, emitWithOutput } from "./emit-functions.js";
import { emitBody, emitWrite } from "./emit-statements.js";
import { declareAs, enterScope } from "./emit-variables.js";
import { bracketed, listText } from "./expression-code.js";
import { drainOutput, type Frame, operation, type Parent } from "./frame.js";
import type { CodeLine } from "./printer.js";
import { stringLiteral } from "./source-literals.js";
import { TypeWriter } from "./typed.js";
import { FunctionWriter, type ModuleWriter } from "./writer.js";

/** The parts of a module, in order. */
export interface Emitted {
  /** The first lines, up to and with the import. */
  readonly head: readonly CodeLine[];
  /** What only the TypeScript has. */
  readonly types: readonly CodeLine[];
  readonly body: readonly CodeLine[];
  /** Its `.d.ts`. */
  readonly declarations: string;
}

const head = (name: string, { module }: Frame): string =>
  `function ${name}(env${module.annotation("Environment")})${module.annotation("string")}`;

const isExtends = ({ kind }: { kind: string }): boolean => kind === "extends";

function enterFunction(scope: Scope, frame: Frame): void {
  const self = scope.bindings.get("self");
  if (self?.initial === "parameter") declareAs(self, operation(frame, "selfReference", ["env"]), frame);
  enterScope(scope, frame);
}

function parentOf(body: Body, { module }: Frame): Parent {
  let count = 0;
  walk(body, (node) => {
    if (isExtends(node)) count++;
  });
  const self = module.scope(body).bindings.get("self");
  const isFixed = self?.initial === "parameter" && self.stores.length === 0;
  const isConstant = count === 1 && body.some(isExtends);
  return { id: module.fresh("parent"), isConstant, self: isFixed ? self.id : undefined, state: "none" };
}

/** The top level of a template that may extend another. `start` is the statement that first may. */
function emitChild(body: Body, start: Statement, frame: Frame): void {
  const { module, code } = frame;
  const parent = parentOf(body, frame);
  if (!parent.isConstant) code.line(`let ${parent.id}${module.annotation("Template | undefined")};`);
  emitBody(body, { ...frame, parent });
  const renderParent = (): void => {
    drainOutput(frame);
    emitWrite(operation(frame, "renderParent", ["env", parent.id], start, SURE_STR), frame);
  };
  if (parent.isConstant) renderParent();
  else code.block(`if (${parent.id})`, renderParent);
}

function emitRoot(name: string, body: Body, outer: Frame): void {
  const scope = outer.module.scope(body);
  emitFunction({ head: head(name, outer), scope }, outer, (inner) => {
    const frame = { ...inner, topLevel: true, streams: true };
    enterFunction(scope, frame);
    const mayExtend = outer.module.unit.template.nodes.some(isExtends);
    const start = mayExtend && body.find((node) => contains([node], isExtends));
    if (start) emitWithOutput(frame, () => emitChild(body, start, frame));
    else emitReturned(body, frame);
  });
}

function emitBlock(node: Block, outer: Frame): string {
  const { module } = outer;
  const name = stringLiteral(node.name.text);
  const id = module.fresh(`${node.name.text}Block`);
  const scope = module.scope(node.body);
  const own = scope.bindings.get("super");
  const parent = own?.initial === "parameter" ? own : undefined;
  const prepare = (frame: Frame): void => {
    if (parent && (module.read.has(parent) || parent.stores.length))
      declareAs(parent, operation(frame, "superBlock", ["env", name]), frame);
  };
  outer.code.line("");
  outer.code.origin = module.position(node.start);
  emitFunction({ head: head(id, outer), scope, prepare }, outer, (frame) => {
    enterFunction(scope, frame);
    emitReturned(node.body, { ...frame, streams: true, block: { name: node.name.text, parent } });
  });
  return `[${name}, ${id}]`;
}

/** In the order of their names. `separator` goes before a local name that differs. */
function importList(imports: ReadonlyMap<string, string>, separator: string): string[] {
  const sorted = [...imports].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.map(([name, local]) => (name === local ? name : name + separator + local));
}

function importText(keyword: string, imports: ReadonlyMap<string, string>, specifier: string): string {
  return `${keyword} ${bracketed("{", importList(imports, " as "), "}", " ")} from ${stringLiteral(specifier)};`;
}

function emitContextType(module: ModuleWriter, code: FunctionWriter): void {
  const { unit } = module;
  const members = neededMembers(module.need, module.typeNames);
  if (handsOnContext(unit.template)) members.push(ANY_KEY);
  code.line("/** The variables that the template itself reads. */");
  code.block("export interface Context", () => {
    for (const member of members) code.line(member);
  });
  code.line("");
}

function emitTemplate(body: string, blocks: readonly string[], { module, code }: Frame): void {
  const { options } = module;
  const { source, template, showsContext } = module.unit;
  const top = [...module.scope(template.body).bindings.values()];
  const assigns = top.filter(({ stores }) => stores.length).map(({ name }) => stringLiteral(name));
  const fields = (): void => {
    code.line(`name: ${stringLiteral(source.name)},`);
    code.line(`file: ${stringLiteral(source.file)},`);
    code.line(`undefined: ${stringLiteral(options.undefined)},`);
    code.line(`autoescape: ${options.autoescape},`);
    if (options.newlineSequence) code.line(`newline: ${stringLiteral(options.newlineSequence)},`);
    if (assigns.length && !showsContext) code.line(`assigns: ${listText(assigns)},`);
    code.line(`body: ${body},`);
    if (blocks.length || template.nodes.some(isExtends))
      code.line(`blocks: /* @__PURE__ */ new Map(${listText(blocks)}),`);
    code.line(`source: ${stringLiteral(module.home?.omitsSource ? "" : template.text)},`);
  };
  code.origin = undefined;
  code.line("");
  code.block(module.typed ? `export const template${module.annotation("Template")} =` : "return", fields, "};");
}

const lineOf = (text: string): CodeLine => ({ text, depth: 0 });

/** A module or, with no home, the body of a function that takes `runtime` and returns the template. */
export function emitModule(module: ModuleWriter): Emitted {
  const specifier = module.home?.runtime;
  const { options, resolution, knowledge, unit } = module;
  const code = new FunctionWriter({ line: 1, column: 1 });
  const types = new TypeWriter(module);
  const frame: Frame = {
    module,
    types,
    knowledge,
    code,
    handedOn: new Map(),
    buffer: "out",
    escaping: options.autoescape,
    topLevel: true,
    conditional: false,
  };
  let declarations = "";
  if (specifier) {
    emitContextType(module, types.interfaces);
    const exported = `export declare const template: ${module.runtimeType("Template")};`;
    const context = types.interfaces.lines.map(({ text, depth }) => "  ".repeat(depth) + text);
    declarations = `${[importText("import type", module.typeImports, specifier), "", ...context, exported].join("\n")}\n`;
  }

  const render = module.fresh("render");
  emitRoot(render, unit.template.body, frame);
  emitTemplate(
    render,
    resolution.blocks.map((block) => emitBlock(block, frame)),
    frame,
  );

  const constants = Array.from(module.constants, ([value, id]) => `const ${id} = ${value};`);
  const body = [...(constants.length ? [...constants, ""] : []).map(lineOf), ...types.tests.lines, ...code.lines];
  const comment = lineOf(`// Compiled by scribblec from ${stringLiteral(unit.source.file)}.`);
  if (!specifier) {
    const taken = `"use strict"; const { ${importList(module.imports, ": ").join(", ")} } = runtime;`;
    return { head: [comment, lineOf(taken)], types: [], body, declarations };
  }
  const values = module.imports.size ? [lineOf(importText("import", module.imports, specifier))] : [];
  const typeLines = [
    lineOf(importText("import type", module.typeImports, specifier)),
    lineOf(""),
    ...types.interfaces.lines,
  ];
  return { head: [comment, ...values], types: typeLines, body, declarations };
}
