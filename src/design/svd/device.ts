// CMSIS-SVD.
import { lookupTable } from "../../../runtime/lookup-table.js";
import type { Element } from "../../../runtime/model/design-model.js";
import type { Report } from "../reading-report.js";
import { present } from "../regions.js";
import type { XmlNode } from "../xml/node.js";
import { Derivation } from "./derivation.js";
import { SvdElement } from "./element.js";
import { membersOf } from "./members.js";
import { nameTypes } from "./peripheral-types.js";
import { Peripherals } from "./peripherals.js";
import { defaultsOf } from "./svd-registers.js";
import { SVD } from "./svd-vocabulary.js";
import { unitBitsOf } from "./units.js";

const SAU_ACCESS = lookupTable({ c: "non-secure callable", n: "non-secure" });

const isEnabled = ({ attributes }: XmlNode): boolean => !/^(?:false|0)$/.test(attributes.enabled ?? "");

/** The regions of the security attribution unit that are switched on. */
function sauRegionsOf(cpu: XmlNode): Element[] | undefined {
  const regions = cpu
    .all("sauRegionsConfig")
    .filter(isEnabled)
    .flatMap((config) => config.all("region").filter(isEnabled));
  const rows = regions.flatMap((region) =>
    region.all("base").map((base, at) => {
      const access = region.all("access")[at]?.text ?? "";
      const limit = region.all("limit")[at]?.text ?? "";
      return {
        name: region.attributes.name ?? "",
        base: base.text,
        limit,
        access: SAU_ACCESS[access] ?? access,
      };
    }),
  );
  return rows.length ? rows : undefined;
}

function cpuOf(cpu: XmlNode): Element {
  const settings = cpu.children.filter(({ name, children }) => !children.length && name !== "sauRegionsConfig");
  return present({
    ...Object.fromEntries(settings.map(({ name, text }) => [name, text])),
    sauRegions: sauRegionsOf(cpu),
  });
}

export function readSvd(root: XmlNode, report: Report): Element {
  const chip = new SvdElement(root, new Derivation(report));
  if (!root.child("peripherals")) throw report.fault(root, "this <device> has no <peripherals>");
  SVD.check(root, report);
  const unitBits = unitBitsOf(chip);
  const peripherals = new Peripherals(defaultsOf(chip, { size: 32, unitBits }));
  const members = membersOf(chip).filter(({ element }) => element.node.name === "peripheral");
  const instances = members.flatMap(({ element }) => peripherals.instancesOf(element));
  nameTypes(instances);
  const cpu = root.child("cpu");
  return present({
    name: chip.text("name") ?? "",
    vendor: chip.text("vendor") ?? "",
    version: chip.text("version") ?? "",
    series: chip.text("series"),
    description: chip.description,
    cpu: cpu && cpuOf(cpu),
    components: instances.map(({ device }) => device),
    _types: ["Chip"],
  });
}
