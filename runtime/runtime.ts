// What compiled code imports.

export * from "./builtins.generated.js";
export { Bundle, type Document } from "./bundle.js";
export { Fault } from "./jinja/fault.js";
export * from "./jinja/for-templates.js";
export { parseJson } from "./json.js";
export type { BusInterface, Device, Element, Interrupt, MemoryRegion, Port } from "./scribble/design-model.js";
export type { DocumentEnvironment as Environment } from "./scribble/document-run.js";
export type { Query } from "./scribble/query.js";
export type { Field } from "./scribble/registers/field.js";
export type { Register } from "./scribble/registers/register.js";
export type { RegisterMap } from "./scribble/registers/register-map.js";
export type { Root } from "./scribble/root.js";
