// `scribblec/plugin`. What is exported here is kept in every later release.

import { esbuildPlugin } from "./esbuild-plugin.js";
import type { PluginOptions } from "./plugin-options.js";
import { rollupPlugin } from "./rollup-plugin.js";
import { TemplateLoader } from "./template-loader.js";
import { vitePlugin } from "./vite-plugin.js";

export type { PluginOptions };

/** The bundlers' own types are not installed with this package, so a plugin is typed by what all of them ask for. */
export const vite: (options?: PluginOptions) => { name: string } = (options = {}) =>
  vitePlugin(new TemplateLoader(options));
export const rollup: (options?: PluginOptions) => { name: string } = (options = {}) =>
  rollupPlugin(new TemplateLoader(options));
export const esbuild: (options?: PluginOptions) => import("esbuild").Plugin = (options = {}) =>
  esbuildPlugin(new TemplateLoader(options));

export default { vite, rollup, esbuild };
