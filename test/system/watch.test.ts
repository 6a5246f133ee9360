import fs from "node:fs";
import http from "node:http";
import { expect, test } from "vitest";
import { start } from "../running.js";
import { CLI, folder } from "../support.js";

const TREE = { "t/Top.jinja2": "= One", "t/Other.jinja2": "other", "d.json": { a: 1 } };
const RENDER = ["--directories", "t", "--sections", "Top", "--design-file", "d.json"];

test("compile --watch rewrites only what changed, and outlives an error", async () => {
  const here = folder(TREE);
  const { says } = start(here, "t", "-o", "dist", "--watch");
  await says(/watching for changes/);
  const untouched = () => fs.statSync(here.at("dist/templates/Other.js")).mtimeMs;
  const before = untouched();
  here.write("t/Top.jinja2", "{% if %}");
  await says(/Top.jinja2:1:7.*watching for a fix/s);
  expect(here.read("dist/templates/Top.js")).toContain("One");
  here.write("t/Top.jinja2", "Two");
  await says(/watching for changes/);
  here.write("t/new/Third.jinja2", "three");
  await expect.poll(() => here.has("dist/templates/new/Third.js"), { timeout: 30_000 }).toBe(true);
  expect([here.read("dist/templates/Top.js").includes("Two"), untouched()]).toEqual([true, before]);
});

test("render --watch follows the design", async () => {
  const here = folder({ ...TREE, "t/Top.jinja2": "{{ scope.design.a }}" });
  const { says } = start(here, "render", ...RENDER, "-o", "t/out.adoc", "--watch");
  await says(/watching/);
  here.write("d.json", { a: 2 });
  await says(/watching/);
  expect(here.read("t/out.adoc")).toBe("2\n\n");
});

test("serve gives out nothing but its own output, and only to this machine's names", async () => {
  const here = folder(TREE);
  const [, port] = await start(here, "serve", ...RENDER, "--port", "0").says(
    /serving at http:\/\/127\.0\.0\.1:(\d+)\//,
  );
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      http.get({ host: "127.0.0.1", port, path, headers }, (response) => resolve(response.resume().statusCode)),
    );
  here.write("secret.html", "hidden");
  const outside = encodeURI(here.at("secret.html"));
  const paths = ["/", "/site.js", `/../..${outside}`, `/..%2f..${outside}`, "/.scribblec.json", "/%", "/search"];
  expect(await Promise.all(paths.map((path) => status(path)))).toEqual([200, 200, 404, 404, 404, 404, 404]);
  expect(await status("/", { host: "other.invalid" })).toBe(403);
});

test("--depfile lists what was read, in Make's syntax", async () => {
  const here = folder({
    ...TREE,
    "t/Top.jinja2": '{{ Image("{here}/a b$#.png") }}',
    "t/a b$#.png": "x",
    "t/unused.png": "x",
  });
  expect((await here.run("render", ...RENDER, "-o", "out/m.html", "--depfile", "out/m.d")).status).toBe(0);
  const inputs = ["d.json", "t", "t/Other.jinja2", "t/Top.jinja2", "t/a\\ b$$\\#.png"];
  expect(here.read("out/m.d")).toBe(`out/m.html: \\\n  ${inputs.join(" \\\n  ")}\n\n${inputs.join(":\n")}:\n`);
});

test("the same inputs give the same bytes, in any folder and on any day", () => {
  const files = {
    ...TREE,
    "t/Top.ts": "export const Top = () => '= T\\n\\n== A';",
    "clock.cjs":
      "const Real = Date; globalThis.Date = class extends Real { constructor(...a) { super(...(a.length ? a : [4e12])); } };",
  };
  const [first, second] = [[], ["--require", "./clock.cjs"]].map((flags) => {
    const here = folder(files);
    here.node(...flags, CLI, here.at("t"), "-o", "out/dist");
    for (const output of ["m.html", "m.xml", "site/"])
      here.node(...flags, CLI, "render", ...RENDER, "-o", `out/${output}`);
    return ["dist/.scribblec.json", "site/.scribblec.json", "m.html", "m.xml"].map((name) => here.read(`out/${name}`));
  });
  expect(second).toEqual(first);
});
