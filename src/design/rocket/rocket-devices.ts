// The `regmap.json` that Rocket Chip and Chipyard write for each block, and their `memmap.json`, as a design.
import { ascending } from "../../../runtime/jinja/comparisons.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import { type Int, isDict, isInt } from "../../../runtime/jinja/values.js";
import type { Device, Element, MemoryRegion } from "../../../runtime/model/design-model.js";
import { groupsOf } from "../../../runtime/model/groups-of.js";
import { hex } from "../../../runtime/model/hex.js";
import { minus, plus } from "../../../runtime/model/registers/bits.js";
import { placeWrongValue } from "../../../runtime/model/validation/check-design.js";
import { rememberWhere } from "../../../runtime/model/validation/design-report.js";
import { listAt, objectAt, textAt, textsAt, WrongValue } from "../../../runtime/model/validation/typed-values.js";
import { entriesFrom } from "../declared-registers.js";
import type { ParsedData } from "../read-design.js";
import type { Report } from "../reading-report.js";
import { present, regionOf, sourceFor } from "../regions.js";
import { addressAt, registersOfMap } from "./rocket-registers.js";

export interface RocketFile extends ParsedData {
  readonly file: string;
}

const ON_DMI =
  "These registers are on the Debug Module Interface (DMI), and not on the system's bus. A DMI address is a quarter of the offset.";
const OFF_BUS = "The memory map does not have these registers, so they may not be on the system's bus.";

/** One line of the memory map. */
interface Mapped {
  readonly where: Element;
  /** Such as `clint@2000000`. */
  readonly label: string;
  readonly base: Int;
  readonly size: Int;
}

interface RegisterFile {
  readonly peripheral: Element;
  readonly type: string;
  readonly base: Int;
}

interface RocketBlock {
  readonly type: string;
  readonly base: Int;
  readonly ranges: readonly Mapped[];
  readonly maps: RegisterFile[];
  /** Why it has no address. */
  readonly note?: string;
}

const inOrder = (a: { base: Int }, b: { base: Int }): number => ascending(a.base, b.base);

/** Each value of the memory map is a list of one. */
function numberAt(owner: Element, key: string): Int {
  const [value] = [owner[key]].flat();
  if (!isInt(value) || value < 0) throw new WrongValue(owner, key, "a whole number in a list");
  return value;
}

function rangesIn(memoryMap: Element): Mapped[] {
  return listAt(memoryMap, "mapping").map((where) => {
    const base = numberAt(where, "base");
    return { where, label: textsAt(where, "names")?.[0] ?? `unnamed@${base}`, base, size: numberAt(where, "size") };
  });
}

function registerFileOf(peripheral: Element): RegisterFile {
  const type = textAt(peripheral, "displayName").replace(/\.?At0x[\da-f]+$/i, "") || "device";
  return { peripheral, type, base: addressAt(peripheral, "baseAddress") };
}

const isDebugModule = ({ type }: RegisterFile): boolean => type.startsWith("debug-controller");

/** The debug module writes maps for both its sides. Only that of the system's bus has the registers named `debug_`. */
function isOnDmi(map: RegisterFile): boolean {
  if (!isDebugModule(map)) return false;
  return !listAt(map.peripheral, "regfields").some((holder) =>
    Object.keys(holder).some((name) => name.startsWith("debug_")),
  );
}

function blockFor(
  map: RegisterFile,
  blocks: readonly RocketBlock[],
  hasMemoryMap: boolean,
  report: Report,
): RocketBlock {
  const { type, base, peripheral } = map;
  if (isOnDmi(map))
    return (
      blocks.find(({ note }) => note === ON_DMI) ?? { type: "debug-dmi", base: 0, ranges: [], maps: [], note: ON_DMI }
    );
  const holds = (range: Mapped): boolean => range.base <= base && base < plus(range.base, range.size);
  const known = blocks.find((block) => block.ranges.some(holds) || (!block.note && block.base === base));
  if (known) return known;
  if (!hasMemoryMap) return { type, base, ranges: [], maps: [] };
  const reason = `the memory map has nothing at ${hex(base, 8)}, so its registers are shown by offset`;
  report.warn("no-address", { where: peripheral }, reason, type);
  return { type, base, ranges: [], maps: [], note: OFF_BUS };
}

function permissionsOf({ where }: Mapped): Element {
  const has = (key: string): boolean => [where[key]].flat()[0] === true;
  return {
    readable: has("r"),
    writeable: has("w"),
    executable: has("x"),
    cacheable: has("c"),
    atomics: has("a"),
    _types: ["Permissions"],
  };
}

function regionFor({ base, ranges, maps, note }: RocketBlock, name: string, report: Report): MemoryRegion {
  const declared = maps.flatMap((map) =>
    registersOfMap(map.peripheral, minus(map.base, base), !isDebugModule(map), report),
  );
  const region = regionOf({
    where: ranges[0]?.where ?? maps[0].peripheral,
    name,
    base: note ? 0 : base,
    used: ranges.map((range) => ({ offset: minus(range.base, base), size: range.size })),
    unitBits: 8,
    source: sourceFor(entriesFrom(declared, name, report), () => {}),
    more: { format: "Rocket Chip", addressSpace: note && name },
  });
  if (ranges.length) region.permissions = permissionsOf(ranges[0]);
  return region;
}

function deviceOf(block: RocketBlock, name: string, report: Report): Device {
  const { type, note, ranges, maps } = block;
  const device = present({
    name,
    title: type,
    notes: note ? [note] : undefined,
    relocatable: note ? true : undefined,
    memoryRegions: [regionFor(block, name, report)],
    _types: [...new Set([type, "Device", "Component"])],
  });
  return rememberWhere(device, ranges[0]?.where ?? maps[0].peripheral);
}

function devicesOf(files: readonly RocketFile[], report: Report): Device[] {
  const ranges: Mapped[] = [];
  const maps: RegisterFile[] = [];
  for (const { value, file } of files) {
    const top = (isDict(value) ? value : {}) as Element;
    const peripheral = objectAt(top, "peripheral");
    if (peripheral) maps.push(registerFileOf(peripheral));
    else if (top.mapping) ranges.push(...rangesIn(top));
    else
      throw new Fault('this is neither a register map, which has "peripheral", nor a memory map, which has "mapping"', {
        file,
      });
  }
  const blocks = groupsOf(ranges.sort(inOrder), ({ label }) => label).map(
    (same): RocketBlock => ({ type: same[0].label.replace(/@.*/, ""), base: same[0].base, ranges: same, maps: [] }),
  );
  for (const map of maps.sort(inOrder)) {
    const block = blockFor(map, blocks, ranges.length > 0, report);
    if (!blocks.includes(block)) blocks.push(block);
    block.maps.push(map);
  }
  return groupsOf(blocks, ({ type }) => type).flatMap((same) =>
    same.map((block, at) => deviceOf(block, same.length > 1 ? `${block.type}${at}` : block.type, report)),
  );
}

export function readRocketMaps(files: readonly RocketFile[], report: Report): Element {
  report.findings.locate = (where, key) => files.map(({ locate }) => locate?.(where, key)).find(Boolean);
  // As in `rocket.0x2000000.0.regmap.json`.
  const name = /([^/\\]+?)(?:\.0x[\da-f]+\.\d+)?\.(?:reg|mem)map\.json/i.exec(files[0].file)?.[1].split(".").at(-1);
  try {
    return present({ name, components: devicesOf(files, report), _types: ["Chip"] });
  } catch (error) {
    throw error instanceof WrongValue ? placeWrongValue(error, report.findings) : error;
  }
}
