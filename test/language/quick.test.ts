// Each quick way beside a general one gives that one's result.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Bundle } from "../../runtime/bundle.js";
import { fixed, fixedExactly } from "../../runtime/jinja/format/decimal.js";
import { hexDigits } from "../../runtime/jinja/format/digits.js";
import { formatValue, parseSpec } from "../../runtime/jinja/format/format-spec.js";
import { braceStep } from "../../runtime/jinja/format/formatters.js";
import { floatText } from "../../runtime/jinja/printing.js";
import { Float, Markup } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";
import { templateOutline } from "../../src/compiler/template-outline.js";
import { compile } from "../../src/index.js";
import { compilerOptions, evaluateTemplate } from "../../src/loading/in-memory.js";
import { random, rounds } from "../random.js";
import { folder, render } from "../support.js";
import { agrees, answersFile } from "./cases.js";
import { generateCase } from "./generate.js";

function outcome(work) {
  try {
    return { output: work() };
  } catch (error) {
    return { error: error.message };
  }
}

test("digits from doubles and tables are those of exact arithmetic", () => {
  const { below, pick } = random(1);
  for (let round = rounds(40_000); round > 0; round--) {
    const size = (below(2 ** pick([4, 10, 20, 32])) * pick([1, 1, 5, 2 ** 20])) / pick([1, 8, 100, 1000, 1024, 1e4, 7]);
    const places = below(12);
    const whole = Math.floor(size);
    const expected = [fixedExactly(size, places), whole.toString(16), size < 1e-4 || size === whole ? "" : `-${size}`];
    const got = [fixed(size, places), hexDigits(whole), expected[2] && floatText(-size)];
    if (`${got}` !== `${expected}`) expect(got, `${size} ${places}`).toEqual(expected);
  }
});

test("a step of a format gives what the whole format language does", () => {
  const { below, pick } = random(2);
  const maybe = (...choices) => (below(2) ? pick(choices) : "");
  const values = [0, -0, 7, -7, 255, 2 ** 32, 2 ** 53 - 1, 2n ** 64n, 0.5, 2.675, 1e300, Number.NaN, 1 / 0, true, null];
  values.push(new Float(2), new Float(-0), "", "ab", "a😀", new Markup("<"));
  for (let round = rounds(4000); round > 0; round--) {
    const text = maybe("<", ">", "=", "*<", "😀>", "0>", "^") + maybe("", "", "+") + maybe("#") + maybe("0");
    const spec = parseSpec(text + maybe("1", "6", "70") + maybe("", ".0", ".2") + maybe(..."dxXbfsso"));
    const step = braceStep(spec);
    const each = (format) => values.map((value) => outcome(() => format(value)));
    expect(each(step), JSON.stringify(spec)).toEqual(each((value) => formatValue(value, spec)));
  }
});

/** What the templates of the random cases were compiled beside, before a search folder replaced them. */
const EARLIER = {
  lib: "{% macro f(p, more=1) %}{% endmacro %}{% macro g(q, p) %}{% endmacro %}{% macro w(p) %}{{ caller() }}{% endmacro %}",
  part: "{{ s }}{{ z }}{{ acc }}",
};

test.each([
  ["nothing", () => undefined],
  ["other templates of the same names", (name, options) => EARLIER[name] && templateOutline(EARLIER[name], options)],
])("code that was compiled beside %s gives Jinja2's answers", (_, outlineFor) => {
  const answers = JSON.parse(fs.readFileSync(answersFile("random"), "utf8")).filter(({ seed }) => seed >= 0);
  const using = answers.filter(({ seed }) => /lib\.|\bh\(|include/.test(generateCase(seed).template));
  const differing = using.slice(0, rounds(using.length)).filter((theirs) => {
    const { template, others, context, options: given } = generateCase(theirs.seed);
    const options = compilerOptions(given);
    const find = (name) => outlineFor(name, options);
    const templates = Object.entries({ ...others, main: template }).map(
      ([name, text]) => evaluateTemplate({ name, file: name, text }, options, find).template,
    );
    if (templates.includes(undefined)) return "output" in theirs;
    return !agrees(
      outcome(() => new Bundle([{ templates }]).render("main", parseJson(context))),
      theirs,
    );
  });
  expect([using.length > 100, differing]).toEqual([true, []]);
});

test("a search folder replaces what a bundle's template includes and imports", async () => {
  const here = folder({
    "t/Top.jinja2":
      '{% from "lib.jinja2" import f %}{{ f(1, b=2) }} {% for x in [3] %}{% include "row.jinja2" %}{% endfor %}',
    "t/lib.jinja2": "{% macro f(a, b) %}{{ a }}{{ b }}{% endmacro %}",
    "t/row.jinja2": "{{ x }}",
    "own/lib.jinja2": "{% macro f(a, c=0, b=0) %}{{ b }}{{ c }}{{ a }}{% endmacro %}",
    "own/row.jinja2": "{{ scope.word }}{{ x }}",
  });
  await here.run("t", "-o", "dist");
  const run = (...more) => here.node("dist/cli.js", "--sections", "Top", "--values", "word=w", ...more).stdout.trim();
  expect([run(), run("--directories", "own")]).toEqual(["12 3", "201 w3"]);
});

test.each([
  ["{% for i in range(2, 4) %}{{ i }}{{ loop.last }}{% endfor %}", "2False0.5False4True"],
  ["{% set ns = namespace(a=1) %}{{ ns.a }}", "[1]"],
  ["{{ len('abc') + 1 }} {{ device_title(1) }} {% set m = RegisterMap(1) %}{{ m.count }}", "1.5 True None"],
  ['{% for x in [1] %}{% include "inner" %}{% endfor %}', "0.5"],
])("a caller hides a global: %s", async (text, expected) => {
  const own = {
    range: (from, to) => [from, 0.5, to],
    namespace: ({ a }) => ({ a: [a] }),
    len: () => 0.5,
    device_title: () => true,
    RegisterMap: () => ({ count: null }),
  };
  const sources = { text, inner: "{{ len([]) }}" };
  const byContext = (await compile(sources, { undefined: "jinja" })).render("text", own);
  const byOption = (await compile(sources, { undefined: "jinja", globals: own })).render("text");
  expect([byContext, byOption]).toEqual([expected, expected]);
});

test("a loop over items() takes the pairs of any dict, and whatever another value's method gives", async () => {
  const text = "{% for x in all %}{% for k, v in x.items() %}{{ k }}={{ v }} {% endfor %}{% endfor %}";
  const all = [{ a: 1 }, new Map([[2, "b"]]), parseJson('{"9": 1, "1": 2}'), { items: () => ["xy"] }];
  expect(await render(text, { all })).toBe("a=1 2=b 9=1 1=2 x=y ");
  expect(await render("{% for p in d.items() %}{{ p }}{% endfor %}", { d: { a: 1 } })).toBe("('a', 1)");
});

test("what is assumed of a component's scope changes nothing", async () => {
  const name = "components/Uart/Overview.jinja2";
  const templates = await compile({ [name]: "{{ scope.name }} {% for d in devices %}{{ d.title }}{% endfor %}" });
  expect(templates.render(name, { scope: new Map([["name", true]]), devices: [{ title: 0.5 }] })).toBe("True 0.5");
});

test("a getter that fails is placed at its name", async () => {
  class Bus {
    get width() {
      throw new Error("not ready");
    }
  }
  await expect(render("a\n{{ 1 }} {{ bus.width }}", { bus: new Bus() })).rejects.toThrow(
    "source:2:16: error: not ready",
  );
});
