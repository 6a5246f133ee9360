// Descriptions in Markdown. The expected markup is CommonMark's, as a manual's cell can hold it.
import { expect, test } from "vitest";
import { publish } from "../../manual.js";
import { folder } from "../../support.js";

async function written(descriptions, output = "m.html") {
  const fields = descriptions.map((text, at) => `field { desc = "${text.replaceAll('"', '\\"')}"; } f${at};`);
  const here = folder({ "d.rdl": `addrmap top { default hw = r; reg { ${fields.join(" ")} } ctrl; };` });
  const { error, warnings } = await publish(here, "d.rdl", output, { values: { design_text: "markdown" } });
  expect(error).toBeUndefined();
  const text = here.read(output);
  const cells = Array.from(text.matchAll(/>X<\/td><td>(.*?)<\/td><\/tr>\n/gs), ([, cell]) => cell.replaceAll("\n", ""));
  return { text, cells, warnings };
}

const TABLE = "Rates:\n\n    | Value | Rate |\n    |---|---|\n    | `0` | slow |\n    | 1 | *fast* |";

test.each([
  ["Set **before** `a*b`, _once_.", "Set <strong>before</strong> <code>a*b</code>, <em>once</em>."],
  ["one\n    line\n\n    two", "one line<br>two"],
  [
    "Modes:\n  - idle\n  - run\n    3. x\n\n  3. third\n  4. fourth",
    "Modes:<br>• idle<br>• run 3. x<br>3. third<br>4. fourth",
  ],
  ["# Head\ntext<br>more", "<strong>Head</strong><br>text<br>more"],
  ["```\nif (a)\n  b[*]\n```", "<code>if (a)</code><br><code>\u2060\u00a0\u00a0b[*]</code>"],
  ["[b]Old[/b] [instname][list][*]a[*]b[/list]", "<strong>Old</strong> f0<br>• a<br>• b"],
  ["[spec](https://example.com/a) [here](notes.md)", '<a href="https://example.com/a">spec</a> here (notes.md)'],
  ["<script>x</script> [a](javascript:alert(1)) &lt;", "&lt;script&gt;x&lt;/script&gt; [a](javascript:alert(1)) &lt;"],
  ["snake_case_name, 2 * 3 * 4, {attr} | <<x>>", "snake_case_name, 2 * 3 * 4, {attr} | &lt;&lt;x&gt;&gt;"],
  [
    TABLE,
    'Rates:<br><table class="small"><tr><th>Value</th><th>Rate</th></tr><tr><td><code>0</code></td><td>slow</td></tr><tr><td>1</td><td><em>fast</em></td></tr></table>',
  ],
])("%j", async (description, html) => {
  const { cells, warnings } = await written([description]);
  expect([cells, warnings]).toEqual([[html], []]);
});

test("two links with the same words keep their own addresses", async () => {
  const { cells } = await written(["a", "b"].map((page) => `See [here](https://example.com/${page}).`));
  expect(cells).toEqual(["a", "b"].map((page) => `See <a href="https://example.com/${page}">here</a>.`));
});

test("where a cell can hold no table, each row is a line", async () => {
  expect((await written([TABLE], "m.adoc")).text.replaceAll("&#58;", ":")).toContain(
    "Value: ``0``, Rate: slow +\nValue: 1, Rate: __fast__",
  );
});

test("a picture, and a design that is not SystemRDL, get a warning", async () => {
  expect((await written(["![a plot](a.png)"])).warnings).toEqual([expect.stringContaining("a picture")]);
  const here = folder({ d: { components: [{ name: "a", _types: ["Device"] }] } });
  const { warnings } = await publish(here, "d", "m.html", { values: { design_text: "markdown" } });
  expect(warnings).toEqual([expect.stringContaining("only for SystemRDL")]);
});

test.each([
  ["one\\\\\ntwo", "one<br>two"],
  ["~~old~~ new", "~~old~~ new"],
  [
    "[here]() and [https://example.com/a](https://example.com/a) after",
    'here and <a href="https://example.com/a">https://example.com/a</a> after',
  ],
  ["1. a\n2. b\n\nthen\n\n- c", "1. a<br>2. b<br>then<br>• c"],
  ["- a\n  - b\n- c", "• a<br>\u2060\u00a0\u00a0\u00a0• b<br>• c"],
  ["text\n\n    code\n      \n    more\n\nend", "text<br><code>code</code><br><code>more</code><br>end"],
  ["text\n\n\tcode\n\nend", "text<br><code>code</code><br>end"],
  ["      first\n  second", "first second"],
])("blocks and breaks: %j", async (description, html) => {
  expect((await written([description])).cells).toEqual([html]);
});

test.each([
  ["![A wave](w.png)", "A wave"],
  ["![](w.png)", "w.png"],
])("the picture %s is shown as text, with a warning", async (description, html) => {
  const { cells, warnings } = await written([description]);
  expect([cells, warnings]).toEqual([[html], [expect.stringMatching(/d\.rdl:1.*a picture .* \[unsupported\]$/)]]);
});
