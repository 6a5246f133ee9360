// The code of a bundle, as its readers and their tools meet it.

import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { parse } from "../../grammar/parse-template.js";
import { BUILTIN_EXPORTS, BUILTINS } from "../../runtime/builtins.generated.js";
import { alone } from "../../runtime/jinja/render-alone.js";
import { parseJson } from "../../runtime/json.js";
import { builtinsReached } from "../../src/bundle/reached-builtins.js";
import { unitOf } from "../../src/compiler/infer/unit.js";
import { mentionsIn } from "../../src/compiler/reach.js";
import { compilerOptions, evaluateTemplate } from "../../src/loading/in-memory.js";
import { answer, readCases, topics } from "../language/cases.js";
import { generateCase } from "../language/generate.js";
import { IS_THOROUGH, rounds } from "../random.js";
import { folder, render } from "../support.js";

test.each([
  ["Greeting", "Hello {{ name | upper }}!\n{% if note %}Note: {{ note }}\n{% endif %}"],
  [
    "Ports",
    "{# @types title: string; ports: { name: string; width: int }[] -#}\n= {{ title }}\n{% for port in ports %}{{ port.name }} has {{ port.width }} bits.\n{% endfor %}",
  ],
  [
    "Masks",
    '{% macro mask(field) %}{{ "%#x" % ((2 ** field.width - 1) * 2 ** field.lsb) }}{% endmacro -%}\n{% for register in RegisterMap(scope).registers %}{% for field in register.fields %}\n{{ field.name | upper }} = {{ mask(field) }}{% endfor %}{% endfor %}',
  ],
])("%s reads as it did", async (name, text) => {
  const here = folder({ [`t/${name}.jinja2`]: text });
  await here.run("t", "-o", "dist");
  await expect(here.read(`dist/templates/${name}.ts`)).toMatchFileSnapshot(path.join("emitted", `${name}.ts.txt`));
});

test("a source map leads to the template's own file, line and column", async () => {
  const here = folder({ "e #1/M.jinja2": "a\n{{ x }}\n{% if x %}b{% endif %}\n{{ u.a.b }} {{ x | center(x) }}\n" });
  await here.run("e #1", "-o", "out/dist", "--undefined", "jinja");
  const stackOf = (context) =>
    here.node("--enable-source-maps", "-e", `import("./out/dist/index.js").then((m) => m.M(${context}))`).stderr;
  expect(stackOf("{ x: 1, u: {} }")).toContain(`(${here.at("e #1/M.jinja2")}:4:8)`);
  expect(stackOf('{ x: "a", u: { a: {} } }')).toContain(`(${here.at("e #1/M.jinja2")}:4:20)`);
});

test("a bundler keeps only what a program imports", async () => {
  const here = folder({
    "t/Page.jinja2":
      '{% extends "Base.jinja2" %}{% block a %}{{ xs | map("upper") | join(",") }}{{ s.title() }}{% endblock %}',
    "t/Base.jinja2": "<{% block a %}{% endblock %}>",
    "t/Other.jinja2": "UNWANTED {{ text | wordwrap(20) }}{{ Section('Page') }}",
    "t/Fixup.yaml": "a: { b: 1 }",
    "entry.mjs": 'import { Page } from "./dist/index.js"; console.log(Page({ xs: ["a", "b"], s: "c d" }));',
  });
  await here.run("t", "-o", "dist");
  const options = { entryPoints: [here.at("entry.mjs")], outfile: here.at("app.mjs"), format: "esm" };
  expect(buildSync({ ...options, bundle: true, minify: true }).warnings).toEqual([]);
  expect(here.node("app.mjs").stdout).toBe("<A,BC D>\n");
  expect(here.read("app.mjs")).not.toMatch(/UNWANTED|Register Offset/);
  expect(here.read("app.mjs").length).toBeLessThan(32_000);
});

test.each([
  ["{{ user[key] }} {{ user[other] is defined }} {{ user.query }}", "b True q", 30],
  ['{{ [user] | map(attribute=key) | join }} {{ "{0.a}".format(user) }}', "b b", 45],
  ["{{ user.a | shout }} {{ brand }} {{ _('a') }}{% include 'none' ignore missing %}", "b! Acme a", 45],
  ["{{ user[other]() | list }} {% set f = key[method] %}{{ f() }}", "['a', 'query'] A", 75],
])("computed keys and extensions bring none of Scribble's helpers: %s", async (text, expected, most) => {
  const here = folder({
    "t/Page.jinja2": text,
    "t/extensions.ts": 'export const filters = { shout: (a) => a + "!" }; export const globals = { brand: "Acme" };',
    "t/Script.ts": 'export const Script = () => "UNWANTED";',
    "entry.mjs": `import { Page } from "./dist/index.js";
      console.log(Page({ user: { a: "b", query: "q" }, key: "a", other: "keys", method: "upper" }));`,
  });
  await here.run("t", "-o", "dist");
  buildSync({
    entryPoints: [here.at("entry.mjs")],
    outfile: here.at("app.mjs"),
    format: "esm",
    bundle: true,
    minify: true,
  });
  expect(here.node("app.mjs").stdout).toBe(`${expected}\n`);
  expect(here.read("app.mjs")).not.toMatch(/UNWANTED|Register Offset/);
  expect(here.read("app.mjs").length).toBeLessThan(most * 1000);
});

test("--no-source leaves no comment in a bundle, and an error still has its place", async () => {
  const here = folder({ "t/Page.jinja2": "{# SECRET #}\n{{ a.b.c + 1 }}" });
  await here.run("t", "-o", "dist", "--no-source");
  const names = fs.readdirSync(here.at("dist"), { recursive: true }).filter((name) => /\.(?:[jt]s|map)$/.test(name));
  expect(names.filter((name) => here.read(`dist/${name}`).includes("SECRET"))).toEqual([]);
  const program = 'import("./dist/index.js").then((m) => m.Page({ a: {} })).catch((e) => console.log(e.message))';
  expect(here.node("-e", program).stdout).toBe('t/Page.jinja2:2:10: error: the dict has no attribute "b"\n');
});

test("a template that renders alone gives the same text, or the same message", async () => {
  const cases = [
    ...topics()
      .flatMap(readCases)
      .filter((_, at) => IS_THOROUGH || at % 4 === 0),
    ...Array.from({ length: rounds(500) }, (_, seed) => generateCase(seed)),
  ];
  const all = BUILTIN_EXPORTS.map((key) => [key, BUILTINS[key.split(" ")[0]].get(key.split(" ")[1])]);
  let served = 0;
  for (const each of cases) {
    const options = compilerOptions({ undefined: "jinja", ...each.options });
    const source = { name: "main", file: "main", text: each.template };
    const { template, references } = evaluateTemplate(source, options);
    const reached =
      template && !references.length && builtinsReached(mentionsIn([unitOf(source, parse(each.template, options))]));
    if (!reached || /random|lipsum/.test(each.template)) continue;
    served++;
    const builtins = Object.fromEntries(all.filter(([key]) => reached.includes(key)));
    const result = await Promise.resolve()
      .then(() => ({ output: alone(template, { builtins })(parseJson(each.context)) }))
      .catch((error) => ({ error: error.message }));
    expect(result, each.template).toEqual(await answer(each));
  }
  expect(served).toBeGreaterThan(cases.length / 4);
});

test.each([
  ["{{ cell(n) }}{{ cell('a', mark='b') }}{{ cell(text=[1.0]) }}", "(-7)(ba)(-[1.0])"],
  ["{{ cell(nothing()) }}", /^source:1:47: error: "text" is undefined.*in macro cell, called from source:2/s],
  ["{{ cell(absent) }}", /^source:1:47: error: "absent" is undefined.*in macro cell, called from source:2/s],
  ["{{ cell(n, text=n) }}", /two values for "text"/],
])("a macro that is written out at its call behaves as one that is called: %s", async (use, expected) => {
  const text = `{% macro cell(text, mark="-") %}({{ mark }}{{ text }}){% endmacro -%}\n${use}`;
  const outcome = await render(text, { n: 7, nothing() {} }).catch((error) => error.message);
  expect(outcome).toMatch(expected);
});
