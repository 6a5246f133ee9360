// JavaScript's own values and functions in templates. The expected texts are Python's for their equals.
import { expect, test } from "vitest";
import { compile, float, parseJson, safe } from "../../src/index.js";
import { folder, render } from "../support.js";

const JINJA = { undefined: "jinja" };
const when = new Date("2020-02-03T16:05:06.250Z");

class Bus {
  #width = 8;
  self = this;

  get width() {
    return this.#width;
  }

  get broken() {
    throw new Error("not ready");
  }

  bytes(lanes) {
    return (this.#width * lanes) / 8;
  }
}

test.each([
  ["{{ 'full' if s else 'empty' }} {{ s }}", { s: new Set() }, "empty set()"],
  [
    "{{ s }} {{ s == t }} {{ 2.0 in s }} {{ s - u }} {{ s.union([3]) }} {{ u.issubset(s) }}",
    { s: new Set([1, 2]), t: new Set([2, 1]), u: new Set([1]) },
    "{1, 2} True True {2} {1, 2, 3} True",
  ],
  [
    "{{ a == b }} {{ a < c }} {{ [c, a, b] | unique | sort | map(attribute='year') | list }}",
    { a: new Date(0), b: new Date(0), c: when },
    "True True [1970, 2020]",
  ],
  [
    "{{ d }} {{ d.isoformat() }} {{ d.strftime('%a %-d %B %y, %I:%M %p, %j %F') }}",
    { d: when },
    "2020-02-03 16:05:06.250000+00:00 2020-02-03T16:05:06.250000+00:00 Mon 3 February 20, 04:05 PM, 034 2020-02-03",
  ],
  ["{{ width }} {{ bytes(4) }}", new Bus(), "8 4"],
  [
    "{{ o | tojson }} {{ o | length }} {{ 'b' in o }} {{ o }} {{ o == {'a': 1} }} {{ e or 'no' }}",
    { o: { a: 1, b: undefined }, e: { b: undefined } },
    `{"a": 1} 1 False {'a': 1} True no`,
  ],
  ["{% do m.update([('a' | safe, 1)]) %}{{ m.a }}", { m: new Map() }, "1"],
  ["{{ m | list }}", { m: new Map([["a", undefined]]) }, "[]"],
])("%s", async (text, context, expected) => {
  expect(await render(text, context, JINJA)).toBe(expected);
});

test.each(["{{ f() }}", "{{ p }}", "{{ [p] }}", "{{ 1 if p }}", "{{ p.name }}", "{% set x = f() %}"])(
  "a promise is an error: %s",
  async (text) => {
    const context = { f: () => Promise.reject(new Error("late")), p: Promise.resolve(1) };
    await expect(render(text, context, JINJA)).rejects.toThrow(/^source:1:\d+: error: the value is a Promise/);
  },
);

test("a getter that fails says so where it is used", async () => {
  await expect(render("{{ broken }}", new Bus(), JINJA)).rejects.toThrow(/^source:1:4: .*"broken".*not ready/);
});

test.each([
  ["{{ v | same }} {{ v | twice }} {{ v | half }}", "2.0 4 1.0"],
  ["{{ t | kinds }} {{ {'x': ['a' | safe]} | kinds }} {{ t }}", "number string {&#39;x&#39;: [1.0]}"],
  ["{{ t | grow }} {{ t.x }}", "2 [1.0, 2]"],
  ["{{ 'x' | bold }}{{ '<' | safe | same }}{{ '<' | same }}", "<b>x</b><&lt;"],
  ["{{ [1, 2] | map('string') | glue }}", "1+2"],
])("a filter of the user's gets and gives: %s", async (text, expected) => {
  const filters = {
    same: (value) => value,
    twice: (value) => value * 2,
    half: (value) => float(value / 2),
    kinds: ({ x }) => typeof x[0],
    grow: ({ x }) => x.push(2),
    bold: (value) => safe(`<b>${value}</b>`),
    glue: (items) => items.join("+"),
  };
  const context = parseJson('{"v": 2.0, "t": {"x": [1.0]}}');
  expect(await render(text, context, { ...JINJA, autoescape: true, filters })).toBe(expected);
});

test("finalize gets each printed value, and none of the template's text", async () => {
  const finalize = (value) => (value === null ? "-" : value);
  expect(await render("None {{ none }} {{ 2.0 }} {{ [none] }}{{ absent }}", {}, { ...JINJA, finalize })).toBe(
    "None - 2.0 [None]",
  );
});

test("the user supplies translations as globals", async () => {
  const globals = {
    gettext: (text) => ({ "Hello %(who)s": "%(who)s, salut", Yes: "Oui" })[text],
    ngettext: (_one, _many, count) => (count > 1 ? "%(n)s broches" : "%(n)s broche"),
  };
  const text =
    '{% trans %}Hello {{ who }}{% endtrans %} {{ _("Yes") }} {{ _("Hello %(who)s", who=1) }} {% trans n=0 %}{{ n }} pin{% pluralize %}{{ n }} pins{% endtrans %}';
  expect(await render(text, { who: "Ada" }, { globals })).toBe("Ada, salut Oui 1, salut 0 broche");
});

test.each([
  [{ trim_blocks: true }, 'there is no option "trim_blocks"; did you mean "trimBlocks"?'],
  [{ blockStartString: "{{" }, "must each start with a delimiter of their own"],
  [{ lineStatementPrefix: "" }, '"lineStatementPrefix" must be text, and not empty'],
  [{ newlineSequence: "crlf" }, '"newlineSequence" must be'],
])("the options %j are refused", async (options, reason) => {
  await expect(compile({}, options)).rejects.toThrow(reason);
});

test("--suffixes picks the files, and finding none is an error", async () => {
  const here = folder({ "rtl/TOP.SV": "% if n\nmodule <{ n }>;<!-- c -->\n% endif", "rtl/notes.md": "{% broken" });
  for (const args of [
    ["rtl", "-o", "dist"],
    ["check", "rtl"],
    ["rtl", "-o", "dist", "--suffixes", ".v"],
  ]) {
    const { status, stdout, stderr } = await here.run(...args);
    expect([status, stdout + stderr, here.has("dist")]).toEqual([
      1,
      expect.stringMatching(/^rtl: error: no file here ends in \.(?:jinja2|v)/),
      false,
    ]);
  }
  const flags =
    "--suffixes .sv --line-statement-prefix % --variable-start-string <{ --variable-end-string }> --comment-start-string <!-- --comment-end-string --> --newline-sequence crlf";
  expect((await here.run("rtl", "-o", "dist", ...flags.split(" "))).stderr).toContain("compiled 1 template ");
  expect(
    here.node("-e", 'import("./dist/index.js").then((m) => process.stdout.write(m.TOP_SV({ n: "a" })))').stdout,
  ).toBe("module a;\r\n");
});
