// The types of the values that the built-in sections read, outside the registers. A wrong one throws `WrongValue`.
import { isDict } from "../../jinja/values.js";
import type { Device, Element, MemoryRegion } from "../design-model.js";
import { flagAt, integerAt, listAt, objectAt, textAt, WrongValue, wholeAt } from "./typed-values.js";

const PERMISSIONS = ["readable", "writeable", "executable", "cacheable", "atomics"];

function checkTexts(element: Element, keys: string): void {
  for (const key of keys.split(" ")) textAt(element, key);
}

function checkPresent(element: Element, keys: string, wanted: string): void {
  for (const key of keys.split(" "))
    if (element[key] === undefined || element[key] === null) throw new WrongValue(element, key, wanted);
}

function checkTypes(element: Element): void {
  const types = element._types ?? [];
  if (!Array.isArray(types) || types.some((type) => typeof type !== "string"))
    throw new WrongValue(element, "_types", "a list of names, such as [Uart, Device, Component]");
}

function checkRegion(region: MemoryRegion): void {
  checkTexts(region, "name description");
  wholeAt(region, "baseAddress");
  for (const set of listAt(region, "addressSets")) {
    checkPresent(set, "base mask", "a whole number from 0 up");
    wholeAt(set, "base");
    wholeAt(set, "mask");
  }
  const permissions = objectAt(region, "permissions") ?? {};
  for (const key of PERMISSIONS) flagAt(permissions, key);
}

function checkConnections(device: Device): void {
  for (const interrupt of listAt(device, "interrupts")) {
    checkTexts(interrupt, "name description receiver");
    integerAt(interrupt, "numberAtReceiver");
  }
  for (const port of listAt(device, "ports")) checkTexts(port, "name direction width description");
  for (const bus of listAt(device, "busInterfaces")) {
    checkTexts(bus, "name busType mode description");
    for (const pair of listAt(bus, "portMaps")) {
      checkPresent(bus, "name", "text");
      checkPresent(pair, "logical physical", "text");
      checkTexts(pair, "logical physical");
    }
  }
}

export function checkDeviceShape(device: Device): void {
  checkTypes(device);
  checkTexts(device, "name title description documentationName");
  flagAt(device, "relocatable");
  for (const region of listAt(device, "memoryRegions")) checkRegion(region);
  checkConnections(device);
  listAt(device, "memories");
  for (const each of listAt(device, "specifications")) {
    checkPresent(each, "name", "text");
    checkTexts(each, "name version");
  }
}

export function checkDesignShape(design: Element): void {
  checkTexts(design, "name vendor version description documentationName");
  const { components = [] } = design;
  if (components !== null && !Array.isArray(components) && !isDict(components))
    throw new WrongValue(design, "components", "a list of objects");
  if (Array.isArray(components) && components.flat().some((each) => each !== null && !isDict(each)))
    throw new WrongValue(design, "components", "a list of objects");
  for (const each of [components].flat(2)) if (isDict(each)) checkTypes(each as Element);
}
