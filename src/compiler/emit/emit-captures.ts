// Statements that keep a body's text, or change how it is escaped.
import type { Body, FilterCall, NodeOfKind } from "../../../grammar/parse-template.js";
import { SURE_STR } from "../infer/type.js";
import { emitCondition } from "./emit-conditions.js";
import { applyFilter } from "./emit-filters.js";
import { printed } from "./emit-output.js";
import { emitBody, emitScoped } from "./emit-statements.js";
import { atom, type Code, choice, stable } from "./expression-code.js";
import type { Frame } from "./frame.js";

const AUTOESCAPE = stable("env.autoescape");

function markedSafe(text: Code, { module }: Frame): Code {
  return atom(`new ${module.runtime("Markup")}(${text.text})`);
}

/** Runs a body into a variable, through any filters. With none, the result is its plain text. */
export function emitCapture(body: Body, filters: readonly FilterCall[], outer: Frame, parent?: Frame["parent"]): Code {
  const { module, code } = outer;
  const buffer = module.fresh("captured");
  const text = stable(buffer, SURE_STR, SURE_STR);
  const result = filters.length ? stable(module.fresh("filtered")) : text;
  code.line(`let ${buffer} = "";`);
  if (filters.length) code.line(`let ${result.text}${module.annotation("unknown")};`);
  emitScoped("", body, { ...outer, buffer, parent }, (frame) => {
    emitBody(body, frame);
    if (!filters.length) return;
    let value = frame.escaping ? markedSafe(text, frame) : text;
    if (frame.escaping === "dynamic") value = choice(AUTOESCAPE, value, text);
    for (const filter of filters) value = applyFilter({ code: value }, filter, frame);
    code.line(`${result.text} = ${value.text};`);
  });
  return result;
}

/** The value that `{% set name %}` assigns. */
export function emitSetBlock(node: NodeOfKind<"setBlock">, frame: Frame): Code {
  const value = emitCapture(node.body, node.filters, frame);
  const escaping = frame.module.unit.switchesEscaping ? "dynamic" : frame.escaping;
  if (!escaping) return value;
  const safe = markedSafe(printed(value, "str", node, frame), frame);
  return escaping === true ? safe : choice(AUTOESCAPE, safe, value);
}

export function emitAutoescape({ enabled, body }: NodeOfKind<"autoescape">, outer: Frame): void {
  const { module, code } = outer;
  const fixed = enabled.kind === "constant" && outer.escaping !== "dynamic";
  emitScoped("", body, { ...outer, escaping: fixed ? Boolean(enabled.value) : "dynamic" }, (frame) => {
    const before = module.fresh("wasEscaping");
    code.line(`const ${before}${module.annotation("boolean")} = env.autoescape;`);
    code.line(`env.autoescape = ${emitCondition(enabled, frame).text};`);
    code.block("try", () => emitBody(body, frame), "} finally {");
    code.indented(() => code.line(`env.autoescape = ${before};`));
    code.line("}");
  });
}
