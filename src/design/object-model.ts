// A design that is an object model already.
import { Fault } from "../../runtime/jinja/fault.js";
import { isDict } from "../../runtime/jinja/values.js";
import { unitBitsOf } from "../../runtime/model/addresses.js";
import type { Element, RegisterMapView } from "../../runtime/model/design-model.js";
import type { RegisterEntry } from "../../runtime/model/registers/entry.js";
import { entriesFromView } from "../../runtime/model/registers/from-view.js";
import { holdRegisters, type RegisterSource, sourceOf } from "../../runtime/model/registers/register-source.js";
import { noteTypes } from "./json/json-items.js";
import { MAX_NESTING } from "./reading-report.js";

/** Nothing else has hold of the view, so what is made from it can be kept. */
function sourceOfView(registerMap: RegisterMapView): RegisterSource {
  let entries: readonly RegisterEntry[] | undefined;
  let types: Set<string> | undefined;
  const findTypes = (): Set<string> => {
    const found = new Set<string>();
    noteTypes(registerMap, found);
    return found;
  };
  return {
    entries(region, notice) {
      if (!entries || notice) entries = entriesFromView({ registerMap }, unitBitsOf(region), notice);
      return entries;
    },
    view: () => registerMap,
    mayHold(type) {
      types ??= findTypes();
      return types.has(type);
    },
  };
}

/** Puts each `registerMap` behind a source. They are not gone into: no template does that without end. */
export function holdRegisterMaps(value: object, depth = 0): void {
  if (depth > MAX_NESTING) throw new Fault(`the nesting is past the limit of ${MAX_NESTING}`);
  for (const key of Object.keys(value)) {
    if (key === "registerMap" && sourceOf(value as Element)) continue;
    const child = (value as Element)[key];
    if (key === "registerMap" && isDict(child)) holdRegisters(value as Element, sourceOfView(child as RegisterMapView));
    else if (child && typeof child === "object") holdRegisterMaps(child, depth + 1);
  }
}
