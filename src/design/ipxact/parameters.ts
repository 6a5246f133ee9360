// A component's parameters, and the values of the expressions that use them.

import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { type Int, int } from "../../../runtime/jinja/values.js";
import { lookupTable } from "../../../runtime/lookup-table.js";
import type { Report } from "../reading-report.js";
import { scaleOf } from "../svd/svd-numbers.js";
import { BuiltNode, type XmlNode } from "../xml/node.js";
import { evaluate } from "./expression.js";
import {
  type Bounds,
  boundedWidth,
  ExpressionError,
  type IpxactOperand,
  real,
  rounded,
  sized,
  toInteger,
  toReal,
  unsized,
} from "./operands.js";
import { HOLDERS, registersBelow, switchesOf } from "./switches.js";

const MAX_CHAIN = 100;
/** Addresses and sizes are worked out in this many bits. */
const ADDRESS_BITS = 64;
const TYPE_WIDTHS = lookupTable({ byte: 8, shortint: 16, int: 32, longint: 64 });
/** Up to 2009 these are read as Java's `Long.decode` reads them, where a leading 0 means octal. */
const SCALED: ReadonlySet<string> = new Set([
  "addressOffset",
  "baseAddress",
  "range",
  "value",
  "mask",
  "minimum",
  "maximum",
]);
const OCTAL = /^\+?0(\d+)([kmgt]?)$/i;

const unquoted = (text: string): string => text.replace(/^"(.*)"$/s, "$1");
const sizeOf = ({ left, right }: Bounds): bigint => (left < right ? right - left : left - right) + 1n;

function mapItems(operand: IpxactOperand, work: (item: IpxactOperand) => IpxactOperand): IpxactOperand {
  return operand.kind === "array"
    ? { ...operand, items: operand.items.map((item) => mapItems(item, work)) }
    : work(operand);
}

function withBounds(operand: IpxactOperand, [bounds, ...inner]: readonly Bounds[]): IpxactOperand {
  if (operand.kind !== "array" || !bounds) return operand;
  return { kind: "array", bounds, items: operand.items.map((item) => withBounds(item, inner)) };
}

const withDescendants = (node: XmlNode): XmlNode[] => [node, ...node.children.flatMap(withDescendants)];

/** A value from outside a file, and the parameters among which it is worked out. */
export interface GivenValue {
  readonly node: XmlNode;
  readonly parameters: Parameters;
}

/** Values from the command line or from a chip's list of blocks, by the names of the parameters. */
export function givenOutside(
  values: ReadonlyMap<string, string>,
  root: XmlNode,
  report: Report,
): Map<string, GivenValue> {
  const given = new Map<string, GivenValue>();
  if (!values.size) return given;
  const parameters = new Parameters(root, report);
  const names = parameters.all.map((node) => node.value("name") ?? "");
  for (const [name, text] of values) {
    if (!names.includes(name)) throw report.fault(root, `there is no parameter "${name}"${didYouMean(name, names)}`);
    const node = new BuiltNode("value", undefined);
    node.text = text;
    given.set(name, { node, parameters });
  }
  return given;
}

export class Parameters {
  readonly all: XmlNode[] = [];
  /** The file is of 2009 or before. */
  readonly isSpirit: boolean;
  readonly #byKey = new Map<string, XmlNode>();
  readonly #values = new Map<XmlNode, IpxactOperand>();
  readonly #open = new Set<XmlNode>();

  /** `given` is by the id or the name of a parameter or, up to 2009, by the id of any element. */
  constructor(
    component: XmlNode,
    readonly report: Report,
    readonly given: ReadonlyMap<string, GivenValue> = new Map(),
  ) {
    const spaces = Object.values(component.attributes).join(" ");
    this.isSpirit = /XMLSchema\/SPIRIT\/[\d.-]+(?: |$)/.test(spaces) && !spaces.includes("XMLSchema/IPXACT/1685-");
    const gather = (node: XmlNode): void => {
      if (/^(?:module|model)?parameter$/i.test(node.name)) this.all.push(node);
      else for (const child of node.children) gather(child);
    };
    gather(component);
    // An id wins over a name, and the component's own parameter over one inside it.
    const ordered = [...this.all, ...component.all("parameters", "parameter")];
    for (const node of ordered) this.#byKey.set(node.value("name") ?? "", node);
    for (const node of ordered) {
      const id = node.attributes.parameterId ?? node.child("value")?.attributes.id ?? "";
      this.#byKey.set(id, node);
    }
    this.#byKey.delete("");
    if (!given.size) return;
    const nodes = withDescendants(component);
    this.#warnOfUnused(component, nodes);
    this.#warnOfDependents(nodes);
  }

  #warnOfUnused(component: XmlNode, nodes: readonly XmlNode[]): void {
    const ids = new Set(nodes.map(({ attributes }) => attributes.id));
    for (const [key, { node, parameters }] of this.given) {
      if (ids.has(key) || this.#byKey.has(key)) continue;
      const reason = `"${component.value("name")}" has no parameter "${key}", so this value is not used`;
      parameters.report.warn("unused", node, reason);
    }
  }

  #warnOfDependents(nodes: readonly XmlNode[]): void {
    const changed = [...this.given.keys()].map((key) => this.#byKey.get(key)?.child("value")?.attributes.id ?? key);
    const isDependent = ({ attributes }: XmlNode): boolean =>
      changed.some((id) => attributes.dependency?.includes(`'${id}'`));
    for (const node of nodes.filter(isDependent)) {
      const reason = `its ${node.name} depends on a configured value through XPath, which is not worked out, so its default is shown`;
      this.report.warn("unsupported", node, reason, pathOf(node));
    }
  }

  /** What takes the place of an element's text, if anything does. */
  givenFor(node: XmlNode | undefined): GivenValue | undefined {
    if (!node || !this.given.size) return undefined;
    const owner = node.name === "value" && this.all.includes(node.parent as XmlNode) ? node.parent : undefined;
    const keys = [node.attributes.id, owner?.attributes.parameterId, owner?.value("name")];
    return keys.map((key) => (key ? this.given.get(key) : undefined)).find(Boolean);
  }

  #bounds(nodes: readonly XmlNode[]): Bounds[] {
    const end = (node: XmlNode, tag: string): bigint =>
      toInteger(this.#evaluate(node.value(tag) ?? "", ADDRESS_BITS)).value;
    const given = nodes.filter((node) => node.value("left") && node.value("right"));
    return given.map((node) => ({ left: end(node, "left"), right: end(node, "right") }));
  }

  /** A parameter's value, in the type that it is declared with. */
  #declared(node: XmlNode): IpxactOperand {
    const { type = "", sign } = node.attributes;
    const vectors = this.#bounds(node.all("vectors", "vector"));
    const vectorWidth = vectors.length ? boundedWidth(vectors.map(sizeOf).reduce((a, b) => a * b)) : undefined;
    const width = vectorWidth ?? (Object.hasOwn(TYPE_WIDTHS, type) ? TYPE_WIDTHS[type] : undefined);
    const arrays = this.#bounds(node.all("arrays", "array"));
    const text = node.value("value") ?? "";
    // Some tools leave the quote off an array's braces.
    const given =
      arrays.length && !this.givenFor(node.child("value"))
        ? this.#evaluate(text.replace(/^\{/, "'{"), 0)
        : this.#operandOf(node.child("value"), width ?? 0);
    const cast = (operand: IpxactOperand): IpxactOperand => {
      if (/real$/.test(type)) return real(toReal(operand));
      if (width === undefined) return operand;
      const value = operand.kind === "real" ? rounded(operand.value) : toInteger(operand).value;
      const signed = sign ? sign === "signed" : vectorWidth === undefined;
      // Designs keep addresses past 2 GiB in an int, and mean them as they are written.
      if (vectorWidth === undefined && width >= 32) return { ...unsized(value, signed), width };
      return { ...sized(value, width, signed), bounds: vectors.length === 1 ? vectors[0] : undefined };
    };
    return withBounds(mapItems(given, cast), arrays);
  }

  #lookUp(name: string): IpxactOperand {
    const node = this.#byKey.get(name);
    if (!node) throw new ExpressionError(`there is no parameter "${name}"`);
    return this.#valueOf(node);
  }

  #valueOf(node: XmlNode): IpxactOperand {
    const known = this.#values.get(node);
    if (known !== undefined) return known;
    if (this.#open.has(node)) throw new ExpressionError(`the parameter "${node.value("name")}" depends on itself`);
    if (this.#open.size > MAX_CHAIN) throw new ExpressionError(`parameters are chained past the limit of ${MAX_CHAIN}`);
    this.#open.add(node);
    try {
      const value = this.#declared(node);
      this.#values.set(node, value);
      return value;
    } finally {
      this.#open.delete(node);
    }
  }

  #evaluate(text: string, width: number): IpxactOperand {
    // An id may have characters that an expression may not.
    if (this.#byKey.has(text) && /^[a-z_]/i.test(text)) return this.#lookUp(text);
    return evaluate(text, (name) => this.#lookUp(name), width);
  }

  #operandOf(node: XmlNode | undefined, width: number): IpxactOperand {
    const outer = this.givenFor(node);
    if (outer) return outer.parameters.#operandOf(outer.node, width);
    const text = node?.text ?? "";
    if (node?.attributes.format === "bitString") {
      const bits = unquoted(text);
      if (/^[01]+$/.test(bits)) return sized(BigInt(`0b${bits}`), bits.length, false);
    }
    const mayBeOctal = this.isSpirit && node && SCALED.has(node.name);
    const octal = mayBeOctal ? OCTAL.exec(text) : null;
    if (!octal) return this.#evaluate(text, width);
    const [, digits, scale] = octal;
    if (/[89]/.test(digits)) throw new ExpressionError("a leading 0 makes it octal, which has no 8 or 9");
    return unsized(BigInt(`0o${digits}`) * scaleOf(scale), true);
  }

  /** What some work gives, or why it gives nothing. */
  #try<T extends object | bigint>(node: XmlNode, work: () => T): T | string {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return `cannot work out ${node.name} "${node.text.slice(0, 80)}": ${error.message}`;
    }
  }

  #integer(node: XmlNode, width: number): bigint | string {
    return this.#try(node, () => toInteger(this.#operandOf(node, width)).value);
  }

  /** An address, size or position, which must be right if it is there. */
  number(node: XmlNode | undefined): Int | undefined {
    if (!node?.text) return undefined;
    const value = this.#integer(node, ADDRESS_BITS);
    if (typeof value === "bigint" && value >= 0n) return int(value);
    const reason = typeof value === "string" ? value : `${node.name} cannot be ${value}`;
    throw this.report.fault(node, `${pathOf(node)}: ${reason}`);
  }

  /** The same, for the few that may be negative. */
  signed(node: XmlNode | undefined): Int | undefined {
    const value = node?.text ? this.#integer(node, ADDRESS_BITS) : undefined;
    return typeof value === "bigint" ? int(value) : this.number(node);
  }

  /** A value that the manual can do without, after a warning. With `width`, a negative one gives its bits. */
  optional(node: XmlNode | undefined, width?: number): Int | undefined {
    if (!node?.text) return undefined;
    const value = this.#integer(node, width ?? ADDRESS_BITS);
    if (typeof value === "bigint") return int(value < 0n && width ? BigInt.asUintN(width, value) : value);
    this.report.warn("bad-value", node, value, pathOf(node));
    return undefined;
  }

  /** Its text, with names in place of ids. */
  written(node: XmlNode | undefined): string {
    const text = node?.text ?? "";
    const nameFor = (key: string): string | undefined => this.#byKey.get(key)?.value("name");
    return nameFor(text) ?? text.replace(/\w+/g, (word) => nameFor(word) ?? word);
  }

  /** A parameter's value if that is an integer; else nothing. */
  integerOf(parameter: XmlNode): Int | undefined {
    const operand = this.#try(parameter, () => this.#valueOf(parameter));
    return typeof operand !== "string" && operand.kind === "integer" ? int(operand.value) : undefined;
  }

  /** True if `isPresent`, or Vivado's `isEnabled`, switches an element off. */
  readonly isAbsent = (node: XmlNode): boolean => switchesOf(node).some((each) => this.optional(each) === 0);

  /** Vivado leaves a block's own switch off in components whose registers are all in use. */
  #warnOfEnabledInside(holder: XmlNode): void {
    const isOffInVivado = (each: XmlNode): boolean => each.name === "isEnabled" && this.optional(each) === 0;
    if (!switchesOf(holder).some(isOffInVivado)) return;
    const count = registersBelow(holder).filter((each) => switchesOf(each).length && !this.isAbsent(each)).length;
    const what = count === 1 ? "a register that is switched on is" : `${count} registers that are switched on are`;
    if (count) this.report.warn("switched-off", holder, `it is switched off, so ${what} left out`, pathOf(holder));
  }

  /** The elements at a path, less those that are switched off. */
  present(owner: XmlNode, ...path: string[]): XmlNode[] {
    return (path.length ? owner.all(...path) : owner.children).filter((node) => {
      const isAbsent = this.isAbsent(node);
      if (isAbsent && HOLDERS.has(node.name)) this.#warnOfEnabledInside(node);
      return !isAbsent;
    });
  }
}

/** The names of the elements around one, for a message. */
export const pathOf = (node: XmlNode): string => node.path() || (node.parent?.value("name") ?? "");
