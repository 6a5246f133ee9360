// One element of an SVD file, with what it takes from its bases.

import type { Int } from "../../../runtime/jinja/values.js";
import type { WarningKind } from "../../../runtime/model/warnings.js";
import { sentence } from "../../../runtime/tables/registers/notation.js";
import { filled, type Level } from "../declared-arrays.js";
import { prose } from "../descriptions.js";
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import type { Derivation } from "./derivation.js";
import { parseIndices, parseNumber } from "./svd-numbers.js";

const NONE: readonly never[] = [];

const isArray = (node: XmlNode): boolean => node.has("dim");

export class SvdElement {
  readonly chain: readonly XmlNode[];
  readonly report: Report;

  constructor(
    readonly node: XmlNode,
    readonly derivation: Derivation,
  ) {
    this.chain = derivation.chain(node);
    this.report = derivation.report;
  }

  get name(): string {
    const name = this.text("name");
    if (!name) throw this.report.fault(this.node, `this <${this.node.name}> has no name`);
    return name;
  }

  /** What `%s` stands for in the texts that a single element takes from an array. */
  get inheritedIndex(): string | undefined {
    if (this.chain.length === 1) return undefined;
    if (this.name.includes("%s") || isArray(this.node)) return undefined;
    if (!this.chain.some(isArray)) return undefined;
    return /\d+$/.exec(this.name)?.[0] ?? this.derivation.indexOfBase(this.node) ?? "n";
  }

  get description(): string {
    const description = prose(this.text("description"));
    return description.includes("%s") ? filled(description, this.inheritedIndex) : description;
  }

  text(tag: string): string | undefined {
    const { chain } = this;
    for (let at = 0; at < chain.length; at++) {
      const text = chain[at].value(tag);
      if (text) return text;
    }
    return undefined;
  }

  /** Those of the nearest element in the chain that has any. */
  all(tag: string): readonly XmlNode[] {
    const { chain } = this;
    for (let at = 0; at < chain.length; at++) if (chain[at].has(tag)) return chain[at].all(tag);
    return NONE;
  }

  /** The same, as elements. */
  parts(tag: string): readonly SvdElement[] {
    const nodes = this.all(tag);
    return nodes.length ? nodes.map((node) => new SvdElement(node, this.derivation)) : NONE;
  }

  /** An address or a position that cannot be read is an error; with `lenient`, the number is left out with a warning. */
  number(tag: string, lenient = false): Int | undefined {
    const text = this.text(tag);
    if (text === undefined) return undefined;
    const value = parseNumber(text);
    if (value !== undefined && value >= 0) return value;
    const reason = `<${tag}> must be a number from 0 up, not "${text.slice(0, 80)}"`;
    if (!lenient) throw this.report.fault(this.all(tag)[0], reason);
    this.warn("bad-value", reason);
    return undefined;
  }

  warn(kind: WarningKind, reason: string): void {
    this.report.warn(kind, this.node, reason, this.node.path());
  }

  #indices(count: number): string[] | undefined {
    const text = this.text("dimIndex");
    if (!text) return undefined;
    const { indices, given } = parseIndices(text, this.report.checkDim(this.node, count));
    if (given !== count) this.warn("bad-array", `<dim> is ${count}, but <dimIndex> gives ${given}`);
    return indices;
  }

  #meanings(): Map<string, string> | undefined {
    const [list] = this.parts("dimArrayIndex");
    if (!list) return undefined;
    if (list.node.text)
      this.warn("bad-array", "<dimArrayIndex> holds plain text, which is left out; was <dimIndex> meant?");
    const pairs = list.parts("enumeratedValue").flatMap((entry): [string, string][] => {
      const index = entry.number("value", true);
      const words = [entry.text("name"), entry.description].filter(Boolean).join(": ");
      return index === undefined ? [] : [[`${index}`, sentence(`Index ${index} is ${words}`)]];
    });
    return new Map(pairs);
  }

  /** Its name and any array, at this offset. `usualStride` stands in for a missing `dimIncrement`. */
  level(offset: Int, usualStride?: Int): Level {
    const { name } = this;
    const marked = name.includes("%s");
    // A single element may be derived from an array.
    if (!marked && !this.node.has("dim")) return { name, offset, axes: NONE };
    const dim = this.number("dim");
    if (!dim) {
      this.warn("bad-array", `<dim> is ${dim ?? "missing"}, so it is shown as a single element`);
      return { name, offset, axes: marked ? [{ count: 1, stride: 0 }] : NONE };
    }
    if (dim === 1 && !marked) return { name, offset, axes: NONE };
    const count = this.report.checkCount(this.node, dim);
    const stride = this.number("dimIncrement") ?? this.#strideInstead(count, usualStride);
    const axis = {
      count: stride === undefined ? 1 : count,
      stride: stride ?? 0,
      indices: this.#indices(count),
      meanings: this.#meanings(),
    };
    return { name: marked ? name : `${name}[%s]`, offset, axes: [axis] };
  }

  #strideInstead(count: number, usual: Int | undefined): Int | undefined {
    const result = usual === undefined ? "only its first element is shown" : `${usual} is taken`;
    if (count > 1) this.warn("bad-array", `the array has no <dimIncrement>, so ${result}`);
    return usual;
  }
}
