import path from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support.js";

const SVD = path.join(ROOT, "test/design/fixtures/chip.svd");

test("new starts a block without overwriting, and inspect shows what will be used", async () => {
  const here = folder({ "components/UART/Overview.jinja2": "mine" });
  expect((await here.run("new", "UART")).stderr).toContain(
    "kept components/UART/Overview.jinja2\nwrote components/UART/Programming.jinja2",
  );
  expect(here.read("components/UART/Overview.jinja2")).toBe("mine");
  const { stdout } = await here.run("inspect", SVD, "--directories", "components");
  expect(stdout).toContain("UART < Device < Component\n  UART0  0x0000_1000  3 registers\n");
  expect(stdout).toContain("Programming: components/UART/Programming.jinja2");
  expect(stdout).toContain("Programming: components.Component.Programming (built in)");
  expect((await here.run("render", "--strict", "--design-file", SVD, "--directories", "components")).stdout).toContain(
    "= Using UART",
  );
});

test("inspect shows the value at a path", async () => {
  expect((await folder().run("inspect", SVD, "UART1.interrupts[0].numberAtReceiver")).stdout).toBe("6\n");
  expect(await folder().run("inspect", SVD, "components[0].interupts")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean "interrupts"'),
  });
});
