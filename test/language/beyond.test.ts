// What Jinja2 cannot be the oracle for: the Jinja 1 additions, the user's own functions, and the limits.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/compile-templates.js";
import { render } from "../support.js";

describe("from Jinja 1", () => {
  const xs = [
    { d: { day: 1 }, k: 1 },
    { d: { day: 1 }, k: 2 },
    { d: { day: 2 }, k: 2 },
  ];
  test.each([
    ['{{ 42 is numeric }} {{ "foobar" is numeric }} {{ "1.5" is numeric }}', "True False True"],
    [
      String.raw`{{ " " is matching @/\s+/ }} {{ "A" is matching(@/a/i) }} {{ "b" is matching "^a" }}`,
      "True True False",
    ],
    [
      String.raw`{{ "é" is matching @/[\W]/ }} {{ "é" is matching @/[^\W\d]/ }} {{ "-" is matching @/[\W]/ }}`,
      "False True True",
    ],
    ['{{ watchchanges(xs, "d", "day") | map("first") | list }}', "[True, False, True]"],
    ['{{ watchchanges(xs, ("d", "day"), ["k"]) | map("first") | list }}', "[True, True, True]"],
    ["{{ watchchanges([1, 1, 2]) | list }}", "[(True, 1), (False, 1), (True, 2)]"],
    [
      '{{ "dictsort" in debug.filters() }} {{ debug.filters(False) }} {{ "odd" in debug.tests() }} [{{ debug.tests(False) }}]',
      "True own True []",
    ],
    [`{% for i in [7] %}{{ "'i': 7" in debug() }}{% endfor %}`, "True"],
    ['{{ _("text") }} {{ lipsum(2) == lipsum(2) }}', "text True"],
  ])("%s", async (source, expected) =>
    expect(await render(source, { xs }, { filters: { own: () => 1 } })).toBe(expected),
  );

  test("rendertemplate gets a copy of the context", async () => {
    const templates = await compile({
      a: '{% set y = 2 %}{{ rendertemplate("b") }}{{ x }}',
      b: "{{ x }}{{ y }}{% set x = 3 %}",
    });
    expect(templates.render("a", { x: 1 })).toBe("121");
  });
});

test("the user's filters, tests and globals take plain values, and replace built-in ones", async () => {
  const options = {
    filters: { upper: (text, { mark }) => text + mark, kind: (value) => typeof value },
    tests: { near: (a, b) => Math.abs(a - b) < 2 },
    globals: { _: (text) => `«${text}»`, vendor: "Acme" },
  };
  const source =
    '{{ "a" | upper(mark="!") }} {{ [2.0, nope] | map("kind") | join(",") }} {{ 1 is near 2 }} {{ _(vendor) }}';
  expect(await render(source, {}, options)).toBe("a! number,undefined True «Acme»");
});

test("a fault in the user's function is located", async () => {
  const fail = () => {
    throw new Error("no good");
  };
  await expect(render("\n {{ 1 | fail }}", {}, { filters: { fail } })).rejects.toThrow("source:2:9: error: no good");
});

test("nothing in a name breaks out of the emitted code", async () => {
  const name = `a"\`\n\u2028*/\${b}\\`;
  expect((await compile({ [name]: name })).render(name)).toBe(name);
});

test.each([
  ["size", "x".repeat(10_000_001), "limit of 10000000 characters"],
  ["blocks", "{% if 1 %}".repeat(5000), "limit of 100"],
  ["brackets", `{{ ${"(".repeat(5000)} }}`, "limit of 50"],
  ["signs", `{{ ${"-".repeat(50_000)}1 }}`, "limit of"],
  ["negations", `{{ ${"not ".repeat(50_000)}1 }}`, "limit of"],
  ["conditions", `{{ ${"1 if 1 else ".repeat(50_000)}1 }}`, "limit of"],
  ["chains", `{{ 1${" + 1".repeat(50_000)} }}`, "limit of 500"],
  ["includes", '{% include "source" %}', "source -> source never ends"],
  ["parents", '{% extends "source" %}', "never ends"],
  ["loops", "{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}", "never ends"],
])("the limit on %s", async (_, source, message) => {
  await expect(render(source)).rejects.toThrow(message);
});

test("what is within the limits works", async () => {
  expect(
    await render(`${"{% for a in [1] %}".repeat(95)}{{ 1${" + 1".repeat(390)} }}${"{% endfor %}".repeat(95)}`),
  ).toBe("391");
  expect(
    await render("{% macro m(n) %}{{ m(n - 1) if n else 0 }}{% endmacro %}{{ m(390) }}{{ range(10 ** 6) | length }}"),
  ).toBe("01000000");
});

// The answers are those of Jinja2 3.1, with the same function.
test.each([
  ["html", '{% from "lib.txt" import b %}{{ b(w) }}{{ b(w) ~ w }}{{ b(w) | e }}', "<b>&</b><b>&</b>&amp;<b>&</b>"],
  ["html", '{% import "lib.txt" as l %}{{ l.b(w) }}{% set y %}{{ w }}{% endset %}{{ l.b(y) }}', "<b>&</b><b>&amp;</b>"],
  ["html", '{% include "row.txt" %}{{ w }}', "<&&amp;"],
  [
    "html",
    '{% extends "base.txt" %}{% block a %}{{ w }}{{ super() }}{{ [w, w|safe]|join }}{% endblock %}',
    "<p>&&amp;<i>&&amp;&&amp;&",
  ],
  [
    "txt",
    '{% from "lib.html" import b %}{{ b(w) }}{{ b(w) ~ w }}{{ b(w) | e }}',
    "<b>&amp;</b><b>&amp;</b>&&lt;b&gt;&amp;amp;&lt;/b&gt;",
  ],
  [
    "txt",
    '{% import "lib.html" as l %}{{ l.b(w) }}{% set y %}{{ w }}{% endset %}{{ l.b(y) }}',
    "<b>&amp;</b><b>&amp;</b>",
  ],
  ["txt", '{% include "row.html" %}{{ w }}', "<&amp;&"],
  [
    "txt",
    '{% extends "base.html" %}{% block a %}{{ w }}{{ super() }}{{ [w, w|safe]|join }}{% endblock %}',
    "<p>&amp;&<i>&amp;&&&amp;&amp;",
  ],
])("autoescape by name: a template of %s with %s", async (ending, main, expected) => {
  const shared = {
    lib: "{% macro b(x) %}<b>{{ x }}</b>{% endmacro %}",
    base: "<p>{{ w }}{% block a %}<i>{{ w }}{% endblock %}{{ [w, w|safe]|join }}",
    row: "<{{ w }}",
  };
  const others = Object.entries(shared).flatMap(([name, text]) =>
    ["txt", "html"].map((end) => [`${name}.${end}`, text]),
  );
  const sources = { ...Object.fromEntries(others), [`main.${ending}`]: main };
  const templates = await compile(sources, { undefined: "jinja", autoescape: (name) => name.endsWith(".html") });
  expect(templates.render(`main.${ending}`, { w: "&" })).toBe(expected);
});

// As Python's `re.sub` has them.
test.each([
  [String.raw`"a[1]" | replace(@/\W/, "_")`, "a_1_"],
  [String.raw`"a1b22" | replace(@/(?P<n>\d+)(x)?/, "<\\g<n>\\2\\1$&\\n>", 1)`, "a<11$&\n>b22"],
  [`"abc" | replace(@/x*/, "-")`, "-a-b-c-"],
])("replace with a pattern: %s", async (expression, expected) => {
  expect(await render(`{{ ${expression} }}`)).toBe(expected);
});

test("a replacement cannot name a group that is not there", async () => {
  await expect(render(String.raw`{{ "a" | replace(@/a/, "\\1") }}`)).rejects.toThrow("no group 1");
});

test("generation gives its body, and is no reserved word", async () => {
  const text = "{% set a = 1 %}{%- generation -%} {% set a = 2 %}{{ a }} {%- endgeneration %}{{ a }}{{ generation }}";
  expect(await render(text, { generation: 3 })).toBe("213");
});

test("in Scribble's mode a key that holds null is none inside a value, and a missing one is still an error", async () => {
  const d = { a: null };
  expect(await render('{{ {"a": d.a} | tojson }} {{ d.a | tojson }} {{ [d.a] }}', { d })).toBe(
    '{"a": null} null [None]',
  );
  await expect(render("{{ [d.b] | tojson }}", { d })).rejects.toThrow('no attribute "b"');
});
