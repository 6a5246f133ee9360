// Each rule of SystemRDL 2.0 that a file can break, with its whole message. `¦` marks where the caret belongs.
import { expect, test } from "vitest";
import { outline, read } from "../outline.js";

const DEFINITIONS = `reg word { field {} f[32]; }; enum e { A; }; struct s { bit m; };
reg sized #(bit N = 1, string T = "", s S = s'{ m: 1 }, bit L[] = '{1}) { field {} f; };\n`;

async function expectMistake(marked, reason) {
  const before = marked.slice(0, marked.indexOf("¦")).split("\n");
  const { error, place } = await read(marked.replace("¦", ""), "d.rdl");
  expect([place, error]).toEqual([`d.rdl:${before.length}:${before.at(-1).length + 1}`, reason]);
}

const inMap = (body) => `${DEFINITIONS}addrmap top { ${body} };`;

test.each([
  ["¦name;", "name needs a value"],
  ['name = "a"; ¦name = "b";', "name is set twice here"],
  ["name = ¦1;", "name must be of the type string, not a number"],
  ["name = ¦true;", "name must be of the type string, not a boolean"],
  ["name = ¦e;", "name must be of the type string, not an enumeration"],
  ["name = ¦e::A;", "name must be of the type string, not an enumerated value"],
  ["name = ¦'{};", "name must be of the type string, not an array"],
  ["name = ¦s'{};", "name must be of the type string, not a struct"],
  ["word a; name = ¦a;", "name must be of the type string, not a reference"],
  ['default reset = ¦"1";', "reset must be of the type number or ref, not a string"],
  ["default encode = ¦e::A;", "encode must be of the type enum, not an enumerated value"],
  ["default next = ¦1;", "next must be of the type ref, not a number"],
  ["default hdl_path_slice = ¦'{1};", "hdl_path_slice must be of the type string[], not an array"],
  ["default hdl_path_slice = ¦e::A;", "hdl_path_slice must be of the type string[], not an enumerated value"],
  ['default hdl_path_slice = ¦"a";', "hdl_path_slice must be of the type string[], not a string"],
  ["default onread = ¦wset;", 'onread must be one of rclr, rset, ruser, not "wset"; did you mean "rset"?'],
  ["addressing = ¦1;", "addressing must be one of compact, regalign, fullalign, not a number"],
  ["default precedence = ¦na;", 'precedence must be one of hw, sw, not "na"'],
  ["¦sw = r;", 'an addrmap has no property "sw"'],
  ["default posedge ¦counter;", "posedge can only come before intr"],
  ["word a; a->¦regwidth = 8;", "regwidth cannot be set by a dynamic assignment"],
  ["word a; a->¦sw = r;", 'a reg has no property "sw"'],
  ['word a; a[¦0]->name = "";', "a is not an array"],
  ["word a; a.¦g->sw = r;", 'there is no instance "g" here'],
  ["word ¦b = 1;", 'a reg has no property "reset"'],
  ["alias ¦none word a;", 'there is no instance "none" here'],
  ["enum d { A; ¦A; };", '"A" is declared twice here'],
  ["enum d { A { ¦sw = r; }; };", 'a signal has no property "sw"'],
  ["struct t : ¦none {};", 'there is no struct "none"'],
  ["property ¦sw { type = bit; };", 'there is a property "sw" already'],
  ["property ¦p { component = reg; };", "this property needs a type"],
  ["property p { type = bit; component = reg | field; }; ¦p = 1;", 'an addrmap has no property "p"'],
  ["property p { type = string[]; }; p = ¦1;", "p must be of the type string[], not a number"],
  ["property p { type = e; }; p = ¦1;", "p must be of the type e, not a number"],
  ["property p { type = reg; default = ¦1; };", "p must be of the type reg, not a number"],
  ["sized #(.¦T(1)) a;", "T must be of the type string, not a number"],
  ['reg t #(bit ¦N = "") { field {} f; }; t a;', "N must be of the type bit, not a string"],
  ["reg { field {} f; } #(.¦N(1)) a;", 'it has no parameter "N"'],
  ["reg { field {} f[2][¦2]; } a;", "a field cannot be an array"],
  ["signal {} a[2][¦2];", "a signal cannot be an array"],
  ["word a[3:¦0];", "an array of reg takes a count, and not a range"],
  ["reg { field {} f @ ¦4; } a;", "a field has no address"],
  ["signal {} a %= ¦4;", "a signal has no address"],
  ["reg { field {} f[2] += ¦4; } a;", "a field has no address"],
  ["word a @ 0 %= ¦4;", 'give "@" or "%=", not both'],
  ["word a += ¦4;", "only an array has a stride"],
  ["¦reg { field {} f; };", "this reg has neither a name nor an instance"],
  ["¦e a;", '"e" is an enumeration, and not a component'],
  ["¦s a;", '"s" is a struct, and not a component'],
  ["¦regfle a;", 'there is no definition "regfle" before this; did you mean "regfile"?'],
  ["regfile first { ¦later a; }; reg later { field {} f; }; first b;", 'there is no definition "later" before this'],
  ["regfile { mem {} ¦m; } a;", "a regfile cannot hold an instance of a mem"],
  ["mem { regfile {} ¦m; } a;", "a mem cannot hold an instance of a regfile"],
  ["reg { word ¦m; } a;", "a reg cannot hold an instance of a reg"],
  ["signal { signal {} ¦m; } a;", "a signal cannot hold an instance of a signal"],
  ["reg { field {} ¦f[0]; } a;", "f has no bits"],
  ["reg { field { fieldwidth = 3; } ¦f[2]; } a;", "f has 2 bits, but its fieldwidth is 3"],
  ["msb0; reg { field {} f[32]; field {} ¦g; } a;", "g does not fit in a"],
  ["reg { regwidth = 4; field {} f; } ¦a;", "a: regwidth must be a power of two from 8 up, not 4"],
  ["reg { accesswidth = 12; field {} f; } ¦a;", "a: accesswidth must be a power of two from 8 up, not 12"],
  ["regfile { alignment = 3; word b; } ¦a;", "a: alignment must be a power of two from 1 up, not 3"],
  ["reg { field {} ¦f[65537]; } a;", "65537 bits is past the limit of 65536 in a register"],
  ["word a; regfile { reg { field { next = ¦a; } f; } b; } c;", '"a" is not declared before this'],
  ["word a @ ¦ture;", '"ture" is not declared before this; did you mean "true"?'],
  ["word count; word a @ ¦cuont;", '"cuont" is not declared before this; did you mean "count"?'],
  ["word a @ ¦compact.a;", '"compact" is not declared before this'],
  ["word a @ ¦true[0];", '"true" is not declared before this'],
  ['word a @ 1 + ¦"a";', "this must be a number, not a string"],
  ['word a @ ¦"a" < "b";', "this must be a number, not a string"],
  ['word a @ 1 == ¦"b";', "this must be a number, not a string"],
  ['word a @ {1, ¦"b"};', "this must be a number, not a string"],
  ["word a @ 4 ¦% 0;", "this divides by zero"],
  ["word a @ ¦0'd0;", "a width must be from 1 to 65536, not 0"],
  ["word a @ 65537¦'(1);", "a width must be from 1 to 65536, not 65537"],
  ["word a @ ¦2'b12;", `"2'b12" is not a number`],
  ["word a @ ¦8'hG1;", `"8'hG1" is not a number`],
  ["word a @ ¦8'h1G;", `"8'h1G" is not a number`],
  [`word a @ ¦${"1".repeat(50)}x;`, `"${"1".repeat(40)}" is not a number`],
  ['name = ¦{600000{"a", "b"}};', "this string is past the limit of 1048576 characters"],
  ["word a @ ¦s::A;", 'there is no enumeration "s"'],
  ["word a @ e::¦B;", 'e has no "B"'],
  ["sized #(.S(¦e'{})) a;", 'there is no struct "e"'],
  ["sized #(.S(s'{ ¦z: 1 })) a;", 's has no "z"'],
  ["reg t #(bit N = 1) { field {} f[N[¦0]]; }; t a;", "a number has no items"],
  ["reg t #(bit N = 1) { field {} f[N.¦m]; }; t a;", 'a number has no "m"'],
  ["reg t #(bit L[] = '{1}) { field {} f[L[¦1]]; }; t a;", "this array has 1 item, so the index 1 is out of range"],
  ["word a ¦b;", 'expected ";", but found "b"'],
  ["word a[1¦;", 'expected "]", but found ";"'],
  ["word a @ (1¦;", 'expected ")", but found ";"'],
  ["word a @ 1 ? 2¦;", 'expected ":", but found ";"'],
  ["enum ¦{};", 'expected a name, but found "{"'],
  ["enum d ¦;", 'expected "{", but found ";"'],
  ["abstract ¦enum d {};", 'expected "struct", but found "enum"'],
  ["word a; a.f ¦= 1;", 'expected "->", but found "="'],
  ["sized #(¦N(1)) a;", 'expected ")", but found "N"'],
  ["sized #¦N a;", 'expected "(", but found "N"'],
  ["property p { type ¦bit; };", 'expected "=", but found "bit"'],
  ["property p { type = ¦1; };", 'expected a name, but found "1"'],
  ["word #() ¦;", `expected an instance's name, but found ";"`],
  ["default ¦1;", 'expected a property, but found "1"'],
  ["external ¦1;", 'expected a component, but found "1"'],
  [`word a ¦${"b".repeat(50)};`, `expected ";", but found "${"b".repeat(40)}"`],
  ["¦/* open", "this comment never ends"],
  [`word a @ ${"(".repeat(99)}¦(1;`, "brackets are nested past the limit of 100"],
  [`word a @ ${"1+".repeat(1000)}1¦?1:1;`, "this expression is past the limit of 1000 operators"],
])("%s", (body, reason) => expectMistake(inMap(body), reason));

test.each([
  ["¦sw = r;", '"sw" belongs to no component here; "default" before it sets it for those that follow'],
  ["reg { field {} f; } ¦a;", "a file cannot hold an instance of a reg"],
  ["addrmap top {¦\n\n", 'expected "}", but the file ends'],
  ["constraint { a¦", 'expected "}", but the file ends'],
  ["¦}", 'expected a definition or a property, but found "}"'],
  ["\n¦`define", "this needs a macro's name"],
  ["¦`include a", "this needs a file's name in quotes"],
  ["¦`define M(a b) 1", "the parameters of the macro M must be a list of names"],
  ["¦`define M(+a) 1", "the parameters of the macro M must be a list of names"],
  ["¦`define M(a", "the parameters of the macro M must be a list of names"],
  ...["", "(1)", "(1, 2, 3)", "(1, 2", "[1, 2)"].map((given) => [
    `\`define M(a, b) 1\n¦\`M${given}`,
    "the macro M takes (a, b)",
  ]),
  ["`define M() 1\n¦`M(1)", "the macro M takes ()"],
  ["`define M() 1\n¦`M(,)", "the macro M takes ()"],
  ["¦`inculde", 'there is no macro "inculde"; did you mean "include"?'],
  ["`define NAME\n¦`NAEM", 'there is no macro "NAEM"; did you mean "NAME"?'],
  ["`ifdef A\n`define B\n`endif\n¦`B", 'there is no macro "B"'],
  ["¦`endif", "this `endif has no `ifdef to belong to"],
  ["`ifdef A `else ¦`else `endif", "this `else has no `ifdef to belong to"],
  ["`define A `B\n`define B `A\n¦`A", "includes and macros are nested past the limit of 64: `A -> `B -> `A"],
  ["`define A 1 + 2 $\n\n  ¦`A", 'unexpected character "$"'],
  ['// <% 1 %>\nproperty p { default = "<%"; }; "a¦<% 1 %>"', expect.stringContaining("embedded Perl")],
])("%j", expectMistake);

test("components may be 64 deep", async () => {
  const nested = (depth) => `${"addrmap {".repeat(depth - 2)} reg { field {} f; } r; ${"} m;".repeat(depth - 2)}`;
  expect((await read(nested(64), "d.rdl")).error).toBeUndefined();
  expect((await read(nested(65), "d.rdl")).error).toBe("components are nested past the limit of 64");
});

test("a file needs an addrmap", async () =>
  expect((await read(DEFINITIONS, "d.rdl")).error).toBe("this file defines no addrmap"));

test.each([
  ["field { sw = w; rset; } f;", "top.g.a.f: it has rset, but software cannot read it"],
  ["field { sw = r; swwe; } f;", "top.g.a.f: it has a write enable for software, but software cannot write it"],
  ["field { sw = r; swwel; } f;", "top.g.a.f: it has a write enable for software, but software cannot write it"],
  ["field { singlepulse; } f[2] = 0;", "top.g.a.f: singlepulse needs one bit, and it has 2"],
  ["field { singlepulse; } f = 1;", "top.g.a.f: singlepulse needs a reset of 0"],
  ["field { singlepulse; sw = r; } f;", "top.g.a.f: it is singlepulse, but software cannot write it"],
  ["field { singlepulse; woclr; } f;", "top.g.a.f: it is singlepulse, but with woclr a write cannot set it"],
  ["field { singlepulse; onwrite = wclr; } f;", "top.g.a.f: it is singlepulse, but with wclr a write cannot set it"],
  ["field { singlepulse; woset; swwe; rclr; } f; field { sw = r; woclr; ispresent = false; } h;"],
  ["field { singlepulse = false; } f[2] = 1;"],
])("a register with %s", async (fields, reason) => {
  const { warnings } = await read(`addrmap top { regfile { reg { ${fields} } a; } g; };`, "d.rdl");
  expect(warnings).toEqual(reason ? [`${reason} [contradiction]`] : []);
});

test.each([
  ["field {} f[1:0];", "", undefined],
  ["field {} f[1:0];", "a->ispresent = false;", "which is not present"],
  ["regwidth = 8; field {} f[1:0];", "", "but has another width"],
  ["field {} h[1:0];", "", "which has no field h at those bits"],
  ["field {} f[2:1];", "", "which has no field f at those bits"],
  ["field {} f[0:0];", "", "which has no field f at those bits"],
])("an alias with %s %s", async (fields, more, reason) => {
  const lines = await outline(
    `addrmap top { reg { field {} f[1:0]; field {} g; } a; reg t { ${fields} }; alias a t b; ${more} };`,
    "d.rdl",
  );
  expect(lines.filter((line) => line.startsWith("top"))).toEqual(
    reason ? [`top.b: it is an alias of a, ${reason} [contradiction]`] : [],
  );
});
