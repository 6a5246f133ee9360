// Renders a template with only the parts of the runtime that it can reach, so that a bundler can drop the rest.
import { BUILTIN_NAMES } from "../builtins.generated.js";
import { Fault } from "./fault.js";
import { renderTemplate, variablesOf } from "./inheritance.js";
import { type Lookup, Run, type Template, type Vocabulary } from "./render-run.js";

type Table = keyof Vocabulary;

export interface Reach {
  readonly compat?: boolean;
  /** By the name of the template that asks, a line break, and the name that it asks for. */
  readonly templates?: Readonly<Record<string, Template>>;
  /** By table and name, as in `filters upper`. */
  readonly builtins?: Readonly<Record<string, unknown>>;
}

const NAMES = new Map<Table, ReadonlySet<string>>();

function namesIn(table: Table): ReadonlySet<string> {
  const names = NAMES.get(table) ?? new Set(BUILTIN_NAMES[table].split(" "));
  NAMES.set(table, names);
  return names;
}

/** It knows every name, so messages are the same as with the whole runtime. */
function lookupIn<T>(table: Table, { builtins = {} }: Reach): Lookup<T> {
  const names = namesIn(table);
  return {
    has: (name) => names.has(name),
    keys: () => names.values(),
    get(name) {
      if (!names.has(name)) return undefined;
      const found = builtins[`${table} ${name}`];
      if (found === undefined) throw new Fault(`this function was compiled without "${name}"; use render() instead`);
      return found as T;
    },
  };
}

export function renderAlone(template: Template, context: object = {}, reach: Reach = {}): string {
  const templates = {
    template: (name: string, from?: Template) => reach.templates?.[`${from?.name}\n${name}`],
    templateNames: () => [],
  };
  const vocabulary: Vocabulary = {
    filters: lookupIn("filters", reach),
    tests: lookupIn("tests", reach),
    globals: lookupIn("globals", reach),
    methods: lookupIn("methods", reach),
    properties: lookupIn("properties", reach),
  };
  const run = new Run(templates, vocabulary, reach.compat);
  return renderTemplate(run, template, variablesOf(context), "");
}
