// What users have kept from earlier releases works with today's code. `fixtures/` has the built-in templates of each.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { roots } from "../../generated/roots.js";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { Bundle } from "../../runtime/bundle.js";
import { readDesign, renderDocument } from "../../src/index.js";
import { compilerOptions, evaluateTemplate } from "../../src/loading/in-memory.js";
import { xml } from "../design/chips/formats.js";
import { manualOf } from "../manual.js";
import { device, folder, ROOT } from "../support.js";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const DESIGNS = [
  "releases/fixtures/first/examples/chip/wren.yaml",
  "golden/fixtures/finch/finch.svd",
  "design/fixtures/timer-2014.xml",
];
const TOPS = ["document.Reference", "document.Onboarding"];

const designOf = (name) => readDesign(path.join(ROOT, "test", name), () => {});
const idsIn = (text) => Array.from(text.matchAll(/^\[\[(tab-[^\]]*)\]\]\n\.``/gm), ([, id]) => id);

async function manualsWith(own, more = {}) {
  const bundle = new Bundle([...own, ...roots]);
  const texts = [];
  for (const name of DESIGNS)
    for (const top of TOPS)
      texts.push(
        bundle.renderDocument({
          design: await designOf(name),
          document_sections: [top],
          back_matter: ["index"],
          ...more,
        }),
      );
  return texts;
}

const IDS = (await manualsWith([])).map(idsIn);

describe.each(["first", "second"])("a copy of one built-in template of the %s release", (release) => {
  const home = path.join(FIXTURES, release, "components");
  const files = fs.readdirSync(home, { recursive: true }).filter((name) => name.endsWith(".jinja2"));

  test.each(files)("%s still gives every register's table", async (file) => {
    const name = file.startsWith("document") ? file : `components/${file}`;
    const text = fs.readFileSync(path.join(home, file), "utf8");
    const { template } = evaluateTemplate({ name, file, text }, compilerOptions());
    expect(IDS.flat().length).toBeGreaterThan(20);
    expect((await manualsWith([{ templates: [template] }])).map(idsIn)).toEqual(IDS);
  });
});

test.each(["chip", "driver"])("the first release's example %s renders without a warning", async (example) => {
  const config = path.join(FIXTURES, "first/examples", example, "document.yaml");
  const { status, stdout, stderr } = await folder().run("render", "--strict", "--config", config);
  expect([status, stderr, stdout]).toEqual([0, "", expect.stringContaining("= Wren Reference Manual")]);
});

describe("a user's global with a helper's name", () => {
  const named = (names, value) => Object.fromEntries(names.map((name) => [name, value]));

  test("that is no function changes no built-in template, and reaches the user's own", async () => {
    const globals = named([...BUILTINS.globals.keys()], ["A0"]);
    const expected = await manualsWith([]);
    expect(await manualsWith([], { globals })).toEqual(expected);
    expect(await manualsWith([{ templates: [], extensions: { globals } }])).toEqual(expected);
    const here = folder({
      "c.json": { design: { components: [device("T", 0, [])] }, globals: { Revisions: "mine" } },
      "t/components/T/Overview.jinja2": "It is {{ Revisions }}.",
    });
    expect((await here.run("render", "--config", "c.json", "--directories", "t")).stdout).toContain("It is mine.");
  });

  test("that is a function replaces only a helper of the first release", async () => {
    const globals = named(["Label", "Column", "Revisions", "device_title"], () => "Mine");
    const [text] = await manualsWith([{ templates: [], extensions: { globals } }]);
    expect([/^= .* Reference Manual/.test(text), text.includes("\n== Mine\n")]).toEqual([true, true]);
  });

  test("is never looked up by the built-in templates, in any branch", () => {
    const home = path.join(ROOT, "generated/templates");
    const files = fs.readdirSync(home, { recursive: true }).filter((name) => name.endsWith(".ts"));
    const code = files.map((name) => fs.readFileSync(path.join(home, name), "utf8")).join("");
    const read = Array.from(code.matchAll(/\bvariable\(env, "(\w+)"/g), ([, name]) => name);
    expect([read.includes("scope"), read.filter((name) => BUILTINS.globals.has(name))]).toEqual([true, []]);
  });
});

describe("a key that the object model has gained is the user's where it has another shape", () => {
  const STRANGE = [{ mine: [1], yours: 2 }, [{ mine: 1 }], [[1]]];
  const NO_WORD = [true, 5, 1.5];
  const NO_FLAG = ["no", 5];
  const NO_NUMBER = ["16", true, 1.5];
  const ANY = [...NO_WORD, "secure"];
  const KEYS = {
    design: { series: NO_WORD, cpu: ANY },
    device: {
      apart: ANY,
      titleIsList: NO_FLAG,
      linkTitle: NO_WORD,
      alternateOf: NO_WORD,
      notes: NO_WORD,
      addressUnitBits: NO_NUMBER,
    },
    region: {
      ...{
        view: ANY,
        reservedSets: ANY,
        format: ANY,
        usage: ANY,
        notes: ANY,
        sizeUnknown: NO_FLAG,
        addressUnitBits: [...NO_NUMBER, 0],
      },
      ...{ addressSpace: NO_WORD, lane: NO_WORD, namePrefix: NO_WORD, nameSuffix: NO_WORD },
    },
    group: {
      ...{ view: ANY, title: [true], notes: NO_WORD, protection: NO_WORD, dataType: NO_WORD, arrayName: NO_WORD },
      ...{ msb0: NO_FLAG, resetMask: NO_NUMBER, maskedResetValue: NO_NUMBER, properties: ANY },
    },
    field: {
      ...{ title: [true], notes: NO_WORD, reserved: NO_FLAG, writeOnce: NO_FLAG, writeConstraint: ANY },
      ...{ resetMask: NO_NUMBER, maskedResetValue: NO_NUMBER, properties: ANY },
    },
  };

  function manualWith(owner, key, value) {
    const block = device("T", 4096, [["count", 0, 8, "r", { resetValue: 1 }]], [{ name: "r" }]);
    const [region] = block.memoryRegions;
    const design = { name: "Lark", components: [block] };
    const { groups, registerFields } = region.registerMap;
    ({ design, device: block, region, group: groups[0], field: registerFields[0].description })[owner][key] = value;
    const told = [];
    return [renderDocument({ design }, (message) => told.push(message)).replaceAll(key, "KEY"), told];
  }

  test.each(Object.entries(KEYS).flatMap(([owner, keys]) => Object.entries(keys).map((each) => [owner, ...each])))(
    "%s.%s",
    (owner, key, values) => {
      // A dict under `cpu` has always been ours.
      for (const value of [...STRANGE.slice(key === "cpu" ? 1 : 0), ...values]) {
        const [text, told] = manualWith(owner, key, value);
        const [expected] = manualWith(owner, "ownKey", value);
        expect([text, told], JSON.stringify(value)).toEqual([expected.replaceAll(key, "KEY"), []]);
      }
    },
  );
});

test("what readers tell the built-in documents is not among an element's keys", async () => {
  const block = (name, baseAddress) => ({
    name,
    baseAddress,
    registers: { register: { name: `${name}_CTRL`, addressOffset: 0, size: 32 } },
  });
  const design = xml("device", { name: "D", peripherals: { peripheral: [block("ADC", 0), block("DAC", 256)] } });
  const files = {
    "t/Top.jinja2": "{% for d in scope.design.components %}{{ d | join(' ') }} {{ d.apart.type }}. {% endfor %}",
  };
  const { text } = await manualOf(design, files);
  expect(text).toMatch(/ ADC\. .* DAC\./);
  expect(text).not.toMatch(/apart|titleIsList|linkTitle/);
});
