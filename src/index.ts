// The package's public interface. What is exported here is kept in every later release.

export type { Document } from "../runtime/bundle.js";
export type { Extensions } from "../runtime/jinja/extensions.js";
export { Fault } from "../runtime/jinja/fault.js";
export { safe } from "../runtime/jinja/filters/html-filters.js";
export { float } from "../runtime/jinja/values.js";
export { parseJson } from "../runtime/json.js";
export type { Device, Element } from "../runtime/model/design-model.js";
export type { FixupFunction } from "../runtime/scribble/fixups.js";
export type { Context, Helpers, SectionFunction } from "../runtime/scribble/scripts.js";
export { type CompiledTemplates, type CompileOptions, compile } from "./compile-templates.js";
export { readDesign, renderDocument } from "./documents.js";
export { type ManualOptions, writeManual } from "./write-manual.js";
