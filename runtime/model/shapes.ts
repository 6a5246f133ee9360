// The shapes of values in the object model, under keys that a design may also have used for something of its own.
import { str } from "../jinja/printing.js";
import { type Int, isDict, isInt, isNumeric, isText } from "../jinja/values.js";
import type { Element, View, WriteConstraint } from "./design-model.js";

/** Gives a value in our form; nothing if it has another shape. */
export type Shape<T> = (value: unknown) => T | undefined;

export const isMissing = (value: unknown): boolean => value === undefined || value === null;
export const word: Shape<string> = (value) => (isText(value) ? str(value) || undefined : undefined);
/** YAML makes a number of a title such as `8051`. */
export const text: Shape<string> = (value) =>
  isNumeric(value) && typeof value !== "boolean" ? `${value}` : word(value);
export const flag: Shape<true> = (value) => (value === true || value === 1 ? true : undefined);

export const integer: Shape<Int> = (value) => {
  if (!isInt(value)) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
};
export const whole: Shape<Int> = (value) => (isInt(value) && value >= 0 ? integer(value) : undefined);

export function oneOf(...words: string[]): Shape<string> {
  return (value) => words.find((each) => each === value);
}

export function dictWhere<T>(fits: (dict: Element) => boolean): Shape<T> {
  return (value) => (isDict(value) && fits(value as Element) ? (value as T) : undefined);
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value) => {
    const items = Array.isArray(value) ? value.map(item) : [];
    return items.length && !items.includes(undefined) ? (items as T[]) : undefined;
  };
}

export const notes: Shape<string[]> = (value) => listOf(text)(isText(value) ? [value] : value);

export const view: Shape<View> = (value) => {
  if (!isDict(value)) return undefined;
  const { kind, name, description, alternateOf } = value as Element;
  if (!word(kind) && !text(name)) return undefined;
  return {
    kind: word(kind) ?? "view",
    name: text(name) ?? "",
    description: text(description) ?? "",
    alternateOf: text(alternateOf) ?? "",
  };
};

export const writeConstraint: Shape<WriteConstraint> = (value) => {
  if (!isDict(value)) return undefined;
  const { kind, minimum, maximum } = value as Element;
  if (kind === "as-read" || kind === "enumerated") return { kind };
  const bounds = [minimum, maximum].filter((bound) => !isMissing(bound));
  const isRange = (kind === "range" || isMissing(kind)) && bounds.length > 0 && bounds.every(isInt);
  return isRange ? { kind: "range", minimum: integer(minimum), maximum: integer(maximum) } : undefined;
};
