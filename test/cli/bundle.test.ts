import fs from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLE, folder, visible } from "../support.js";

test("recompiling removes our stale files and never the user's", async () => {
  const here = folder({
    "t/a/Old.jinja2": "old",
    "t/Edited.jinja2": "x",
    "t/Kept.jinja2": "kept",
    "dist/notes.txt": "mine",
  });
  expect((await here.run("t", "-o", "dist")).status).toBe(0);
  here.write("dist/templates/Edited.ts", "mine now");
  for (const name of ["a/Old", "Edited"]) fs.rmSync(here.at(`t/${name}.jinja2`));
  expect((await here.run("t", "-o", "dist")).status).toBe(0);
  expect(fs.readdirSync(here.at("dist/templates"))).toEqual([
    "Edited.ts",
    "Kept.d.ts",
    "Kept.js",
    "Kept.js.map",
    "Kept.ts",
  ]);
  expect(here.read("dist/notes.txt")).toBe("mine");
});

test("a user's file in the way stops the whole write", async () => {
  const here = folder({ "t/A.jinja2": "a", "dist/index.js": "mine" });
  expect(await here.run("t", "-o", "dist")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("dist/index.js: error"),
  });
  expect(fs.readdirSync(here.at("dist"))).toEqual(["index.js"]);
});

test("a failed run leaves the earlier output", async () => {
  const here = folder({ "t/A.jinja2": "{{ nope }}", "out.adoc": "earlier" });
  expect((await here.run("render", "--directories", "t", "--sections", "A", "-o", "out.adoc")).status).toBe(1);
  expect(here.read("out.adoc")).toBe("earlier");
});

test("the example chip's manual", async () => {
  const here = folder();
  expect(await here.run("render", "--config", EXAMPLE, "-o", "manual.html")).toMatchObject({ status: 0, stderr: "" });
  const text = visible(here.read("manual.html"));
  for (const words of ["two parallel I/O ports", "32 pins", "0x1001_0000", "Change divisor only", "Write 1 to clear"])
    expect(text).toContain(words);
});

test.each([
  [[], "name a folder"],
  [["rendr"], 'did you mean "render"'],
  [["render", "--ouput", "x"], 'did you mean "--output"'],
  [["render", "--config"], "--config needs FILE"],
  [["render", "--sections", "A", "--values", "x"], "NAME=VALUE"],
])("wrong usage: %j", async (args, message) => {
  expect(await folder().run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("the config's paths, order and values", async () => {
  const here = folder({
    "c/doc.yaml":
      'design: {a: {b: 1}}\npaths: {art: "{config}/art"}\ndirectories: ["{here}/late"]\ndocument_sections: [B]\nglobals: {g: 1}',
    "c/art/x.png": "PNG",
    "c/late/A.jinja2": "late",
    "c/late/B.jinja2": '{{ g }}{{ scope.design.a.b }}{{ Image("{art}/x.png", alt="x") }}',
    "early/A.jinja2": "early",
  });
  const { stdout } = await here.run(
    "render",
    "--config",
    "c/doc",
    "--sections",
    "A",
    "--directories",
    "early",
    "--values",
    "design.a.b=2",
  );
  expect(stdout).toBe("early\n\n12image:data:image/png;base64,UE5H[x]\n\n");
});
