// JSON, JSON5, YAML and XML, point by point. The values are those of each format's specification.
import { describe, expect, test } from "vitest";
import { repr } from "../../runtime/jinja/printing.js";
import { DesignReport } from "../../runtime/model/validation/design-report.js";
import { Report } from "../../src/design/reading-report.js";
import { parseQuickly as parseXmlQuickly } from "../../src/design/xml/quick-xml.js";
import { parseWithSax } from "../../src/design/xml/sax-xml.js";
import { textsOf } from "../../src/design/xml/xml-pieces.js";
import { parseFixup, parseWithLibrary } from "../../src/design/yaml/full-yaml.js";
import { parseQuickly } from "../../src/design/yaml/parse-yaml.js";
import { UnusualYaml } from "../../src/design/yaml/scanner.js";
import { bytesIn } from "../../src/files/file-bytes.js";
import { outline, read } from "./outline.js";

const nested = (open, close, depth) => open.repeat(depth) + close.repeat(depth);

describe("YAML", () => {
  const SCALARS = {
    "~": "None",
    null: "None",
    NULL: "None",
    True: "True",
    FALSE: "False",
    yes: "'yes'",
    "-.inf": "-inf",
    "+.INF": "inf",
    ".NaN": "nan",
    "-12": "-12",
    "+12": "12",
    "012": "12",
    "-0": "0",
    "0o17": "15",
    "0xFf": "255",
    99: "99",
    "9007199254740993": "9007199254740993",
    "1_000_000": "1000000",
    "-0x1_F": "-31",
    "+0b1_01": "5",
    "0X1F": "31",
    "1_": "'1_'",
    "0_1": "'0_1'",
    "1x1_0": "'1x1_0'",
    "0o8": "'0o8'",
    "1-1": "'1-1'",
    "12.": "12.0",
    ".25": "0.25",
    "-1.25e+10": "-12500000000.0",
    "1E3": "1000.0",
    "1.5x": "'1.5x'",
    "-x": "'-x'",
    "a:b #c": "'a:b'",
    "a#b - c": "'a#b - c'",
    "'it''s'": `"it's"`,
    "'1'": "'1'",
    '"1_0"': "'1_0'",
    "'a\n  b\n\n  c'": "'a b\\nc'",
    '"a \n  b\\\n   c"': "'a bc'",
    '"\\0\\a\\b\\t\\n\\v\\f\\r\\e"': "'\\x00\\x07\\x08\\t\\n\\x0b\\x0c\\r\\x1b'",
    '"\\ \\"\\/\\\\\\N\\_\\L\\P"': `' "/\\\\\\x85\\xa0\\u2028\\u2029'`,
    '"\\x41\\u00e9\\U0001F600"': "'Aé😀'",
    "b\n  c\n\n  d\n  # e": "'b c\\nd'",
    "|\n  b\n    c\n\n": "'b\\n  c\\n'",
    "|-  # note\n b": "'b'",
    "> \n  b\n  c\n\n\n  d": "'b c\\n\\nd\\n'",
    "[1, [], {}, 'b', c d,\n  e\n  f,\n]": "[1, [], {}, 'b', 'c d', 'e f']",
    '{"b":1, c: [d:e], 2: ~}': "{'b': 1, 'c': ['d:e'], 2: None}",
    "[&x [1], *x, &y-1 2, *y-1]": "[[1], [1], 2, 2]",
    "\n- b\n-\n- - c\n- d: 1\n  'e':": "['b', None, ['c'], {'d': 1, 'e': None}]",
    "\n  b: &b { x: 1, y: 2 }\n  c: { <<: [*b, { x: 0, z: 3 }], y: 4, '<<': 5 }":
      "{'b': {'x': 1, 'y': 2}, 'c': {'x': 1, 'y': 4, 'z': 3, '<<': 5}}",
  };

  test.each(Object.entries(SCALARS))("%j is read without the library, and by it", (text, printed) => {
    for (const parse of [parseQuickly, parseWithLibrary])
      expect(repr(parse(`# note\n\n--- \na: ${text}\nz: 0`, "f").value)).toBe(`{'a': ${printed}, 'z': 0}`);
  });

  test.each([
    ["a: !!str 1_0", "{'a': '1_0'}"],
    ["a: !!timestamp 2020-01-02", "{'a': '2020-01-02'}"],
    ["? a\n: 1", "{'a': 1}"],
    ["a: |+\n  b\n\n", "{'a': 'b\\n\\n'}"],
    ["a: >\n  b\n    c\n", "{'a': 'b\\n  c\\n'}"],
    ["a: |\n\n  b", "{'a': '\\nb\\n'}"],
    ["a: |\n  b\n   \n  c", "{'a': 'b\\n \\nc\\n'}"],
    ["a:\t1", "{'a': 1}"],
    ["a: 1\n...\n", "{'a': 1}"],
    ["a: [b: 1]", "{'a': [{'b': 1}]}"],
    ["a: '\u2028'", "{'a': '\\u2028'}"],
    ["word", "'word'"],
    ["", "None"],
  ])("%j is left to the library", (text, printed) => {
    expect(() => parseQuickly(text, "f")).toThrow(UnusualYaml);
    expect(repr(parseWithLibrary(text, "f").value)).toBe(printed);
  });

  const bomb = Array.from({ length: 7 }, (_, at) => `a${at + 1}: &a${at + 1} [${Array(10).fill(`*a${at}`)}]`);

  test.each([
    ["a: 1\nb: 2\na: 3", "3:1", "the key 'a' is given twice"],
    ["b: &b {x: 1}\na: { <<: *b, x: 2, x: 3 }", "2:20", "the key 'x' is given twice"],
    ["a: *b", "1:4", 'there is no anchor "b" before this alias'],
    ["a: { <<: 1 }", "1:10", 'only mappings can be merged with "<<"'],
    ["a: 1\n{b}: 2", "2:1", 'a key must be a single value; put quotes round a path that starts with "{"'],
    ["a: 1\n[b]: 2", "2:1", 'a key must be a single value; put quotes round a path that starts with "{"'],
    ["a: 1\n---\nb: 2", "2:1", "not valid YAML: source contains multiple documents"],
    [`a: ${nested("[", "]", 202)}`, "1:204", "the nesting is past the limit of 200"],
    ...[
      'a: "\\q"',
      "a: b: c",
      "a: 'b' c",
      "a:\n  b: 1\n c: 2",
      "- a\nb: 1",
      "a: [1 2",
      "a: [1,\n2]",
      "a: 'b\nc'",
      "a: [[1] 2]",
      "a: &x &y 1",
      "a: - b",
      `${"k".repeat(1100)}: 1\nb: 2`,
    ].map((text) => [text, expect.anything(), expect.stringMatching(/^not valid YAML: [a-z]/)]),
  ])("%j is a mistake", async (text, place, reason) => {
    const found = await read(text, "d.yaml");
    expect([found.place?.slice("d.yaml:".length), found.error]).toEqual([place, reason]);
  });

  test("aliases may add only so many values", () => {
    const text = `a0: &a0 { ${Array.from({ length: 50 }, (_, at) => `k${at}: 1`)} }\n${bomb.join("\n")}`;
    expect(() => parseWithLibrary(text, "f")).toThrow("aliases expand past the limit of 2000000 values");
    expect(() => parseQuickly(text, "f")).toThrow(UnusualYaml);
  });

  test.each([parseQuickly, parseWithLibrary])(
    "%o finds each mapping and key, and an alias's at its anchor",
    (parse) => {
      const { value, locate } = parse("a: &x\r\n  - b: 1\r    c: { d: 2 }\nd: &y [*x]\ne: *y\nc: 3", "f");
      const [[first]] = value.e;
      const found = [[value], [value, "c"], [first], [first, "c"], [first.c, "d"], [first, "none"]].map((each) =>
        locate(...each),
      );
      expect(found.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:1", "6:1", "2:5", "3:5", "3:10", "2:5"]);
      expect([found[3], locate({})]).toEqual([
        { file: "f", line: 3, column: 5, excerpt: "    c: { d: 2 }" },
        undefined,
      ]);
      expect(first).not.toBe(value.a[0]);
    },
  );

  test("a fixup's lines may repeat, and in YAML 1.1 so may a key", () => {
    expect(parseFixup("a[+]: 1\n\na[+]: [yes]", "f", "1.1")).toEqual([
      ["a[+]", 1, 1],
      ["a[+]", [true], 3],
    ]);
    expect(parseFixup("# none", "f")).toEqual([]);
    expect(() => parseFixup("- a", "f")).toThrow('a fixup must be lines of "path: value"');
    expect(parseWithLibrary("a: 1\na: 'no'\nb: !!str no", "f", "1.1").value).toEqual({ a: "no", b: "no" });
  });
});

describe("XML", () => {
  const textOf = ({ name, attributes, text, children }) =>
    `${name}${Object.entries(attributes)
      .map(([key, value]) => `[${key}=${value}]`)
      .join("")}(${text}${children.map(textOf).join("")})`;

  function bySax(text) {
    const warnings = [];
    const findings = new DesignReport("f", (kind, reason, { line }) => warnings.push(`${line} ${kind}: ${reason}`));
    return [textOf(parseWithSax(text, new Report("f", findings))), ...warnings].join("; ");
  }

  test.each([
    ["<?xml version='1.0'?>\n<?p?><!--> a --><a/>\n", "a()"],
    ['<n:a-1.b  n:x = "1"\n\ty=\'"&lt;\' z=""  />', 'a-1.b[x=1][y="<][z=]()'],
    ["<a>&amp;&lt;&gt;&quot;&apos;&#32;&#9;&#10;&#13;&#233;&#x00E9;&#xd7ff;</a>", "a(&<>\"' \t\n\réé\ud7ff)"],
    ["<a><b> 1 </b><b>&lt;</b><b>3</b><b><c/></b><b x='1'>4</b></a>", "a(b(1)b(<)b(3)b(c())b[x=1](4))"],
    ["<a>1<!-- c --> <![CDATA[<&>]]> <?p x?>2<!----> </a>", "a(1 <&> 2)"],
    ["<a><![CDATA[1]]> <b/> <b/>2</a>", "a(1 2b()b())"],
  ])("%j is read without sax, and by it", (text, expected) => {
    expect([textOf(parseXmlQuickly([text])), bySax(text)]).toEqual([expected, expected]);
  });

  const BARE = `bare-ampersand: "&" starts none of XML's own entities here, so it is kept as text`;

  test.each([
    ["<!DOCTYPE a><a/>", "a()"],
    ["<a>&#x1F600;</a >", "a(😀)"],
    ["<a>\nR & D<!-- & --><?p & ?><![CDATA[ & ]]>&amp;</a>", `a(R & D & &); 2 ${BARE}`],
    ["<a>\n\n&own;</a>", `a(&own;); 3 ${BARE}`],
    [
      "<a><description>1<B>2<i>3</i></B><BR/>4<tr><td>5</td><th>6</th></tr></description><c/></a>",
      "a(description(123\n\n\n\n4\n\n 5  6)c())",
    ],
    [
      "<a><displayName>1<b>2</b></displayName><shortDescription><b/></shortDescription></a>",
      "a(displayName(12)shortDescription())",
    ],
  ])("%j is left to sax", (text, expected) => {
    expect([parseXmlQuickly([text]), bySax(text)]).toEqual([undefined, expected]);
  });

  test.each([
    ["<a>\n<b></a>", "design:2:7", "not valid XML: <b> from line 2 is not closed"],
    ["<a>\n<b/>\n", "design:3:1", "not valid XML: <a> from line 1 is not closed"],
    ["<a/>\n<b/>", "design:2", "not valid XML: a file must have one top element"],
    ["<!-- a -->", "design", "not valid XML: a file must have one top element"],
    ["<a/>b", "design:1:5", "not valid XML: text data outside of root node"],
    ["<a b=1/>", "design:1:6", "not valid XML: unquoted attribute value"],
    ["<a><!-- b -- c --></a>", "design:1:13", "not valid XML: malformed comment"],
    [nested("<a>", "</a>", 201), "design:1:603", "the nesting is past the limit of 200"],
    [nested("<a>", "</a>", 200), "design:1", "the top element is <a>, not SVD's <device> or IP-XACT's <component>"],
    ["\n <components/>", "design:2", "the top element is <components>, not SVD's <device> or IP-XACT's <component>"],
    ["<mydesign/>", "design:1", "the top element is <mydesign>, not SVD's <device> or IP-XACT's <component>"],
    ["<catalog/>", "design:1", "this is an IP-XACT catalog; give the file of a component or a design"],
  ])("%j is a mistake", async (text, place, error) => expect(await read(text)).toMatchObject({ place, error }));

  test.each([
    ["\ufeff<a>é</a><b>\ufeff</b><c/>", 12, ["<a>é</a>", "<b>\ufeff</b>", "<c/>"]],
    ["<a></a><b x='1'></b>", 13, ["<a></a>", "<b x='1'></b>"]],
    ["<a></a><b></b>", 13, ["<a></a>", "<b></b>"]],
    ["<a><b><c></c>", 8, undefined],
    [Buffer.from("<a>é</a>", "latin1"), 99, undefined],
  ])("%j in pieces of %i bytes", (text, size, pieces) =>
    expect(textsOf(bytesIn(Buffer.from(text)), size)).toEqual(pieces),
  );

  test.each([
    ["<size>8</size><size>8</size>", []],
    ["<size>8</size><size>16</size>", ['P: it has a second "size", which is left out [repeated-element]']],
    ["<version><a/></version><version>2</version><interrupt><value>1</value></interrupt>", []],
    [
      "<dimArrayIndex/><dimArrayIndex><headerEnumName/></dimArrayIndex>",
      ['P: it has a second "dimArrayIndex", which is left out [repeated-element]'],
    ],
  ])("a peripheral with %s", async (inside, warnings) => {
    for (const start of ["", "<!DOCTYPE device>"])
      expect(
        await outline(
          `${start}<device><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress>${inside}</peripheral></peripherals></device>`,
        ),
      ).toEqual(warnings);
  });
});

describe("JSON and JSON5", () => {
  test.each([
    [
      "{a: [+12, -0x1F, 0XFFFFFFFFFFFFFFFFF, 12., .25, 1.25e+10, 1E2, null, Infinity]}",
      "{'a': [12, -31, 295147905179352825855, 12.0, 0.25, 12500000000.0, 100.0, None, inf]}",
    ],
    [
      "{a1: '1', é2: \"2\\\"3\", $3: '4\\'5', /* 'it's 6 */ '7': ''} // \"8",
      `{'a1': '1', 'é2': '2"3', '$3': "4'5", '7': ''}`,
    ],
    ["/* a */ {b: 1}", "{'b': 1}"],
    ['{"a": "\u007fregisterMap 0"}', "{'a': '\\x7fregisterMap 0'}"],
    ['[{"_types": ["A"]}]', "{'components': [{'_types': ['A']}]}"],
    [
      '[1, {"_types": ["OMCoreComplex", "OMxOM"], "a": [null, {"_types": ["OMA"]}]}]',
      "{'_types': ['CoreComplex', 'xOM'], 'a': [None, {'_types': ['A']}]}",
    ],
    [
      '{"components": [{"_types": ["OMA", "xOM"]}, {"_types": ["OMComponent"]}]}',
      "{'components': [{'_types': ['A', 'xOM']}, {'_types': ['Component']}]}",
    ],
    ['{"_types": ["OMAP"]}', "{'_types': ['OMAP']}"],
    ...[
      '{"component": {"_types": ["A"]}}',
      '{"component": {}, "_types": ["A"]}',
      '{"component": 1}',
      '{"catalog": {}}',
      '{"design": {"components": []}}',
      '{"design": {"instances": []}, "components": []}',
      '{"peripheral": {}}',
      '{"mapping": []}',
      '{"mapping": [{"names": []}], "components": []}',
      '{"peripheral": {"regfields": []}, "_types": []}',
    ].map((text) => [text, text.replaceAll('"', "'")]),
  ])("%s", async (text, printed) => expect(repr((await read(text)).design)).toBe(printed));

  test.each([
    ["d.json", "{\n a: }", "d.json:2:2", /^not valid JSON: /],
    ["d", ' [{\n "a": }', "d:2:7", /^not valid JSON: /],
    ["d", '{\n a: "b }', "d:2:9", /^not valid JSON5: invalid end of input$/],
    ["d.JSON5", '{"a": 1x}', "d.JSON5:1:8", /^not valid JSON5: invalid character 'x'$/],
    ["d.yml", '{"a": [}', /^d\.yml:1:/, /^not valid YAML: /],
    ["d.json5", `{a: ${nested("[", "]", 202)}}`, "d.json5", /^the nesting is past the limit of 200$/],
    ["d", `{"a": ${nested("[", "]", 202)}}`, /^d/, /the nesting is past the limit of 200$/],
    ["d", "a word", "d", /^this is not an object model, nor an SVD, IP-XACT or DUH file$/],
  ])("%s with %j is a mistake", async (name, text, place, error) => {
    const found = await read(text, name);
    expect(found.place).toMatch(place);
    expect(found.error).toMatch(error);
  });

  test.each([
    ["{}", { top: "a" }, "--top is only for SystemRDL"],
    ["{}", { parameters: { N: 1 } }, "an object model has no parameters to set"],
    ['{"peripheral": {"regfields": []}}', { parameters: { N: 1 } }, "a map of Rocket Chip's has no parameters to set"],
    ["{}", { libraries: [".", "none"] }, "this folder of --libraries does not exist"],
  ])("%s cannot be read with %j", async (text, options, error) =>
    expect((await read(text, "d", options)).error).toBe(error),
  );

  const field = (base, description) => `{"bitRange": {"base": ${base}, "size": 1}, "description": {${description}}}`;
  const design = (map) =>
    `{"é": "{", "components": [{"_types": ["Device"], "memoryRegions": [{"name": "r",\n"registerMap": {${map}}}]}]}`;
  const fields = (...descriptions) =>
    design(`"x": 1, "registerFields": [${descriptions.map((each, at) => `\n${field(8 * at, each)}`)}]`);

  test.each([
    [
      ["", "", ""],
      ["field_0@0/8 | field_0[0:0]", "field_8@1/8 | field_8[0:0]", "field_16@2/8 | field_16[0:0]"],
    ],
    [
      ['"name": 7', '"name": 7', '"name": 7', '"name": ""'].map((name, at) => `${name}, "group": "g${at}"`),
      ["g0@0/8 | 7[0:0]", "g1@1/8 | 7[0:0]", "g2@2/8 | 7[0:0]", "g3@3/8 | field_24[0:0]"],
    ],
    [
      ["a", "b", "c"].map((name) => `"name": "x", "name": "${name}"`),
      ["a@0/8 | a[0:0]", "b@1/8 | b[0:0]", "c@2/8 | c[0:0]"],
    ],
    [["a", "b", "c"].map((name) => `"n\\u0061me": "${name}"`), ["a@0/8 | a[0:0]", "b@1/8 | b[0:0]", "c@2/8 | c[0:0]"]],
    [
      ["RW", "RW", "R", "W"].map((word, at) => `"name": "é${at}", "access": {"_types": ["${word}", "E"]}`),
      ["é0@0/8 | é0[0:0] RW", "é1@1/8 | é1[0:0] RW", "é2@2/8 | é2[0:0] RO", "é3@3/8 | é3[0:0] WO"],
    ],
    [
      ["R", "R", "W"].map((word, at) => `"name": "f${at}", "access": {"x": 1, "_types": ["${word}"]}`),
      ["f0@0/8 | f0[0:0] RO", "f1@1/8 | f1[0:0] RO", "f2@2/8 | f2[0:0] WO"],
    ],
  ])("fields of one shape: %j", async (descriptions, expected) =>
    expect(await outline(fields(...descriptions))).toEqual(expected),
  );

  test.each([
    [fields('"name": "a"', '"name": "é",\n"resetValue": "1"'), "design:5"],
    [fields('"name": "a"', '"name": "b", "x": {"resetValue": 1}, "y": [{}],\n\n"resetValue": "1"'), "design:6"],
    [fields('"name": "a"', '"name": "b", "resetValue": 2', '"name": "c", "resetValue": 1'), "design:4"],
    [design('"registerFields": [], "groups": [\n\n{"name": "g"}]'), "design:4"],
    [design("").replace("]}]}", '], \n\n"title": []}]}'), "design:4"],
    [`// {\n${design("").replace("]}]}", "], a: '}', /* { */ \n'title': []}]}")}`, "design:4"],
  ])("a warning has its line: %#", async (text, place) => expect((await read(text)).places).toEqual([place]));

  test.each([
    [design('"registerFields": [\n{"é": 1,,]'), "design:3:9"],
    [design("").replace("]}]}", '],\n"é" 1}]}'), "design:3:5"],
  ])("a mistake has its column: %#", async (text, place) => {
    expect((await read(text)).place).toBe(place);
  });
});
