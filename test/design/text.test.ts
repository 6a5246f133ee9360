import { convert, MemoryLogger } from "asciidoctor";
import { expect, test } from "vitest";
import { IS_THOROUGH, random, rounds } from "../random.js";
import { device, folder, visible } from "../support.js";

const SCRAPS = [
  ..."|*_`#^~+{}[]<>&\\'\"@:;.,=-!/()$%?",
  ...`    a B 1 12. i) é 😀 +++ ++ $$ ** __ -- ... -> <= => (C) (R) (TM) (( )) <<x>> [[x]] {nbsp} {set:a} &amp; &#42; :: ;; <script> </td> |=== ---- // NOTE: include::x[] ifdef::x[] pass:[<b>] image:x[] footnote:[x] link:x[] http://example.com a@example.com it's`
    .split(" ")
    .map((scrap) => scrap || " "),
];

test.each([1, 2].slice(0, rounds(2)))(
  "any design text comes out as typed, in our HTML and through stock Asciidoctor: seed %i",
  async (seed) => {
    const { pick, some } = random(seed);
    const texts = Array.from({ length: IS_THOROUGH ? 200 : 70 }, (_, at) =>
      `${some(4, () => pick(SCRAPS)).join("")}Q${at}Z${some(5, () => pick(SCRAPS)).join("")}`
        .replace(/ +/g, " ")
        .trim(),
    );
    const components = texts.map((text, at) => ({
      ...device(
        `T${at}`,
        at * 4096,
        [[text, 0, 1, text, { description: text, enumerations: [{ id: 0, name: text }] }]],
        [{ name: text, description: text }],
      ),
      title: text,
      description: text,
      interrupts: [{ name: text, numberAtReceiver: at }],
    }));
    const here = folder({ "d.json": { components } });
    for (const output of ["m.adoc", "m.html"])
      expect(await here.run("render", "--design-file", "d.json", "-o", output)).toMatchObject({
        status: 0,
        stderr: "",
      });
    const logger = new MemoryLogger();
    const stock = await convert(here.read("m.adoc"), { logger });
    expect(logger.getMessages()).toEqual([]);
    for (const html of [stock, here.read("m.html")]) {
      const shown = visible(html);
      // Wherever its mark is, the whole text must be.
      const altered = texts.filter(
        (text, at) => shown.split(text).length !== shown.split(`Q${at}Z`).length || shown.split(text).length < 14,
      );
      expect(altered).toEqual([]);
    }
  },
);
