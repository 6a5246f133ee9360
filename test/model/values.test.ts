// How the model's values are compared, told from a user's own, and written back into the design.
import { expect, test } from "vitest";
import { added } from "../../runtime/model/added-keys.js";
import { VALUES } from "../../runtime/model/registers/attribute-types.js";
import { sameData } from "../../runtime/model/registers/sameness.js";

test.each([
  [{ a: 1 }, { a: 1, b: 2 }, false],
  [{ a: 1 }, { a: 1, b: undefined }, true],
  [{ a: [1, { b: 2 }] }, { a: [1, { b: 2 }] }, true],
  [{ a: [1, { b: 2 }] }, { a: [1, { b: 3 }] }, false],
  [[1], [1, 2], false],
  [{}, null, false],
  [{}, 1, false],
])("%j and %j are the same: %s", (a, b, expected) => {
  expect([sameData(a, b), sameData(b, a)]).toEqual([expected, expected]);
});

test.each([
  ["apart", { type: "T", title: "A" }, true],
  ["apart", { type: "T" }, false],
  ["apart", { title: "A" }, false],
  ["reservedSets", [{ base: 0, mask: 15 }], true],
  ["reservedSets", [{ base: 0 }], false],
  ["sauRegions", [{ base: 0, limit: 31 }], true],
  ["sauRegions", [{ base: 0 }], false],
  ["sauRegions", [{ limit: 31 }], false],
  ["sauRegions", ["text"], false],
])("%s with %j is ours: %s", (key, value, isOurs) => {
  expect(added({ [key]: value }, key)).toEqual(isOurs ? value : undefined);
});

test("an enumerated value is written without the keys that it lacks", () => {
  const plain = { value: 0, mask: null, name: "A", description: "", usage: "" };
  const written = VALUES.write([plain, { ...plain, value: null }, { ...plain, mask: 2, usage: "read" }]);
  const shared = { name: "A", description: "", _types: ["RegFieldEnumeration"] };
  expect(written).toStrictEqual([{ id: 0, ...shared }, shared, { id: 0, usage: "read", mask: 2, ...shared }]);
});
