// Runs each page as a reader would: a block marked `file=NAME` is saved, and each `sh` block is run.
// A block marked `output` must be what the last one printed.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CLI, folder, ROOT } from "../support.js";

const pages = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const read = (page) => fs.readFileSync(path.join(ROOT, "docs", page), "utf8");

test.each(pages.filter((page) => read(page).includes("```sh\n")))("the examples in %s run", (page) => {
  const here = folder();
  fs.mkdirSync(here.at("node_modules"));
  fs.symlinkSync(ROOT, here.at("node_modules/scribblec"));
  let printed = "";
  for (const [, info, code] of read(page).matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)) {
    const file = /file=(\S+)/.exec(info)?.[1];
    if (file) here.write(file, code);
    if (info === "text output") expect(printed).toBe(code);
    if (info !== "sh") continue;
    const script = `scribblec() { node "$CLI" "$@"; }\n${code}`;
    const { status, stdout, stderr } = spawnSync("bash", ["-ec", script], {
      cwd: here.root,
      encoding: "utf8",
      env: { ...process.env, CLI },
    });
    expect(status, `${code}\n${stderr}`).toBe(0);
    printed = `${(stdout + stderr).trim()}\n`;
  }
});
