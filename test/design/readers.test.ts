import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { readDesign, renderDocument } from "../../src/index.js";
import { random } from "../random.js";
import { folder, render } from "../support.js";
import { component, register, svd } from "./scraps.js";

const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, "fixtures", name), "utf8");
async function read(text, name = "design") {
  const warnings = [];
  const design = await readDesign(folder({ [name]: text }).at(name), (message) =>
    warnings.push(message.replace(/^.*design:/, "")),
  );
  return { design, warnings };
}
const LAYOUT = `{% for r in RegisterMap(device).registers %}{{ r.name }} {{ "%x" % r.address }}/{{ r.size }}{% for f in r.fields if not f.reserved %} {{ f.name }}:{{ f.lsb }}+{{ f.width }},{{ f.access }},{{ "X" if f.reset is none else f.reset }}{{ f.values | map(attribute="name") | join }}{% endfor %}
{% endfor %}`;
const layout = async (device) => (await render(LAYOUT, { device })).trim().split("\n");

describe("SVD", () => {
  test("derivation, inheritance, arrays and clusters", async () => {
    const { design, warnings } = await read(fixture("chip.svd"));
    const [uart1, uart0, , dma1] = design.components;
    expect(warnings).toEqual([]);
    expect(await layout(uart1)).toEqual([
      "CTRL ffffffff00002000/16 MODE:0+3,RW,5OFFONBAD ALT:4+3,RW,2OFFONBAD IRQA:8+1,RW,1 IRQB:12+1,RW,X",
      "RX ffffffff00002004/8 RX:0+8,RO,0",
      "TX ffffffff00002004/8 TX:0+8,WO,0",
    ]);
    expect((await layout(dma1)).at(-1)).toBe("CH[1].LINK.W2 851d/8 V:1+3,RW,0OFFONBAD");
    expect(design.components.map(({ _types }) => _types.join())).toEqual(
      ["UART", "UART", "DMA", "DMA"].map((type) => `${type},Device,Component`),
    );
    expect(uart1.interrupts.map(({ numberAtReceiver }) => numberAtReceiver)).toEqual([6]);
    expect(uart0.description).toBe("Serial port, 5 µs wake-up.\nSecond line – “quoted”.");
  });

  test("the manual has one chapter for a type, and one table for an array", async () => {
    const text = renderDocument({ design: (await read(fixture("chip.svd"))).design });
    expect(text.match(/^== .*/gm)).toEqual(["== Overview", "== UART", "== DMA"]);
    expect(text.match(/Register Offset/g)).toHaveLength(4);
    for (const words of ["0x100 × n", "n = 0 to 1; m = 0 to 2", "Write 1 to clear", "0b1x1", "another view of RX"])
      expect(text).toContain(words);
  });

  test("what is untidy gets a warning, and is still documented", async () => {
    const field = (name, range) => `<field><name>${name}</name><bitRange>${range}</bitRange></field>`;
    const text = svd(
      register(
        "A",
        `<size>8</size><resetValue>0x100</resetValue><fields>${field("x", "[3:0]")}${field("y", "[9:3]")}</fields>`,
      ) +
        register("A") +
        register("B", "", ' derivedFrom="Nope"') +
        register("C", "", ' derivedFrom="D"') +
        register("D", "", ' derivedFrom="C"'),
    );
    const { design, warnings } = await read(text);
    expect(warnings.sort()).toEqual([
      "2: warning: P.A.y: bits 9:3 reach past the register's 8 [outside-register]",
      "2: warning: P.A.y: it overlaps x [fields-overlap]",
      "2: warning: P.A: the reset value 0x100 does not fit in 8 bits [reset-too-wide]",
      "3: warning: P.A: another register has this name, so this one gets a number [repeated-name]",
      "3: warning: P.A_2: at offset 0x0 it overlaps A, and is not declared as its alternate [registers-overlap]",
      '4: warning: B: it is derived from "Nope", which does not exist [missing-reference]',
      "4: warning: P.B: at offset 0x0 it overlaps A, and is not declared as its alternate [registers-overlap]",
      "5: warning: P.C: at offset 0x0 it overlaps A, and is not declared as its alternate [registers-overlap]",
      '6: warning: D: it is derived from "C", which leads back to it [missing-reference]',
      "6: warning: P.D: at offset 0x0 it overlaps A, and is not declared as its alternate [registers-overlap]",
    ]);
    expect(await layout(design.components[0])).toHaveLength(5);
    const here = folder({ d: text, "m.adoc": "earlier" });
    expect([
      (await here.run("render", "--strict", "--design-file", "d", "-o", "m.adoc")).status,
      here.read("m.adoc"),
    ]).toEqual([1, "earlier"]);
  });
});

describe("IP-XACT", () => {
  test("2014: parameters, register files and arrays", async () => {
    const [timer] = (await read(fixture("timer-2014.xml"))).design.components;
    expect(await layout(timer)).toEqual(
      ["[0].cmp[0] 124", "[0].cmp[1] 126", "[1].cmp[0] 134", "[1].cmp[1] 136"].map(
        (each) => `ch${each}/16 v:4+5,RW,31TWO`,
      ),
    );
    expect(timer).toMatchObject({
      ports: [{ name: "data", direction: "out", width: 16 }],
      busInterfaces: [{ busType: "APB", mode: "slave", portMaps: [{ logical: "PRDATA", physical: "data" }] }],
    });
  });
  test("2009: a register's reset, and # for hexadecimal", async () => {
    const block = `<baseAddress>#10</baseAddress>${register("r", "<size>8</size><access>read-only</access><reset><value>0xA5</value><mask>0x0F</mask></reset><field><name>a</name><bitOffset>0</bitOffset><bitWidth>4</bitWidth></field><field><name>b</name><bitOffset>4</bitOffset><bitWidth>4</bitWidth></field>")}`;
    expect(await layout((await read(component(block))).design.components[0])).toEqual(["r 10/8 a:0+4,RO,5 b:4+4,RO,X"]);
  });
  test("2022: strides and policies", async () => {
    const policy =
      "<fieldAccessPolicies><fieldAccessPolicy><access>write-only</access></fieldAccessPolicy></fieldAccessPolicies>";
    const block = `<baseAddress>0</baseAddress>${register("r", `<array><dim>2</dim><stride>'h40</stride></array><size>32</size><field><name>a</name><bitOffset>1</bitOffset><bitWidth>2</bitWidth>${policy}</field>`)}`;
    expect(await layout((await read(component(block))).design.components[0])).toEqual([
      "r[0] 0/32 a:1+2,WO,X",
      "r[1] 40/32 a:1+2,WO,X",
    ]);
  });
});

test("DUH", async () => {
  const [led] = (await read(fixture("led.json5"))).design.components;
  expect(await layout(led)).toEqual([`ON 8/64 level:0+60,RW,${2n ** 60n - 1n} busy:60+1,RO,X`]);
  expect(led).toMatchObject({
    ports: [
      { direction: "in", width: 1 },
      { direction: "out", width: 4 },
    ],
    interrupts: [{ name: "led" }],
  });
});

test("YAML: wide integers, merge keys and __proto__", async () => {
  const { design } = await read("a: &a {x: 0xFFFFFFFFFFFFFFFFF, y: 1}\nb: {y: 2, <<: *a}\n__proto__: {z: no}");
  expect(await render("{{ design }}", { design })).toBe(
    "{'a': {'x': 295147905179352825855, 'y': 1}, 'b': {'y': 2, 'x': 295147905179352825855}, '__proto__': {'z': 'no'}}",
  );
});

test.each(["chip.svd", "timer-2014.xml", "led.json5"])(
  "%s, cut short or mangled, is read or gets an error that names it",
  async (name) => {
    const [text, here, { below, pick }] = [fixture(name), folder(), random(name.length)];
    for (let round = 0; round < 150; round++) {
      const at = below(text.length - 20);
      here.write(
        name,
        round % 3
          ? text.slice(0, at) + pick(["", "-", "9", "<", "&", "x", "{"]) + text.slice(at + below(9))
          : text.slice(0, at),
      );
      const error = await readDesign(here.at(name), () => {})
        .then((design) => void renderDocument({ design }, () => {}))
        .catch((thrown) => thrown);
      if (error || round % 3 === 0) expect([error.place.file, error.cause]).toEqual([here.at(name), undefined]);
    }
  },
);

test("the limit on a file's size", async () => {
  const here = folder({ d: "" });
  fs.truncateSync(here.at("d"), 2 ** 30);
  expect((await here.run("render", "--design-file", "d")).stderr).toBe(
    "d: error: the file is past the limit of 500 MiB\n",
  );
});
