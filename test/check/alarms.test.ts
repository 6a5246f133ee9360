// What `check` must find, and what it must leave alone.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse, walk } from "../../grammar/parse-template.js";
import { checkFolders } from "../../src/check/check-folders.js";
import { readDesign } from "../../src/documents.js";
import { Reader } from "../../src/files/reader.js";
import { answersFile, readCases, topics } from "../language/cases.js";
import { generateCase } from "../language/generate.js";
import { IS_THOROUGH, random } from "../random.js";
import { EXAMPLE, folder, ROOT } from "../support.js";

const design = await readDesign(path.join(EXAMPLE, "../wren.yaml"));
const stored = (topic) => JSON.parse(fs.readFileSync(answersFile(topic), "utf8"));

async function mistakesIn(files, settings = { undefined: "jinja" }) {
  const found = await checkFolders([folder(files).root], settings, new Reader(() => {}));
  return found.filter(({ severity }) => severity === "error").map(({ message }) => message);
}

test("nothing is reported in a template that Jinja2 renders", async () => {
  const withoutMistakes = topics().filter((topic) => topic !== "unreached");
  const written = withoutMistakes.flatMap((topic) => {
    const answers = stored(topic);
    return readCases(topic).filter(({ template }, at) => "output" in answers[at] && !template.includes("@types"));
  });
  const generated = stored("random").flatMap((answer) => ("output" in answer ? generateCase(answer.seed) : []));
  const alarms = [];
  const tried = [...written, ...generated].filter((_, at) => IS_THOROUGH || at % 16 === 0);
  for (const { template, others, options } of tried) {
    const mistakes = await mistakesIn({ ...others, "main.jinja2": template }, { undefined: "jinja", ...options });
    if (mistakes.length) alarms.push([template, ...mistakes]);
  }
  expect([written.length > 100, generated.length > 100, alarms]).toEqual([true, true, []]);
});

test.each([
  "{{ title }}",
  "{{ range }} {{ namespace.name }} {% for x in dict %}{{ x }}{% endfor %}",
  '{% macro m(s) %}{% if "fixedRate" in s %}{{ s.fixedRate }}{% endif %}{% endmacro %}{{ m({"fixedRate": 1}) }}{{ m({"mixedRate": 2}) }}',
  "{% for item in items %}{{ item }}{{ items | length }}{% endfor %}",
  '{% macro show(v) %}{% if v is string %}{{ "<" + v }}{% else %}{{ v | length }}{% endif %}{% endmacro %}{{ show([1]) }}',
  '{% macro show(v) %}{{ v + 1 if v is not string else v.upper() }}{% endmacro %}{{ show("a") }}{{ show(1) }}',
  '{% macro show(v) %}{{ v is mapping and v.keys() }}{% endmacro %}{{ show("a") }}',
  '{% set d = {"name": 1} %}{{ d.other }}{% if d.size %}{% endif %}',
  '{% for row in [{"note": 1}, {"node": 2}] %}{{ row.note }}{{ row.node }}{% endfor %}',
  '{% set rows = [{"size": 1}] %}{% do rows[0].update(side=1) %}{{ rows[0].side }}',
])("no alarm: %s", async (text) => {
  expect(await mistakesIn({ "T.jinja2": text })).toEqual([]);
});

test.each([
  ['{{ scope.memoryRegoins | default("") }}', "memoryRegions"],
  ["{% if scope.interupts %}x{% endif %}", "interrupts"],
  ["{% for each in scope.interupts %}x{% endfor %}", "interrupts"],
  ['{{ scope.memoryRegions | selectattr("nmae") | list }}', "name"],
  ['{{ scope.memoryRegions | map(attribute="nmae", default="") | list }}', "name"],
  ['{{ scope.memoryRegions | sort(attribute="nmae") }}', "name"],
  ['{{ Query(scope.memoryRegions).sorted_by("nmae").count() }}', "name"],
  ['{% set rows = [] %}{% do rows.append({"width": 1}) %}{% for row in rows %}{{ row.widht }}{% endfor %}', "width"],
  ['{{ Table("T", [Cell("a", align="rigth")]) }}', "right"],
  ["{% if scope.other is string %}{{ scope.other.uper() }}{% endif %}", "upper"],
])("%s means %s", async (text, meant) => {
  const mistakes = await mistakesIn({ "components/Uart/Overview.jinja2": text }, { design });
  expect(mistakes).toEqual([expect.stringContaining(`did you mean "${meant}"?`)]);
});

/** Where each variable, attribute, filter and test is named. */
function namesIn(text) {
  const places = [];
  walk(parse(text, {}).body, (node) => {
    const names = { name: node, filter: node.filter?.name, attribute: node.name, test: node.name };
    const found = names[node.kind];
    if (found && found.end - found.start > 3) places.push(found);
  });
  return places;
}

test.runIf(IS_THOROUGH)(
  "most misspelled names in the built-in sections and the example are found",
  async () => {
    const files = {};
    for (const from of [path.join(ROOT, "components"), path.join(EXAMPLE, "../components")]) {
      for (const name of fs.readdirSync(from, { recursive: true }))
        if (fs.statSync(path.join(from, name)).isFile())
          files[`components/${name}`] = fs.readFileSync(path.join(from, name));
    }
    const here = folder(files);
    const document = { document_sections: ["document.Reference", "document.Onboarding"] };
    const check = () => checkFolders([here.at("components")], { design, document }, new Reader(() => {}));
    expect(await check()).toEqual([]);
    const templates = Object.keys(files).filter((name) => name.endsWith(".jinja2"));
    const places = templates.flatMap((name) =>
      namesIn(`${files[name]}`).map(({ start, end }) => ({ name, start, end })),
    );
    const { below, pick } = random(1);
    const tried = process.env.ALL_NAMES ? places : Array.from({ length: 100 }, () => pick(places));
    const missed = [];
    for (const { name, start, end } of tried) {
      const text = `${files[name]}`;
      const at = start + 1 + below(end - start - 2);
      here.write(name, text.slice(0, at) + text[at] + text.slice(at));
      if (!(await check()).length)
        missed.push(
          `${path.basename(name, ".jinja2")}: ${text.slice(Math.max(0, start - 12), end).replaceAll("\n", " ")}`,
        );
      here.write(name, text);
    }
    if (process.env.ALL_NAMES) console.log(`${missed.length} of ${tried.length} are missed\n${missed.join("\n")}`);
    expect(missed.length / tried.length, missed.join("\n")).toBeLessThan(0.15);
  },
  300_000,
);
