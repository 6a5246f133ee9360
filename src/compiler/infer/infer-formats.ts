// What a format that is written out asks of its values.
import { Fault } from "../../../runtime/jinja/fault.js";
import { braceParts } from "../../../runtime/jinja/format/braces.js";
import { percentParts, standsAlone } from "../../../runtime/jinja/format/percent.js";
import type { GivenArguments } from "./infer-arguments.js";
import type { TypeScope } from "./infer-scope.js";
import { demand } from "./need.js";
import type { Type } from "./type.js";

const isForNumbers = (letter: string | undefined): boolean => /^[bdiuoxXeEfFgG]$/.test(letter ?? "");

/** Nothing if the format is wrong, which is a fault only when it is reached. */
export function parsedFormat<Part>(parse: (format: string) => Part[], format: string): Part[] | undefined {
  try {
    return parse(format);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** For `format % values`. */
export function demandPercent(format: string, values: readonly Type[], scope: TypeScope): void {
  if (!scope.context.need) return;
  const directives = parsedFormat(percentParts, format)?.filter((part) => typeof part !== "string");
  if (directives?.length !== values.length || !directives.every(standsAlone)) return;
  for (const [at, { type }] of directives.entries()) if (isForNumbers(type)) demand("number", values[at], scope);
}

/** For `format.format(...)`. */
export function demandBraces(format: string, { positional, named }: GivenArguments, scope: TypeScope): void {
  if (!scope.context.need) return;
  const fields = parsedFormat(braceParts, format)?.filter((part) => typeof part !== "string") ?? [];
  // A field inside another takes a value too.
  if (fields.some(({ spec }) => typeof spec === "string")) return;
  for (const [at, { source, steps, conversion, spec }] of fields.entries()) {
    if (steps.length || conversion || typeof spec !== "object" || !isForNumbers(spec.type)) continue;
    const place = source === "" ? at : source;
    const argument = typeof place === "number" ? positional[place] : named.get(place);
    if (argument) demand("number", argument.type, scope);
  }
}
