// The small parts of which tables are made: ids, labels, spans, lanes and AsciiDoc.
import { expect, test } from "vitest";
import { layOutFields } from "../../runtime/model/registers/field.js";
import { withSameTables } from "../../runtime/model/registers/instances.js";
import { contentText, tableToAsciiDoc } from "../../runtime/tables/asciidoc-table.js";
import { escapeAdoc } from "../../runtime/tables/escape.js";
import { Ids, slug } from "../../runtime/tables/ids.js";
import { Labels } from "../../runtime/tables/labels.js";
import { lanesOf } from "../../runtime/tables/registers/diagram-lanes.js";
import { propertyCells } from "../../runtime/tables/registers/property-columns.js";
import { withLinks } from "../../runtime/tables/registers/register-links.js";
import { BREAK, layOut } from "../../runtime/tables/table-data.js";
import { arrayOf, block, field, region, register } from "../model/object-model.js";

test.each([
  ["RX_Ctrl2", "rx-ctrl2"],
  ["_A__B_", "a-b"],
  ["A[10].b  c", "a-10-b-c"],
  ["R&amp;D&#8209;x & y", "rdx-y"],
  ["Größe é&#8209;x&amp;", "gro-e-ex"],
  ["寄存器", ""],
])("the id for %j", (text, id) => expect(slug(text)).toBe(id));

test("an id is given once, and never one that the user has", () => {
  const ids = new Ids();
  ids.keep("tab-a-b-3");
  const claimed = ["tab-a-b", "tab-a-b", "tab-a-b", "tab-a-b-2", "tab", "tab"].map((id) => ids.claim(id));
  expect(claimed).toEqual(["tab-a-b", "tab-a-b-2", "tab-a-b-4", "tab-a-b-2-2", "tab", "tab-2"]);
});

test("a prefix goes into our ids, and into links to them", () => {
  const ids = new Ids("old");
  expect(["tab-a1-bc", "top", "tab-own"].map((id) => ids.claim(id))).toEqual([
    "tab-old-a1-bc",
    "top-old",
    "tab-old-own",
  ]);
  ids.keep("tab-own");
  expect(ids.relinked("<<tab-a1-bc--f>> xref:tab-a1-bc[] tab-a1-bc <<tab-own>> <<tab-none>>")).toBe(
    "<<tab-old-a1-bc--f>> xref:tab-old-a1-bc[] tab-a1-bc <<tab-own>> <<tab-none>>",
  );
});

const LABELS = new Labels(
  new Map(
    Object.entries({
      "{first} and {last}": "{first} & {last} {none}",
      "{first} and Like Blocks": "{first} etc",
      "It needs {protection} access.": "Needs {protection}!",
      "In {name}: {text}": "{name} > {text}",
      "Its block is {what}.": "Block: {what}",
      "It is (a) {name}.": "A {name}",
      secure: "safe",
    }),
  ),
);

test.each([
  ["secure", "safe"],
  ["secure and b", "safe & b {none}"],
  ["a and Like Blocks", "a etc"],
  ["It needs secure access.", "Needs safe!"],
  ["It needs secure access!", "It needs secure access!"],
  ["So It needs secure access.", "So It needs secure access."],
  ["In secure: One.\nTwo.", "secure > One.\nTwo."],
  ["Its block is secure and v1.0 a.", "Block: safe & v1.0 a {none}"],
  ["It is (a) b!.", "A b!"],
  ["Stop and wait.", "Stop and wait."],
  [`a and ${"b".repeat(2000)}`, `a and ${"b".repeat(2000)}`],
])("a label for %j", (text, expected) => expect(LABELS.translate(text)).toBe(expected));

test.each([
  [[{ kind: "markup", text: "*a*|b  \n  c" }], "*a*\\|b  \n  c", "*a*|b c"],
  [
    ["a ", { kind: "code", text: "*\nb" }, " ", { kind: "code", text: "" }, " c\nd"],
    "a ``&#42; b``  c +\nd",
    "a ``&#42; b``  c d",
  ],
  [
    ["emphasis", "strong", "underline"].map((kind) => ({ kind, text: "a\nb" })),
    "__a b__**a b**{empty}[.underline]##a b##",
  ],
  [
    [
      { kind: "anchor", id: "x" },
      { kind: "link", text: "a\nb", target: "y" },
    ],
    "[[x]]<<y,a b>>",
  ],
  [
    [{ kind: "url", text: 'a=1,\n"b"', target: "http://a/b c[d]" }],
    "link:++http://a/b%20c%5Bd%5D++[a&#61;1&#44; &#34;b&#34;]",
  ],
  [["a", BREAK, "b"], "a +\nb", "a b"],
  [
    [
      {
        kind: "table",
        head: [["h"], []],
        rows: [
          [["a"], ["b"]],
          [[], ["c"]],
        ],
      },
    ],
    "h&#58; a, b +\nc",
    "h&#58; a, b&#59; c",
  ],
  [[{ kind: "table", head: [["h"], ["i"]], rows: [] }], "h, i"],
])("the spans %j", (spans, inCell, inTitle = inCell) => {
  expect([contentText(spans, true), contentText(spans, false)]).toEqual([inCell, inTitle]);
});

test.each([
  ["  a \t b\r\n\n c\u0001 ", "a b +\nc\ufffd"],
  ["a_b c-d, e/f. g.", "a_b c-d, e/f. g."],
  ["a\\b \\c d\\", "a\\b &#92;c d&#92;"],
  ["_a b_ c__d", "&#95;a b&#95; c&#95;&#95;d"],
  ["a--b c... (C) (c) d-", "a&#45;-b c&#46;.. &#40;C) (c) d&#45;"],
  ["a:b c: d e:: f; g ;", "a&#58;b c: d e&#58;&#58; f; g &#59;"],
  ["NOTE: a", "NOTE&#58; a"],
  ["12. a. b", "12&#46; a. b"],
  ["a. b", "a&#46; b"],
  ["iv) a) b=", "iv&#41; a) b&#61;"],
  ["=a=b", "&#61;a=b"],
])("%j as AsciiDoc", (text, expected) => expect(escapeAdoc(text, true)).toBe(expected));

test("a table's own attributes, spans and styles as AsciiDoc", () => {
  const head = [[{ content: "a", rowspan: 2 }, "b"], ["c"]];
  const body = [
    [{ content: "d", colspan: 2, rowspan: 2, align: "center", valign: "middle", style: "strong" }],
    ["[12:10]", "[1:0] x", "x[1:0]"],
  ];
  const columns = [{ width: 2, valign: "top" }, { valign: "bottom" }];
  expect(
    tableToAsciiDoc({ id: "t", title: "One\nTwo", roles: ["r", "s"], autowidth: false, columns, head, body }, false),
  ).toBe(
    '\n[[t]]\n.One Two\n[.r.s,cols=".<2,.>"]\n|===\n\n.2+h|a\nh|b\n\nh|c\n\n2.2+^.^s|d\n\n|[12:10]\n|&#91;1&#58;0&#93; x\n|x&#91;1&#58;0&#93;\n\n|===\n\n',
  );
  expect(tableToAsciiDoc({ roles: [], autowidth: false, columns: [{}], head: [], body: [] }, false)).toBe(
    '\n[cols="1"]\n|===\n\n|===\n\n',
  );
});

test("cells go round those that reach down from above", () => {
  const cell = (content, colspan, rowspan) => ({ content, colspan, rowspan });
  const places = [];
  const filled = layOut([[cell("a", 1, 2), "b", cell("c", 2, 2)], ["d"], [cell("e"), "f"]], (each, column, row) =>
    places.push(`${each.content ?? each}${row}${column}`),
  );
  expect([places.join(" "), filled]).toEqual(["a00 b01 c02 d11 e20 f21", [4, 4, 2]]);
});

test.each([
  [12, [[0, 8]], "15-8 reserved; 7-0 F0"],
  [8, [[4, 5]], "15-8 F4; 7-0 reserved F4"],
  [40, [[4, 32]], "39-32 F4 reserved; 31-8 F4; 7-0 reserved F4"],
  [24, [[0, 24]], "23-0 F0"],
  [
    32,
    [
      [0, 32],
      [7, 2],
    ],
    "31-16 F0; 15-8 F0 F7; 7-0 F0 F7",
  ],
  [20, [[0, 20]], "23-16 F0; 15-0 F0"],
  [1, [[0, 1]], "7-0 F0"],
])("the lanes of %i bits with the fields %j", (size, spans, expected) => {
  const fields = layOutFields(
    spans.map(([lsb, width]) => ({ name: `F${lsb}`, lsb, width })),
    size,
  );
  const lanes = lanesOf({ size, fields }, 8).map(
    ({ high, low, fields: own }) => `${high}-${low} ${own.map(({ name }) => name).join(" ")}`,
  );
  expect(lanes.join("; ")).toBe(expected);
});

test("a property of any type is a cell's text", () => {
  const properties = { a: false, b: [1, true], c: { x: "y", z: [2] }, d: null };
  expect(
    propertyCells(
      properties,
      [..."abcde"].map((property) => ({ property })),
      new Labels(),
    ),
  ).toEqual(["no", "1, yes", "x: y, z: 2", "", ""]);
});

const usual = (more, ofField, name = "R", offset = 0) =>
  register(
    name,
    offset,
    { resetValue: 0, ...more },
    field("F", "1:0", { notes: ["a"], enumerations: [{ id: 0 }], ...ofField }),
    field("G", "4:4"),
  );
const LAST = arrayOf("A[n]", 16, 2);

test.each([
  ["nothing", [usual(), ...LAST], {}, 1],
  ["its prefix", [usual({}, {}, "X_R"), ...arrayOf("X_A[n]", 16, 2)], { namePrefix: "X_" }, 1],
  ["its units", [usual(), ...LAST], { addressUnitBits: 16 }, 2],
  ["a register less", [usual()], {}, 2],
  ["a register more", [usual(), ...LAST, register("Z", 64)], {}, 2],
  ["an array's length", [usual(), ...arrayOf("A[n]", 16, 3)], {}, 2],
  ["a name", [usual({}, {}, "S"), ...LAST], {}, 2],
  ["an offset", [usual({}, {}, "R", 4), ...LAST], {}, 2],
  ...[{ description: "x" }, { alternateOf: "x" }, { size: 16 }, { resetValue: 256 }, { resetMask: 255 }].map((more) => [
    JSON.stringify(more),
    [usual(more), ...LAST],
    {},
    2,
  ]),
  ...[
    { name: "E" },
    { description: "x" },
    { access: "RO" },
    { resetValue: 1 },
    { resetValue: 0, resetMask: 1 },
    { notes: ["a", "b"] },
    { enumerations: [{ id: 0, mask: 1 }] },
    { bits: "2:0" },
  ].map((more) => [`a field's ${JSON.stringify(more)}`, [usual({}, more), ...LAST], {}, 2]),
])("two instances that differ in %s", (_, registers, ofRegion, count) => {
  const pair = [block("B", 0, [usual(), ...LAST]), block("B", 256, registers, {}, ofRegion)];
  const shown = { ofFields: [], ofRegisters: [] };
  expect([withSameTables(pair, shown).length, withSameTables(pair.toReversed(), shown).length]).toEqual([count, count]);
});

test("instances differ if any of their regions does", () => {
  const having = (...lists) => ({ memoryRegions: lists.map((registers) => region("r", 0, registers)) });
  const all = [having([usual()]), having([usual()], []), having([usual()], LAST), having([usual()], [])];
  expect(
    withSameTables(all, { ofFields: [], ofRegisters: [] }).map((same) => same.map((each) => all.indexOf(each))),
  ).toEqual([[0], [1, 3], [2]]);
});

test.each([
  ["See the status register.", ["See the ", "<status>", " register."]],
  ["See the status.", "See the status."],
  ["The status registers", "The status registers"],
  ["RxData or RX2\nthen a_b", ["<RxData>", " or ", "<RX2>", BREAK, "then ", "<a_b>"]],
  ["OWN, FIELD and NO_SUCH", "OWN, FIELD and NO_SUCH"],
  ["OWN and RX2", ["OWN and ", "<RX2>"]],
])("the registers that %j names become links", (text, expected) => {
  const entry = { name: "OWN", fields: [{ name: "OTHER" }, { name: "FIELD" }] };
  const content = withLinks(text, entry, (name) => (name === "NO_SUCH" ? undefined : `<${name}>`));
  expect(content.map?.((span) => span.target ?? span) ?? content).toEqual(expected);
});
