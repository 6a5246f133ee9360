// Each template in fixtures/ is kept beside the message that it gives. To add one, add the template, run the tests, and
// read the new file.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/compile-templates.js";

const FOLDER = path.join(import.meta.dirname, "fixtures");

test.each(fs.readdirSync(FOLDER).filter((name) => name.endsWith(".jinja2")))("%s", async (name) => {
  const source = fs.readFileSync(path.join(FOLDER, name), "utf8");
  const message = await compile({ [name]: source, Overview: "" })
    .then((templates) => `rendered: ${templates.render(name)}`)
    .catch((error) => error.message);
  expect(message).toMatch(/^\S+:\d+:\d+: error: /);
  await expect(`${message}\n`).toMatchFileSnapshot(path.join(FOLDER, name.replace("jinja2", "txt")));
});
