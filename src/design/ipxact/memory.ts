// The memory maps of an IP-XACT component. Each address block is a region.
import { int } from "../../../runtime/jinja/values.js";
import type { Enumeration, MemoryRegion } from "../../../runtime/scribble/model.js";
import { counted, type Level, place } from "../arrays.js";
import { type Behaviour, type FieldSpec, ones, prose, type RegisterSpec, regionOf } from "../model.js";
import type { Report } from "../report.js";
import type { XmlNode } from "../xml.js";
import { type Parameters, pathOf } from "./parameters.js";

export const descriptionOf = (node: XmlNode): string => {
  const display = node.value("displayName");
  return prose(
    node.value("description") ?? node.value("shortDescription") ?? (display === node.value("name") ? "" : display),
  );
};

/** From 2022 on these are in a policy, of which the first is for the usual mode. */
function behaviourOf(node: XmlNode, outer: Behaviour): Behaviour {
  const [policy] = [
    ...node.all("accessPolicies", "accessPolicy"),
    ...node.all("fieldAccessPolicies", "fieldAccessPolicy"),
  ];
  const read = (tag: string): string | undefined => node.value(tag) ?? policy?.value(tag);
  return {
    access: read("access") ?? outer.access,
    modifiedWriteValue: read("modifiedWriteValue"),
    readAction: read("readAction"),
    volatile: read("volatile") ? read("volatile") === "true" : outer.volatile,
  };
}

export class MapReader {
  readonly #report: Report;

  /** `unit` is the bits at one address. */
  constructor(
    readonly parameters: Parameters,
    readonly unit: bigint,
  ) {
    this.#report = parameters.report;
  }

  #required(node: XmlNode, tag: string): bigint {
    const value = this.parameters.number(node.child(tag));
    if (value === undefined) throw this.#report.fault(node, `${pathOf(node)}: this ${node.name} has no ${tag}`);
    return value;
  }

  #unread(node: XmlNode): boolean {
    const reference = node.children.find(({ name }) => /DefinitionRef$|^aliasOf$/.test(name));
    if (reference)
      this.#report.warn(node, `it is defined elsewhere, by ${reference.name}, and is left out`, pathOf(node));
    return reference !== undefined;
  }

  /** Arrays are laid out as in C, with the last index closest. */
  #level(node: XmlNode, offset: bigint, extent: bigint): Level {
    const array = node.child("array") ?? node;
    const counts = array
      .all("dim")
      .map((dim) => this.#report.checkDim(dim, this.parameters.number(dim) ?? 0n))
      .filter(Boolean);
    if (array === node && counts.length === 1 && counts[0] === 1) counts.pop();
    let stride = this.parameters.number(array.child("stride") ?? array.child("bitStride")) ?? extent;
    const dimensions = counts.toReversed().map((count) => {
      this.#report.spend(node, count / 8);
      const dimension = { indices: counted(count), stride };
      stride *= BigInt(count);
      return dimension;
    });
    const name = node.value("name");
    if (!name) throw this.#report.fault(node, `this ${node.name} has no name`);
    return { name: name + "[%s]".repeat(counts.length), offset, dimensions: dimensions.reverse() };
  }

  #values(field: XmlNode): Enumeration[] {
    return [...field.all("enumeratedValues", "enumeratedValue"), ...field.all("values")].flatMap((entry) => {
      const [value, { usage }] = [this.parameters.optional(entry.child("value")), entry.attributes];
      if (value === undefined) return [];
      return {
        id: int(value),
        name: entry.value("name") ?? "",
        description: descriptionOf(entry),
        ...(usage && usage !== "read-write" && { usage }),
      };
    });
  }

  #fields(field: XmlNode): FieldSpec[] {
    if (!field.child("bitWidth") && this.#unread(field)) return [];
    const width = this.#report.checkBits(field, this.#required(field, "bitWidth"));
    if (!width) {
      this.#report.warn(field, "it has no bits, so it is left out", pathOf(field));
      return [];
    }
    const resets = field.all("resets", "reset");
    const hard = resets.find(({ attributes }) => (attributes.resetTypeRef ?? "HARD") === "HARD");
    const [value, mask = -1n] = [hard?.child("value"), hard?.child("mask")].map((node) =>
      this.parameters.optional(node),
    );
    const reset =
      value === undefined || (mask & ones(width)) !== ones(width)
        ? undefined
        : value < 0n
          ? value & ones(width)
          : value;
    const shared = {
      where: field,
      description: descriptionOf(field),
      width,
      reset,
      values: this.#values(field),
      ...behaviourOf(field, {}),
    };
    const level = this.#level(field, this.#required(field, "bitOffset"), BigInt(width));
    return place([level], 0.5, field, this.#report).map(({ name, offset }) => ({
      ...shared,
      name,
      lsb: this.#report.checkBits(field, offset),
    }));
  }

  #register(node: XmlNode, around: readonly Level[], outer: Behaviour, width: bigint): RegisterSpec[] {
    const size = this.parameters.number(node.child("size")) || width;
    const level = this.#level(node, this.#required(node, "addressOffset"), (size + this.unit - 1n) / this.unit);
    const [reset, resetMask] = ["value", "mask"].map((tag) =>
      this.parameters.optional(node.child("reset")?.child(tag)),
    );
    const own = behaviourOf(node, outer);
    return [node, ...this.parameters.present(node, "alternateRegisters", "alternateRegister")].map((view) => ({
      where: view,
      levels: [
        ...around,
        view === node ? level : { ...level, name: level.name.replace(/^[^[]*/, () => view.value("name") ?? "") },
      ],
      description: descriptionOf(view),
      size: this.#report.checkBits(node, size),
      reset,
      resetMask,
      fields: this.parameters.present(view, "field").flatMap((field) => this.#fields(field)),
      alternateOf: view === node ? undefined : node.value("name"),
      ...behaviourOf(view, own),
    }));
  }

  #registers(owner: XmlNode, around: readonly Level[], outer: Behaviour, width: bigint): RegisterSpec[] {
    this.#report.checkDepth(owner, around.length);
    return this.parameters.present(owner).flatMap((node) => {
      if (!/^register(?:File)?$/.test(node.name) || this.#unread(node)) return [];
      if (node.name === "register") return this.#register(node, around, outer, width);
      const range = node.child("dim") || node.child("array") ? this.#required(node, "range") : 0n;
      const level = this.#level(node, this.#required(node, "addressOffset"), range);
      return this.#registers(node, [...around, level], behaviourOf(node, outer), width);
    });
  }

  /** In a bank, blocks follow one another or, if it is parallel, share their addresses. */
  #blocks(owner: XmlNode, prefix: string, start: bigint, outer: Behaviour, found: MemoryRegion[]): bigint {
    let end = start;
    for (const node of this.parameters.present(owner)) {
      if (node.name === "subspaceMap")
        this.#report.warn(node, "it maps another address space, and is left out", pathOf(node));
      if (!/^(?:addressBlock|bank|memoryRemap)$/.test(node.name) || this.#unread(node)) continue;
      const inBank = owner.name === "bank" ? (owner.attributes.bankAlignment === "parallel" ? start : end) : undefined;
      const base = inBank ?? (node.name === "memoryRemap" ? 0n : this.#required(node, "baseAddress"));
      const behaviour = behaviourOf(node, outer);
      const range = this.parameters.number(node.child("range")) ?? 0n;
      let reach = base + range;
      if (node.name === "addressBlock") {
        const registers = this.#registers(node, [], behaviour, this.parameters.number(node.child("width")) || 32n);
        for (const { name, offset } of place([this.#level(node, base, range)], 20, node, this.#report)) {
          const spec = {
            name: prefix + name,
            description: descriptionOf(node),
            base: offset,
            access: behaviour.access,
            registers,
          };
          found.push(regionOf({ ...spec, blocks: [[0n, range]] }, this.#report));
        }
      } else reach = this.#blocks(node, `${prefix}${node.value("name")}.`, base, behaviour, found);
      if (reach > end) end = reach;
    }
    return end;
  }

  regions(map: XmlNode, prefix: string): MemoryRegion[] {
    const found: MemoryRegion[] = [];
    if (!this.#unread(map)) this.#blocks(map, prefix, 0n, {}, found);
    return found;
  }
}
