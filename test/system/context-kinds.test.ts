// Every use of a value against every kind of value: tsc may refuse only what does not render.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { factsOf } from "../../src/compiler/infer/builtin-types.js";
import { folder, TSC } from "../support.js";

const VALUES = {
  missing: "",
  none: "null",
  text: '"ab"',
  digits: '"12"',
  safe: 't.safe("ab")',
  number: "7",
  zero: "0",
  big: "7n",
  float: "t.float(2)",
  yes: "true",
  emptyList: "[]",
  emptyDict: "{}",
  texts: '["a"]',
  numbers: "[1]",
  rows: '[{ kind: "a", value: "b" }, { kind: "n", value: 1 }]',
  dict: "{ a: 1 }",
  device: '{ _types: ["Uart"], memoryRegions: [{ name: "a", addressSets: [{ base: 0, mask: 255 }] }] }',
  map: 'new Map([["a", 1]])',
  numbered: "new Map([[1, 1]])",
  set: 'new Set(["a"])',
  date: "new Date(0)",
  callee: '() => "a"',
  instance: 'new (class { upper() { return "A"; } items() { return [[1, 2]]; } })()',
};

/** Each use, with the values that must be refused. */
const USES = {
  "{{ v }}": "missing",
  "{{ v | tojson }}": "missing",
  "{{ v.upper() }}": "missing none number texts dict date",
  "{% set a = v.strip().lower() %}": "missing number instance",
  '{{ v.count("a") }}': "number dict",
  "{{ v.append(1) }}": "text dict",
  '{{ v.add("b") }}': "texts",
  "{{ v.bit_length() }}": "text",
  '{{ v.strftime("%Y") }} {{ v.year }}': "text number dict",
  "{% for a, b in v.items() %}{{ b }}{% endfor %}": "text number",
  '{{ v.get("a") }} {{ v.is_instance("Uart") }}': "text number",
  "{{ v() }}": "missing text dict",
  '{{ "%x" % v }}': "missing text digits texts",
  '{{ "%s %.2f" % (1, v) }}': "text",
  '{{ "%d" | format(v) }}': "text",
  '{{ "{} {:04x}".format(1, v) }}': "text",
  '{{ "{n:.1f}".format(n=v) }}': "text",
  '{{ "%s" % v }} {{ "{:>4}".format(v | string) }}': "",
  '{{ "a" + v }}': "number texts",
  "{{ v + 1 }}": "text",
  "{% if v > 1 %}{% endif %}": "missing text",
  "{{ 2 < 1 < v }}": "",
  "{{ (v | default(1)) + 1 }}": "text",
  "{% if v %}{{ v.upper() }}{% endif %}": "number",
  "{% if v is defined and v is not none %}{{ v + 1 }}{% endif %}": "text",
  "{{ v and v + 1 }}": "text",
  "{{ true or v.upper() }}{{ v + 1 if false }}{% if false %}{{ v() }}{% for a in v %}{% endfor %}{% endif %}": "",
  '{% if v != "ab" %}{{ v + 1 }}{% endif %}': "",
  "{% if true %}{% elif v > 1 %}{% else %}{{ v.upper() }}{% endif %}": "",
  "{% macro m(a) %}{{ a.upper() }}{% endmacro %}{{ m(v) }}": "number",
  "{% macro m(a=v + 1) %}{% endmacro %}{% macro unused() %}{{ v() }}{% endmacro %}{{ m(1) }}": "",
  "{% for a in v %}{{ a }}{% endfor %}": "number yes",
  "{% for a in v %}{{ a.upper() }}{% endfor %}": "number numbers",
  "{% for a in v %}{{ a + 1 }}{% endfor %}": "text texts dict",
  "{% if v | length > 0 %}{% for a in v %}{{ a + 1 }}{% endfor %}{% endif %}": "texts",
  '{% for a in v %}{% if a.kind == "a" %}{{ a.value.upper() }}{% endif %}{% endfor %}': "",
  '{% set some = v | selectattr("kind", "eq", "a") | list %}{% for a in some %}{{ a.value.upper() }}{% endfor %}': "",
  "{{ (v | list).append(1) }}": "number",
  "{{ RegisterMap(v).count }}": "missing number text",
  "{{ v | join }}": "number",
};

/** A call of each built-in that says what it takes. */
function builtinUses() {
  const takes = (kind) => (name) => /operand|list|items|element/.test(Object.values(factsOf(kind, name)?.takes ?? {}));
  const filters = [...BUILTINS.filters.keys()]
    .filter(takes("filter"))
    .map((name) => `{% set a = v | ${name} %}{{ a | list if a is iterable }}`);
  const globals = [...BUILTINS.globals.keys()].filter(takes("global")).map((name) => `{% set a = ${name}(v) %}`);
  return [...filters, ...globals];
}

test.each(["jinja", "scribble"])("a type refuses only what cannot render, in %s's mode", async (mode) => {
  const uses = [...Object.keys(USES), ...builtinUses()];
  const pairs = uses.flatMap((use, at) => Object.keys(VALUES).map((value) => ({ use, at, value })));
  const calls = pairs.map(({ at, value }) => `() => t.T${at}({ ${VALUES[value] && `v: ${VALUES[value]}`} }),`);
  const program = `import * as t from "./dist/index.js"; export const calls = [\n${calls.join("\n")}\n];`;
  const templates = Object.fromEntries(uses.map((use, at) => [`t/T${at}.jinja2`, use]));
  const here = folder({ ...templates, "use.mts": program, "run.mjs": program }, "scribblec-");
  expect((await here.run("t", "-o", "dist", "--undefined", mode)).status).toBe(0);

  const errors = Array.from(here.node(...TSC, "use.mts").stdout.matchAll(/^(\S+)\((\d+),/gm));
  expect(errors.filter(([, file]) => file !== "use.mts")).toEqual([]);
  const refused = new Set(errors.map(([, , line]) => pairs[line - 2]));
  const script = `const { calls } = await import("${pathToFileURL(here.at("run.mjs"))}");
    console.log(JSON.stringify(calls.map((call) => { try { call(); return true; } catch { return false; } })));`;
  const renders = JSON.parse(here.node("--input-type=module", "-e", script).stdout);

  const named = (list) => list.map(({ use, value }) => `${use} with ${value}`);
  // A missing variable may be taken for nothing, but it is the commonest mistake there is.
  const isUnguarded = ({ use, value }) =>
    value === "missing" && (use.includes("{% for") || (mode === "jinja" && !use.startsWith("{% set")));
  const isStray = (pair, at) => refused.has(pair) && renders[at] && !isUnguarded(pair);
  expect(named(pairs.filter(isStray))).toEqual([]);
  const isMissed = (pair) => USES[pair.use]?.split(" ").includes(pair.value) && !refused.has(pair);
  expect(named(pairs.filter(isMissed))).toEqual([]);
});
