// Each tree is rendered from its sources and, in a thorough run, from its bundle.
import { describe, expect, test } from "vitest";
import { IS_THOROUGH } from "../random.js";
import { folder } from "../support.js";

const PACKAGES = {
  "t/node_modules/old/package.json": { name: "old", version: "1.2.0", license: "ISC" },
  "t/node_modules/old/LICENSE": "Do as you like.",
  "t/node_modules/old/index.js": 'exports.base = (name) => require("path").basename(name);',
  "t/node_modules/new/package.json": { name: "new", type: "module", exports: "./main.js" },
  "t/node_modules/new/main.js": 'export const word = "new";',
};

test("a bundle names the licences of the packages inside it", async () => {
  const here = folder({ ...PACKAGES, "t/Top.ts": 'import { base } from "old";\nexport const Top = () => base("a");' });
  await here.run("t", "-o", "dist");
  expect(here.read("dist/LICENSES.txt")).toMatch(
    /^chevrotain [\d.]+: Apache-2.0$.*^old 1.2.0: ISC\n=+\n\nDo as you like/ms,
  );
});

test.each([
  [
    "when it is called",
    "interface A {}\n\nexport function Top(): A {\n  throw new Error(import.meta.url.slice(0, 4));\n}",
    "t/Top.ts:4: error: file",
  ],
  ["when it is loaded", 'import "./sums.js";\nexport function Top() {}', "t/sums.ts:2: error: early"],
  ["in its syntax", "export function Top() {\n  1 +;\n}", 't/Top.ts:2:6: error: Unexpected ";"'],
])("a script's fault %s has its own line", async (_, text, expected) => {
  const here = folder({ "t/Top.ts": text, "t/sums.ts": 'type A = 1;\nthrow new Error("early");' });
  expect((await here.run("render", "--directories", "t", "--sections", "Top")).stderr).toContain(expected);
});

test("a bundle without esbuild refuses a loose script that it could not run rightly", async () => {
  const here = folder({ "t/Top.jinja2": "", "d.json": {}, "Fixup.ts": "\nnamespace U { export const w = 1; }" });
  await here.run("t", "-o", "dist");
  const { stderr } = here.node("dist/cli.js", "--sections", "Top", "--design-file", "d.json");
  expect(stderr).toMatch(/^Fixup.ts:2: error: a namespace.* needs the package esbuild/);
});

describe.each(IS_THOROUGH ? ["sources", "bundle"] : ["sources"])("from %s", (way) => {
  async function renderTree(files, ...flags) {
    const here = folder({ "chip/d.json": {}, ...files });
    const common = ["--sections", "Top", "--design-file", "chip/d.json", ...flags];
    if (way === "sources") return await here.run("render", "--directories", "t", ...common);
    const compiled = await here.run("t", "-o", "dist");
    return compiled.status ? compiled : here.node("dist/cli.js", ...common);
  }

  test("names, arguments and context", async () => {
    const { stdout } = await renderTree({
      "t/Top.jinja2": '{{ Section("a.B", 1, x=2, y=3) }}',
      "t/a/B/B.jinja2": '{{ context }}{{ Section(".C", scope, x=4, name="Joe", **kwargs) }}',
      "t/a/B/C.jinja2": "{{ scope }}{{ x }}{{ y }}{{ name }}\n",
    });
    expect(stdout).toBe("{'x': 2, 'y': 3}143Joe\n\n\n\n\n\n");
  });

  test("a TypeScript section, with its paired and string templates", async () => {
    const { stdout, stderr } = await renderTree({
      "t/Top.ts": `import type { Helpers } from "scribblec";
        import { twice } from "./sums.js";
        export function* Top(scope: object, context: object, { PairedTemplate, StringTemplate, filter }: Helpers) {
          yield PairedTemplate({ n: twice(2) });
          yield StringTemplate("{{ n | english_number }} ", { n: 5 });
          yield filter("format_hex", 65536);
        }`,
      "t/sums.ts": "export const twice = (n: number): number => 2 * n;",
      "t/Top.jinja2": "n={{ n }}",
      "t/build.js": "throw new Error('not a section');",
    });
    expect([stdout, stderr]).toEqual(["n=4\n\nfive 0x1_0000", ""]);
  });

  test("fixups run in order", async () => {
    const { stdout } = await renderTree({
      "chip/d.json": { part: { _types: ["Uart", "Device"] } },
      "t/Top.jinja2": "{{ scope.design.part.log }}",
      "t/Fixup.yaml": "design.part.log: [top]",
      "chip/Fixup.js": "export function Fixup(design) { design.part.log.push('design script'); }",
      "chip/Fixup.yaml": "part.log[+]: design",
      "t/components/Uart/Fixup.yaml": "log[++]: [1.0, 0xFFFF_FFFF_FFFF_FFFF]\nlog[+]: last",
      "t/components/Uart/Fixup.ts":
        "export const Fixup = (element: { log: string[] }) => { element.log.push('script'); };",
      "t/components/Device/Fixup.yaml": "log[+]: general",
    });
    expect(stdout.trim()).toBe(
      "['top', 'design script', 'design', 'general', 'script', 1.0, 18446744073709551615, 'last']",
    );
  });

  test("filters, tests and globals of one's own", async () => {
    const { stdout } = await renderTree({
      "t/extensions.ts":
        "export const filters = { bits: (n: number) => n * 8 }, tests = { wide: (n: number) => n > 32 }, globals = { vendor: 'Acme' };",
      "t/Top.jinja2": '{{ 8 | bits is wide }} {{ vendor }} {% include "note.adoc" %} {% include "ot" ~ "her.txt" %}',
      "t/note.adoc": "{{ 1 | bits }}",
      "t/other.txt": "text",
    });
    expect(stdout.trim()).toBe("True Acme 8 text");
  });

  test.each([
    ["a namespace", 'namespace U { export const w = 32; }\nexport const Top = () => "w " + U.w;', "w 32"],
    ["a top-level await", 'const w = await Promise.resolve(3);\nexport const Top = () => "w " + w;', "w 3"],
    ["a CommonJS package", 'import { base } from "old";\nexport const Top = () => base("/a/b");', "b"],
    ["an ES package", 'import { word } from "new";\nexport const Top = () => word;', "new"],
    ["require", 'export const Top = () => require("node:path").extname("a.b");', ".b"],
    [
      "the package's helpers",
      'import { float } from "scribblec";\nexport const Top = (_, __, { filter }) => filter("string", [float(2)]);',
      "[2.0]",
    ],
    [
      "a file beside it",
      'import fs from "node:fs";\nexport const Top = () => fs.readFileSync(new URL("./a.csv", import.meta.url), "utf8");',
      "1,2",
    ],
  ])("a script can use %s", async (_, text, expected) => {
    const { stdout, stderr } = await renderTree({ ...PACKAGES, "t/Top.ts": text, "t/a.csv": "1,2" });
    expect([stdout, stderr]).toEqual([expected, ""]);
  });

  test("a fault shows its place and the chain of sections", async () => {
    const result = await renderTree({
      "t/Top.jinja2": '\n{{ Section(".Inner", {"width": 1}) }}',
      "t/Inner.jinja2": "a {{ scope.widht }}",
    });
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toBe(`t/Inner.jinja2:1:6: error: the dict has no attribute "widht"; did you mean "width"?
  1 | a {{ scope.widht }}
    |      ^
  in Inner, called from t/Top.jinja2:2
  in Top
`);
  });

  test("a section that calls itself reports the cycle", async () => {
    expect((await renderTree({ "t/Top.jinja2": '{{ Section("Top", scope) }}' })).stderr).toContain(
      "Top -> Top never ends",
    );
  });

  test("Python gets a warning, and fails if it is all there is", async () => {
    const passed = await renderTree({ "t/Top.py": "", "t/Top.jinja2": "text" });
    expect(passed).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Top.py: warning: .*port this file to Top.ts/),
    });
    expect(await renderTree({ "t/Top.py": "" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Top.py"),
    });
  });

  test("one run reports the errors of every file", async () => {
    const { stderr, status } = await renderTree({ "t/Top.jinja2": "{% if %}", "t/Other.jinja2": "{{ 1 | lenght }}" });
    expect([status, stderr.match(/^t\/\w+/gm)]).toEqual([1, ["t/Other", "t/Top"]]);
  });
});
