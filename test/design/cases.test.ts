// Small designs, each of a kind that is easy to get wrong. What is expected is worked out from the file.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { manualOf } from "../manual.js";

const FOLDER = path.join(import.meta.dirname, "fixtures/cases");
const VALUES = { "t/Top.jinja2": "{{ scope.design | string | escape_adoc }}" };

/** `shows` and `lacks` are of the manual's text, and `markup` of its HTML; `warns` has one pattern for each warning. */
const CASES = {
  "alt-array.svd": { shows: [/PIN\[n\]_HIGH.*\n.*another view of PIN\[n\]\n/], lacks: ["view of PIN0"] },
  "alt-by-address.svd": {
    shows: [/LOW1\n.*view of PIN1\n/, /HALF1\n.*view of WORD0\n/, /HALF2\n.*view of WORD1\n/],
    lacks: [/HALF4\n.*view of/],
  },
  "group.svd": { shows: ["WORD_CRC", "HALF_CRC"] },
  "long-array.svd": { shows: ["16777215", "WORD[n]: One word.\n", "Read it once. Then stop."] },
  "loose-ranges.svd": {
    warns: [/A.CTRL_B2: .* overlaps CTRL,/, /RAM: .* overlaps A,/, /ON_TOP.R: at 0x0000_0200 it overlaps A.FLAG/],
  },
  "mixed.svd": { shows: ["Do not write while running."] },
  "alternates.svd": {
    shows: [
      "In cluster HOST: Only in host mode\n0x0 | HOST.CTRL",
      "In cluster CLIENT, another view of HOST: Only in client mode",
      "In alternate group Wave\n0x8 | M_Wave",
      "I2C (another view of SPI)",
    ],
  },
  "ampersand-at-end.svd": { shows: ["A: Reserved for R&D\n"], warns: [/:2: .*"&"/] },
  "array-permuted.svd": { shows: ["0x10 | PRI3 | Priority of channel 3", "0x13 | PRI0", "0x14 | PRI7"], lacks: ["×"] },
  "constraint-protection.svd": {
    shows: [
      "from 2 to 100",
      "need secure access",
      "needs privileged access",
      "int32_t",
      "(MPU) | yes",
      "priority bits | 2",
    ],
  },
  "derived-array-hides-plain.svd": { shows: ["0x00 | IRQ | IRQ text\n0x10 | IRQ0 | IRQ0 text\n0x14 | IRQ1"] },
  "derived-bitrange.svd": { shows: [/B: B text\n.*\n.*\n\[3:0\] \| NEW .*\n\[31:4\] \| Reserved/] },
  "derived-element.svd": { shows: [/SPARE text\n.*0x4000_0008.*\n.*\n\[15:0\] \| VALUE/] },
  "derived-hides-twin.svd": { shows: ["0x0 | RX | RX text\n0x0 | TX | Wider transmit"] },
  "derived-stranger.svd": { lacks: [/CONFIG2: .*GAIN/s], warns: [/:11: .*"CFG".*"ADC.CFG"/] },
  "dim-array-index.svd": {
    shows: [/PRIO\[0\]: .*\n.*\n.*\nIndex 0 is UART: Serial/, /PRIO\[1\]: .*\n.*\n.*\nIndex 1 is TIMER/],
  },
  "display-name.svd": { shows: ["C: Clock Control\n", "DMA: DMA request mask\n"] },
  "enums.svd": {
    shows: [
      "12 | CH0 | RW | 0x0 | 1 = ON: Channel 0 on",
      "Channel 1 on",
      "N | RW | 0x0 | 0 = OFF 0b001x = X 0b1xx0 = Y others = REST",
      "0 = IDLE (read) 1 = GO (write)",
    ],
  },
  "index-as-text.svd": { shows: ["PWM | RW WOnce"], warns: [/:6: .*<dimIndex>/] },
  "irq-twice.svd": {
    shows: ["Source\n1 | A | A\n1 | B | B\n", "Name\n1 | A\n"],
    lacks: ["1 | A\n1 | A"],
  },
  "once-and-clear.svd": {
    shows: [
      "LOCK | RW W1S WOnce",
      "K | WO WOnce",
      "A | RW W1C RC",
      "B | RO RC | 0x0 | Reading clears it.\n",
      "C | RW RC",
    ],
  },
  "outside-block.svd": {
    shows: ["0x4000_0000 | 0x4000_0203 | RW | T\n0x4000_0204 | 0x4000_0FFF | | Not described"],
    warns: [/:7: .*T.FIFO.*outside/],
  },
  "overlap-silent.svd": {
    warns: [/:7: .*T.B.*overlaps A/, /:8: .*T.C.*overlaps A/, /:10: .*U.*overlaps T/, /:9: .*T.FAR.*outside/],
  },
  "percent-left.svd": { shows: ["reset 0x0000, another view of P0\n"] },
  "prepend-split.svd": {
    shows: ["2. UART\n", "Named UART0_DATA in UART0, UART1_DATA in UART1"],
    lacks: ["\n3. ", /Offset 0x0,.*Offset 0x0,/s],
  },
  "reserved-write-one.svd": {
    shows: ["[3:1] | Reserved | | |\n[7:4] | Reserved | RW | 0xF | Write back only the value that was read."],
  },
  "reset-masked-gap.svd": { shows: ["reset 0xXXXX_XXXX (bits 3:0 are 0bXXX1)", "0 | EN | RW | 0x1"] },
  "reset-partial.svd": {
    shows: ["LOAD | RW | 0xXXXX_8001", "reset 0x0000_0C0X (bits 3:0 are 0b00X0)", "1 | IN | RW | X"],
  },
  "size-1.svd": { shows: ["0x4000_0001, 1 bit, reset"] },
  "unit16.svd": { shows: ["takes 8 bytes", "units of 16 bits", "0x1, address 0x0000_7001"] },
  "word-addresses.svd": { shows: ["takes 16 bytes", "units of 32 bits", "0x0000_1000 | 0x0000_1003"] },

  "alias-2022.xml": { shows: ["[7:0] | G | RW | 0x5 | It is an alias of A.F."], lacks: ["| B | RW"] },
  "alt-reset-2009.xml": { shows: ["reset 0x0000_0022, another view of MAIN", "G | RW | 0x22", "F | RW | 0x11"] },
  "any-json.json5": { error: /^any-json.json5: error: this file holds no block/ },
  "array-param.xml": { shows: ["0x8 | R |"] },
  "aub-mixed.xml": {
    shows: [
      "map bytes, addresses and offsets count in units of 8 bits",
      "map words, addresses and offsets count in units of 32 bits",
    ],
  },
  "block-base.xml": { shows: ["Offset 0x4 in b, address 0x0000_1004"] },
  "concat-param.xml": { shows: ["F | RW | 0x21"] },
  "design.xml": {
    error: /^design.xml:2: error: none of this design's components could be read/,
    warns: [/:10: .*"example.org:t:uart:1" is in no library/],
  },
  "duh-bus.json5": {
    shows: ["a | out | 9", "b | in | 8", "c | in | 256", "i | interrupt |", "j | myBus |", "Interrupts\nName\nirq\n"],
  },
  "duh-catalog.json5": { shows: ["0x0 | R |"] },
  "duh-displayname.json5": { shows: ["R: Control Register", "Starts it.", "SPARE | RW | X | Reserved."] },
  "duh-vlnv.json5": { shows: ["2. blk\n", "clk | in | 1"] },
  "hier.xml": { warns: [/:17: .*soc.design:1" is in no library, so its instances are not read/] },
  "no-access-2022.xml": { shows: ["G | RW W1C WOnce", "NA: No access", "H | RW | X | Reserved. It reads as 0."] },
  "octal-2009.xml": { shows: ["0x8 | R |"] },
  "parallel-bank.xml": {
    shows: [/HI1\n.*Offset 0x2 in bk.lane1(?:.*\n){4}\[15:8\] \| F/, "bits 15:8 of each 16-bit row"],
  },
  "param-format-2009.xml": { shows: ["SPEED | 100M\nVER | 1.0\nPAT | 0101\nBASE | 0xC0000000"] },
  "policy-order-2022.xml": { shows: ["F | RO | X | In mode debug: RW."] },
  "policy-ref-2022.xml": {
    shows: ["[7:0] | F | | X"],
    warns: [/:10: .*"a:b:c:1" is in no library/, /:31: .*"read_only"/, /:35: .*"modes"/],
  },
  "pub-range.xml": { shows: ["DIV | RW | X | Write only values from 1 to 9."] },
  "real-division.xml": { shows: ["F | RW | 0x5"] },
  "real-param.xml": { shows: ["[5:0] | F"] },
  "remap.xml": { shows: ["only in remap state boot\n0x0 | BOOT"] },
  "reserved-2014.xml": { shows: ["SPARE | RW | X | Reserved.", /G \| .*adds/, /H \| .*from 1 to 9/] },
  "rocket-write-effect.json": {
    shows: ["done | RW W1C | X | Write 1 to clear.", "late | RO RC | X | Reading clears it."],
    lacks: ["RF"],
  },
  "serial-bank-subspace.xml": { shows: ["address 0x0000_0100"], warns: [/win: it maps another address space/] },
  "sized-ops.xml": { shows: ["F | RW | 0xFE", "G | RW | 0xF |", "H | RW | 0xF |", "I | RW | 0x1"] },
  "ternary-guard.xml": { shows: ["[7:0] | F"] },
  "usage.xml": { shows: ["0x0000_0100 | 0x0000_01FF | | Reserved", "0x0000_02FF | R | blk (rom, memory)"] },
  "vivado-disabled.xml": { shows: ["0x0 | CTRL", "clk"], lacks: ["DEBUG_CTRL", "dbg"] },

  "block-switched-off.xml": { lacks: ["CTRL"], warns: [/:3: .*a register that is switched on is left out/] },
  "indented-list.xml": { markup: [/0: idle<br>\s*1: run<br>\s*- a point<br>\s*- another/] },
  "one-pin-two-interfaces.xml": { shows: ["Name\nirq\n"], lacks: ["irq\nirq"] },

  "contradictions.rdl": {
    warns: [/ctrl.a: .*woclr.*cannot write/, /ctrl.b: .*rclr.*cannot read/, /ctrl.c: .*one bit/],
  },
  "mem-of-words.rdl": { shows: ["word[n]", "1048575"] },
  "middle-map.rdl": { shows: ["In audio: Audio subsystem. Power it up before any access."] },
  "param-per-instance.rdl": { shows: [/big Parameters\n.*\nWIDTH \| 16\n/, /small Parameters\n.*\nWIDTH \| 8\n/] },
  "param-unused.rdl": { shows: ["group.ctrl"] },

  "flow.yaml": { markup: ["See docs\\new\\timer.txt"] },
  "model-unchecked.yaml": {
    lacks: ["[-"],
    warns: [
      /:11: .*en: it lies before/,
      /:12: .*reach past/,
      /:12: .*does not fit/,
      /:13: .*has this name/,
      /:13: .*overlaps/,
    ],
  },
  "negative.json5": {
    files: VALUES,
    shows: ["'neg': -12345678901234567891, 'pos': 12345678901234567891, 'v': 1.0, 'm': {'10': 1, '2': 2}"],
  },
  "trailing-comma.json": { files: VALUES, shows: ["'v': 1.0, 'm': {'10': 1, '2': 2}"] },
};

test("every file is a case", () => expect(fs.readdirSync(FOLDER).sort()).toEqual(Object.keys(CASES).sort()));

test.each(Object.entries(CASES))(
  "%s",
  async (name, { shows = [], markup = [], lacks = [], warns = [], error, files }) => {
    const manual = await manualOf(fs.readFileSync(path.join(FOLDER, name)), files, name);
    expect(manual.error).toEqual(error && expect.stringMatching(error));
    expect(manual.warnings).toEqual(warns.map((pattern) => expect.stringMatching(pattern)));
    for (const each of shows) expect(manual.text).toMatch(each);
    for (const each of markup) expect(manual.page).toMatch(each);
    for (const each of [...lacks, "%s"]) expect(manual.text).not.toMatch(each);
  },
);

test.each(["\n", "\r\n", "\r"])("a continued line of JSON5 that ends in %j", async (end) => {
  const design = `{${end}description: 'A chip with \\${end}2 timers', n: 1.0, components: [{_types: ['Device']}]}`;
  expect((await manualOf(design, {}, "d.json5")).page).toContain("A chip with 2 timers");
});

test.each(["\r\n", "\r"])("an included file whose lines end in %j", async (end) => {
  const files = {
    "t/Top.jinja2": "include::note.adoc[]",
    "t/note.adoc": ["First.", "", "* One", "* Two", ""].join(end),
  };
  const { page } = await manualOf("{}", files);
  expect([page.match(/<li>/g).length, page.includes("\r")]).toEqual([2, false]);
});

test("a line that only happens to start as an item does is joined", async () => {
  const wrapped = "<description>Set it to\n  1. It then runs.</description>";
  const design = fs
    .readFileSync(path.join(FOLDER, "mixed.svd"), "utf8")
    .replace(/<description>.*<\/description>/, wrapped);
  expect((await manualOf(design)).html).toContain("Set it to 1. It then runs.");
});

test("a parameter of SystemRDL that has no value is an error where it is read", async () => {
  const design = "reg r_t #(longint W) { field {} f[W]; };\naddrmap top { r_t x; };";
  expect((await manualOf(design, {}, "d.rdl")).error).toMatch(/^d.rdl:2:.*the parameter W needs a value/);
});

test("each instance of a block shows its own ports", async () => {
  const block = (name, width) => ({ _types: ["T", "Device"], name, ports: [{ name: "d", direction: "in", width }] });
  const { text } = await manualOf({ components: [block("a", 8), block("b", 16), block("c", 8)] });
  expect(text).toMatch(/a and c Ports\n.*\nd \| in \| 8\n.*b Ports\n.*\nd \| in \| 16\n/);
});

test("listing a very long array is refused by its name", async () => {
  const files = { "t/Top.jinja2": "{{ RegisterMap(scope.design.components[0]).registers | length }}" };
  const { error } = await manualOf(fs.readFileSync(path.join(FOLDER, "long-array.svd")), files);
  expect(error).toMatch(/16777216 registers of WORD\[n\].*limit/);
});
