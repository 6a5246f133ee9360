// The items of `registerFields` and `groups`, straight from the bytes. An item of a new shape, or with new details, is
// read in full as any object model is, and those like it are then made from that one.

import { parseJson } from "../../../runtime/json.js";
import type { Element, RegisterField } from "../../../runtime/model/design-model.js";
import { eachElement, typesOf } from "../../../runtime/model/elements.js";
import type { AttributeTable } from "../../../runtime/model/registers/attributes.js";
import { FIELD_ATTRIBUTES, REGISTER_ATTRIBUTES } from "../../../runtime/model/registers/attributes.js";
import { type Group, type LooseField, readField, readGroup } from "../../../runtime/model/registers/from-view.js";
import { type ItemShape, type KeyRole, type Roles, shapeOf } from "./item-shapes.js";
import { Irregular, type Window } from "./window.js";

/** Each shape that does not match costs time, and each new one must be compiled. */
const MOST_SHAPES = 24;
const MOST_LEARNED = 200;
const LONGEST_LEARNED = 4000;
/** Sets of details that one shape keeps. */
const MOST_MODELS = 2000;
const OPEN_OBJECT = 123;

/** So that a maker cannot forget a key that is optional. */
type EveryKey<T> = T & Record<keyof T, unknown>;

/** Makes an item from a match, and from `model` for all that the match has no group for. */
type Maker<T> = (match: RegExpExecArray, model: T, where: number, window: Window) => EveryKey<T>;

interface ItemKind<T> {
  readonly roles: Roles;
  read(item: Element, where: number): T;
  makerFor(groups: ItemShape["groups"]): Maker<T>;
}

function rolesOf(table: Partial<Record<KeyRole, string>>, prefix = ""): [string, KeyRole][] {
  return Object.entries(table).flatMap(([role, keys]) =>
    keys.split(" ").map((key): [string, KeyRole] => [prefix + key, role as KeyRole]),
  );
}

function rolesOfAttributes(table: AttributeTable, prefix = ""): [string, KeyRole][] {
  return Object.values(table).map(({ key, type }) => [prefix + key, type.name === "effect" ? "member" : "detail"]);
}

/** A field without a name is called after its first bit. */
const nameIn = ({ name, base }: LooseField): string => (name === `field_${base}` ? "" : name);

export const FIELDS: ItemKind<LooseField> = {
  roles: new Map([
    ...rolesOf({ inside: "bitRange description" }),
    ...rolesOf({ whole: "base size" }, "bitRange."),
    ...rolesOf(
      {
        text: "name description group",
        whole: "resetValue",
        member: "access",
        detail: "resetMask maskedResetValue",
      },
      "description.",
    ),
    ...rolesOfAttributes(FIELD_ATTRIBUTES, "description."),
  ]),
  read: (item, where) => readField(item as RegisterField, where),
  makerFor(groups) {
    const base = groups.get("bitRange.base");
    const size = groups.get("bitRange.size");
    const name = groups.get("description.name");
    const description = groups.get("description.description");
    const group = groups.get("description.group");
    const reset = groups.get("description.resetValue");
    // Neighbours are mostly of one register, and share the string for its name.
    let writtenGroup = "";
    let groupName = "";
    return (match, model, where, window) => {
      if (group && match[group] !== writtenGroup) {
        writtenGroup = match[group];
        groupName = window.decoded(writtenGroup);
      }
      const first = base ? Number(match[base]) : model.base;
      const width = size ? Number(match[size]) : model.width;
      if (width > 2 ** 31) throw new Irregular(where);
      return {
        where,
        name: (name ? window.decoded(match[name]) : nameIn(model)) || `field_${first}`,
        description: description ? window.decoded(match[description]) : model.description,
        lsb: 0,
        width,
        access: model.access,
        reset: reset ? Number(match[reset]) : model.reset,
        resetMask: model.resetMask,
        details: model.details,
        base: first,
        group: group ? groupName : model.group,
      };
    };
  },
};

export const GROUPS: ItemKind<Group> = {
  roles: new Map([
    ...rolesOf({
      text: "name description",
      whole: "addressOffset resetValue",
      detail: "size firstBit resetMask maskedResetValue array",
    }),
    ...rolesOfAttributes(REGISTER_ATTRIBUTES),
  ]),
  read: readGroup,
  makerFor(groups) {
    const name = groups.get("name");
    const description = groups.get("description");
    const offset = groups.get("addressOffset");
    const reset = groups.get("resetValue");
    return (match, model, where, window) => ({
      where,
      name: name ? window.decoded(match[name]) : model.name,
      description: description ? window.decoded(match[description]) : model.description,
      offset: offset ? Number(match[offset]) : model.offset,
      size: model.size,
      firstBit: model.firstBit,
      reset: reset ? Number(match[reset]) : model.reset,
      resetMask: model.resetMask,
      details: model.details,
      array: model.array,
    });
  },
};

/** Adds the types of every element at or below a value. */
export function noteTypes(value: unknown, types: Set<string>): void {
  const before = (element: Element): void => {
    for (const type of typesOf(element)) types.add(`${type}`);
  };
  eachElement(value, { before, enters: () => true });
}

const MEMBER_KEYS = [...FIELDS.roles].flatMap(([path, role]) => (role === "member" ? path.split(".")[1] : []));

/** Whether such a name loses its prefix depends on the rest of the design. */
function hasPrefixedMember({ description }: Element): boolean {
  const members = MEMBER_KEYS.map((key) => (description as Element | undefined)?.[key]);
  return members.some((member) => `${typesOf(member)[0]}`.startsWith("OM"));
}

interface KnownShape<T> extends ItemShape {
  readonly make: Maker<T>;
  /** By the text of their details. */
  readonly models: Map<string, T>;
  hits: number;
}

export class ItemReader<T> {
  /** Those that match often move to the front. */
  readonly #shapes: KnownShape<T>[] = [];
  #learned = 0;

  constructor(
    readonly kind: ItemKind<T>,
    readonly types: Set<string>,
  ) {}

  #readInFull(window: Window, start: number): T {
    // A copy, so that what is kept does not keep the whole window.
    const item = parseJson(window.bytes.read(start, window.offset).toString()) as Element;
    if (hasPrefixedMember(item)) throw new Irregular(start);
    noteTypes(item, this.types);
    return this.kind.read(item, start);
  }

  #learn(item: string): void {
    const shape = shapeOf(item, this.kind.roles);
    this.#learned++;
    if (!shape?.pattern.test(item)) return;
    this.#shapes.length = Math.min(this.#shapes.length, MOST_SHAPES - 1);
    this.#shapes.push({ ...shape, make: this.kind.makerFor(shape.groups), models: new Map(), hits: 0 });
  }

  #readNew(window: Window): T {
    const start = window.offset;
    window.skipBrackets();
    const item = this.#readInFull(window, start);
    if (this.#learned < MOST_LEARNED && window.offset - start <= LONGEST_LEARNED)
      this.#learn(window.bytes.read(start, window.offset).toString("latin1"));
    return item;
  }

  #fromMatch({ details, models, make }: KnownShape<T>, match: RegExpExecArray, window: Window): T {
    const start = window.offset;
    window.at += match[0].length;
    let key = "";
    for (let at = 0; at < details.length; at++) key += `${match[details[at]]}\n`;
    const model = models.get(key);
    if (model) return make(match, model, start, window);
    const item = this.#readInFull(window, start);
    if (models.size >= MOST_MODELS) models.clear();
    // A copy, so that it does not keep the whole window.
    models.set(Buffer.from(key, "latin1").toString("latin1"), item);
    return item;
  }

  #read(window: Window): T {
    const shapes = this.#shapes;
    for (let at = 0; at < shapes.length; at++) {
      const shape = shapes[at];
      shape.pattern.lastIndex = window.at;
      const match = shape.pattern.exec(window.text);
      if (!match) continue;
      shape.hits++;
      if (at && shape.hits > shapes[at - 1].hits) {
        shapes[at] = shapes[at - 1];
        shapes[at - 1] = shape;
      }
      return this.#fromMatch(shape, match, window);
    }
    return this.#readNew(window);
  }

  /** The list that is next, which must end before the offset `limit`. */
  list(window: Window, limit: number): T[] {
    const items: T[] = [];
    window.need("[");
    if (window.take("]")) return items;
    do {
      if (window.peek() !== OPEN_OBJECT || window.offset > limit) throw new Irregular(window.offset);
      items.push(this.#read(window));
    } while (window.take(","));
    window.need("]");
    return items;
  }
}
