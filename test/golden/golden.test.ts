// fixtures/expected.adoc is what SiFive's Python Scribble writes for fixtures/document.yaml.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support.js";

const fixture = (name) => path.join(import.meta.dirname, "fixtures", name);
const VALUES = ["--values", "product_name=Falcon", "release.revision=B2"];
const expected = fs.readFileSync(fixture("expected.adoc"), "utf8");

test("--compat gives Python Scribble's bytes", async () => {
  expect(await folder().run("render", "--compat", "--config", fixture("document"), ...VALUES)).toMatchObject({
    stdout: expected,
    stderr: "",
  });
});

test("so does a bundle that has moved and lost its sources", async () => {
  const here = folder({
    "config.json": {
      design_file: fixture("design.json"),
      document_sections: ["document.Manual"],
      globals: { vendor: "Acme" },
    },
  });
  fs.cpSync(fixture("docs"), here.at("source"), { recursive: true });
  expect((await here.run("source", "--compat", "-o", "built")).status).toBe(0);
  fs.renameSync(here.at("built"), here.at("shipped"));
  fs.rmSync(here.at("source"), { recursive: true });
  expect(here.node("shipped/cli.js", "--config", "config", ...VALUES).stdout).toBe(expected);
});
