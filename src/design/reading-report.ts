// What one reading of a design has to say, and the limits on what it may spend.

import type { Fault } from "../../runtime/jinja/fault.js";
import type { Int } from "../../runtime/jinja/values.js";
import { unboxed } from "../../runtime/model/registers/bits.js";
import type { DesignReport, Where } from "../../runtime/model/validation/design-report.js";
import type { WarningKind } from "../../runtime/model/warnings.js";

/** Registers and fields in one design, once its arrays are spelled out. */
const MAX_ITEMS = 1_500_000;
/** Elements in an array that is listed one by one, and in one that a formula describes. */
const MAX_DIM = 262_144;
export const MAX_WHOLE_ARRAY = 2 ** 30;
/** Bits in one register, and so the highest bit of a field. */
const MAX_REGISTER_BITS = 65_536;
/** Clusters, register files or banks inside one another. */
const MAX_GROUP_DEPTH = 32;

/** Elements, lists or mappings inside one another. */
export const MAX_NESTING = 200;

/** Something from a design's file. */
export interface Located {
  readonly where?: Where;
}

export class Report {
  #items = 0;
  #early = 0;

  constructor(
    readonly file: string,
    readonly findings: DesignReport,
  ) {}

  /** `subject` names the register or field. */
  warn(kind: WarningKind, { where }: Located, reason: string, subject?: string): void {
    this.findings.warn({ kind, where, reason, subject });
  }

  fault({ where }: Located, reason: string): Fault {
    return this.findings.fault(where, reason);
  }

  /** Call it before making that many registers or fields. */
  spend(at: Located, count: number): void {
    this.#items += count;
    this.#checkItems(at, this.#items);
  }

  /** For registers that were counted once for all instances, until something lists those of one more. */
  spendOnListing(at: Located, count: number): void {
    this.#items += count;
    if (this.#items <= MAX_ITEMS) return;
    const cause = 'a fixup, an edition or a template reads the "registerMap" of each instance';
    throw this.fault(at, `${cause}, which is past the limit of ${MAX_ITEMS} registers and fields`);
  }

  /** For work that comes before registers can be counted, so that what multiplies without end is stopped early. */
  spendEarly(at: Located, share: number): void {
    this.#early += share;
    this.#checkItems(at, this.#early);
  }

  #checkItems(at: Located, count: number): void {
    if (count > MAX_ITEMS) throw this.fault(at, `the design is past the limit of ${MAX_ITEMS} registers and fields`);
  }

  /** Call it before listing an array's elements. */
  checkDim(at: Located, count: Int, limit = MAX_DIM): number {
    if (count < 0 || count > limit) throw this.fault(at, `an array of ${count} is past the limit of ${limit}`);
    return Number(count);
  }

  /** For an array that may never be listed. */
  checkCount(at: Located, count: Int): number {
    return this.checkDim(at, count, MAX_WHOLE_ARRAY);
  }

  checkBits(at: Located, bits: Int): number {
    if (bits > MAX_REGISTER_BITS)
      throw this.fault(at, `${bits} bits is past the limit of ${MAX_REGISTER_BITS} in a register`);
    return unboxed(Number(bits));
  }

  checkDepth(at: Located, depth: number): void {
    if (depth > MAX_GROUP_DEPTH)
      throw this.fault(at, `groups of registers are nested past the limit of ${MAX_GROUP_DEPTH}`);
  }
}
