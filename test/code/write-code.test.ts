// Files and headers as text. test/system/headers.test.ts compiles them.
import fs from "node:fs";
import { expect, test } from "vitest";
import { publish } from "../manual.js";
import { folder } from "../support.js";

const CHIP = `addrmap dma { default hw = r;
  enum mode_e { SINGLE = 0; BURST = 1 { desc = "Many */ at once"; }; };
  reg { desc = "Control"; field {} en[1:1] = 1; } CTRL;
  reg { field { sw = r; hw = w; } busy; } STAT;
  regfile { reg { field { encode = mode_e; } mode[5:4]; } CFG; } CH[4] @0x10 += 8;
  reg { field {} level[4]; } PRI[2] @0x40 += 8;
  reg { regwidth = 64; field {} low[2] = 0; } hidden @0x50;
};
addrmap chip { dma dma0 @0x40000000; dma dma1 @0x40001000; };`;

async function written(output, options = {}, files = {}, design = CHIP) {
  const here = folder({ "d.rdl": design, "t/.keep": "", ...files });
  return { here, ...(await publish(here, "d.rdl", output, { directories: [here.at("t")], ...options })) };
}
const ownFiles = (source) => written("out/", { format: "files", sections: ["Top"] }, { "t/Top.jinja2": source });
const calls = (...names) => names.map((name) => `{% call File("${name}") %}x{% endcall %}`).join("");

test("File writes exactly its text", async () => {
  const { here, warnings } = await ownFiles(`{% call File("a/b.txt") %} <{{ 1 }}>\n\n{% endcall %}\n${calls("c")}`);
  expect([here.read("out/a/b.txt"), here.read("out/c"), warnings]).toEqual([" <1>\n\n", "x", []]);
});

test.each([
  [calls("ok", "a/../../b"), "is not inside the output folder"],
  [calls("/b"), "is not inside the output folder"],
  [calls("a", "./A"), 'is written twice, first as "a"'],
  [calls("a/b", "a"), "both a file and a folder"],
  [calls(".scribblec.json"), "cannot be the name of a file"],
  ['{{ File("a") }}', "takes its text from a block"],
])("%s writes nothing", async (source, words) => {
  const { here, error } = await ownFiles(source);
  expect(error).toMatch(new RegExp(`Top.jinja2:1:.*${words}`));
  expect(here.has("out") ? fs.readdirSync(here.at("out")) : []).toEqual([]);
});

test("text outside a File, no File at all, and a File outside --format files are told of", async () => {
  expect((await ownFiles(`lost${calls("a")}`)).warnings).toEqual([expect.stringContaining('left out: "lost"')]);
  expect((await ownFiles("text")).error).toContain("wrote no file");
  const { error } = await written("m.adoc", { sections: ["Top"] }, { "t/Top.jinja2": calls("a") });
  expect(error).toContain("needs --format files");
});

test("a header for each type, in CMSIS's habits", async () => {
  const { here, warnings } = await written("out/", { format: "c" });
  expect(warnings).toEqual([]);
  expect(here.read("out/registers.h")).toContain('#include "dma_regs.h"');
  for (const each of [
    "  volatile uint32_t CTRL; /* 0x00: Control */\n  const volatile uint32_t STAT; /* 0x04 */\n  uint8_t reserved0[8];\n  DMA_CH_Type CH[4];",
    "volatile uint32_t PRI_1; /* 0x48 */",
    "#define DMA_CH_CFG_OFFSET 0x10u\n",
    "#define DMA_CH_CFG_MODE_Pos 4u\n#define DMA_CH_CFG_MODE_Msk 0x30u\n",
    "#define DMA_CH_CFG_MODE_BURST 0x1u /* Many * / at once */",
    "#define DMA_HIDDEN_LOW_Msk 0x3ull",
    "#define DMA1_BASE 0x40001000u\n#define DMA1_PTR ((DMA_Type *) DMA1_BASE)",
  ])
    expect(here.read("out/dma_regs.h")).toContain(each);
});

test("a header has the prefix, and leaves out what its edition does", async () => {
  const settings = "code_prefix: acme_\nedition: public\neditions: { public: { exclude: ['*.hidden'] } }";
  const { here, warnings } = await written("chip.h", {}, { "t/scribblec.yaml": settings });
  expect(warnings).toEqual([]);
  expect(here.read("chip.h")).toContain("#define ACME_DMA0_PTR ((ACME_DMA_Type *) ACME_DMA0_BASE)");
  expect(here.read("chip.h")).not.toMatch(/hidden|#define (?!ACME_)|#include "/i);
});

test("a name that changes, and what C cannot say, are told of", async () => {
  const design = `addrmap chip { default hw = r; addrmap {
    reg { field {} f; } class; reg { field {} f; } B_BASE; reg { regwidth = 128; field {} f[100:99]; } wide;
  } b @0x100; };`;
  const { warnings } = await written("chip.h", {}, {}, design);
  expect(warnings).toEqual(
    [
      '"class" in B is not allowed in C, so it is class_',
      '"B_BASE" in B is taken, so it is B_BASE_2',
      "wide in B fits no aligned integer type, so it is an array of 2 words of 64 bits",
      "B_WIDE is wider than any integer of C",
    ].map((words) => expect.stringContaining(words)),
  );
});

test("elements of an array that a fixup has made unlike do not share their constants", async () => {
  const fixup = "registers.PRI[1].fields.level.name: depth";
  const { here, error } = await written("chip.h", {}, { "t/components/dma/Fixup.yaml": fixup });
  expect(error).toBeUndefined();
  expect(here.read("chip.h").match(/DMA_PRI\w*_Msk \w+/g)).toEqual([
    "DMA_PRI_0_LEVEL_Msk 0xFu",
    "DMA_PRI_1_DEPTH_Msk 0xFu",
  ]);
});

test("a model gives the same names each time that it is asked", async () => {
  const names = "{{ (b.structs + b.registers) | map(attribute='name') | join(' ') }};";
  const { here, warnings } = await ownFiles(
    `{% set b = CodeModel(scope.design).blocks[0] %}{% call File("a") %}${names}${names}{% endcall %}`,
  );
  expect([here.read("out/a"), warnings]).toEqual([
    "DMA_CH DMA DMA_CTRL DMA_STAT DMA_CH_CFG DMA_PRI DMA_HIDDEN;".repeat(2),
    [],
  ]);
});

test("the manual can show each register's name in C", async () => {
  const { here } = await written("m.adoc", {}, { "t/scribblec.yaml": "code_names: c" });
  expect(here.read("m.adoc")).toMatch(/, DMA_CTRL in C.*, the first is DMA_CH_CFG in C/s);
});
