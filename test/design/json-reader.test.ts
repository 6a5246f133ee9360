// The parts of the JSON reader. A fault in most of them would only send a file the slow way, so each is asked directly.
import { describe, expect, test } from "vitest";
import { entriesOf } from "../../runtime/model/registers/region-entries.js";
import { sourceOf } from "../../runtime/model/registers/register-source.js";
import { shapeOf } from "../../src/design/json/item-shapes.js";
import { readJson } from "../../src/design/json/json-design.js";
import { FIELDS, GROUPS, ItemReader } from "../../src/design/json/json-items.js";
import { Kept } from "../../src/design/json/kept.js";
import { Irregular, Window } from "../../src/design/json/window.js";
import { bytesIn } from "../../src/files/file-bytes.js";
import { lineOf } from "./outline.js";

const bytesOf = (text) => bytesIn(Buffer.from(text));
const windowOn = (text) => new Window(bytesOf(text), 0);

/** The offset and the reason of the `Irregular` that some work throws. */
function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Irregular)) throw error;
    return [error.offset, error.reason];
  }
}

describe("the pattern that is made from an item", () => {
  const ROLES = new Map(
    Object.entries({ t: "text", n: "whole", d: "detail", m: "member", i: "inside", "i.t": "text" }),
  );

  /** What it captures in another item: the values by their paths, and then the details. */
  function captured(first, other) {
    const { pattern, groups, details } = shapeOf(first, ROLES);
    const match = pattern.exec(other);
    if (!match) return undefined;
    expect(match[0]).toBe(other);
    const values = Array.from(groups, ([path, at]) => `${path}=${match[at]}`);
    return [...values, ...details.map((at) => match[at])].join(" ");
  }

  test.each([
    ['{"t":"a","n":1}', '{"t":"b\\"","n":20}', 't=b\\" n=20'],
    ['{ "i": {"t": "a"},\n "d": 1 }', '{ "i": {"t": "b"},\n "d": -2.5e3 }', "i.t=b -2.5e3"],
    ['{"x":1,"t":"a"}', '{"x":"any","t":""}', "t="],
    ['{"x":[],"t":"a"}', '{"x":[ {"a": [1, null]}, { } ],"t":"b"}', 't=b [ {"a": [1, null]}, { } ]'],
    ['{"d":{"a":{}},"n":0}', '{"d":{"a":1 , "b":[ ]},"n":7}', 'n=7 {"a":1 , "b":[ ]}'],
    ['{"_types":["A(+"],"t":"a"}', '{"_types":["A(+"],"t":"b"}', "t=b"],
    ['{"m":{"_types":["RW","E"]},"n":1}', '{"m":{"_types":["R","E"]},"n":2}', 'n=2 "R"'],
    ['{"m":"RW"}', '{"m":"RO"}', '"RO"'],
    ['{"m":{"_types":[]}}', '{"m":{"a":["R"]}}', '{"a":["R"]}'],
    ['{"t":7,"n":1.5,"i":null}', '{"t":"a","n":2,"i":1}', '"a" 2 1'],
    ['{"n":1234567890123456}', '{"n":1}', "1"],
  ])("%s reads %s", (first, other, expected) => {
    expect(captured(first, other)).toBe(expected);
  });

  test.each([
    ['{"t":"a"}', '{"t": "a"}'],
    ['{"t":"a"}', '{"t":"\\x"}'],
    ['{"t":"a"}', '{"t":"a","n":1}'],
    ['{"n":1}', '{"n":01}'],
    ['{"n":1}', '{"n":1234567890123456}'],
    ['{"x":1}', '{"x":[]}'],
    ['{"d":1}', '{"d":[]}'],
    ['{"m":"R"}', '{"m":[]}'],
    ['{"d":[]}', '{"d":[1,]}'],
    ['{"d":[]}', '{"d":{"a":1,}}'],
    ['{"d":[]}', '{"d":[[[[1]]]]}'],
    ['{"_types":["A"]}', '{"_types":["B"]}'],
    ['{"m":{"_types":["RW","E"]}}', '{"m":{"_types":["RW","F"]}}'],
  ])("%s does not read %s", (first, other) => {
    expect(captured(first, other)).toBeUndefined();
  });

  test.each(['{"t":"a","t":"b"}', '{"\\u0074":"a"}', '{"i.t":"a"}'])("none is made from %s", (item) => {
    expect(shapeOf(item, ROLES)).toBeUndefined();
  });
});

describe("a list of items", () => {
  const field = (name, base, more = {}) => ({
    bitRange: { base, size: 1 },
    description: { name, group: "g", ...more },
  });

  /** `inFull` counts those that were parsed whole. */
  function listed(kind, items) {
    let inFull = 0;
    const read = (item, where) => {
      inFull++;
      return kind.read(item, where);
    };
    const text = JSON.stringify(items);
    const types = new Set();
    const made = new ItemReader({ ...kind, read }, types).list(windowOn(text), text.length);
    return { made, inFull, types: [...types] };
  }

  test("is parsed whole only for the first of a shape, and the first with each set of details", () => {
    const plain = Array.from({ length: 9 }, (_, at) => field(`f${at}`, at, { access: at < 5 ? "RW" : "RO" }));
    const described = Array.from({ length: 9 }, (_, at) =>
      field(`é${at}`, at, { description: "a\nb", resetValue: at }),
    );
    const mixed = plain.flatMap((each, at) => [each, described[at], described[at]]);
    const { made, inFull } = listed(FIELDS, mixed);
    expect(inFull).toBe(5);
    const whole = mixed.map((item, at) => FIELDS.read(item, made[at].where));
    expect(made).toEqual(whole);
  });

  test("of groups gives each its own name, description, offset and reset", () => {
    const groups = [1, 2, 3].map((n) => ({
      name: `g${n}`,
      description: `d${n}`,
      addressOffset: n,
      resetValue: n,
      size: 8,
    }));
    const { made, inFull } = listed(GROUPS, groups);
    expect(inFull).toBe(2);
    expect(made[2]).toMatchObject({ name: "g3", description: "d3", offset: 3, reset: 3, size: 8 });
  });

  test("tells of the types at any depth", () => {
    const item = { ...field("a", 0, { own: [{ _types: ["Deep"] }] }), _types: ["RegField"] };
    expect(listed(FIELDS, [item]).types.sort()).toEqual(["Deep", "RegField"]);
  });

  test.each([
    ["[1]", 1],
    ["{}", 0],
    ["[{} {}]", 4],
    ["[{},]", 4],
  ])("%s is irregular at %i", (text, offset) => {
    const list = () => new ItemReader(GROUPS, new Set()).list(windowOn(text), 100);
    expect(refusalOf(list)).toEqual([offset, "not valid JSON"]);
  });

  test("ends at its limit", () => {
    const listUpTo = (limit) => new ItemReader(GROUPS, new Set()).list(windowOn("[{},{}]"), limit);
    expect([listUpTo(4).length, refusalOf(() => listUpTo(3))[0]]).toEqual([2, 4]);
  });

  test("whose access has Rocket Chip's prefix is left to the whole design", () => {
    const items = [field("a", 0, { access: { _types: ["OMRW"] } })];
    expect(refusalOf(() => listed(FIELDS, items))).toEqual([1, "not valid JSON"]);
  });
});

describe("the window", () => {
  test("passes any white space, however long", () => {
    const window = windowOn(`${" \t\r\n".repeat(40_000)}[ ]`);
    expect([window.take("]"), window.take("["), window.offset]).toEqual([false, true, 160_001]);
    expect([window.take("]"), window.peek()]).toEqual([true, Number.NaN]);
  });

  test("passes brackets, but for those in a string, which may be longer than it is", () => {
    const first = JSON.stringify([{ a: '\\"]}', b: "é]".repeat(60_000) }, []]);
    const window = windowOn(`${first},[]`);
    window.skipBrackets();
    expect(window.offset).toBe(Buffer.byteLength(first));
  });

  test.each([
    ["[[]", 3],
    ['["]', 1],
  ])("finds that %s ends too soon", (text, offset) => {
    expect(refusalOf(() => windowOn(text).skipBrackets())).toEqual([offset, "not valid JSON: the file ends too soon"]);
  });

  test("never cuts a character, and refuses bytes that are none", () => {
    const window = windowOn("a寄b");
    window.moveTo(0, 3);
    expect([window.text, window.isLast]).toEqual(["a", false]);
    const cutShort = () => new Window(bytesIn(Buffer.from("a寄").subarray(0, 3)), 0);
    expect(refusalOf(cutShort)).toEqual([0, "not valid UTF-8, as a file this large must be"]);
  });

  test.each(["plain", "a text of some length", "é😀", "a\nb", 'é"'])("decodes %j", (text) => {
    const window = windowOn(JSON.stringify(text));
    expect(window.decoded(window.text.slice(1, -1))).toBe(text);
  });
});

test.each([
  [true, [1, 2, 3]],
  [false, [undefined, 2, 3]],
])("all maps are kept (%s), or the last two", (keepsAll, expected) => {
  const kept = new Kept(keepsAll);
  const maps = [{}, {}, {}];
  for (const [at, map] of maps.entries()) kept.add(map, at + 1);
  expect(maps.map((map) => kept.get(map))).toEqual(expected);
});

describe("a file", () => {
  const FIELD = '{"bitRange": {"base": 32, "size": 8}, "description": {"name": "f", "group": "R", "access": "RW"}}';
  const withMap = (map, more = "") => `{"é": 1, ${more}"registerMap": ${map},\n"after": {"key": 1}}`;
  const read = (text) => readJson(bytesOf(text), 0, "f");
  const linesIn = (region) => entriesOf(region).map(lineOf);

  test.each([
    `{"registerFields": [${FIELD}]}`,
    `{"a": 1, "b": [1], "c": {"d": "]"}, "groups": [], "registerFields": [${FIELD}], "e": "x"}`,
  ])("is checked as it is read, and keeps its registers: %s", (map) => {
    const { value } = read(withMap(map));
    expect(sourceOf(value).sound(value)).toMatchObject({ count: 1, start: 4, end: 5 });
    expect(linesIn(value)).toEqual(["R@4/8 | f[7:0] RW"]);
    expect(entriesOf(value)).toBe(entriesOf(value));
    expect(value.registerMap).toEqual(JSON.parse(map));
  });

  test("with an empty map has no register", () => {
    const { value } = read(withMap("{ }"));
    expect(sourceOf(value).sound(value).count).toBe(0);
  });

  test.each([
    ["fields that overlap", `{"registerFields": [${FIELD}, ${FIELD}]}`, "", "R@4/8"],
    ["an escape in a key", `{"registerField\\u0073": [${FIELD}]}`, "", "R@4/8"],
    ["addresses of 16 bits", `{"registerFields": [${FIELD}]}`, '"addressUnitBits": 16, ', "R@2/16"],
  ])("with %s is left to the validator", (_, map, more, start) => {
    const { value } = read(withMap(map, more));
    expect(sourceOf(value).sound(value)).toBeUndefined();
    expect(linesIn(value)[0].split(" ")[0]).toBe(start);
  });

  test("knows which types its maps may hold", () => {
    const { value } = read(
      withMap('{"_types": ["OMMap"], "own": {"_types": ["Own"]}, "mixed": ["Word", {"_types": ["In"]}]}'),
    );
    const types = ["Map", "OMMap", "Own", "In", "Word", "Other"];
    expect(types.filter((type) => sourceOf(value).mayHold(type))).toEqual(["Map", "OMMap", "Own", "In"]);
  });

  test.each([
    ['"_types": ["OMDevice"], ', "Map"],
    ["", "OMMap"],
  ])("with %j has a map of the type %s", (more, type) => {
    expect(read(withMap('{"_types": ["OMMap"]}', more)).value.registerMap._types).toEqual([type]);
  });

  test("gives the place of an element or a key, before, in and after a map", () => {
    const { value, locate } = read(withMap('{\n"é": 1, "own": {"a": 1, "b": 2}}'));
    const place = (...args) => `${locate(...args).line}:${locate(...args).column}`;
    const { own } = value.registerMap;
    expect([place(value), place(value, "registerMap"), place(own), place(own, "b")]).toEqual([
      "1:1",
      "1:10",
      "2:16",
      "2:25",
    ]);
    expect([place(value.after), place(value.after, "key"), place(value.after, "none")]).toEqual([
      "3:10",
      "3:11",
      "3:10",
    ]);
    expect(locate({})).toBeUndefined();
  });

  test.each([
    ["in a map", withMap('{\r\n"é": 1,\r\n"a": @}')],
    ["after a map", `${withMap("{}").slice(0, -1)},\r\n"é": @}`],
  ])("with a mistake %s gives the byte of it", (_, text) => {
    expect(refusalOf(() => read(text))[0]).toBe(Buffer.from(text).indexOf("@"));
  });

  test.each(["\x7f", "\\u007F"])("with the character DEL, as %j, is left to the general reader", (written) => {
    const text = `{"registerMap": "${written}registerMap 0", "a": {"registerMap": {}}}`;
    expect(refusalOf(() => read(text))).toEqual([0, "it has the character DEL"]);
  });

  test.each([0, 1, 2, 420])("is read whole, with a map %i bytes further from the edge of the window", (shift) => {
    const design = { a: "寄".repeat(21_835) + "x".repeat(shift), registerMap: {}, b: "寄".repeat(30_000) };
    const offsets = [];
    const text = JSON.stringify(design);
    const { value } = readJson(bytesOf(text), 0, "f", (offset) => offsets.push(offset));
    expect(offsets).toEqual([Buffer.from(text).indexOf(',"b"')]);
    expect(JSON.stringify(value) === text).toBe(true);
  });

  test("may nest 200 deep", () => {
    const nested = (depth) => "[".repeat(depth + 1) + "]".repeat(depth + 1);
    expect(read(nested(200)).value.length).toBe(1);
    expect(() => read(nested(201))).toThrow("the nesting is past the limit of 200");
  });
});
