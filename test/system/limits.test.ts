// Designs that would take all of memory, in a process that has little.
import { expect, test } from "vitest";
import { component, register, svd } from "../design/scraps.js";
import { CLI, folder } from "../support.js";

const laughs = (line) => Array.from({ length: 12 }, (_, at) => line(at + 1)).join("\n");
const cluster = (name, inner, attributes = "") =>
  `<cluster${attributes}><name>${name}</name><addressOffset>0</addressOffset>${inner}</cluster>`;
const DIM = "<dim>60000</dim><dimIncrement>4</dimIncrement>";

test.each([
  ["dim", svd(register("R%s", "<dim>4000000000</dim>")), "limit of 1073741824"],
  ["dim with indices", svd(register("R%s", "<dim>400000000</dim><dimIndex>1-9</dimIndex>")), "limit of 262144"],
  ["arrays of arrays", svd(cluster("C%s", DIM + register("R%s", DIM))), "limit of 1500000"],
  ["register size", svd(register("R", "<size>0xFFFFFFFFFF</size>")), "limit of 65536"],
  ["a cluster derived from its parent", svd(cluster("A", cluster("B", "", ' derivedFrom="A"'))), "limit of 32"],
  ["XML nesting", "<a>".repeat(100_000), "limit of 200"],
  [
    "XML entities",
    `<!DOCTYPE d [<!ENTITY e0 "x">${laughs((n) => `<!ENTITY e${n} "${`&e${n - 1};`.repeat(9)}">`)}]>${svd(register("R", "<size>&e12;</size>"))}`,
    'not "&e12;"',
  ],
  [
    "YAML aliases",
    `a0: &a0 [x]\n${laughs((n) => `a${n}: &a${n} [${Array(9).fill(`*a${n - 1}`)}]`)}`,
    "aliases expand past the limit",
  ],
  ["YAML nesting", `a: ${"[".repeat(100_000)}`, "limit of 200"],
  ["JSON nesting", `{"a": ${"[".repeat(100_000)}${"]".repeat(100_000)}}`, "limit"],
  ["expressions", component("<baseAddress>9 ** (9 ** 9)</baseAddress>"), "limit of 65536"],
  ["$ref", '{component: {name: "c", memoryMaps: [{$ref: "#/a"}]}, a: {$ref: "#/a"}}', "leads back to itself"],
])("the limit on %s holds in 512 MB", (_, text, message) => {
  const { status, stderr } = folder({ d: text }).node("--max-old-space-size=512", CLI, "render", "--design-file", "d");
  expect([status, stderr.slice(0, 2), stderr.slice(0, 1000)]).toEqual([1, "d:", expect.stringContaining(message)]);
});
