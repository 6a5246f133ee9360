// The type of a variable, and whether it is a mistake that nothing gives it.
import type { Name } from "../../../grammar/parse-template.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { nearest } from "../../../runtime/jinja/suggest.js";
import { factsOf, fromStored } from "./builtin-types.js";
import type { AttributeUse } from "./infer-attributes.js";
import type { TypeScope } from "./infer-scope.js";
import type { Judge } from "./inference.js";
import { ANY, dictWith, type Type } from "./type.js";

/** A template has these, or has no use for them, whatever its context holds. */
const SUPPLIED = /^(?:varargs|caller|undefined)$/;

const nearestTo = (name: string, scope: TypeScope): string | undefined =>
  nearest(name, [...scope.all().keys(), ...scope.inference.options.globals.keys()]);

function reportVariable({ name, start }: Name, scope: TypeScope, judge: Judge): void {
  const { context, unit } = scope;
  if (context.open) {
    judge.presumed.add(name);
    return;
  }
  const near = nearestTo(name, scope);
  const { call } = context;
  // A near name that the call gives and the callee never mentions is the call's slip.
  const isCallsSlip = (word: string): boolean =>
    call?.named.includes(word) === true && !new RegExp(`\\b${word}\\b`).test(unit.template.text);
  if (call && (!near || isCallsSlip(near))) {
    const line = unit.template.text.slice(0, start).split("\n").length;
    const message = `this call does not give "${name}", which ${call.section} needs at ${unit.source.file}:${line}`;
    judge.report(call.unit, call.offset, "missing-variable", message + (near ? `; it gives "${near}"` : ""));
  } else if (!judge.presumed.has(name) || near) {
    const hint = near ? `; did you mean "${near}"?` : "";
    scope.report("unknown-variable", `"${name}" is undefined${hint}`, { start });
  }
}

/** A variable that is only tested for may be one that other callers give, unless none does and another is nearly it. */
function isSlip(name: string, scope: TypeScope, judge: Judge): boolean {
  return !scope.context.open && !judge.isEverGiven(name) && nearestTo(name, scope) !== undefined;
}

function globalType(name: string, { inference }: TypeScope): Type | undefined {
  const { globals } = inference.options;
  if (!globals.has(name)) return undefined;
  const signature = globals.get(name) && signatureOf(BUILTINS.globals.get(name));
  const facts = factsOf("global", name);
  if (!signature || !facts) return ANY;
  return { kind: "helper", signature: { ...signature, name }, facts, returns: fromStored(facts.result) };
}

/** A global's name that is never called is likely to be a variable of the caller's, such as `range` or `namespace`. */
function mayBeGiven(node: Name, { inference: { judge, options }, context, unit }: TypeScope): boolean {
  if (!judge || !options.globals.has(node.name) || unit.resolution.bindings.get(node)?.calls) return false;
  if (context.open) judge.presumed.add(node.name);
  return judge.presumed.has(node.name);
}

export function typeOfName(node: Name, scope: TypeScope, use: AttributeUse): Type {
  const { name } = node;
  const { inference, context, unit } = scope;
  const { knowledge, judge } = inference;
  if (knowledge) {
    const binding = unit.resolution.bindings.get(node);
    if (!binding) return ANY;
    return knowledge.read(binding) ?? globalType(name, scope) ?? ANY;
  }
  const found = scope.find(name) ?? (mayBeGiven(node, scope) ? ANY : globalType(name, scope));
  if (found) return found;
  if (name === "context" || name === "kwargs") {
    const variables = new Map(context.variables);
    variables.delete("scope");
    return dictWith("the context", variables, context.open);
  }
  if (judge && name !== "undefined" && (use !== "probe" || isSlip(name, scope, judge)))
    reportVariable(node, scope, judge);
  return context.need && !SUPPLIED.test(name) ? context.need.key(name).type : ANY;
}
