// What compiled code imports.

export * from "./builtins.generated.js";
export { Bundle, type Document } from "./bundle.js";
export * from "./calls.generated.js";
export { isCodeBlock } from "./code/code-blocks.js";
export { Fault } from "./jinja/fault.js";
export * from "./jinja/for-templates.js";
export { parseJson } from "./json.js";
export { isField } from "./model/registers/field.js";
export { isRegister } from "./model/registers/register.js";
export { isCodeModel } from "./scribble/code-helpers.js";
export type { DocumentEnvironment as Environment } from "./scribble/document-run.js";
export { isRegisterMap } from "./scribble/register-map.js";
export type { Root } from "./scribble/root.js";
