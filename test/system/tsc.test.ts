// What tsc makes of a bundle.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readCases, topics } from "../language/cases.js";
import { PORTS, RANDOM_TYPES, ROW } from "../language/declared.js";
import { generateCase } from "../language/generate.js";
import { folder, ROOT, render, TSC } from "../support.js";

test("emitted code is strict TypeScript, and a caller's mistakes are type errors", async () => {
  const here = folder({
    "t/Hello.jinja2": "{{ name }}{% for port in ports %}{{ port.width - 1 }}{% endfor %}{{ note or '' }}",
    "t/odd `name` #1.jinja2": "x",
    "use.mts": `import { Hello, render, renderDocument } from "./dist/index.js";
      Hello({ name: "a", ports: [{ width: 8, more: 1 }] });
      render("Hello", { name: "a", ports: [], note: "b" });
      renderDocument({ design: {} });
      // @ts-expect-error
      render("Helo", {});
      // @ts-expect-error
      render("Hello", { ports: [] });
      // @ts-expect-error
      Hello({ name: "a", ports: [{ width: "8" }] });`,
  });
  expect(
    (await here.run("t", path.join(ROOT, "components"), path.join(ROOT, "bench/templates"), "-o", "dist")).status,
  ).toBe(0);
  expect(here.node(...TSC, "use.mts").stdout).toBe("");
  for (const name of fs.readdirSync(here.at("dist"), { recursive: true }))
    if (/(?<!\.d)\.ts$/.test(name)) fs.rmSync(here.at(`dist/${name}`));
  expect(here.node(...TSC, "use.mts").stdout).toBe("");
  const call =
    'import("./dist/index.js").then((m) => console.log(m.Hello({ name: "a", ports: [{ width: 8 }] }), m.render("odd `name` #1")))';
  expect(here.node("-e", call).stdout).toBe("a7 x\n");
});

test.each([[[]], [["--undefined", "jinja", "--autoescape"]]])(
  "emitted code passes tsc: %j",
  async (flags) => {
    const written = topics()
      .flatMap(readCases)
      .map(({ template }) => template);
    const generated = Array.from(
      { length: 400 },
      (_, seed) => (seed % 2 ? RANDOM_TYPES : "") + generateCase(seed).template,
    );
    const texts = [
      PORTS + ROW,
      "{% set s = 'a' %}{{ s.x }}{% set d = {'a': [1]} %}{{ d.a.b }}",
      ...generated,
      ...written,
    ];
    // Those that do not compile are passed over, since only a computed name leads to them.
    const files = texts.map((text, at) => [`t/${at}.txt`, text]);
    const here = folder({
      ...Object.fromEntries(files),
      "t/main.jinja2": "{% include name %}",
      "t/lib": generateCase(0).others.lib,
    });
    expect((await here.run("t", "-o", "dist", ...flags)).status).toBe(0);
    const modules = fs.readdirSync(here.at("dist/templates")).filter((name) => /^\w+\.ts$/.test(name));
    expect(modules.length).toBeGreaterThan(texts.length / 2);
    expect(here.node(...TSC, ...modules.map((name) => `dist/templates/${name}`)).stdout).toBe("");
  },
  120_000,
);

test("declared types reach callers, and spare the tests at each use", async () => {
  const here = folder({
    "t/T.jinja2":
      '{# @types name: string; on: boolean; mode?: "a" | "b"; ports: { width: int }[]; block?: Device #}{{ name if on }}',
    "use.mts": `import { T } from "./dist/index.js";
      T({ name: "a", on: true, mode: "b", ports: [{ width: 2n }], block: { _types: ["Uart"] } });
      // @ts-expect-error
      T({ name: 1, on: true, ports: [] });
      // @ts-expect-error
      T({ name: "a", on: true, mode: "c", ports: [] });
      // @ts-expect-error
      T({ name: "a", on: true, ports: [{}] });`,
  });
  await here.run("t", "-o", "dist");
  expect(here.node(...TSC, "use.mts").stdout).toBe("");
  expect(here.read("dist/templates/T.ts")).not.toContain("truthy");
  await expect(render("{# @types name: string #}{{ name }}", { name: 1 })).rejects.toThrow(
    'expected "name" to be a string, as it is declared, not int',
  );
});

test("records, tuples, functions and the application's types reach callers", async () => {
  const here = folder({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/model.ts": `export interface Tree { label: string; kids: Tree[]; parent?: Tree; size: [number, string] }
      export type Shape = { kind: "dot" } | { kind: "box"; sides: Record<string, number> } | null;`,
    "src/views/deep/T.jinja2": `{# @types tree: import("../../model").Tree; shapes: import("@/model").Shape[];
        ages: Record<string, int>; flags: Record<"a" | "b", boolean>; pair: [string, int]; name: (n: int, s?: string) => string #}
      {{ tree.parent.label }}{% for kid in tree.kids %}{{ kid.size[0] + 1 }}{% endfor %}{{ tree.size[1].upper() }}
      {% for shape in shapes %}{{ shape.kind }}{{ shape.sides.left * 2 }}{% endfor %}
      {% for key, age in ages.items() %}{{ age + 1 }}{% endfor %}{{ flags.a }}{% set a, b = pair %}{{ name(b) }}`,
    "use.ts": `import { deep_T as T } from "./out/dist/index.js";
      import type { Tree } from "./src/model.js";
      declare const tree: Tree;
      const all = { tree, shapes: [null], ages: { a: 1 }, flags: { a: true, b: false }, name: (n: number) => "" + n };
      T({ ...all, pair: ["a", 1], ages: new Map([["a", 1n]]) });
      // @ts-expect-error
      T({ ...all, pair: [1, "a"] });
      // @ts-expect-error
      T({ ...all, pair: ["a", 1], name: (n: number) => n });
      // @ts-expect-error
      T({ ...all, pair: ["a", 1], flags: { a: true } });
      // @ts-expect-error
      T({ ...all, pair: ["a", 1], shapes: [{ kind: "ball" }] });`,
  });
  expect((await here.run("src/views", "-o", "out/dist", "--strict")).stderr).toContain("compiled");
  expect(here.node(...TSC, "--ignoreConfig", "use.ts").stdout).toBe("");
});
