// The expected values are worked out by the rules of the SystemRDL 2.0 standard.
import { expect, test } from "vitest";
import { RdlGrammar } from "../../../src/design/rdl/rdl-grammar.js";
import { manualOf } from "../../manual.js";
import { folder } from "../../support.js";
import { OPERATORS } from "../operators.js";
import { addressesOf, fieldsOf, REG, readRdl } from "./reading.js";

const WIDE = "reg wide { regwidth = 64; accesswidth = 32; field {} f[64]; };\n";
const map = (body) => `${REG}${WIDE}addrmap top { ${body} };`;

test("the grammar has no ambiguity", () => expect(() => new RdlGrammar(true)).not.toThrow());

test.each([
  ["word a; wide b; word c;", "a@0 b@8 c@10"],
  ["addressing = compact; word a; wide b; word c;", "a@0 b@4 c@c"],
  ["word a; word b[3]; word c;", "a@0 b[0]@4 b[1]@8 b[2]@c c@10"],
  ["addressing = fullalign; word a; word b[3]; word c;", "a@0 b[0]@10 b[1]@14 b[2]@18 c@1c"],
  ["alignment = 16; word a; regfile { word b; word c; } f;", "a@0 f.b@20 f.c@30"],
  ["word a @ 0x20; word b; word c %= 0x40; word d @ 4; word e;", "d@4 e@8 a@20 b@24 c@40"],
  ["word a[2] += 0x10; word b;", "a[0]@0 a[1]@10 b@20"],
  ["word a[2][2] += 8;", "a[0][0]@0 a[0][1]@8 a[1][0]@10 a[1][1]@18"],
  ["word a; regfile { word x, y, z; } f[2];", "a@0 f[0].x@10 f[1].x@1c f[0].y@14 f[1].y@20 f[0].z@18 f[1].z@24"],
  ["word a, b, c; b->ispresent = false;", "a@0 c@8"],
  ["word a; alias a word b @ 0x10;", "a@0 b@10"],
  ["word a; external mem { mementries = 3; memwidth = 24; word v[2]; } m; word b;", "a@0 b@1c v[0]@10 v[1]@14"],
  ["addrmap { word a, b; } one @ 0x100; addrmap { word c; } two[2];", "a@100 b@104 c@108 c@10c"],
  ["bridge; addrmap { word a; } one; addrmap { word b; } two;", "a@0 b@0"],
])("addresses of %s", async (body, expected) => expect(await addressesOf(map(body))).toBe(expected));

test.each([
  ["", "field {} a; field {} b[3]; field {} c[15:8]; field { fieldwidth = 2; } d;", "0+1 1+3 8+8 16+2"],
  ["msb0;", "field {} a; field {} b[3]; field {} c[8:15]; field {} d[2];", "6+2 8+8 28+3 31+1"],
  ["", "field {} a[28:31]; field {} b[4];", "24+4 28+4"],
  ["msb0;", "field {} a[3:0]; field {} b[4];", "0+4 4+4"],
])("bits of %s %s", async (setting, body, expected) => {
  const fields = await fieldsOf(map(`${setting} reg { ${body} } r;`));
  const sorted = fields.map(({ bits }) => bits).sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
  expect(sorted.join(" ")).toBe(expected);
});

test.each([
  ...OPERATORS,
  ["1 << 0xFFFF_FFFF_FFFF", 0n],
  ["1 + 2 * 3 - 4 / 2 % 3", 5n],
  ["10 - 3 - 2", 5n],
  ["1 << 2 + 1 | 1", 9n],
  ["2 ** 10", 1024n],
  ["-1", 2n ** 64n - 1n],
  ["~4'b0101", 10n],
  ["4'hF + 4'h1", 0n],
  ["4'hF + 4'h1 + 8'h0", 16n],
  ["(4'hF + 4'h1) == 16", 1n],
  ["{4'hA, 2'b01, 2'd3}", 0xa7n],
  ["{3{2'b10}}", 42n],
  ["4'(0xFF)", 15n],
  ["(2 + 1)'(0xFF)", 7n],
  ["longint'(4'hF + 4'h1)", 16n],
  ["boolean'(6) + 2", 3n],
  ["&4'hF + 0", 1n],
  ["^3'b110", 0n],
  ["~|2'b00", 1n],
  ["!5 || 3 > 2 && 2 <= 2", 1n],
  ["0 ? 1 : 0 ? 2 : 3", 3n],
  ['"a" == "a" ? 7 : 8', 7n],
  ["e::C + 1", 7n],
  ["0x1_0000_0000_0001", 2n ** 48n + 1n],
])("the value of %s", async (expression, expected) => {
  const text = `enum e { A; B = 5; C; }; addrmap top { reg { regwidth = 64; field {} f[64] = ${expression}; } r; };`;
  expect(BigInt((await fieldsOf(text))[0].resetValue)).toBe(expected);
});

test("a default holds for what is defined after it, and a dynamic assignment for one instance", async () => {
  const fields = await fieldsOf(`field early {}; default sw = r;
    reg pair { early a; field {} b = 0; field { sw = w; } c; };
    addrmap top { default sw = w; pair x, y; y.b->reset = 1; y.a->sw = r; };`);
  const lines = fields.map(({ name, access, resetValue }) => `${name} ${access._types[0]} ${resetValue ?? "-"}`);
  expect(lines).toEqual(["a RW -", "b R 0", "c W -", "a R -", "b R 1", "c W -"]);
});

const WITH_PARAMETERS = `struct shape { longint unsigned widths[]; };
  reg r_t #(shape S = shape'{ widths: '{1, 2} }, longint unsigned AT = 0) { field {} f[S.widths[AT]]; };
  addrmap first #(longint unsigned N = 1, string TITLE = "none") {
    name = TITLE;
    r_t #(.S(shape'{ widths: '{N, N * 2} }), .AT(1)) a;
    r_t b;
  };
  addrmap last { first #(.N(3)) inner; };`;

test("parameters pass down, and the top and its values can be chosen", async () => {
  const bits = async (options) => (await fieldsOf(WITH_PARAMETERS, {}, options)).map((field) => field.bits);
  expect(await bits({})).toEqual(["0+6", "32+1"]);
  const options = { top: "first", parameters: { N: "2 + 2", TITLE: "A Title" } };
  expect(await bits(options)).toEqual(["0+8", "32+1"]);
  expect((await readRdl(WITH_PARAMETERS, {}, options)).design.documentationName).toBe("A Title");
});

test("includes, macros and conditions", async () => {
  const text = `\`include "inc/one.rdl"
    \`define AT(name, address = 0x10) word name\`\`_r @ address;
    addrmap top {
      \`AT(a) \`AT(b, (\`BASE + 4))
      \`ifdef NONE word c; \`elsif BASE word d; \`else word e; \`endif
      \`undef BASE
      \`ifndef BASE word f; \`endif // \`NONE
      constraint { this inside {1, [2:3]}; } ignored;
    };`;
  const files = { "inc/one.rdl": '`include "two.rdl"\n`define BASE \\\n 0x20 // why', "lib/two.rdl": REG };
  expect(await addressesOf(text, files, { libraries: ["lib"] })).toBe("a_r@10 b_r@24 d@28 f@2c");
});

const SAVED = '`define W \\\n 8\naddrmap top { // é\n reg { field { desc = "Größe\n   in µs"; } f[`W]; } r;\n};\n';

test.each([
  ["CRLF", SAVED.replaceAll("\n", "\r\n")],
  ["CR", SAVED.replaceAll("\n", "\r")],
  ["a BOM", `\ufeff${SAVED}`],
  ["UTF-16", Buffer.from(`\ufeff${SAVED}`, "utf16le")],
  ["Latin-1", Buffer.from(SAVED, "latin1")],
])("a file saved with %s", async (_, bytes) => {
  expect(await fieldsOf(bytes)).toMatchObject([{ bits: "0+8", description: "Größe in µs" }]);
});

test("like instances share a chapter, and a memory is in the map", async () => {
  const { text } = await manualOf(
    `${REG} addrmap uart { name = "Serial Port"; word data; };
     addrmap soc { uart u[2] @ 0x1000 += 0x100; external mem { mementries = 256; sw = r; } rom @ 0x8000; };`,
    {},
    "soc.rdl",
  );
  expect(text.match(/^\d\. .*/gm)).toEqual(["1. Overview", "2. Serial Port", "3. rom"]);
  expect(text).toMatch(/^0x0000_1100 \| 0x0000_1103 \| RW \| .*u\[1\]/m);
  expect(text).toMatch(/^0x0000_8000 \| 0x0000_83FF \| R \| rom/m);
});

test("a table shows what software needs, and templates see the rest", async () => {
  const design = `property owner { type = string; component = field; };
    enum mode { OFF = 0 { desc = "Stopped"; }; ON; };
    addrmap top {
      signal { field_reset; } warm; signal {} cold[7:0];
      external reg {
        field { woclr; hw = w; posedge intr; owner = "Ada"; resetsignal = warm; } a;
        field { rclr; sw = r; counter; encode = mode; resetsignal = cold; } b;
      } r;
    };`;
  const { text } = await manualOf(design, {}, "top.rdl");
  expect(text).toMatch(/^0 \| a \| RW.*W1C.*It is an interrupt's status\.$/m);
  expect(text).toMatch(/^1 \| b \| RO.*RC.*It is a counter\. It is reset by cold\./m);
  expect(text).toMatch(/OFF.*Stopped/);
  const [a, b] = await fieldsOf(design);
  expect(a.properties).toMatchObject({ hw: "w", intr: true, intr_type: "posedge", owner: "Ada" });
  expect(b.properties).toMatchObject({ hw: "rw", counter: true });
  const [{ signals, memoryRegions }] = (await readRdl(design)).design.components;
  const [region] = memoryRegions;
  expect(signals.map(({ width }) => width)).toEqual([1, 8]);
  expect(region.registerMap.groups[0].properties).toEqual({ external: true });
});

test.each([
  ["[b]Set[/b] it [i]now[/i]", "<strong>Set</strong> it <em>now</em>"],
  ["one[br]two\n   more", "one<br>two more"],
  ["[list=1][*]a[*]b[/list]", "1. a<br>2. b"],
  ["[url=https://example.org/a]here[/url]", '<a href="https://example.org/a">here</a>'],
  ["[url=javascript:alert(1)]here[/url] too", ">here too<"],
  ["data[i] and [lb]b[rb] of [instname]", "data[i] and [b] of f"],
  ["[code]<b> *x* {doctitle}[/code]", "<code>&lt;b&gt; *x* {doctitle}</code>"],
])("the description %j", async (description, expected) => {
  const { html } = await manualOf(`addrmap top { reg { field { desc = "${description}"; } f; } r; };`, {}, "top.rdl");
  expect(html.replaceAll("<br>\n", "<br>")).toContain(expected);
});

test("a long file reads the same wherever its stretches end", async () => {
  const register = (at) => `reg { /* ; " */ field { desc = "a; b // ${at}"; } f; } r${at}; // c; "d\n`;
  const body = Array.from({ length: 1200 }, (_, at) => " ".repeat(at % 7) + register(at)).join("");
  const fields = await fieldsOf(`addrmap top { desc = "${"; ".repeat(20_000)}";\n${body} };`);
  expect(fields.map(({ description }) => description)).toEqual(
    Array.from({ length: 1200 }, (_, at) => `a; b // ${at}`),
  );
  expect((await readRdl(`addrmap top {\n${body} $ ${body} };`)).error).toMatch(
    /^top\.rdl:1202:2: .*unexpected character "\$"/,
  );
});

test("a reset belongs to its own instance", async () => {
  const fields = await fieldsOf("field flag {}; addrmap top { reg { flag a = 1; flag b; field {} c = 1, d; } r; };");
  expect(fields.map(({ resetValue }) => resetValue)).toEqual([1, undefined, 1, undefined]);
});

test("a link's address may have any character", async () => {
  const here = folder({
    "t.rdl": 'addrmap t { reg { field { desc = "[url=https://example.org/😀]a[/url]"; } f; } r; };',
  });
  expect((await here.run("render", "--design-file", "t.rdl")).stdout).toContain("example.org/%F0%9F%98%80");
});

// SystemRDL 2.0, tables 12, 15 and 16.
test.each([
  ["sw = rw;", "RW"],
  ["sw = wr;", "RW"],
  ["sw = r;", "RO"],
  ["sw = w;", "WO"],
  ["sw = na;", "NA"],
  ["sw = rw1;", "RW WOnce", "Only the first write"],
  ["sw = w1;", "WO WOnce", "Only the first write"],
  ["onread = rclr;", "RW RC", "Reading clears it."],
  ["onread = rset;", "RW RS", "Reading sets it."],
  ["onread = ruser;", "RW", "Reading changes it."],
  ["rclr;", "RW RC"],
  ["rset;", "RW RS"],
  ["woclr;", "RW W1C"],
  ["woset;", "RW W1S"],
  ["onwrite = woclr;", "RW W1C", "Write 1 to clear."],
  ["onwrite = woset;", "RW W1S", "Write 1 to set."],
  ["onwrite = wot;", "RW W1T", "Write 1 to toggle."],
  ["onwrite = wzc;", "RW W0C", "Write 0 to clear."],
  ["onwrite = wzs;", "RW W0S", "Write 0 to set."],
  ["onwrite = wzt;", "RW W0T", "Write 0 to toggle."],
  ["onwrite = wclr;", "RW WC", "Any write clears it."],
  ["onwrite = wset;", "RW WS", "Any write sets it."],
  ["onwrite = wuser;", "RW", "A write may store another value."],
])("a field with %s is shown as %s", async (property, marks, sentence = "") => {
  const { text } = await manualOf(
    `addrmap top { external reg { field { hw = r; ${property} } f = 0; } c; };`,
    {},
    "d.rdl",
  );
  expect(text).toContain(`0 | f | ${marks} | 0x0 |${sentence && ` ${sentence}`}`);
});

test("instances with titles of their own share a chapter under their type's name, and keep their titles as words", async () => {
  const { design } = await readRdl(`${REG}addrmap uart { desc = "A port."; word a; };
    addrmap top { uart u0, u1; u0->name = "Console"; u1->name = "Modem"; };`);
  expect(design.components.map(({ title, description }) => [title, description])).toEqual([
    ["uart", "Console\nA port."],
    ["uart", "Modem\nA port."],
  ]);
});

test("the memory map says what is a memory, and gives a block the addresses that it takes", async () => {
  const body = "addrmap { word a; word b @ 0x1C; } regs @ 0x100; external mem { mementries = 16; } ram @ 0x200;";
  const { text } = await manualOf(map(body), {}, "d.rdl");
  expect(text).toMatch(/0x0000_0100 \| 0x0000_011F \|.*0x0000_0200 \| 0x0000_023F \| RW \| ram \(memory\)/s);
});

test("a list in a description keeps its lines, however it is indented", async () => {
  const [field] = await fieldsOf(
    'addrmap top { reg { field { desc = "One of\nthese:\n- a\n   - b\n2. c"; } f; } x; };',
  );
  expect(field.description).toBe("One of these:\n- a\n- b\n2. c");
});
