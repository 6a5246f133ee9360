// What an edition's `exclude` says: patterns of `BLOCK`, `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`, and properties.
import { dictGet } from "../../jinja/dict.js";
import { isAbsent, isDict } from "../../jinja/values.js";
import { regionsOf } from "../addresses.js";
import type { Device } from "../design-model.js";
import { deviceName } from "../device-groups.js";
import { typesOf } from "../elements.js";
import { groupsOf } from "../groups-of.js";
import { Globs, JOINT } from "./globs.js";

export type Exclusion = string | { readonly property: string };

export const exclusionText = (exclusion: Exclusion): string =>
  typeof exclusion === "string" ? exclusion : `{property: ${exclusion.property}}`;

/** Something that may be excluded. */
export interface Candidate {
  /** Each way to spell its name. */
  readonly names: readonly string[];
  readonly properties?: unknown;
}

export interface ExclusionRule {
  /** Interrupts, ports and the like count as registers. */
  hasRegister(register: Candidate): boolean;
  hasField(register: Candidate, field: Candidate): boolean;
}

export const namesOfBlock = (device: Device): string[] => [
  deviceName(device),
  ...regionsOf(device).flatMap(({ name }) => (name ? [name, name.replace(/@.*/, "")] : [])),
];

const blockOf = (pattern: string): string => pattern.split(".")[0];

/** The patterns that start with one block. `matched` gets each once it has named something. */
class BlockPatterns implements ExclusionRule {
  /** Those that name nothing inside it. */
  readonly whole: readonly string[];
  readonly hasParts: boolean;
  /** What follows the block, as a register, and as a register and a field. A register's name may have dots. */
  readonly #registers: Globs<string>;
  readonly #fields: Globs<string> | undefined;

  constructor(
    readonly block: string,
    patterns: readonly string[],
    readonly matched: Set<string>,
  ) {
    this.whole = patterns.filter((pattern) => pattern === this.block);
    const deeper = patterns.filter((pattern) => pattern !== this.block);
    const rests = deeper.map((pattern) => [pattern.slice(this.block.length + 1), pattern] as const);
    const dotted = rests.filter(([rest]) => rest.includes("."));
    const joined = dotted.map(([rest, pattern]) => [rest.replace(/\.(?=[^.]*$)/, JOINT), pattern] as const);
    this.hasParts = deeper.length > 0;
    this.#registers = new Globs(rests);
    this.#fields = joined.length ? new Globs(joined) : undefined;
  }

  #note(patterns: readonly string[]): boolean {
    for (const pattern of patterns) this.matched.add(pattern);
    return patterns.length > 0;
  }

  hasRegister({ names }: Candidate): boolean {
    return this.#note(this.#registers.matching(names));
  }

  hasField({ names: registerNames }: Candidate, { names }: Candidate): boolean {
    if (!this.#fields) return false;
    const paths = registerNames.flatMap((register) => names.map((name) => register + JOINT + name));
    return this.#note(this.#fields.matching(paths));
  }
}

/** Whatever has one of some properties, with any value but false. */
export class PropertyRule implements ExclusionRule {
  constructor(
    readonly names: readonly string[],
    readonly matched: Set<string>,
  ) {}

  isSetIn(properties: unknown): boolean {
    if (!isDict(properties)) return false;
    const found = this.names.filter((name) => {
      const value = dictGet(properties, name);
      return !isAbsent(value) && value !== false;
    });
    for (const property of found) this.matched.add(exclusionText({ property }));
    return found.length > 0;
  }

  hasRegister({ properties }: Candidate): boolean {
    return this.isSetIn(properties);
  }

  hasField(_: Candidate, { properties }: Candidate): boolean {
    return this.isSetIn(properties);
  }
}

/** The patterns for each device: those with its name or, failing any device of that name, with its type. */
export function patternsByDevice(
  devices: readonly Device[],
  patterns: readonly string[],
  matched: Set<string>,
  blockIn = blockOf,
): Map<Device, BlockPatterns[]> {
  const all = groupsOf(patterns, blockIn).map((same) => new BlockPatterns(blockIn(same[0]), same, matched));
  const globs = new Globs(all.map((each) => [each.block, each]));
  const byName = devices.map((device) => globs.matching(namesOfBlock(device)));
  const naming = new Set(byName.flat());
  const byType = (device: Device): BlockPatterns[] =>
    globs.matching(typesOf(device)).filter((each) => !naming.has(each));
  return new Map(devices.map((device, at) => [device, [...new Set([...byName[at], ...byType(device)])]]));
}
