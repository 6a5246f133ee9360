// Renders a template with only the parts of the runtime that it can reach, so that a bundler can drop the rest.

import { BUILTIN_NAMES } from "../builtins.generated.js";
import { Fault } from "./fault.js";
import {
  type Lookup,
  Run,
  type Template,
  type Templates,
  type Vocabulary,
  type WholeVocabulary,
} from "./render-run.js";
import { renderTemplate, variablesOf } from "./render-template.js";
import { type Callable, sign } from "./signature.js";

type VocabularyTable = keyof WholeVocabulary;

export interface Reach {
  readonly compat?: boolean;
  /** Each with the name of the template that asks for it, and the name that it asks by. */
  readonly templates?: readonly (readonly [from: string, name: string, template: Template])[];
  /** By table and name, as in `filters upper`. */
  readonly builtins?: Readonly<Record<string, unknown>>;
  /** Adds the user's own. */
  readonly extend?: (builtIn: Vocabulary) => Vocabulary;
}

function leftOut(name: string): never {
  throw new Fault(`this function was compiled without "${name}"; use render() instead`);
}

/** A method that a template may find, as `d[key]` finds `items`, but never calls. */
const standInFor = (key: string): Callable =>
  sign(() => leftOut(key), { name: key.split(".")[1], parameters: [], varargs: true, kwargs: true });

/** It knows every name, so messages are the same as with the whole runtime. */
function lookupIn<T>(table: VocabularyTable, { builtins = {} }: Reach): Lookup<T> {
  const known = new Map(BUILTIN_NAMES[table].split(" ").map((name) => [name, builtins[`${table} ${name}`]]));
  return {
    has: (name) => known.has(name),
    keys: () => known.keys(),
    get(name) {
      const found = known.get(name);
      if (found !== undefined || !known.has(name)) return found as T;
      return table === "methods" ? (standInFor(name) as T) : leftOut(name);
    },
  };
}

function templatesIn({ templates = [] }: Reach): Templates {
  const known = new Map<string | undefined, Map<string, Template>>();
  for (const [from, name, template] of templates) known.set(from, (known.get(from) ?? new Map()).set(name, template));
  return { template: (name, from) => known.get(from?.name)?.get(name), templateNames: () => [] };
}

function vocabularyIn(reach: Reach): Vocabulary {
  const builtIn: Vocabulary = {
    filters: lookupIn("filters", reach),
    tests: lookupIn("tests", reach),
    globals: lookupIn("globals", reach),
    methods: lookupIn("methods", reach),
    properties: lookupIn("properties", reach),
  };
  return reach.extend?.(builtIn) ?? builtIn;
}

/** A template's function. Its tables are made at its first call, since a bundle may have hundreds that are not used. */
export function alone(template: Template, reach: Reach = {}): (context?: object) => string {
  let templates: Templates | undefined;
  let vocabulary: Vocabulary | undefined;
  return (context = {}) => {
    templates ??= templatesIn(reach);
    vocabulary ??= vocabularyIn(reach);
    return renderTemplate(new Run(templates, vocabulary, reach.compat), template, variablesOf(context), "");
  };
}
