// YAML as Python's values. The library parses; the values are built here, to keep them exact and bound aliases.

import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { dictEntries, dictHas, dictOf, dictSet } from "../../../runtime/jinja/dict.js";
import { Fault, type Place, placeIn } from "../../../runtime/jinja/fault.js";
import { repr } from "../../../runtime/jinja/printing.js";
import { float, int, isDict, isList } from "../../../runtime/jinja/values.js";
import type { FixupChange } from "../../../runtime/model/fixups/fixup-changes.js";
import type { ParsedData } from "../read-design.js";
import { MAX_NESTING } from "../reading-report.js";
import { groupedInteger, MAX_ALIASED_VALUES, type YamlVersion } from "./scalars.js";
import { plainValue11 } from "./version-1-1.js";

function scalarValue({ value, source = "", type, tag }: Scalar, version: YamlVersion): unknown {
  if (version === "1.1" && type === "PLAIN" && !tag) return plainValue11(source);
  if (typeof value === "bigint") return int(value);
  if (typeof value === "number") return float(value);
  const grouped = type === "PLAIN" && !tag ? groupedInteger(source) : undefined;
  return grouped ?? (typeof value === "object" && value ? source : value);
}

const startOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;

class YamlFile {
  readonly top: unknown;
  readonly #lines = new LineCounter();
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  readonly #nodes = new WeakMap<object, YAMLMap>();
  #count = 0;
  #aliased = 0;

  constructor(
    readonly text: string,
    readonly file: string,
    readonly version: YamlVersion = "1.2",
  ) {
    const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), {
      intAsBigInt: true,
      uniqueKeys: false,
      prettyErrors: false,
      lineCounter: this.#lines,
    });
    const [error] = document.errors;
    if (error) {
      const reason =
        error.code === "RESOURCE_EXHAUSTION"
          ? `the nesting is past the limit of ${MAX_NESTING}`
          : error.message.replace(/; please use.*/, "");
      throw this.fault(`not valid YAML: ${reason[0].toLowerCase()}${reason.slice(1)}`, error.pos[0]);
    }
    this.top = document.contents;
  }

  line(node: unknown): number {
    return this.#lines.linePos(startOf(node)).line;
  }

  #place(where: unknown): Place {
    const offset = typeof where === "number" ? where : startOf(where);
    const { line, col } = this.#lines.linePos(offset);
    return placeIn(this.file, this.text, line, col);
  }

  fault(reason: string, where: unknown): Fault {
    return new Fault(reason, this.#place(where));
  }

  readonly locate = (element: object | number, key?: string): Place | undefined => {
    const node = this.#nodes.get(element as object);
    const pair = node?.items.find((each) => isScalar(each.key) && each.key.value === key);
    return node && this.#place(pair?.key ?? node);
  };

  /** What an alias stands for. Its mappings are found where the anchor's are written. */
  #copy(value: unknown): unknown {
    if (isList(value)) return value.map((item) => this.#copy(item));
    if (!isDict(value)) return value;
    const copy = dictOf(dictEntries(value).map(([key, item]) => [key, this.#copy(item)]));
    this.#nodes.set(copy, this.#nodes.get(value) as YAMLMap);
    return copy;
  }

  #alias(node: Alias): unknown {
    const anchor = this.#anchors.get(node.source);
    if (!anchor) throw this.fault(`there is no anchor "${node.source}" before this alias`, node);
    this.#count += anchor.size;
    this.#aliased += anchor.size;
    if (this.#aliased > MAX_ALIASED_VALUES)
      throw this.fault(`aliases expand past the limit of ${MAX_ALIASED_VALUES} values`, node);
    return this.#copy(anchor.value);
  }

  value(node: unknown, depth = 0): unknown {
    if (depth > MAX_NESTING) throw this.fault(`the nesting is past the limit of ${MAX_NESTING}`, node);
    if (isAlias(node)) return this.#alias(node);
    const start = this.#count;
    this.#count++;
    let value: unknown = null;
    if (isScalar(node)) value = scalarValue(node, this.version);
    else if (isSeq(node)) value = node.items.map((item) => this.value(item, depth + 1));
    else if (isMap(node)) value = this.#dict(node, depth + 1);
    const anchor = (node as Node | null)?.anchor;
    if (anchor) this.#anchors.set(anchor, { value, size: this.#count - start });
    return value;
  }

  #dict(node: YAMLMap, depth: number): unknown {
    const { items } = node;
    const dict = {};
    this.#nodes.set(dict, node);
    const written = new Set<unknown>();
    for (const pair of items) {
      const key = this.value(pair.key, depth);
      const value = this.value(pair.value, depth);
      if (isDict(key) || isList(key))
        throw this.fault('a key must be a single value; put quotes round a path that starts with "{"', pair.key);
      if (key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        for (const source of [value].flat()) {
          if (!isDict(source)) throw this.fault('only mappings can be merged with "<<"', pair.value);
          for (const [name, item] of dictEntries(source)) if (!dictHas(dict, name)) dictSet(dict, name, item);
        }
        continue;
      }
      // PyYAML lets the later win.
      if (written.has(key) && this.version !== "1.1") throw this.fault(`the key ${repr(key)} is given twice`, pair.key);
      written.add(key);
      dictSet(dict, key, value);
    }
    return dict;
  }
}

export function parseWithLibrary(text: string, file: string, version?: YamlVersion): ParsedData {
  const yaml = new YamlFile(text, file, version);
  return { value: yaml.value(yaml.top), locate: yaml.locate };
}

/** A `Fixup.yaml`. One path may come more than once, as `errata[+]` does. */
export function parseFixup(text: string, file: string, version?: YamlVersion): FixupChange[] {
  const yaml = new YamlFile(text, file, version);
  if (!isMap(yaml.top)) {
    if (yaml.value(yaml.top) === null) return [];
    throw yaml.fault('a fixup must be lines of "path: value"', yaml.top);
  }
  return yaml.top.items.map(({ key, value }) => [`${yaml.value(key)}`, yaml.value(value), yaml.line(key)]);
}
