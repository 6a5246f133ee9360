// One element of an SVD file, with what it takes from its bases.
import { counted, type Level } from "../arrays.js";
import { prose } from "../model.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";
import type { Derivation } from "./derivation.js";

/** Decimal, `0x`, or binary after `#` or `0b`, perhaps scaled by `k`, `m`, `g` or `t`. */
export function parseNumber(text: string): bigint | undefined {
  const match = text.length < 200 && /^(?:\+|(-))?(0x[\da-f]+|(?:0b|#)[01]+|\d+)([kmgt]?)(?:u?l{0,2})$/i.exec(text);
  if (!match) return undefined;
  const size =
    BigInt(match[2].replace("#", "0b")) << BigInt(match[3] ? 10 * " kmgt".indexOf(match[3].toLowerCase()) : 0);
  return match[1] ? -size : size;
}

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

  get description(): string {
    return prose(this.text("description"));
  }

  text(tag: string): string | undefined {
    for (const node of this.chain) {
      const text = node.value(tag);
      if (text) return text;
    }
    return undefined;
  }

  /** Those of the nearest element in the chain that has any. */
  all(tag: string): XmlNode[] {
    return this.chain.find((node) => node.child(tag))?.all(tag) ?? [];
  }

  members(): SvdElement[] {
    return this.derivation.members(this.node).map((node) => new SvdElement(node, this.derivation));
  }

  /** An address or a position that cannot be read is an error; with `lenient`, the number is left out with a warning. */
  number(tag: string, lenient = false): bigint | undefined {
    const text = this.text(tag);
    const value = text === undefined ? undefined : parseNumber(text);
    if (text === undefined || (value !== undefined && value >= 0n)) return value;
    const [where, reason] = [this.all(tag)[0], `<${tag}> must be a number from 0 up, not "${text.slice(0, 80)}"`];
    if (!lenient) throw this.report.fault(where, reason);
    this.warn(reason);
    return undefined;
  }

  warn(reason: string): void {
    const path: string[] = [];
    for (let node: XmlNode | undefined = this.node; node && node.name !== "device"; node = node.parent)
      path.unshift(node.value("name") ?? "");
    this.report.warn(this.node, reason, path.filter(Boolean).join("."));
  }

  #indices(count: number): string[] {
    const text = this.text("dimIndex");
    if (!text) return counted(count);
    const [, first, last] = /^(\d+|[A-Za-z])\s*-\s*(\d+|[A-Za-z])$/.exec(text) ?? [];
    const code = (end: string): number => (/\d/.test(first) ? Number(end) : end.charCodeAt(0));
    const listed = first ? [] : text.split(",").map((index) => index.trim());
    const given = first ? code(last) - code(first) + 1 : listed.length;
    if (given !== count) this.warn(`<dim> is ${count}, but <dimIndex> gives ${given}`);
    return counted(count).map((index, at) => {
      if (!first) return listed[at] || index;
      return /\d/.test(first) ? `${code(first) + at}` : String.fromCharCode(code(first) + at);
    });
  }

  /** Its name and any array, at this offset. `usualStride` stands in for a missing `dimIncrement`. */
  level(offset: bigint, usualStride: bigint): Level {
    const { name } = this;
    const marked = name.includes("%s");
    // A single element may be derived from an array.
    const dim = marked || this.node.child("dim") ? this.number("dim") : undefined;
    if (dim === 0n) this.warn("<dim> is 0, so it is shown as a single element");
    if (!dim || (dim === 1n && !marked)) return { name: name.replaceAll("%s", "0"), offset, dimensions: [] };
    const indices = this.#indices(this.report.checkDim(this.node, dim));
    const stride = this.number("dimIncrement");
    if (stride === undefined && dim > 1n) this.warn(`the array has no <dimIncrement>, so ${usualStride} is taken`);
    return { name: marked ? name : `${name}[%s]`, offset, dimensions: [{ indices, stride: stride ?? usualStride }] };
  }
}
