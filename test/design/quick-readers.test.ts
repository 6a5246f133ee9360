// Our own readers, held to JSON.parse, sax and the yaml package, on sound and on mangled text.
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { repr } from "../../runtime/jinja/printing.js";
import { unwrapDesign } from "../../runtime/model/elements.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "../../runtime/model/registers/attributes.js";
import { entriesOf } from "../../runtime/model/registers/region-entries.js";
import { DesignReport } from "../../runtime/model/validation/design-report.js";
import { readJson } from "../../src/design/json/json-design.js";
import { Irregular } from "../../src/design/json/window.js";
import { Report } from "../../src/design/reading-report.js";
import { parseQuickly as parseXmlQuickly } from "../../src/design/xml/quick-xml.js";
import { parseWithSax } from "../../src/design/xml/sax-xml.js";
import { textsOf } from "../../src/design/xml/xml-pieces.js";
import { parseWithLibrary } from "../../src/design/yaml/full-yaml.js";
import { parseQuickly as parseYamlQuickly } from "../../src/design/yaml/parse-yaml.js";
import { UnusualYaml } from "../../src/design/yaml/scanner.js";
import { bytesIn } from "../../src/files/file-bytes.js";
import { parseJson } from "../../src/index.js";
import { manualOf } from "../manual.js";
import { IS_THOROUGH, random, rounds } from "../random.js";
import { ROOT } from "../support.js";
import { someAttributes } from "./attribute-samples.js";

const ROUNDS = Number(process.env.ROUNDS ?? rounds(1500));
const fixture = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");

function mangled(text, scraps, { below, pick }) {
  let result = text;
  for (let count = below(3); count > 0; count--) {
    const at = below(result.length);
    result = result.slice(0, at) + pick(["", ...scraps]) + result.slice(at + pick([0, 0, 1, 1, 5]));
  }
  return result.toWellFormed();
}

/** `toEqual` is slow on large values, so it is asked only about those that may differ. */
function expectEqual(actual, expected, text) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual, text).toEqual(expected);
}

function outcome(work) {
  try {
    return work();
  } catch (error) {
    return { failed: error.reason ?? error.message };
  }
}

const TEXTS = [
  "",
  "plain words",
  'a "quoted" \\ word',
  "Größe 寄存器 😀",
  "two\nlines",
  '{"registerMap":{',
  "\t\0",
  "field_0",
];

function makeDesign(choices, fieldsEach = 8) {
  const { below, pick, some } = choices;
  const order = below(3);
  const shuffled = (object) => {
    const entries = Object.entries(object).filter(([, value]) => value !== undefined);
    if (order === 1) entries.reverse();
    if (order === 2) entries.sort(() => below(3) - 1);
    return Object.fromEntries(entries);
  };
  const sometimes = (value) => (below(4) ? undefined : value);
  const typed = (name, body) => shuffled({ ...body, _types: [`OM${name}`, "OMCompoundType"] });
  const field = (_, at) =>
    typed("RegField", {
      bitRange: typed("BitRange", { base: 4 * at, size: 1 + below(4) }),
      description: typed("RegFieldDesc", {
        name: pick([`f${at}`, `f${at}`, pick(TEXTS), 7]),
        description: pick([...TEXTS, null]),
        group: `g${at >> 2}`,
        access: pick([{ _types: [pick(["RW", "R", "W"]), "OMEnum"] }, "RO"]),
        resetValue: pick([0, 1, 1, 2 ** 53, undefined]),
        resetMask: sometimes(1),
        ...someAttributes(FIELD_ATTRIBUTES, choices),
        own: sometimes(pick([1.5, "x", [{ deep: [[[[1]]]] }]])),
      }),
    });
  const group = (_, at) =>
    typed("Group", {
      name: `g${at}`,
      description: pick(TEXTS),
      size: sometimes(32),
      addressOffset: sometimes(2 * at),
      ...someAttributes(REGISTER_ATTRIBUTES, choices),
    });
  const region = (_, at) => {
    const registerMap = shuffled({
      registerFields: Array.from({ length: fieldsEach }, field),
      groups: some(2, group),
      other: sometimes([1]),
    });
    return typed("Region", { name: pick(TEXTS), addressSets: [{ base: at << 20, mask: 0xf_ffff }], registerMap });
  };
  return [
    { components: [{ _types: ["OMT", "OMDevice"], memoryRegions: [0, 1].map(region) }], _types: ["OMCoreComplex"] },
  ];
}

describe("JSON", () => {
  const plain = (entries) =>
    entries.map(({ where, fields, ...entry }) => ({
      ...entry,
      fields: fields.map((field) => ({ ...field, details: field.$spec?.details })),
    }));

  /** The registers of each region, and then every value. */
  function contentOf(value) {
    const design = unwrapDesign(value);
    const regions = outcome(() => [...design.components[0].memoryRegions]);
    const registers = regions.failed ? [] : regions.map((region) => outcome(() => plain(entriesOf(region))));
    return [registers, repr(design)];
  }

  function expectSame(text) {
    const reference = outcome(() => contentOf(parseJson(text)));
    try {
      expectEqual(contentOf(readJson(bytesIn(Buffer.from(text)), 0, "f").value), reference, text);
      return true;
    } catch (error) {
      if (!(error instanceof Irregular)) throw error;
      expect(() => JSON.parse(text), text).toThrow();
      return false;
    }
  }

  test("in any layout", () => {
    const choices = random(1);
    const scraps = [...'"\\,:[]{}-.0 \n\x01é', "e5", "null", "\\u0041", '"name":1,', '"_types":["X"],'];
    let sound = 0;
    for (let round = 0; round < ROUNDS / 3; round++) {
      const text = JSON.stringify(makeDesign(choices), null, choices.pick([0, 0, 2, "\t"]));
      const escaped =
        round % 3 ? text : text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
      if (expectSame(`[${mangled(escaped.slice(1), scraps, choices)}`)) sound++;
    }
    expect(sound).toBeGreaterThan(ROUNDS / 9);
  });

  test("across the edges of what is in memory", () => {
    const design = makeDesign(random(2), IS_THOROUGH ? 3000 : 1000);
    design[0].description = "é".repeat(400_000);
    design[0].components[0].memoryRegions[0].registerMap.registerFields[9].description.description = "寄".repeat(
      300_000,
    );
    expect(expectSame(JSON.stringify(design, null, 1))).toBe(true);
  });

  test.runIf(IS_THOROUGH)("a large file gives the same page gzipped, as UTF-16 and as JSON5", async () => {
    const design = makeDesign(random(3), 400);
    const noise = random(4);
    design[0].noise = Array.from({ length: 130_000 }, () => noise.below(2 ** 30));
    const text = JSON.stringify(design);
    const { page, error } = await manualOf(text);
    expect(error).toBeUndefined();
    for (const saved of [gzipSync(text), Buffer.from(`\ufeff${text}`, "utf16le"), `\ufeff${text}`, `${text} // JSON5`])
      expect((await manualOf(saved)).page === page).toBe(true);
  });
});

test("XML", () => {
  const choices = random(5);
  const samples = ["chip.svd", "timer-2014.xml", "cases/vivado-disabled.xml"].map((name) =>
    fixture(`test/design/fixtures/${name}`),
  );
  samples.push(
    '<?xml version="1.0"?><!-- a --><a x:y="1 &amp; 2" z=\'"\'> one <b/><![CDATA[ <&> ]]><b>&#x41;&lt;<!-- c --> d </b> <b></b></a>\n',
  );
  const shapes = [
    "<f><n>1</n> <m> two </m></f>",
    "\n<f> <m/><n></n>\n</f>",
    "<f><n>1</n><n>2</n></f>",
    "<f><m>a\nb</m></f>",
    "<f><n>1</n><o>3</o></f>",
  ];
  const alike = (count) => Array.from({ length: count }, () => choices.pick(shapes)).join("");
  const groups = Array.from({ length: 40 }, (_, at) => `<g>${at % 2 ? shapes[0].repeat(2) : alike(3)}</g>`);
  samples.push(`<a>${groups.join("")}</a>`);
  const scraps = [
    ..."<>/&;\"'= -!?\n\té",
    "&amp;",
    "&#10;",
    "&#0;",
    "&nbsp;",
    "<!---->",
    "<x/>",
    "<![CDATA[",
    "]]>",
    "<?p ?>",
    ' a="1"',
  ];
  const plain = (node) => [node.name, node.text, { ...node.attributes }, node.children.map(plain)];
  let served = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = mangled(choices.pick(samples), scraps, choices);
    const pieces = textsOf(bytesIn(Buffer.from(text)), choices.pick([150, 400, 1000, 1 << 20]));
    const quick = parseXmlQuickly(pieces ?? [text]);
    if (!quick) continue;
    served++;
    const warnings = [];
    const report = new Report("f", new DesignReport("f", (message) => warnings.push(message)));
    expectEqual([outcome(() => plain(parseWithSax(text, report))), warnings], [plain(quick), []], text);
  }
  expect(served).toBeGreaterThan(ROUNDS / 3);
});

describe("YAML", () => {
  const WORDS = [
    "word",
    "a: b",
    "x #y",
    "- z",
    "1",
    "0x1F",
    "1_000",
    "1.5e3",
    "-0",
    "true",
    "~",
    "it's",
    '"q"',
    "é😀",
    "[",
    "{a}",
    "\n",
    "\n\n",
    " ",
    "\\",
    "<<",
    "*a",
  ];

  function makeValue(choices, depth, shared) {
    const { below, pick, some } = choices;
    const text = () => some(pick([1, 1, 12]), () => pick(WORDS)).join(pick([" ", " ", ""]));
    const inner = () => makeValue(choices, depth + 1, shared);
    const kind = below(depth > 2 ? 3 : 6);
    if (depth && kind < 3) return pick([text(), text(), below(100), -1.5, null, false, 2n ** 70n, pick(shared)]);
    return kind % 2
      ? some(3, inner)
      : Object.fromEntries(some(3, () => [pick(["key", "other", "7", text()]), inner()]));
  }

  function written(choices) {
    const { pick } = choices;
    const style = {
      indent: pick([2, 4]),
      indentSeq: pick([true, false]),
      lineWidth: pick([20, 80]),
      minContentWidth: 5,
      doubleQuotedMinMultiLineLength: 10,
      collectionStyle: pick(["any", "any", "flow"]),
      defaultStringType: pick(["PLAIN", "PLAIN", "QUOTE_DOUBLE", "QUOTE_SINGLE", "BLOCK_FOLDED", "BLOCK_LITERAL"]),
      defaultKeyType: "PLAIN",
    };
    return stringify(makeValue(choices, 0, [{ a: 1 }, [2]]), style);
  }

  const MERGES =
    "---\n# note\na: &a\n  x: 1 # one\n  y: [1, {z: 2}]\nb:\n- <<: *a\n  x: 2\n- &s text\n  goes on\n- - *s\n  -\nc: >-\n  one\n\n  two\n";

  test("in any style", () => {
    const choices = random(6);
    const scraps = [..."-:#,[]{}\"'|>&*!?\\ \t\n", ": ", "- ", " #", "\n  ", "&a ", "*a", "---\n", "<<: "];
    let served = 0;
    for (let round = 0; round < 6 * ROUNDS; round++) {
      const text = mangled(round % 5 ? written(choices) : MERGES, scraps, choices);
      try {
        const quick = repr(parseYamlQuickly(text, "f").value);
        expect(
          outcome(() => repr(parseWithLibrary(text, "f").value)),
          JSON.stringify(text),
        ).toEqual(quick);
        served++;
      } catch (error) {
        if (!(error instanceof UnusualYaml)) throw error;
      }
    }
    expect(served).toBeGreaterThan(ROUNDS);
  });

  test.each([fixture("docs/examples/chip/wren.yaml"), MERGES, MERGES.replaceAll("\n", "\r\n")])(
    "what people write needs no library: %#",
    (text) => {
      expect(repr(parseYamlQuickly(text, "f").value)).toBe(repr(parseWithLibrary(text, "f").value));
    },
  );
});

test("a key of YAML 1.1 is found by that version's rules", () => {
  const { value, locate } = parseYamlQuickly("010: a\n10: b\nname: x\n", "f", "1.1");
  expect(locate(value, "name").line).toBe(3);
});

test("only the outermost bracket of YAML may close level with its key", () => {
  expect(parseYamlQuickly("a: [[1],\n]\n", "f").value).toEqual({ a: [[1]] });
  expect(() => parseYamlQuickly("a: [[1,\n]]\n", "f")).toThrow(UnusualYaml);
});
