// A block's `members` are what its design declares, however its tables show them.
import { describe, expect, test } from "vitest";
import { manualOf, publish } from "../manual.js";
import { rounds } from "../random.js";
import { folder } from "../support.js";
import { FORMATS, systemRdl } from "./chips/formats.js";
import { makeChip, registersOf, withinSystemRdl } from "./chips/generate.js";

const TREE = `{% for d in scope.design.components %}{% set map = RegisterMap(d) %}{{ d.name }}:{{ map.type_name }}
{% for m in map.members recursive %}{{ "  " * loop.depth }}{{ m.name }} @{{ m.offset }} /{{ m.size }}
{%- if m.array %} {{ m.array.counts }}x{{ m.array.strides }}{% endif %}
{%- if m.type_name %} type {{ m.type_name }}{% endif %}
{%- if m.alias_of %} alias {{ m.alias_of }}{% endif %}
{%- if m.alternate_of %} alternate {{ m.alternate_of }}{% endif %}
{%- for f in m.fields if f.enumeration_name %} enum {{ f.enumeration_name }}{% endfor %}
{%- if m.description %} "{{ m.description }}"{% endif %}
{{ loop(m.members) }}{% endfor %}{% endfor %}`;
/** Loads every `registerMap`, and changes nothing. */
const TOUCH = {
  "Fixup.js": "export function Fixup(design) { JSON.stringify(design, (_, v) => typeof v === 'bigint' ? 0 : v); }",
};

async function rendered(name, design, files = {}, template = TREE) {
  const here = folder({ [name]: design, "t/Top.jinja2": template, ...files });
  const { error } = await publish(here, name, "out.txt", { directories: [here.at("t")], sections: ["Top"] });
  expect(error).toBeUndefined();
  return here.read("out.txt").trim();
}

const register = (name, offset, more = "") =>
  `<register><name>${name}</name><addressOffset>${offset}</addressOffset>${more}</register>`;
const dim = (count, stride) => `<dim>${count}</dim><dimIncrement>${stride}</dimIncrement>`;
const ENUMERATED = `<fields><field><name>M</name><bitRange>[1:0]</bitRange><enumeratedValues><name>mode</name>
  <enumeratedValue><name>OFF</name><value>0</value></enumeratedValue></enumeratedValues></field></fields>`;
const SVD = `<device><name>T</name><size>32</size><peripherals><peripheral><name>DMA</name>
  <headerStructName>DMAC</headerStructName><baseAddress>0x1000</baseAddress><registers>
  ${register("MAIN", 0, ENUMERATED)}${register("OTHER", 0, "<alternateRegister>MAIN</alternateRegister>")}
  ${register("KEY[%s]", 16, `${dim(2, 4)}<description>Word %s of 2</description>`)}${register("PRI%s", 32, dim(6, 8))}
  <cluster>${dim(2, 64)}<name>CH[%s]</name><description>A channel</description><headerStructName>CHAN</headerStructName>
  <addressOffset>256</addressOffset>${register("CTRL", 4)}${register("D[%s]", 16, dim(3, 4))}</cluster>
  </registers></peripheral></peripherals></device>`;
const OF_SVD = `DMA:DMAC
  MAIN @0 /32 enum mode
  OTHER @0 /32 alternate MAIN
  KEY @16 /32 [2]x[4] "Word n of 2"
  PRI @32 /32 [6]x[8]
  CH @256 /28 [2]x[64] type CHAN "A channel"
    CTRL @4 /32 "A channel"
    D @16 /32 [3]x[4] "A channel"`;

const RDL = `enum mode_e { OFF = 0; }; reg ctrl_t { field { encode = mode_e; } m[2]; };
regfile ch_t { desc = "A channel"; ctrl_t ctrl @4; };
addrmap t { ctrl_t a @0; alias a ctrl_t b @4; ch_t ch[2] @0x100 += 0x40; reg { field {} f; } m[2][3] @0x200; };`;
const OF_RDL = `t:t
  a @0 /32 type ctrl_t enum mode_e
  b @4 /32 type ctrl_t alias a enum mode_e
  ch @256 /8 [2]x[64] type ch_t "A channel"
    ctrl @4 /32 type ctrl_t enum mode_e
  m @512 /32 [2, 3]x[12, 4]`;

test.each([
  ["d.svd", SVD, OF_SVD],
  ["d.rdl", RDL, OF_RDL],
])("clusters, short arrays, type names and aliases: %s", async (name, design, wanted) => {
  expect(await rendered(name, design)).toBe(wanted);
  expect(await rendered(name, design, TOUCH)).toBe(wanted);
});

test("the elements of an array stand each by itself once a fixup has made one differ", async () => {
  const tree = await rendered("d.svd", SVD, { "Fixup.yaml": "components[0].registers.CH[1].CTRL.size: 16" });
  expect(tree.split("\n").slice(5)).toEqual([
    '  CH @256 /28 [2]x[64] type CHAN "A channel"',
    '    D @16 /32 [3]x[4] "A channel"',
    '  CH[0].CTRL @260 /32 "A channel"',
    '  CH[1].CTRL @324 /16 "A channel"',
  ]);
});

test("an edition takes elements and names out of the tree", async () => {
  const settings = "edition: p\neditions: { p: { exclude: ['t.ch[1].ctrl', t.main_reg] } }";
  const tree = await rendered("d.rdl", RDL.replaceAll(" a ", " main_reg "), { "t/scribblec.yaml": settings });
  expect(tree.split("\n").slice(1, 3)).toEqual([
    "  b @4 /32 type ctrl_t enum mode_e",
    "  ch[0].ctrl @260 /32 type ctrl_t enum mode_e",
  ]);
});

test("an array that is too long to list is one member", async () => {
  const design = "addrmap t { reg { field {} f; } words[0x1000_0000]; };";
  expect(await rendered("d.rdl", design)).toBe("t:t\n  words @0 /32 [268435456]x[4]");
});

test("a map that holds only maps keeps its name and description", async () => {
  const design = `addrmap leaf { reg { field {} f; } r1; };
    addrmap audio_t { name = "Audio"; desc = "Power it up."; leaf codec; }; addrmap top { audio_t audio @0x100; };`;
  const template = "{{ scope.design.components[0].enclosingMaps | tojson }}";
  expect(JSON.parse(await rendered("d.rdl", design, {}, template))).toEqual([
    {
      name: "audio",
      title: "Audio",
      description: "Power it up.",
      typeName: "audio_t",
      baseAddress: 256,
      properties: {},
    },
  ]);
});

const AS_JSON = `{% macro tree(members) %}[{% for m in members %}{"offset": {{ m.offset }}, "kind": "{{ m.kind }}",
  "size": {{ m.size }}, "array": {{ m.array | tojson }}, "members": {{ tree(m.members) }}}{{ "," if not loop.last }}{% endfor %}]
  {%- endmacro %}[{% for d in scope.design.components %}{{ tree(RegisterMap(d).members) }}{{ "," if not loop.last }}{% endfor %}]`;

function placesIn(members, start = 0) {
  return members.flatMap(({ offset, kind, size, array, members: inner }) => {
    let starts = [start + offset];
    for (const [at, count] of (array?.counts ?? []).entries())
      starts = starts.flatMap((each) => Array.from({ length: count }, (_, step) => each + step * array.strides[at]));
    return starts.flatMap((each) => (kind === "register" ? `${each}/${size}` : placesIn(inner, each)));
  });
}

describe.each([
  ...Object.entries(FORMATS).map(([format, write]) => [format, write, "design", makeChip]),
  ["SystemRDL", systemRdl, "design.rdl", (seed) => withinSystemRdl(makeChip(seed))],
])("the tree of a random chip as %s", (_, write, file, chipFor) => {
  test.each(Array.from({ length: rounds(8) }, (_, at) => 104_729 * (at + 1)))(
    "has each register: seed %i",
    async (seed) => {
      const chip = chipFor(seed);
      const trees = JSON.parse(await rendered(file, write(chip), seed % 2 ? TOUCH : {}, AS_JSON));
      const wanted = chip.flatMap(({ members }) => registersOf(members)).map(({ offset, size }) => `${offset}/${size}`);
      expect(trees.flatMap((tree) => placesIn(tree)).sort()).toEqual(wanted.sort());
    },
  );
});

describe("a million registers, as a thousand instances of one block", () => {
  const registers = Array.from({ length: 1000 }, (_, at) => `reg { field {} f${at}[8]; } r${at};`).join("\n");
  const named = Array.from({ length: 1000 }, (_, at) => `block b${at} @${at * 0x1000};`).join("\n");
  test.each([
    ["an array", "block b[1000] @0 += 0x1000;", "b[999]"],
    ["named", named, "b999"],
  ])("renders: %s", async (_, instances, last) => {
    const { text, error } = await manualOf(
      `addrmap block { ${registers} }; addrmap top { ${instances} };`,
      {},
      "d.rdl",
    );
    expect(error).toBeUndefined();
    expect(text).toContain(`${last} | 0x003E_7000`);
    expect(text).toContain("[7:0] | f999 |");
  });
});
