// A whole template: its context type, its functions and the `Template` that holds them.
import type { Block, Template } from "../../../grammar/parse-template.js";
import { inferContext } from "../infer/walks.js";
import { contains } from "../mentions.js";
import type { Scope } from "../scopes.js";
import { ANY_KEY, handsOnContext, neededMembers } from "../type-text.js";
import { emitFunction, emitReturned } from "./emit-functions.js";
import { emitBody, emitWrite } from "./emit-statements.js";
import { declareAs, declareInputs, enterScope } from "./emit-variables.js";
import { stringLiteral } from "./source-literals.js";
import { TypeWriter } from "./typed.js";
import {
  type Frame,
  FunctionWriter,
  type Line,
  lentEnvironment,
  locatedCall,
  type ModuleWriter,
  quiet,
} from "./writer.js";

const head = (name: string, { module }: Frame): string =>
  `function ${name}(env${module.annotation("Environment")})${module.annotation("string")}`;

function enterFunction(scope: Scope, frame: Frame): void {
  declareInputs(scope, frame);
  const self = scope.bindings.get("self");
  if (self?.initial === "parameter") declareAs(self, `${frame.module.runtime("selfReference")}(env)`, frame);
  enterScope(scope, frame);
}

function emitRoot(name: string, { body }: Template, outer: Frame): void {
  const { module } = outer;
  emitFunction({ head: head(name, outer) }, outer, (inner) => {
    const frame = { ...inner, topLevel: true, streams: true };
    enterFunction(module.scope(body), frame);
    const start = body.find((node) => contains([node], ({ kind }) => kind === "extends"));
    if (!start) return emitReturned(body, frame);
    const id = module.fresh("parent");
    frame.code.line('let out = "";');
    frame.code.line(`let ${id}${module.annotation("Dynamic")};`);
    const self = module.scope(body).bindings.get("self");
    const fixed = self?.initial === "parameter" && self.stores.length === 0;
    emitBody(body, { ...frame, parent: { id, self: fixed ? self.id : undefined, state: "none" } });
    frame.code.block(`if (${id})`, () => {
      const args = [quiet(lentEnvironment("env", frame)), quiet(id)];
      emitWrite(locatedCall(frame, module.runtime("renderParent"), args, start), frame);
    });
    frame.code.returnOutput();
  });
}

function emitBlock(node: Block, outer: Frame): string {
  const { module } = outer;
  const name = module.fresh(`block_${node.name.text}`);
  const scope = module.scope(node.body);
  outer.code.line("");
  outer.code.origin = module.position(node.start);
  emitFunction({ head: head(name, outer) }, outer, (frame) => {
    const parent = scope.bindings.get("super");
    if (parent?.initial === "parameter") {
      declareAs(parent, `${module.runtime("superBlock")}(env, ${stringLiteral(node.name.text)}, ${name})`, frame);
    }
    enterFunction(scope, frame);
    emitReturned(node.body, { ...frame, streams: true });
  });
  return `[${stringLiteral(node.name.text)}, ${name}]`;
}

/** In the order of their names. `separator` goes before a local name that differs. */
function importList(imports: ReadonlyMap<string, string>, separator: string): string[] {
  const sorted = [...imports].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.map(([name, local]) => (name === local ? name : name + separator + local));
}

function importLine(module: ModuleWriter, runtimeSpecifier: string | undefined): string {
  if (runtimeSpecifier === undefined)
    return `"use strict"; const { ${importList(module.imports, ": ").join(", ")} } = runtime;`;
  const types = importList(module.typeImports, " as ").map((name) => `type ${name}`);
  const names = [...importList(module.imports, " as "), ...types];
  return `import { ${names.join(", ")} } from ${stringLiteral(runtimeSpecifier)};`;
}

function emitContextType(module: ModuleWriter, code: FunctionWriter): void {
  const { unit, options } = module;
  const members = neededMembers(inferContext(unit, options), (name) => module.runtimeType(name));
  if (handsOnContext(unit.template)) members.push(ANY_KEY);
  code.line("/** The variables that the template itself reads. */");
  code.block("export interface Context", () => {
    for (const member of members) code.line(member);
  });
  code.line("");
}

/** A TypeScript module or, with no specifier, the body of a function that takes `runtime` and returns the template. */
export function emitModule(module: ModuleWriter, runtimeSpecifier?: string): Line[] {
  const { options, resolution } = module;
  const { source, template } = module.unit;
  const code = new FunctionWriter(module);
  const types = new TypeWriter(module);
  const frame: Frame = {
    module,
    types,
    code,
    buffer: "out",
    escaping: options.autoescape,
    topLevel: true,
    conditional: false,
  };
  if (module.typed) emitContextType(module, types.code);

  const body = module.fresh("render");
  code.origin = { line: 1, column: 1 };
  emitRoot(body, template, frame);
  const blocks = resolution.blocks.map((block) => emitBlock(block, frame));
  const inherits = blocks.length > 0 || contains(template.body, ({ kind }) => kind === "extends");

  code.origin = undefined;
  code.line("");
  const fields = (): void => {
    code.line(`name: ${stringLiteral(source.name)},`);
    code.line(`file: ${stringLiteral(source.file)},`);
    code.line(`undefined: ${stringLiteral(options.undefined)},`);
    code.line(`autoescape: ${options.autoescape},`);
    if (options.newlineSequence) code.line(`newline: ${stringLiteral(options.newlineSequence)},`);
    code.line(`body: ${body},`);
    if (inherits) code.line(`blocks: new Map([${blocks.join(", ")}]),`);
    code.line(`source: ${stringLiteral(template.text)},`);
  };
  code.block(module.typed ? `export const template${module.annotation("Template")} =` : "return", fields, "};");

  const header = [
    `// Compiled by scribblec from ${stringLiteral(source.file)}.`,
    importLine(module, runtimeSpecifier),
    "",
  ];
  return [...header.map((text) => ({ text, depth: 0 })), ...types.code.lines, ...code.lines];
}
