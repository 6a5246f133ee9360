import { describe, Fault } from "../../runtime/jinja/fault.js";
import type { Warn } from "../files/errors.js";

/** Registers and fields in one design, once its arrays are spelled out. */
const MAX_ITEMS = 1_500_000;
/** Elements in one array. */
const MAX_DIM = 262_144;
/** Bits in one register, and so the highest bit of a field. */
const MAX_REGISTER_BITS = 65_536;
/** Clusters, register files or banks inside one another. */
const MAX_GROUP_DEPTH = 32;

/** Elements, lists or mappings inside one another. */
export const MAX_NESTING = 200;

export interface Where {
  readonly line?: number;
}

/** What one reading of a design has to say, and how much it has spent. */
export class Report {
  readonly #said = new Set<string>();
  #items = 0;

  constructor(
    readonly file: string,
    readonly tell: Warn,
  ) {}

  /** A mistake that many instances share is reported for the first. `subject` names the register or field. */
  warn({ line }: Where, reason: string, subject?: string): void {
    const key = `${line ?? subject} ${reason}`;
    if (!this.#said.has(key))
      this.tell(describe("warning", subject ? `${subject}: ${reason}` : reason, { file: this.file, line }));
    this.#said.add(key);
  }

  fault({ line }: Where, reason: string): Fault {
    return new Fault(reason, { file: this.file, line });
  }

  /** Call it before making that many registers or fields. */
  spend(where: Where, count: number): void {
    this.#items += count;
    if (this.#items > MAX_ITEMS)
      throw this.fault(where, `the design is past the limit of ${MAX_ITEMS} registers and fields`);
  }

  checkDim(where: Where, count: bigint): number {
    if (count < 0 || count > MAX_DIM) throw this.fault(where, `an array of ${count} is past the limit of ${MAX_DIM}`);
    return Number(count);
  }

  checkBits(where: Where, bits: bigint): number {
    if (bits > MAX_REGISTER_BITS)
      throw this.fault(where, `${bits} bits is past the limit of ${MAX_REGISTER_BITS} in a register`);
    return Number(bits);
  }

  checkDepth(where: Where, depth: number): void {
    if (depth > MAX_GROUP_DEPTH)
      throw this.fault(where, `groups of registers are nested past the limit of ${MAX_GROUP_DEPTH}`);
  }
}
