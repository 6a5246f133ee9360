// The names that a template reads from known types that lack them, by the rules of `check`.
import type { CompilerOptions } from "../compiler-types.js";
import { MODEL_KEYS } from "./builtin-types.js";
import { followTemplate } from "./infer-templates.js";
import { Inference, type Judge } from "./inference.js";
import type { Unit } from "./unit.js";

/** How often one macro is followed, each time for another caller. */
const MAX_VISITS = 12;

/** A message for each, by its offset. Nothing is known of the template's callers, or of any design. */
export function unknownAttributes(unit: Unit, options: CompilerOptions): Map<number, string> {
  const found = new Map<number, string>();
  const judge: Judge = {
    presumed: new Set(),
    setsPaths: false,
    isKnownKey: (name) => MODEL_KEYS.has(name),
    isEverGiven: () => true,
    report(_, offset, code, message) {
      if (code === "unknown-attribute" && !found.has(offset)) found.set(offset, message);
    },
  };
  const inference = new Inference({ options, judge, visits: MAX_VISITS });
  followTemplate(unit, { variables: new Map(), open: true }, inference);
  inference.finish();
  return found;
}
