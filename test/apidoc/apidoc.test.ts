import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { folder, ROOT, visible } from "../support.js";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const DRIVER = path.join(ROOT, "docs/examples/driver");
const stored = (name) => fs.readFileSync(path.join(FIXTURES, name), "utf8");

function project(files = {}) {
  const here = folder(files);
  fs.cpSync(FIXTURES, here.root, { recursive: true });
  return here;
}
const run = (template, files) => project({ "t.html": template, ...files }).run("apidoc", "t.html");
const value = async (expression, files) => JSON.parse((await run(`{{ (${expression}) | tojson }}`, files)).stdout);
const all = (html, pattern) => Array.from(html.matchAll(pattern), (match) => match[1]);

// What Jinja24Doc itself writes.
test.each(JSON.parse(stored("../pages.expected.json")))("$name", async ({ args, files, expected }) => {
  expect(await folder(files).run(...args)).toMatchObject({ status: 0, stdout: expected });
});

test("a package's submodules are those that importing it brings in", async () => {
  const files = {
    "pot/__init__.py": "import os\nfrom .lid import X",
    "pot/lid.py": "import pot.rim\nX = 1",
    "pot/rim.py": "",
    "pot/spout.py": "",
  };
  expect(await value('load_module("pot")[1:] | map(attribute=1) | list', files)).toEqual(["lid", "os", "rim"]);
});

test("our own page leaves private methods out, and needs its module", async () => {
  const here = folder({ "pot.py": "class Pot:\n  def __init__(self): pass\n  def __heat(self): pass" });
  expect(all((await here.run("apidoc", "--link", "pot")).stdout, /<h4 id="(.*?)"/g)).toEqual(["Pot.__init__"]);
  expect(await here.run("apidoc", "nope")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no module "nope"'),
  });
});

describe("load_module", () => {
  test("agrees with Python's inspect", async () => {
    const ours = (await value('load_module("chip.device")')).filter(
      ([type]) => !/module|dependence|variable/.test(type),
    );
    const byName = (items) => Object.fromEntries(items.map((item) => [item[1], item]));
    expect(byName(ours)).toEqual(byName(JSON.parse(stored("inspect.expected.json"))["chip.device"]));
  });

  test("lists the module, its submodules, dependences and variables, and only once", async () => {
    const [chip, device, again] = await value('[load_module("chip"), load_module("chip.device"), load_module("chip")]');
    expect(chip[0]).toEqual(["module", "chip", [null, null, "1.2"], "A package to document."]);
    expect(device).toContainEqual(["variable", "DEPTH", "16", "bytes in the queue"]);
    expect(device).toContainEqual(["dependence", "chip.base", null, ""]);
    expect([...new Set(device.map(([type]) => type))].join()).toMatch(
      /^module,submodule,dependence,class,property,descriptor,.*,function,variable$/,
    );
    expect(again).toEqual([]);
  });

  test("reads TypeScript", async () => {
    const source = `// A driver.
      class Base {
        /** Stops. */
        stop(): void {}
      }
      /** A port. */
      export class Port extends Base { readonly base = 0; private secret = 1; static open(n = 1): Port { throw n; } }
      /** Adds. @param a the first */
      export const add = (a: number, ...more: number[]): number => a;
      export const SIZE = 8;`;
    expect(await value('load_module("driver")', { "driver.ts": source })).toEqual([
      ["module", "driver", [null, null, null], "A driver."],
      ["class", "Port", null, "A port."],
      ["property", "Port.base", [1, 0, 0], ""],
      ["staticmethod", "Port.open", "(n = 1): Port", ""],
      ["method", "Port.stop", "(): void", "Stops."],
      ["function", "add", "(a: number, ...more: number[]): number", "Adds.\n\na - the first"],
      ["variable", "SIZE", "8", ""],
    ]);
  });

  test("runs nothing", async () => {
    const here = project({
      "a.py": 'open("ran", "w")\nX = open("ran", "w")',
      "b.ts": 'import fs from "fs"; export const X = fs.writeFileSync("ran", "");',
    });
    expect([
      (await here.run("apidoc", "a.py")).status,
      (await here.run("apidoc", "b.ts")).status,
      here.has("ran"),
    ]).toEqual([0, 0, false]);
  });
});

test.each([
  ['load_module("bad")', "bad.py:2:5: error: this is not valid Python"],
  ['load_module("worse")', "worse.ts:1:17: error: this is not valid TypeScript"],
  ['load_rst("nope.rst")', 'there is no file "nope.rst"'],
  ['load_source("nope.py")', 'there is no file "nope.py"'],
])("%s names what is wrong", async (call, message) => {
  const files = { "bad.py": "def f():\n    (", "worse.ts": "export const a =;" };
  expect(await run(`{{ ${call} }}`, files)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("the small helpers, and each form of the wiki", async () => {
  const cases = [
    ['local_name("A.b") ~ property_info((1, 1, 0)) ~ uni("é") ~ length([1]) ~ keywords([])', "bREAD | WRITEé1"],
    ['wiki("=One =\\n==== Four ====", "", "")', '<h1 id="one">One</h1>\n<h4 id="four">Four</h4>'],
    [
      'wiki("== Two ==")',
      '<h2 id="two">Two <span class="links"><a href="#two">link</a> | <a href="#">top</a></span></h2>',
    ],
    [
      'wiki("*bold text* /italic text/ {code text} a/b/c 2*3*4\\n\\nnext")',
      "<p><b>bold text</b> <i>italic text</i> <code>code text</code> a/b/c 2*3*4</p>\n<p>next</p>",
    ],
    [
      'wiki("http://a/b. PEP 333, RFC 2616")',
      '<a href="http://a/b">http://a/b</a>. <a href="https://peps.python.org/pep-0333/">PEP 333</a>, <a href="https://www.rfc-editor.org/rfc/rfc2616">RFC 2616</a>',
    ],
    ['wiki("Text\\n    size - in\\n        bytes")', 'Text<br>\n<code class="param">size </code>- in\nbytes'],
    ['wiki("a\\n\\n    pass")', '<p>a</p>\n<pre class="python"><b>pass</b></pre>'],
    ['wiki("a\\n    #!text\\n    pass")', '<p>a</p>\n<pre class="text">pass</pre>'],
    ['wiki("a\\n    #!jinja\\n    {# c #}")', '<p>a</p>\n<pre class="jinja"><i>{# c #}</i></pre>'],
    ['load_source("a.ini", "ini")', '<pre class="ini"><b>[a]</b></pre>'],
    [
      'load_text("a.txt", "", "")',
      [
        ["h1", "A &lt;b&gt;", "a-&lt;b&gt;", ""],
        ["text", "a.txt", null, '<h1 id="a-&lt;b&gt;"><span id="a-b"></span>A &lt;b&gt;</h1>\n<p>c</p>\n'],
      ],
    ],
    ['load_wiki("a.txt") | map("first") | list', ["h1", "text"]],
    [
      'keywords([("method", "A.b", "(x)", "")], "p.html") ~ wiki("A.b, A.bc") ~ linked_api("<i>A.b</i>")',
      '<a href="p.html#A.b" title="A.b(x)">A.b</a>, A.bc<i><a href="p.html#A.b" title="A.b(x)">A.b</a></i>',
    ],
  ];
  expect(
    await value(`[${cases.map(([expression]) => expression)}]`, { "a.ini": "[a]", "a.txt": "= A <b> =\nc" }),
  ).toEqual(cases.map(([, expected]) => expected));
  expect((await run('{% do log("note") %}')).stderr).toBe("note\n");
});

/** Jinja24Doc leaves the title out, and makes a table of a field list. */
const withFieldTables = (html) =>
  html
    .replace(/<h\d>Title<\/h\d>/, "")
    .replace(/<dl class="field-list.*?<\/dl>/gs, (list) =>
      list.replaceAll("<dt>", "<tr><th>").replaceAll("<dd>", "<td>"),
    );

test("reStructuredText has the words, structure and links that docutils gives", async () => {
  const items = await value('load_rst("text.rst", "", "")');
  const [ours, theirs] = [items.at(-1)[3], withFieldTables(stored("docutils.html"))];
  expect(items.map(([type, title]) => `${type} ${title}`)).toEqual(["h2 First Part", "h2 Second Part", "text Title"]);
  expect(visible(ours).replace(/\s/g, "")).toBe(visible(theirs.replace(/<!--.*?-->/gs, "")).replace(/\s/g, ""));
  for (const pattern of [
    /<(ul|ol|li|dt|dd|pre|blockquote|tr|td|th|em|strong|cite|sub|aside)\b/g,
    / ((?:col|row)span="\d")/g,
    /href="((?:#|https:..example).*?)"/g,
  ]) {
    expect(all(ours, pattern)).toEqual(all(theirs, pattern));
  }
});

test.each(["rst", "wiki"])("a docstring in %s cannot inject HTML", async (markup) => {
  const doc = `<script>a</script> *<img src=x>* {<svg>} http://a/"onclick="b \`c <javascript:d>\`_ e_ |f|

.. _e: java\tscript:g
.. |f| replace:: <svg>
.. raw:: html

   <svg>
.. image:: x" onerror="h
.. code:: "><svg>

   <svg>`;
  const html = (
    await project({ "m.py": `X = "<svg>"\ndef f(a="<svg>"):\n    '''${doc}'''` }).run("apidoc", "m", "--markup", markup)
  ).stdout;
  expect(html).toContain("&lt;script&gt;");
  expect(html).not.toMatch(/<script|<svg|<img src=x|href="java|" ?on(?:click|error)="/);
});

test("the public templates, styles and flags", async () => {
  const here = project({ "mine/own.css": "p { top: 0 }" });
  const page = async (name, ...flags) => {
    here.write(
      "mine/t.html",
      `{% set title, author = "T", "Me" %}{% set api = load_module("chip") %}{% set sections = load_rst("text.rst") %}{% include "${name}" %}`,
    );
    return (await here.run("apidoc", "t.html", "mine", ...flags)).stdout;
  };
  expect(await page("_simple.html")).toMatch(/<meta name="author" content="Me">.*<style>.*A package to document/s);
  expect(await page("_simple_with_submodules.html")).toContain('id="Uart.send"');
  expect(await page("_reference.html", "--stylesheet", "own.css")).toContain('<link rel="stylesheet" href="own.css">');
  expect(await page("_text.html", "--stylesheet", "inverse,own.css", "--embed-stylesheet")).toMatch(
    /color-scheme:dark.*p \{ top: 0 \}.*href="#first-part"/s,
  );
  await here.run("apidoc", "chip.device", "-O", "m.html", "--no-link", "--no-top", "--var", "title=Given");
  expect([here.read("m.html").includes("<h1>Given</h1>"), here.read("m.html").includes('class="links"')]).toEqual([
    true,
    false,
  ]);
  expect(await here.run("apidoc", "text.rst", "-v")).toMatchObject({
    stdout: expect.stringContaining("<title>Title</title>"),
    stderr: "reading text.rst\n",
  });
  expect(
    new Set(
      await Promise.all(
        ["red", "blue", "green", "gray", "inverse"].map(
          async (name) => (await here.run("apidoc", `${name}.css`)).stdout,
        ),
      ),
    ).size,
  ).toBe(5);
});

test("a section can document a driver, and only a bundle that does carries the code", async () => {
  const here = folder({ "plain/A.jinja2": "a" });
  const carries = (name) =>
    fs
      .readdirSync(here.at(`${name}/lib`))
      .some((file) => file.endsWith(".js") && here.read(`${name}/lib/${file}`).includes("this is not valid Python"));
  await here.run("plain", "-o", "without");
  await here.run(path.join(DRIVER, "components"), "-o", "with");
  expect([carries("without"), carries("with")]).toEqual([false, true]);
  expect(here.node("with/cli.js", "--config", path.join(DRIVER, "document.yaml")).stdout).toContain(
    "Sets the baud rate",
  );
});
