import { expect, test } from "vitest";
import { Globs } from "../../runtime/model/editions/globs.js";
import { random, rounds } from "../random.js";

/** The definition of a match, a character at a time. */
function matches(glob, name) {
  if (!glob) return !name;
  if (glob[0] === "*") return matches(glob.slice(1), name) || (name !== "" && matches(glob, name.slice(1)));
  const fits = name !== "" && (glob[0] === "?" || glob[0].toUpperCase() === name[0].toUpperCase());
  return fits && matches(glob.slice(1), name.slice(1));
}

test("the index of patterns finds what trying each would", () => {
  const { below, pick } = random(1);
  const word = (letters) => Array.from({ length: below(5) }, () => pick([...letters])).join("");
  let found = 0;
  for (let round = rounds(400); round > 0; round--) {
    const patterns = Array.from({ length: 20 }, () => word("aAb1_.[éÉ**?"));
    const globs = new Globs(patterns.map((glob) => [glob, glob]));
    for (let count = 0; count < 10; count++) {
      const name = word("aAbB1_.[é");
      const expected = new Set(patterns.filter((glob) => matches(glob, name)));
      expect(new Set(globs.matching([name])), name).toEqual(expected);
      found += expected.size;
    }
  }
  expect(found).toBeGreaterThan(100);
});
