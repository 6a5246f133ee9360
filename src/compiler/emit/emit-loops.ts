// `for`, in the cheapest form that the template cannot tell from Jinja's lazy loop object.

import type { Expression, For } from "../../../grammar/parse-template.js";
import { ANY, isSure, SURE_STR, type Type } from "../infer/type.js";
import { callsOut, contains, mutates, namesIn } from "../mentions.js";
import type { Binding } from "../scopes.js";
import { emitLoose } from "./emit-access.js";
import { emitCondition } from "./emit-conditions.js";
import { emitExpression } from "./emit-expressions.js";
import { emitFunction, emitWithOutput } from "./emit-functions.js";
import { emitSteps } from "./emit-globals.js";
import { emitItems } from "./emit-item-steps.js";
import { isCounted, LOOKING_AHEAD } from "./emit-loop-variable.js";
import { emitPairs } from "./emit-methods.js";
import { emitBody, emitScoped, emitWrite } from "./emit-statements.js";
import { declareTargets, enterScope, isHeld, keywordFor, variableCode } from "./emit-variables.js";
import { atom, type Code, negated, stable } from "./expression-code.js";
import { canStream, type Frame, operation, placedCall, positionOf } from "./frame.js";
import { readsToHoist, withReadsHoisted } from "./hoist-reads.js";
import type { Counter } from "./writer.js";

/** Characters of output that a loop gathers before it makes them one piece. */
const SPILL_LENGTH = 16_000;

/** What TypeScript has for an item that is yet to be tested: it lets nothing be read from that. */
const UNTESTED: Type = { kind: "none" };

type LoopForm = "array" | "iterator" | "object";

/** One `for` statement, as it is being written. */
interface EmittedLoop {
  readonly node: For;
  readonly frame: Frame;
  /** Its variable `loop`, and what the body does with that. */
  readonly binding: Binding | undefined;
  readonly uses: ReadonlySet<string>;
  readonly recursion: Counter["recursion"];
  /** The variable that says that no pass has finished. */
  readonly empty: string | undefined;
}

const looksAhead = ({ uses }: EmittedLoop): boolean => LOOKING_AHEAD.some((use) => uses.has(use));

function chooseForm(loop: EmittedLoop): LoopForm {
  const { unit } = loop.frame.module;
  const isDescent = (use: string): boolean => use === "()" && loop.node.recursive && !unit.switchesEscaping;
  if ([...loop.uses].some((use) => !isCounted(use) && !isDescent(use))) return "object";
  // Taking all the items first is unobservable, unless the body stops early or changes what they depend on.
  const observable = contains(
    loop.node.body,
    (inner) => inner.kind === "break" || mutates(inner) || (unit.mutates && callsOut(inner)),
  );
  if (!observable) return "array";
  return looksAhead(loop) ? "object" : "iterator";
}

/** A name for one of the loop's own variables, such as `fieldIndex`. */
function nameFor({ node, frame }: EmittedLoop, role: string): string {
  return frame.module.fresh(`${namesIn(node.target)[0]?.name ?? "loop"}${role}`);
}

function emitSpill(frame: Frame): void {
  if (frame.buffer !== "out") return;
  frame.code.spills = true;
  const spill = operation(frame, "spill", canStream(frame) ? ["chunks", "out", "env.sink"] : ["chunks", "out"]);
  frame.code.line(`if (out.length > ${SPILL_LENGTH}) out = ${spill.text};`);
}

/** What follows the declaration of the loop's variables. */
function emitPass({ node, frame, empty }: EmittedLoop): void {
  emitSpill(frame);
  enterScope(frame.module.scope(node.body), frame);
  emitBody(node.body, frame);
  // As in Jinja2, a pass that ends in `break` or `continue` does not count against `else`.
  if (empty) frame.code.line(`${empty} = false;`);
}

function emitPassOver(item: Code, loop: EmittedLoop): void {
  const { node, frame } = loop;
  declareTargets([[node.target, item]], frame.module.scope(node.body), frame);
  emitPass(loop);
}

/** The filter's condition, with variables of its own for the item. */
function emitFilterTest({ node }: EmittedLoop, filter: Expression, item: Code, frame: Frame): Code {
  declareTargets([[node.target, item]], frame.module.scope(filter), frame);
  return emitCondition(filter, frame);
}

/** Skips an item that fails the filter, in which `codeFor` gives the code for each of the loop's variables. */
function emitSkip({ node, frame }: EmittedLoop, codeFor: (name: string) => Code): void {
  if (!node.filter) return;
  const { module, code } = frame;
  const { bindings } = module.scope(node.filter);
  for (const { name } of namesIn(node.target)) module.aliases.set(bindings.get(name) as Binding, codeFor(name));
  code.line(`if (${negated(emitCondition(node.filter, frame)).text}) continue;`);
}

/** `for ... of`. Its variable is the template's own, unless the item must first be tested or taken apart. */
function emitEach(loop: EmittedLoop, source: Code, helper: "itemsOf" | "each"): void {
  const { node, frame, binding, uses, recursion } = loop;
  const { module, types, knowledge, code } = frame;
  const scope = module.scope(node.body);
  const target = node.target.kind === "name" ? scope.bindings.get(node.target.name) : undefined;
  const own = target && !isHeld(target, frame) ? target : undefined;
  const item = own?.id ?? nameFor(loop, "Item");
  const itemType = own ? types.argument(knowledge.typeOfVariable(own), own.name) : module.typeOnly("<unknown>");
  const isArray = isSure(source.type, "list") && !own;
  const items = isArray ? source : placedCall(frame, module.runtime(helper) + itemType, [source], node.items);
  const index = uses.size ? nameFor(loop, "Index") : undefined;
  if (binding && index) {
    module.counters.set(binding, { index, recursion });
    code.line(`let ${index} = -1;`);
  }
  code.block(`for (${own ? keywordFor(own) : "const"} ${item} of ${items.text})`, () => {
    const declare = (): void => declareTargets([[node.target, stable(item)]], scope, frame);
    if (!target) declare();
    // An item is held to its declared type only once it has passed.
    emitSkip(loop, (name) =>
      target && !own ? stable(item, ANY, UNTESTED) : variableCode(scope.bindings.get(name) as Binding, frame),
    );
    if (target && !own) declare();
    if (index) code.line(`${index}++;`);
    emitPass(loop);
  });
}

/** Declares the items that pass the filter, and gives their name. */
function declareItems(loop: EmittedLoop, source: Code): string {
  const { node, frame } = loop;
  const { module, code } = frame;
  const items = nameFor(loop, "Items");
  const all = placedCall(frame, module.runtime("itemsOf"), [source], node.items);
  const { filter } = node;
  if (!filter) {
    code.line(`const ${items} = ${all.text};`);
    return items;
  }
  const item = nameFor(loop, "Item");
  code.line(`const ${items}${module.annotation("Dynamic[]")} = [];`);
  code.block(`for (const ${item} of ${all.text})`, () => {
    code.line(`if (${emitFilterTest(loop, filter, stable(item), frame).text}) ${items}.push(${item});`);
  });
  return items;
}

/** `itemAt` gives the code for the item at an index. */
function emitIndexed(loop: EmittedLoop, items: string, itemAt: (index: string) => string): void {
  const { frame, binding, recursion } = loop;
  const index = nameFor(loop, "Index");
  if (binding) frame.module.counters.set(binding, { index, items, recursion });
  const head = `for (let ${index} = 0; ${index} < ${items}.length; ${index}++)`;
  frame.code.block(head, () => emitPassOver(atom(itemAt(index)), loop));
}

/** The items that pass the filter, each tested when it is reached. */
function lazyItems(loop: EmittedLoop, source: Code): Code {
  const { node, frame } = loop;
  const { module } = frame;
  const { filter } = node;
  if (!filter) return source;
  const test = nameFor(loop, "Passes");
  const item = nameFor(loop, "Item");
  const head = `const ${test} = (${item}${module.annotation("Dynamic")})${module.annotation("boolean")} =>`;
  // An included template may be the one that looks ahead.
  emitFunction({ head, tail: "};", label: "" }, frame, (inner) => {
    inner.code.line(`return ${emitFilterTest(loop, filter, stable(item), inner).text};`);
  });
  return operation(frame, "passing", [source, test]);
}

function emitWithObject(loop: EmittedLoop, source: Code): void {
  const { node, frame, recursion } = loop;
  const { module, code } = frame;
  const { id } = loop.binding as Binding;
  const args = ["env", lazyItems(loop, source).text, positionOf(node.items, frame)];
  if (recursion) args.push(recursion.depth, recursion.descend);
  code.block("", () => {
    code.line(`const ${id} = new ${module.runtime("Loop")}(${args.join(", ")});`);
    code.block(`while (${id}.$advance())`, () => emitPassOver(atom(`${id}.$item`), loop));
  });
}

/** `given` is the items of a recursive loop's call. */
function emitForm(loop: EmittedLoop, given: Code | undefined): void {
  const { node, frame, uses } = loop;
  const form = chooseForm(loop);
  const steps = given || form === "object" || node.filter ? undefined : emitSteps(node.items, frame);
  if (steps) {
    const numbers = nameFor(loop, "Range");
    frame.code.line(`const ${numbers} = ${steps.text};`);
    emitIndexed(loop, numbers, (index) => `${numbers}.at(${index})`);
    return;
  }
  const gathered = given ?? (form === "array" ? emitItems(node.items, node.items, frame) : undefined);
  const showsItems = form === "object" || node.target.kind === "name";
  const pairs = gathered || showsItems ? undefined : emitPairs(node.items, frame);
  const source = gathered ?? pairs ?? emitLoose(node.items, frame);
  if (form === "object") emitWithObject(loop, source);
  else if (form === "iterator") emitEach(loop, source, "each");
  else if (!looksAhead(loop) && (node.filter || !uses.size)) emitEach(loop, source, "itemsOf");
  else {
    const items = declareItems(loop, source);
    emitIndexed(loop, items, (index) => `${items}[${index}]`);
  }
}

function emitPasses(node: For, outer: Frame, given?: Code, recursion?: Counter["recursion"]): void {
  const { module, code } = outer;
  const frame = { ...outer, topLevel: false };
  const binding = module.scope(node.body).bindings.get("loop");
  const empty = node.otherwise.length ? module.fresh("empty") : undefined;
  if (empty) code.line(`let ${empty} = true;`);
  const loop = { node, frame, binding, uses: binding?.loopUses ?? new Set<string>(), recursion, empty };
  withReadsHoisted(given ? [] : readsToHoist(node.items, frame), frame, () => emitForm(loop, given));
  if (empty) emitScoped(`if (${empty})`, node.otherwise, frame);
}

export function emitFor(node: For, frame: Frame): void {
  if (!node.recursive) {
    emitPasses(node, frame);
    return;
  }
  const { module } = frame;
  const source = emitExpression(node.items, frame);
  const recursion = { descend: module.fresh("descend"), depth: module.fresh("depth") };
  const level = module.fresh("level");
  const parameters = [
    level + module.annotation("unknown"),
    recursion.depth + module.annotation("number"),
    `at${module.annotation("At", true)}`,
  ];
  const head = `const ${recursion.descend} = (${parameters.join(", ")})${module.annotation("string")} =>`;
  emitFunction({ head, tail: "};", label: "a recursive loop", takesPosition: true, counted: true }, frame, (inner) => {
    emitWithOutput(inner, () => emitPasses(node, { ...inner, parent: frame.parent }, stable(level), recursion));
  });
  emitWrite(placedCall(frame, recursion.descend, [source, "0"], node.items, SURE_STR), frame);
}
