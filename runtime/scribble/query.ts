import { compare, equals, truthy, within } from "../jinja/comparisons.js";
import { call } from "../jinja/dynamic-calls.js";
import type { Environment } from "../jinja/environment.js";
import { Fault } from "../jinja/fault.js";
import { LENGTH, toArray } from "../jinja/iteration.js";
import { sortedBy } from "../jinja/keys.js";
import { seenAsList } from "../jinja/lookup.js";
import { repr } from "../jinja/printing.js";
import { textOf } from "../jinja/strings.js";
import { isAbsent, Undefined } from "../jinja/values.js";
import type { Element } from "../model/design-model.js";
import { eachElement, getPath, isNotInstance, typesOf } from "../model/elements.js";
import { groupsOf } from "../model/groups-of.js";
import { sourceOf } from "../model/registers/register-source.js";
import type { DocumentEnvironment } from "./document-run.js";

/** Stands for the elements of a region's registers, until a step needs them. */
class Unloaded {
  constructor(readonly region: Element) {}

  elements(): Element[] {
    const found: Element[] = [];
    eachElement(this.region.registerMap, { after: (element) => void found.push(element), enters: () => true });
    return found;
  }

  mayHold(types: readonly string[]): boolean {
    const source = sourceOf(this.region);
    return !source || types.some((type) => source.mayHold(type));
  }
}

/** A selection of elements. Each step gives a new one. */
export class Query<T = Element> implements Iterable<T> {
  readonly #env: Environment;
  #found: readonly (T | Unloaded)[];
  #loaded = false;

  constructor(env: Environment, items: readonly (T | Unloaded)[]) {
    this.#env = env;
    this.#found = items;
  }

  /** With `types`, registers that can have none of them are left out. */
  #load(types?: readonly string[]): T[] {
    return this.#found.flatMap((item): T[] => {
      if (!(item instanceof Unloaded)) return [item];
      return !types || item.mayHold(types) ? (item.elements() as T[]) : [];
    });
  }

  get #items(): readonly T[] {
    if (!this.#loaded) this.#found = this.#load();
    this.#loaded = true;
    return this.#found as readonly T[];
  }

  #of<U>(items: readonly U[]): Query<U> {
    return new Query(this.#env, items);
  }

  #where(test: (item: T) => boolean): Query<T> {
    return this.#of(this.#items.filter(test));
  }

  /** In the Python release, groups are a list. */
  #groups(key: (item: T) => unknown): Query<T[]> {
    const groups = groupsOf(this.#items, key);
    const query = this.#of(groups);
    return this.#env.run.compat ? seenAsList(query, [...groups]) : query;
  }

  #call(fn: unknown, item: T): unknown {
    return fn === null ? item : call(this.#env, fn, [item]);
  }

  #sorted(key: (item: T) => unknown, reverse: unknown): Query<T> {
    const isReversed = truthy(reverse);
    // Absent values come last, even once the order is reversed.
    const last = isReversed ? -1 : 1;
    const order = (a: unknown, b: unknown): number => {
      if (isAbsent(a)) return isAbsent(b) ? 0 : last;
      return isAbsent(b) ? -last : compare(a, b);
    };
    return this.#of(sortedBy(this.#items, key, isReversed, order));
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#items.values();
  }

  get [LENGTH](): number {
    return this.#items.length;
  }

  /**
   * Those that have any of these types.
   * @method
   */
  is_instance(...types: unknown[]): Query<T> {
    const wanted = types.flat().map(textOf);
    return this.#of(this.#load(wanted).filter((item) => typesOf(item).some((type) => wanted.includes(type))));
  }

  /**
   * Those that have none of these types.
   * @method
   */
  is_not_instance(...types: unknown[]): Query<T> {
    return this.#where((item) => isNotInstance(this.#env, item, ...types));
  }

  /**
   * Those for which a function or macro gives a true value.
   * @method
   */
  filter(fn: unknown): Query<T> {
    return this.#where((item) => truthy(this.#call(fn, item)));
  }

  /**
   * Those that have a value at a path.
   * @method
   * @alias key=path
   */
  contains_key(path: unknown): Query<T> {
    return this.#where((item) => !isAbsent(getPath(item, path)));
  }

  /**
   * Those that have this value at a path.
   * @method
   * @alias key=path
   */
  has_key_value(path: unknown, value: unknown): Query<T> {
    return this.#where((item) => equals(getPath(item, path), value));
  }

  /**
   * Those that have none of these values at a path.
   * @method
   * @alias key=path
   */
  hasnt_key_value(path: unknown, ...values: unknown[]): Query<T> {
    return this.#where((item) => !within(getPath(item, path), values));
  }

  /**
   * Those whose list or text at a path holds this value.
   * @method
   * @alias key=path
   */
  value_contains(path: unknown, value: unknown): Query<T> {
    return this.#where((item) => within(value, getPath(item, path)));
  }

  /**
   * The first for each value at a path.
   * @method
   * @alias key=path
   */
  remove_duplicates(path: unknown = ""): Query<T> {
    const groups = this.grouped_by(path).collect();
    return this.#of(groups.map(([first]) => first));
  }

  /**
   * The first of each group.
   * @method
   * @alias key=path
   */
  examples(path: unknown = "_type"): Query<T> {
    return this.remove_duplicates(path);
  }

  /**
   * In the order of the value at a path. Those without one come last.
   * @method
   * @alias key=path
   */
  sorted_by(path: unknown, reverse: unknown = false): Query<T> {
    return this.#sorted((item) => getPath(item, path), reverse);
  }

  /**
   * In the order of what a function gives.
   * @method
   */
  sorted(key: unknown = null, reverse: unknown = false): Query<T> {
    return this.#sorted((item) => this.#call(key, item), reverse);
  }

  /**
   * Lists that share the value at a path, in order of first appearance.
   * @method
   * @alias key=path
   */
  grouped_by(path: unknown): Query<T[]> {
    return this.#groups((item) => getPath(item, path));
  }

  /**
   * Lists for which a function gives one value.
   * @method
   */
  grouped(key: unknown = null): Query<T[]> {
    return this.#groups((item) => this.#call(key, item));
  }

  /**
   * Sorted, then grouped, by the value at a path.
   * @method
   * @alias key=path
   */
  sortgroup_by(path: unknown): Query<T[]> {
    return this.sorted_by(path).grouped_by(path);
  }

  /**
   * The same query, once it has shown its items on standard error.
   * @method
   */
  debug(): Query<T> {
    for (const item of this.#items) (this.#env as DocumentEnvironment).run.options?.note?.(repr(item));
    return this;
  }

  /**
   * All, as a list.
   * @method
   */
  collect(): T[] {
    return [...this.#items];
  }

  /**
   * The first, which may be missing.
   * @method
   */
  first(): T | Undefined {
    return this.#items[0] ?? new Undefined("key", () => "the query found nothing");
  }

  /**
   * The only one. None, or more, is an error.
   * @method
   */
  one(): T {
    if (this.count() !== 1) throw new Fault(`the query found ${this.count()} elements, not one`);
    return this.#items[0];
  }

  /**
   * The only one, which may be missing. More is an error.
   * @method
   */
  optional(): T | Undefined {
    return this.exists() ? this.one() : this.first();
  }

  /**
   * True if there are any.
   * @method
   */
  exists(): boolean {
    return this.count() > 0;
  }

  /**
   * How many there are.
   * @method
   */
  count(): number {
    return this.#items.length;
  }
}

/**
 * Every element below this one, children before their parent, and then itself.
 * @method element.query list.query
 */
export function query(env: Environment, self: unknown): Query {
  const found: (Element | Unloaded)[] = [];
  const enters = (_: unknown, region: Element): boolean => {
    found.push(new Unloaded(region));
    return false;
  };
  eachElement(self, { after: (element) => void found.push(element), enters });
  return new Query<Element>(env, found);
}

/**
 * A query that starts from the items of a list.
 * @global Query
 * @alias elements=items
 * @takes items=list
 * @gives Query<T>
 */
export function queryOf(env: Environment, items: unknown): Query<unknown> {
  return new Query(env, toArray(items));
}

/**
 * True if all the elements have the same values at these paths.
 * @global consistent_values
 * @takes elements=list
 */
export function consistentValues(elements: unknown, ...paths: unknown[]): boolean {
  const all = toArray(elements);
  return paths.every((path) => all.every((element) => equals(getPath(element, path), getPath(all[0], path))));
}
