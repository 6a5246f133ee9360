// What compiled code imports.

export * from "./builtins.generated.js";
export { Bundle, type Document } from "./bundle.js";
export * from "./calls.generated.js";
export { Fault } from "./jinja/fault.js";
export * from "./jinja/for-templates.js";
export { parseJson } from "./json.js";
export type { DocumentEnvironment as Environment } from "./scribble/document-run.js";
export { isField } from "./scribble/registers/field.js";
export { isRegister } from "./scribble/registers/register.js";
export { isRegisterMap } from "./scribble/registers/register-map.js";
export type { Root } from "./scribble/root.js";
