// gcc holds the headers of random designs to the numbers that the designs were made from.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { publish } from "../manual.js";
import { random, rounds } from "../random.js";
import { folder } from "../support.js";

const AWKWARD = [
  "int",
  "class",
  "NULL",
  "uint32_t",
  "__LINE__",
  "_Bool",
  "3D",
  "a-b",
  "a b",
  "é",
  "reserved0",
  "P0_BASE",
  "P0_Type",
  "P0_REGS_H",
  "INT8_MAX",
  "x */ y",
  "P0_R0_OFFSET",
  "P0_R0_F0_Msk",
];
const TEXTS = ["*/ #error", "/* a", "ends \\", "??/", "a\n#error", "\u202e", "*\\\n/", "Plain."];

/** Each member has its XML, the bytes that it spans, and for each register the C path, offset and macro of a mask. */
function maker({ below, pick, some }) {
  let count = 0;
  const register = (name) => {
    const size = pick([8, 16, 32, 32, 32, 64, 24, 12, 128]);
    const lsb = below(size);
    const width = 1 + below(size - lsb);
    const value = `<enumeratedValue><name>${pick(AWKWARD)}</name><description>${pick(TEXTS)}</description><value>1</value></enumeratedValue>`;
    const field = `<field><name>F0</name><description>${pick(TEXTS)}</description><bitOffset>${lsb}</bitOffset><bitWidth>${width}</bitWidth><enumeratedValues>${value}</enumeratedValues></field>`;
    const mask = size > 64 ? undefined : ((1n << BigInt(width)) - 1n) << BigInt(lsb);
    const span = Math.ceil(size / 8);
    const inner = `<size>${size}</size><access>${pick(["read-only", "read-write"])}</access><fields>${field}</fields>`;
    return { tag: "register", name, inner, span, leaves: [{ path: "", macro: "", offset: 0, span, mask }] };
  };
  const cluster = (name, depth) => {
    const { xml, span, leaves } = members(depth + 1);
    const inside = leaves.map((leaf) => ({ ...leaf, path: `.${leaf.path}`, macro: `_${leaf.macro}` }));
    return { tag: "cluster", name, inner: xml, span, leaves: inside };
  };
  /** Whether an array stays one is the generator's choice, so its elements are reached only where there can be no doubt. */
  const elementsOf = ({ tag, name, span }, form, stride, length) =>
    Array.from({ length }, (_, at) => {
      if (form !== "[%s]") return { path: form ? name + at : name, macro: form ? name + at : name, at };
      const isWhole = tag === "cluster" || stride === span;
      return { path: isWhole ? `${name}[${at}]` : `${name}_${at}`, macro: name, at };
    });
  function members(depth) {
    const all = { xml: "", span: 0, leaves: [] };
    for (const _ of [0, ...some(4, () => 0)]) {
      const isAwkward = below(6) === 0;
      const name = isAwkward ? pick(AWKWARD) : `R${count++}${pick(["", "", "x"])}`;
      const own = depth < 2 && below(4) === 0 ? cluster(name, depth) : register(name);
      const form = isAwkward ? "" : pick(["", "", "[%s]", "_%s"]);
      const stride = own.tag === "cluster" ? 8 * Math.ceil(own.span / 8 + below(2)) : own.span + pick([0, 0, 4]);
      const length = form ? 2 + below(3) : 1;
      const step = pick([1, 4, 4, 8, 8]);
      const offset = below(5) ? step * Math.ceil(all.span / step + below(2)) : below(all.span + 1);
      const dim = form && `<dim>${length}</dim><dimIncrement>${stride}</dimIncrement>`;
      all.xml += `<${own.tag}>${dim}<name>${name}${form}</name><description>${pick(TEXTS)}</description><addressOffset>${offset}</addressOffset>${own.inner}</${own.tag}>`;
      all.span = Math.max(all.span, offset + (length - 1) * stride + own.span);
      const named = { ...own, name: form === "_%s" ? `${name}_` : name };
      for (const { path, macro, at } of isAwkward ? [] : elementsOf(named, form, stride, length))
        for (const leaf of own.leaves)
          all.leaves.push({
            ...leaf,
            path: path + leaf.path,
            macro: macro + leaf.macro,
            offset: offset + at * stride + leaf.offset,
          });
    }
    return all;
  }
  return () => members(0);
}

function assertionsOf(name, base, leaves) {
  return leaves.flatMap(({ path, macro, offset, span, mask }) => [
    `${name}_BASE + offsetof(${name}_Type, ${path}) == ${base + offset}`,
    `sizeof(${name}_PTR->${path}) == ${span}`,
    ...(mask === undefined ? [] : [`${name}_${macro.toUpperCase()}_F0_Msk == ${mask}ull`]),
  ]);
}

test.each(Array.from({ length: rounds(16) }, (_, seed) => seed + 1))("design %i", async (seed) => {
  const blocks = Array.from({ length: 12 }, maker(random(seed)));
  const baseOf = (at) => 0x40000000 + at * 0x100000;
  const peripherals = blocks.map(
    ({ xml }, at) =>
      `<peripheral><name>P${at}</name><baseAddress>${baseOf(at)}</baseAddress><registers>${xml}</registers></peripheral>`,
  );
  const conditions = blocks.flatMap(({ leaves }, at) => assertionsOf(`P${at}`, baseOf(at), leaves));
  const here = folder({
    "d.svd": `<device><name>D</name><peripherals>${peripherals.join("")}</peripherals></device>`,
    "t.c": `#include "c/registers.h"\n#include <assert.h>\n${conditions.map((each) => `static_assert(${each}, "");\n`).join("")}`,
  });
  expect((await publish(here, "d.svd", "c/", { format: "c" })).error).toBeUndefined();
  expect(conditions.length).toBeGreaterThan(100);
  for (const flags of [
    ["-std=c11", "-pedantic", "-xc"],
    ["-std=c++17", "-xc++"],
  ]) {
    const args = ["-fsyntax-only", "-Wall", "-Wextra", "-fmax-errors=2", ...flags, "t.c", "c/p1_regs.h"];
    const { status, stderr } = spawnSync("gcc", args, { cwd: here.root, encoding: "utf8" });
    expect([status, stderr]).toEqual([0, ""]);
  }
});
