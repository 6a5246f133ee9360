import { expect, test } from "vitest";
import { start } from "../running.js";
import { folder } from "../support.js";
import { useBrowser } from "./browser.js";

const open = useBrowser();

test("the preview reloads on save, and shows an error until it is mended", async () => {
  const here = folder({ "t/Top.jinja2": "= Title\n\nfirst" });
  const [, address] = await start(here, "serve", "--directories", "t", "--sections", "Top", "--port", "0").says(
    /serving at (\S+)/,
  );
  const page = await open(address, {}, /^(?:data:|http:\/\/127\.0\.0\.1:)/);
  here.write("t/Top.jinja2", "= Title\n\n<b>{{ nope }}");
  expect(await page.locator("#scribblec-error").innerText()).toContain('t/Top.jinja2:3:7: error: "nope" is undefined');
  expect(await page.locator("main").innerText()).toContain("first");
  here.write("t/Top.jinja2", "= Title\n\nsecond");
  await page.getByText("second").waitFor();
  expect(await page.locator("#scribblec-error").count()).toBe(0);
});
