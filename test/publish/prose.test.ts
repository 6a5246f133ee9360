import fs from "node:fs";
import { convert, Document, MemoryLogger } from "asciidoctor";
import { describe, expect, test } from "vitest";
import { manualOf, publish } from "../manual.js";
import { random, rounds } from "../random.js";
import { device, folder, visible } from "../support.js";
import { randomManual } from "./generate-prose.js";

const words = (html) =>
  visible(html.replace(/<\/?(?:t[dh]|p|div|caption|li)\b/g, " $&"))
    .replace(/\s+/g, " ")
    .trim();
const TIMER = { components: [device("Timer", 0x4000, [["run", 0, 1, "ctrl"]])] };
const REGISTERS = "{{ RegisterMap(scope, devices).all_fields() }}";
const PROGRAMMING = "t/components/Timer/Programming.jinja2";
const timer = (text, files = {}) => manualOf(TIMER, { [PROGRAMMING]: `= Using\n\n${text}`, ...files });
const firstLines = (warnings) => warnings.map((warning) => warning.split("\n")[0]);

async function published(output, text, files = {}) {
  const here = folder({ design: TIMER, [PROGRAMMING]: `= Using\n\n${text}`, ...files });
  const result = await publish(here, "design", output, { directories: [here.at("t")] });
  return { here, ...result };
}

function siteText(here) {
  let html = "";
  for (let page = "index.html"; page; ) {
    const text = here.read(`site/${page}`);
    if (page !== "index.html") html += /<main id="main">(.*)<nav class="turns"/s.exec(text)[1];
    page = /rel="next" href="([^"]*)"/.exec(text)?.[1];
  }
  return words(html.replace(/<span class="bits.*?<\/span>/g, ""));
}

test.each(Array.from({ length: Number(process.env.SEEDS ?? rounds(40)) }, (_, at) => at + 1))(
  "the page and the site have the text that stock Asciidoctor gives from our AsciiDoc: seed %i",
  async (seed) => {
    const here = folder(randomManual(seed));
    for (const output of ["m.adoc", "m.html", "site/"]) {
      const { warnings, error } = await publish(here, "design", output, {
        directories: [here.at("t")],
        sections: ["Top"],
      });
      expect([error, ...warnings.filter((warning) => !/cross-reference|no diagram/.test(warning))]).toEqual([
        undefined,
      ]);
    }
    const logger = new MemoryLogger();
    const stock = words(await convert(here.read("m.adoc"), { safe: "unsafe", base_dir: here.root, logger }));
    expect(words(/<main>(.*)<\/main>/s.exec(here.read("m.html"))[1])).toBe(stock);
    expect(siteText(here)).toBe(stock);
  },
);

describe("includes", () => {
  const code = "top\n// tag::init[]\ninit\n  // tag::internal[]\n  SECRET\n  // end::internal[]\nrun\n// end::init[]\n";
  const included = (attributes) => timer(`----\ninclude::code.c[${attributes}]\n----`, { "t/code.c": code });

  // From Ruby's Asciidoctor.
  test.each([
    ["tags=**", "top\ninit\n  SECRET\nrun"],
    ["tags=*", "init\n  SECRET\nrun"],
    ["tag=!internal", "top\ninit\nrun"],
    ["tags=init;!internal", "init\nrun"],
    ["tag=internal,indent=0", "SECRET"],
    ["lines=7..", "run\n// end::init[]"],
  ])("%s", async (attributes, expected) => {
    const { html, warnings } = await included(attributes);
    expect([/<pre>(.*?)<\/pre>/s.exec(html)[1], warnings]).toEqual([expected, []]);
  });

  test.each(["tag=inti", "tags=init;!internl"])(
    "a slip in a tag's name is told, at its line: %s",
    async (attributes) => {
      expect(firstLines((await included(attributes)).warnings)).toEqual([
        expect.stringMatching(
          /Programming.jinja2:4:10: warning: "code.c" has no tag "\w+"; did you mean "(init|internal)"/,
        ),
      ]);
    },
  );

  test("an optional one may be missing, and one without end is refused", async () => {
    expect((await timer("include::none.adoc[opts=optional]")).warnings).toEqual([]);
    const { error } = await timer("include::a.adoc[]", { "t/a.adoc": "include::a.adoc[]\ninclude::a.adoc[]" });
    expect(error).toMatch(/^t\/a.adoc:1:10: error: includes are nested past the limit of 64/);
  });

  const twins = {
    design: { components: ["Timer", "Uart"].map((type, at) => device(type, at << 12, [])) },
    "t/notes.adoc": "At the top.",
    ...Object.fromEntries(
      ["Timer", "Uart"].flatMap((type) => [
        [`t/components/${type}/Programming.jinja2`, "= Using\n\ninclude::notes.adoc[]\n\nimage::wave.jpg[]"],
        [`t/components/${type}/notes.adoc`, `Beside the ${type}.`],
        [`t/components/${type}/wave.jpg`, type],
      ]),
    ),
  };

  test("each template gets the files beside it, from a folder and from a bundle", async () => {
    const here = folder(twins);
    expect((await here.run("render", "--design-file", "design", "--directories", "t", "-o", "a.html")).stderr).toBe("");
    const page = here.read("a.html");
    expect(page.match(/Beside the \w+|At the top|base64,[^"]*" alt="\w+/g)).toEqual(
      ["Timer", "Uart"].flatMap((type) => [`Beside the ${type}`, `base64,${btoa(type)}" alt="wave`]),
    );
    await here.run("t", "-o", "dist");
    fs.rmSync(here.at("t"), { recursive: true });
    expect(here.node("dist/cli.js", "--design-file", "design", "-o", "b.html").stderr).toBe("");
    expect(here.read("b.html")).toBe(page);
  });

  test("in AsciiDoc, they lead from the output to those files", async () => {
    const here = folder(twins);
    await publish(here, "design", "out/m.adoc", { directories: [here.at("t")] });
    expect(here.read("out/m.adoc")).toContain("include::../t/components/Uart/notes.adoc[]");
  });
});

test("a listing keeps its code and its callouts, whatever is in its title", async () => {
  const { html } = await timer(".Setup in `timer.c`\n[source,c]\n----\nint x; // <1>\nint y;\n----\n<1> First.");
  expect(html).toContain('<div class="title">Setup in <code>timer.c</code></div>');
  expect(html).toMatch(/<pre.*hljs-type">int<\/span> x; .*<b class="conum">\(1\)<\/b>\n.* y;<\/code>/);
});

test.each([". a\n.. b\n... c\n.... d\n", "Text on the line before.", "[[mine]]\n.Mine"])(
  "a register keeps its diagram after %j",
  async (before) => {
    const { here, warnings } = await published("site/", `${before}\n${REGISTERS}`);
    expect([here.read("site/chap-timer.html").includes('class="bits'), warnings]).toEqual([true, []]);
  },
);

test("a register that loses its diagram to a template's attributes is told of", async () => {
  const { warnings } = await published("site/", `[.wide]${REGISTERS}`);
  expect(warnings).toEqual([expect.stringContaining("the register ctrl has no diagram")]);
});

test.each([
  ["m.html", "m.html", /href="#tab-timer-ctrl--run">ctrl\.run<.*id="tab-timer-ctrl--run"/s],
  ["site/", "site/chap-timer.html", /href="#tab-timer-ctrl--run">ctrl\.run<.*id="tab-timer-ctrl--run"/s],
  ["m.xml", "m.xml", /linkend="tab-timer-ctrl--run">ctrl\.run<.*xml:id="tab-timer-ctrl--run"/s],
])("prose links to a field, in %s", async (output, file, pattern) => {
  const { here, warnings } = await published(output, `<<tab-timer-ctrl--run>> <<tab-timer-ctrl--ran>>\n${REGISTERS}`);
  expect(here.read(file)).toMatch(pattern);
  expect(firstLines(warnings)).toEqual([expect.stringMatching(/Programming.jinja2:3:25: .*"tab-timer-ctrl--ran"/)]);
});

test("footnotes are numbered in the order of the text, also in cells", async () => {
  const { text } = await timer("One.footnote:[A]\n\n|===\na|* Two.footnote:[B]\n|===\n\nThree.footnote:[C]");
  expect(text.match(/\w+\.\[\d\]/g)).toEqual(["One.[1]", "Two.[2]", "Three.[3]"]);
});

test("both notations of mathematics are typeset", async () => {
  const { html, warnings } = await timer(
    ":stem:\n\nstem:[sqrt(a)/2] latexmath:[a < b]\n\n[stem]\n++++\nsum_(i=1)^n i\n++++",
  );
  expect([html.match(/<(?:msqrt|mfrac|munderover|mo>&lt;)/g), warnings]).toEqual([
    ["<mfrac", "<msqrt", "<mo>&lt;", "<munderover"],
    [],
  ]);
});

test("a timing diagram is drawn, and never run", async () => {
  const drawn = await timer(
    ".Read\n[wavedrom#fig-read]\n....\n{ signal: [{ name: 'a<b', wave: 'p..' }] }\n....\n\n<<fig-read>>",
  );
  expect(atob(/svg\+xml;base64,([^"]*)/.exec(drawn.html)[1])).toMatch(/^<svg.*a&lt;b/s);
  expect([drawn.text.match(/Figure 1(\. Read)?/g), drawn.warnings]).toEqual([["Figure 1. Read", "Figure 1"], []]);
  const program = await timer("[wavedrom]\n....\n{ signal: process.exit(3) }\n....\n\n[plantuml]\n----\na -> b\n----");
  expect(program.text).toContain("process.exit(3)");
  expect(firstLines(program.warnings).sort()).toEqual([
    expect.stringMatching(/jinja2:5:1: warning: this diagram is shown as text/),
    expect.stringMatching(/jinja2:8:1: warning: a plantuml diagram is shown as its source/),
  ]);
});

test("Asciidoctor's warnings name the line of the template or of the included file", async () => {
  const { warnings } = await timer("----\nclosed\n----\n\ninclude::a.adoc[lines=2..]\n\n{{ 1 }} x\n\n----\nopen", {
    "t/a.adoc": "skipped\ntext\n\n<1> Of nothing.\n\nMore.\n",
  });
  expect(firstLines(warnings)).toEqual([
    expect.stringMatching(/^t\/a.adoc:4: warning: AsciiDoc: no callout found/),
    expect.stringMatching(/Programming.jinja2:11:1: warning: AsciiDoc: unterminated listing/),
  ]);
});

test("a dead link is placed at its own line, though another starts as it does", async () => {
  const { warnings } = await timer("[[step-10]]\nSee <<step-10>>.\n\nThen see <<step-1,the first>>.");
  expect(firstLines(warnings)).toEqual([
    `${PROGRAMMING}:6:10: warning: a cross-reference leads to "step-1", but nothing in the manual has that id [dead-link]`,
  ]);
});

test("an AsciiDoc file is a section, with nothing in it taken for Jinja", async () => {
  const { text } = await manualOf(TIMER, { "t/components/Timer/Overview.adoc": "It counts {{ in }} {% ticks." });
  expect(text).toContain("It counts {{ in }} {% ticks.");
});

test.each(["", ":idseparator: -\n", ":idprefix!:\n:idseparator:\n"])(
  "repeated titles get the ids that stock Asciidoctor gives, under %j",
  async (attributes) => {
    const { pick } = random(3);
    const heads = ["== Reset", "=== Reset", "[discrete]\n== Reset", "== Reset 3", "== Reset 2 2", "== Other"];
    const sections = Array.from({ length: 60 }, (_, at) => (at === 9 ? "[[_reset_20]]\n== Own" : pick(heads)));
    const text = `= T\n${attributes}\n== Start\n\n${sections.join("\n\n")}`;
    const idsIn = (html) => Array.from(html.matchAll(/<h[23] id="([^"]+)"/g), ([, id]) => id);
    const { html } = await manualOf({}, { "t/Top.jinja2": text });
    const expected = idsIn(await convert(text));
    expect(expected).toHaveLength(61);
    expect(idsIn(html)).toEqual(expected);
  },
);

test("the private members of Asciidoctor that cells rely on are still there", () => {
  expect(Document.prototype._resolveAllTexts).toHaveLength(2);
  expect(Document.create).toBeTypeOf("function");
});

test("a role that JavaScript's objects also have is no call in Typst", async () => {
  const here = folder({ "t/Top.jinja2": "= T\n\n[.constructor]\nHello" });
  await here.run("render", "--directories", "t", "--sections", "Top", "-o", "m.typ");
  expect(here.read("m.typ")).toContain("Hello");
  expect(here.read("m.typ")).not.toContain("native code");
});

test("an id or an attribute may have a name that JavaScript's objects also have", async () => {
  const prose =
    "[[constructor]]\n== Making one\n\nSee <<constructor>> {constructor}.\n\n|===\na|<<constructor>> {constructor}\n|===";
  const { here, warnings } = await published("m.html", prose);
  const text = words(here.read("m.html"));
  expect(text.match(/Section [\d.]+ \{constructor\}/g)).toHaveLength(2);
  expect(warnings.filter((warning) => warning.includes("already in use"))).toEqual([]);
});
