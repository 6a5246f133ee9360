// Follows a template as a whole, and into those that it includes, imports and extends.
import type { Block, Expression, NodeOfKind } from "../../../grammar/parse-template.js";
import { didYouMean, nearest } from "../../../runtime/jinja/suggest.js";
import { typeOf } from "./infer-expressions.js";
import { type KnownContext, TypeScope } from "./infer-scope.js";
import { assign, followBody } from "./infer-statements.js";
import type { Inference } from "./inference.js";
import { ANY, type BlockDefinition, type Type } from "./type.js";
import type { Unit } from "./unit.js";

type ExportedTypes = ReadonlyMap<string, Type>;

/** The variables as the template declares them. What is known of the design says more than a declaration. */
function withDeclared(unit: Unit, given: KnownContext, inference: Inference, conditional: boolean): Map<string, Type> {
  const variables = new Map([...given.variables, ["self", ANY]]);
  for (const [name, type] of unit.declared) {
    const { call, open } = given;
    const known = variables.get(name) ?? given.need?.key(name).type;
    if (call && !open && !type.optional && !known) {
      const message = `this call does not give "${name}", which ${call.section} declares`;
      inference.judge?.report(call.unit, call.offset, "missing-variable", message);
    }
    if (known?.need) known.need.declared ??= conditional ? { ...type, optional: true } : type;
    if (known?.kind !== "data") variables.set(name, type);
  }
  return variables;
}

function followOne(
  { node, scope: home }: BlockDefinition,
  behind: readonly BlockDefinition[],
  seen: TypeScope,
  conditional: boolean,
): void {
  const scope = new TypeScope(home.inference, home.unit, { ...seen.context, variables: seen.all() });
  scope.doubt(conditional);
  scope.variables.set("super", { kind: "super", behind });
  followBody(node.body, scope);
}

/** Follows the first of a block's definitions. It has the variables of `seen`. */
export function followBlock(
  [first, ...behind]: readonly BlockDefinition[],
  seen: TypeScope,
  conditional: boolean,
): void {
  if (first) seen.inference.limited(first.node, () => followOne(first, behind, seen, conditional));
}

export function followBlockHere(node: Block, scope: TypeScope): void {
  const definitions = scope.context.blocks?.get(node.name.text) ?? [];
  followBlock(definitions, node.scoped ? scope : scope.top, scope.conditional);
}

function find(name: Expression, { inference, unit }: TypeScope): Unit | undefined {
  return name.kind === "string" ? inference.purpose.find?.(name.value, unit) : undefined;
}

function followParent({ template }: NodeOfKind<"extends">, scope: TypeScope, conditional: boolean): void {
  const parent = find(template, scope);
  const { inference, context } = scope;
  if (parent) followTemplate(parent, { ...context, variables: scope.all() }, inference, conditional);
  else for (const definitions of context.blocks?.values() ?? []) followBlock(definitions, scope, true);
}

function followTop(scope: TypeScope, blocks: Map<string, BlockDefinition[]>): void {
  const { unit, inference, conditional } = scope;
  const { body, nodes } = unit.template;
  const parents: NodeOfKind<"extends">[] = [];
  for (const node of nodes) {
    if (node.kind === "extends") parents.push(node);
    if (node.kind !== "block") continue;
    const definition = { node, scope };
    blocks.set(node.name.text, [...(blocks.get(node.name.text) ?? []), definition]);
    // A block that is replaced, or that the parent lacks, needs nothing of the context, but may still be wrong.
    if (!scope.context.need) inference.later(node, () => followOne(definition, [], opened(scope), true));
  }
  const isChild = body.some(({ kind }) => kind === "extends");
  scope.doubt(parents.length > 0 && !isChild);
  followBody(isChild ? body.filter(({ kind }) => kind !== "block" && kind !== "print") : body, scope);
  for (const parent of parents) followParent(parent, scope, conditional || !isChild);
}

const opened = (scope: TypeScope): TypeScope =>
  new TypeScope(scope.inference, scope.unit, { ...scope.context, variables: scope.all(), open: true });

/** Gives the names that the template exports. */
export function followTemplate(
  unit: Unit,
  given: KnownContext,
  inference: Inference,
  conditional = false,
): ExportedTypes | undefined {
  const variables = withDeclared(unit, given, inference, conditional);
  const blocks = given.blocks ?? new Map();
  // A parent that is not known may set variables for the blocks.
  const inherits = unit.template.body.some(({ kind }) => kind === "extends");
  const open = inherits || (given.open && (!unit.declared.size || given.blocks !== undefined));
  let exported: ExportedTypes | undefined;
  inference.limited(unit, () => {
    const scope = new TypeScope(inference, unit, { ...given, variables, open, blocks });
    scope.doubt(conditional);
    followTop(scope, blocks);
    exported = scope.variables;
  });
  return exported;
}

/** Gives the names that the template exports, if it is known. */
export function followInclude(name: Expression, from: TypeScope, withContext: boolean): ExportedTypes | undefined {
  const { inference, context, conditional } = from;
  const unit = find(name, from);
  if (!unit) return undefined;
  if (withContext) {
    const given = { variables: from.all(), open: context.open, need: context.need };
    return followTemplate(unit, given, inference, conditional);
  }
  // A Jinja project gives its globals when it renders.
  const open = inference.options.undefined !== "scribble";
  return inference.remember(unit.template, () => followTemplate(unit, { variables: new Map(), open }, inference));
}

/** In Jinja's mode a name that is not exported is only undefined, which a template may test for. */
function isUnexported(name: string, exported: ExportedTypes, { inference }: TypeScope): boolean {
  if (exported.has(name)) return false;
  return inference.options.undefined !== "jinja" || nearest(name, exported.keys()) !== undefined;
}

export function followImport(node: NodeOfKind<"import" | "from">, scope: TypeScope): void {
  typeOf(node.template, scope);
  const keys = followInclude(node.template, scope, node.withContext);
  const name = scope.textOf(node.template);
  if (node.kind === "import") {
    assign(node.target, keys ? { kind: "object", name, keys } : ANY, scope);
    return;
  }
  for (const { name: word, target } of node.names) {
    if (keys && isUnexported(word.text, keys, scope)) {
      const hint = didYouMean(word.text, keys.keys());
      scope.report("unknown-attribute", `${name} exports no "${word.text}"${hint}`, word);
    }
    assign(target, keys?.get(word.text) ?? ANY, scope);
  }
}
