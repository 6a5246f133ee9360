import { expect, test } from "vitest";
import { repr } from "../../runtime/jinja/printing.js";
import { parseJson } from "../../runtime/json.js";

// The right side is Python's repr(json.loads(text)).
test.each([
  [
    "[1.0, 1e2, 0.5, -0, -0.0, 18446744073709551615, 9007199254740993]",
    "[1.0, 100.0, 0.5, 0, -0.0, 18446744073709551615, 9007199254740993]",
  ],
  ['{"b": 1, "2": 2, "1": 3, "__proto__": 4}', "{'b': 1, '2': 2, '1': 3, '__proto__': 4}"],
  ['["1.0,", "\\u0000n1", "a\\" 2.0]", 2.0]', `['1.0,', '\\x00n1', 'a" 2.0]', 2.0]`],
  ["[NaN, -Infinity]", "[nan, -inf]"],
  ["1.0", "1.0"],
])("%s", (text, python) => expect(repr(parseJson(text))).toBe(python));

test.each([
  ['{"a": 1,\n "b" 2}', 'f:2:6: error: not valid JSON: expected ":"'],
  ["[1, 2", 'f:1:6: error: not valid JSON: the file ends where "," or "]" should be'],
  ["[1,]", "f:1:4: error: not valid JSON: expected a value"],
  ["{1.0: 2}", "f:1:2: error: not valid JSON: expected a key in double quotes"],
  ['["a', "f:1:2: error: not valid JSON: this string is not closed"],
])("%s is refused", (text, message) => expect(() => parseJson(text, "f")).toThrow(message));
