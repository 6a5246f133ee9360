// What SystemRDL's properties, values, descriptions and macros mean, by the standard's rules.
import { describe, expect, test } from "vitest";
import { markedLinesOf } from "../../../runtime/tables/marked-lines.js";
import { outline, read, readFiles } from "../outline.js";

const WORD = "default hw = r; reg word { field {} f; };";
const top = (body, before = "") => `${WORD} ${before} addrmap top { ${body} };`;
const readTop = (body, before, options) => read(top(body, before), "d.rdl", options);
const linesIn = async (body, before) =>
  (await outline(top(body, before), "d.rdl")).map((line) =>
    line.replace(" typeName=word", "").replace(" | f[0:0] RW", ""),
  );
const firstField = ({ devices }) => devices[0].memoryRegions[0].registerMap.registerFields[0].description;

describe("a field", () => {
  const BEFORE =
    'enum e { A { name = "A"; desc = "One"; }; B = 2 { name = "Bee"; desc = "Two"; }; C { name = "Same"; desc = "Same"; }; }; signal { field_reset; } usual; signal {} other;';

  test.each([
    ["hw = w;", "RW volatile"],
    ["hwset;", "RW notes=Hardware can set it. volatile"],
    ["hwclr = other;", "RW notes=Hardware can clear it. volatile"],
    ["hwset = false; intr = false; counter = false; singlepulse = 0;", "RW"],
    ["counter = 2;", "RW notes=It is a counter. volatile"],
    ["singlepulse;", "RW notes=It clears itself after one cycle. volatile"],
    ["swwe;", "RW notes=Hardware can block writes to it."],
    ["swwel = other;", "RW notes=Hardware can block writes to it."],
    ["level intr; nonsticky intr;", "RW notes=It is an interrupt's status."],
    ["resetsignal = usual;", "RW"],
    ["resetsignal = other;", "RW notes=It is reset by other."],
    ["reset = other;", "RW notes=Its reset value is that of other."],
    ["rclr = false;", "RW"],
    ["onread = rclr; rclr = false;", "RW"],
    ["onread = rset; rclr = false;", "RW readEffect=SET"],
    ['name = "F"; desc = "Words";', 'RW "Words"'],
    ['name = "Flag"; desc = "Of [name]";', 'RW "Of Flag" title=Flag'],
    ['name = "A\n\nflag";', 'RW "A flag"'],
    ['desc = "Of [name], \\"[instname]\\" \\\\ 5%s";', 'RW "Of f, "f" \\ 5%\u2060s"'],
  ])("with %s", async (properties, expected) => {
    expect(await linesIn(`reg { field { ${properties} } f; } a;`, BEFORE)).toEqual([`a@0/32${expected.slice(2)}`]);
  });

  test("with an enumeration", async () => {
    expect(await linesIn("reg { field { encode = e; } g[2] = e::B; } a;", BEFORE)).toEqual([
      "a@0/32=2 | g[1:0]=2 RW enumerationName=e values={0 A One} / {2 B Bee: Two} / {3 C Same}",
    ]);
  });

  test.each([
    ["negedge intr;", "", { intr: true, intr_type: "negedge" }],
    ["bothedge intr; nonsticky intr;", "", { intr: true, intr_type: "bothedge", stickybit: false }],
    ["", "default posedge intr; default regwidth = 32;", { intr: true, intr_type: "posedge" }],
    ["p;", "property p { type = boolean; };", { p: true }],
    [
      "p;",
      "property p { type = bit; component = field | constraint; default = 3; constraint = componentwidth; };",
      { p: 3 },
    ],
    ["p;", "property p { type = string; };", {}],
    ["p = true;", "property p { type = longint unsigned; };", { p: 1 }],
    ["p = '{1, 0};", "property p { type = boolean[]; };", { p: [true, false] }],
    ["p = e::A;", "enum e { A; }; property p { type = e; };", { p: "A" }],
    [
      "p = t'{ a: 1, b: '{\"x\"} };",
      "abstract struct s { bit a; }; struct t : s { string b[]; }; property p { type = t; };",
      { p: { a: 1, b: ["x"] } },
    ],
    [
      "levels; up_level = 1;",
      "property levels { type = boolean; }; property up_level { type = bit; };",
      { levels: true, up_level: 1 },
    ],
    ["\\enum = 1; __proto__ = 2;", "property \\enum { type = bit; }; property __proto__ { type = bit; };", { enum: 1 }],
  ])("has the properties %s %s", async (properties, before, expected) => {
    expect(firstField(await readTop(`reg { field { ${properties} } f; } a;`, before)).properties).toEqual({
      sw: "rw",
      hw: "r",
      ...expected,
    });
  });

  test("a reference keeps its path", async () => {
    const design = await readTop(
      "word a; regfile { word r[2][3]; } g; a.f->next = g.r[1][1 + 1].f->anded; a.f->swmod;",
    );
    expect(firstField(design).properties).toMatchObject({ next: "g.r[1][2].f->anded", swmod: true });
  });
});

// Annex G: each property, a value of each of its types, and the components that may have it.
test.each([
  ["ispresent", "true", "addrmap regfile reg field mem signal"],
  ["donttest dontcompare", "true 2", "addrmap regfile reg field"],
  ["hdl_path hdl_path_gate", '"a"', "addrmap regfile reg"],
  ["errextbus", "true", "addrmap regfile reg"],
  ["alignment", "4", "addrmap regfile"],
  ["sharedextbus", "true", "addrmap regfile"],
  ["addressing", "compact", "addrmap"],
  ["bigendian littleendian rsvdset rsvdsetX msb0 bridge", "true", "addrmap"],
  ["mementries memwidth", "32", "mem"],
  ["regwidth accesswidth", "32", "reg"],
  ["shared", "true", "reg"],
  ["hdl_path_slice hdl_path_gate_slice", '\'{"a"}', "field mem"],
  ["sw", "r", "field mem"],
  ["precedence", "hw sw", "field"],
  ["fieldwidth incrwidth decrwidth", "2", "field"],
  ["reset incrvalue decrvalue", "1 wire", "field"],
  ["swwe swwel we wel hwclr hwset", "true wire", "field"],
  ["threshold saturate incrthreshold incrsaturate decrthreshold decrsaturate", "true 2 wire", "field"],
  ["next resetsignal hwenable hwmask incr decr enable mask haltenable haltmask", "wire", "field"],
  ["swmod swacc anded ored xored overflow underflow sticky stickybit paritycheck", "true", "field"],
  ["signalwidth", "2", "signal"],
  ["sync async cpuif_reset field_reset activelow activehigh", "true", "signal"],
])("a default for %s reaches only what may have it", async (names, values, kinds) => {
  for (const value of values.split(" ")) {
    const defaults = names.split(" ").map((name) => `default ${name} = ${value};`);
    const design = `signal {} wire; ${defaults.join(" ")} addrmap top { signal {} s; regfile { reg { field {} f; } a; } g; mem {} m; };`;
    const { devices } = await read(design, "d.rdl");
    const [group] = devices[0].memoryRegions[0].registerMap.groups;
    const owners = {
      addrmap: devices[0],
      regfile: group.hierarchy[0],
      reg: group,
      field: firstField({ devices }),
      mem: devices[1],
      signal: devices[0].signals[0],
    };
    const shown = value.startsWith("'") ? "a" : value.replaceAll('"', "");
    for (const name of names.split(" ")) {
      const having = Object.keys(owners).filter((kind) => `${owners[kind].properties?.[name]}` === shown);
      expect(having.join(" "), `${name} = ${value}`).toBe(kinds);
    }
  }
});

test.each([
  ["0X1f + 1_0 + 8'HFF + 4'B1_1 + 4'D9", 308],
  ["12'd100", 100],
  ["~0x1_0000_0000_0000_0000", 2n ** 64n - 1n],
  ["~0x0000_0000_0000_0000_01", 2n ** 64n - 2n],
  ["65536'(1)", 1],
  ["~1'b0", 1],
  ["~true", 0],
  ["{true, false, e::B == 1}", 5],
  ["~e::B", 2n ** 64n - 2n],
  ["bit'(3)", 1],
  ["8'(4'hF + 4'h1)", 16],
  ["2'(8'hF0 >> 4)", 3],
  ["boolean'(0)", 0],
  ["(1 ? 4'hF : 8'h0) + 4'h1", 16],
  ["(0 ? 8'h0 : 4'hF + 4'h1) + 4'h0", 16],
  ["(1 ? 4'hF : missing) + 4'h1", 0],
  ["4'hF + 4'h1 == 8'h10", 1],
  ["4'h1 << 8'h4", 0],
  ["8'h1 << 4'hF + 4'h2", 2],
  ["4'h3 ** 3", 11],
  ["0 * 0 + 1", 1],
  ["0 && 1 / 0 || 1 || 1 / 0", 1],
  ["1 | 2 ^ 3 & 4 == 4 < 5", 3],
  ["2 ** 3 ** 2", 64],
  ['"a" != "b"', 1],
  ['"a" != "a"', 0],
  ['(1 ? "a" : "b") == "a"', 1],
  ["rw == wr", 1],
  ["'{1, 2} == '{1, 3}", 0],
  ["s'{ m: 1 } == s'{ m: 2 }", 0],
  ['{2{"a", "b"}} == "abab"', 1],
])("the value of %s", async (expression, expected) => {
  const design = await readTop(
    `p = ${expression}; word a;`,
    "enum e { A; B; }; struct s { bit m; }; property p { type = longint; };",
  );
  expect(design.error ?? design.devices[0].properties.p).toBe(expected);
});

describe("registers", () => {
  test.each([
    [
      "addressing = compact; reg { regwidth = 8; field {} f; } a; word b; regfile { reg { regwidth = 8; field {} f; } c; } g;",
      ["a@0/8", "b@4/32", "g.c@8/8"],
    ],
    ["addressing = compact; reg { regwidth = 8; field {} f; } a; regfile { word c; } g;", ["a@0/8", "g.c@1/32"]],
    [
      "regfile { alignment = 16; word a, b; regfile { word c, d; } h; } g;",
      ["g.a@0/32", "g.b@10/32", "g.h.c@20/32", "g.h.d@30/32"],
    ],
    ["alignment = 16; addrmap { word a, b; } m;", ["a@0/32", "b@4/32"]],
    ["regfile { word b @ 8; word a @ 0; } g; word c;", ["g.a@0/32", "g.b@8/32", "c@c/32"]],
    ["regfile {} g; signal {} s; word a;", ["a@0/32"]],
    [
      "lsb0 = false; reg { field {} g[2] = 1; } a;",
      [
        "a@0/32=80000000 msb0 notes=In each field, the bit with the lowest number is the most significant. | g[31:30]=1 RW",
      ],
    ],
    [
      "lsb0; reg { field {} g[3:3]; signal {} s; field {} h; field { ispresent = false; } i; field {} j; } a;",
      ["a@0/32 | g[3:3] RW | h[4:4] RW | j[6:6] RW"],
    ],
    ["word a; alias a word b;", ["a@0/32", "b@4/32 aliasOf=a notes=It is an alias of a."]],
    ['regfile { name = "G"; desc = "One\n\ntwo"; word a, b; } g;', ["g.a@0/32 notes=In g: One two.", "g.b@4/32"]],
    [
      'regfile { name = "Group"; desc = "No. [index]"; word a; } g[1]; regfile { desc = "Empty"; } h;',
      ["g[0].a@0/32 notes=In g[0]: Group. No. [0]."],
    ],
    [
      'regfile { reg { desc = "[index_parent] and [index]"; field {} f; } a; } g[2]; g[1].a.f->desc = "Own";',
      ['g[0].a@0/32 "[0] and"', 'g[1].a@4/32 "[1] and" "Own"'],
    ],
    [
      'reg { field { desc = "Of [index_parent]"; } f; } a[2][2]; a[1][0]->ispresent = false;',
      ['a[0][0]@0/32 "Of [0]"', 'a[0][1]@4/32 "Of [1]"', 'a[1][1]@c/32 "Of [1]"'],
    ],
    [
      "reg t #(bit N = 1) { field {} f[N]; }; t a; t #(.N(2)) b; t c;",
      ["a@0/32 typeName=t", "b@4/32 typeName=t | f[1:0] RW", "c@8/32 typeName=t"],
    ],
    ["reg word { regwidth = 8; field {} f; }; word a;", ["a@0/8"]],
    ["; internal word a; constraint c { a { } } x, y; word b;", ["a@0/32", "b@4/32"]],
  ])("%s", async (body, expected) => expect(await linesIn(body)).toEqual(expected));

  test.each([
    ["external word a, b;", "a b"],
    ["reg { field {} f; } external a; word b; external reg { field {} f; } internal c;", "a"],
  ])("external ones in %s", async (body, names) => {
    const { groups } = (await readTop(body)).devices[0].memoryRegions[0].registerMap;
    expect(groups.filter(({ properties }) => properties.external).map(({ name }) => name)).toEqual(names.split(" "));
  });
});

describe("blocks", () => {
  test.each([
    ["word a @ 8; word b[2] += 16;", ["top 0-1f"]],
    ["word a; addrmap { word b; } m @ 0x10; word c @ 0x20; word d;", ["top 0-3 20-27", "m 10-13"]],
    ["addrmap { word b; } m; regfile {} g; addrmap { word b; } n; word c @ 0x20;", ["top 20-23", "m 0-3", "n 4-7"]],
    ["mem {} a; mem { memwidth = 4; mementries = 3; } b; mem { memwidth = 33; } c;", ["a 0-3", "b 4-6", "c 8-f"]],
    ["addrmap { addrmap { word a; } i[2]; } o @ 0x100;", ["o.i[0] 100-103", "o.i[1] 104-107"]],
  ])("the ranges of %s", async (body, expected) => expect((await readTop(body)).ranges).toEqual(expected));

  test("the whole of one, as the object model", async () => {
    const before = `addrmap t #(string S = "s", bit L[] = '{1, 0x1_0000_0000_0000_0000}) { name = "Unit\n\n[index]"; desc = "[name] is [instname]"; bigendian;
      signal { desc = "Wide"; signalwidth = 4; } s; signal {} u[3]; signal { ispresent = false; } v; word a; };`;
    const { design, devices } = await readTop(
      'name = "The\n\nchip"; desc = "[name]: [instname]"; t i[1] @ 16;',
      before,
    );
    const signal = (name, description, width, properties) => ({
      name,
      description,
      width,
      properties,
      _types: ["Signal"],
    });
    const parameter = (name, value, text) => ({ name, value, text, description: "", _types: ["Parameter"] });
    expect(design).toEqual({
      name: "top",
      documentationName: "The chip",
      description: "The chip: top",
      components: [expect.anything()],
      _types: ["Chip"],
    });
    expect(devices[0]).toEqual({
      name: "i[0]",
      title: "Unit [0]",
      description: "Unit [0] is i",
      memoryRegions: [expect.objectContaining({ name: "i[0]", baseAddress: 16, format: "SystemRDL", typeName: "t" })],
      parameters: [parameter("S", "s", "s"), parameter("L", [1, 2n ** 64n], '[1,"18446744073709551616"]')],
      signals: [signal("s", "Wide", 4, { signalwidth: 4 }), signal("u", "", 3, {})],
      properties: { bigendian: true, _types: ["Properties"] },
      _types: ["t", "Device", "Component"],
    });
  });

  test("a top that has registers describes itself in its own chapter", async () => {
    const { design, devices } = await readTop('desc = "Words"; word a;');
    expect([design.description, design.documentationName, devices[0].description]).toEqual(["", undefined, "Words"]);
  });

  test("two definitions of one name are two types, and a memory says that it is one", async () => {
    const { devices } = await readTop(
      "addrmap { addrmap { word a; } m; } x; addrmap { addrmap { word b; } m; } y; addrmap { word a; } Device; mem { sw = w; } ram;",
    );
    expect(devices.map(({ _types, title }) => `${title}: ${_types}`)).toEqual([
      "m: m,Device,Component",
      "m_2: m_2,Device,Component",
      "Device_2: Device_2,Device,Component",
      "ram: ram,Memory,Device,Component",
    ]);
    expect(devices[3].memoryRegions[0]).toMatchObject({
      usage: "memory",
      permissions: { readable: false, writeable: true },
    });
  });

  test("what outer maps say goes with each block inside, and each map of a bridge is an address space", async () => {
    const { devices } = await readTop(
      'bridge; addrmap { desc = "One\n\ntwo"; addrmap { name = "Inner"; addrmap { word a; } c; } b; } a; addrmap { desc = "Own"; word a; addrmap { word a; } e; } d;',
    );
    const facts = devices.map(({ name, notes, enclosingMaps, memoryRegions }) => [
      name,
      notes,
      enclosingMaps?.map((map) => map.name + map.typeName),
      memoryRegions[0].addressSpace,
    ]);
    expect(facts).toEqual([
      ["a.b.c", ["In a: One two.", "In b: Inner."], ["a", "a.b"], "a"],
      ["d", undefined, undefined, "d"],
      ["d.e", undefined, ["d"], "d"],
    ]);
  });

  test("the top may have only an instance's name", async () => {
    expect(
      (await read(`${WORD} addrmap { word a; } chip; addrmap other { word b; } x;`, "d.rdl", { top: "chip" })).ranges,
    ).toEqual(["chip 0-3"]);
  });

  test.each([
    [{ S: "a b" }, "a b,x,1"],
    [{ S: '"q"', L: `'{"y"}`, N: "e::B" }, "q,y,5"],
  ])("the parameters %j", async (parameters, expected) => {
    const design = `${WORD} enum e { B = 5; }; addrmap top #(string S = "", string L[] = '{"x"}, bit N = 1) { word a; };`;
    expect((await read(design, "d.rdl", { parameters })).devices[0].parameters.map(({ value }) => value).join()).toBe(
      expected,
    );
  });
});

describe("a description", () => {
  /** Each line, with `kind<text>` round what has markup. */
  async function marked(description) {
    const { design, devices, warnings } = await readTop(`desc = "${description}"; word a;`);
    const spanText = (span) => (typeof span === "string" ? span : `${span.target ?? span.kind}<${span.text}>`);
    const lines = devices[0].description
      .split("\n")
      .map((line) => markedLinesOf(design)?.get(line)?.map(spanText).join("") ?? line);
    return [...lines, ...warnings].join("\n");
  }

  test.each([
    [" plain ", "plain"],
    [" a \t b \n c\n \n d ", "a b c\nd"],
    ["Is\n * a\n• b\n10. c\na) d\niv) e\n-f\nab) g", "Is\n* a\n• b\n10. c\na) d\niv) e -f ab) g"],
    ["[p]a[/p][p]b[/p]", "a\nb"],
    ["a[b] b [/b] c", "a strong<b> c"],
    ["[u]a[/u] [i]b [b]c[/b][/i] [b][code]d[/code][/b]", "underline<a> emphasis<b> strong<c> code<d>"],
    ["[color=red]a[/color] [size=2]b[/size]", "a b"],
    ["[quote]a[/quote][sp]b", "“a”\u00a0b"],
    ["a[/b] [b]c [quote]d", "a[/b] [b]c [quote]d"],
    ["x[i] is [i]odd[/i]", "x[i] is emphasis<odd>"],
    ["un[i]real[/i]", "unemphasis<real>"],
    ["[list][*]a[list=a][*]b[*]c[/list][*]d[/list]e", "• a\na. b\nb. c\n• d\ne"],
    ["[list=A][*]a[*]b[/list][*]c", "A. a\nB. b\n• c"],
    [`[list=a]${"[*]x".repeat(27)}[/list]`, expect.stringMatching(/\nz\. x\n27\. x$/)],
    ["[url]http://a.b/c[/url] [email]me@a.b[/email]", "http://a.b/c<http://a.b/c> mailto:me@a.b<me@a.b>"],
    [
      '[url= \\"www.a-b.org/c\\"]a[/url] [url=ab.cd]b[/url] [url=FTP://c]c[/url]',
      "https://www.a-b.org/c<a> https://ab.cd<b> FTP://c<c>",
    ],
    ["[url=notes]a[/url] [url=../a.b]b[/url] [url=a.b:http:]c[/url]", "a b c"],
    [
      "[url=http://a]x[/url][br][url=http://b]x[/url][br][url=http://a]x[/url]",
      "http://a<x>\nhttp://b<x>\nhttp://a<x>",
    ],
    ["[img]a.png[/img]", "a.png\nan [img] in a description is shown as its file's name [unsupported]"],
  ])("%j", async (description, expected) => expect(await marked(description)).toEqual(expected));
});

describe("the preprocessor", () => {
  test.each([
    ['`define M(a, b = "y") {a, b}', '`M ("x")', "xy"],
    ['`define M(a = "x", b="y") {a, b}', '`M(, "z")', "xz"],
    ["`define M(a) a", '`M({"a,", /* ) */ ("b)")} // ,\n)', "a,b)"],
    ['`define M() "x"', "`M()", "x"],
    ['`define M (1) ? "x" : "y"', "`M", "x"],
    ['`define M(abc) {"abc", `"-abc-`\\`"`"}', "`M(1)", 'abc-1-"'],
    ['`define M "a//b" // "c', "`M", "a//b"],
    ['`define M {"a", /* \n */ // c \\\n "b"}', "`M", "ab"],
    ["", '"`M \\" `M \\\\" /* `M */ // `M\n', '`M " `M \\'],
    ["", "`__FILE__", "d.rdl"],
    ['`line 9 "x" 0\n', '`__LINE__ == 4 ? "yes" : "no"', "yes"],
    ["`define A", '`ifdef A "a" `elsif A "b" `else "c" `endif', "a"],
    ["`define A", '`ifndef A "a" `elsif B "b" `else "c" `endif', "c"],
    ["`define A", '`ifdef B `ifdef A "a" `else "b" `endif `NONE `undef A `endif `ifdef\tA "c" `endif', "c"],
    ["`include <inc\\m.rdl>", "`M", "included"],
    ["", '"1 <% 2"', "1 <% 2"],
  ])("%j, then %j", async (before, value, expected) => {
    const design = `${WORD}\n${before}\naddrmap top { hdl_path = ${value}; word a; };`;
    const { devices, error } = await readFiles({ "d.rdl": design, "inc/m.rdl": '`define M "included"' });
    expect(error ?? devices[0].properties.hdl_path).toBe(expected);
  });
});

test.each([
  ["", true, true],
  ["sw = r;", true, false],
  ["sw = w;", false, true],
])("the permissions of a memory with %j", async (property, readable, writeable) => {
  const { devices } = await readTop(`external mem { mementries = 4; ${property} } m;`);
  expect(devices[0].memoryRegions[0].permissions).toMatchObject({ readable, writeable });
});

test("a condition may choose between words, strings and enumerations", async () => {
  const before = "enum one { A; }; enum two { B; };";
  const body = 'reg { field { sw = 0 ? rw : r; desc = 1 ? "Yes" : "No"; encode = 0 ? one : two; hw = w; } g; } r;';
  expect((await linesIn(body, before))[0]).toMatch(/^r@0\/32 \| g\[0:0\] RO "Yes" .*values=\{0 B\}/);
});

test("the top map is inside no other", async () => {
  expect((await readTop("word a;")).devices[0].enclosingMaps).toBeUndefined();
});

test("register files may be 32 deep", async () => {
  const nested = (depth) => readTop(`${"regfile {".repeat(depth)} word a; ${"} f;".repeat(depth)}`);
  expect((await nested(32)).error).toBeUndefined();
  expect((await nested(33)).error).toContain("groups of registers are nested past the limit of 32");
});

test.each([
  ["word a @ 8;", ["top 0-b"]],
  ["word a[3] @ 0 += 16;", ["top 0-23"]],
  ["word a; addrmap { word r; } m @ 16; word b @ 32; word c;", ["top 0-3 20-27", "m 10-13"]],
  ["addrmap { word r; } m; word b @ 32;", ["top 20-23", "m 0-3"]],
  ["word a; external mem { mementries = 4; } m @ 16;", ["top 0-3", "m 10-1f"]],
])("a map with %j takes the addresses of its own registers", async (body, ranges) => {
  expect((await readTop(body)).ranges).toEqual(ranges);
});

test("what is not present takes its addresses, but is not shown or warned of", async () => {
  const absent = "reg { field { sw = r; onwrite = woclr; ispresent = false; } g; field {} f; } b;";
  expect(await linesIn(`word a; a->ispresent = false; ${absent}`)).toEqual(["b@4/32 | f[1:1] RW"]);
});

test.each([
  ["", "a@0/32 b[0]@4/32 b[1]@8/32 c@10/64"],
  ["addressing = regalign;", "a@0/32 b[0]@4/32 b[1]@8/32 c@10/64"],
  ["addressing = fullalign;", "a@0/32 b[0]@8/32 b[1]@c/32 c@10/64"],
  ["addressing = compact;", "a@0/32 b[0]@4/32 b[1]@8/32 c@c/64"],
])("%j places registers by the standard's rule", async (addressing, expected) => {
  const wide = "reg { regwidth = 64; accesswidth = 32; field {} f; } c;";
  expect((await linesIn(`${addressing} word a; word b[2]; ${wide}`)).join(" ")).toBe(expected);
});

test("the top's name is the title, and its description is said once", async () => {
  const words = 'name = "The [instname][br]chip"; desc = "Words";';
  const withRegisters = await readTop(`${words} word a;`);
  const without = await readTop(`${words} addrmap { word a; } m;`);
  expect([withRegisters.design.description ?? "", withRegisters.devices[0].description]).toEqual(["", "Words"]);
  expect([without.design.description, without.design.documentationName]).toEqual(["Words", "The top chip"]);
});

test.each([
  ["intr;", "It is an interrupt's status."],
  ["reset = 1;", "f[0:0]=1"],
  ["sw = w1;", "writeOnce"],
])("a field with %s shows it", async (property, shown) => {
  expect((await linesIn(`reg { field { ${property} } f; } r;`))[0]).toContain(shown);
});
