import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { referencePage } from "../scripts/reference.js";
import { folder, ROOT } from "./support.js";

const pages = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const read = (page) => fs.readFileSync(path.join(ROOT, "docs", page), "utf8");

test.each([...pages, "../README.md"])("the links in %s lead somewhere", (page) => {
  const prose = read(page).replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !fs.existsSync(path.join(ROOT, "docs", path.dirname(page), link)))).toEqual([]);
});

test("the page of filters is current: npm run docs", () => {
  expect(read("builtins.md")).toBe(referencePage());
});

test("the README's template becomes the code that it shows", async () => {
  const [template, code] = ["jinja", "ts"].map(
    (kind) => read("../README.md").split(`\`\`\`${kind}\n`)[1].split("```")[0],
  );
  const here = folder({ "t/Defines.jinja2": template });
  await here.run("t", "-o", "dist");
  expect(here.read("dist/templates/Defines.ts")).toContain(code.replace(/^(?=.)/gm, "  "));
});
