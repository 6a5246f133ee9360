// `scribblec/plugin`. What is exported here is kept in every later release.

import { scribblec } from "./plugin.js";
import type { PluginOptions } from "./plugin-options.js";

export type { PluginOptions };

/** The bundlers' own types are not installed with this package, so a plugin is typed by what all of them ask for. */
export const vite: (options?: PluginOptions) => { name: string } = scribblec.vite;
export const rollup: (options?: PluginOptions) => { name: string } = scribblec.rollup;
export const esbuild: (options?: PluginOptions) => import("esbuild").Plugin = scribblec.esbuild;

export default { vite, rollup, esbuild };
