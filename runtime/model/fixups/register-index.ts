// The registers of a region's `registerMap` by name, kept right while a fixup changes them.
import type { FieldDescription, FieldGroup, MemoryRegion, RegisterMapView } from "../design-model.js";
import { bareName } from "../registers/instances.js";

/** A register as the object model has it. One that is a lone field has no group. */
export interface RegisterParts {
  name: string;
  readonly groups: FieldGroup[];
  readonly fields: FieldDescription[];
  readonly index: RegisterIndex;
}

export class RegisterIndex {
  readonly view: RegisterMapView | undefined;
  readonly #byName = new Map<string, Set<RegisterParts>>();
  #ownsGroups = false;

  constructor(readonly region: MemoryRegion) {
    this.view = region.registerMap;
    const all = new Map<string, RegisterParts>();
    for (const { description } of this.view?.registerFields ?? []) {
      const name = description?.group || description?.name;
      if (!description || !name) continue;
      const parts = all.get(name) ?? { name, groups: [], fields: [], index: this };
      parts.fields.push(description);
      all.set(name, parts);
    }
    for (const group of this.view?.groups ?? []) all.get(group.name ?? "")?.groups.push(group);
    for (const parts of all.values()) this.#file(parts);
  }

  /** Its own name, with or without its instance's words, and its array's. */
  #namesOf({ name, groups }: RegisterParts): string[] {
    const arrayName = groups[0]?.array?.name ?? name;
    return [name, bareName(name, this.region), arrayName, arrayName.replace(/\[\w+\]/g, "")];
  }

  #file(parts: RegisterParts): void {
    for (const name of this.#namesOf(parts)) this.#byName.set(name, (this.#byName.get(name) ?? new Set()).add(parts));
  }

  named(name: string): RegisterParts[] {
    return [...(this.#byName.get(name) ?? [])];
  }

  names(): string[] {
    return [...this.#byName].flatMap(([name, found]) => (found.size ? name : []));
  }

  /** Notes that a register has another name. */
  refile(parts: RegisterParts, name: string): void {
    for (const old of this.#namesOf(parts)) this.#byName.get(old)?.delete(parts);
    parts.name = name;
    this.#file(parts);
  }

  /** Has a register's fields follow its group to another name. */
  rename(parts: RegisterParts, name: string): void {
    for (const field of parts.fields) field.group = name;
    this.refile(parts, name);
  }

  /** What holds a register's own keys. A register that has no group gets one. */
  groupsFor({ name, groups, fields }: RegisterParts): FieldGroup[] {
    const { view } = this;
    if (groups.length || !view) return groups;
    const group = { name };
    for (const field of fields) field.group = name;
    // A YAML alias may have given the same list to another region.
    if (!this.#ownsGroups) view.groups = [...(view.groups ?? [])];
    this.#ownsGroups = true;
    view.groups?.push(group);
    groups.push(group);
    return groups;
  }
}
