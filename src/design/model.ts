// Builds the object model from what a reader has found, and warns of what does not add up.
import { int } from "../../runtime/jinja/values.js";
import { hex } from "../../runtime/scribble/addresses.js";
import type {
  AddressSet,
  Element,
  Enumeration,
  FieldDescription,
  FieldGroup,
  MemoryRegion,
  RegisterArray,
  RegisterField,
} from "../../runtime/scribble/model.js";
import { arrayOf, type Level, place } from "./arrays.js";
import type { Report, Where } from "./report.js";

/** How a register or field behaves, in the words that SVD and IP-XACT share. */
export interface Behaviour {
  readonly access?: string;
  readonly modifiedWriteValue?: string;
  readonly readAction?: string;
  readonly volatile?: boolean;
}

export interface FieldSpec extends Behaviour {
  readonly where: Where;
  readonly name: string;
  readonly description: string;
  readonly lsb: number;
  readonly width: number;
  readonly reset?: bigint;
  readonly values: readonly Enumeration[];
}

export interface RegisterSpec extends Behaviour {
  readonly where: Where;
  /** The groups that it is in, and then itself. */
  readonly levels: readonly Level[];
  readonly description: string;
  readonly size: number;
  readonly reset?: bigint;
  /** The bits of `reset` that are known; all, if left out. */
  readonly resetMask?: bigint;
  readonly fields: readonly FieldSpec[];
  readonly alternateOf?: string;
}

const ACCESS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    readwrite: "RW",
    readonly: "R",
    read: "R",
    writeonly: "W",
    write: "W",
    writeonce: "W",
    readwriteonce: "RW",
    noaccess: "NA",
  }),
);

/** Wrapped lines are joined. A blank line, or `\n` written out, is a break. */
export function prose(text: string | undefined): string {
  if (!text || !/[\t\n\\]| {2}/.test(text)) return text ?? "";
  const lines = text.split(/(?:\\r)?\\n|\n[ \t]*\n/).map((line) => line.replace(/[ \t\n]+/g, " ").trim());
  return lines.filter(Boolean).join("\n");
}

export const ones = (bits: number): bigint => (1n << BigInt(bits)) - 1n;
/** `oneToClear` as the object model's `ONE_TO_CLEAR`. */
const member = (word: string, type: string): Element => ({
  _types: [word.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase(), type],
});
const isReserved = (name: string): boolean => /^(?:reserved|rsvd)/i.test(name);

/** A register with its fields in order and their resets worked out, warned about once however many elements it has. */
function settle(spec: RegisterSpec, subject: string, report: Report): { fields: FieldSpec[]; reset?: bigint } {
  const { where, size, resetMask = ones(size) } = spec;
  const name = spec.levels[spec.levels.length - 1].name.replace(/_?\[?%s\]?/g, "") || "value";
  const given = spec.fields.length ? spec.fields : [{ where, name, description: "", lsb: 0, width: size, values: [] }];
  if (spec.reset !== undefined && spec.reset >> BigInt(size)) {
    report.warn(where, `the reset value ${hex(spec.reset)} does not fit in ${size} bits`, subject);
  }
  const names = new Set<string>();
  let reach: FieldSpec | undefined;
  const fields = given
    .toSorted((a, b) => a.lsb - b.lsb)
    .map((field: FieldSpec): FieldSpec => {
      const { lsb, width } = field;
      const warn = (reason: string): void => report.warn(field.where, reason, `${subject}.${field.name}`);
      const access = field.access ?? spec.access;
      if (names.size === names.add(field.name).size && !isReserved(field.name)) warn("another field has this name");
      if (lsb + width > size) warn(`bits ${lsb + width - 1}:${lsb} reach past the register's ${size}`);
      // A field that is only read may share its bits with one that is only written.
      if (reach && lsb < reach.lsb + reach.width && [access, reach.access].sort().join() !== "read-only,write-only")
        warn(`it overlaps ${reach.name}`);
      if (field.reset !== undefined && field.reset >> BigInt(width))
        warn(`the reset value ${hex(field.reset)} does not fit in ${width} bits`);
      const [all, shift] = [ones(width), BigInt(lsb)];
      const reset =
        field.reset ??
        (spec.reset !== undefined && ((resetMask >> shift) & all) === all ? spec.reset >> shift : undefined);
      const settled = {
        where,
        name: field.name,
        description: field.description,
        lsb,
        width,
        values: field.values,
        access,
        reset: reset === undefined ? reset : reset & all,
        modifiedWriteValue: field.modifiedWriteValue ?? spec.modifiedWriteValue,
        readAction: field.readAction ?? spec.readAction,
        volatile: field.volatile ?? spec.volatile,
      };
      if (!reach || lsb + width > reach.lsb + reach.width) reach = settled;
      return settled;
    });
  const whole =
    spec.reset !== undefined &&
    given.every((field: FieldSpec, at) => field.reset === undefined && fields[at].reset !== undefined);
  return { fields, reset: whole ? (spec.reset ?? 0n) & resetMask & ones(size) : undefined };
}

function describeField(field: FieldSpec, group: string, description: string): FieldDescription {
  const word = field.access?.toLowerCase().replace(/[-_ ]/g, "") ?? "readwrite";
  const made: FieldDescription = {
    name: field.name,
    description,
    group,
    access: { _types: [ACCESS.get(word) ?? field.access ?? "", "RegFieldAccessType"] },
    volatile: field.volatile ?? false,
    enumerations: field.values.map((value) => ({ ...value, _types: ["RegFieldEnumeration"] })),
    _types: ["RegFieldDesc"],
  };
  // To modify is what every write does.
  const written =
    field.modifiedWriteValue && field.modifiedWriteValue !== "modify"
      ? field.modifiedWriteValue
      : word.endsWith("once") && "once";
  if (field.reset !== undefined) made.resetValue = int(field.reset);
  if (written) made.wrType = member(written, "RegFieldWrType");
  if (field.readAction) made.rdAction = member(field.readAction, "RegFieldRdAction");
  return made;
}

/** `owner` names the peripheral or block in warnings. */
function registerMapOf(
  specs: readonly RegisterSpec[],
  owner: string,
  report: Report,
): { registerFields: RegisterField[]; groups: FieldGroup[] } & Element {
  const [registerFields, groups]: [RegisterField[], FieldGroup[]] = [[], []];
  const taken = new Map<string, number>();
  for (const spec of specs) {
    const placed = place(spec.levels, 1 + (spec.fields.length || 1), spec.where, report);
    if (!placed.length) continue;
    const { fields, reset } = settle(spec, `${owner}.${placed[0].name}`, report);
    const array: RegisterArray | undefined = arrayOf(spec.levels, placed.length, spec.description);
    for (const { name: wanted, offset, index } of placed) {
      let name = wanted;
      for (let count = taken.get(wanted) ?? 1; taken.has(name); taken.set(wanted, count)) name = `${wanted}_${++count}`;
      taken.set(name, 1);
      if (name !== wanted && !isReserved(wanted))
        report.warn(spec.where, "another register has this name, so this one gets a number", `${owner}.${wanted}`);
      const filled = (text: string): string => (index === undefined ? text : text.replaceAll("%s", () => index));
      const group: FieldGroup = {
        name,
        description: filled(spec.description),
        addressOffset: int(offset),
        size: spec.size,
        _types: ["RegFieldGroup"],
      };
      if (reset !== undefined) group.resetValue = int(reset);
      if (spec.alternateOf) group.alternateOf = filled(spec.alternateOf);
      if (array) group.array = array;
      groups.push(group);
      for (const field of fields) {
        registerFields.push({
          bitRange: { base: int(offset * 8n + BigInt(field.lsb)), size: field.width, _types: ["BitRange"] },
          description: describeField(
            field,
            name,
            array
              ? field.description.replaceAll("%s", array.dimensions.at(-1)?.letter ?? "")
              : filled(field.description),
          ),
          _types: ["RegField"],
        });
      }
    }
  }
  return { registerFields, groups, _types: ["RegisterMap"] };
}

/** A range of addresses as the aligned blocks that make it up. */
function addressSets(start: bigint, size: bigint): AddressSet[] {
  const sets: AddressSet[] = [];
  for (let base = start, left = size; left > 0n; ) {
    const fits = 1n << BigInt(left.toString(2).length - 1);
    const step = base && (base & -base) < fits ? base & -base : fits;
    sets.push({ base: int(base), mask: int(step - 1n), _types: ["AddressSet"] });
    [base, left] = [base + step, left - step];
  }
  return sets;
}

export interface RegionSpec {
  readonly name: string;
  readonly description?: string;
  readonly base: bigint;
  /** From `base`. With none, the region spans its registers. */
  readonly blocks: readonly (readonly [offset: bigint, size: bigint])[];
  readonly access?: string;
  readonly registers: readonly RegisterSpec[];
}

export function regionOf(
  { name, description = "", base, blocks, access = "", registers }: RegionSpec,
  report: Report,
): MemoryRegion {
  const registerMap = registerMapOf(registers, name, report);
  const sized = blocks.filter(([, size]) => size > 0n);
  const reach = ({ addressOffset = 0, size = 8 }: FieldGroup): bigint =>
    BigInt(addressOffset) + BigInt(Math.ceil(size / 8));
  if (!sized.length)
    sized.push([0n, registerMap.groups.reduce((end, group) => (reach(group) > end ? reach(group) : end), 1n)]);
  return {
    name,
    description,
    baseAddress: int(base),
    addressSets: sized.flatMap(([offset, size]) => addressSets(base + offset, size)),
    permissions: {
      readable: !access.startsWith("write"),
      writeable: access !== "read-only",
      executable: false,
      cacheable: false,
      atomics: false,
      _types: ["Permissions"],
    },
    registerMap,
    _types: ["MemoryRegion"],
  };
}
