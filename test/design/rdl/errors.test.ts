import { expect, test } from "vitest";
import { IS_THOROUGH, random } from "../../random.js";
import { systemRdl } from "../chips/formats.js";
import { makeChip, withinSystemRdl } from "../chips/generate.js";
import { REG, readRdl } from "./reading.js";

/** `¦` marks where the caret belongs. */
test.each([
  ["¦wrod a;", 'there is no definition "wrod" before this; did you mean "word"?'],
  ["reg { field { ¦rest = 1; } f; } a;", 'there is no property "rest"; did you mean'],
  ["reg { field { sw = ¦rclr; } f; } a;", "sw must be one of rw, wr, r"],
  ["reg { ¦sw = r; field {} f; } a;", 'a reg has no property "sw"'],
  ["word ctrl; ¦crtl.f->reset = 1;", 'did you mean "ctrl"?'],
  ["word a; word ¦a;", '"a" is declared twice'],
  ["word a ¦word b;", 'expected ";", but found "word"'],
  ["word a @ ¦;", "expected a value"],
  ["word a @ ¦4'h1F;", "does not fit in its 4 bits"],
  ["word a @ ¦8'd0x10;", "is not a number"],
  ["word a @ 4 ¦/ 0;", "divides by zero"],
  ["reg { field {} a[3:0]; field {} b[4:7]; field {} c; } ¦x;", "has fields as [high:low] and as [low:high]"],
  ["enum e { A; }; struct s : ¦e { bit b; }; word a;", "struct"],
  ["word a[¦0];", "cannot be empty"],
  ["word ¦a[2] += 2;", "a stride of 2 bytes"],
  ["word #(.¦N(1)) a;", 'has no parameter "N"'],
  ["field {} ¦f;", "an addrmap cannot hold an instance of a field"],
  ["reg { regwidth = 24; field {} f; } ¦a;", "regwidth must be a power of two"],
  ['desc = ¦"open;', "this string never ends"],
  ["¦<% for my $i (0..3) { %> word a; <% } %>", "embedded Perl"],
  ['desc = "¦<%=$i%>";', "embedded Perl"],
  ["¦`WIDHT", 'there is no macro "WIDHT"'],
  ["¦`ifdef A", "has no `endif"],
  ['¦`include "none.rdl"', 'there is no file "none.rdl"'],
  ["word ¦a[1 << 40];", "limit"],
  ["word ¦a[60000][60000];", "limit"],
])("%s", async (marked, reason) => {
  const { error } = await readRdl(`${REG}addrmap top {\n${marked.replace("¦", "")}\n};\n`);
  const column = marked.indexOf("¦") + 1;
  expect(error).toContain(`top.rdl:3:${column}: error: `);
  expect(error).toContain(reason);
  expect(error).toContain(`|${" ".repeat(column)}^`);
});

test("an error names the chain of includes", async () => {
  const { error } = await readRdl('\n`include "a.rdl"', { "a.rdl": '\n\n`include "b.rdl"', "b.rdl": "reg r { 5 };" });
  expect(error).toMatch(/^b\.rdl:1:9: error: .*\n.*\n.*\n.*included from a\.rdl:3\n.*included from top\.rdl:2$/);
});

const doubling = (line) => Array.from({ length: 40 }, (_, at) => line(at + 1, at)).join("\n");

test.each([
  ["a file that includes itself", '`include "top.rdl"'],
  ["a macro that uses itself", "`define A `A\n`A"],
  ["macros that double", `\`define M0 ;\n${doubling((n, m) => `\`define M${n} \`M${m} \`M${m}`)}\n\`M40`],
  ["brackets without end", `addrmap top { word a @ ${"(".repeat(1e5)}`],
  ["operators without end", `addrmap top { word a @ ${"-".repeat(1e5)}1; };`],
])("%s meets a limit", async (_, text) => {
  expect((await readRdl(text)).error).toMatch(/^top\.rdl:\d+:\d+: error: .*past the limit of/);
});

test.runIf(IS_THOROUGH)("maps that double meet a limit", async () => {
  const text = `${REG}addrmap m0 { word a; };\n${doubling((n, m) => `addrmap m${n} { m${m} a, b; };`)}`;
  expect((await readRdl(text)).error).toMatch(/^top\.rdl:\d+:\d+: error: .*past the limit of/);
});

test.each([
  [{ top: "tpo" }, 'there is no addrmap "tpo"; did you mean "top"?'],
  [{ parameters: { DEPHT: 1 } }, 'top has no parameter "DEPHT"; did you mean "DEPTH"?'],
  [{ parameters: { DEPTH: "1 +" } }, "the value 1 + for DEPTH: expected a value"],
])("the options %j are refused", async (options, reason) => {
  const { error } = await readRdl(`${REG}addrmap top #(bit DEPTH = 1) { word a; };`, {}, options);
  expect(error).toContain(reason);
});

test("registers that overlap are told of, at their line", async () => {
  const { warnings } = await readRdl(`${REG}addrmap top {\nword a[2];\nword b @ 4;\n};`);
  expect(warnings).toEqual([expect.stringMatching(/^top\.rdl:\d: warning: .*overlap/)]);
});

test("a mangled file is read, or gives a located error", async () => {
  const { below, pick } = random(17);
  const whole = systemRdl(withinSystemRdl(makeChip(7919)));
  let refused = 0;
  for (let round = 0; round < 150; round++) {
    const at = below(whole.length);
    const insert = pick(["", "}", "{", ";", '"', "`", "'", "[", "99999999999", "->", "\0", "default ", "#("]);
    const { error } = await readRdl(whole.slice(0, at) + insert + whole.slice(at + pick([0, 1, 9, 200])));
    if (error) refused++;
    expect(error ?? "top.rdl:1:1: error: ").toMatch(/^top\.rdl:\d+:\d+: error: (?!.*(?:undefined|TypeError))/);
  }
  expect(refused).toBeGreaterThan(100);
});
