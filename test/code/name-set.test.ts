import { expect, test } from "vitest";
import { NameSet } from "../../runtime/code/name-set.js";
import { random } from "../random.js";

test("it answers as a Set does, however a name is split", () => {
  const { below } = random(5);
  const [ours, plain] = [new NameSet(), new Set()];
  const wrong = [];
  for (let round = 0; round < 100_000; round++) {
    const name = `R${below(300)}_F${below(300)}`;
    const cut = below(name.length);
    if (ours.has(name) !== plain.has(name)) wrong.push(name);
    ours.add(name.slice(0, cut), name.slice(cut));
    plain.add(name);
  }
  expect(wrong).toEqual([]);
});
