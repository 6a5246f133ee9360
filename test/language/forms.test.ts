// Two forms of code may give the same text, and differ in speed or in how they read. So the form is stored too.
import { expect, test } from "vitest";
import { compileToModule } from "../../src/compiler/compile-template.js";
import { templateOutline } from "../../src/compiler/template-outline.js";
import { compilerOptions } from "../../src/loading/in-memory.js";
import { readCases } from "./cases.js";

function moduleOf({ template, options: given, others }) {
  const options = compilerOptions({ undefined: "jinja", ...given });
  const home = { runtime: "runtime", specifierOf: String };
  const find = (name) => (name in others ? templateOutline(others[name], options) : undefined);
  return compileToModule({ name: "main", file: "main", text: template }, options, home, find);
}

/** Without what every module has before and after its own code. */
function ownPart(code) {
  const [, own] = /^export interface Context \{.*?^\}\n\n(.*)\nexport const template/ms.exec(code);
  return own;
}

test("each template becomes the code that is stored for it", async () => {
  const texts = readCases("forms").map((each) => {
    const title = each.template.replaceAll("\n", "↵");
    return `// ${title}\n${ownPart(moduleOf(each).code)}`;
  });
  await expect(texts.join("\n")).toMatchFileSnapshot("cases/forms.code");
});

test("a module has its imports in order, its Context, and what the runtime needs to know of it", async () => {
  const template = "{% set add = n + 1 %}{{ add }}{% block b %}\n{{ s }}{% if n %}{{ n }}{% endif %}{% endblock %}";
  const { code, script, declarations } = moduleOf({ template, options: { newlineSequence: "\r\n" }, others: {} });
  await expect([code, script, declarations].join("\n// ----\n")).toMatchFileSnapshot("cases/module.code");
});

test.each([
  ["{% if a %}{{ a | nope }}{% endif %}", "error"],
  ["{% if a is odd %}{{ a | nope }}{% endif %}", "error"],
  ["{% if 'nope' is filter %}{{ a | nope }}{% endif %}", "warning"],
  ["{% if 'nope' is test %}{{ a is nope }}{% endif %}", "warning"],
  ["{{ 'nope' is filter }}{{ a | nope }}", "error"],
])("an unknown name is only a warning where the template may have asked for it first: %s", (template, severity) => {
  expect(moduleOf({ template, others: {} }).diagnostics).toMatchObject([{ severity }]);
});

test("each line of the JavaScript leads to the statement that it comes from", () => {
  const { script, mappings } = moduleOf({
    template: "{% set a = 1 %}\n{% for x in xs %}\n {{ x }}{% endfor %}",
    others: {},
  });
  const placeOf = (words) => {
    const [{ from, line, column }] = mappings[script.split("\n").findIndex((each) => each.includes(words))];
    return `${from} ${line}:${column}`;
  };
  expect(["function render", "const a", "for (", "str(x"].map(placeOf)).toEqual(["0 1:1", "0 1:1", "0 2:1", "0 2:18"]);
  expect(mappings[0]).toEqual([]);
});

test("a call's place in the source map is the one that its error would name", () => {
  let calls = 0;
  for (const each of readCases("forms")) {
    const { script, mappings } = moduleOf(each);
    for (const [index, line] of script.split("\n").entries()) {
      for (const { 1: place, index: from } of line.matchAll(/\b(?:str|add|truthy)\(\w+, (?:\w+, )?"(\d+:\d+)"\)/g)) {
        const mapping = mappings[index].findLast((each) => each.from === from);
        expect(`${mapping?.line}:${mapping?.column}`, line).toBe(place);
        calls++;
      }
    }
  }
  expect(calls).toBeGreaterThan(50);
});
