// Each folder in fixtures/ is kept beside what `check` says of it, with the example chip as its design.

import path from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../command.js";
import { EXAMPLE, folder, ROOT, render, TSC } from "../support.js";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const WREN = ["--design-file", path.join(EXAMPLE, "../wren.yaml")];
const GOLDEN = path.join(ROOT, "test/golden/fixtures");
const check = (...args) => runCommand(FIXTURES, {}, ["check", ...args]);

test.each(["types", "calls", "style", "broken"])("%s", async (name) => {
  const { status, stdout } = await check(name, ...WREN, ...(name === "style" ? ["--style"] : []));
  expect(status).toBe(1);
  await expect(stdout.replace(/^ +\d* \| .*\n/gm, "")).toMatchFileSnapshot(path.join(FIXTURES, `${name}.txt`));
});

test.each([
  ["fair"],
  ["fair", ...WREN],
  [path.join(ROOT, "components"), "--style"],
  [path.join(ROOT, "components"), "--style", "--config", EXAMPLE],
  [path.join(ROOT, "components"), "--design-file", path.join(ROOT, "test/design/fixtures/chip.svd")],
  [path.join(GOLDEN, "docs")],
  [path.join(GOLDEN, "docs"), "--design-file", path.join(GOLDEN, "design.json")],
  ["--config", path.join(GOLDEN, "document.yaml")],
])("no false alarm: %s %s %s", async (...args) => {
  expect(await check(...args)).toMatchObject({ status: 0, stdout: "" });
});

test("--format json", async () => {
  const [first] = JSON.parse((await check("calls", "--format", "json")).stdout).filter(
    ({ code }) => code === "unknown-attribute",
  );
  expect(first).toEqual({
    file: "calls/components/Uart/Programming.jinja2",
    line: 1,
    column: 43,
    severity: "error",
    code: "unknown-attribute",
    message: 'Field has no attribute "lbs"; did you mean "lsb"?',
  });
});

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
