// Each folder in fixtures/ is kept beside what `check` says of it, with the example chip as its design.

import path from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../command.js";
import { EXAMPLE, ROOT } from "../support.js";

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
