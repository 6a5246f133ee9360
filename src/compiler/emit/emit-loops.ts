// `for`, in the cheapest form that the template cannot tell from Jinja's lazy loop object.
import type { Expression, For } from "../../../grammar/parse-template.js";
import { callsOut, contains, mutates } from "../mentions.js";
import { COUNTED } from "./emit-access.js";
import { emitCondition, emitExpression } from "./emit-expressions.js";
import { emitFunction } from "./emit-functions.js";
import { emitBody, emitScoped, emitWrite } from "./emit-statements.js";
import { declareTargets, enterScope } from "./emit-variables.js";
import { type Code, type Frame, locatedCall, operation, quiet } from "./writer.js";

const LOOKS_AHEAD = ["length", "revindex", "revindex0", "last"];

/** Characters of output that a loop gathers before it makes them one piece. */
const SPILL_LENGTH = 16_000;

type Form = "array" | "iterator" | "object";

function chooseForm(node: For, uses: ReadonlySet<string>, frame: Frame): Form {
  if ([...uses].some((use) => use !== "cycle()" && !COUNTED.has(use))) return "object";
  const { unit } = frame.module;
  // Taking all the items first is unobservable, unless the body stops early or changes what they depend on.
  const observable = contains(
    node.body,
    (inner) => inner.kind === "break" || mutates(inner) || (unit.mutates && callsOut(inner)),
  );
  if (!observable) return "array";
  return LOOKS_AHEAD.some((use) => uses.has(use)) ? "object" : "iterator";
}

/** Declares the loop's variables for its filter, and gives the filter's condition. */
function emitFilterTest(node: For, filter: Expression, item: string, frame: Frame): string {
  declareTargets([[node.target, quiet(item)]], frame.module.scope(filter), frame);
  return emitCondition(filter, frame).text;
}

/** The items that pass the filter, all at once. */
function eagerItems(node: For, source: Code, frame: Frame): string {
  const { module, code } = frame;
  const { filter } = node;
  const items = module.fresh("items");
  if (!filter) {
    code.line(`const ${items} = ${operation(frame, "toArray", [source.text], node.items)};`);
    return items;
  }
  const item = module.fresh("candidate");
  code.line(`const ${items}${module.annotation("unknown[]")} = [];`);
  code.block(`for (const ${item} of ${operation(frame, "toArray", [source.text], node.items)})`, () => {
    code.line(`if (${emitFilterTest(node, filter, item, frame)}) ${items}.push(${item});`);
  });
  return items;
}

/** The items that pass the filter, each tested when it is reached. */
function lazyItems(node: For, source: Code, frame: Frame): string {
  const { module } = frame;
  const { filter } = node;
  const items = operation(frame, "each", [source.text], node.items);
  if (!filter) return items;
  const test = module.fresh("passes");
  const item = module.fresh("candidate");
  const head = `const ${test} = (${item}${module.annotation("unknown")})${module.annotation("boolean")} =>`;
  emitFunction({ head, tail: "};" }, frame, (inner) => {
    inner.code.line(`return ${emitFilterTest(node, filter, item, inner)};`);
  });
  return `${module.runtime("passing")}(${items}, ${test})`;
}

function emitSpill({ module, code, streams }: Frame): void {
  code.spills = true;
  code.block(`if (out.length > ${SPILL_LENGTH})`, () => {
    if (streams) code.line(`done = ${module.runtime("spill")}(env, done, out);`);
    else code.line(`done += ${module.runtime("flat")}(out);`);
    code.line('out = "";');
  });
}

/** `recursion` holds the further arguments of a recursive loop's object. */
function emitPasses(node: For, source: Code, outer: Frame, recursion: readonly string[] = []): void {
  const { module, code } = outer;
  const frame = { ...outer, topLevel: false };
  const scope = module.scope(node.body);
  const loop = scope.bindings.get("loop");
  const uses = loop?.loopUses ?? new Set<string>();
  const empty = node.otherwise.length ? module.fresh("empty") : undefined;
  if (empty) code.line(`let ${empty} = true;`);

  const pass = (item: string): void => {
    if (frame.buffer === "out") emitSpill(frame);
    declareTargets([[node.target, quiet(item)]], scope, frame);
    enterScope(scope, frame);
    emitBody(node.body, frame);
    // As in Jinja2, a pass that ends in `break` or `continue` does not count against `else`.
    if (empty) code.line(`${empty} = false;`);
  };

  const form = chooseForm(node, uses, frame);
  if (form === "object" && loop) {
    const args = ["env", lazyItems(node, source, frame), ...recursion].join(", ");
    code.line(`const ${loop.id}${module.annotation("Dynamic")} = new ${module.runtime("Loop")}(${args});`);
    code.block(`while ((${code.site(node.items)}, ${loop.id}.$advance()))`, () => pass(`${loop.id}.$item`));
  } else if (form === "array") {
    const items = eagerItems(node, source, frame);
    const index = module.fresh("index");
    if (loop) module.counters.set(loop, { index, items });
    code.block(`for (let ${index} = 0; ${index} < ${items}.length; ${index}++)`, () => pass(`${items}[${index}]`));
  } else {
    const items = lazyItems(node, source, frame);
    const item = module.fresh("next");
    const index = loop?.loopUses && module.fresh("index");
    if (index) {
      code.line(`let ${index} = -1;`);
      module.counters.set(loop, { index, items: "" });
    }
    code.block(`for (const ${item} of ${items})`, () => {
      if (index) code.line(`${index}++;`);
      pass(item);
    });
  }
  if (empty) emitScoped(`if (${empty})`, node.otherwise, frame);
}

export function emitFor(node: For, frame: Frame): void {
  const { module } = frame;
  const source = emitExpression(node.items, frame);
  if (!node.recursive) {
    emitPasses(node, source, frame);
    return;
  }

  const name = module.fresh("descend");
  const level = module.fresh("level");
  const depth = module.fresh("depth");
  const parameters = `${level}${module.annotation("unknown")}, ${depth}${module.annotation("number")}`;
  const head = `const ${name} = (${parameters})${module.annotation("string")} =>`;
  emitFunction({ head, tail: "};", label: "a recursive loop", counted: true }, frame, (inner) => {
    inner.code.line('let out = "";');
    emitPasses(node, quiet(level), { ...inner, parent: frame.parent }, [depth, name]);
    inner.code.returnOutput();
  });
  emitWrite(locatedCall(frame, name, [source, quiet("0")], node.items), frame);
}
