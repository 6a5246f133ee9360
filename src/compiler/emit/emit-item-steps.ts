// Filters that are given the name of an attribute, a filter or a test get a function instead.

import type { Expression, FilterCall, NodeOfKind, Word } from "../../../grammar/parse-template.js";
import { factsOf } from "../infer/builtin-types.js";
import { guess, itemOf, listOf, sure, type Type } from "../infer/type.js";
import { isLiteral } from "../mentions.js";
import { isUntyped } from "../type-text.js";
import { type AccessStep, lookUp, peekAt, readFrom, truthOfRead, valueOfRead } from "./emit-access.js";
import { type EmittedArgument, isPositional } from "./emit-arguments.js";
import { emitChoices, truthOf } from "./emit-conditions.js";
import { emitExpression } from "./emit-expressions.js";
import { builtinFilterOf, emitBuiltin, isProbe } from "./emit-filters.js";
import { type Code, type CodePlace, negated, stable } from "./expression-code.js";
import { type Frame, mappedCall, operation, positionOf } from "./frame.js";

/** For each way to choose items: whether it reads an attribute, and whether it keeps those that pass. */
const SELECTIONS = new Map([
  ["select", { hasPath: false, keeps: true }],
  ["reject", { hasPath: false, keeps: false }],
  ["selectattr", { hasPath: true, keeps: true }],
  ["rejectattr", { hasPath: true, keeps: false }],
]);

/** What to do with each item, and the one argument for it that is not literal. */
interface Work {
  readonly body: Code;
  readonly given?: Expression;
}

/** Nothing unless it is a literal path of names. */
function stepsIn(node: Expression | undefined): AccessStep[] | undefined {
  if (node?.kind !== "string" || node.value.includes(",")) return undefined;
  const names = node.value.split(".");
  return names.some((name) => /^\d+$/.test(name))
    ? undefined
    : names.map((name) => ({ name, isItem: true, site: node }));
}

function emitPath(item: Code, steps: readonly AccessStep[], frame: Frame, isProbed = false): Code {
  const read = readFrom(item, steps, frame);
  if (!read) return steps.reduce((object, step) => lookUp(object, step, frame), item);
  return isProbed ? peekAt(read, frame) : valueOfRead(read, frame);
}

/** The parameter for each item of a list. */
function itemVariable(list: Type, { module }: Frame): Code {
  const type = guess(itemOf(list));
  return stable(module.sharedId("entry"), type, isUntyped(type) ? undefined : type);
}

function functionText(item: Code, { body, given }: Work, { module, types }: Frame): string {
  const parameters = [item.text + types.annotation(item.type, "item")];
  if (given) parameters.push(module.sharedId("given") + module.annotation("unknown"));
  return `(${parameters.join(", ")}) => ${body.text}`;
}

/** A built-in that is named in the first of `args`, on a subject and the others; nothing if it cannot be called so. */
function applied(
  kind: "filter" | "test",
  subject: Code,
  [name, ...rest]: readonly Expression[],
  frame: Frame,
): Work | undefined {
  if (name.kind !== "string") return undefined;
  const word: Word = { text: name.value, start: name.start, end: name.end };
  const isSearch = frame.module.options.tests.get(name.value)?.exported === "isIn" && kind === "test";
  const literals = rest.map((node) =>
    isLiteral(node) ? emitExpression(node, frame) : isSearch && emitChoices(node, frame),
  );
  const [given, ...others] = rest.filter((_, at) => !literals[at]);
  if (others.length) return undefined;
  const args = literals.map((code): EmittedArgument => ({ code: code || stable(frame.module.sharedId("given")) }));
  const body = emitBuiltin(kind, word, { positional: [{ code: subject }, ...args], named: [] }, frame);
  return body && { body, given };
}

function mapping(item: Code, { args }: FilterCall, frame: Frame): Work | undefined {
  if (isPositional(args)) return args.positional.length ? applied("filter", item, args.positional, frame) : undefined;
  const [only, ...others] = args.named;
  const isPathAlone =
    only?.name.text === "attribute" && !others.length && !args.positional.length && !args.spread && !args.namedSpread;
  const steps = isPathAlone ? stepsIn(only.value) : undefined;
  return steps && { body: emitPath(item, steps, frame) };
}

function passing(item: Code, { args, name }: FilterCall, hasPath: boolean, frame: Frame): Work | undefined {
  const steps = hasPath ? stepsIn(args.positional[0]) : [];
  if (!steps || !isPositional(args)) return undefined;
  const test = args.positional.slice(hasPath ? 1 : 0);
  const read = hasPath && !test.length ? readFrom(item, steps, frame) : undefined;
  if (read) return { body: truthOfRead(read, name, frame) };
  const isProbed = test[0]?.kind === "string" && isProbe(test[0].value, frame);
  const subject = hasPath ? emitPath(item, steps, frame, isProbed) : item;
  return test.length ? applied("test", subject, test, frame) : { body: truthOf(subject, name, frame) };
}

/**
 * `map`, or `select` or one of its kin; nothing for any other filter, or if its names are not literal. With a
 * `consumer`, which takes all the items at once, it gives a list in place of a generator.
 */
export function emitItemStep(node: NodeOfKind<"filter">, outer: Frame, consumer?: CodePlace): Code | undefined {
  const name = builtinFilterOf(node, outer);
  const selection = SELECTIONS.get(name ?? "");
  if (name !== "map" && !selection) return undefined;
  const frame = { ...outer, isStep: true };
  const item = itemVariable(outer.knowledge.typeOf(node.value), frame);
  const work = selection ? passing(item, node.filter, selection.hasPath, frame) : mapping(item, node.filter, frame);
  if (!work) return undefined;
  const step = functionText(item, selection?.keeps === false ? { ...work, body: negated(work.body) } : work, frame);
  const source = (consumer && emitItems(node.value, consumer, outer)) || emitExpression(node.value, outer);
  const given = work.given ? [emitExpression(work.given, outer)] : [];
  const helper = `${selection ? "select" : "map"}${consumer ? "All" : "Lazily"}`;
  if (!consumer) return operation(outer, helper, [source, step, ...given]);
  return mappedCall(
    outer,
    outer.module.runtime(helper),
    [source, step, positionOf(consumer, outer), ...given],
    consumer,
  );
}

/** The items of such a filter as a new list; nothing for any other expression. */
export function emitItems(node: Expression, consumer: CodePlace, frame: Frame): Code | undefined {
  const code = node.kind === "filter" ? emitItemStep(node, frame, consumer) : undefined;
  return code && { ...code, type: sure(listOf(itemOf(frame.knowledge.typeOf(node)))) };
}

/** The `attribute` of a filter such as `sort`, as a function; nothing for any other argument. */
export function emitPathArgument(
  node: Expression,
  key: number | string,
  { name }: FilterCall,
  list: Type,
  outer: Frame,
): Code | undefined {
  const builtin = outer.module.options.filters.get(name.text);
  const parameter = typeof key === "string" ? key : builtin?.parameters[key + 1];
  const isPath =
    parameter === "attribute" &&
    builtin?.parameters.includes(parameter) &&
    factsOf("filter", name.text)?.takes?.attribute?.[0] === "path";
  const steps = isPath ? stepsIn(node) : undefined;
  // A default stands in at each step of a path.
  if (!steps || (steps.length > 1 && builtin?.parameters.includes("default"))) return undefined;
  const frame = { ...outer, isStep: true };
  const item = itemVariable(list, frame);
  return {
    ...operation(frame, "by", [functionText(item, { body: emitPath(item, steps, frame) }, frame)]),
    isStable: true,
  };
}
