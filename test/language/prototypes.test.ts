// No template reaches a member of JavaScript's own prototypes.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { folder, ROOT, render } from "../support.js";

function inheritedNames(value) {
  const names = [];
  for (let owner = Object.getPrototypeOf(value); owner; owner = Object.getPrototypeOf(owner))
    names.push(...Object.getOwnPropertyNames(owner));
  return names;
}

const PYTHONS = new Set([...BUILTINS.methods.keys(), ...BUILTINS.properties.keys()].map((key) => key.split(".")[1]));
const probesOf = (names) =>
  names
    .map((name) => `{% if v.${name} is defined or v["${name}"] is defined or v.${name} %}${name} {% endif %}`)
    .join("");

test.each([["a"], [1], [1n << 70n], [true], [[1]], [{}], [new Map()], [new Set([1])], [new Date(0)]])(
  "%o has only Python's members",
  async (v) => {
    const names = inheritedNames(v).filter((name) => !PYTHONS.has(name));
    expect(await render(probesOf(names), { v }, { undefined: "jinja" })).toBe("");
  },
);

test.each([[/a/], [new Error("a")], [new Uint8Array(1)], [new WeakMap()], [[1].values()]])(
  "%o has no methods",
  async (v) => {
    const names = inheritedNames(v).filter(
      (name) => !/^(?:caller|arguments)$/.test(name) && typeof v[name] === "function",
    );
    expect(await render(probesOf(names), { v }, { undefined: "jinja" })).toBe("");
  },
);

test("a class that extends one of them keeps its own members", async () => {
  class Pins extends Set {
    first() {
      return [...this][0];
    }
  }
  const text =
    "{{ v.first() }} {{ v.has is defined }} {% do v.add(2.0) %}{% do v.discard(1) %}{{ v }} {{ v.isdisjoint([2]) }}";
  expect(await render(text, { v: new Pins([1]) })).toBe("1 False {2.0} False");
});

test("nor is what a later JavaScript adds", () => {
  const library = pathToFileURL(path.join(ROOT, "lib/index.js"));
  const template =
    "{{ s.union([2], [3]) }}|{{ a.last }}|{{ 1 if a.last else 0 }}|{{ d.shape }}|{{ [d] | map(attribute=key) | list }}|{{ key in d }}";
  const program = `Set.prototype.union = () => "JavaScript's";
    Object.defineProperty(Array.prototype, "last", { get() { return this.at(-1); } });
    Object.defineProperty(Object.prototype, "shape", { value: "round", writable: true });
    const { compile } = await import("${library}");
    const templates = await compile({ t: ${JSON.stringify(template)} }, { undefined: "jinja" });
    console.log(templates.render("t", { s: new Set([1]), a: [7], d: {}, key: "shape" }));`;
  expect(folder({ "p.mjs": program }).node("p.mjs").stdout).toBe("{1, 2, 3}||0||[Undefined]|False\n");
});
