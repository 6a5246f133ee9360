// The built-ins that some templates need, when they render without the whole runtime.
import { BUILTINS } from "../../runtime/builtins.generated.js";
import type { Extensions } from "../../runtime/jinja/extensions.js";
import type { WholeVocabulary } from "../../runtime/jinja/render-run.js";
import { factsOf } from "../compiler/infer/builtin-types.js";
import { callsValues, type Mentions } from "../compiler/reach.js";

type BuiltinTable = keyof WholeVocabulary;

const KINDS = { filters: "filter", tests: "test", globals: "global", methods: "method", properties: "property" };

const reachOf = (table: BuiltinTable, name: string): string | undefined => factsOf(KINDS[table], name)?.reaches;
const memberName = (key: string): string => key.slice(key.indexOf(".") + 1);

/** Adds what the methods and globals that are mentioned look up. */
function widened(mentions: Mentions): Mentions {
  const isUsed = (key: string): boolean => isMethodUsed(key, mentions);
  const readsAny = [...BUILTINS.methods.keys()].some((key) => reachOf("methods", key) === "attributes" && isUsed(key));
  const others = [...mentions.variables].flatMap((name) => reachOf("globals", name) ?? []);
  const variables = new Set([...mentions.variables, ...others]);
  return { ...mentions, variables, anyAttribute: mentions.anyAttribute || readsAny };
}

/** A method that is only found needs no more than its name. A computed key leads to none that needs everything. */
function isMethodUsed(key: string, mentions: Mentions): boolean {
  const name = memberName(key);
  if (!callsValues(mentions)) return mentions.called.has(name) && mentions.attributes.has(name);
  return mentions.attributes.has(name) || (mentions.anyAttribute && reachOf("methods", key) !== "all");
}

/** Each as `table name`. Nothing if the templates may need any, or the state of a whole document. */
export function builtinsReached(written: Mentions): string[] | undefined {
  if (written.anything) return undefined;
  const mentions = widened(written);
  const wanted: Record<BuiltinTable, (name: string) => boolean> = {
    filters: (name) => mentions.filters.has(name),
    tests: (name) => mentions.anyTest || mentions.tests.has(name),
    globals: (name) => mentions.variables.has(name),
    methods: (key) => isMethodUsed(key, mentions),
    properties: (key) => mentions.anyAttribute || mentions.attributes.has(memberName(key)),
  };
  const reached: string[] = [];
  for (const table of Object.keys(wanted) as BuiltinTable[]) {
    for (const name of BUILTINS[table].keys()) {
      if (!wanted[table](name)) continue;
      if (reachOf(table, name) === "all") return undefined;
      reached.push(`${table} ${name}`);
    }
  }
  return reached;
}

/** True if the templates may look up a filter, test or global of the user's. `is filter` asks after any. */
export function reachesExtensions(written: Mentions, extensions: Extensions): boolean {
  const { filters, tests, variables, anyTest } = widened(written);
  const hasOwn = (table: "filters" | "tests" | "globals", names: Iterable<string>): boolean =>
    [...names].some((name) => Object.hasOwn(extensions[table] ?? {}, name));
  const asksAfterAny = anyTest || tests.has("filter") || tests.has("test");
  return asksAfterAny || hasOwn("filters", filters) || hasOwn("tests", tests) || hasOwn("globals", variables);
}
