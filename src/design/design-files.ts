// A design from its files. SystemRDL's are compiled together, as are Rocket Chip's maps; any others are blocks of one chip.

import { dirname, resolve } from "node:path";
import { Fault, toFault } from "../../runtime/jinja/fault.js";
import { isDict } from "../../runtime/jinja/values.js";
import { regionsOf } from "../../runtime/model/addresses.js";
import type { Element } from "../../runtime/model/design-model.js";
import { devicesIn } from "../../runtime/model/device-groups.js";
import { groupsByIdentity } from "../../runtime/model/groups-of.js";
import { DesignReport, REPORTS, reportOn } from "../../runtime/model/validation/design-report.js";
import { keepMarkedLines, markedLinesOf } from "../../runtime/tables/marked-lines.js";
import { shown } from "../files/file-errors.js";
import { isFolder, type Reader } from "../files/reader.js";
import type { DesignOptions } from "./design-options.js";
import { withoutLists } from "./file-list.js";
import { parseData, parseDesign } from "./read-design.js";
import { Report } from "./reading-report.js";
import { partUnplaced, setApart } from "./relocation.js";

const MAX_DEPTH = 32;

const isSystemRdl = (file: string): boolean => /\.rdl(?:\.gz)?$/i.test(file);
const isRocketFile = (file: string): boolean => /(?:^|[./\\])(?:reg|mem)map\.json(?:\.gz)?$/i.test(file);

/** Equal for files that are read together. */
function setOf(file: string): unknown {
  if (isSystemRdl(file)) return isSystemRdl;
  return isRocketFile(file) ? isRocketFile : Symbol(file);
}

/** Replaces each component that names a file by the blocks of that file. `above` are the files that have led here. */
export async function readBlocks(
  design: Element,
  path: string,
  reader: Reader,
  options: DesignOptions,
  above: readonly string[] = [],
): Promise<void> {
  if (!Array.isArray(design.components) || !design.components.some((each) => each?.from)) return;
  const read = (file: string, own: DesignOptions): Promise<Element> =>
    readDesignFiles([file], reader, { ...own, defines: options.defines, markdown: options.markdown }, [
      ...above,
      resolve(path),
    ]);
  const context = {
    folder: dirname(resolve(path)),
    libraries: options.libraries ?? [],
    report: reportOn(design),
    reader,
    read,
  };
  const { assemble } = await import("./assembly.js");
  await assemble(design, context);
}

async function parseSet(
  files: readonly string[],
  reader: Reader,
  report: Report,
  options: DesignOptions,
): Promise<unknown> {
  if (isSystemRdl(files[0])) {
    const { readSystemRdl } = await import("./rdl/systemrdl.js");
    return readSystemRdl(files, reader, report, options);
  }
  if (files.length === 1) return parseDesign({ path: files[0], reader, report, options });
  if (options.top !== undefined || options.parameters?.size)
    throw new Fault("Rocket Chip's maps have no top or parameters to set");
  const { readRocketMaps } = await import("./rocket/rocket-devices.js");
  const maps = [];
  for (const path of files)
    maps.push({ ...(await parseData(reader.text(path), shown(path), reader)), file: shown(path) });
  return readRocketMaps(maps, report);
}

async function readSet(
  files: readonly string[],
  reader: Reader,
  options: DesignOptions,
  above: readonly string[],
): Promise<Element> {
  // SystemRDL's top is in its last file.
  const path = files[files.length - 1];
  const file = shown(path);
  const findings = new DesignReport(file, reader.warn);
  try {
    if (above.includes(resolve(path))) throw new Fault('this design includes itself through "from"');
    if (above.length > MAX_DEPTH) throw new Fault(`designs name one another past the limit of ${MAX_DEPTH}`);
    const design = (await parseSet(files, reader, new Report(file, findings), options)) as Element;
    REPORTS.set(design, findings);
    await readBlocks(design, path, reader, options, above);
    return design;
  } catch (error) {
    const fault = toFault(error);
    throw fault.place ? fault : fault.passing({ file });
  }
}

/** The first design that is a chip, and not a block by itself, gives its name and all else but its blocks. */
function joined(designs: readonly Element[]): Element {
  const components = designs.flatMap((design) => {
    const devices = devicesIn(design);
    if (!devices.length) throw reportOn(design).fault(undefined, "this file holds no block");
    for (const device of devices) if (!REPORTS.has(device)) REPORTS.set(device, reportOn(design));
    for (const device of devices) setApart(device);
    return isDict(design) && Array.isArray(design.components) ? design.components : devices;
  });
  partUnplaced(devicesIn(components));
  const isChip = (design: Element): boolean =>
    Array.isArray(design.components) && !devicesIn(design).some(({ relocatable }) => relocatable);
  const first = designs.find(isChip);
  const chip = { _types: ["Chip"], ...first, components };
  REPORTS.set(chip, reportOn(first ?? designs[0]));
  keepMarkedLines(chip, new Map(designs.flatMap((design) => [...(markedLinesOf(design) ?? [])])));
  return chip;
}

function warnUnlessSystemRdl(design: Element, reader: Reader): void {
  if (
    devicesIn(design)
      .flatMap(regionsOf)
      .some(({ format }) => format === "SystemRDL")
  )
    return;
  reader.warn(
    "unsupported",
    '"design_text: markdown" is only for SystemRDL, so these descriptions are shown as they are typed',
  );
}

/** Design files of any formats as one object model. It has yet to be checked. */
export async function readDesignFiles(
  given: readonly string[],
  reader: Reader,
  ownOptions: DesignOptions = {},
  above: readonly string[] = [],
): Promise<Element> {
  const { files, options } = withoutLists(given, ownOptions, reader);
  const missing = options.libraries?.find((folder) => !isFolder(folder));
  if (missing) throw new Fault("this folder of --libraries does not exist", { file: shown(missing) });
  const hasSystemRdl = files.some(isSystemRdl);
  const designs: Element[] = [];
  for (const set of groupsByIdentity(files, setOf)) {
    // Beside SystemRDL, the top and the parameters are that one's.
    const isBeside = hasSystemRdl && !isSystemRdl(set[0]);
    const own = isBeside ? { ...options, top: undefined, parameters: undefined } : options;
    designs.push(await readSet(set, reader, own, above));
  }
  const design = designs.length === 1 ? designs[0] : joined(designs);
  if (options.markdown && !above.length) warnUnlessSystemRdl(design, reader);
  return design;
}
