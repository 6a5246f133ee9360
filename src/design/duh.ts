// DUH is IP-XACT's vocabulary in JSON5, so a component is put into IP-XACT's shape and read as that.

import { dictEntries, dictGet } from "../../runtime/jinja/dict.js";
import { isDict } from "../../runtime/jinja/values.js";
import { lookupTable } from "../../runtime/lookup-table.js";
import type { Element } from "../../runtime/model/design-model.js";
import { chipOf, deviceOf } from "./ipxact/component.js";
import { givenOutside, Parameters } from "./ipxact/parameters.js";
import type { Located, Report } from "./reading-report.js";
import { BuiltNode } from "./xml/node.js";

const MAX_REFERENCES = 50;
/** What an element counts for against the design's limit. */
const ELEMENT_COST = 0.2;
/** Each list of DUH's, with the path of its items. */
const LISTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    memoryMaps: "memoryMaps/memoryMap",
    addressBlocks: "addressBlock",
    registerFiles: "registerFile",
    registers: "register",
    alternateRegisters: "alternateRegisters/alternateRegister",
    alternateGroups: "alternateGroups/alternateGroup",
    fields: "field",
    enumeratedValues: "enumeratedValues/enumeratedValue",
    resets: "resets/reset",
    addressSpaces: "addressSpaces/addressSpace",
  }),
);
/** Keys that are attributes in IP-XACT. */
const ATTRIBUTES = lookupTable({ enumeratedValue: "usage", reset: "resetTypeRef" });
/** Keys of a component that are read by themselves, or that are for generators. */
const SPECIAL: ReadonlySet<string> = new Set([
  "vlnv",
  "model",
  "busInterfaces",
  "pSchema",
  "fileSets",
  "componentGenerators",
  "$schema",
]);
const VLNV = ["vendor", "library", "name", "version"];

const at = (source: unknown): Located => ({ where: isDict(source) ? source : undefined });
const isSingle = (value: unknown): boolean => !isDict(value) && !Array.isArray(value);

/** Where a field ends, as a number if it can be, and else as an expression. */
function endOfField(offset: string, width: string, followsPrevious: boolean): string {
  const areNumbers = /^\d{1,9}$/.test(offset) && /^\d{1,9}$/.test(width);
  if (areNumbers) return `${Number(offset) + Number(width)}`;
  const start = followsPrevious ? offset : `(${offset})`;
  return `${start} + (${width})`;
}

class DuhConverter {
  constructor(
    readonly file: unknown,
    readonly report: Report,
  ) {}

  /** What a `$ref` leads to, or the value itself. */
  resolve(given: unknown, hops = 0): unknown {
    const target = isDict(given) ? dictGet(given, "$ref") : undefined;
    if (typeof target !== "string") return given;
    if (hops > MAX_REFERENCES) throw this.report.fault(at(given), `$ref "${target}" leads back to itself`);
    const [start, ...steps] = target.split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const found = start === "#" ? steps.reduce((owner, step) => this.get(owner, step, hops + 1), this.file) : undefined;
    if (found === undefined)
      this.report.warn(
        "missing-reference",
        at(given),
        `$ref "${target}" leads to nothing in this file, and is left out`,
      );
    return found;
  }

  get(owner: unknown, key: string, hops = 0): unknown {
    if (Array.isArray(owner)) return this.resolve(owner[Number(key)], hops);
    return isDict(owner) ? this.resolve(dictGet(owner, key), hops) : undefined;
  }

  items(value: unknown): unknown[] {
    return [value ?? []].flat().flatMap((item) => this.resolve(item) ?? []);
  }

  entries(owner: unknown): [string, unknown][] {
    return isDict(owner) ? dictEntries(owner).map(([key, value]) => [`${key}`, this.resolve(value)]) : [];
  }

  /** An element at a path, under any that are on the way already. It takes its place in the file from `source`. */
  add(
    parent: BuiltNode,
    path: string,
    text: unknown = "",
    source?: unknown,
    attributes?: Record<string, string>,
  ): BuiltNode {
    this.report.spendEarly(parent, ELEMENT_COST);
    const steps = path.split("/");
    const name = steps.pop() ?? "";
    let holder = parent;
    for (const step of steps) holder = holder.child(step) ?? new BuiltNode(step, holder, undefined, holder.where);
    const node = new BuiltNode(name, holder, attributes, at(source).where ?? parent.where);
    node.text = `${text}`.trim();
    return node;
  }

  /** The parts of a `vlnv`, which is an object or a path. */
  vlnv(given: unknown): Record<string, unknown> {
    const inner = this.get(given, "vlnv");
    const parts = typeof inner === "string" ? inner.split(/[/:]/) : VLNV.map((key) => this.get(inner, key));
    return Object.fromEntries(VLNV.map((key, place) => [key, this.get(given, key) ?? parts[place]]));
  }

  /** A field may give only its `bits`, and then follows the one before. */
  placeFields(register: BuiltNode): void {
    let previous = "0";
    for (const field of register.children.filter(({ name }) => name === "field")) {
      const offset = field.value("bitOffset") ?? previous;
      const width = field.value("bitWidth") ?? field.value("bits") ?? "1";
      field.children = field.children.filter(({ name }) => name !== "bits");
      if (!field.child("bitOffset")) this.add(field, "bitOffset", offset);
      if (!field.child("bitWidth")) this.add(field, "bitWidth", width);
      if (!field.child("name")) this.add(field, "name", "reserved");
      previous = endOfField(offset, width, field.value("bitOffset") === previous);
    }
  }

  pathFor(key: string, owner: BuiltNode): string {
    const reset = owner.name === "field" ? "resets/reset" : "reset";
    if (key === "resetValue") return `${reset}/value`;
    if (key === "resetMask") return `${reset}/mask`;
    if (key === "reset") return reset;
    return LISTS.get(key) ?? key;
  }

  /** A value as an element, with a child for each key of an object and each item of its lists. */
  convert(parent: BuiltNode, path: string, source: unknown, depth: number, skipped?: ReadonlySet<string>): BuiltNode {
    this.report.checkDepth(parent, depth);
    if (isSingle(source)) return this.add(parent, path.endsWith("reset") ? `${path}/value` : path, source ?? "");
    const attribute = ATTRIBUTES[path.split("/").at(-1) ?? ""];
    const given = attribute ? this.get(source, attribute) : undefined;
    const attributes = attribute && given ? { [attribute]: `${given}` } : undefined;
    const node = this.add(parent, path, "", source, attributes);
    for (const [key, value] of this.entries(source)) {
      if (key === attribute || skipped?.has(key)) continue;
      const inner = this.pathFor(key, node);
      for (const item of this.items(value)) {
        if (LISTS.has(key) && key !== "alternateGroups" && isSingle(item))
          throw this.report.fault(node, `"${key}" must be a list of objects`);
        this.convert(node, inner, item, depth + 1);
      }
    }
    this.placeFields(node);
    return node;
  }

  /** An element with a child for each of these keys that has a single value. */
  pick(parent: BuiltNode, path: string, source: unknown, keys: string): BuiltNode {
    const node = this.add(parent, path, "", source);
    for (const key of keys.split(" ")) {
      const value = this.get(source, key);
      if (value !== undefined && value !== null && isSingle(value)) this.add(node, key, value);
    }
    return node;
  }

  port(root: BuiltNode, name: unknown, source: unknown): void {
    const port = this.pick(root, "model/ports/port", source, "name displayName description isPresent");
    if (!port.child("name")) this.add(port, "name", name);
    // In the short form a width is negative for an output.
    const full = this.get(source, "wire") ?? source;
    const given = isDict(full) ? (this.get(full, "width") ?? 1) : full;
    const width = `${given}`.trim();
    const bits = width.replace(/^-/, "");
    this.add(port, "wire/direction", this.get(full, "direction") ?? (width.startsWith("-") ? "out" : "in"));
    this.add(port, "wire/width", bits);
  }

  bus(root: BuiltNode, source: unknown): void {
    const bus = this.pick(root, "busInterfaces/busInterface", source, "name displayName description isPresent");
    const type = this.get(source, "busType");
    const name = typeof type === "string" ? (type.split("/")[2] ?? type) : this.vlnv(type).name;
    this.add(bus, "busType", "", type, { name: `${name ?? ""}` });
    const mode = this.get(source, "interfaceMode");
    if (mode) this.add(bus, `${mode}`.replaceAll("/", ""));
    for (const view of this.items(this.get(source, "abstractionTypes"))) this.portMaps(bus, this.get(view, "portMaps"));
  }

  /** A list gives ports whose logical and physical names are the same. */
  portMaps(bus: BuiltNode, maps: unknown): void {
    const pairs = Array.isArray(maps) ? maps.map((each) => [each, each]) : this.entries(maps);
    for (const [logical, physical] of pairs) {
      for (const port of [physical].flat()) {
        const map = this.add(bus, "portMaps/portMap");
        this.add(map, "logicalPort/name", logical);
        this.add(map, "physicalPort/name", port);
      }
    }
  }

  parameter(root: BuiltNode, name: string, schema: unknown): void {
    const attributes = this.get(schema, "type") === "string" ? { type: "string" } : undefined;
    const node = this.add(root, "parameters/parameter", "", schema, attributes);
    const value = this.get(schema, "default");
    this.add(node, "name", name);
    this.add(node, "value", isSingle(value) ? (value ?? "") : "");
    this.add(node, "description", this.get(schema, "description") ?? this.get(schema, "title") ?? "");
  }

  component(source: unknown): BuiltNode {
    const root = this.convert(new BuiltNode("", undefined), "component", source, 0, SPECIAL);
    for (const [key, value] of Object.entries(this.vlnv(source)))
      if (value && !root.child(key)) this.add(root, key, value);
    const schemas = this.get(this.get(source, "pSchema"), "properties");
    for (const [name, schema] of this.entries(schemas)) this.parameter(root, name, schema);
    for (const bus of this.items(this.get(source, "busInterfaces"))) this.bus(root, bus);
    const ports = this.get(this.get(source, "model"), "ports");
    if (Array.isArray(ports)) for (const port of this.items(ports)) this.port(root, "", port);
    else for (const [name, port] of this.entries(ports)) this.port(root, name, port);
    return root;
  }
}

function readCatalog(converter: DuhConverter, catalog: unknown, report: Report): Element {
  for (const [key, value] of converter.entries(catalog)) {
    if (key === "designs" && converter.items(value).length)
      report.warn("unsupported", at(catalog), "the catalog's designs are not read, only its components");
  }
  const sources = converter.items(converter.get(catalog, "components"));
  if (!sources.length)
    throw report.fault(at(catalog), "this DUH catalog holds no component; give a component's own file");
  const roots = sources.map((each) => converter.component(converter.get(each, "component") ?? each));
  const components = roots.map((root) => deviceOf(root, new Parameters(root, report), "DUH", roots.length > 1));
  const name = converter.vlnv(catalog).name ?? (components.length === 1 ? components[0].name : "");
  return { name: `${name}`, components, _types: ["Chip"] };
}

/** `kind` is the file's top key. */
export function readDuh(
  file: unknown,
  kind: string,
  report: Report,
  values: ReadonlyMap<string, string> = new Map(),
): Element {
  const converter = new DuhConverter(file, report);
  const top = converter.get(file, kind);
  if (kind === "component") {
    const root = converter.component(top);
    const parameters = new Parameters(root, report, givenOutside(values, root, report));
    return chipOf(root, [deviceOf(root, parameters, "DUH")]);
  }
  if (values.size) throw report.fault(at(top), `a DUH ${kind} has no parameters`);
  if (kind === "catalog") return readCatalog(converter, top, report);
  throw report.fault(at(top), `this is a DUH ${kind}, which is not read; give the file of one of its components`);
}
