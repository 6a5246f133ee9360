// The config, the command line and lists of files, as they decide which design is read and how.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { readJob } from "../../src/design/config.js";
import { withoutLists } from "../../src/design/file-list.js";
import { KeptDesign } from "../../src/design/kept-design.js";
import { Reader } from "../../src/files/reader.js";
import { folder } from "../support.js";
import { linesOf } from "./outline.js";

const RDL = `addrmap a #(bit W = 1) { reg { field { hw = r; } f[W]; } \`NAME; }; addrmap b { reg { field { hw = r; } f; } last; };`;
const withoutRoot = (value, { root }) =>
  JSON.parse(JSON.stringify(value).replaceAll(`${root}/`, "").replaceAll(root, "."));

async function jobOf(config, files = {}, request = () => ({})) {
  const here = folder({ "in/c.yaml": config, ...files });
  const job = await readJob({ config: here.at("in/c"), ...request(here) }, new Reader(() => {})).catch((error) => ({
    error: `${error.place.file}: ${error.reason}`,
  }));
  const { document, designFiles, directories, places, error } = job;
  if (error) return withoutRoot({ error }, here);
  const { design, ...rest } = document;
  return {
    design,
    ...withoutRoot({ config: rest, designFiles, directories, places: Object.fromEntries(places) }, here),
  };
}

describe("a config", () => {
  test("its paths start from named folders", async () => {
    const config = String.raw`{ paths: { ip: "{here}/../ip", near: "{design}/n" }, design_file: "{ip}/d.json", directories: ["{near}", 'sub\t', "{output}", "{config}/x"], document_sections: B, back_matter: "tables,index" }`;
    const request = (here) => ({ output: here.at("out/m.html"), sections: ["A"], directories: ["{ip}/first"] });
    expect(await jobOf(config, { "ip/d.json": "{}", "in/sub/t/A.jinja2": "" }, request)).toMatchObject({
      config: { design_file: "{ip}/d.json", document_sections: ["A", "B"], back_matter: ["tables", "index"] },
      designFiles: ["ip/d.json"],
      directories: ["ip/first", "ip/n", "in/sub/t", "out", "in/x"],
      places: { here: "in", config: "in", output: "out", design: "ip", ip: "ip", near: "ip/n" },
    });
  });

  test("the command line's design and values win, and an output may be a folder", async () => {
    const values = [
      ["a.b", "1"],
      ["design.name", "N"],
      ["design[0]", "z"],
      ["mydesign.x", "2"],
      ["designer", "3"],
    ];
    const request = (here) => ({ output: here.at("site/"), designFiles: ["{here}/e.json"], values });
    const { design, config, designFiles, places } = await jobOf("design_file: none", { "in/e.json": "{}" }, request);
    expect(config).toEqual({
      design_file: "{here}/e.json",
      document_sections: [],
      a: { b: "1" },
      mydesign: { x: "2" },
      designer: "3",
    });
    expect([design, designFiles, places.output]).toEqual([{ name: "N", 0: "z" }, ["in/e.json"], "site"]);
  });

  test("it may hold the design itself, with blocks from other files", async () => {
    const { design, places } = await jobOf(
      "design: { components: [{ from: d.rdl, top: b }] }\nscribblec: { defines: { NAME: x } }",
      { "in/d.rdl": RDL },
    );
    expect([linesOf(design), places.design]).toEqual([["last@0/32 | f[0:0] RW"], "in"]);
  });

  test.each([
    [{}, "from_config@0/32 | f[2:0] RW"],
    [{ parameters: new Map([["W", "4"]]), defines: new Map([["NAME", "given"]]) }, "given@0/32 | f[3:0] RW"],
    [{ top: "other" }, "mine@0/32 | f[0:0] RW"],
  ])("flags win over it, and it over a folder's settings: %#", async (flags, line) => {
    const files = {
      "in/d.rdl": '`include "i.rdl"\naddrmap other #(bit W = 0) { reg { field { hw = r; } f; } mine; };',
      "in/t/lib/i.rdl": RDL,
      "in/t/scribblec.yml": "{ top: a, libraries: lib, parameters: { W: 3 }, defines: { NAME: from_folder } }",
    };
    const { design } = await jobOf(
      "{ design_file: d.rdl, directories: t, scribblec: { defines: { NAME: from_config } } }",
      files,
      () => flags,
    );
    expect(linesOf(design)).toEqual([line]);
  });

  test.each([
    ["[1]", "in/c.yaml: a config must be a mapping of keys to values"],
    ['directories: "{heer}/t"', 'in/c.yaml: {heer} in "{heer}/t" is not a known folder name; did you mean "here"?'],
    ["design_file: [a, 1]", 'in/c.yaml: "design_file" must be a path, or a list of paths'],
    ["directories: [a, 1]", 'in/c.yaml: "directories" must be a list of names'],
    ["paths: { a: b, c: 1 }", 'in/c.yaml: "paths" must be a mapping of names to paths'],
    ["paths: [a]", 'in/c.yaml: "paths" must be a mapping of names to paths'],
    ["design_text: texts", 'in/c.yaml: "design_text" must be "text", "asciidoc" or "markdown"'],
    ["design_text: context", 'in/c.yaml: "design_text" must be "text", "asciidoc" or "markdown"'],
    ["a: 1", '--values: cannot set "a.b": "a" is not a dict or list'],
  ])("%s is refused", async (config, error) => {
    expect(await jobOf(config, {}, () => ({ values: [["a.b", "1"]] }))).toEqual({ error });
  });
});

describe("a list of files", () => {
  function listed(text, files = {}, options = {}) {
    const here = folder({ "in/l.F": text, "in/a.rdl": "", "in/b c.rdl": "", "in/inc/x": "", ...files });
    try {
      const {
        files: found,
        options: { top, defines, parameters, libraries },
      } = withoutLists([here.at("in/l.F")], options, new Reader(() => {}));
      const pairs = (flag, map) => Array.from(map, (pair) => `${flag}${pair.join("=")}`);
      return withoutRoot(
        [...found, top ?? [], pairs("-D", defines), pairs("-P", parameters), libraries].flat().join(" "),
        here,
      );
    } catch (error) {
      return `${error.place.column}: ${error.reason}`;
    }
  }

  test.each([
    [`b" "'c'.rdl "b c.rdl" 'b c.rdl'`, "in/b c.rdl in/b c.rdl in/b c.rdl"],
    [`\${{this_dir}}/a.rdl`, "in/a.rdl"],
    [
      `a.rdl -DA=$HOME -DB=\${HOME} -DC=$(HOME)`,
      `in/a.rdl -DA=${process.env.HOME} -DB=${process.env.HOME} -DC=${process.env.HOME}`,
    ],
    [
      "a.rdl -D _long1 +define+A=b=c++B -PW=1 --top=t-1 +incdir+inc+. -Iinc",
      "in/a.rdl t-1 -D_long1= -DA=b=c -DB= -PW=1 in/inc in in/inc",
    ],
    ["-F m.f m.f a.f.rdl", "in/a.rdl in/a.rdl in/a.f.rdl"],
    ['a.rdl "b', "7: this quote is never closed"],
    ["a.rdl -I", "7: -I needs a value"],
    ["-I a.rdl", '1: there is no folder "a.rdl" beside this list, or in the working folder'],
    ["-D 1A", '1: -D needs NAME=VALUE, not "1A"'],
    ["-D A-", '1: -D needs NAME=VALUE, not "A-"'],
    ["--rename x", "1: a list of files may have -I, -D, -P, -t, -f, +incdir+ and +define+, but not --rename"],
    [
      "+libext+define+A",
      "1: a list of files may have -I, -D, -P, -t, -f, +incdir+ and +define+, but not +libext+define+A",
    ],
    ["-x-I", "1: a list of files may have -I, -D, -P, -t, -f, +incdir+ and +define+, but not -x-I"],
  ])("%s", (text, expected) => expect(listed(text, { "in/m.f": "a.rdl", "in/a.f.rdl": "" })).toBe(expected));
});

describe("a design that is read ahead", () => {
  const DESIGN = '`include "i.rdl"\naddrmap top #(bit W = 1) { reg { field { sw = r; woclr; } `NAME[W]; } a; };';

  /** Reads twice, with a change between reading ahead and the second time. */
  async function second(change, options = {}) {
    const here = folder({ "d.rdl": DESIGN, "lib/i.rdl": "`define NAME first" });
    const usual = { libraries: [here.at("lib")] };
    const kept = new KeptDesign();
    await kept.readAhead();
    const first = await kept.take([here.at("d.rdl")], new Reader(() => {}), usual);
    await kept.readAhead();
    change(here);
    const warnings = [];
    const reader = new Reader((message) => warnings.push(message));
    let isReadAgain = false;
    const text = reader.text.bind(reader);
    reader.text = (file) => {
      isReadAgain = true;
      return text(file);
    };
    const design = await kept.take([here.at("d.rdl")], reader, { ...usual, ...options });
    expect([design === first, warnings.length]).toEqual([false, 1]);
    expect([...reader.inputs].map((file) => path.basename(file))).toEqual(expect.arrayContaining(["d.rdl", "i.rdl"]));
    return [/\| (\S+)/.exec(linesOf(design)[0])[1], isReadAgain];
  }

  test("is used, with its warnings, if nothing has changed", async () =>
    expect(await second(() => {})).toEqual(["first[0:0]", false]));

  test.each([
    ["a file is edited", (here) => here.write("lib/i.rdl", "`define NAME edited"), {}, "edited[0:0]"],
    ["a file appears where none was found", (here) => here.write("i.rdl", "`define NAME nearer"), {}, "nearer[0:0]"],
    ["an option differs", () => {}, { parameters: new Map([["W", "2"]]) }, "first[1:0]"],
  ])("is not used if %s", async (_, change, options, field) =>
    expect(await second(change, options)).toEqual([field, true]),
  );
});
