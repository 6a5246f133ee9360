import { expect, test } from "vitest";
import { Fault, writeManual } from "../src/index.js";
import { device, folder } from "./support.js";

const FILES = {
  "d.json": { components: [device("Uart", 0x1000, [["go", 0, 1]])] },
  "t/Top.jinja2": "= <% scope.title %>\n\nifdef::draft[]\nA draft.\nendif::[]\n\n<<nowhere>>",
};

test.each(["m.adoc", "m.html", "m.xml"])("writeManual gives the same %s as the command", async (name) => {
  const here = folder(FILES);
  await here.run("render", "--design-file", "d.json", "-o", `a/${name}`);
  await writeManual({ designFile: here.at("d.json"), output: here.at(`b/${name}`) });
  expect(here.read(`b/${name}`)).toBe(here.read(`a/${name}`));
});

test("writeManual takes the flags as options, and strict writes nothing", async () => {
  const here = folder(FILES);
  const warnings = [];
  const options = {
    output: here.at("m.html"),
    directories: [here.at("t")],
    sections: ["Top"],
    values: { title: "Finch" },
    attributes: { draft: true },
    variableStartString: "<%",
    variableEndString: "%>",
    warn: (message) => warnings.push(message),
  };
  await expect(writeManual({ ...options, strict: true })).rejects.toThrow(Fault);
  expect([here.has("m.html"), warnings]).toEqual([false, [expect.stringContaining('"nowhere"')]]);
  await writeManual(options);
  expect(here.read("m.html")).toMatch(/<title>Finch.*A draft\./s);
});

test.each([
  [{ design_file: "d", output: "m.html" }, 'did you mean "designFile"'],
  [{ designFile: "d" }, '"output" is needed'],
  [{ output: "m.html" }, 'give "designFile" or "config"'],
  [{ designFile: "d", output: "m.html", directories: "t" }, '"directories" must be a list'],
])("writeManual refuses %j", (options, reason) => expect(writeManual(options)).rejects.toThrow(reason));
