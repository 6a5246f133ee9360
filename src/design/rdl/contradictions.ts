// Properties that cannot all be true, where a table would show them.

import type { Report } from "../reading-report.js";
import { integerOf, type Properties, type RdlInstance, wordIn } from "./elaborated.js";
import { isPresent, type Placed, type PlacedField, presentIn } from "./placement.js";

type Reasons = (string | false | undefined)[];

/** A write of 1 must set a pulse's bit, or there is no pulse. */
const NEVER_SETTING = new Set(["woclr", "wclr"]);

function ofPulse(properties: Properties, width: number, writes: boolean): Reasons {
  const onWrite = wordIn(properties.get("onwrite")) ?? "";
  return [
    width !== 1 && `singlepulse needs one bit, and it has ${width}`,
    Boolean(integerOf(properties.get("reset"))) && "singlepulse needs a reset of 0",
    !writes && "it is singlepulse, but software cannot write it",
    NEVER_SETTING.has(onWrite) && `it is singlepulse, but with ${onWrite} a write cannot set it`,
  ];
}

function ofField({ instance, width }: PlacedField): Reasons {
  const { properties } = instance.component;
  const software = wordIn(properties.get("sw")) ?? "rw";
  const reads = software.startsWith("r");
  const writes = software.includes("w");
  const onRead = wordIn(properties.get("onread"));
  const onWrite = wordIn(properties.get("onwrite"));
  const hasEnable = Boolean(properties.get("swwe") || properties.get("swwel"));
  return [
    onRead && !reads && `it has ${onRead}, but software cannot read it`,
    onWrite && !writes && `it has ${onWrite}, but software cannot write it`,
    hasEnable && !writes && "it has a write enable for software, but software cannot write it",
    ...(properties.get("singlepulse") === true ? ofPulse(properties, width, writes) : []),
  ];
}

function ofAlias(alias: Placed, primary: Placed): Reasons {
  const { name } = primary.instance;
  const isStray = ({ instance, lsb, width }: PlacedField): boolean =>
    !primary.fields.some((each) => each.instance.name === instance.name && each.lsb === lsb && each.width === width);
  const stray = alias.fields.find(isStray)?.instance.name;
  return [
    !isPresent(primary.instance) && `it is an alias of ${name}, which is not present`,
    alias.size !== primary.size && `it is an alias of ${name}, but has another width`,
    stray && `it is an alias of ${name}, which has no field ${stray} at those bits`,
  ];
}

/** Warns of those in the registers of a map, memory or regfile. `path` is its name. */
export function warnOfContradictions(parent: Placed, path: string, report: Report): void {
  const { children } = parent;
  const warn = ({ at }: RdlInstance, subject: string, reasons: Reasons): void => {
    for (const reason of reasons) if (reason) report.warn("contradiction", { where: at }, reason, subject);
  };
  let byName: Map<string, Placed> | undefined;
  for (const child of presentIn(parent)) {
    const { instance } = child;
    const own = `${path}.${instance.name}`;
    if (instance.component.kind === "regfile") warnOfContradictions(child, own, report);
    for (const field of child.fields)
      if (isPresent(field.instance)) warn(field.instance, `${own}.${field.instance.name}`, ofField(field));
    if (!instance.aliasOf) continue;
    byName ??= new Map(children.map((each) => [each.instance.name, each]));
    const primary = byName.get(instance.aliasOf);
    if (primary) warn(instance, own, ofAlias(child, primary));
  }
}
