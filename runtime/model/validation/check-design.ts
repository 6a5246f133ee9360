// The one validator. Every design passes through it, whatever its format, once its fixups have run.

import type { Fault } from "../../jinja/fault.js";
import { isDict } from "../../jinja/values.js";
import { added } from "../added-keys.js";
import { regionsOf, unitBitsOf } from "../addresses.js";
import type { Device, Element, MemoryRegion } from "../design-model.js";
import { deviceName, devicesIn } from "../device-groups.js";
import { entriesOf } from "../registers/region-entries.js";
import { type Survey, sourceOf } from "../registers/register-source.js";
import { knownSurvey, SURVEYS, survey } from "../registers/survey.js";
import { checkMemoryMap } from "./check-memory-map.js";
import type { AddressedBlock } from "./check-overlaps.js";
import { checkRegisters } from "./check-registers.js";
import { checkDesignShape, checkDeviceShape } from "./check-shapes.js";
import { type DesignReport, type Finding, REPORTS } from "./design-report.js";
import { WrongValue } from "./typed-values.js";

export interface DesignCheckOptions {
  /** A value of the wrong type gets a warning, not an error, since the sections may never read it. */
  readonly lenient?: boolean;
  /** Fixups have run, and some things may be as they are on purpose. */
  readonly fixedUp?: boolean;
  /** Leave address ranges as they are declared. */
  readonly keepRanges?: boolean;
}

export const placeWrongValue = ({ element, key, reason }: WrongValue, report: DesignReport, subject = ""): Fault =>
  report.fault(element, subject ? `${subject}: ${reason}` : reason, key);

class Validation {
  /** The first value of a wrong type that was let through. */
  excused: Fault | undefined;

  constructor(
    readonly report: DesignReport,
    readonly options: DesignCheckOptions,
  ) {}

  /** Those of the other files that devices came from. */
  readonly others = new Map<DesignReport, Validation>();

  inFileOf(device: Device): Validation {
    const report = REPORTS.get(device);
    if (!report || report === this.report) return this;
    report.tell = this.report.tell;
    const validation = this.others.get(report) ?? new Validation(report, this.options);
    this.others.set(report, validation);
    return validation;
  }

  readonly notice = (finding: Finding): void => {
    if (!finding.onPurpose || !this.options.fixedUp) this.report.warn(finding);
  };

  /** Nothing if the work meets a value of the wrong type. */
  typed<T>(subject: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof WrongValue)) throw error;
      const fault = placeWrongValue(error, this.report, subject);
      if (!this.options.lenient) throw fault;
      this.report.warn({ where: error.element, subject, reason: error.reason, kind: "wrong-type" }, error.key);
      this.excused ??= fault;
      return undefined;
    }
  }

  registers(region: MemoryRegion, name: string): Survey {
    const source = sourceOf(region);
    const known = knownSurvey(region);
    if (known) return known;
    const notice = (finding: Finding): void => this.notice({ ...finding, subject: `${name}.${finding.subject}` });
    const entries = entriesOf(region, notice);
    checkRegisters(entries, unitBitsOf(region), notice);
    const found = survey(entries, unitBitsOf(region));
    if (source) SURVEYS.set(source, found);
    return found;
  }

  interrupts(device: Device): void {
    const seen = new Set<string>();
    for (const interrupt of device.interrupts ?? []) {
      const key = `${interrupt.name} ${interrupt.numberAtReceiver} ${interrupt.receiver}`;
      const subject = `${deviceName(device)}.${interrupt.name}`;
      if (seen.has(key) && interrupt.name)
        this.notice({ where: interrupt, subject, reason: "it is listed twice", kind: "repeated-name" });
      seen.add(key);
    }
  }

  blocks(device: Device): AddressedBlock[] {
    const label = typeof device.name === "string" ? device.name : (device._types?.[0] ?? "");
    const regions = this.typed(label, () => {
      checkDeviceShape(device);
      this.interrupts(device);
      return regionsOf(device);
    });
    return (regions ?? []).flatMap((region) => {
      const name = `${region.name ?? deviceName(device)}`;
      const found = this.typed(name, () => this.registers(region, name));
      return found ? { device, region, name, survey: found, notice: this.notice } : [];
    });
  }

  names(devices: readonly Device[]): void {
    const seen = new Set<unknown>();
    for (const device of devices.filter(({ name }) => name)) {
      if (seen.has(device.name))
        this.inFileOf(device).notice({
          where: device,
          subject: `${device.name}`,
          reason: "another block has this name",
          kind: "repeated-name",
        });
      seen.add(device.name);
    }
    for (const device of devices) {
      const other = added(device, "alternateOf");
      if (!other || seen.has(other)) continue;
      const reason = `it is declared an alternate of "${other}", which does not exist`;
      this.inFileOf(device).notice({ where: device, subject: `${device.name}`, reason, kind: "bad-alternate" });
    }
  }

  untyped({ components }: Element, devices: readonly Device[]): void {
    const known = new Set<unknown>(devices);
    const reason = 'it has "memoryRegions", but no "Device" among its "_types", so the built-in documents leave it out';
    for (const each of Array.isArray(components) ? components : []) {
      if (typeof each?.from === "string" && !each._types)
        this.notice({
          where: each,
          reason: `"${each.from}" is left out; only a design that is read from a file can name others`,
          kind: "unsupported",
        });
      if (each?.memoryRegions && !known.has(each) && !this.options.lenient)
        this.notice({ where: each, subject: each.name && `${each.name}`, reason, kind: "unused", onPurpose: true });
    }
  }
}

export interface Checked {
  /** The first value of a wrong type that was let through. */
  readonly excused: Fault | undefined;
  readonly registers: number;
}

/** Warns of what is untidy, and makes the memory map cover every register. */
export function checkDesign(design: unknown, report: DesignReport, options: DesignCheckOptions = {}): Checked {
  if (!isDict(design)) return { excused: undefined, registers: 0 };
  const validation = new Validation(report, options);
  try {
    validation.typed("", () => checkDesignShape(design as Element));
    const devices = devicesIn(design);
    validation.untyped(design as Element, devices);
    validation.names(devices);
    const blocks = devices.flatMap((device) => validation.inFileOf(device).blocks(device));
    checkMemoryMap(blocks, !options.keepRanges);
    const registers = blocks.reduce((total, block) => total + block.survey.count, 0);
    return { excused: validation.excused, registers };
  } finally {
    for (const each of [report, ...validation.others.keys()]) each.finish();
  }
}
