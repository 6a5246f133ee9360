// All that a field or a register can have beyond its name, description, place, access and reset. The object model's view,
// the JSON reader, fixups, templates, tables, sameness, `diff` and the tests' generators follow from these two lists.

import type { Element } from "../design-model.js";
import {
  type AttributeType,
  CONSTRAINT,
  effect,
  FLAG,
  HIERARCHY,
  NAME,
  NOTES,
  PROPERTIES,
  STRICT_FLAG,
  TEXT,
  VALUES,
  VIEW,
  WORD,
} from "./attribute-types.js";
import {
  allowsAsMuch,
  CONSTRAINT_PHRASES,
  constraintText,
  constraintWord,
  type Effect,
  READ_EFFECTS,
  WRITE_EFFECTS,
  WRITE_ONCE,
} from "./side-effects.js";

/** How `diff` tells of a change that software would notice. */
export interface Noticed<T> {
  /** Attributes with the same word are one change. */
  readonly word: string;
  text(value: T): string;
  /** True if software that was written for the old value works with the new. Without it, every change is breaking. */
  isCompatible?(before: T | undefined, after: T | undefined): boolean;
}

export interface HowShown<T> {
  effect(value: T): Effect;
  /** The sentence is in the legend only, and not in each row. */
  readonly isMarkOnly?: boolean;
  /** Each effect that has a fixed sentence. */
  readonly effects?: Iterable<Effect>;
  /** Its other sentences, as labels name them. */
  readonly phrases?: readonly string[];
}

export interface AttributeSpec<T = unknown, Name extends string = string, Unset = unknown> {
  /** In the object model. */
  readonly key: string;
  readonly type: AttributeType<T>;
  /** What templates call it, and what they see where the design does not give it. */
  readonly getter?: readonly [name: Name, unset: Unset];
  /** Left out for prose. Enumerated values and properties are compared one by one, in src/changes/. */
  readonly noticed?: Noticed<NoInfer<T>>;
  /** If tables show it as a mark or a sentence. */
  readonly shown?: HowShown<T>;
  /** No table shows it, so registers that differ in it can share one. */
  readonly isUnseen?: boolean;
}

export type AttributeTable = Readonly<Record<string, AttributeSpec>>;

const attribute = <T, const Name extends string = never, Unset = never>(
  declared: AttributeSpec<T, Name, Unset>,
): AttributeSpec<T, Name, Unset> => declared;

const remark = (sentence: string): Effect => ({ mark: "", sentence });
const yes = (): string => "yes";
const always = (): boolean => true;
const onceGone = (_: unknown, after: unknown): boolean => after === undefined;
const itself = (word: string): string => word;

/** `when` is "write" or "read". */
function sideEffect(
  known: ReadonlyMap<string, Effect>,
  when: string,
): Pick<AttributeSpec<string>, "noticed" | "shown"> {
  return {
    noticed: { word: "access", text: (name) => known.get(name)?.mark || `${name} on ${when}` },
    shown: {
      effect: (name) => known.get(name) ?? remark(`On a ${when}: ${name}.`),
      effects: [...known.values()],
      phrases: [`On a ${when}: {effect}.`],
    },
  };
}

const VOLATILE: Effect = { mark: "V", sentence: "Volatile: hardware may change it." };

const title = attribute({ key: "title", type: TEXT, getter: ["title", ""] });
/** Sentences on anything else that the design says. */
const notes = attribute({ key: "notes", type: NOTES, getter: ["notes", [] as readonly string[]] });
/** Those of SystemRDL, the user's own among them. Tables show only the ones that a setting names. */
const properties = attribute({
  key: "properties",
  type: PROPERTIES,
  getter: ["properties", {} as Element],
  isUnseen: true,
});

/** In the order of their marks and sentences. */
export const FIELD_ATTRIBUTES = {
  values: attribute({ key: "enumerations", type: VALUES }),
  writeEffect: attribute({ key: "wrType", type: effect("RegFieldWrType"), ...sideEffect(WRITE_EFFECTS, "write") }),
  writeOnce: attribute({
    key: "writeOnce",
    type: FLAG,
    getter: ["write_once", false],
    noticed: { word: "access", text: () => WRITE_ONCE.mark },
    shown: { effect: () => WRITE_ONCE, effects: [WRITE_ONCE] },
  }),
  readEffect: attribute({ key: "rdAction", type: effect("RegFieldRdAction"), ...sideEffect(READ_EFFECTS, "read") }),
  title,
  /** The design calls it reserved, whatever its name. */
  reserved: attribute({
    key: "reserved",
    type: FLAG,
    noticed: { word: "reservation", text: yes, isCompatible: onceGone },
  }),
  writeConstraint: attribute({
    key: "writeConstraint",
    type: CONSTRAINT,
    getter: ["write_constraint", null],
    noticed: { word: "write constraint", text: constraintWord, isCompatible: allowsAsMuch },
    shown: { effect: (constraint) => remark(constraintText(constraint)), phrases: CONSTRAINT_PHRASES },
  }),
  volatile: attribute({
    key: "volatile",
    type: STRICT_FLAG,
    getter: ["volatile", false],
    noticed: { word: "volatility", text: yes, isCompatible: onceGone },
    shown: { effect: () => VOLATILE, effects: [VOLATILE], isMarkOnly: true },
  }),
  properties,
  notes,
  /** SVD's `headerEnumName`, or else the name that the design gives its list of values. */
  enumerationName: attribute({
    key: "enumerationName",
    type: WORD,
    getter: ["enumeration_name", ""],
    noticed: { word: "type name", text: itself, isCompatible: always },
    isUnseen: true,
  }),
};

export const REGISTER_ATTRIBUTES = {
  title,
  /** Another register at this address, of which this is a second view. */
  alternateOf: attribute({
    key: "alternateOf",
    type: NAME,
    noticed: { word: "alternate", text: yes, isCompatible: always },
  }),
  /** The mode, or the alternate group or cluster, that it belongs to. */
  view: attribute({
    key: "view",
    type: VIEW,
    getter: ["view", null],
    noticed: { word: "view", text: ({ name }) => name, isCompatible: onceGone },
  }),
  /** `secure`, `non-secure` or `privileged`. */
  protection: attribute({
    key: "protection",
    type: WORD,
    getter: ["protection", ""],
    noticed: { word: "protection", text: itself, isCompatible: onceGone },
    shown: { effect: (word) => remark(`It needs ${word} access.`), phrases: ["It needs {protection} access."] },
  }),
  /** Its type in C. */
  dataType: attribute({
    key: "dataType",
    type: WORD,
    getter: ["data_type", ""],
    noticed: { word: "data type", text: itself },
    shown: { effect: (type) => remark(`Its data type is ${type}.`), phrases: ["Its data type is {type}."] },
  }),
  notes,
  /** The lowest bit of each field is the most significant of its value. */
  msb0: attribute({ key: "msb0", type: FLAG, noticed: { word: "bit order", text: () => "msb0" } }),
  /** The array that it opens, if that is listed element by element. Links may use the name. */
  arrayName: attribute({ key: "arrayName", type: WORD }),
  properties,
  /** The name of its definition. */
  typeName: attribute({
    key: "typeName",
    type: WORD,
    getter: ["type_name", ""],
    noticed: { word: "type name", text: itself, isCompatible: always },
    isUnseen: true,
  }),
  /** A neighbour at another address, whose bits it reads and writes. Tables have it among the notes. */
  aliasOf: attribute({
    key: "aliasOf",
    type: WORD,
    getter: ["alias_of", ""],
    noticed: { word: "alias", text: itself },
    isUnseen: true,
  }),
  /** There if it is in a cluster or an array. */
  hierarchy: attribute({ key: "hierarchy", type: HIERARCHY, isUnseen: true }),
};

export const ALL_ATTRIBUTES: readonly AttributeSpec[] = [
  ...Object.values(FIELD_ATTRIBUTES),
  ...Object.values(REGISTER_ATTRIBUTES),
];

type ValueOf<Declared> = Declared extends { readonly type: AttributeType<infer T> } ? T : never;

/** The values of the attributes that the design gives. */
export type Details<Table extends AttributeTable = AttributeTable> = {
  readonly [Key in keyof Table]?: ValueOf<Table[Key]>;
};
export type FieldDetails = Details<typeof FIELD_ATTRIBUTES>;
export type RegisterDetails = Details<typeof REGISTER_ATTRIBUTES>;

type GetterOf<Declared extends AttributeSpec> = NonNullable<Declared["getter"]>;

/** The attributes as templates see them. */
export type Getters<Table extends AttributeTable> = {
  readonly [Key in keyof Table as GetterOf<Table[Key]>[0]]: ValueOf<Table[Key]> | GetterOf<Table[Key]>[1];
};
