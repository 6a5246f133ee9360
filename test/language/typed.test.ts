// Code that relies on types gives what code that tests every value does.
import fs from "node:fs";
import { expect, test } from "vitest";
import { rounds } from "../random.js";
import { device, folder, render } from "../support.js";
import { agrees, answer, answersFile } from "./cases.js";
import { PORTS, RANDOM_TYPES, ROW } from "./declared.js";
import { generateCase } from "./generate.js";

const port = { name: "a", width: 8, way: "in", pad: { open: true } };

test("declarations do not change what Jinja2 gives", async () => {
  const answers = JSON.parse(fs.readFileSync(answersFile("random"), "utf8"));
  const differing = [];
  for (const theirs of answers.filter(({ seed }) => seed >= 0).slice(0, rounds(answers.length))) {
    const each = generateCase(theirs.seed);
    if (!agrees(await answer({ ...each, template: RANDOM_TYPES + each.template }), theirs)) differing.push(theirs.seed);
  }
  expect(differing).toEqual([]);
});

class Port {
  #name = "a";
  width = 8;
  way = "in";
  pad = { open: true };

  get name() {
    return this.#name;
  }
}

test.each([
  ["plain objects", [port], "a 9 in True True;"],
  ["a large integer", [{ ...port, width: 2n ** 64n }], "a 18446744073709551617 in True True;"],
  ["the largest exact number", [{ ...port, width: 2 ** 53 - 1 }], "a 9007199254740992 in True True;"],
  [
    "maps in a set",
    new Set([new Map([...Object.entries(port), ["pad", new Map([["open", false]])]])]),
    "a 9 in False True;",
  ],
  ["an instance", [new Port()], "a 9 in True True;"],
  ["a wrong key that is never read", [{ ...port, note: 1 }], "a 9 in True True;"],
])("a declared list takes %s", async (_, ports, expected) => {
  expect(await render(PORTS + ROW, { ports })).toBe(`\n${expected}`);
});

test.each([
  [{ ...port, name: 1 }, 'expected "p.name" to be a string, as it is declared, not int'],
  [{ ...port, width: 1.5 }, 'expected "p.width" to be an int, as it is declared, not float'],
  [{ ...port, way: "up" }, `expected "p.way" to be "in" or "out", as it is declared, not 'up'`],
  [{ ...port, pad: { open: null } }, 'expected "p.pad.open" to be a boolean, as it is declared, not NoneType'],
  [{ ...port, pad: undefined }, '"p" has no "pad", which it is declared to have'],
  ["a", 'expected "p" to be an object, as it is declared, not str'],
  [null, 'expected "p" to be an object, as it is declared, not NoneType'],
])("data that breaks a declaration is refused at its loop: %j", async (item, reason) => {
  await expect(render(PORTS + ROW, { ports: [port, item] })).rejects.toThrow(`source:2:8: error: ${reason}`);
});

test.each([
  ["{% for p in ports %}{% do p.update(name=true) %}{{ p.name }}{% endfor %}", "True"],
  ["{% for p in ports %}{% set p = {'name': none} %}{{ p.name }}{% endfor %}", "None"],
  ["{% for row in ports | batch(2, none) %}{% for p in row %}{{ p.name if p }}{% endfor %}{% endfor %}", "a"],
  ["{% set p = ports | reject | first %}{{ p is defined }}", "False"],
  [
    "{% macro m(p) %}{{ p.name }}{% endmacro %}{% for p in ports %}{{ m(p) }}{{ m({'name': true}) }}{% endfor %}",
    "aTrue",
  ],
  ["{% autoescape true %}{% for p in ports %}{{ p.name ~ '<' }}{% endfor %}{% endautoescape %}", "a&lt;"],
  ["{% set xs = [1] %}{{ push(xs) }}{% for x in xs %}{{ x }}{% endfor %}", "21True"],
])("a type is not relied on where it may not hold: %s", async (text, expected) => {
  const context = { ports: [{ ...port }], push: (list) => list.push(true) };
  expect(await render(PORTS + text, context, { undefined: "jinja" })).toBe(`\n${expected}`);
});

test.each([
  ["{{ range(1, 3) }}", "[1,3]"],
  ["{{ Cell('a', style='m') }}", '["a",{"style":"m"}]'],
  ["{{ Section('a', 1, b=2, **{'c': 3}) }}", '["a",1,{"b":2,"c":3}]'],
  ["{{ Section('a', b=2) }}", '["a",{"b":2}]'],
  ["{{ dict(1, b=2) }}{{ cycler(1, 2) }}", '[1,{"b":2}][1,2]'],
])("a caller's function in a global's place gets the arguments as they are written: %s", async (text, expected) => {
  const show = (...args) => JSON.stringify(args);
  const own = { range: show, Cell: show, Section: show, dict: show, cycler: show };
  expect([await render(text, own), await render(text, {}, { globals: own })]).toEqual([expected, expected]);
});

test("the register model's types reach the code", async () => {
  const text =
    "{% for r in RegisterMap(scope).registers %}{% for f in r.fields %}{{ r.name }}.{{ f.name }}@{{ f.lsb }} {% endfor %}{% endfor %}";
  const here = folder({ "t/T.jinja2": text });
  await here.run("t", "-o", "dist");
  expect(here.read("dist/templates/T.ts")).toMatch(
    /const f: Field = .*\n.*\n *out \+= `\$\{r.name\}.\$\{f.name\}@\$\{f.lsb\} `/,
  );
  const scope = JSON.stringify(device("Uart", 0, [["en", 0, 8, "ctrl"]]));
  expect(here.node("-e", `import("./dist/index.js").then((m) => console.log(m.T({ scope: ${scope} })))`).stdout).toBe(
    "ctrl.en@0 \n",
  );
});
