// What compiled code imports.
export * from "./builtins.generated.js";
export { Bundle, type Document } from "./bundle.js";
export { Fault } from "./jinja/fault.js";
export * from "./jinja/index.js";
export { parseJson } from "./json.js";
export type { DocumentEnvironment as Environment } from "./scribble/document-run.js";
export type { Root } from "./scribble/root.js";
