// What can follow `is`.
import { modulo } from "./arithmetic.js";
import { atLeast, atMost, equals, greater, less, within } from "./comparisons.js";
import { hash } from "./dict.js";
import { CALL } from "./dynamic-calls.js";
import type { Environment } from "./environment.js";
import { iterate } from "./iteration.js";
import { Pattern, patternOf } from "./pattern.js";
import { isSafe, str } from "./printing.js";
import { isLowerText, isUpperText, textOf } from "./strings.js";
import {
  countsAsDefined,
  isDict,
  isFloat,
  isInt,
  isNumeric,
  isText,
  isUndefined,
  isView,
  Undefined,
} from "./values.js";

/**
 * The value is there.
 * @test defined
 * @infallible
 * @takes value=probe
 */
export function isDefined(value: unknown): boolean {
  return !isUndefined(value) || countsAsDefined(value);
}

/**
 * The value is not there.
 * @test undefined
 * @infallible
 * @takes value=probe
 */
export function isMissing(value: unknown): boolean {
  return !isDefined(value);
}

/**
 * The value is `none`, or a key that holds null.
 * @test none
 * @infallible
 * @takes value=probe
 */
export function isNone(value: unknown): boolean {
  return value === null || (value instanceof Undefined && value.$kind === "null");
}

/**
 * `true` or `false`.
 * @test boolean
 * @infallible
 * @takes value=kind
 */
export function isBoolean(value: unknown): boolean {
  return typeof value === "boolean";
}

/**
 * Exactly `true`.
 * @test true
 * @infallible
 * @takes value=kind
 */
export function isTrue(value: unknown): boolean {
  return value === true;
}

/**
 * Exactly `false`.
 * @test false
 * @infallible
 * @takes value=kind
 */
export function isFalse(value: unknown): boolean {
  return value === false;
}

/**
 * An integer, and not a boolean.
 * @test integer
 * @infallible
 * @takes value=kind
 */
export function isInteger(value: unknown): boolean {
  return isInt(value);
}

/**
 * A float, even `2.0`.
 * @test float
 * @infallible
 * @takes value=kind
 */
export function isFloating(value: unknown): boolean {
  return isFloat(value);
}

/**
 * An integer, a float or a boolean.
 * @test number
 * @infallible
 * @takes value=kind
 */
export function isNumber(value: unknown): boolean {
  return isNumeric(value);
}

/**
 * A number, or text that reads as one.
 * @test numeric
 */
export function isNumeral(value: unknown): boolean {
  return isNumeric(value) || (isText(value) && /^[-+]?\d+(?:\.\d+)?$/.test(str(value)));
}

/**
 * Text.
 * @test string
 * @infallible
 * @takes value=kind
 */
export function isString(value: unknown): boolean {
  return isText(value);
}

/**
 * A dict.
 * @test mapping
 * @infallible
 * @takes value=kind
 */
export function isMapping(value: unknown): boolean {
  // A key that is missing is the usual other answer, and the quicker to tell.
  return !isUndefined(value) && isDict(value);
}

/**
 * Something with a length and subscripts: text, a list, a tuple, a range or a dict.
 * @test sequence
 * @infallible
 * @takes value=kind
 */
export function isSequence(value: unknown): boolean {
  if (isUndefined(value)) return value?.$kind !== "strict";
  return isText(value) || isDict(value) || (Array.isArray(value) && !isView(value));
}

/**
 * Something that `for` can go through.
 * @test iterable
 * @takes value=kind
 */
export function isIterable(value: unknown): boolean {
  if (isUndefined(value)) {
    // Throws for the kinds that refuse to be iterated.
    iterate(value);
    return true;
  }
  return isText(value) || isDict(value) || (typeof value === "object" && value !== null && Symbol.iterator in value);
}

/**
 * A function or macro.
 * @test callable
 * @infallible
 * @takes value=kind
 */
export function isCallable(value: unknown): boolean {
  return (
    typeof value === "function" || isUndefined(value) || (typeof value === "object" && value !== null && CALL in value)
  );
}

/**
 * A safe string.
 * @test escaped
 * @infallible
 */
export function isEscaped(value: unknown): boolean {
  return isSafe(value);
}

/**
 * Text whose letters are all small.
 * @test lower
 */
export function isLower(value: unknown): boolean {
  return isLowerText(str(value));
}

/**
 * Text whose letters are all capitals.
 * @test upper
 */
export function isUpper(value: unknown): boolean {
  return isUpperText(str(value));
}

/**
 * An odd number.
 * @test odd
 */
export function isOdd(value: unknown): boolean {
  return equals(modulo(value, 2), 1);
}

/**
 * An even number.
 * @test even
 */
export function isEven(value: unknown): boolean {
  return equals(modulo(value, 2), 0);
}

/**
 * A multiple of `num`.
 * @test divisibleby
 */
export function isDivisibleBy(value: unknown, num: unknown): boolean {
  return equals(modulo(value, num), 0);
}

/**
 * The very same object.
 * @test sameas
 * @infallible
 * @takes value=kind
 */
export function isSameAs(value: unknown, other: unknown): boolean {
  return value === other;
}

/**
 * One of `seq`.
 * @test in
 */
export function isIn(value: unknown, seq: unknown): boolean {
  return within(value, seq);
}

/**
 * Equal to `b`.
 * @test eq == equalto
 */
export function isEqual(a: unknown, b: unknown): boolean {
  return equals(a, b);
}

/**
 * Not equal to `b`.
 * @test ne !=
 */
export function isUnequal(a: unknown, b: unknown): boolean {
  return !equals(a, b);
}

/**
 * Less than `b`.
 * @test lt < lessthan
 */
export function isLess(a: unknown, b: unknown): boolean {
  return less(a, b);
}

/**
 * At most `b`.
 * @test le <=
 */
export function isAtMost(a: unknown, b: unknown): boolean {
  return atMost(a, b);
}

/**
 * Greater than `b`.
 * @test gt > greaterthan
 */
export function isGreater(a: unknown, b: unknown): boolean {
  return greater(a, b);
}

/**
 * At least `b`.
 * @test ge >=
 */
export function isAtLeast(a: unknown, b: unknown): boolean {
  return atLeast(a, b);
}

/**
 * The name of a filter.
 * @test filter
 */
export function isFilter(env: Environment, value: unknown): boolean {
  return env.run.vocabulary.filters.has(hash(value) as string);
}

/**
 * The name of a test.
 * @test test
 */
export function isTest(env: Environment, value: unknown): boolean {
  return env.run.vocabulary.tests.has(hash(value) as string);
}

/**
 * Text in which a pattern is found, given as `@/x+/` or as a string.
 * @test matching
 */
export function isMatching(value: unknown, regex: unknown): boolean {
  const text = str(value);
  const pattern = regex instanceof Pattern ? regex : patternOf(textOf(regex), "");
  return text.search(pattern.$expression) >= 0;
}
