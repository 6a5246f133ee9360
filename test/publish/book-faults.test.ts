// What real books have, in each format.
import { expect, test } from "vitest";
import { publish } from "../manual.js";
import { folder } from "../support.js";
import { CHIP, PROSE } from "./sample-book.js";

async function typeset(text, files = {}) {
  const here = folder({ "d.rdl": CHIP, "t/book/Main.adoc": text, ...files });
  const result = await publish(here, "d.rdl", "m.typ", { directories: [here.at("t")], sections: ["book.Main"] });
  expect(result).toEqual({ error: undefined, warnings: [] });
  return here.read("m.typ");
}

test("an admonition's title does not repeat its label", async () => {
  const source = await typeset("= Book\n\n.Reset order\n[NOTE]\nRelease the bus first.\n");
  expect(source).toContain('caption("Reset order")');
});

test("a picture that the header names is found from the file that names it", async () => {
  const picture = PROSE["t/components/uart/pin.svg"];
  const withLogo = await typeset("= Book\n:title-logo-image: ../figures/logo.svg\n\nText.\n", {
    "t/figures/logo.svg": picture,
  });
  expect(withLogo.length).toBeGreaterThan((await typeset("= Book\n\nText.\n")).length + picture.length / 2);
});

async function written(text, output, options = {}) {
  const here = folder({ "d.rdl": "addrmap top { reg { field {} f; } count; };", "t/Main.jinja2": text });
  const result = await publish(here, "d.rdl", output, { directories: [here.at("t")], sections: ["Main"], ...options });
  return { ...result, text: here.read(output) };
}

test.each([
  ["m.html", /href="#tab-top-count".*id="my-count".*id="tab-top-count"/s],
  ["m.xml", /linkend="tab-top-count".*xml:id="my-count".*xml:id="tab-top-count"/s],
  ["m.typ", /go\("tab-top-count".*anchor\("my-count"\).*anchor\("tab-top-count"\)/s],
  ["m.md", /href="#tab-top-count".*id="my-count".*id="tab-top-count"/s],
])("a user's id before a register's table leads to it, in %s", async (output, pattern) => {
  const table = '{{ RegisterMap(scope.design.components[0]).fields("count") }}';
  const options = output === "m.md" ? { format: "markdown" } : {};
  const { text, warnings } = await written(`= T\n\nSee <<my-count>>.\n\n[[my-count]]\n${table}`, output, options);
  expect([text, warnings]).toEqual([expect.stringMatching(pattern), []]);
});

test("an icon is drawn if the document asks for a font of them", async () => {
  const { text, warnings } = await written(
    "= T\n:icons: font\n\nicon:heart[] icon:warning[link=a.html] icon:nope[]",
    "m.html",
  );
  expect(text).toMatch(/<svg role="img" aria-label="heart".*<a class="image" href="a.html"><svg .*\[nope/);
  expect(warnings).toEqual([expect.stringMatching(/Main.jinja2:4:.*"nope" is shown as text/)]);
  expect((await written("= T\n:icons: font\n\nicon:heart[]", "m.typ")).text).toContain('alt:"heart"');
  expect((await written("= T\n\nicon:heart[]", "m.html")).text).toContain("[heart");
});

async function bytefield(source) {
  const { text, warnings } = await written(`{% raw %}[bytefield]\n----\n${source}\n----{% endraw %}`, "m.html");
  const [, picture = ""] = /<img src="data:image\/svg\+xml;base64,(.*?)"/.exec(text) ?? [];
  return { svg: Buffer.from(picture, "base64").toString(), warnings };
}

// The places are those that bytefield-svg 1.11 gives.
test("a bytefield diagram has its boxes, heads and addresses in their places", async () => {
  const { svg, warnings } = await bytefield(`(def boxes-per-row 4) ; Four in a row.
    (draw-column-headers {:labels (reverse ["0" "1" "2" "3"])})
    (draw-box "a<b" {:span 2 :text-anchor "start" :fill "#f00"})
    (draw-box 5 :box-first)
    (draw-box (text "x" :math [:sub "1"]) {:borders {} :text-anchor "end"})
    (draw-box (hex-text 3 4 :bold) {:borders #{:top}})
    (draw-related-boxes [true nil])`);
  const texts = Array.from(svg.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>([^<]*)/g), ([, ...parts]) => parts.join(" "));
  expect(texts.join(", ")).toBe(
    "60 8 3, 100 8 2, 140 8 1, 180 8 0, 44 31 a&lt;b, 140 31 05, 196 31 x, 35 30 00, 35 60 04, 60 61 0003, 100 61 1",
  );
  expect(svg).toContain('width="201" height="76"');
  expect(svg).toContain('<rect x="40" y="15" width="80" height="30" fill="#f00"/>');
  expect(svg.match(/<line/g)).toHaveLength(4 + 4 + 0 + 1 + 4 + 4);
  expect(svg).toContain('<line x1="160" y1="15" x2="160" y2="45" stroke="#000000" stroke-dasharray="1,3"/>');
  expect(warnings).toEqual([]);
});

test.each([
  ["(doseq [x (range 4)] (draw-box x))", '"doseq" cannot be drawn without running'],
  ['(draw-box (str "a" "b"))', '"str" cannot be drawn without running'],
  ['(draw-box "a" {:span 17})', "past the end of its row"],
  ['(draw-box "a"', "a ) is missing"],
  ['(draw-box "a"])', "a ] is not matched by another"],
])("the diagram %s is shown as text", async (source, reason) => {
  expect(await bytefield(source)).toEqual({ svg: "", warnings: [expect.stringContaining(reason)] });
});
