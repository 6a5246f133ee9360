// DUH is IP-XACT's vocabulary in JSON5, so a component is put into IP-XACT's shape and read as that.
import { dictEntries, dictGet } from "../../runtime/jinja/dict.js";
import { isDict } from "../../runtime/jinja/values.js";
import type { Element } from "../../runtime/scribble/model.js";
import { readComponent } from "./ipxact/component.js";
import type { Report } from "./report.js";
import { XmlNode } from "./xml.js";

const MAX_REFERENCES = 50;
/** Each list of DUH's, with the tag of its items. */
const LISTS = { addressBlocks: "addressBlock", registerFiles: "registerFile", registers: "register", fields: "field" };

class Converter {
  constructor(
    readonly file: unknown,
    readonly report: Report,
  ) {}

  /** What a `$ref` leads to, or the value itself. */
  resolve(given: unknown, hops = 0): unknown {
    const target = isDict(given) ? dictGet(given, "$ref") : undefined;
    if (typeof target !== "string") return given;
    if (hops > MAX_REFERENCES) throw this.report.fault({}, `$ref "${target}" leads back to itself`);
    const steps = target
      .split("/")
      .slice(1)
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const found = target.startsWith("#")
      ? steps.reduce((owner, step) => this.get(owner, step, hops + 1), this.file)
      : undefined;
    if (found === undefined) this.report.warn({}, `$ref "${target}" leads to nothing in this file, and is left out`);
    return found;
  }

  get(owner: unknown, key: string, hops = 0): unknown {
    return this.resolve(
      isDict(owner) ? dictGet(owner, key) : Array.isArray(owner) ? owner[Number(key)] : undefined,
      hops,
    );
  }

  list(owner: unknown, key: string): unknown[] {
    return [this.get(owner, key) ?? []].flat().flatMap((item) => this.resolve(item) ?? []);
  }

  entries(owner: unknown): [string, unknown][] {
    return isDict(owner) ? dictEntries(owner).map(([key, value]) => [`${key}`, this.resolve(value)]) : [];
  }

  /** Elements inside one another. Gives the innermost, which holds the value. */
  add(parent: XmlNode, path: string, value: unknown = ""): XmlNode {
    this.report.spend({}, 0.2);
    const node = path.split("/").reduce((outer, name) => new XmlNode(name, outer), parent);
    node.text = `${value}`;
    return node;
  }

  /** An element with a child for each single value of an object. */
  copy(parent: XmlNode, path: string, source: unknown): XmlNode {
    const node = this.add(parent, path);
    for (const [key, value] of this.entries(source))
      if (value !== undefined && !isDict(value) && !Array.isArray(value)) this.add(node, key, value ?? "");
    return node;
  }

  memory(parent: XmlNode, tag: string, source: unknown, depth: number): XmlNode {
    this.report.checkDepth({}, depth);
    const node = this.copy(parent, tag, source);
    const reset = this.get(source, "resetValue");
    if (reset !== undefined) this.add(node, tag === "field" ? "resets/reset/value" : "reset/value", reset);
    for (const value of this.list(source, "enumeratedValues"))
      this.copy(node, "enumeratedValues/enumeratedValue", value);
    for (const [key, inner] of Object.entries(LISTS)) {
      // A field may give only its `bits`, and then follows the one before.
      let next = "0";
      for (const item of this.list(source, key)) {
        const child = this.memory(node, inner, item, depth + 1);
        if (inner !== "field") continue;
        const [offset = next, width = child.value("bits") ?? "1"] = [child.value("bitOffset"), child.value("bitWidth")];
        for (const [name, value] of Object.entries({ bitOffset: offset, bitWidth: width, name: "reserved" }))
          if (!child.child(name)) this.add(child, name, value);
        next = `${offset} + (${width})`;
      }
    }
    return node;
  }

  port(model: XmlNode, name: unknown, source: unknown): void {
    const port = this.copy(model, "ports/port", isDict(source) ? source : {});
    if (!port.child("name")) this.add(port, "name", name);
    // In the short form a width is negative for an output.
    const full = this.get(source, "wire") ?? source;
    const width = `${isDict(full) ? (this.get(full, "width") ?? 1) : full}`.trim();
    const wire = this.add(port, "wire");
    this.add(wire, "direction", this.get(full, "direction") ?? (width.startsWith("-") ? "out" : "in"));
    const vector = this.add(wire, "vector");
    this.add(vector, "left", `${width.replace(/^-/, "")} - 1`);
    this.add(vector, "right", 0);
  }

  bus(root: XmlNode, source: unknown): void {
    const bus = this.copy(root, "busInterfaces/busInterface", source);
    new XmlNode("busType", bus, { name: `${this.get(this.get(source, "busType"), "name") ?? ""}` });
    this.add(bus, bus.value("interfaceMode") ?? "none");
    for (const view of this.list(source, "abstractionTypes")) {
      const maps = this.get(view, "portMaps");
      for (const [logical, physical] of Array.isArray(maps) ? maps.map((name) => [name, name]) : this.entries(maps)) {
        for (const name of [physical].flat()) {
          const map = this.add(bus, "portMaps/portMap");
          this.add(map, "logicalPort/name", logical);
          this.add(map, "physicalPort/name", name);
        }
      }
    }
  }

  component(source: unknown): XmlNode {
    const root = this.copy(new XmlNode("", undefined), "component", source);
    for (const [name, schema] of this.entries(this.get(this.get(source, "pSchema"), "properties"))) {
      const description = this.get(schema, "description") ?? this.get(schema, "title");
      this.copy(root, "parameters/parameter", { name, value: this.get(schema, "default"), description });
    }
    for (const map of this.list(source, "memoryMaps")) this.memory(this.add(root, "memoryMaps"), "memoryMap", map, 0);
    for (const bus of this.list(source, "busInterfaces")) this.bus(root, bus);
    const [model, ports] = [this.add(root, "model"), this.get(this.get(source, "model"), "ports")];
    for (const [name, port] of Array.isArray(ports)
      ? ports.map((each) => ["", this.resolve(each)])
      : this.entries(ports))
      this.port(model, name, port);
    return root;
  }
}

export function readDuh(file: unknown, report: Report): Element {
  const converter = new Converter(file, report);
  return readComponent(converter.component(converter.get(file, "component")), report);
}
