import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { referencePage } from "../scripts/reference.js";
import { folder, ROOT } from "./support.js";

const pages = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const read = (page) => fs.readFileSync(path.join(ROOT, "docs", page), "utf8");

const proseOf = (page) => read(page).replace(/^```[\s\S]*?^```$/gm, "");

/** As GitHub makes them from headings. */
function anchorsIn(page) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each([...pages, "../README.md"])("the links in %s lead somewhere", (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  const dead = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(ROOT, "docs", target)) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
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
