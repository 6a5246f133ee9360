// scribble.expected.json has what Python Scribble writes for small templates.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parseWithLibrary } from "../../src/design/yaml/full-yaml.js";
import { parseQuickly } from "../../src/design/yaml/parse-yaml.js";
import { device, folder } from "../support.js";

const read = (name) => fs.readFileSync(path.join(import.meta.dirname, name), "utf8");
const DESIGN = read("fixtures/design.json");
const TOP = ["render", "--sections", "doc.Top", "--directories", "t", "--design-file", "design.json"];

test.each(JSON.parse(read("scribble.expected.json")))("$name", async ({ args, env, files, expected }) => {
  const { status, stdout } = await folder({ ...files, "design.json": DESIGN }).runWith(env, ...args);
  expect([status, stdout]).toEqual([0, expected]);
});

async function both(text) {
  const here = folder({ "design.json": DESIGN, "t/doc/Top.jinja2": `{% set k = scope.design.components[0] %}${text}` });
  return [await here.run(...TOP), await here.run(...TOP, "--compat")].map(
    ({ stdout, stderr }) => stdout.trim() || stderr,
  );
}

test.each([
  [
    "{{ k.no is defined }} {{ k.sub.no is defined }} {{ {}.no is defined }} {{ kwargs.no is defined }}",
    "False False False False",
    "True True False False",
  ],
  [
    '{{ "y" if k.no | default(true) else "n" }} {{ k.no | default("x") }} {{ k.no | default(1, true) + 1 }}',
    "y x 2",
    "n x 2",
  ],
  ['{% do k.set_path("rank", none) %}{{ "rank" in k }} {{ "a" in {"a": none} }}', "True True", "False True"],
  ["{{ k.memoryRegions[0].registerMap.groups[0].no is defined }} {{ 2.0 | english_number }}", "False 2.0", "True two"],
  ['{% set g = Query([k]).grouped_by("rank") %}{{ g.count() }} {{ g is sequence }}', "1 False", "1 True"],
  [
    '{{ wunits(quantity=1, unit="V") }} {{ k.get_path(key="name") }} {{ k.sub.subtrees() | list | length }}',
    "1&nbsp;V k1 5",
    "1&nbsp;V k1 5",
  ],
])("without and with --compat: %s", async (text, usual, compat) => {
  expect(await both(text)).toEqual([usual, compat]);
});

test("a variable may have the name that the release gives to an argument", async () => {
  const here = folder({
    "design.json": DESIGN,
    "t/doc/Top.jinja2": '{{ Section(".Kid", path="p") }}',
    "t/doc/Kid.jinja2": "{{ path }}",
  });
  expect((await here.run(...TOP)).stdout.trim()).toBe("p");
});

// PyYAML's own answers.
test.each([
  ["[yes, Off, y, 0o7, 08, 0b1_0, -0x1F, 1_000, -1:00:01]", [true, false, "y", "0o7", "08", 2, -31, 1000, -3601]],
  ["[1.5e3, 1.5e+0, .5, -.5, 1:30.5, 1_0.5]", ["1.5e3", 1.5, 0.5, "-.5", 90.5, 10.5]],
  ["[2020-01-02T3:04:05.5Z, '010']", ["2020-01-02 03:04:05.500000+00:00", "010"]],
])("YAML 1.1: %s", (text, values) => {
  for (const parse of [parseQuickly, parseWithLibrary]) expect(parse(`a: ${text}`, "f", "1.1").value.a).toEqual(values);
});

const SOCKET = {
  "socket/document/Onboarding/Onboarding.py": "",
  "socket/document/Onboarding/Fixup.py": "",
  "socket/document/util/names.py": "",
  "socket/document/Onboarding/Onboarding.jinja2":
    '{{ product_name }}: {{ deviceTypes | human_list }}{% for devices in deviceGroups %}{{ Snippet("Overview", devices[0], devices=devices, **kwargs) }}{% endfor %}',
  "socket/components/Component/Overview.jinja2": " {{ devices | length }} of {{ deviceGroups | length }}",
  "block/components/Pot/Overview.jinja2": " pots",
  "block/components/Pot/Draft.jinja2": "{% if %}",
  "chip.json": {
    components: [
      device("WideFan", 0x3000, []),
      device("CLINT", 0, []),
      device("Pot", 0x1000, []),
      device("WideFan", 0x2000, []),
    ],
  },
};
const WAKE = ["render", "--sections", "document.Onboarding", "--design-file", "chip.json"];
const PYTHONPATH = ["socket", "absent", "block"].join(path.delimiter);

test("the Test Socket renders as Wake calls it", async () => {
  const { stdout, stderr } = await folder(SOCKET).runWith({ PYTHONPATH }, ...WAKE, "--compat");
  expect(stdout).toBe("product being described: Pot and Wide Fan pots\n\n 2 of 2\n\n\n\n");
  expect(stderr.match(/^\S+ (?:note|warning)/gm)).toEqual([
    "block/components/Pot/Draft.jinja2:1:7: warning",
    "socket/document/Onboarding/Onboarding.py: note",
  ]);
});

test("without --compat, a folder of components on PYTHONPATH is told of", async () => {
  expect((await folder(SOCKET).runWith({ PYTHONPATH }, ...WAKE)).stderr).toMatch(
    /^socket: warning: .*PYTHONPATH.*\nblock: warning/,
  );
});

test("a script sorts and groups as Python's did", async () => {
  const Top = `export function Top(scope, _, { Query, memory_order, primary_type, documentationType }) {
    const groups = Query(scope.design.components).sorted(memory_order).grouped(primary_type).collect();
    return groups.map((group) => documentationType(group[0])).join();
  }`;
  const here = folder({ "design.json": SOCKET["chip.json"], "t/doc/Top.ts": Top });
  expect((await here.run(...TOP, "--compat")).stdout).toBe("CLINT,Pot,Wide Fan");
});
