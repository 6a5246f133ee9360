// The two walks that compiling needs. `check` has its own, from the top sections down.
import type { CompilerOptions } from "../compiler-types.js";
import { followTemplate } from "./infer-templates.js";
import { Inference, type Purpose } from "./inference.js";
import { Knowledge } from "./knowledge.js";
import { Need } from "./need.js";
import type { Unit } from "./unit.js";

/** Past this many calls of one macro or template, what further ones need is left out of a context's type. */
const MAX_VISITS = 100;

/** What holds in a template whoever calls it. */
export function inferAlone(unit: Unit, options: CompilerOptions, trustsCallers = true): Knowledge {
  const knowledge = new Knowledge(unit, options.autoescape, trustsCallers);
  const inference = new Inference({ options, knowledge, visits: 1 });
  followTemplate(unit, { variables: new Map(), open: true }, inference);
  inference.finish();
  return knowledge;
}

/** What a template's context must hold, with what the templates that `find` gives need of it. */
export function inferContext(unit: Unit, options: CompilerOptions, find?: Purpose["find"]): Need {
  const need = new Need();
  const inference = new Inference({ options, find, visits: MAX_VISITS });
  followTemplate(unit, { variables: new Map(), open: true, need }, inference);
  inference.finish();
  return need;
}
