// What real books have, in the source of a PDF.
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
