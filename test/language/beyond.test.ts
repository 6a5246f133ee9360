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
